"""Turns the rows of a synopsis into a redline, with the labels and omissions that place each of them."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial, reduce
from itertools import groupby, pairwise, takewhile
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.amendments import legend_words as words
from rulebook.language.structure.citations import parse_address
from rulebook.language.structure.labels import (
    ITEM_LABEL,
    is_next_item,
    read_item_labels,
    read_top_label,
    reads_as_heading,
)
from rulebook.language.structure.structure_words import CONJUNCTION, REPEALED, SENTENCE_OPENER
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import TOP_KINDS, Address, Kind, Step, format_address
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.numbering import Order, label_order
from rulebook.model.provisions.text import OMISSION
from rulebook.model.reading.blocks import Block, ComparedRowInfo, Paragraph, Role, map_texts, texts_of
from rulebook.model.reading.marked_text import ANY_DELETION, DELETED, INSERTED, RAISED, MarkedText
from rulebook.model.reading.redline_sides import text_without
from rulebook.parse.blocks.passages import is_omission, normalise

_WORDS = Vocabulary("document_parts")
_INNER_LABEL = lazy_regex(rf"(?<= ){ITEM_LABEL} ")
_ENDS_ITEM = lazy_regex(rf"(?:[.:;,\]]| {CONJUNCTION}) $")
_BEFORE_TEXT = lazy_regex(r"[:.]? (?:[–—-] )?(?=[A-ZÄÖÜ(„“\"\[])|[:.]?$")
_HEADING = lazy_regex(
    rf" (?!{SENTENCE_OPENER.pattern})[A-ZÄÖÜ][^.:;()\d]{{2,80}}? (?=\(1\) |{SENTENCE_OPENER.pattern})"
)
_LONGEST_CITATION = 60
_PART_LABEL: str = _WORDS.listed("PART_LABEL")[0]
_RULE_LABEL: str = _WORDS.listed("RULE_LABEL")[0]
_PRINTED = {Kind.PARAGRAPH: "({})", Kind.NUMBER: "{}.", Kind.LETTER: "({})", Kind.DIVISION: _PART_LABEL}


class SynopsisRow(NamedTuple):
    olds: list[Block]
    news: list[Block]
    place: MarkedText | None = None  # the words that say where it stands
    book: str = ""
    is_listed: bool = False  # in a list of changes, where other rows show a running text
    address: Address = ()


def is_bare_citation(text: str, is_serial: bool = False) -> bool:
    """Tell whether the text is a citation and no more. In a column of serial numbers, "4." is none."""
    return bool(_read_address(text)) and not (is_serial and text.strip(".()").isdecimal())


def read_cited_address(place: str) -> Address:
    """Read the citation that a row's place opens with, before any heading: "5.3 (Late filing)"."""
    ends = (gap.start() for gap in reversed(list(_BEFORE_TEXT.finditer(place[:200]))))
    return next(filter(None, (_read_address(place[:end]) for end in ends)), ())


def _read_address(text: str) -> Address:
    address = parse_address(text.rstrip(":")) if 0 < len(text) <= _LONGEST_CITATION else None
    return address if address and address[0].kind in TOP_KINDS - {Kind.HEADING} else ()


def build_redline(changes: Sequence[SynopsisRow]) -> list[Block]:
    """Return the rows as marked blocks.

    Marks within the wordings only guide the eye and are dropped, but what the new wording strikes is not new
    text.
    """
    changes = [_clean_row(change) for change in changes]
    located = [_locate_row(change) for change in changes]
    if not any(map(_is_excerpt, changes, located)):
        return [
            block
            for row in changes
            for block in _tag_blocks(_mark_sides(row.olds, row.news), ComparedRowInfo(row.book))
        ]
    return [
        block for _, rows in groupby(located, lambda row: row.book) for block in _build_excerpts(list(rows))
    ]


def _tag_blocks(blocks: Iterable[Block], compared: ComparedRowInfo) -> list[Block]:
    return [replace(block, compared=compared) if isinstance(block, Paragraph) else block for block in blocks]


def _clean_row(change: SynopsisRow) -> SynopsisRow:
    """Return the row without its marks, its lead-ins, and words that only say that there is no wording."""

    def plain(text: MarkedText) -> MarkedText:
        return text.with_marks(remove=0xFF & ~RAISED)

    def new_side(text: MarkedText) -> MarkedText:
        return plain(text_without(text, ANY_DELETION).squeezed().substitute(words.WORDING_LEAD_IN, ""))

    olds = [map_texts(block, plain) for block in change.olds]
    news = [map_texts(block, new_side) for block in change.news]
    olds, news = (
        [b for b in side if not (isinstance(b, Paragraph) and words.NO_WORDING.match(b.text.text))]
        for side in (olds, news)
    )
    return change._replace(olds=_split_off_heading(olds), news=_split_off_heading(news))


