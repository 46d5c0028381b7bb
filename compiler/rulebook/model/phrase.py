"""What the compiler says to a reader, in a form that can still be put into another language."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import LiteralString

from msgspec import Struct
from msgspec.structs import replace


class Phrase(Struct, frozen=True, array_like=True, omit_defaults=True):
    """A message with its template apart from its values.

    It prints as English. `language/translating.py` looks its template up for another language.
    """

    template: str
    values: tuple[str | Phrase, ...] = ()  # a string is a quotation, a name or a date, and is not translated
    is_capitalised: bool = False

    def __str__(self) -> str:
        return self.filled(str) if self.template else ""

    def __bool__(self) -> bool:
        return bool(self.template and str(self))

    def filled(self, translate: Callable[[str], str]) -> str:
        values = (each if isinstance(each, str) else each.filled(translate) for each in self.values)
        text = translate(self.template).format(*values)
        return text[:1].upper() + text[1:] if self.is_capitalised else text

    def capitalised(self) -> Phrase:
        return replace(self, is_capitalised=True)


NOTHING = Phrase("")


def say(template: LiteralString, *values: object) -> Phrase:
    """Make a phrase: `say("“{}” is no date.", printed)`.

    A translation can reorder the places, as `{1}` and `{0}`.
    """
    return Phrase(template, tuple(each if isinstance(each, Phrase) else str(each) for each in values))


AND, OR = say(" and "), say(" or ")


def join_phrases(separator: str | Phrase, phrases: Iterable[str | Phrase]) -> Phrase:
    """Join phrases into one.

    The separator is punctuation, which needs no translation, or a phrase such as `OR`.
    """
    values = tuple(phrases)
    if isinstance(separator, Phrase):
        separator, values = "", tuple(each for value in values for each in (separator, value))[1:]
    return Phrase(separator.join(["{}"] * len(values)), values)


def verbatim(text: str) -> Phrase:
    """Make a phrase that is the same in each language, such as a command or a user's own words."""
    return Phrase("{}", (text,))
