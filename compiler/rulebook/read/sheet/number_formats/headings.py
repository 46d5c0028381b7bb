"""Tracks the headings and titles around a number, on which the meaning of its format can depend."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from rulebook.language.units.cell_words import CURRENCY_CODE, LENGTH_OF_TIME, TIME_OF_DAY
from rulebook.language.units.measures import measure_in_heading

_LONGEST = 200  # characters
_MOST = 8  # texts above a column
_measure_in = lru_cache(maxsize=256)(measure_in_heading)


class CellContext(NamedTuple):
    headings: list[str]  # of its column, the nearest first
    beside: Collection[str]  # the texts of its row
    titles: list[str]

    def _texts(self) -> Iterator[str]:
        return (text[:_LONGEST] for text in chain(self.headings, self.beside, self.titles))

    def has_scale(self, scale: int) -> bool:
        return any(_measure_in(text).scale == scale for text in self._texts())

    def find_currency(self, codes: Collection[str]) -> str | None:
        """Find one of the codes. Outside the headings it must be announced: "CAD Futures" may cost USD."""
        announced = (code for text in self._texts() for code in CURRENCY_CODE.findall(text))
        named = chain((_measure_in(text).unit for text in self.headings), announced)
        return next((code for code in named if code in codes), None)

    def holds_durations(self) -> bool | None:
        """Return True for durations, False for times of day, and None if the headings do not tell."""
        for text in self.headings:
            if (is_length := bool(LENGTH_OF_TIME.search(text))) != bool(TIME_OF_DAY.search(text)):
                return is_length
        return None


class HeadingTracker:
    """Follows a sheet from the top. A row with no numbers heads the cells below it."""

    def __init__(self) -> None:
        self._by_column: dict[int, list[str]] = defaultdict(list)
        self._titles: list[str] = []

    def add_row(self, texts: Mapping[int, str]) -> None:
        """Add a row of texts. A lone text is a title, and also heads its column unless that is the first."""
        is_title = len(set(texts.values())) == 1
        places = (
            [] if is_title and 0 in texts else [(self._by_column[at], text) for at, text in texts.items()]
        )
        for above, text in places + [(self._titles, min(texts.values()))] * is_title:
            if len(above) < _MOST and text[:_LONGEST] not in above:
                above.insert(0, text[:_LONGEST])

    def context_of(self, column: int, beside: Collection[str]) -> CellContext:
        return CellContext(self._by_column[column], beside, self._titles)
