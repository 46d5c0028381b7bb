"""Fills in what a row of an excerpt leaves out, cells or some words of one, from the base's row."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from rulebook.align.tokens import Token, tokenise, words_of
from rulebook.align.wordings.excerpt_steps import is_cut_short
from rulebook.align.wordings.segments import Segment, replace_cells
from rulebook.model.provisions.text import OMISSION, GridCell, Passage
from rulebook.model.reading.blocks import Merge


def fill_omitted_cells(
    ours: Segment, old: Segment, new: Segment | None
) -> tuple[Segment, Segment, Segment | None]:
    """Return the base's row and the redline's two sides, each with what it omits and another shows."""
    width = len(ours.cells)
    if ours.text == old.text or not width or len(old.cells) != width:
        return ours, old, new
    is_alike = new is not None and len(new.cells) == width
    bases, olds, news = list(ours.cells), list(old.cells), list(new.cells if new and is_alike else old.cells)
    end = len(old.text.rstrip("\t").split("\t")) if is_cut_short(old) else width
    for at, (own, before, after) in enumerate(zip(ours.cells, old.cells, tuple(news), strict=True)):
        is_unmarked = before.passage.text == after.passage.text
        if not before.passage.text and is_unmarked and own.merge is Merge.LEFT and at:
            olds[at], news[at] = (replace(own, passage=side[at - 1].passage) for side in (olds, news))
        elif _leaves_out(before, own, at >= end) or (
            ours.is_heading and is_unmarked and _shortens(before, own)
        ):
            olds[at], news[at] = own, own if is_unmarked else after
            news[at] = _fill_gaps(news[at], [own.passage])
        elif OMISSION in before.passage.text and (gaps := _omitted_words(before.passage, own.passage)):
            olds[at], news[at] = _fill_gaps(before, gaps), _fill_gaps(after, gaps)
        elif OMISSION in own.passage.text and _omitted_words(own.passage, before.passage):
            bases[at] = replace(own, passage=before.passage)
    return (
        ours if bases == list(ours.cells) else replace_cells(ours, tuple(bases)),
        replace_cells(old, tuple(olds)),
        replace_cells(new, tuple(news)) if new and is_alike else new,
    )


def _leaves_out(shown: GridCell, own: GridCell, is_after_omission: bool) -> bool:
    if shown.is_merge_guessed and not own.passage.text:
        return True  # the base knows better than a guess from the few rows shown
    is_empty = not shown.passage.text
    return shown.passage.text == OMISSION or (is_empty and (own.merge is Merge.ABOVE or is_after_omission))


def _shortens(heading: GridCell, own: GridCell) -> bool:
    """Tell whether a heading is a part of the base's: "Old fee" and "New fee" leave "fee" of "Fee in EUR"."""
    theirs, ours = ({token.key.lower() for token in tokenise(c.passage.text)} for c in (heading, own))
    their_words, our_words = (set(words_of(cell.passage.text)) for cell in (heading, own))
    return theirs - set("(),") <= ours and their_words <= our_words


def _omitted_words(shown: Passage, whole: Passage) -> list[Passage]:
    """Return what each omission stands for. Empty unless the words that are shown fit in exactly one way."""
    tokens = tokenise(whole.text)
    pieces = [[token.key for token in tokenise(piece)] for piece in shown.text.split(OMISSION)]
    ways = _find_alignments(pieces, tokens, 0, is_first=True)
    starts = next(ways, None)
    if starts is None or next(ways, None):
        return []
    gaps = (
        tokens[start + len(piece) : end]
        for start, piece, end in zip(starts, pieces, starts[1:], strict=False)
    )
    return [whole.slice(gap[0].start, gap[-1].end) if gap else Passage() for gap in gaps]


def _find_alignments(
    pieces: list[list[str]], tokens: Sequence[Token], at: int, is_first: bool
) -> Iterator[list[int]]:
    """Yield each way to find the pieces in order, the first at the start and the last at the end."""
    piece, *rest = pieces
    latest = len(tokens) - sum(map(len, pieces))
    for start in range(at if rest else max(at, latest), (min(0, latest) if is_first else latest) + 1):
        if [token.key for token in tokens[start : start + len(piece)]] == piece:
            ways = _find_alignments(rest, tokens, start + len(piece), is_first=False) if rest else iter([[]])
            if (way := next(ways, None)) is None:
                return  # a later start leaves the rest even less room
            yield [start, *way]
            yield from ([start, *way] for way in ways)


def _fill_gaps(cell: GridCell, gaps: list[Passage]) -> GridCell:
    passage = cell.passage
    if passage.text.count(OMISSION) != len(gaps) or passage is gaps[0]:
        return cell
    end = len(passage.text)
    for gap in reversed(gaps):
        end = passage.text.rindex(OMISSION, 0, end)
        passage = passage.replaced(end, end + len(OMISSION), gap)
    return replace(cell, passage=passage)
