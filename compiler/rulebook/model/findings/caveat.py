"""Why a text or a figure is not simply `stated`. Every status and every reason comes from the tables here."""

from collections.abc import Iterable
from enum import StrEnum, auto
from typing import NamedTuple, Self

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.phrase import NOTHING, Phrase, join_phrases, say
from rulebook.model.status import Status, weakest


class Ground(StrEnum):
    """A reason to doubt a text or a figure. `EFFECTS` gives each its status and its words."""

    DECIDED = auto()
    CORRECTED = auto()
    CORRECTION_UNAPPLIED = auto()
    CORRECTION_OBSOLETE = auto()
    # The copy
    MARKS_LOST = auto()
    OLD_TEXT_GUESSED = auto()
    RENUMBERED_UNMARKED = auto()
    LABEL_DAMAGED = auto()
    COPIES_DIFFER = auto()
    NOT_READ = auto()
    READING_UNSURE = auto()
    MISREAD = auto()
    OTHER_LANGUAGE = auto()
    # Time
    BEFORE_THE_EVE = auto()
    DATE_INFERRED = auto()
    DATE_UNKNOWN = auto()
    DATE_CONFLICT = auto()
    DATE_AMBIGUOUS = auto()
    DATE_UNUSED = auto()
    DATE_MAY_BOUND = auto()
    EXPIRY_UNKNOWN = auto()
    NOT_REDATED = auto()
    AMENDED_MEANWHILE = auto()
    # Amendments
    MISSING_AMENDMENT = auto()
    DOCUMENT_LOST = auto()
    BASE_MISMATCH = auto()
    CROSSED_AMENDMENTS = auto()
    NOT_APPLIED = auto()
    MAY_BE_AMENDED = auto()
    OTHER_BOOK = auto()
    OTHER_TITLE = auto()
    COVER_MISMATCH = auto()
    ATTACHMENT_MISSING = auto()
    OVERRIDE_AMENDED = auto()
    OVERRIDE_CALLED_OFF = auto()
    # Translations
    TRANSLATION_STALE = auto()
    TRANSLATION_MAY_BE_STALE = auto()
    ONLY_IN_TRANSLATION = auto()
    MATCHED_BY_POSITION = auto()
    # Figures
    FIGURE_DAMAGED = auto()
    NUMBER_AMBIGUOUS = auto()
    FIGURE_RECOVERED = auto()
    FIGURE_CUT_SHORT = auto()
    UNIT_UNREAD = auto()
    NAME_UNCLEAR = auto()
    NAME_UNCLEAR_BUT_EQUAL = auto()
    LIST_NOT_FOUND = auto()
    # Tables
    SCALE_FROM_CAPTION = auto()
    REPEATED_FROM_ABOVE = auto()
    UNIT_NOT_SHOWN = auto()
    INVALID_ISIN = auto()
    DUPLICATE_KEY = auto()
    BAND_MISPRINTED = auto()
    BAND_SET_ASIDE = auto()


class GroundEffect(NamedTuple):
    status: Status  # the best that the ground allows
    code: str  # of the finding that reports it. Empty where none does, or where several can.
    words: str = "{}"  # the reason, with a place for the caveat's detail


