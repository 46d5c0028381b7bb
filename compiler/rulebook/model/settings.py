"""What users and presets say about a book: `book.toml`, after its preset has been laid under it."""

from collections.abc import Sequence
from datetime import date
from hashlib import sha256
from textwrap import shorten
from typing import Literal, NamedTuple

from msgspec import Struct, json

from rulebook.model.phrase import Phrase, join_phrases, say
from rulebook.model.status import Language

GivenForm = Literal["", "full-text", "redline", "instructions", "notice"]
_LONGEST_QUOTE = 400


class Decision(Struct, frozen=True, kw_only=True, omit_defaults=True, forbid_unknown_fields=True):
    """What every decision in `book.toml` records: who made it, when and why."""

    by: str
    on: date
    reason: str = ""

    @property
    def credit(self) -> Phrase:
        """Return who decided, when and why, as a phrase."""
        return join_phrases(": ", filter(None, (say("decided by {} on {}", self.by, self.on), self.reason)))


class Resolution(Decision, frozen=True, kw_only=True):
    """A decision on one finding."""

    finding: str  # its id
    code: str
    provision: str = ""
    text: str = ""  # `--as`; empty where the finding is only accepted


class Withdrawal(Decision, frozen=True, kw_only=True):
    """A decision that a document is no longer believed from the day `on`."""

    document: str
    recorded: date | None = None  # the day of the decision, where that is not `on`


class Override(Decision, frozen=True, kw_only=True):
    """A decision that puts another value in the place of a parameter's for some days."""

    name: str
    value: str  # a plain decimal, with the scale applied
    first_day: date
    last_day: date | None = None
    key: dict[str, str] = {}
    notice: str = ""  # the id of the document that announces it

    def __hash__(self) -> int:
        """Hash it without the dictionary `key`, so that a value that holds it can be hashed."""
        return hash((self.name, self.value, self.first_day))


class Review(Decision, frozen=True, kw_only=True):
    """A decision that a rule in `rules.py` fits these wordings."""

    rule: str
    wordings: tuple[str, ...]  # fingerprints of the wordings that the rule was found to fit
    # And of the ends and new units of its figures. None in a review from before they were told apart.
    figures: tuple[str, ...] | None = None


class Correction(Decision, frozen=True, kw_only=True):
    """A patch to what the reader saw. Both texts are as `read` prints them."""

    document: str
    old: str
    new: str
    number: int = 0  # the line, page or paragraph, which is in doubt if `old` no longer fits
    nth: int = 1
    of: int = 1  # how often `old` must occur, so that `nth` cannot slip
    replaces: tuple[str, ...] = ()  # the ids of earlier corrections of the same words
    undoes: bool = False  # it only takes those back. Otherwise, equal texts confirm their words.

    @property
    def id(self) -> str:
        return sha256(json.encode((self.document, self.old, self.new, self.nth, self.replaces))).hexdigest()[
            :8
        ]

    @property
    def quotes(self) -> list[str]:
        """Return the old and the new words, each short and on one line."""
        lines = (" / ".join(text.replace("\t", " | ").splitlines()) for text in (self.old, self.new))
        return [shorten(line, _LONGEST_QUOTE) for line in lines]

    @property
    def summary(self) -> Phrase:
        return say("from “{}” to “{}”", *self.quotes)


def corrections_in_force(corrections: Sequence[Correction]) -> list[Correction]:
    """Return the corrections that are not replaced, and that do more than take another back."""
    replaced = {key for each in corrections for key in each.replaces}
    return [each for each in corrections if not each.undoes and each.id not in replaced]


class Redating(Decision, frozen=True, kw_only=True):
    """A decision that a document, or some of its provisions, holds on other days.

    That is known from the day `on`.
    """

    document: str
    effective: date
    until: date | None = None  # the last day, included
    provisions: tuple[str, ...] = ()  # as people cite them; a book's id before one keeps it to that book
    only_ends: bool = False  # a staged amendment keeps its stages, of which `effective` is the first
    recorded: date | None = None  # as in `Withdrawal`


