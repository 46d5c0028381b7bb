"""The cells of a table's row, as printed."""

import re
from collections.abc import Iterator, Mapping, Sequence

from .search import fold_text

_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


class Row(Mapping[str, str]):
    """A row's cells as printed. A heading is found in any case and language, also without its unit."""

    def __init__(self, headings: Sequence[str], cells: Sequence[str], other_headings: Sequence[str]) -> None:
        names = [heading or f"column {at}" for at, heading in enumerate(headings, 1)]
        names = [
            name if names.index(name) == at else f"{name} {names[: at + 1].count(name)}"
            for at, name in enumerate(names)
        ]
        self._cells = dict(zip(names, cells, strict=False))
        self._headings = [
            *zip(names, cells, strict=False),
            *(zip(other_headings, cells, strict=True) if len(other_headings) == len(cells) else ()),
        ]

    def __getitem__(self, heading: str) -> str:
        if heading in self._cells:
            return self._cells[heading]
        for form in (
            _fold_heading,
            lambda text: _fold_heading(re.sub(r"\(.*?\)|\[.*?\]| in \S+$", "", text)),
        ):
            found = {cell for own, cell in self._headings if form(own) == _fold_heading(str(heading))}
            if len(found) == 1:
                return found.pop()
        raise KeyError(f"no one column is called {heading!r}; the headings are {', '.join(self._cells)}")

    def __iter__(self) -> Iterator[str]:
        return iter(self._cells)

    def __len__(self) -> int:
        return len(self._cells)

    def __repr__(self) -> str:
        return repr(self._cells)


def _fold_heading(heading: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", fold_text(heading).translate(_UMLAUTS)))


BUILD = "6de529188f55"
