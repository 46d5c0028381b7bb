"""The findings about what is believed now: on tables, stray numbers, translations and unclear names."""

from collections.abc import Iterator

from rulebook.model.address import format_address
from rulebook.model.book import Book
from rulebook.model.finding import Finding, Severity
from rulebook.parameters.damage.settling import fault_key
from rulebook.parameters.identity.threads import Question, State, Thread, all_agree
from rulebook.parameters.identity.weaving import Weave, rival_labels
from rulebook.parameters.items import Inventory, origin_of
from rulebook.parameters.mismatches import find_mismatches
from rulebook.parameters.naming.names import Named
from rulebook.parameters.passages import source_of

_MOST_MISMATCHES = 20  # in one provision


def report(weave: Weave, named: dict[Thread, Named]) -> list[Finding]:
    """What several versions repeat is reported once, under its latest address."""
    book, findings = weave.book, dict[object, Finding]()
    for provision, history in weave.histories.items():
        seen: set[object] = set()
        for state in (state for number, state in history.items() if number < book.trunk_length):
            address, inventories = format_address(state.address), tuple(state.current.values())
            for inventory in (each for each in inventories if each.faults):
                findings.update(_faults(book, inventory, provision, address))
            if len(inventories) == 2 and inventories not in seen:
                seen.add(inventories)
                for finding in _mismatches(book, inventories[0], inventories[1], address):
                    findings.setdefault((provision, finding.message), finding)
            for thread, question in state.questions.items():
                if thread in named:
                    finding = _unclear(book, state, named[thread], question)
                    if question.key not in findings or findings[question.key].severity is Severity.NOTE:
                        findings[question.key] = finding
    return list({finding.id: finding for finding in findings.values()}.values())


def _faults(
    book: Book, inventory: Inventory, provision: str, address: str
) -> Iterator[tuple[object, Finding]]:
    for fault in inventory.faults:
        source = source_of(book, fault.passage, fault.span, address, inventory.language)
        key = fault_key(fault)
        finding = Finding(
            fault.code,
            fault.severity,
            fault.message,
            book.id,
            address,
            source,
            fault.advice,
            fault.candidates,
            key,
        )
        # Each document's misprint needs its own decision, but a reprinted number is one note.
        is_note = fault.severity is Severity.NOTE
        yield (provision, fault.message, source and source.quote) if is_note else (fault.code, key), finding


def _mismatches(book: Book, first: Inventory, second: Inventory, address: str) -> Iterator[Finding]:
    advice = 'Check the translation, and accept the difference with:\nrulebook resolve {id} --reason "..."'
    for _, mismatch in zip(range(_MOST_MISMATCHES), find_mismatches(first, second), strict=False):
        message, inventory, passage, span, entry = mismatch
        document, origin = origin_of(passage, span[0])
        source = source_of(book, passage, span, address, inventory.language, entry)
        key = f"{document} {origin} {message}"
        yield Finding(
            "translation-mismatch", Severity.WARNING, message, book.id, address, source, advice, key=key
        )


def _unclear(book: Book, state: State, named: Named, question: Question) -> Finding:
    rivals = [state.showings[rival][0] for rival in question.rivals]
    labels, address = tuple(rival_labels([rival.item for rival in rivals])), format_address(state.address)
    was, entry = question.was.item, rivals[0].item.first
    options = " or ".join(f"“{label}”" for label in labels)
    message = (
        f"{named.name} was “{was.context if was.table else was.first.printed}”. "
        f"The new wording leaves it unclear whether it is now {options}, or gone."
    )
    advice = "Say which, or leave out `--as` if it is gone:\n"
    advice += f'rulebook resolve {{id}} --as "{labels[0]}" --reason "..."'
    source = source_of(book, entry.passage, entry.span, address, rivals[0].inventory.language, entry)
    # Each figure has a sound name of its own, so this is grave only for a name that someone chose.
    severity = (
        Severity.NOTE if all_agree(rivals) else Severity.ERROR if named.is_pointed_at else Severity.WARNING
    )
    return Finding("unclear-name", severity, message, book.id, address, source, advice, labels, question.key)
