"""Traces a figure, or the text that replaces it, to its place in its document."""

from msgspec.structs import replace

from rulebook.language.structure.sentences import split_sentences
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.findings.finding import Source
from rulebook.model.parameters.inventory import InventoryEntry, origin_of
from rulebook.model.provisions.text import CaveatSpan, Passage, Trace
from rulebook.model.status import Language

_LONGEST_QUOTE = 2000  # or each figure of an endless sentence would carry all of it


def find_source(
    book: ConsolidatedBook,
    passage: Passage,
    span: tuple[int, int],
    address: str,
    language: Language,
    entry: InventoryEntry | None = None,
) -> Source | None:
    """Return the place of a span in its document, quoting its sentence or its row."""
    start, end = span
    if entry:
        quote, shift = entry.quote, entry.shift
    else:
        sentences = [s for s in split_sentences(passage.text, language) if s[0] < end and s[1] > start]
        sentences = sentences or [span]
        quote, shift = passage.text[sentences[0][0] : sentences[-1][1]], -sentences[0][0]
    if len(quote) > _LONGEST_QUOTE:
        cut = max(0, start + shift - _LONGEST_QUOTE // 2)
        quote, shift = quote[cut : max(cut + _LONGEST_QUOTE, end + shift)], shift - cut
    # A figure is from the document that gave its digits, though an older one may have given "EUR".
    first = entry.figure.digits[0] if entry and entry.figure and entry.span == span else start
    document = book.documents.get(origin_of(passage, first)[0])
    if document is None:
        return None
    if document.source_map.packed_boxes:
        return replace(
            document.source(passage, start, end, address), quote=quote, span=(start + shift, end + shift)
        )
    unit, number = document.source_map.unit, document.source_map.number(passage.trace(first)[1])
    return Source(
        document.id, document.path, address, unit, number, None, quote, (start + shift, end + shift)
    )


def make_stand_in(passage: Passage, start: int, end: int, text: str) -> Passage:
    """Return other text for a span, traced to the span's first character and with its caveats."""
    spans = (CaveatSpan(0, len(text), span.caveat) for span in passage.slice(start, end).caveat_spans)
    return Passage(text, (Trace(0, *origin_of(passage, start)),), caveat_spans=tuple(spans))
