"""Defines the events that happen to a book, each on its day."""

from dataclasses import dataclass, field
from datetime import date
from enum import IntEnum

from rulebook.consolidate.amendments.acts import Act
from rulebook.consolidate.amendments.entries import PortionEntry
from rulebook.model.books.redated import Redated
from rulebook.model.documents.document import Expiry, Stage
from rulebook.model.findings.caveat import Caveat
from rulebook.model.findings.pending_caveat import Reach, Scope
from rulebook.model.provisions.numbering import Order, label_order


class EventAction(IntEnum):
    """What an event does. The events of one day happen in this order."""

    SETTLE = 0  # a caveat ends
    EXPIRE = 1  # a temporary amendment or a text ends
    MISS_AMENDMENT = 2  # from this day, an amendment may be missing
    OLD_SIDE = 3  # a redline's old side fills in unknown text, which is inferred
    EVE = 4  # the same on the day before the redline, when it is stated
    AMEND = 5
    RESTATE = 6  # a full text or a spreadsheet
    AMEND_AGAIN = 7  # over a full text that did not know of the amendment
    WEAKEN = 8  # a caveat begins
    MARK = 9  # nothing changes in the text, but an override starts or ends


@dataclass(eq=False)
class ReplayEvent:
    day: date
    action: EventAction
    known: date
    act: Act | None = None
    copies: list[PortionEntry] = field(default_factory=list)  # cut down to what takes effect on this day
    caveats: tuple[Caveat, ...] = ()  # on an amendment's date, or those that begin or end
    scope: Scope = Scope(Reach.BOOK)  # noqa: RUF009 - it is frozen
    is_bounded: bool = False  # its caveats hold until they are settled, whatever restates the text meanwhile
    expiry: Expiry = Expiry(date.max)  # noqa: RUF009 - it is frozen
    stages: tuple[Stage, ...] = ()  # of a full text that does not take effect all at once
    beside: Act | None = None  # the state of another act, without which it does not happen
    is_out_of_order: bool = False  # it and another amendment of its sections take effect in the other order
    first_day: date | None = None  # of an amendment whose old side this is, or that is replayed again
    is_temporary: bool = False  # an amendment that has an end
    is_quiet: bool = False  # its findings come from replaying it again

    @property
    def issued(self) -> date:
        """The day on which its text became known, whatever letters and redatings have moved since."""
        first = self.act.states[0] if self.act else None
        return (first and (first.issued or min(first.days, default=None))) or self.known

    @property
    def redated(self) -> list[Redated]:
        """The redatings that give its day."""
        own = self.act.redated if self.act else ()
        if self.action is EventAction.EXPIRE:
            return [each for each in own if each.decision.until == self.expiry.last_day]
        day = self.first_day or self.day
        return [each for each in own if each.decision.effective == day and not each.decision.only_ends]

    @property
    def given_ends(self) -> tuple[Expiry, ...]:
        """The ends that redatings have given to its act."""
        own = self.act.lead.portion.expiries if self.act and self.act.redated else ()
        return tuple(expiry for expiry in own if expiry.is_given)

    @property
    def day_known_since(self) -> date:
        """When its day became known. A redating does not count for the days that it leaves alone."""
        if not (self.act and self.act.redated):
            return self.known
        moving = (each for each in self.redated if self.action is EventAction.EXPIRE or not each.keeps_start)
        return max([self.act.announced or self.issued, *(each.known for each in moving)])

    @property
    def order(self) -> tuple[date, EventAction, date, int, Order, str, tuple[str, ...]]:
        return (
            self.day,
            self.action,
            self.issued if self.act and self.act.earlier else self.known,
            (self.act and self.act.ordinal) or 0,
            label_order(self.act.lead.portion.article if self.act else ""),  # article 9 comes before 10
            self.act.id if self.act else "",
            tuple(caveat.cause for caveat in self.caveats),
        )

    def is_believed(self, day: date) -> bool:
        return self.known <= day and not any(
            act and act.withdrawn and act.withdrawn <= day for act in (self.act, self.beside)
        )


def weakening_events(
    act: Act | None, known: date, caveat: Caveat, scope: Scope, first: date, settled: date | None = None
) -> list[ReplayEvent]:
    """Return events that weaken the scope from `first` until `settled`, or until the text is restated."""
    if settled and settled <= first:
        return []
    begin = ReplayEvent(
        first, EventAction.WEAKEN, known, act, caveats=(caveat,), scope=scope, is_bounded=bool(settled)
    )
    return (
        [begin, ReplayEvent(settled, EventAction.SETTLE, known, act, caveats=(caveat,))]
        if settled
        else [begin]
    )
