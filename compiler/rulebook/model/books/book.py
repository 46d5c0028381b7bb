"""The rule graph of one book: its versions in time, as they are known now and as they were known before."""

from bisect import bisect_right
from collections.abc import Container, Iterator
from datetime import date

from msgspec import Struct

from rulebook.model.books.redated import Redated
from rulebook.model.documents.document import Document, Expiry, Form, Marks, Portion, Stage
from rulebook.model.findings.caveat import NOT_IN_FORCE, NOT_SHOWN, Attested
from rulebook.model.findings.finding import Source
from rulebook.model.phrase import Phrase
from rulebook.model.provisions.edit import ProvisionEdit
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Passage
from rulebook.model.provisions.tree import PlacedProvision, placed_at
from rulebook.model.settings import BookSettings
from rulebook.model.status import Language, Status


class Version(Attested, frozen=True):
    """The book from `start` until the next version starts. Its own caveats are on its date and its copy."""

    number: int  # its index in the book's `states`
    parent: int | None  # the version before it in time
    start: date
    root: Provision
    # The day on which `documents` took effect. None for a version that is rebuilt from a redline's
    # old side, or in which only statuses change.
    effective: date | None
    known: date | None
    documents: tuple[str, ...]
    listed: bool  # a version to users: one with an effective date, or the earliest old side
    changes: tuple[ProvisionEdit, ...] = ()  # against its parent
    turns_a_table: bool = False  # a date in the text or in a table starts or ends figures on this day
    redated: tuple[Redated, ...] = ()  # the decisions that `effective` rests on
    given_ends: tuple[Expiry, ...] = ()  # that redatings give to `documents`, in place of any in their text


class AmendmentCopy(Struct, frozen=True):
    """One document that gives an amendment: the original, a translation or a second file."""

    document: str
    portion: Portion
    used: bool  # False where a better copy in the same language is there


class EarlierSchedule(Struct, frozen=True):
    """The days on which an amendment was to take effect, before a letter or a redating revised it."""

    until: date  # the first day on which that was no longer believed
    effective: tuple[date, ...]
    stages: tuple[Stage, ...]  # each by its provisions


class Amendment(Struct, frozen=True):
    """One ordinance, announcement or full text, in all its copies and languages."""

    id: str  # holds only [a-z0-9-]; does not depend on which copies are there
    form: Form
    titles: dict[Language, str]
    ordinal: int | None
    decided: date | None
    signed: date | None
    known: date | None
    effective: tuple[date, ...]  # ascending; several where it is staged, none while the date is unknown
    marks: Marks  # of its best copy
    copies: tuple[AmendmentCopy, ...]
    withdrawn: date | None = None  # or superseded
    last_days: tuple[date, ...] = ()  # of all of it, or of some provisions
    earlier: tuple[EarlierSchedule, ...] = ()  # the oldest first
    redated: tuple[Redated, ...] = ()  # the oldest first

    def effective_as_known(self, known_on: date | None) -> tuple[date, ...]:
        believed = (belief for belief in self.earlier if known_on and known_on < belief.until)
        return next((belief.effective for belief in believed), self.effective)

    def has_copy_among(self, document_ids: Container[str]) -> bool:
        return any(copy.document in document_ids for copy in self.copies)


class Lifespan(Struct, frozen=True):
    """The days on which a provision was inserted and repealed, as far as they are known."""

    inserted: date | None = None  # known not to exist before
    repealed: date | None = None  # the first day without it


class EditionGap(Struct, frozen=True):
    """The days before a full text on which a missing amendment may have brought in what that text adds."""

    start: date
    end: date  # the text's own day
    why: Phrase


class ConsolidatedBook(Struct, frozen=True):
    """A book with all its versions, as consolidation returns it.

    Versions form a tree. Its trunk is what is believed now; a branch is what was believed before a
    retroactive, overtaking or withdrawn announcement. A parent always has a lower number than its child.
    """

    settings: BookSettings
    titles: dict[Language, str]  # the latest
    languages: tuple[Language, ...]  # the binding one first
    states: tuple[Version, ...]  # the trunk in order of time, then the branches
    trunk_length: int
    knowledge: tuple[tuple[date, int | None], ...]  # from each day on, the last version then announced
    amendments: tuple[Amendment, ...]  # by effective date
    documents: dict[str, Document]
    lifespans: dict[str, Lifespan]  # by provision id, where either end is known
    edition_gaps: tuple[EditionGap, ...] = ()
    approvers: dict[str, tuple[str, ...]] = {}  # by document, where approvals hold; set by the workspace

    @property
    def id(self) -> str:
        return self.settings.id

    @property
    def binding(self) -> Language:
        return self.settings.binding

    @property
    def versions(self) -> tuple[Version, ...]:
        return self.states[: self.trunk_length]

    def parent_of(self, version: Version) -> Version | None:
        return None if version.parent is None else self.states[version.parent]

    def passed_between(self, old: Version | None, new: Version | None) -> Iterator[Version]:
        """Yield `new` and its ancestors, as far as they start after `old`. The latest comes first."""
        while new and (old is None or new.start > old.start):
            yield new
            new = self.parent_of(new)

    def timeline(self, known_on: date | None = None) -> tuple[Version, ...]:
        """Return the versions in order of time, as far as they had been announced by `known_on`."""
        if known_on is None:
            return self.versions
        index = bisect_right(self.knowledge, known_on, key=lambda entry: entry[0])
        number = self.knowledge[index - 1][1] if index else None
        chain = []
        while number is not None:
            chain.append(self.states[number])
            number = self.states[number].parent
        return tuple(reversed(chain))

    def on(self, day: date, known_on: date | None = None) -> Version | None:
        """Return the version in force on `day`, as it was known on `known_on`."""
        timeline = self.timeline(known_on)
        index = bisect_right(timeline, day, key=lambda version: version.start)
        return timeline[index - 1] if index else None

    def edits_of(self, version: Version) -> Iterator[tuple[PlacedProvision | None, PlacedProvision | None]]:
        """Yield each provision that the version changes, or that holds a change, before and after."""
        parent = self.parent_of(version)
        for edit in version.changes:
            old = placed_at(parent.root, edit.old) if parent and edit.old is not None else None
            yield old, None if edit.new is None else placed_at(version.root, edit.new)

    def status_if_missing(self, provision_id: str, day: date) -> Status:
        """Return `absent` or `unknown`, for a provision that is not in the version of that day."""
        span = self.lifespans.get(provision_id, Lifespan())
        if any(gap.start <= day < gap.end == span.inserted for gap in self.edition_gaps):
            return NOT_SHOWN.status
        is_absent = (span.inserted and day < span.inserted) or (span.repealed and day >= span.repealed)
        return (NOT_IN_FORCE if is_absent else NOT_SHOWN).status

    def status_of_address(self, vacancy: Status, holder_id: str, day: date) -> Status:
        """Return the status of an address that holds nothing on that day.

        `holder_id` is the provision that has the address on the nearest other day, and is missing on this
        one. `vacancy` is what the text around the address tells.
        """
        return vacancy if vacancy is Status.ABSENT else self.status_if_missing(holder_id, day)

    def source(self, passage: Passage, start: int, end: int, provision: str = "") -> Source:
        """Return the place of a span of a passage, in the document that gave its first character."""
        return self.documents[passage.trace(start)[0]].source(passage, start, end, provision)
