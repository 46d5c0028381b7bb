"""What parsing makes of a file."""

from datetime import date
from enum import StrEnum

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.address import Address
from rulebook.model.documents.circular import BookChange, NoticeDate
from rulebook.model.documents.instruction import Instruction
from rulebook.model.documents.ledger import DateMention, Ledger
from rulebook.model.findings.finding import Finding, Source
from rulebook.model.findings.pending_caveat import PendingCaveat
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Passage
from rulebook.model.provisions.tree import TreeRewriter
from rulebook.model.reading.blocks import SourceMap
from rulebook.model.reading.patch import STALE_CORRECTION, Patch
from rulebook.model.status import Language


class Form(StrEnum):
    """The way in which a document gives the text of a book."""

    FULL_TEXT = "full-text"  # the whole book: what it leaves out is absent
    REDLINE = "redline"  # an excerpt, with or without marks
    INSTRUCTIONS = "instructions"
    TABLE = "table"  # a spreadsheet: a book of its own, or an appendix

    @property
    def is_whole(self) -> bool:
        """Tell whether it gives all of a book or a table. The other forms amend one."""
        return self in (Form.FULL_TEXT, Form.TABLE)


class Marks(StrEnum):
    """How much of a redline's marking reached this copy. In order of falling trust."""

    INTACT = "intact"
    UNDERLINING_LOST = "underlining-lost"
    LOST = "lost"


class Stage(Struct, frozen=True, omit_defaults=True):
    """When some of an amendment takes effect. A stage that names no items or provisions takes the rest."""

    effective: date | None  # None while it depends on an event, or the document is silent
    items: tuple[tuple[str, ...], ...] = ()  # numbers of the amending article: ("2", "a")
    provisions: tuple[Address, ...] = ()
    printed: str = ""  # the sentence that says so
    rows: tuple[str, ...] = ()  # codes: of the tables in `provisions`, it takes only the rows that hold one
    is_given: bool = False  # by a user. It goes before all stages that are listed before it


class Expiry(Struct, frozen=True, omit_defaults=True):
    """The last day of a book, of an amendment, or of some of its provisions."""

    last_day: date
    provisions: tuple[Address, ...] = ()  # none: the whole book, or all that the amendment brings
    repeals: bool = False  # the provisions themselves end, and not only the amendment's changes to them
    is_given: bool = False  # by a user
    spared: tuple[Address, ...] = ()  # a user has given these another end

    @property
    def ends_all(self) -> bool:
        return not (self.provisions or self.spared)


class Aside(Struct, frozen=True, omit_defaults=True):
    """A letter's sentence on a side matter, such as a webinar or a scheme for liquidity providers."""

    printed: str
    matter: str  # the words for it
    beside: str = ""  # those outside its phrase, which may speak of a change after all
    is_priced: bool = False  # the letter speaks of fees in connection with it

    def holds(self, source: Source) -> bool:
        """Tell whether the source points into this sentence."""
        start, end = source.span or (0, len(source.quote))
        sides = (source.quote[max(0, start - 12) : end], source.quote[start : end + 12])
        whole = source.quote.strip()
        return whole in self.printed or any(
            len(side) > end - start + 8 and side in self.printed for side in sides
        )


class Portion(Struct, frozen=True, omit_defaults=True):
    """What a document says of one book, in one language."""

    form: Form
    language: Language
    title: str = ""  # the book's
    other_titles: tuple[str, ...] = ()  # a short title, an abbreviation, or a new title
    new_title: str = ""  # where the amendment renames the book
    article: str = ""  # the amending article's or the attachment's number
    issued: date | None = None  # "in the version dated"
    last_amended: date | None = None  # the version that it amends, or that a full text reflects
    last_ordinal: int | None = None  # of the last amendment that a full text includes
    stages: tuple[Stage, ...] = ()
    rival_stages: tuple[Stage, ...] = ()  # what the document says elsewhere, where that differs
    expiries: tuple[Expiry, ...] = ()
    rival_ends: tuple[date, ...] = ()  # last days that its cover gives, which may be those of only a part
    asides: tuple[Aside, ...] = ()  # those of its cover that have nothing to do with its changes
    marks: Marks = Marks.INTACT
    marks_omissions: bool = False  # it writes "[...]" where it leaves something out
    is_only_marked: bool = False  # nothing but marks makes it a redline, so it may be a whole new edition
    # The two sides. Their ids are the document's own: one id on both sides is one provision.
    new: Provision | None = None
    old: Provision | None = None
    instructions: tuple[Instruction, ...] = ()
    summary: tuple[tuple[str, str, str], ...] = ()  # a cover letter's table: subject, old value, new value
    code: str = ""  # that its publisher gives the book, such as "FWB10"
    cited_days: tuple[date, ...] = ()  # beside the book's name: "des Hafengesetzes vom 3. März 2020"


