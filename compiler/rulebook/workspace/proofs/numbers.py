"""Finds the figures and other numbers of a reading, as the inventory and the audit take them."""

from collections.abc import Container, Iterable, Iterator, Mapping

from msgspec.structs import replace

from rulebook.align.matcher import group_by
from rulebook.audit.lines import is_circular
from rulebook.audit.numbers import find_numbers
from rulebook.language.audit import audit_words as words
from rulebook.model.answers.proof import FigureUsage, ProofSpot, SpotKind
from rulebook.model.documents.document import Document
from rulebook.model.documents.wordings import wordings_of
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.parameters.inventory import Inventory, Origin
from rulebook.model.parameters.parameter import Shape, Value
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Passage, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.parameters.inventory.inventories import Inventories
from rulebook.workspace.proofs.changes import ProvisionMap
from rulebook.workspace.proofs.transcript import Span, Transcript
from rulebook.workspace.proofs.usage import anchor_of

_Found = Iterator[tuple[Span, ProofSpot]]
_DIGIT = lazy_regex(r"\d")


def find_figures(
    transcript: Transcript,
    document: Document,
    inventories: Inventories,
    usages: Mapping[int, FigureUsage],
    changed: Container[int],
) -> _Found:
    """Yield the new side's figures, and the keys of tables. `changed` are the lines that change a book."""
    for _, wording, language in wordings_of(document):
        for passage, stretch, spot in _list_inventory_spots(inventories.of(wording, language), usages):
            if not (span := transcript.span_of(passage, *stretch)):
                continue
            is_new = bool(spot.usage and spot.usage.is_first) and (
                transcript.line_at(span[0]) in changed or b"i" in transcript.tags[slice(*span)]
            )
            yield span, replace(spot, is_new=True) if is_new else spot


def find_struck_figures(
    transcript: Transcript, document: Document, sides: ProvisionMap, inventories: Inventories
) -> _Found:
    def is_struck(passage: Passage, start: int, end: int) -> bool:
        span = transcript.span_of(passage, start, end)
        return bool(span and sides.is_deleted(*span))

    for portion in document.portions:
        for _, provision in walk(portion.old) if portion.old else ():
            wording = provision.wordings[portion.language]
            if not any(is_struck(passage, 0, len(passage.text)) for passage in passages_of(wording.parts)):
                continue
            for _, passage, figures in inventories.of(wording, portion.language).all_figures():
                for figure in figures:
                    if is_struck(passage, *figure.digits) and (
                        span := transcript.span_of(passage, *figure.digits)
                    ):
                        printed = passage.text[figure.start : figure.end]
                        yield span, ProofSpot(SpotKind.OLD_FIGURE, printed, value=_value_of(figure))


def _list_inventory_spots(
    inventory: Inventory, usages: Mapping[int, FigureUsage]
) -> Iterator[tuple[Passage, Span, ProofSpot]]:
    taken: set[Origin] = set()
    for item in (item for item in inventory.items if item.shape is not Shape.RECORDS):
        # A merged cell, a ditto mark or a list of codes gives one figure to several keys.
        for anchor, (entry, *others) in group_by(
            item.entries, lambda e: anchor_of(e.passage, *e.span)
        ).items():
            usage = usages.get(anchor[1])
            if (entry.figure or usage) and anchor not in taken:
                taken.add(anchor)
                own = entry.figure
                value = _value_of(own) if own and (not usage or _is_overruled(own, usage, anchor)) else None
                more = len({other.quote for other in others} - {entry.quote})
                spot = ProofSpot(SpotKind.FIGURE, entry.printed, value=value, usage=usage, more_rows=more)
                yield entry.passage, entry.span, spot
    for _, passage, figures in inventory.all_figures():
        for figure in figures:
            if anchor_of(passage, figure.start, figure.end) not in taken:
                yield passage, (figure.start, figure.end), ProofSpot(SpotKind.NUMBER, detail="key")
    for passage in (key for table in inventory.tables for row in table.rows for key in row.keys):
        if _DIGIT.search(passage.text):
            yield passage, (0, len(passage.text)), ProofSpot(SpotKind.NUMBER, detail="key")
    for finding in inventory.findings:
        if finding.code in ("unread-number", "unread-table"):
            yield finding.passage, finding.span, ProofSpot(SpotKind.NUMBER, detail="unread")


def _is_overruled(figure: PrintedFigure, usage: FigureUsage, anchor: Origin) -> bool:
    """Tell whether the parameter has another number, from another document."""
    is_own = usage.document == anchor[0] or usage.value.override
    return not is_own and usage.value.number not in (None, figure.value)


def _value_of(figure: PrintedFigure) -> Value:
    return Value(figure.value, unit=figure.unit or "", comparator=figure.comparator)


def find_other_numbers(
    transcript: Transcript, document: Document, sides: ProvisionMap, explained: Iterable[Span]
) -> _Found:
    """Yield each number that is in none of the `explained` stretches."""
    is_explained = bytearray(len(transcript.text))
    for start, end in explained:
        is_explained[start:end] = b"\1" * (end - start)
    for line in transcript.lines:
        if not _DIGIT.search(transcript.text, line.start, line.end):
            continue
        is_rule_text = sides.is_rule_text(line.start, line.end)
        for start, end, _ in line.cells:
            for positions in _split_sides(transcript, start, end):
                text = "".join([" " if is_explained[at] else transcript.text[at] for at in positions])
                for (first, last), kind in _classify_numbers(text, document, is_rule_text):
                    span = positions[first], positions[last - 1] + 1
                    is_explained[slice(*span)] = b"\1" * (span[1] - span[0])
                    yield span, ProofSpot(SpotKind.NUMBER, text[first:last], detail=kind)


def _split_sides(transcript: Transcript, start: int, end: int) -> Iterator[list[int] | range]:
    """Yield the positions of the new text, and then those of the old if it differs."""
    tags = transcript.tags
    if b"d" not in tags[start:end]:
        yield range(start, end)
    else:
        yield from ([at for at in range(start, end) if tags[at] != tag] for tag in b"di")


def _classify_numbers(text: str, document: Document, is_rule_text: bool) -> Iterator[tuple[Span, str]]:
    if is_rule_text:
        yield from find_numbers(text)
    elif is_circular(document):
        yield from ((found.span(), "cover") for found in words.NUMBER.finditer(text))
    else:
        yield from ((found.span(), "unread") for found in words.AMOUNT.finditer(text))
        yield from find_numbers(words.AMOUNT.sub(lambda found: " " * len(found[0]), text))
