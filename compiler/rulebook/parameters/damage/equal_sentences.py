"""Sentences that say the same as a damaged one, but for punctuation and the figure."""

import re
from collections import defaultdict
from collections.abc import Callable
from decimal import Decimal

from rulebook.model.address import format_address
from rulebook.model.document import Portion
from rulebook.model.inventory import Entry, Inventory, damage_over
from rulebook.model.parameter import Shape
from rulebook.model.provision import Wording
from rulebook.model.status import Language
from rulebook.model.tree import walk

_FEWEST_WORDS = 4
_REACH = 1000  # characters either side of the figure
_Outline = tuple[str, ...]


class EqualSentences:
    """Those of one copy only: a twin in an older document may well hold the old figure."""

    def __init__(self, portion: Portion, inspect: Callable[[Wording, Language], Inventory]) -> None:
        self._figures: dict[_Outline, list[tuple[Decimal, str]]] = defaultdict(list)
        for address, provision in walk(portion.new) if portion.new else ():
            for language, wording in provision.wordings.items():
                for item in inspect(wording, language).items:
                    entry = item.first
                    is_sound = not damage_over(entry.passage, -entry.shift, len(entry.quote) - entry.shift)
                    if item.shape is Shape.FIGURE and is_sound and entry.number is not None:
                        self._figures[_outline(entry)].append((entry.number, format_address(address)))

    def of(self, entry: Entry) -> list[tuple[Decimal, str]]:
        """Each twin's figure and provision."""
        outline = _outline(entry)
        return self._figures.get(outline, []) if len(outline) >= _FEWEST_WORDS + 2 else []


def _outline(entry: Entry) -> _Outline:
    start, end = (at + entry.shift for at in entry.span)
    before, after = (
        re.findall(r"\w+", text.lower())
        for text in (entry.quote[max(0, start - _REACH) : start], entry.quote[end : end + _REACH])
    )
    return (*before, "#", entry.figure.unit or "" if entry.figure else "", *after)