def _split_off_heading(blocks: list[Block]) -> list[Block]:
    """Part a heading such as "§ 2 Reminders" from the text that its cell holds on the same line."""
    text = _first_text(blocks)
    label = read_top_label(text.text)
    heading = label and _HEADING.match(text.text, label.end)
    if not (label and heading) or (
        label.kind is Kind.DECIMAL and not text.text.startswith("(", heading.end())
    ):
        return blocks
    return [
        Paragraph(text.slice(0, heading.end()).strip()),
        Paragraph(text.slice(heading.end())),
        *blocks[1:],
    ]


def _first_text(blocks: Sequence[Block]) -> MarkedText:
    return blocks[0].text if blocks and isinstance(blocks[0], Paragraph) else MarkedText()


def _replace_first_text(blocks: Sequence[Block], text: MarkedText) -> list[Block]:
    return [*[Paragraph(text)] * bool(text), *blocks[1:]] if _first_text(blocks) else list(blocks)


def _split_leading_citation(text: MarkedText) -> tuple[Address, MarkedText]:
    """Return the longest citation that opens a wording, and the rest. A heading keeps its label."""
    for gap in reversed(list(_BEFORE_TEXT.finditer(text.text[: _LONGEST_CITATION + 2]))):
        rest = text.slice(gap.end())
        if not read_item_labels(text.text) and (address := _read_address(text.text[: gap.start()])):
            is_heading = (
                len(address) == 1 and reads_as_heading(rest.text) and not REPEALED.fullmatch(rest.text)
            )
            return ((), text) if is_heading else (address, rest)
    return (), text


def _locate_row(change: SynopsisRow) -> SynopsisRow:
    """Return the row with its address, and without the citation that gave it."""
    (old_address, old), (new_address, new) = (
        _split_leading_citation(_first_text(s)) for s in (change.olds, change.news)
    )
    if old_address and new_address and old_address != new_address:
        return change._replace(place=None)  # renumbered: both labels are part of the change
    cited = read_cited_address(change.place.text) if change.place else ()
    address = max(cited, old_address or new_address, key=len)
    if read_top_label(old.text) or read_top_label(new.text):
        return change._replace(place=None)
    return change._replace(
        olds=_replace_first_text(change.olds, old),
        news=_replace_first_text(change.news, new),
        address=address,
    )


def _is_excerpt(change: SynopsisRow, located: SynopsisRow) -> bool:
    old, new = _first_text(change.olds), _first_text(change.news)
    lacks_label = bool(new) and not read_top_label(new.text) and not is_omission(normalise(new).text)
    is_cited = located.address and (lacks_label or len(located.address) > 1 or change.place)
    return change.is_listed or bool(is_cited and (old or new))


def _build_excerpts(rows: list[SynopsisRow]) -> Iterator[Block]:
    """Yield the rows of one book as excerpts.

    A row that names no provision is left to be placed by its words only where no row names one.
    """
    compared = ComparedRowInfo(rows[0].book)
    runs: list[list[SynopsisRow]] = []  # a row with a place, and those that go on from it
    unplaced: list[SynopsisRow] = []
    for row in (row for row in rows if row.olds or row.news):
        opening = (_first_text(row.olds) or _first_text(row.news)).text
        if row.address or read_top_label(opening):
            runs.append([row])
        elif runs and not row.place and (read_item_labels(opening) or not row.is_listed):
            runs[-1].append(row)
        else:
            unplaced.append(row)
    for row in unplaced:
        sides = list(_mark_sides(row.olds, row.news))
        if runs:
            yield from _tag_blocks(sides, replace(compared, is_placed=False))
        else:
            caption = [Paragraph(row.place, Role.CAPTION)] if row.place else []
            yield from _tag_blocks(
                [_make_paragraph(row, OMISSION), *caption, _make_paragraph(row, OMISSION), *sides], compared
            )
    above: Address = ()
    for first, *others in sorted(runs, key=lambda run: _sort_key(run[0])):
        yield from _tag_blocks(
            [_make_paragraph(first, OMISSION), *_place_under_labels(first, above)], compared
        )
        for row in others:
            yield from _tag_blocks(
                [*[_make_paragraph(row, OMISSION)] * row.is_listed, *_mark_sides(row.olds, row.news)],
                compared,
            )
        above = first.address
    if runs or unplaced:
        yield from _tag_blocks([_make_paragraph((runs[-1] if runs else unplaced)[-1], OMISSION)], compared)


def _sort_key(row: SynopsisRow) -> tuple[bool, Order]:
    label = read_top_label((_first_text(row.olds) or _first_text(row.news)).text)
    top = row.address[0] if row.address or not label else Step(label.kind, label.value)
    return top.kind is Kind.APPENDIX, label_order(top.label)


def _make_paragraph(row: SynopsisRow, text: str) -> Paragraph:
    """Return a paragraph with words that are not printed, which takes its origin from the row."""
    model = row.place or next(filter(None, texts_of((*row.olds, *row.news))))
    return Paragraph(model.stand_in(0, text).with_marks(remove=0xFF))