_INFERRED, _UNRESOLVED = Status.INFERRED, Status.UNRESOLVED
EFFECTS = {
    Ground.DECIDED: GroundEffect(Status.CORRECTED, ""),
    Ground.CORRECTED: GroundEffect(Status.CORRECTED, "", "corrected {}"),
    Ground.CORRECTION_UNAPPLIED: GroundEffect(
        _UNRESOLVED, "stale-correction", "the correction {} no longer fits"
    ),
    Ground.CORRECTION_OBSOLETE: GroundEffect(
        _INFERRED, "stale-correction", "the correction {} no longer fits"
    ),
    Ground.MARKS_LOST: GroundEffect(
        _INFERRED, "markup-lost", "this copy has lost all its marks, so deleted text may still stand in it"
    ),
    Ground.OLD_TEXT_GUESSED: GroundEffect(
        _INFERRED,
        "markup-lost",
        "this copy has lost its underlining, so the old text is inferred from its deletions",
    ),
    Ground.RENUMBERED_UNMARKED: GroundEffect(
        _INFERRED,
        "markup-lost",
        "a copy with no marks renumbers it, and does not tell the old label from the new one",
    ),
    Ground.LABEL_DAMAGED: GroundEffect(
        _INFERRED, "damaged-label", "its label may hold the old and the new number"
    ),
    Ground.COPIES_DIFFER: GroundEffect(
        _UNRESOLVED, "copies-differ", "two copies of the document give different figures"
    ),
    Ground.NOT_READ: GroundEffect(_INFERRED, "", "a part of the document could not be read: {}"),
    Ground.READING_UNSURE: GroundEffect(_INFERRED, ""),
    Ground.MISREAD: GroundEffect(_UNRESOLVED, ""),
    Ground.OTHER_LANGUAGE: GroundEffect(
        _UNRESOLVED, "other-language", "the text may be in neither German nor English"
    ),
    Ground.BEFORE_THE_EVE: GroundEffect(
        _INFERRED,
        "",
        "the old side of a later redline, which is certain only on the eve of its effective date",
    ),
    Ground.DATE_INFERRED: GroundEffect(
        _INFERRED, "date-inferred", "the document does not say when it takes effect"
    ),
    Ground.DATE_UNKNOWN: GroundEffect(
        _INFERRED,
        "date-unknown",
        "an announced amendment, whose effective date is not known, may be in force",
    ),
    Ground.DATE_CONFLICT: GroundEffect(_INFERRED, "date-conflict", "the amendment takes effect on {}"),
    Ground.DATE_AMBIGUOUS: GroundEffect(_INFERRED, "ambiguous-date", "its date reads as {}"),
    Ground.DATE_UNUSED: GroundEffect(
        _INFERRED, "date-unused", "“{}” may start or end it, and was not applied"
    ),
    Ground.DATE_MAY_BOUND: GroundEffect(_INFERRED, "date-unused", "the dates in “{}” may be about it"),
    Ground.EXPIRY_UNKNOWN: GroundEffect(
        _INFERRED, "expiry-unknown", "it may have ended, and the day is not known"
    ),
    Ground.NOT_REDATED: GroundEffect(_INFERRED, "stale-decision", "a redating ({}) could not be applied"),
    Ground.AMENDED_MEANWHILE: GroundEffect(
        _UNRESOLVED, "amended-meanwhile", "a temporary amendment has ended, and another changed it meanwhile"
    ),
    Ground.MISSING_AMENDMENT: GroundEffect(_INFERRED, "missing-amendment", "{} is missing"),
    Ground.DOCUMENT_LOST: GroundEffect(
        _INFERRED, "document-gone", "the document {} is gone, and may have changed it"
    ),
    Ground.BASE_MISMATCH: GroundEffect(
        _INFERRED, "base-mismatch", "a document and the version that it amends disagree here"
    ),
    Ground.CROSSED_AMENDMENTS: GroundEffect(
        _INFERRED, "base-mismatch", "two amendments change the same words, and one does not know of the other"
    ),
    Ground.NOT_APPLIED: GroundEffect(_UNRESOLVED, "not-applied", "an instruction was not applied: {}"),
    Ground.MAY_BE_AMENDED: GroundEffect(
        _INFERRED, "not-applied", "a change that was not applied may be about it"
    ),
    Ground.OTHER_BOOK: GroundEffect(
        _INFERRED, "book-unclear", "an amendment to “{}” may be meant for this book"
    ),
    Ground.OTHER_TITLE: GroundEffect(_INFERRED, "other-title", "its text may be that of another book"),
    Ground.COVER_MISMATCH: GroundEffect(_INFERRED, "cover-mismatch", "the cover letter gives another figure"),
    Ground.ATTACHMENT_MISSING: GroundEffect(
        _INFERRED, "attachment-missing", "{} announces changes, and their text is not here"
    ),
    Ground.OVERRIDE_CALLED_OFF: GroundEffect(
        _INFERRED, "override-called-off", "the notice that the override cites no longer stands"
    ),
    Ground.OVERRIDE_AMENDED: GroundEffect(
        _INFERRED, "override-amended", "an amendment has changed the figure under the override"
    ),
    Ground.TRANSLATION_STALE: GroundEffect(
        _INFERRED, "translation-stale", "the {} wording is out of date: only the other language was amended"
    ),
    Ground.TRANSLATION_MAY_BE_STALE: GroundEffect(
        _INFERRED,
        "markup-lost",
        "a copy in the other language that has lost its marks shows this provision, so it may have changed",
    ),
    Ground.ONLY_IN_TRANSLATION: GroundEffect(
        _UNRESOLVED, "translation-mismatch", "only the translation has this figure"
    ),
    Ground.MATCHED_BY_POSITION: GroundEffect(
        _INFERRED, "translation-mismatch", "the row “{}” is taken for its translation, but has other figures"
    ),
    Ground.FIGURE_DAMAGED: GroundEffect(_UNRESOLVED, "damaged-figure"),
    Ground.NUMBER_AMBIGUOUS: GroundEffect(_UNRESOLVED, "ambiguous-number"),
    Ground.FIGURE_RECOVERED: GroundEffect(_INFERRED, "damaged-figure"),
    Ground.FIGURE_CUT_SHORT: GroundEffect(_UNRESOLVED, "partial-figure"),
    Ground.UNIT_UNREAD: GroundEffect(_INFERRED, "partial-figure"),
    Ground.NAME_UNCLEAR: GroundEffect(
        _UNRESOLVED, "unclear-name", "an amendment leaves it unclear which figure this name means"
    ),
    Ground.NAME_UNCLEAR_BUT_EQUAL: GroundEffect(
        _INFERRED,
        "unclear-name",
        "an amendment leaves it unclear which figure this name means, but all candidates are equal",
    ),
    Ground.LIST_NOT_FOUND: GroundEffect(
        _UNRESOLVED, "", "the words around the list have changed, so its pointer does not find it"
    ),
    Ground.SCALE_FROM_CAPTION: GroundEffect(_INFERRED, "", "its scale is taken from “{}”"),
    Ground.REPEATED_FROM_ABOVE: GroundEffect(
        _INFERRED, "", "its cell is empty, and is taken to repeat the one above"
    ),
    Ground.UNIT_NOT_SHOWN: GroundEffect(_INFERRED, "", "no document shows the cell that gives its unit"),
    Ground.INVALID_ISIN: GroundEffect(_UNRESOLVED, "invalid-isin", "{} is not a valid ISIN"),
    Ground.DUPLICATE_KEY: GroundEffect(
        _UNRESOLVED, "duplicate-key", "two rows give different figures for this key"
    ),
    Ground.BAND_MISPRINTED: GroundEffect(_UNRESOLVED, "band-gap"),
    Ground.BAND_SET_ASIDE: GroundEffect(_INFERRED, "band-overlap", "the overlapping band “{}” is set aside"),
}


