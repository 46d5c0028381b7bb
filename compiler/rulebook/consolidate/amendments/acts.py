"""Defines the act: an amendment or a full text with all its copies, its days and its earlier states."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta

from rulebook.consolidate.amendments.entries import PortionEntry
from rulebook.model.books.book import Amendment, AmendmentCopy, EarlierSchedule
from rulebook.model.books.redated import Redated
from rulebook.model.documents.document import Portion, Stage
from rulebook.model.documents.ledger import DateMention
from rulebook.model.settings import Filing

ONE_DAY = timedelta(days=1)


@dataclass(eq=False)
class Act:
    """An amendment or a full text. Letters and redatings change it in place, and scheduling sets its days."""

    copies: list[PortionEntry]
    withdrawn: date | None  # the day from which it is no longer believed
    filing: Filing = field(default_factory=Filing)
    binding: str = ""  # the book's binding language
    # The best copy of each language, the leading one first.
    used: list[PortionEntry] = field(default_factory=list)
    id: str = ""
    days: list[date] = field(default_factory=list)
    is_decided: bool = False  # a resolution gives its day
    last_days: list[date] = field(default_factory=list)
    stages: tuple[Stage, ...] = ()  # as scheduled, each by its provisions
    revised: date | None = None  # the day of the last letter or redating that changed its dates or its text
    last_letter: date | None = None  # the day of the last such letter
    earlier: list["Act"] = field(default_factory=list)  # as it stood before each of them
    letter_dates: tuple[DateMention, ...] = ()  # what the audit has found in those letters
    redated: tuple[Redated, ...] = ()

    @property
    def is_dated_by_user(self) -> bool:
        return bool(self.is_decided or self.filing.effective or self.filing.until)

    @property
    def states(self) -> list["Act"]:
        return [*self.earlier, self]

    @property
    def beliefs(self) -> tuple[EarlierSchedule, ...]:
        return tuple(EarlierSchedule(s.withdrawn or date.max, tuple(s.days), s.stages) for s in self.earlier)

    @property
    def before_redating(self) -> "Act":
        return next(state for state in reversed(self.states) if not state.redated)

    @property
    def lead(self) -> PortionEntry:
        return self.used[0]

    @property
    def dated(self) -> PortionEntry:
        """The copy whose dates count."""
        printed = (c for c in self.copies if not all(stage.is_given for stage in c.portion.stages))
        return min(printed, key=lambda copy: copy.portion.language != self.binding, default=None) or min(
            self.copies, key=lambda copy: copy.portion.language != self.binding
        )

    @property
    def is_whole(self) -> bool:
        return self.copies[0].portion.form.is_whole

    @property
    def ordinal(self) -> int | None:
        return next(
            (copy.document.frame.ordinal for copy in self.copies if copy.document.frame.ordinal), None
        )

    @property
    def decided(self) -> date | None:
        return min(filter(None, (copy.document.frame.decided for copy in self.copies)), default=None)

    @property
    def signed(self) -> date | None:
        return min(filter(None, (copy.document.frame.signed for copy in self.copies)), default=None)

    @property
    def announced_days(self) -> list[date]:
        """The days on which it was first to take effect."""
        return next((state.days for state in self.states if state.days), [])

    @property
    def cited_days(self) -> set[date]:
        """All days by which a later text may cite it."""
        days = (day for state in self.states for day in state.days)
        return set(filter(None, (self.decided, self.signed, self.issued, *days)))

    @property
    def is_published(self) -> bool:
        return any(copy.document.frame.published for copy in self.copies)

    @property
    def known(self) -> date | None:
        return self.revised or self.issued

    @property
    def announced(self) -> date | None:
        """The day on which the exchange last spoke of it."""
        return self.last_letter or self.issued

    @property
    def issued(self) -> date | None:
        published = filter(None, (copy.document.frame.published for copy in self.copies))
        return min(published, default=None) or self.signed

    def to_amendment(self) -> Amendment:
        titles = {c.portion.language: c.document.frame.title or c.portion.title for c in self.used}
        used = {(entry.document.id, entry.portion.language) for entry in self.used}
        copies = tuple(
            AmendmentCopy(c.document.id, c.portion, (c.document.id, c.portion.language) in used)
            for c in self.copies
        )
        lead = self.lead.portion
        days = tuple(sorted(set(self.days)))
        known = self.announced or min(self.states[0].days or days, default=None)
        titled = {language: title for language, title in titles.items() if title}
        return Amendment(
            self.id,
            lead.form,
            titled,
            self.ordinal,
            self.decided,
            self.signed,
            known,
            days,
            lead.marks,
            copies,
            self.withdrawn,
            tuple(self.last_days),
            self.beliefs,
            self.redated,
        )


def assign_act_ids(acts: Sequence[Act]) -> None:
    """Give each act an id from the document's own date, which no flag, decision or further copy changes."""
    taken: set[str] = set()
    for act in sorted(
        acts,
        key=lambda act: (not act.withdrawn, act.ordinal or 0, act.lead.portion.article, act.lead.document.id),
    ):
        first = act.states[0]
        day = first.lead.first_day or first.issued or first.filing.effective
        base = f"{day or 'undated'}" + (
            "-text" if act.is_whole else f"-no-{act.ordinal}" if act.ordinal else ""
        )
        act.id = next(
            name for n in range(1, len(acts) + 2) if (name := base + f"-{n}" * (n > 1)) not in taken
        )
        taken.add(act.id)
        for state in act.earlier:
            state.id = act.id


def keep_earlier_state(act: Act, known: date, by_user: bool = False) -> None:
    """Store the act as it stands, to be believed until `known`. Call this before changing the act.

    Before a user's change it is kept even if that leaves it no day, since ids come from the first state.
    """
    if by_user or act.known is None or act.known < known:
        until = min(known, act.withdrawn or date.max)
        act.earlier = [*act.earlier, replace(act, withdrawn=until)]
        act.revised = known
        act.last_letter = act.last_letter if by_user else known


def change_portions(act: Act, change: Callable[[Portion], Portion]) -> None:
    act.copies = [PortionEntry(document, change(portion)) for document, portion in act.copies]
    act.used = [PortionEntry(document, change(portion)) for document, portion in act.used]