def _format_label(step: Step) -> str:
    is_bare = step.kind is Kind.DECIMAL and not ((label := read_top_label(step.label)) and "." in label.value)
    return (
        _RULE_LABEL.format(step.label)
        if is_bare
        else _PRINTED.get(step.kind, format_address((step,))).format(step.label)
    )


def _place_under_labels(row: SynopsisRow, above: Address) -> Iterator[Block]:
    """Yield the row below the labels of its address. `above` is the address of the row before, still open."""
    olds, news, address = _split_paragraphs(row.olds), _split_paragraphs(row.news), row.address
    if not address:
        yield from _mark_sides(olds, news)
        return
    is_repealed = len(news) == 1 and bool(REPEALED.fullmatch(_first_text(news).text))
    old_label, new_label = (_find_own_label(_first_text(side), address[-1]) for side in (olds, news))
    is_whole = bool(old_label or new_label or is_repealed or not olds or not news)
    path = address[:-1] if is_whole else address
    shared = sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], zip(path, above, strict=False)))
    omission = _make_paragraph(row, OMISSION)
    leading = [
        each for step in path[shared:] for each in (_make_paragraph(row, _format_label(step)), omission)
    ]
    if is_whole:
        label = old_label or _make_paragraph(row, _format_label(address[-1])).text
        olds = olds if old_label else _replace_first_text(olds, label.joined(_first_text(olds)))
        news = news if new_label else _replace_first_text(news, label.joined(_first_text(news)))
    sides = list(_mark_sides(olds, news))
    if not is_whole and len(olds) == len(news) == 1 and all(isinstance(b, Paragraph) for b in sides):
        # The row may quote only some of the provision's sentences.
        texts = [omission.text, *texts_of(sides), omission.text]
        leading, sides = leading[:-1], [Paragraph(reduce(MarkedText.joined, texts))]
    yield from (*leading, *sides)


def _find_own_label(text: MarkedText, step: Step) -> MarkedText | None:
    """Find the label that opens a wording, if it is of the level that the row cites."""
    labels = [label for label in read_item_labels(text.text) if label.kind is step.kind]
    is_below = labels and labels[0].value != step.label and any(is_next_item(None, label) for label in labels)
    return text.slice(0, labels[0].end) if labels and not is_below else None


def _split_paragraphs(blocks: Sequence[Block]) -> list[Block]:
    """Split the paragraphs that a cell holds on one line, at each label that opens or continues a list."""
    result: list[Block] = []
    for block in blocks:
        if not isinstance(block, Paragraph):
            result.append(block)
            continue
        text, starts = block.text, [0]
        top = read_top_label(text.text)
        seen = read_item_labels(text.text[top.end + 1 :] if top else text.text)
        for found in _INNER_LABEL.finditer(text.text):
            before = text.text[starts[-1] : found.start()]
            own = read_item_labels(before)
            if not (_ENDS_ITEM.search(before) or (own and is_omission(before[own[0].end :].strip()))):
                continue
            opens = before.endswith(": ")
            earlier = [*seen, *[None] * opens]
            labels = read_item_labels(text.text[found.start() :])
            if fitting := [
                b
                for b in labels
                if any(is_next_item(a, b) and (not a or a.style == b.style) for a in earlier)
            ]:
                starts.append(found.start())
                seen += fitting
        result += [replace(block, text=text.slice(a, b).strip()) for a, b in pairwise([*starts, len(text)])]
    return result


def _mark_sides(olds: Sequence[Block], news: Sequence[Block]) -> Iterator[Block]:
    """Yield the old blocks as deleted and the new as inserted.

    What both sides open with is shown once, and so is an item that the new side calls unchanged.
    """
    olds, news = _split_paragraphs(olds), _split_paragraphs(news)
    if len(news) == 1 and is_omission(normalise(_first_text(news)).text):
        news = olds
    news = [_expand_unchanged_item(block, olds) for block in news]
    pairs = zip(olds, news, strict=False)
    same = sum(1 for _ in takewhile(lambda pair: _texts_in(pair[0]) == _texts_in(pair[1]), pairs))
    yield from olds[:same]
    for side, mark in ((olds, DELETED), (news, INSERTED)):
        yield from (map_texts(block, partial(MarkedText.with_marks, add=mark)) for block in side[same:])


def _texts_in(block: Block) -> list[str]:
    return [text.text for text in texts_of([block])]


def _expand_unchanged_item(block: Block, olds: Sequence[Block]) -> Block:
    """Return the old side's item for one such as "(2) [...]", and any other block as it is."""
    text = normalise(_first_text([block])).text
    label = next(iter(read_item_labels(text)), None) or read_top_label(text)
    if not label or not is_omission(text[label.end :].strip()):
        return block
    return next((old for old in olds if _first_text([old]).text.startswith(f"{text[: label.end]} ")), block)
