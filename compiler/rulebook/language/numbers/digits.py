"""Reads a number in digits by its document's decimal separator, and says where that is not possible."""

import re
from decimal import Decimal

from rulebook.model.parameters.figure import Number, NumberFlaw
from rulebook.model.parameters.parameter import plain_number
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

SEPARATORS: dict[Language, str] = {"de": ",", "en": "."}
NO_EVIDENCE = "?"
_LONGEST = 28  # what a Decimal multiplies without rounding


def _compile_form(point: str, comma: str) -> re.Pattern[str]:
    return lazy_regex(
        rf"""
        (?P<whole> \d+ | [1-9]\d{{0,2}} (?P<group>[{comma}'’\s]) \d{{3}} (?:(?P=group)\d{{3}})* )   # 1,200
        (?: [{point}] (?P<fraction>\d+) )?                                                          # .50
        """,
        re.VERBOSE,
    )


_FORMS = {".": _compile_form(".", ","), ",": _compile_form(",", ".")}


def read_strictly(printed: str, separator: str) -> Decimal | None:
    """Return the value, if the number is well formed with this decimal separator."""
    match = _FORMS[separator].fullmatch(printed) if len(printed) <= _LONGEST else None
    if not match:
        return None
    whole = match["whole"].replace(match["group"], "") if match["group"] else match["whole"]
    return Decimal(f"{whole}.{match['fraction']}" if match["fraction"] else whole)


def read_number(printed: str, separator: str) -> Number:
    """Return the number's value, or the flaw for which it has no sure one.

    `separator` is ".", "," or `NO_EVIDENCE`.
    """
    if separator != NO_EVIDENCE and (value := read_strictly(printed, separator)) is not None:
        return Number(value)
    readings = sorted({value for each in _FORMS if (value := read_strictly(printed, each)) is not None})
    if not readings:
        return Number(None, NumberFlaw.MALFORMED)
    if len(readings) > 1:
        return Number(None, NumberFlaw.AMBIGUOUS, tuple(readings))
    return Number(readings[0], NumberFlaw.NONE if separator == NO_EVIDENCE else NumberFlaw.FOREIGN)


def read_in_lakhs(printed: str) -> Number | None:
    """Read a number that is grouped as in India, in pairs before the last three digits: "12,50,000"."""
    is_grouped = len(printed) <= _LONGEST and re.fullmatch(r"[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d+)?", printed)
    return Number(Decimal(printed.replace(",", ""))) if is_grouped else None


def format_number(number: Decimal, separator: str) -> str:
    return plain_number(number).replace(".", ",") if separator == "," else plain_number(number)
