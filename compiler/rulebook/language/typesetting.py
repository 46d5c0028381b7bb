"""Tells a difference of wording from one of typesetting: quotes, dashes, spaces and ligatures."""

import re
import unicodedata

from rulebook.model.provision import Wording
from rulebook.model.text import OMISSION, Gap, Grid, GridCell, Passage

_SAME_CHARACTER = str.maketrans(
    dict.fromkeys("„“”‟«»‚‘’‛‹›'`´", '"')
    | dict.fromkeys("‐‑‒–—―−", "-")
    | dict.fromkeys("\u00ad\u200b\u200c\u200d\u2060\ufeff", "")
    | {"…": "...", "ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl", "≤": "<=", "≥": ">="}
)
_THOUSANDS_SPACE = re.compile(r"(?<=\d)[^\S\t\n](?=\d{3}(?!\d))")
# Between two digits a space is kept, or the cells 1 and 25 would equal 12 and 5.
_SPACE = re.compile(r"(?P<between_digits>(?<=\d)\s+(?=\d))|\s+")
_HYPHEN_OR_LEADER = re.compile(r"(?<=[^\W\d])-(?=[^\W\d])|\.{4,}")


def canonical(text: str) -> str:
    """The same for two texts that differ only in typesetting."""
    text = _THOUSANDS_SPACE.sub("", unicodedata.normalize("NFC", text).translate(_SAME_CHARACTER))
    return _HYPHEN_OR_LEADER.sub("", _SPACE.sub(lambda space: " " if space["between_digits"] else "", text))


def row_text(row: tuple[GridCell, ...]) -> str:
    return "\t".join(" ".join(cell.passage.text.split()) for cell in row) if row else OMISSION


def own_text(wording: Wording) -> str:
    """The heading, then a line for each passage and row. Neither the label nor the children."""
    lines = [wording.heading.text] if wording.heading else []
    for part in wording.parts:
        if isinstance(part, Passage):
            lines.append(part.text)
        elif isinstance(part, Grid):
            lines += map(row_text, part.rows)
        elif isinstance(part, Gap):
            lines.append(OMISSION)
    return "\n".join(line for line in lines if line)
