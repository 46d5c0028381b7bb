"""What the compiler has to say about a corpus, and the place that it is about."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date
from enum import StrEnum
from hashlib import sha256
from typing import TypedDict, Unpack

from msgspec import Struct
from msgspec.structs import replace

from rulebook.model.phrase import NOTHING, Phrase, join_phrases, verbatim

HOW_TO_ACCEPT = 'rulebook resolve {id} --reason "..."'

Advice = Sequence[str | Phrase]  # its lines. A plain string is a command.


class Severity(StrEnum):
    ERROR = "error"  # some figure or text is unresolved
    WARNING = "warning"
    NOTE = "note"


class Source(Struct, frozen=True, omit_defaults=True):
    """A place in a document."""

    document: str  # its id
    path: str = ""  # from the workspace's root, with forward slashes
    provision: str = ""
    unit: str = "line"  # or "page" or "paragraph"
    number: int | None = None
    box: tuple[float, float, float, float] | None = None  # on a page: left, top, right, bottom
    quote: str = ""  # the sentence or the row
    span: tuple[int, int] | None = None  # what matters, within the quote
    # Where a user has corrected the words of a figure: as `read` prints them, and as they count.
    printed: str = ""
    corrected: str = ""
    approved_by: tuple[str, ...] = ()  # of a figure: who has approved its document as that is read today


def words_in_span(source: Source) -> str:
    """Return the words of the quote that the span points at."""
    return source.quote[slice(*source.span or (0, 0))]


class Finding(Struct, frozen=True, omit_defaults=True):
    """An error, a warning or a note. Stages make one with `report`."""

    code: str
    severity: Severity
    message: str
    book: str = ""
    provision: str = ""
    source: Source | None = None
    advice: str = ""  # what to do. A stage gives it only where model/findings/advice.py does not know better.
    candidates: tuple[str, ...] = ()  # what `resolve --as` would take
    # Tells it from others of its code and book. It holds no message, no offset, and nothing that changes
    # when documents are added, renamed or reordered, so the id is stable.
    key: str = ""
    former_key: str = ""  # the one that it had in format 1, under which decisions may be stored
    may_be_harmless: bool = False  # an error that rests on a cue, so that a user can accept it
    day: date | None = None  # on which it arises, where its source does not tell that
    # What `message` and the lines of `advice` are made from, for a reader of another language.
    phrase: Phrase = NOTHING
    advice_phrases: tuple[Phrase, ...] = ()

    def saying(self, phrase: Phrase) -> Finding:
        return replace(self, message=str(phrase), phrase=phrase)

    def advising(self, *lines: str | Phrase) -> Finding:
        """Return the finding with these lines as its advice. A plain string is a command."""
        phrases = tuple(verbatim(line) if isinstance(line, str) else line for line in lines)
        return replace(self, advice=str(join_phrases("\n", lines)), advice_phrases=phrases)

    @property
    def said(self) -> Phrase:
        return self.phrase or verbatim(self.message)

    @property
    def advised(self) -> tuple[Phrase, ...]:
        return self.advice_phrases or tuple(verbatim(line) for line in self.advice.splitlines())

    @property
    def is_acceptable(self) -> bool:
        return self.severity is not Severity.ERROR or self.may_be_harmless

    @property
    def id(self) -> str:
        return finding_id(self.code, self.book, self.key or self.provision)

    @property
    def ids(self) -> tuple[str, ...]:
        return (self.id, finding_id(self.code, self.book, self.former_key)) if self.former_key else (self.id,)


class _Details(TypedDict, total=False):
    source: Source | None
    candidates: tuple[str, ...]
    key: str
    former_key: str
    may_be_harmless: bool
    day: date


def report(
    code: str,
    severity: Severity,
    phrase: Phrase,
    book: str = "",
    provision: str = "",
    *,
    advice: Advice = (),
    **details: Unpack[_Details],
) -> Finding:
    """Make a finding. Every stage does so here, so that the finding's words can be translated."""
    return Finding(code, severity, "", book, provision, **details).saying(phrase).advising(*advice)


def finding_id(code: str, book: str, key: str) -> str:
    return sha256(f"{code}\n{book}\n{key}".encode()).hexdigest()[:8]
