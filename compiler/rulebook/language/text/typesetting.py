"""Tells a difference of wording from one of typesetting: quotes, dashes, spaces and ligatures."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import TypeVar

from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import OMISSION, Gap, Grid, GridRow, Passage

_Row = TypeVar("_Row")
_SAME_CHARACTER = str.maketrans(
    dict.fromkeys("„“”‟«»‚‘’‛‹›'`´", '"')
    | dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u2060\ufeff", "")
    | {"…": "...", "ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "≤": "<=", "≥": ">="}
)
_THOUSANDS_SPACE = lazy_regex(r"(?<=\d)[^\S\t\n](?=\d{3}(?!\d))")
_SPACE = lazy_regex(r"\s+")
_PLAIN = lazy_regex(r"[A-Za-z ]*+[0-9]*+(?:[.,][0-9]++)*+")  # most cells: "EUR 1,200.50"
_HYPHEN_OR_LEADER = lazy_regex(r"(?<=[^\W\d])-(?=[^\W\d])|\.{4,}")


@lru_cache(maxsize=16384)  # several stages compare the same sentences
def normalise_typesetting(text: str) -> str:
    """Return a form that is the same for two texts that differ only in typesetting."""
    if _PLAIN.fullmatch(text):
        return text.replace(" ", "")
    text = _THOUSANDS_SPACE.sub("", unicodedata.normalize("NFC", text).translate(_SAME_CHARACTER))
    return _HYPHEN_OR_LEADER.sub("", _SPACE.sub(_keep_meaningful_space, text))


def _keep_meaningful_space(space: re.Match[str]) -> str:
    """Return what must stay of a run of white space.

    An empty cell keeps the others in their columns, and the cells 1 and 25 are not 12 and 5.
    """
    text, (start, end) = space.string, space.span()
    if end == len(text):
        return ""
    if "\t" in space[0]:
        starts_row = "\n" in space[0] or not start
        if empty_cells := space[0].rpartition("\n")[2].count("\t") - (not starts_row):
            return "\t" * empty_cells
    return " " if start and text[start - 1].isdigit() and text[end].isdigit() else ""


def row_text(row: GridRow) -> str:
    return "\t".join([" ".join(cell.passage.text.split()) for cell in row]) if row else OMISSION


def own_text(wording: Wording) -> str:
    """Return the heading, then a line for each passage and row, without the label and the children."""
    lines = own_lines(wording, lambda grid: grid.memo.derive(grid.rows, line_text))
    return "\n".join(filter(None, lines))


def own_lines(wording: Wording, rows: Callable[[Grid], Sequence[_Row]]) -> list[str | _Row]:
    lines: list[str | _Row] = [wording.heading.text] if wording.heading else []
    for part in wording.parts:
        if isinstance(part, Passage):
            lines.append(part.text)
        elif isinstance(part, Grid):
            lines += rows(part)
        elif isinstance(part, Gap):
            lines.append(OMISSION)
    return lines


def line_text(line: str | GridRow, _above: object = None) -> str:
    return line if isinstance(line, str) else row_text(line)
