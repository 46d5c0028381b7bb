"""Reads powers: "2.5 × 10⁻⁴", "10^6", "1.5E-3".

The 6 of "10⁶" may also be a footnote's mark. The print alone decides here, and where that leaves doubt,
the base is kept as a rival value. Stages that know a document's footnotes ask `may_be_exponent`.
"""

import re
from decimal import Decimal
from typing import NamedTuple

from rulebook.language.numbers.digits import read_number
from rulebook.language.units.measures import measure_after
from rulebook.model.patterns import lazy_regex

_PLAIN = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺−–", "0123456789-+--", "()")
_LARGEST_EXPONENT = {10: 24, 2: 64}
# A reader raises only the digits of an exponent, so its sign may stand on the line.
_POWER = lazy_regex(
    r"""
      (?: (?P<factor>\d[\d.,]{0,20}) [ ]? [×x·⋅∙*] [ ]? (?=10) )? (?P<base>10|2)
      (?: (?P<raised>[-−–⁻⁺]?[⁰¹²³⁴-⁹]{1,2}) (?![⁰¹²³⁴-⁹/⁄⁾]|,[⁰¹²³⁴-⁹])        # 2.5 × 10⁻⁴
        | \^ (?P<typed>[-−–]?\d\d?|\([-−–]?\d\d?\)) (?![.,]?\d) )               # 10^6
    | (?P<mantissa>\d(?:[.,]\d{1,15})?) [eE] (?P<exponent>[-−+]\d\d?) (?![.,-]?\w)  # 1.5E-3
    """,
    re.VERBOSE,
)


class Power(NamedTuple):
    value: Decimal
    end: int
    base: Decimal | None = None  # where the exponent may be a footnote's mark


def power_at(text: str, start: int, separator: str) -> Power | None:
    """Read the power that starts here, if one does."""
    found = _POWER.match(text, start)
    if not found:
        return None
    printed = (found["raised"] or found["typed"] or found["exponent"]).translate(_PLAIN)
    base, exponent = int(found["base"] or 10), int(printed)
    factor = read_number(found["factor"] or found["mantissa"] or "1", separator).value
    may_be_mark = bool(found["raised"]) and printed.isdecimal() and not found["factor"]
    if factor is None or abs(exponent) > _LARGEST_EXPONENT[base]:
        return None
    if may_be_mark and exponent < (2 if base == 10 else 8):  # nobody writes 10 or 8 as a power
        return None
    value = Decimal(format((factor * Decimal(base) ** exponent).normalize(), "f"))
    # A mark would stand after the unit.
    is_sure = not may_be_mark or (exponent > 2 and measure_after(text, found.end()).unit is not None)
    return Power(value, found.end(), None if is_sure else Decimal(base))