class Approval(Decision, frozen=True, kw_only=True):
    """A record that someone has checked a document as it is read."""

    document: str
    reading: str  # a fingerprint of the figures, changes and dates that were checked


class DeclaredOptions(NamedTuple):
    """What a user says that a document is, and the corrections with which it is parsed."""

    form: GivenForm = ""
    language: Language | None = None
    corrections: tuple[Correction, ...] = ()


class Filing(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """The flags that a document was added with. They override what it says."""

    pinned: bool = False  # `--book`: it belongs here, whatever its title
    effective: date | None = None
    until: date | None = None  # the last day, included
    supersedes: str = ""  # a document's id: that one is not believed from this one's known date
    appendix: str = ""  # the appendix that a spreadsheet replaces
    decimal_separator: str = ""
    form: GivenForm = ""
    language: Language | None = None


class Pointer(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """A place in the text, to give what stands there a name. It never holds a value.

    Phrases are alternatives, usually one for each language. They match whole words, whatever the case
    and punctuation, and `...` in a phrase stands for any words.
    """

    provision: str  # as people cite it; it takes in the provisions below it. Empty for the whole book.
    on: date | None = None  # the day on which the address holds; without it, the latest version
    # A figure, or with `column` a table's column, unless one of these is asked for.
    kind: Literal["", "securities", "records", "words"] = ""
    unit: str | None = None  # as in `Value.unit`: "%", "pp", "EUR", "times", "" for a count
    context: tuple[str, ...] = ()  # a phrase of the figure's sentence, or of the column's heading
    column: int | None = None  # counted from 1, key columns included
    row: str = ""  # a key that the table or the list has, as printed
    nth: int | None = None  # which of several that fit, counted from 1
    of: int | None = None  # how many must fit, so that `nth` cannot slip in another version
    keys: tuple[str, ...] = ()  # names for a table's keys
    after: tuple[str, ...] = ()  # a list in prose starts after this phrase, or with its sentence
    before: tuple[str, ...] = ()  # and ends before this one, or with its sentence
    optional: bool = False  # no warning where it finds nothing; set for all of a preset's pointers


class Continuation(Decision, frozen=True, kw_only=True):
    """A decision that a name gives what stands at another place from `first_day` on.

    Earlier days keep their values.
    """

    name: str
    first_day: date
    to: Pointer


class BookSettings(Struct, frozen=True, omit_defaults=True):
    id: str  # "venue/book"
    titles: tuple[str, ...] = ()  # by which documents are known to belong here, in any language
    issuer: str = ""  # with `legal_basis`, for announcements that have no title
    legal_basis: str = ""
    display_titles: dict[Language, str] = {}  # for a book whose documents give none
    binding: Language = "de"
    followed: bool = True  # somebody looks for its amendments, so `check --max-age` applies
    names: dict[str, Pointer] = {}  # by dotted name
    filings: dict[str, Filing] = {}  # by document id
    resolutions: tuple[Resolution, ...] = ()
    withdrawals: tuple[Withdrawal, ...] = ()
    overrides: tuple[Override, ...] = ()
    continuations: tuple[Continuation, ...] = ()
    reviews: tuple[Review, ...] = ()
    confirmations: tuple[Decision, ...] = ()
    corrections: tuple[Correction, ...] = ()
    redatings: tuple[Redating, ...] = ()
    approvals: tuple[Approval, ...] = ()
    rules: str = ""  # the text of `rules.py`
    has_preset_rules: bool = False
    called_off: tuple[Override, ...] = ()  # those whose notice is gone, or no longer announces their days

    def resolution_of(self, *ids: str) -> Resolution | None:
        """Return the latest decision on a finding that has, or has had, these ids."""
        return next((made for made in reversed(self.resolutions) if made.finding in ids), None)

    def accepts(self, *ids: str) -> bool:
        """Tell whether the latest decision on such a finding accepts it as it is."""
        made = self.resolution_of(*ids)
        return made is not None and not made.text
