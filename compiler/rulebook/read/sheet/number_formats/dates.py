"""Prints a workbook's dates, times of day and durations, each of which is stored as a number of days."""

from datetime import datetime, timedelta
from decimal import Decimal

from rulebook.language.units.measures import measure_in_cell
from rulebook.model.patterns import lazy_regex
from rulebook.read.sheet.number_formats.format_codes import FormatSection
from rulebook.read.sheet.number_formats.headings import CellContext

LAST_DAY = 2_900_000
_DAY = 86_400
# The smallest first, each with its unit, its seconds, and the seconds after which it starts again from 0.
_FIELDS = {
    "s": ("seconds", 1, 60),
    "m": ("minutes", 60, 3600),
    "h": ("hours", 3600, _DAY),
    "d": ("days", _DAY, 32 * _DAY),
}
_HALF_DAY = lazy_regex("am/pm|a/p")
_WORD = lazy_regex(r"[^\W\d]{2}")


def print_date_or_time(days: Decimal, section: FormatSection, context: CellContext, epoch: datetime) -> str:
    """Print the days as "2026-05-01 09:00", "17:30" or "90 seconds", with the format's words around them."""
    places = _HALF_DAY.sub("", section.places)
    before, after = (text.strip() if _WORD.search(text) else "" for text in (section.before, section.after))
    has_unit = bool(measure_in_cell(after.rstrip(".")))
    has_time = any(sign in places for sign in "hs[")
    counts_days = days < 32 and (has_time or (has_unit and len(set(places)) == 1))
    whole, seconds = divmod(round(days * _DAY), _DAY)
    if "y" in places or (not counts_days and ("d" in places or not has_time)):
        written = (epoch + timedelta(whole)).date().isoformat() + f" {_print_clock(seconds)}" * bool(seconds)
    elif places == section.places and _is_duration(days, places, has_unit, context):
        written, after = _print_duration(days, places), "" if has_unit else after
    else:
        written = _print_clock(seconds + whole * _DAY * ("[" in places or days == 1))
    return f"{before} {written} {after}".strip()


def _is_duration(days: Decimal, places: str, has_unit: bool, context: CellContext) -> bool:
    """Tell whether a value is a duration.

    A heading can overrule [h]:mm, which also prints a close at 24:00.
    """
    if "h" not in places or "d" in places or (has_unit and ":" not in places) or ("[" in places and days > 2):
        return True
    told = context.holds_durations()
    return "[" in places if told is None else told


def _print_duration(days: Decimal, places: str) -> str:
    """Print a duration in the smallest unit that is shown, or in seconds if it is not even in that."""
    shown = [field for letter, field in _FIELDS.items() if letter in places]
    seconds = Decimal(round(days * _DAY * 1000)) / 1000
    seconds = seconds if "[" in places else seconds % shown[-1][2]
    unit, length, _ = _FIELDS["s"] if 1000 * seconds % shown[0][1] else shown[0]
    return f"{(seconds / length).normalize():f} {unit}"


def _print_clock(seconds: int) -> str:
    return f"{seconds // 3600:02}:{seconds // 60 % 60:02}" + (f":{seconds % 60:02}" if seconds % 60 else "")
