"""Measures how a document is typeset: its right margins, its line spacing and its paragraph spacing."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import pairwise

from rulebook.read.pdf.layout.drafts import LineOrTable, PdfLine
from rulebook.read.pdf.layout.line_cues import is_sentence_end, runs_on

_USUAL_PITCH = 1.3  # ems from baseline to baseline, where the document shows no wrapped line
_PITCH_SLACK = 0.16


class TextMetrics:
    def __init__(self, items: list[LineOrTable], body_size: float) -> None:
        """Measure the document, and set the margin of each line's column."""
        self.body_size = body_size
        pairs = [
            (line, following)
            for line, following in pairwise(items)
            if isinstance(line, PdfLine)
            and isinstance(following, PdfLine)
            and line.column is following.column
        ]
        wrapped = [
            (line, following)
            for line, following in pairs
            if line.right - line.left > 10 * line.size
            and following.baseline - line.baseline < 2.5 * line.size
            and runs_on(line.text.text, following.text.text)
        ]
        _set_margins([item for item in items if isinstance(item, PdfLine)], [line for line, _ in wrapped])
        wrapped = [(line, following) for line, following in wrapped if is_full(line, following)]

        pitches: dict[int, Counter[float]] = defaultdict(Counter)
        for line, following in wrapped:
            pitch = round(20 * (following.baseline - line.baseline) / line.size) / 20
            pitches[round(line.size)][pitch] += 1
        everywhere = sum(pitches.values(), Counter[float]())
        self._pitches = {size: _usual_and_widest_pitch(counts) for size, counts in pitches.items()}
        self._other_pitches = _usual_and_widest_pitch(everywhere) if everywhere else (_USUAL_PITCH, 1.5)

        flush = sum(line.column.margin - line.right < 0.2 * line.size for line, _ in wrapped)
        self.is_justified = len(wrapped) > 3 and flush > 0.7 * len(wrapped)
        ends = [pair for pair in pairs if is_sentence_end(pair[0].text.text) and not is_full(*pair)]
        self.spaces_paragraphs = sum(self.is_spaced(*pair) for pair in ends) > 0.85 * len(ends)
        # The series of labels in which an item has been seen to end with no punctuation.
        self.unpunctuated = {
            following.label.series
            for line, following in pairs
            if following.label
            and not following.label.is_first
            and line.text.text[-1].isalnum()
            and line.column.margin - line.right > 8 * line.size
            and not line.bold
        }

    def is_spaced(self, line: PdfLine, following: PdfLine, *, generously: bool = False) -> bool:
        """Tell whether two lines stand further apart than those of a paragraph."""
        pitch = self._pitches.get(round(line.size), self._other_pitches)[generously]
        return following.baseline - line.baseline > (pitch + _PITCH_SLACK) * max(line.size, following.size)


def is_full(line: PdfLine, following: PdfLine) -> bool:
    """Tell whether the first word of the following line had no room on this one."""
    first = following.spans[0]
    # "§ 74" and "500 EUR" are often tied by a space that does not break.
    is_tied = following.text.text.find(" ") in (1, 2, 3, 4) and not following.text.text[0].islower()
    needed = first.word_ends[is_tied] - first.left
    return line.right + needed + 0.6 * line.size > line.column.margin


def _usual_and_widest_pitch(counts: Counter[float]) -> tuple[float, float]:
    usual = max(sorted(counts), key=lambda pitch: counts[pitch])
    frequent = [pitch for pitch, count in counts.items() if count >= max(2, 0.05 * counts.total())]
    return usual, max([usual, *frequent])


def _group_by_column(lines: Iterable[PdfLine]) -> dict[int, list[PdfLine]]:
    columns: dict[int, list[PdfLine]] = defaultdict(list)
    for line in lines:
        columns[id(line.column)].append(line)
    return columns


def _set_margins(lines: list[PdfLine], wrapped: list[PdfLine]) -> None:
    rights: dict[int, list[float]] = defaultdict(list)
    for line in wrapped:
        if line.column.is_whole_page:
            rights[round(line.column.page_width)].append(line.right)
    usual = {width: sorted(edges)[-1 - len(edges) // 30] for width, edges in rights.items()}
    wrapped_in = _group_by_column(wrapped)
    for key, members in _group_by_column(lines).items():
        column = members[0].column
        widest = max(line.right for line in members)
        own = [line.right for line in wrapped_in.get(key, ())]
        if not column.is_whole_page:
            column.margin = widest
        elif len(own) >= 6:
            column.margin = max(own)
        elif round(column.page_width) in usual:
            column.margin = max([usual[round(column.page_width)], *own])
            if widest > column.margin + 3 * members[0].size or (
                len(own) > 1 and widest < 0.6 * column.margin
            ):
                column.margin = widest
        else:
            # With no wrapped line to show it, the right margin is taken to be about as wide as the left.
            column.margin = max(widest, column.page_width - 1.3 * min(line.left for line in members))
