"""Judges how much marking a converted copy has lost, and guesses from the rest what was inserted."""

import re
from collections.abc import Iterable, Sequence
from itertools import zip_longest

from msgspec.structs import replace

from rulebook.language.structure.labels import ProvisionLabel, read_item_labels, read_top_label
from rulebook.language.structure.structure_words import SMALL_NUMBER
from rulebook.model.documents.document import Marks
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import (
    Block,
    BlockCell,
    BlockRow,
    Merge,
    Paragraph,
    TableBlock,
    map_texts,
    texts_of,
)
from rulebook.model.reading.marked_text import DELETED, INSERTED, MarkedText
from rulebook.parse.blocks.legend import Legend, has_marks
from rulebook.parse.blocks.passages import DOUBTED, is_omission, normalise
from rulebook.parse.blocks.tables import infer_merges

_FIGURE = lazy_regex(r"\d(?:[\d.,]*\d)?")
_FIGURES = lazy_regex(r" ?\d(?:[\d.,/ –-]*\d)? ?")
_WORD = lazy_regex(r"\S+")
_GLUED_BEFORE = lazy_regex(r"\d[\d.,]*$")
_GLUED_AFTER = lazy_regex(r"[\d.,]*\d")


def judge_marks(blocks: Sequence[Block], legend: Legend, is_converted: bool) -> Marks:
    """Return how complete the marks are.

    A published file with deletions alone only deletes, but a conversion has probably lost its underlining.
    """
    if has_marks(blocks, INSERTED):
        return Marks.INTACT
    if legend.shows_underlining and (legend.shows_striking or has_marks(blocks, DELETED)):
        return Marks.INTACT
    if not has_marks(blocks, DELETED):
        return Marks.UNDERLINING_LOST if legend.has_brackets else Marks.LOST
    if legend.inserts_by_typeface:
        return Marks.UNDERLINING_LOST
    if is_converted or legend.has_brackets:
        is_lost = any(_is_partly_struck(text) for block in blocks for text in _rows_or_paragraph(block))
    else:
        is_lost = any(map(_has_unmarked_new_figure, texts_of(blocks)))
    return Marks.UNDERLINING_LOST if is_lost or _repeats_struck_label(blocks) else Marks.INTACT


def _rows_or_paragraph(block: Block) -> list[MarkedText]:
    if isinstance(block, TableBlock):
        return [MarkedText.concat(cell.text for cell in row.cells) for row in block.rows]
    return [block.text]


def _is_partly_struck(text: MarkedText) -> bool:
    rest = text.without(DELETED).text.strip()
    labels = read_item_labels(rest)
    return text.has(DELETED) and bool(rest[labels[0].end if labels else 0 :].strip(" .,;"))


def _repeats_struck_label(blocks: Sequence[Block]) -> bool:
    """Tell whether a struck provision has a neighbour with the same label: its unmarked replacement."""
    path: list[tuple[ProvisionLabel, bool]] = []  # the last label of each level, and whether it is struck
    for text in (block.text for block in blocks if isinstance(block, Paragraph)):
        label = next(iter(read_item_labels(text.text)), None) or read_top_label(text.text)
        if label:
            kinds = [(earlier.kind, earlier.style) for earlier, _ in path]
            depth = (
                kinds.index((label.kind, label.style)) if (label.kind, label.style) in kinds else len(path)
            )
            is_struck = text.has(DELETED)
            if any(
                earlier.value == label.value and was != is_struck for earlier, was in path[depth : depth + 1]
            ):
                return True
            path[depth:] = [(label, is_struck)]
    return False


def _has_unmarked_new_figure(text: MarkedText) -> bool:
    """Tell whether a struck figure has another figure beside it, parted only by a space."""
    for start, end in text.spans(DELETED):
        before, after = text.text[max(0, start - 2) : start], text.text[end : end + 2]
        is_figure = _FIGURES.fullmatch(text.text, start, end) and text.text[start:end].strip()[-1].isdigit()
        if is_figure and (re.match(r" \d", after) or re.search(r"\d $", before)):
            return True
    return False


def guess_insertions(block: Block) -> Block:
    """Mark what probably replaced each deletion. In a row or a column that is struck whole, nothing has."""
    if isinstance(block, Paragraph):
        return map_texts(block, _guess_insertions_in)
    rows = infer_merges(block).rows
    columns = zip_longest(*(row.cells for row in rows), fillvalue=BlockCell())
    struck = {at for at, cells in enumerate(columns) if cells[0].text and _are_struck(cells)}

    def guess(row: BlockRow, below: BlockRow) -> BlockRow:
        # A merged cell outlives the row in which it starts.
        spanning = {at for at, cell in enumerate(below.cells) if cell.merge is Merge.ABOVE}
        own = [cell for at, cell in enumerate(row.cells) if at not in spanning]
        if _are_struck(row.cells) or _are_struck(own):
            return row
        cells = (
            c if at in struck else replace(c, text=_guess_insertions_in(c.text))
            for at, c in enumerate(row.cells)
        )
        return replace(row, cells=tuple(cells))

    return TableBlock(tuple(map(guess, block.rows, (*rows[1:], BlockRow(())))))


