"""Everything that happens to a book, each on its day."""

from dataclasses import dataclass, field
from datetime import date
from enum import IntEnum

from rulebook.consolidate.amendments import Act
from rulebook.consolidate.kinship import Entry
from rulebook.model.address import Address
from rulebook.model.status import Status


class Action(IntEnum):
    """In the order in which they happen on one day."""

    SETTLE = 0  # the end of a `DOUBT`
    EXPIRE = 1
    LOSE_TRACK = 2  # an amendment is missing
    OLD_SIDE = 3
    EVE = 4
    AMEND = 5
    RESTATE = 6  # a full text or a spreadsheet
    AMEND_AGAIN = 7  # over a full text that did not know of the amendment
    DOUBT = 8  # it is not certain whether an amendment is in force
    MARK = 9  # nothing changes in the text, but an override starts or ends


@dataclass(eq=False)
class Event:
    day: date
    action: Action
    known: date
    act: Act | None = None
    copies: list[Entry] = field(default_factory=list)  # cut down to what takes effect on this day
    status: Status = Status.STATED  # of its date
    reason: str = ""
    provisions: tuple[Address, ...] = ()
    is_out_of_order: bool = False  # it and another amendment of its sections take effect in the other order
    first_day: date | None = None  # of an amendment that is replayed again
    is_quiet: bool = False  # its findings come from replaying it again

    @property
    def order(self) -> tuple[date, Action, date, int, str]:
        return (
            self.day,
            self.action,
            self.known,
            (self.act and self.act.ordinal) or 0,
            self.act.id if self.act else "",
        )

    def is_believed(self, day: date) -> bool:
        return self.known <= day and not (self.act and self.act.withdrawn and self.act.withdrawn <= day)
