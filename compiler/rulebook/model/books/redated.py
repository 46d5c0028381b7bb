"""A user's redating, as it bears on one amendment or text."""

from collections.abc import Iterable
from datetime import date

from msgspec import Struct

from rulebook.model.address import Address
from rulebook.model.phrase import NOTHING, Phrase, join_phrases, say
from rulebook.model.provisions.address_resolution import lies_within
from rulebook.model.settings import Redating


class Redated(Struct, frozen=True, omit_defaults=True):
    """A redating, with its provisions resolved and the day from which it is known."""

    decision: Redating
    known: date  # the decision's day, but no earlier than the document's own
    places: tuple[Address, ...] = ()  # none: all of it
    starts_all: bool = False  # with those before it, it has given every change its day
    keeps_start: bool = False  # it gives the first day that was believed already

    @property
    def ends_all(self) -> bool:
        return bool(self.decision.until and not self.places)

    def names(self, addresses: Iterable[Address]) -> bool:
        """Tell whether there are any addresses, and the redated provisions hold them all."""
        return {any(lies_within(each, place) for place in self.places) for each in addresses} == {True}


def describe_redated(redated: Redated) -> str:
    made = redated.decision
    return f"Redated by {made.by}: {describe_period(made)}, known from {redated.known}. Reason: {made.reason}"


def describe_period(redating: Redating) -> Phrase:
    """Return the provisions and days of a redating: `§ 4 from 2021-03-01 until 2021-06-30`."""
    start = NOTHING if redating.only_ends else say("from {}", redating.effective)
    end = {None: NOTHING, date.max: say("with no end")}.get(redating.until, say("until {}", redating.until))
    return join_phrases(" ", filter(None, (", ".join(redating.provisions), start, end)))
