"""A number with a space beside one of its separators: "4,000, 000", "EUR 1, 250" and "12. 50 %"."""

import re

from rulebook.language.currencies import CURRENCIES
from rulebook.language.units import currency_before, measure_after
from rulebook.language.vocabulary import Vocabulary

_WORDS = Vocabulary("amounts")


def _torn(point: str, comma: str) -> re.Pattern[str]:
    return re.compile(
        rf"""
        \d{{1,3}} (?: [ ]? [{comma}] [ ]? \d{{3}} ){{0,6}}                  # 4,000, 500
        (?: [{point}] \d+ | [ ]? [{point}] [ ]? \d\d )? (?![.,]?\d)         # 12. 50
        """,
        re.VERBOSE,
    )


def _gap_before_zeros(comma: str) -> re.Pattern[str]:
    return re.compile(rf"(?<=\d[{comma}]) (?=0\d\d(?!\d))| (?=[{comma}]0\d\d(?!\d))")


# By whether the decimal separator is a comma.
_TORN = {False: _torn(".", ","), True: _torn(",", ".")}
_GAP_BEFORE_ZEROS = {False: _gap_before_zeros(","), True: _gap_before_zeros(".")}
_OPENS_AN_AMOUNT = re.compile(rf"(?:^|\b{_WORDS.OPENS_AMOUNT} )$")
_ENDS_AN_AMOUNT = re.compile(rf"$|[.;)]|,(?! \d)| {_WORDS.AFTER_AMOUNT}\b")


def mended(printed: str, separator: str) -> str:
    """Without a space before a group such as "000", which can be no number of its own."""
    return _GAP_BEFORE_ZEROS[separator == ","].sub("", printed) if " " in printed else printed


def end_of_torn_number(text: str, start: int, separator: str) -> int | None:
    """None where the parts are more likely a list, or the end of one sentence and the start of the next."""
    torn = _TORN[separator == ","].match(text, start)
    if not torn or " " not in torn[0]:
        return None
    if " " not in mended(torn[0], separator):
        return torn.end()
    after = measure_after(text, torn.end())
    is_list = torn[0].count(" ") > 1 or text.endswith(", ", 0, start)
    if is_list or not _ENDS_AN_AMOUNT.match(text, after.edge):
        return None
    has_more_separators = len(re.findall("[.,]", torn[0])) > 1
    is_amount = after.unit == "%" or after.unit in CURRENCIES or has_more_separators
    is_cell = not start and after.edge == len(text) and separator == "." and "." in torn[0]
    is_stated = _OPENS_AN_AMOUNT.search(text, max(0, start - 12), start)
    return torn.end() if is_cell or (is_amount and is_stated) or currency_before(text, start).unit else None