class Frame(Struct, frozen=True, omit_defaults=True):
    """What stands around the rule text."""

    title: str = ""  # the document's own: "Sixth Amendment Ordinance to ..."
    issuer: str = ""  # the exchange, without its organ
    legal_basis: str = ""  # of an announcement with no title, as addresses, the same in both languages
    ordinal: int | None = None
    number: str = ""  # a circular's
    decided: date | None = None
    signed: date | None = None
    published: date | None = None  # a full text's own date, too
    is_issuer_guessed: bool = False  # from how the text speaks of it, since no organ or title names it
    series: str = ""  # of a circular: the "Eurex Clearing" before its number

    @property
    def known(self) -> date | None:
        return self.published or self.signed

    def facts_beside(self, other: "Frame") -> list[bool]:
        """Tell for each of ordinal, number and day of decision that both frames give whether they agree."""
        pairs = ((self.ordinal, other.ordinal), (self.number, other.number), (self.decided, other.decided))
        return [ours == theirs for ours, theirs in pairs if ours and theirs]


class CoverDate(Struct, frozen=True, omit_defaults=True):
    """What a cover letter says of when something starts, or ends, or both."""

    subject: str  # the words that say what
    stages: tuple[Stage, ...] = ()  # none where it gives only an end
    last_day: date | None = None
    about: str = ""  # as `Revision.name`, where it is said of an earlier announcement
    aside: Aside | None = None  # where it stands in one


class Cover(Struct, frozen=True, omit_defaults=True):
    """What a circular's cover letter says of its attachments. It is evidence, and never rule text."""

    dates: tuple[CoverDate, ...] = ()
    summary: tuple[tuple[str, str, str], ...] = ()  # as in `Portion`
    called_off: tuple[date, ...] = ()  # days that it names only to say that they no longer hold
    asides: tuple[Aside, ...] = ()


class RevisionKind(StrEnum):
    """What a letter does to an earlier announcement, in order of rising force."""

    RECALLS = "recalls"  # it gives a day for it, and does not say that the day is new
    POSTPONES = "postpones"  # or brings forward
    EXTENDS = "extends"  # or ends early
    CORRECTS = "corrects"
    WITHDRAWS = "withdraws"
    REPLACES = "replaces"


class Revision(Struct, frozen=True, omit_defaults=True):
    """What a document does to an earlier announcement."""

    kind: RevisionKind
    printed: str  # the sentences that say so
    number: str = ""  # the earlier one's
    issued: date | None = None  # its date, where it is named by that
    is_retroactive: bool = False
    has_no_day: bool = False  # "until further notice"
    ends_early: bool = False
    is_given: bool = False  # by `--supersedes`
    ordinal: int | None = None  # an amending ordinance's, where it is named by that
    series: str = ""  # the words before its number
    operative: tuple[str, ...] = ()  # of the sentences, those that tell what is revised
    cited_beside: tuple[str, ...] = ()  # other numbers in those sentences, of which they may be said instead
    is_in_heading: bool = False
    is_unexplained: bool = False  # one has the earlier changes as its subject, and does not confirm them
    asides: tuple[Aside, ...] = ()  # the letter's

    @property
    def name(self) -> str:
        return self.number or str(self.issued or (f"no. {self.ordinal}" if self.ordinal else ""))


class Letter(Struct, frozen=True, omit_defaults=True):
    """A later document that revises the one which holds it."""

    id: str
    number: str
    known: date | None
    language: Language
    source: Source
    revision: Revision
    dates: tuple[CoverDate, ...] = ()  # those that it gives to the earlier one
    called_off: tuple[date, ...] = ()
    mentions: tuple[DateMention, ...] = ()  # the audit's, where the letter has no attachments to claim them
    attachments: tuple[str, ...] = ()  # the ids of the documents that hold its own rule text
    titles: tuple[str, ...] = ()  # of all the books that the earlier announcement amends
    is_sure: bool = True  # its words name this announcement and no other
    noticed: tuple[Source, ...] = ()  # the words of revising that the audit has seen in it


