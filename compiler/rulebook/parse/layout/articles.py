"""Cuts an amending act or ordinance into its own articles."""

import re
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from functools import reduce
from itertools import islice, pairwise, takewhile
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.documents import frame_words, title_words
from rulebook.language.structure.labels import (
    ProvisionLabel,
    is_next_item,
    read_item_labels,
    read_top_label,
    reads_as_heading,
)
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.language.text.stems import stems
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind
from rulebook.model.reading.blocks import Block, Paragraph, Role, TableBlock, texts_of
from rulebook.model.reading.marked_text import MarkedText
from rulebook.parse.blocks.legend import is_legend
from rulebook.parse.blocks.lines import line_of
from rulebook.parse.frame.titles import (
    could_be_title,
    find_book_in_instruction,
    find_book_in_lead_in,
    trim_title,
)
from rulebook.parse.layout.parts import DocumentLayout, DocumentPiece, read_heading_label
from rulebook.parse.provisions.outline import text_after_label

_PLAIN_HEADINGS = ("", *Vocabulary("document_parts").listed("BARE_AMENDMENT"))
_OPENING_LINES = 4  # of an article, which tell what it does
_FIRST_ARTICLES = 3  # a law that is itself divided into articles amends others only at its end
_LINES_OF_AN_ENTRY = 3  # in a list of contents


class _Purpose(Enum):
    AMENDS = auto()
    COMMENCES = auto()
    ENACTS = auto()  # a new law
    OTHER = auto()


class _Heading(NamedTuple):
    at: int  # among the blocks
    label: ProvisionLabel
    words: str


def split_articles(blocks: Sequence[Block], is_amendment: bool) -> DocumentLayout | None:
    """Cut an ordinance into its own articles. Return None where it has none, or where they are the book's."""
    blocks = [each for block in _join_wrapped_headings(blocks) for each in _cut_at_closing_mark(block)]
    lines = [line_of(block) if isinstance(block, Paragraph) else _quotation_marks(block) for block in blocks]
    found = _drop_contents(_find_own_headings(lines))
    articles = [each for each in found if each.label.kind is Kind.ARTICLE]
    in_sequence = all(is_next_item(one.label, other.label) for one, other in pairwise(articles))
    purposes = [_classify_article(each, lines, is_amendment) for each in found]
    starts: list[tuple[_Heading, _Purpose]] = []
    for place, (heading, purpose) in enumerate(zip(found, purposes, strict=True)):
        label, previous = heading.label, starts[-1][0].label if starts else None
        if not is_next_item(previous, label) or (previous and previous.kind is not label.kind):
            continue
        if not starts and purpose is not _Purpose.AMENDS:
            is_article = label.kind is Kind.ARTICLE and not any(map(is_legend, blocks[: heading.at]))
            is_omnibus = purpose is _Purpose.ENACTS and _Purpose.AMENDS in purposes
            if not is_amendment and frame_words.GAZETTE.match(lines[0]):
                is_omnibus = is_omnibus or _Purpose.AMENDS in purposes[:_FIRST_ARTICLES]
            if not (is_article and (is_amendment or is_omnibus)):
                return None
            purpose = purpose if is_omnibus else _Purpose.AMENDS
        # The amended book can have articles too, and then the ordinance's own comes later.
        comes_again = any(later.label[:2] == label[:2] for later in found[place + 1 :])
        is_own = purpose is _Purpose.COMMENCES or (label.kind is Kind.ARTICLE and in_sequence)
        if not starts or purpose is _Purpose.AMENDS or (is_own and not comes_again):
            starts.append((heading, purpose))
    if not starts:
        return None
    first = starts[0][0].at
    layout = DocumentLayout(head=list(blocks[:first]), is_by_section=lines[first].startswith("§"))
    for ((at, label, words), purpose), end in zip(
        starts, [*(heading.at for heading, _ in starts[1:]), len(blocks)], strict=True
    ):
        is_below = bool(words) and at + 1 < end and strip_note_marks(lines[at + 1]) == words
        piece = DocumentPiece(label.value, words, list(blocks[at + 1 + is_below : end]))
        if purpose is _Purpose.COMMENCES and layout.pieces:
            is_sentence = bool(frame_words.TAKES_EFFECT.search(words))
            _take_commencement(layout, [blocks[at]] * is_sentence + piece.blocks)
        elif purpose is _Purpose.AMENDS:
            own = lines[at + 1 + is_below : end]
            if own and title_words.REPEALING_HEADING.match(words):
                piece.book = _find_amended_law(own[0])
            layout.pieces += _split_by_law(piece, own)
        else:
            is_foreign = purpose is _Purpose.ENACTS or frame_words.FORMAL_HEADING.match(words)
            piece.is_foreign = bool(is_foreign) and not any(map(_find_amended_law, lines[at:end]))
            layout.skipped.append(piece)
    return layout


