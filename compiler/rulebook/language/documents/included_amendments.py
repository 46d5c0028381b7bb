"""What a consolidated text says of the amendments that it includes."""

from collections.abc import Iterable

from rulebook.language.numbers.ordinals import ordinal_value
from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("editions")

# The notes that name only the latest amendment, and not all
NAMES_THE_LAST = _WORDS.compile("<NAMES_THE_LAST>")
NAMES_AN_AMENDMENT = _WORDS.compile("<NAMES_AN_AMENDMENT>")
_INCLUDES = _WORDS.compile("<INCLUDES>")
_NUMBERED = _WORDS.compile(r"(?P<ordinal>[\w-]+\.?) <NUMBERED_AMENDMENT>\b")


def included_ordinal(lines: Iterable[str]) -> int | None:
    """Return the highest ordinal that the lines name as included: "as amended by the Third Amendment
    Ordinance".
    """
    notes = (line for line in lines if len(line) < 400 and _INCLUDES.search(line))
    ordinals = (ordinal_value(found["ordinal"]) for note in notes for found in _NUMBERED.finditer(note))
    return max(filter(None, ordinals), default=None)