class Caveat(Struct, frozen=True, array_like=True):
    """One doubt about a text or a figure, and where it comes from."""

    ground: Ground
    cause: str = ""  # the key of the finding, or the id of the document, that it comes from
    detail: str | Phrase = ""  # for the reason's words. No code reads it.

    @property
    def status(self) -> Status:
        return EFFECTS[self.ground].status

    @property
    def why(self) -> Phrase:
        return Phrase(EFFECTS[self.ground].words, (self.detail,))

    @property
    def reason(self) -> str:
        return str(self.why)


class Absence(StrEnum):
    """Why there is no text or figure. That is apart from how far one that is there can be trusted."""

    OMITTED = auto()  # only the label, and perhaps the heading, is known
    NOT_SHOWN = auto()
    ROWS_NOT_SHOWN = auto()
    ROWS_UNPAIRED = auto()
    TOO_MANY_KEYS = auto()
    IN_DOUBT = auto()
    LAPSED = auto()
    EMPTY_CELL = auto()
    WORDS_IN_CELL = auto()
    NOT_APPLICABLE = auto()
    NOT_YET = auto()
    SUSPENDED = auto()
    DOCUMENT_GONE = auto()
    REPEALED = auto()
    EXPIRED = auto()
    NOT_IN_FORCE = auto()
    NOT_IN_TEXT = auto()
    NOT_IN_TABLE = auto()
    NOT_IN_CELL = auto()
    STRUCK = auto()


