"""A workbook's number, written plainly: its format only tells a percentage, a date or a time."""

import re
from datetime import datetime, timedelta
from decimal import Context, Decimal

from msgspec import Struct

BUILT_IN = {
    **dict.fromkeys((9, 10), "0%"),
    **dict.fromkeys((14, 15, 16, 17, 22), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19, 20, 21, 45, 47), "hh:mm"),
    46: "[h]:mm",
}
_EXCEL_PRECISION = Context(prec=15)  # what lies beyond it is the noise of binary fractions
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^\[\]]*\]', re.IGNORECASE)
_SCALED = re.compile(r"[0#],+(?![0#,])")  # #,##0, shows thousands
_NUMBER = re.compile(r"[-+]?(?:\d{1,40}\.?\d{0,400}|\.\d{1,400})(?:[eE][-+]?\d{1,3})?")
_DAY = 86_400


class NumberFormat(Struct, frozen=True):
    is_date: bool = False
    is_time: bool = False
    is_percent: bool = False
    has_percent_sign: bool = False  # also a typed one, which does not multiply
    is_scaled: bool = False
    digits: int = 0  # of a code with leading zeros

    @classmethod
    def of(cls, code: str) -> "NumberFormat":
        bare = _LITERAL.sub("", code[:255]).lower().partition(";")[0].replace("general", "").strip()
        is_time = "h" in bare or "s" in bare
        return cls(
            is_date="y" in bare or "d" in bare or ("m" in bare and not is_time),
            is_time=is_time,
            is_percent="%" in bare,
            has_percent_sign="%" in code,
            is_scaled=bool(_SCALED.search(bare)),
            digits=len(bare) if not bare.strip("0") else 0,
        )

    def written(self, stored: str, epoch: datetime) -> str:
        """What is no number stays as it is stored."""
        if not _NUMBER.fullmatch(stored):
            return stored
        value = _EXCEL_PRECISION.create_decimal(stored)
        if (self.is_date or self.is_time) and 0 <= value < 2_900_000:
            return self._moment(round(value * _DAY), epoch)
        if self.is_percent:
            value = value.scaleb(2)
        return plain(value).zfill(self.digits) + (" %" if self.has_percent_sign else "")

    def _moment(self, seconds: int, epoch: datetime) -> str:
        days, rest = divmod(seconds, _DAY) if self.is_date else (0, seconds)
        time = f"{rest // 3600:02}:{rest // 60 % 60:02}" + (f":{rest % 60:02}" if rest % 60 else "")
        if not self.is_date:
            return time
        day = (epoch + timedelta(days)).date().isoformat()
        return f"{day} {time}" if rest else day


def plain(value: Decimal) -> str:
    return format(value.normalize(), "f") if value else "0"