class Circular(Struct, frozen=True, omit_defaults=True):
    """A circular with no rule text. It is a notice, or a cover if it announces changes to a book."""

    issuer: str = ""
    number: str = ""  # as printed: "080/14"
    title: str = ""
    issued: date | None = None
    dates: tuple[NoticeDate, ...] = ()  # in reading order
    products: tuple[str, ...] = ()  # product IDs and ISINs
    lines: tuple[str, ...] = ()  # its paragraphs, and its rows with tabs between the cells
    revisions: tuple[Revision, ...] = ()  # with the numbers as printed
    changes: tuple[BookChange, ...] = ()


class Document(Struct, frozen=True, omit_defaults=True):
    """One parsed file: its frame, its cover, and a portion for each book and language."""

    id: str  # from its bytes, whatever its line ends: twelve hexadecimal digits
    format: str
    language: Language
    frame: Frame
    source_map: SourceMap
    portions: tuple[Portion, ...] = ()  # none in a cover letter whose attachments are separate files
    findings: tuple[Finding, ...] = ()  # without their book, which is not known yet
    # "." or "," where the format or the user fixes it. "?" in a sheet that gives no evidence.
    # Empty where the language decides.
    decimal_separator: str = ""
    cover: Cover | None = None
    cover_letter: Circular | None = None  # what the cover of its attachments says of books
    separate_cover: Cover | None = None  # of an attachment in a file of its own; set by routing
    revisions: tuple[Revision, ...] = ()  # of earlier announcements
    letters: tuple[Letter, ...] = ()  # later documents that revise it, the oldest first; set by routing
    circular: Circular | None = None  # of one with no rule text: a notice, or a cover that came alone
    # What a letter comes to if its sections are taken for provisions, as they are where it lies in a book.
    as_rule_text: "Document | None" = None
    pending: tuple[PendingCaveat, ...] = ()  # the findings that question text
    # The origins, from and up to, of what an act says of no book that it amends, such as a new law.
    set_aside: tuple[tuple[int, int], ...] = ()
    # Origins, from and up to, that the legend gives another meaning than their marks show.
    comments: tuple[tuple[int, int], ...] = ()
    bracketed: tuple[tuple[int, int], ...] = ()  # deleted
    ledger: Ledger = Ledger()
    patches: tuple[Patch, ...] = ()
    path: str = ""  # set by the workspace

    @property
    def amends(self) -> bool:
        return any(not portion.form.is_whole for portion in self.portions)

    @property
    def stages(self) -> list[Stage]:
        """Return all that it says on taking effect: in its portions, in rival sentences, and in its cover."""
        own = [stage for portion in self.portions for stage in (*portion.stages, *portion.rival_stages)]
        return own + [stage for said in self.any_cover.dates for stage in said.stages]

    @property
    def stale_corrections(self) -> list[PendingCaveat]:
        return [each for each in self.pending if each.finding.code == STALE_CORRECTION]

    @property
    def any_cover(self) -> Cover:
        return self.cover or self.separate_cover or Cover()

    def is_led_by(self, letter: "Document") -> bool:
        """Tell whether the letter is this document's cover, or revises it."""
        is_attached = bool(self.frame.number) and self.frame.number == letter.frame.number
        return is_attached or any(each.id == letter.id for each in self.letters)

    def source(self, passage: Passage, start: int, end: int, provision: str = "") -> Source:
        """Return the place of a span of a passage from this document, quoting the whole passage."""
        origins = [origin for doc, origin in map(passage.trace, range(start, end)) if doc == self.id]
        first = origins[0] if origins else passage.trace(start)[1]
        number = self.source_map.number(first)
        boxes = [b for o in origins if self.source_map.number(o) == number and (b := self.source_map.box(o))]
        box = None
        if boxes:
            left, top, right, bottom = zip(*boxes, strict=True)
            box = (min(left), min(top), max(right), max(bottom))
        return Source(
            self.id, self.path, provision, self.source_map.unit, number, box, passage.text, (start, end)
        )


def as_full_text(portion: Portion) -> Portion:
    """Return a redline's new side as the whole book.

    In a full text, a number that is skipped does not exist.
    """

    def close(provision: Provision) -> Provision:
        if not (provision.open_before or any(wording.previous for wording in provision.wordings.values())):
            return provision
        wordings = {
            language: replace(wording, previous=None) for language, wording in provision.wordings.items()
        }
        return replace(provision, open_before=False, wordings=wordings)

    if portion.form is not Form.REDLINE or not portion.new:
        return portion
    return replace(portion, form=Form.FULL_TEXT, new=TreeRewriter(close)(portion.new), old=None)
