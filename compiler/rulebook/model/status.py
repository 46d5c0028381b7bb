"""The statuses, which say how far a text or a figure can be trusted, and the two languages."""

from collections.abc import Iterable
from enum import StrEnum
from typing import Literal

from rulebook.model.phrase import Phrase, say

Language = Literal["de", "en"]
LANGUAGES: tuple[Language, ...] = ("de", "en")
LANGUAGE_NAMES: dict[Language, Phrase] = {"de": say("German"), "en": say("English")}


def other_language(language: Language) -> Language:
    return "en" if language == "de" else "de"


class Status(StrEnum):
    """How far a text or a figure can be trusted, in order of falling trust."""

    STATED = "stated"
    CORRECTED = "corrected"
    INFERRED = "inferred"
    UNRESOLVED = "unresolved"
    UNKNOWN = "unknown"
    ABSENT = "absent"

    @property
    def has_value(self) -> bool:
        return self in (Status.STATED, Status.CORRECTED, Status.INFERRED)

    @property
    def is_missing(self) -> bool:
        """Tell whether there is not even a doubtful text or figure."""
        return self in (Status.UNKNOWN, Status.ABSENT)

    @property
    def distrust(self) -> int:
        return _DISTRUST[self]


_DISTRUST = {status: rank for rank, status in enumerate(Status)}


def weakest(statuses: Iterable[Status]) -> Status:
    return max(statuses, key=_DISTRUST.__getitem__, default=Status.STATED)
