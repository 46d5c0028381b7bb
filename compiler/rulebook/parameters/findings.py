"""Reports on what is believed now: tables, stray numbers, translations and unclear names."""

from collections.abc import Iterator
from datetime import date

from rulebook.model.address import format_address
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.findings.advice import CONTINUE, MOST_CANDIDATES, RESOLVE
from rulebook.model.findings.finding import HOW_TO_ACCEPT, Finding, Severity, report
from rulebook.model.parameters.inventory import Inventory, origin_of
from rulebook.model.phrase import OR, Phrase, join_phrases, say
from rulebook.parameters.lineage.records import Lineage, ProvisionState, candidates_agree
from rulebook.parameters.lineage.tracking import Lineages, label_candidates
from rulebook.parameters.lineage.translations import find_mismatches, make_mismatch_key
from rulebook.parameters.naming.names import NamedLineage
from rulebook.parameters.scanning.sources import find_source


def list_findings(lineages: Lineages, named: dict[Lineage, NamedLineage]) -> list[Finding]:
    """Return the findings. What several versions repeat is reported once, under its latest address."""
    book, findings = lineages.book, dict[object, Finding]()
    for provision, history in lineages.histories.items():
        seen: set[object] = set()
        for number, state in (each for each in history.items() if each[0] < book.trunk_length):
            address, inventories = format_address(state.address), tuple(state.current.values())
            for inventory in (each for each in inventories if each.findings):
                findings.update(_report_passages(lineages, inventory, provision, address))
            if len(inventories) == 2 and inventories not in seen:
                seen.add(inventories)
                for texts, finding in _report_mismatches(lineages, inventories[0], inventories[1], address):
                    findings.setdefault((provision, texts), finding)
            for lineage, question in state.questions.items():
                if lineage in named:
                    finding = _report_unclear_name(book, book.states[number].start, state, named, lineage)
                    if question.keys not in findings or findings[question.keys].severity is Severity.NOTE:
                        findings[question.keys] = finding
    return list({finding.id: finding for finding in findings.values()}.values())


def _report_passages(
    lineages: Lineages, inventory: Inventory, provision: str, address: str
) -> Iterator[tuple[object, Finding]]:
    book, scanner = lineages.book, lineages.inventories.scanners[inventory.language]
    for found in inventory.findings:
        source = find_source(book, found.passage, found.span, address, inventory.language)
        key, former_key = scanner.keys(found.passage, found.span)
        finding = report(
            found.code,
            found.severity,
            say("{}.", found.message),
            book.id,
            address,
            source=source,
            advice=found.advice,
            candidates=found.candidates,
            key=key,
            former_key=former_key,
        )
        # Each document's misprint needs its own decision, but a reprinted number is one note.
        reprint = provision, found.code, found.passage.text[slice(*found.span)], source and source.quote
        yield reprint if found.severity is Severity.NOTE else (found.code, key), finding


def _report_mismatches(
    lineages: Lineages, first: Inventory, second: Inventory, address: str
) -> Iterator[tuple[object, Finding]]:
    """Yield each finding after what it prints, by which it is known again in a later version."""
    book = lineages.book
    for message, inventory, passage, span, entry, against in find_mismatches(first, second):
        origin, printed = origin_of(passage, span[0]), passage.text[slice(*span)]
        source = find_source(book, passage, span, address, inventory.language, entry)
        key = make_mismatch_key(lineages.inventories.places, origin, printed, against)
        finding = report(
            "translation-mismatch",
            Severity.WARNING,
            message,
            book.id,
            address,
            source=source,
            key=key,
            former_key=f"{origin[0]} {origin[1]} {message}",
        )
        yield (inventory.language, printed, entry and entry.key, against), finding


def _report_unclear_name(
    book: ConsolidatedBook,
    day: date,
    state: ProvisionState,
    names: dict[Lineage, NamedLineage],
    lineage: Lineage,
) -> Finding:
    named, question = names[lineage], state.questions[lineage]
    candidates = [state.occurrences[candidate][0] for candidate in question.candidates]
    labels, address = (
        tuple(label_candidates([candidate.item for candidate in candidates])),
        format_address(state.address),
    )
    was, entry = question.was.item, candidates[0].item.first
    options = join_phrases(OR, (say("“{}”", label) for label in labels))
    message = say(
        "{} was “{}”. The new wording leaves it unclear whether it is now {}, or gone.",
        named.name,
        was.context if was.table else was.first.printed,
        options,
    )
    source = find_source(book, entry.passage, entry.span, address, candidates[0].inventory.language, entry)
    # Each figure has a sound name of its own, so this is an error only for a name that someone chose.
    severity = Severity.ERROR if named.is_pointed_at else Severity.WARNING
    if candidates_agree(question.was, candidates):
        severity = Severity.NOTE
    advice: list[str | Phrase] = [say("Say which:"), RESOLVE]
    if severity is not Severity.NOTE and (
        heirs := [names[each].name for each in question.candidates if each in names]
    ):
        advice += [say("Or let only this name go on at one of them:")]
        advice += [CONTINUE % (heir, named.name, day) for heir in heirs[:MOST_CANDIDATES]]
    advice += [say("If it is gone:"), HOW_TO_ACCEPT]
    key, former_key = question.keys
    return report(
        "unclear-name",
        severity,
        message,
        book.id,
        address,
        source=source,
        advice=advice,
        candidates=labels,
        key=key,
        former_key=former_key,
    )