def find_foreign_origins(layout: DocumentLayout, titles: Sequence[str]) -> tuple[tuple[int, int], ...]:
    """Return the origins of the articles and closing sentences that are about none of these books."""
    books = [stems(title) for title in titles]
    groups = [piece.blocks for piece in layout.skipped if piece.is_foreign]
    for block in layout.commencement:
        line = line_of(block)
        ends_a_law = frame_words.ENDS_A_LAW.search(line) and frame_words.CITED_IN_FULL.search(line)
        is_ours = frame_words.TAKES_EFFECT.search(line) or any(book <= stems(line) for book in books)
        groups += [[block]] if ends_a_law and not is_ours else []
    origins = ([text.origin(0) for text in texts_of(group) if text] for group in groups)
    return tuple((min(each), max(each) + 1) for each in origins if each)


def _join_wrapped_headings(blocks: Sequence[Block]) -> list[Block]:
    """Join a heading that breaks before it has said what kind of book it amends."""
    whole: list[Block] = []
    for block in blocks:
        above = whole[-1] if whole else None
        if isinstance(above, Paragraph) and isinstance(block, Paragraph):
            line = above.text.joined(block.text) if above.role is block.role is Role.HEADING else None
            is_open = line and title_words.AMENDING_TITLE.match(line.text) and not _names_book(line_of(above))
            if line and is_open and _names_book(line.text) and not read_top_label(line_of(block)):
                whole[-1] = replace(above, text=line)
                continue
        whole.append(block)
    return whole


def _cut_at_closing_mark(block: Block) -> list[Block]:
    """Cut a quoted table at its closing mark. With no rules, it may have taken in the lines below it."""
    if not isinstance(block, TableBlock) or not any(text.text.startswith("„") for text in texts_of([block])):
        return [block]
    lines = [reduce(MarkedText.joined, (cell.text for cell in row.cells), MarkedText()) for row in block.rows]
    start = next((at for at, line in enumerate(lines) if line.text.startswith("„")), len(lines))
    end = next((at + 1 for at in range(start, len(lines)) if lines[at].text.endswith("“.")), len(lines))
    if end == len(lines) or any(line.text.startswith("„") for line in lines[start + 1 : end + 1]):
        return [block]
    used = {at for row in block.rows[:end] for at, cell in enumerate(row.cells) if cell.text}
    rows = (
        replace(row, cells=tuple(cell for at, cell in enumerate(row.cells) if at in used))
        for row in block.rows[:end]
    )
    return [TableBlock(tuple(rows)), *(Paragraph(line) for line in lines[end:] if line)]


def _quotation_marks(table: TableBlock) -> str:
    """Return only the quotation marks of a table, since a quotation can begin or end in its cells."""
    return re.sub('[^„“”"]', "", "".join(cell.text.text for row in table.rows for cell in row.cells))


