"""A text without the footnote marks inside its phrases: "must not¹ exceed", "5¹ to 10 per cent"."""

from bisect import bisect_left, bisect_right
from itertools import accumulate

from rulebook.language.text.footnotes import mark_spans, may_be_exponent
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.patterns import lazy_regex

# Without the mark, "75³ 100" would be one number.
_INSIDE = lazy_regex(r"(?:[^\W\d]|[%€$£).])[ ,]|\d [^\d¼-¾⁰¹²³⁴-⁹]")


class TextWithoutMarks:
    """A text with those marks taken out, which converts spans between itself and the printed text."""

    def __init__(self, printed: str) -> None:
        spans = [span for span in mark_spans(printed) if _is_inside(printed, *span)]
        kept = zip([0, *(end for _, end in spans)], [*(start for start, _ in spans), None], strict=True)
        self.text = "".join(printed[start:end] for start, end in kept) if spans else printed
        self._removed = [0, *accumulate(end - start for start, end in spans)]
        self._printed_at = [start for start, _ in spans]
        self._cut_at = [
            start - removed for start, removed in zip(self._printed_at, self._removed, strict=False)
        ]

    def printed_span(self, span: tuple[int, int]) -> tuple[int, int]:
        start, end = span
        return (
            start + self._removed[bisect_right(self._cut_at, start)],
            end + self._removed[bisect_left(self._cut_at, end)],
        )

    def own_span(self, span: tuple[int, int]) -> tuple[int, int]:
        start, end = (at - self._removed[bisect_left(self._printed_at, at)] for at in span)
        return start, end

    def as_printed(self, figure: PrintedFigure) -> PrintedFigure:
        start, end = self.printed_span((figure.start, figure.end))
        return figure._replace(start=start, end=end, digits=self.printed_span(figure.digits))

    def as_own(self, figure: PrintedFigure) -> PrintedFigure:
        start, end = self.own_span((figure.start, figure.end))
        return figure._replace(start=start, end=end, digits=self.own_span(figure.digits))


def _is_inside(text: str, start: int, end: int) -> bool:
    around = text[start - 1 : start] + text[end : end + 2]
    is_power = text[start].isdigit() and may_be_exponent(text, start)
    return text[start] != " " and bool(_INSIDE.match(around)) and not is_power
