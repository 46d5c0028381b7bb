"""What a consolidated text says of the amendments that it includes."""

from collections.abc import Iterable

from rulebook.language.ordinals import ordinal_value
from rulebook.language.vocabulary import phrase

# The notes that name only the latest amendment, and not all
NAMES_THE_LAST = phrase(r"zuletzt|letzte|Fassung de[rs]|\bbis\b", r"last|latest|recently|up to|through")
NAMES_AN_AMENDMENT = phrase(r"änderung|nachtrag", r"amendment|amending")
_INCLUDES = phrase(
    r"geändert|Fassung de[rs]|einschließlich|berücksichtig|enthält|eingearbeitet",
    r"amended|includ|incorporat|reflect|consolidat",
)
_NUMBERED = phrase(
    r"Änderung(?:ssatzung|sverordnung)?|Nachtrag(?:ssatzung|e?s)?|(?:Satzung|Verordnung) zur Änderung",
    r"amendment|amending",
    before=r"(?P<ordinal>[\w-]+\.?) ",
    after=r"\b",
)


def included_ordinal(lines: Iterable[str]) -> int | None:
    """The highest, as in "as amended by the Third Amendment Ordinance"."""
    notes = (line for line in lines if len(line) < 400 and _INCLUDES.search(line))
    ordinals = (ordinal_value(found["ordinal"]) for note in notes for found in _NUMBERED.finditer(note))
    return max(filter(None, ordinals), default=None)
