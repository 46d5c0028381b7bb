"""The ways in which provisions are counted, and the one order of their labels."""

import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from string import ascii_lowercase
from typing import NamedTuple

from rulebook.model.patterns import lazy_regex

_ROMAN_DIGITS = (
    *((1000, "M"), (900, "CM"), (500, "D"), (400, "CD"), (100, "C"), (90, "XC"), (50, "L"), (40, "XL")),
    *((10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")),
)
_LONGEST_RANGE = 10_000  # no label has more than four digits


def to_roman(number: int) -> str:
    """Return the Roman numeral in capitals. A number that has none stays in digits."""
    if not 0 < number < 4000:
        return str(number)
    written = ""
    for value, letters in _ROMAN_DIGITS:
        count, number = divmod(number, value)
        written += letters * count
    return written


_ROMAN_VALUES = {to_roman(number): number for number in range(1, 100)}


def roman_value(text: str) -> int | None:
    """Return the value of a Roman numeral below 100, in either case."""
    return _ROMAN_VALUES.get(text.upper())


def romans_to_digits(label: str) -> str:
    """Return the label with digits for its Roman numerals: `3.1` for `III.1`. A lone L is a letter."""
    pieces = label.split(".")
    return ".".join(piece if piece == "L" else str(_ROMAN_VALUES.get(piece, piece)) for piece in pieces)


def to_letters(number: int) -> str:
    """Return the number in letters, as laws and Word count: z, aa, bb."""
    return ascii_lowercase[(number - 1) % 26] * ((number + 25) // 26) if 0 < number < 800 else str(number)


def _letter_value(letters: str) -> int:
    return ord(letters[0].lower()) - ord("a") + 1 + 26 * (len(letters) - 1)


def _repeated_letter(counts: str) -> str:
    return "(?:" + "|".join(f"{letter}{{{counts}}}" for letter in ascii_lowercase) + ")"


# Patterns for a label without its brackets or stop. They have no groups, so that others can embed them.
NUMBER = r"\d{1,4}[a-z]{0,2}"  # 17b
DECIMAL = r"\d{1,3}(?:\.\d{1,3}){1,7}[a-z]?"  # 2.1.3
RULE_NUMBER = r"\d{1,5}(?:\.\d{1,3}){0,5}(?:[a-z]|\.[A-Z]|[A-Z]?(?:-[A-Z])?)"  # 6.1A-O, 588.H
LETTERS = _repeated_letter("1,4")  # a, bb
ROMAN = r"(?-i:(?=[IVX])(?:XL|X{0,3})(?:IX|IV|V?I{0,3}))"
SMALL_ROMAN = r"(?-i:(?=[ivx])x{0,3}(?:ix|iv|v?i{0,3}))"


class Counting(NamedTuple):
    """One way of counting a list's items."""

    pattern: str
    value: Callable[[str], int]  # from 1


# By the first label of a list. "aa" is the first of its own list, or comes after "z".
COUNTINGS = {
    "1": Counting(NUMBER, int),
    "aa": Counting(_repeated_letter("2"), lambda letters: _letter_value(letters[0])),
    "aaa": Counting(_repeated_letter("3,4"), lambda letters: _letter_value(letters[0])),
    "a": Counting(LETTERS, _letter_value),
    "i": Counting(SMALL_ROMAN, lambda numeral: roman_value(numeral) or 0),
    "A": Counting("[A-Z]", _letter_value),
    "I": Counting(ROMAN, lambda numeral: roman_value(numeral) or 0),
}
_PIECE = lazy_regex(r"(?P<digits>\d{1,9})|(?P<letters>[^\W\d_]+)")
_COUNTED = lazy_regex(r"(?P<stem>(?:\d+\.)*)(?P<count>\d+|[A-Za-z]+)(?P<suffix>[a-z]*|\d)")  # 2.1.3a, b1

Order = tuple[tuple[int, int], ...]


@lru_cache(maxsize=8192)
def countings_of(label: str) -> tuple[str, ...]:
    """Return the ways of counting that have this label, the likeliest first: "ii" is a numeral, and "i" a
    letter.
    """
    found = [first for first, counting in COUNTINGS.items() if re.fullmatch(counting.pattern, label)]
    return tuple(sorted(found, key=lambda first: (first in "iI") == (label in ("i", "x"))))


def position_in_list(label: str, counting: str) -> tuple[int, str]:
    """Return the label's place in its list, from 1, and the suffix of one that was put in later: (2, "a")."""
    parts = _COUNTED.fullmatch(label)
    if not parts:
        return 0, ""
    value = int if parts["count"].isdecimal() else COUNTINGS[counting if counting != "1" else "a"].value
    return value(parts["count"]), parts["suffix"]


@lru_cache(maxsize=1024)
def is_next(previous: str | None, label: str, counting: str) -> bool:
    """Tell whether no label can be missing between the two.

    With no `previous`, tell whether `label` opens a list.
    """
    number, suffix = position_in_list(previous, counting) if previous else (0, "")
    next_suffix = suffix[:-1] + chr(ord(suffix[-1]) + 1) if suffix else "a"
    return position_in_list(label, counting) in (
        (number + 1, ""),
        *([(number, next_suffix)] if previous else []),
    )


def sort_key_among(siblings: Iterable[str]) -> Callable[[str], Order]:
    """Return the sort key for a list that has these labels. Letters are numerals where all of them can be."""
    labels = [label for label in siblings if label.isalpha()]
    is_roman = any(len(label) > 1 for label in labels) and all(map(roman_value, labels))
    return lambda label: label_order(str(roman_value(label) or label) if is_roman else label)


@lru_cache(maxsize=8192)
def label_order(label: str) -> Order:
    """Return a key that sorts labels of one kind as a rulebook does: 2, 2a, 2.1, 10, and y, z, aa."""
    return tuple(
        (int(piece["digits"]), 0) if piece["digits"] else (-1, int(_in_base_36(piece["letters"]), 36))
        for piece in _PIECE.finditer(label)
    )


def _in_base_36(letters: str) -> str:
    return re.sub("[^a-z]", "z", letters[:12].lower())


def labels_between(first: str, last: str, present: Iterable[str] = ()) -> list[str]:
    """Return what a range such as "2 bis 4" covers: its ends, what counting gives, and those of `present`
    inside.
    """
    if not last:
        return [first]
    order = sort_key_among((first, last))
    inside = (label for label in present if order(first) < order(label) < order(last))
    return sorted(
        {first, last, *_count_between(first, last), *inside}, key=lambda label: (order(label), label)
    )


def _count_between(first: str, last: str) -> list[str]:
    low, high = _COUNTED.fullmatch(first), _COUNTED.fullmatch(last)
    if not low or not high or low["stem"] != high["stem"]:
        return []
    if not (low["count"].isdecimal() and high["count"].isdecimal()):
        is_roman = sort_key_among((first, last))(first) != label_order(first)
        counting = "i" if is_roman else "a"
        numbers = range(position_in_list(first, counting)[0], position_in_list(last, counting)[0])
        written = map(to_roman if is_roman else to_letters, numbers if (first + last).isalpha() else ())
        return [label.lower() if first.islower() else label.upper() for label in written]
    start, end = int(low["count"]), int(high["count"])
    labels = [f"{low['stem']}{number}" for number in range(start + 1, min(end, _LONGEST_RANGE) + 1)]
    if high["suffix"].isalpha():
        begin = _letter_value(low["suffix"]) if low["suffix"] and start == end else 1
        suffixes = map(to_letters, range(begin, _letter_value(high["suffix"])))
        labels += [last.removesuffix(high["suffix"]) + suffix for suffix in suffixes]
    return labels
