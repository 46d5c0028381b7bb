"""The ways in which a book refuses to answer."""

from __future__ import annotations

from decimal import Decimal


class NoAnswer(Exception):
    """The book has no answer that can be relied on. `name` is the parameter or the rule."""

    def __init__(self, message: str, name: str = "", candidates: tuple[Decimal, ...] = ()) -> None:
        super().__init__(message)
        self.name = name
        self.candidates = candidates

    def __str__(self) -> str:
        return str(self.args[0])


class Unknown(NoAnswer):
    """No document covers it on that date."""


class NotApplicable(Unknown):
    """The table's cell says "n.a.", or has a dash."""


class Unresolved(NoAnswer):
    """The source is damaged or contradicts itself, or the value is inferred and `strict` is set."""


class NotInForce(NoAnswer):
    """It is known to be repealed, expired or not yet inserted."""


class NeedsReview(NoAnswer):
    """The rule was written for another wording of its provisions."""


class UnknownKey(Unknown, KeyError):
    """No row covers the key, but some rows are not shown."""


class UnresolvedKey(Unresolved, KeyError):
    """No row covers the key, but a damaged one may be meant to."""


class AbsentKey(NotInForce, KeyError):
    """No row of the whole table covers the key."""


REFUSALS: dict[str, type[NoAnswer]] = {
    "unresolved": Unresolved,
    "unknown": Unknown,
    "absent": NotInForce,
    "needs-review": NeedsReview,
}
KEY_REFUSALS: dict[str, type[NoAnswer]] = {
    "unresolved": UnresolvedKey,
    "unknown": UnknownKey,
    "absent": AbsentKey,
}
