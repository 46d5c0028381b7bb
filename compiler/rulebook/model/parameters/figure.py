"""A figure as a text prints it: its number, sign, scale, unit and comparator."""

from datetime import date
from decimal import Decimal
from enum import Enum
from typing import NamedTuple


class NumberFlaw(Enum):
    """Why a printed number has no sure value."""

    NONE = "none"
    FOREIGN = "foreign"  # a number only with the other language's separators
    AMBIGUOUS = "ambiguous"  # a number with either, and nothing says which
    MALFORMED = "malformed"  # a number with neither


class Number(NamedTuple):
    """The value of printed digits or words, without sign and scale."""

    value: Decimal | None
    flaw: NumberFlaw = NumberFlaw.NONE
    readings: tuple[Decimal, ...] = ()  # of an ambiguous one


class FigureJoint(Enum):
    """What stands between a figure and the one before it."""

    WORDS = "words"
    NOTHING = "nothing"
    DASH = "dash"
    RANGE = "range"
    CONJUNCTION = "conjunction"
    COMMA = "comma"


class LaterCurrency(NamedTuple):
    """What a shared sign such as "$" comes to mean through a later document of the book."""

    unit: str
    first_day: date


class PrintedFigure(NamedTuple):
    """A figure at its place in a text."""

    start: int  # with its unit
    end: int
    digits: tuple[int, int]  # the number alone, without its sign
    number: Number  # without sign and scale
    unit: str | None = None  # None where none is printed
    scale: int = 1
    sign: int = 1
    comparator: str | None = None
    is_compared: bool = False  # the comparator is its own, in words or as a sign
    in_words: bool = False
    link: FigureJoint = FigureJoint.WORDS
    # Another value that its print allows: that of its words, or 10 if the 6 of "10⁶" marks a footnote
    rival: Decimal | None = None
    later: LaterCurrency | None = None
    is_named_last: bool = False  # as in `InventoryItem`
    unread_word: str = ""  # for which its comparison is not understood, and it has no comparator: "unless"

    def apply(self, number: Decimal) -> Decimal:
        """Return `number` with this figure's sign and scale."""
        return apply_scale(number if self.sign > 0 else -number, self.scale)

    @property
    def value(self) -> Decimal | None:
        return None if self.number.value is None else self.apply(self.number.value)

    @property
    def is_idiom(self) -> bool:
        """Tell whether a translation may well do without it: "one month" as "a month", "two" as "beide"."""
        return self.in_words and (not self.unit or self.number.value in (1, Decimal("0.5")))


def apply_scale(number: Decimal, scale: int) -> Decimal:
    """Multiply by the scale, and leave no zeros after the point: 2.5 million is 2500000."""
    if scale == 1:
        return number
    product = number * scale
    return Decimal(int(product)) if product == product.to_integral_value() else product.normalize()