def _find_unquoted_lines(lines: Sequence[str]) -> Iterator[int]:
    """Yield the index of each line that starts outside quotations.

    A quotation whose closing mark is missing ends at the next closing one.
    """
    is_quoted = False
    for index, line in enumerate(lines):
        if not is_quoted:
            yield index
        opened = line.count("„") - sum(map(line.count, '“”"'))
        ends_quoted = line.rstrip(".,; ").endswith(("“", "”", '"'))
        is_quoted = not ends_quoted and (opened > 0 or (is_quoted and not opened))


def _find_own_headings(lines: Sequence[str]) -> list[_Heading]:
    """Find the headings outside quotations, and the next article's where a closing mark is lost before it."""
    headings = list(_find_article_headings(lines))
    unquoted = set(_find_unquoted_lines(lines[: headings[-1].at + 1] if headings else ()))
    labels = {each.label[:2] for each in headings if each.at in unquoted}
    own: list[_Heading] = []
    for each in headings:
        is_next = own and each.label[:2] not in labels and is_next_item(own[-1].label, each.label)
        is_frame = _names_book(each.words) or frame_words.COMMENCEMENT_HEADING.match(each.words)
        if each.at in unquoted or (is_next and is_frame):
            own.append(each)
    return own


def _find_article_headings(lines: Sequence[str]) -> Iterator[_Heading]:
    """Yield the headings of articles, and of each § that says that it amends or takes effect."""
    for index, printed in enumerate(lines):
        line = strip_note_marks(printed) if len(printed) < 300 else printed
        label = read_top_label(line)
        if not label or label.kind not in (Kind.ARTICLE, Kind.SECTION):
            continue
        heading = text_after_label(line, label)
        below = strip_note_marks(lines[index + 1]) if index + 1 < len(lines) else ""
        is_text = (
            read_top_label(below) or read_item_labels(below) or ("§" in below and not _names_book(below))
        )
        if not heading and could_be_title(below) and not is_text:
            heading = below
        is_frame = (
            (title_words.AMENDING_TITLE.match(heading) and title_words.KIND_OF_BOOK.search(heading))
            or frame_words.COMMENCEMENT_HEADING.match(heading)
            or (heading.lower() in _PLAIN_HEADINGS and _speaks_as_frame(below))
        )
        if is_frame or (
            label.kind is Kind.ARTICLE
            and (reads_as_heading(heading) or title_words.AMENDING_HEADING.match(heading))
        ):
            yield _Heading(index, label, heading)


def _speaks_as_frame(line: str) -> bool:
    takes_effect = frame_words.SPEAKS_OF_ITSELF.match(line) and frame_words.TAKES_EFFECT.search(line)
    return bool(takes_effect or find_book_in_lead_in(line))


def _names_book(heading: str) -> bool:
    return bool(title_words.AMENDING_HEADING.match(heading) and title_words.KIND_OF_BOOK.search(heading))


def _drop_contents(found: list[_Heading]) -> list[_Heading]:
    """Drop the list of its articles that a long act has before the first of them."""
    again = next((at for at, each in enumerate(found) if at and each.label[:2] == found[0].label[:2]), 0)
    is_list = again > 1 and all(b.at - a.at <= _LINES_OF_AN_ENTRY for a, b in pairwise(found[:again]))
    return found[again:] if is_list else found