_ABSENCES = {
    Absence.OMITTED: (Status.UNKNOWN, ""),
    Absence.NOT_SHOWN: (Status.UNKNOWN, "no document shows this part of the book on that date"),
    Absence.ROWS_NOT_SHOWN: (Status.UNKNOWN, "some of the table's rows are not shown"),
    Absence.ROWS_UNPAIRED: (Status.UNKNOWN, "some rows of the translation have no counterpart"),
    Absence.TOO_MANY_KEYS: (Status.UNKNOWN, "a row combines too many codes to be found by one of each"),
    Absence.IN_DOUBT: (Status.UNKNOWN, "the text lacks it, but is in doubt: {}"),
    Absence.LAPSED: (Status.UNKNOWN, "it applied until the end of the day before {}"),
    Absence.EMPTY_CELL: (Status.UNKNOWN, "the cell is empty"),
    Absence.WORDS_IN_CELL: (Status.UNKNOWN, "the cell holds no such figure: “{}”"),
    Absence.NOT_APPLICABLE: (Status.UNKNOWN, "the cell says that it does not apply: “{}”"),
    Absence.NOT_YET: (Status.UNKNOWN, "the figures at hand apply only from {}"),
    Absence.SUSPENDED: (Status.UNKNOWN, "a waiver or another figure takes its place until {}"),
    Absence.DOCUMENT_GONE: (Status.UNKNOWN, "no document in the corpus has this figure any more"),
    Absence.REPEALED: (Status.ABSENT, ""),
    Absence.EXPIRED: (Status.ABSENT, "it applied until the end of the day before {}"),
    Absence.NOT_IN_FORCE: (Status.ABSENT, "the provision is not in force"),
    Absence.NOT_IN_TEXT: (Status.ABSENT, "the text has no such figure on that date"),
    Absence.NOT_IN_TABLE: (Status.ABSENT, ""),
    Absence.NOT_IN_CELL: (Status.ABSENT, "the cell holds no such figure: “{}”"),
    Absence.STRUCK: (Status.ABSENT, "an amendment struck {}"),
}


class Lack(Struct, frozen=True, array_like=True):
    """The reason why a text or a figure is missing. It gives the status `unknown` or `absent`."""

    absence: Absence
    detail: str | Phrase = ""

    @property
    def status(self) -> Status:
        return _ABSENCES[self.absence][0]

    @property
    def why(self) -> Phrase:
        return Phrase(_ABSENCES[self.absence][1], (self.detail,))

    @property
    def reason(self) -> str:
        return str(self.why)


OMITTED = Lack(Absence.OMITTED)
REPEALED = Lack(Absence.REPEALED)
NOT_SHOWN = Lack(Absence.NOT_SHOWN)
NOT_IN_FORCE = Lack(Absence.NOT_IN_FORCE)
STRUCK_ROW = Lack(Absence.STRUCK, say("this row"))


class Attested(Struct, frozen=True, kw_only=True, omit_defaults=True):
    """The base of all that has a status. It is `stated` only while it is there and has no caveat."""

    caveats: tuple[Caveat, ...] = ()
    lack: Lack | None = None

    @property
    def status(self) -> Status:
        if self.lack:
            return self.lack.status
        return status_of(self.caveats) if self.caveats else Status.STATED

    @property
    def why(self) -> Phrase:
        """Return why it is not `stated`, the gravest cause first."""
        if self.lack:
            return self.lack.why
        if not self.caveats:
            return NOTHING
        caveats = sorted(self.caveats, key=lambda caveat: -caveat.status.distrust)
        return join_phrases("; ", dict.fromkeys(caveat.why for caveat in caveats))

    @property
    def reason(self) -> str:
        return str(self.why)

    def has_ground(self, *grounds: Ground) -> bool:
        return any(caveat.ground in grounds for caveat in self.caveats)

    def weakened(self, *caveats: Caveat) -> Self:
        """Return it with these caveats too, or the very same object where that adds nothing."""
        fresh = tuple(caveat for caveat in dict.fromkeys(caveats) if caveat not in self.caveats)
        return replace(self, caveats=self.caveats + fresh) if fresh and not self.lack else self

    def without(self, caveat: Caveat) -> Self:
        """Return it without this caveat. Settling a doubt removes its own caveat and no other."""
        kept = tuple(own for own in self.caveats if own != caveat)
        return replace(self, caveats=kept) if len(kept) < len(self.caveats) else self


def status_of(caveats: Iterable[Caveat]) -> Status:
    return weakest(caveat.status for caveat in caveats)
