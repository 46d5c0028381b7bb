"""What can be said of a wording, in its own language and across languages."""

import re
from collections.abc import Callable

from msgspec.structs import replace

from rulebook.language.typesetting import canonical, own_text
from rulebook.model.provision import Provision, Wording
from rulebook.model.status import Status
from rulebook.model.text import Grid, Passage
from rulebook.model.tree import Rewriter

_NUMERAL = re.compile(r"\b[A-Z]{2}[A-Z\d]{9}\d\b|\d+(?:[.,]\d+)*")
_EMPTY_DECIMALS = re.compile(r"[.,]0{1,2}$")


def same_text(one: Wording, other: Wording) -> bool:
    ours, theirs = own_text(one), own_text(other)
    return ours == theirs or canonical(ours) == canonical(theirs)


def has_own_text(wording: Wording) -> bool:
    return any(isinstance(part, Passage | Grid) for part in wording.parts)


def is_known(wording: Wording | None) -> bool:
    return wording is not None and wording.status is not Status.UNKNOWN and not wording.stale


def numerals(wording: Wording) -> list[str]:
    """Its numbers and ISINs, without their separators: what a translation has in common with it."""
    found = _NUMERAL.findall(own_text(wording))
    return sorted(re.sub("[.,]", "", _EMPTY_DECIMALS.sub("", numeral)) for numeral in found)


def with_wordings(provision: Provision, change: Callable[[Wording], Wording]) -> Provision:
    """The very same provision where `change` leaves each wording alone."""
    wordings = {language: change(wording) for language, wording in provision.wordings.items()}
    is_same = all(wordings[language] is wording for language, wording in provision.wordings.items())
    return provision if is_same else replace(provision, wordings=wordings)


def with_all_wordings(root: Provision, change: Callable[[Wording], Wording]) -> Provision:
    return Rewriter(lambda provision: with_wordings(provision, change))(root)


def as_inferred(wording: Wording, reason: str) -> Wording:
    return (
        replace(wording, status=Status.INFERRED, reason=reason)
        if wording.status is Status.STATED
        else wording
    )