def _classify_article(heading: _Heading, lines: Sequence[str], is_amendment: bool) -> _Purpose:
    words = heading.words
    own = takewhile(lambda line: not _heads_article(line), islice(lines, heading.at + 1, None))
    opening = [line for line in islice(own, _OPENING_LINES) if strip_note_marks(line) != words]
    text = opening[0] if opening else ""
    if _names_book(words):
        return _Purpose.AMENDS
    is_lead_in = frame_words.AMENDED_AS_FOLLOWS.search(text)
    is_closing = frame_words.COMMENCEMENT_HEADING.search(words) or frame_words.EXPIRY_HEADING.match(words)
    if is_closing or (not words and frame_words.TAKES_EFFECT.search(text) and not is_lead_in):
        return _Purpose.COMMENCES
    is_plain = is_amendment and len(words.split()) == 1 and title_words.AMENDING_HEADING.match(words)
    is_loose = is_amendment and not words and any(map(frame_words.CHANGES_TEXT.search, opening[:2]))
    is_expected = is_amendment or not words or title_words.AMENDING_HEADING.match(words)
    is_expected = is_expected or title_words.REPEALING_HEADING.match(words) or frame_words.SOURCE.search(text)
    if is_lead_in or is_plain or is_loose or (is_expected and _find_amended_law(text)):
        return _Purpose.AMENDS
    labels = (read_top_label(line) for line in lines[heading.at + 1 :])
    first = next((label for label in labels if label and label.kind in (Kind.SECTION, Kind.ARTICLE)), None)
    is_law = title_words.KIND_OF_BOOK.search(words) and first and first[:2] == (Kind.SECTION, "1")
    return _Purpose.ENACTS if is_law else _Purpose.OTHER


def _heads_article(line: str) -> bool:
    label = read_heading_label(line)
    return bool(label and label.kind is Kind.ARTICLE)


def _find_amended_law(line: str) -> str:
    """Find the title in an instruction that cites its law in full."""
    labels = read_item_labels(line)
    text = line[labels[0].end :].strip() if labels else line
    if not (
        frame_words.CITED_IN_FULL.search(text.partition("„")[0]) and frame_words.CHANGES_TEXT.search(text)
    ):
        return ""
    title = find_book_in_instruction([text]) or (
        trim_title(text) if title_words.LEADING_ARTICLE.match(text) else ""
    )
    return title if title_words.KIND_OF_BOOK.search(title) else ""


def _split_by_law(piece: DocumentPiece, lines: Sequence[str]) -> list[DocumentPiece]:
    """Split an article of consequential amendments, which has a paragraph for each law."""
    starts: list[tuple[int, ProvisionLabel, str]] = []
    for index in _find_unquoted_lines(lines):
        label = next((each for each in read_item_labels(lines[index]) if each.kind is Kind.PARAGRAPH), None)
        if label and is_next_item(starts[-1][1] if starts else None, label):
            law, line = _find_amended_law(lines[index]), lines[index][label.end :].partition("„")[0]
            if starts and not law:  # it goes on with the law before it, unless it cites one
                law = trim_title(line.strip()) if frame_words.CITED_IN_FULL.search(line) else starts[-1][2]
            starts.append((index, label, law))
    laws = {stems(law) for _, _, law in starts}
    if not starts or starts[0][0] or not all(laws) or (len(laws) == 1 and _names_book(piece.heading)):
        return [piece]
    pieces = []
    for (index, label, law), end in zip(starts, [*(s[0] for s in starts[1:]), len(lines)], strict=True):
        first, *rest = piece.blocks[index:end]
        first = (
            replace(first, text=first.text.slice(label.end).strip())
            if isinstance(first, Paragraph)
            else first
        )
        pieces.append(DocumentPiece(f"{piece.number} ({label.value})", "", [first, *rest], law))
    return pieces


def _take_commencement(layout: DocumentLayout, blocks: list[Block]) -> None:
    """Add the closing article to the layout.

    An annex after it belongs to the article that it names, and else to the last book amended.
    """
    lines = [line_of(block) for block in blocks]
    target, quoted = layout.commencement, set(range(len(lines))) - set(_find_unquoted_lines(lines))
    for index, block in enumerate(blocks):
        label = read_heading_label(lines[index]) if index not in quoted else None
        if label and label.kind is Kind.APPENDIX:
            named = frame_words.OF_AN_ARTICLE.search(" ".join(line[:80] for line in lines[index : index + 2]))
            pieces = (*layout.pieces, *layout.skipped) if named else ()
            owner = next((piece for piece in pieces if named and piece.number == named["number"]), None)
            if owner or target is layout.commencement:
                target = (owner or layout.pieces[-1]).blocks
        target.append(block)