def _are_struck(cells: Iterable[BlockCell]) -> bool:
    texts = [cell.text for cell in cells if cell.text and not is_omission(normalise(cell.text).text)]
    return len(texts) > 1 and not any(text.without(DELETED).text.strip() for text in texts)


def _guess_insertions_in(text: MarkedText) -> MarkedText:
    """Mark what probably replaced each deletion, so that the old side can be read. The new side is the same.

    A figure that is struck with nothing in its place stays on both sides, as doubtful.
    """
    for start, end in text.spans(DELETED):
        struck = text.text[start:end]
        if _FIGURES.fullmatch(struck):
            replacement = _find_replacing_figure(text.text, start, end)
            if replacement is None and _leaves_hole(text.text, start, end):
                inner = start + len(struck) - len(struck.lstrip())
                text = text.with_marks(remove=DELETED, start=start, end=end)
                text = text.with_marks(add=DOUBTED, start=inner, end=inner + len(struck.strip()))
        else:
            replacement = _find_replacing_words(text, start, end)
        if replacement:
            text = text.with_marks(add=INSERTED, start=replacement[0], end=replacement[1])
    return text


def _find_replacing_figure(text: str, start: int, end: int) -> tuple[int, int] | None:
    before = _GLUED_BEFORE.search(text, max(0, start - 30), start) if text[start] != " " else None
    after = _GLUED_AFTER.match(text, end) if text[end - 1] != " " else None
    length = len(text[start:end].strip())
    # Inside a number, as many characters are taken to have come as have gone.
    if before and after:
        return end, min(end + length, after.end())
    if before:
        is_whole = len(before[0]) <= length + 1 and before[0][-1].isdigit()
        return (before.start() if is_whole else max(before.start(), start - length)), start
    if after:
        is_first_digit = length == 1 and (len(after[0]) > 2 or not after[0].isdigit())
        return end, end + 1 if is_first_digit and after[0][0].isdigit() else after.end()
    following = len(text) - len(text[end:].lstrip(" "))
    if match := _FIGURE.match(text, following) or SMALL_NUMBER.match(text, following):
        return match.span() if not text[match.end() : match.end() + 1].isalpha() else None
    match = re.search(r"\d(?:[\d.,]*\d)?(?= ?$)", text[max(0, start - 30) : start])
    return (max(0, start - 30) + match.start(), max(0, start - 30) + match.end()) if match else None


def _leaves_hole(text: str, start: int, end: int) -> bool:
    """Tell whether the sentence needs a figure there. It does not in a list, such as "Numbers 1, 2, 3"."""
    return not (text[:start].rstrip().endswith(",") or text[end:].lstrip().startswith(","))


def _find_replacing_words(text: MarkedText, start: int, end: int) -> tuple[int, int] | None:
    """Find as many words as were struck: those that touch the deletion, or neighbours of the same shape."""
    struck = text.text[start:end]
    shapes = [_word_shape(word) for word in struck.split()]
    if not shapes or len(shapes) > 8 or struck.rstrip()[-1] in ".;":
        return None
    following = list(_WORD.finditer(text.text, end, end + 200))[: len(shapes)]
    leading = list(_WORD.finditer(text.text, max(0, start - 200), start))[-len(shapes) :]
    touches_after = struck[-1].isalnum() and text.text[end : end + 1].isalnum()
    touches_before = struck[0].isalnum() and text.text[max(0, start - 1) : start].isalnum()
    for neighbours, touches in ((following, touches_after), (leading, touches_before)):
        if touches:
            alike = [_word_shape(match[0]) for match in neighbours] == shapes
            return _unstruck_span(
                text, neighbours if alike else neighbours[:1] if neighbours is following else neighbours[-1:]
            )
    for neighbours in (following, leading):
        if [_word_shape(match[0]) for match in neighbours] == shapes and set(shapes) != {"a"}:
            return _unstruck_span(text, neighbours)
    return None


def _unstruck_span(text: MarkedText, matches: list[re.Match[str]]) -> tuple[int, int] | None:
    start, end = matches[0].start(), matches[-1].start() + len(matches[-1][0].rstrip(".,;:)"))
    return None if text.slice(start, end).has(DELETED) else (start, end)


def _word_shape(word: str) -> str:
    return "1" if word[0].isdigit() else "A" if word[0].isupper() else "a" if word[0].isalpha() else word[0]


def doubt_glued_insertions(text: MarkedText) -> MarkedText:
    """Mark as doubtful each figure that is partly inserted.

    In a conversion with no deletion at all, its other digits may be the lost deletion.
    """
    for match in re.finditer(r"\d(?:[\d.,]| (?=\d))*\d", text.text) if text.has(INSERTED) else ():
        figure = text.slice(*match.span())
        if figure.has(INSERTED) and any(character.isdigit() for character in figure.without(INSERTED).text):
            text = text.with_marks(add=DOUBTED, start=match.start(), end=match.end())
    return text
