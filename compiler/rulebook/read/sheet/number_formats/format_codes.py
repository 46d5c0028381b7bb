"""Parses a number format, such as `#,##0.00 [$€-407];[Red]-#,##0.00;"n/a"`."""

import operator
import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any, Literal, NamedTuple

from rulebook.model.patterns import lazy_regex

# A file need not spell these out. The currency of 5 to 8, 42 and 44 is that of whoever opens it.
BUILT_IN = {
    0: "General",
    **dict.fromkeys((1, 3), "0"),
    **dict.fromkeys((2, 4), "0.00"),
    **dict.fromkeys((5, 6, 37, 38), "0;(0)"),
    **dict.fromkeys((7, 8, 39, 40), "0.00;(0.00)"),
    9: "0%",
    10: "0.00%",
    **dict.fromkeys((11, 48), "0.00E+00"),
    **dict.fromkeys((12, 13), "# ??/??"),
    **dict.fromkeys((14, 15, 16, 17, 22, *range(27, 32), 36, *range(50, 59)), "yyyy-mm-dd"),
    **dict.fromkeys((18, 19), "h:mm AM/PM"),
    **dict.fromkeys((20, 21, 32, 33, 34, 35), "h:mm"),
    **dict.fromkeys((41, 42), '0;(0);"-"'),
    **dict.fromkeys((43, 44), '0.00;(0.00);"-"'),
    **dict.fromkeys((45, 47), "mm:ss"),
    46: "[h]:mm:ss",
    49: "@",
}
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}
TYPED_POINT = "·"  # stands for a point or a comma in quotation marks, which only prints

_COLOURS = ("black", "white", "red", "green", "blue", "yellow", "magenta", "cyan")  # as the palette starts
_LONGEST = 255  # Excel's own limit
_TOKEN = lazy_regex(
    rf"""
      "(?P<quoted>[^"]*)" | \\(?P<escaped>.)
    | (?P<padding>[_*].)                                                # as wide as a bracket: _)
    | \[\$(?P<currency>[^\]-]*)(?:-(?P<locale>[^\]]*))?\]               # [$€-407]
    | \[(?P<comparison><[=>]?|>=?|=)\ *(?P<bound>[-+]?\d*\.?\d+)\]      # [>=1000]
    | \[(?:(?P<colour>{"|".join(_COLOURS)})|color\ ?(?P<index>\d\d?))\]
    | (?P<moment>\[(?:h+|m+|s+)\] | am/pm | a/p | (?:y+|m+|d+|h+|s+)(?=[ymdhs]*+(?![a-z])|th|am/pm))
    | (?P<number>general | e[-+][0#]+ | [0#?]+(?:\ ?/\ ?[\d#?]+)?)      # 0, E+00, ?/32
    | (?P<text>@) | (?P<separator>[.,]) | (?P<percent>%)
    | (?P<word>[a-z]+)                                                  # 0.00 EUR, as scripts write it
    | (?P<unknown>\[[^\]]*\]?|["\\])
    | (?P<other>.)
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL | re.ASCII,
)
_DECIMAL = lazy_regex(
    rf"""
    (?: general | (?P<fraction>[0#?,\ ]+/\ ?[\d#?]+)                    # # ?/32
      | (?P<whole> (?:[0#?,]*[0#?])? | [#?]+(?:[\ {TYPED_POINT}'’][#?0]{{3}})+ )   # #,##0 or #'##0
        (?P<commas>,*+) (?:\.(?P<decimals>[0#?\ ]*))? (?P<exponent>e[-+][0#]+)?
    ) (?P<last_commas>,*)                                               # each divides by 1,000
    """,
    re.VERBOSE,
)
_CUT = lazy_regex(rf"(?!.*{TYPED_POINT}[0#]{{3}}(?![0#]))[0#?][0#?:'\- {TYPED_POINT}]+")  # 00:00, 0·00
# Printed digits that run into the value, as in 0"000", or that could be read in two ways.
_GLUED = lazy_regex(r"\d[.,]?\0|\0(?:[.,]?\d| \d{3}\b)|\d[.,]\d{3}")

SectionKind = Literal["words", "decimal", "cut", "moment", "text", "unknown"]


@dataclass(eq=False)
class FormatSection:
    """What a format prints for some values: words, the places of the value, and words again."""

    kind: SectionKind = (
        "words"  # a "cut" number has signs among its digits; a "moment" is a date, time or duration
    )
    before: str = ""
    places: str = ""
    after: str = ""
    decimals: int | None = None  # to which it rounds
    shift: int = 0  # the power of ten by which its commas divide
    is_percent: bool = False
    shows_zero: bool = True
    condition: tuple[str, Decimal] | None = None
    colour: int | None = None  # an index into the palette
    locale: str = ""


class NumberFormat(NamedTuple):
    code: str
    sections: tuple[FormatSection, ...]  # for numbers
    for_text: FormatSection | None = None

    def select_section(self, value: Decimal) -> tuple[FormatSection, bool]:
        """Return the section that prints a value, and whether it is only for negatives, and adds no minus."""
        first, *others = self.sections
        if first.condition or (others and others[0].condition):
            return self._select_by_conditions(value)
        if value < 0 and others:
            return others[0], True
        return (others[1] if not value and len(others) > 1 else first), False

    def _select_by_conditions(self, value: Decimal) -> tuple[FormatSection, bool]:
        sections = self.sections if len(self.sections) > 1 else (*self.sections, _GENERAL)
        first = sections[0].condition or (">" if len(sections) > 2 else ">=", Decimal(0))
        second = sections[1].condition or (("<", Decimal(0)) if len(sections) > 2 else None)
        for section, condition in zip(sections, (first, second, None), strict=False):
            if condition is None:
                takes_the_negatives = second is None and first[0] in (">", ">=") and first[1] <= 0
                return section, takes_the_negatives and len(self.sections) > 1
            sign, bound = condition
            if COMPARISONS[sign](value, bound):
                return section, (sign == "<" and bound <= 0) or (sign in ("<=", "=") and bound < 0)
        return _UNKNOWN, False


_GENERAL, _UNKNOWN = FormatSection("decimal", places="general"), FormatSection("unknown")


@lru_cache(maxsize=1024)
def parse_format(code: str) -> NumberFormat:
    parts: list[list[re.Match[str]]] = [[]]
    for token in _TOKEN.finditer(code[:_LONGEST] or "General"):
        if token["other"] == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    if len(code) > _LONGEST or len(parts) > 4:
        return NumberFormat(code, (_UNKNOWN,))
    sections = [_parse_section(part) for part in parts]
    for_text = sections.pop() if len(sections) == 4 or sections[-1].kind == "text" else None
    return NumberFormat(code, tuple(sections) or (_GENERAL,), for_text)


def _parse_section(tokens: list[re.Match[str]]) -> FormatSection:
    section = FormatSection()
    for token in tokens:
        if token["comparison"]:
            section.condition = token["comparison"], Decimal(token["bound"])
        elif token["colour"] or token["index"]:
            section.colour = (
                int(token["index"]) + 7 if token["index"] else _COLOURS.index(token[0][1:-1].lower())
            )
        elif token["currency"]:
            section.locale = token["locale"] or ""
    start, end = _find_value_tokens(tokens)
    section.before, section.after = (
        "".join(map(_literal_of, side)) for side in (tokens[:start], tokens[end:])
    )
    section.places = "".join(map(_placeholder_of, tokens[start:end])).lower()
    groups = [token.lastgroup for token in tokens]
    section.is_percent = "percent" in groups
    # Such as TT.MM.JJJJ
    has_strange_word = "number" not in groups and any(t["word"] not in (None, "T") for t in tokens)
    # Programs differ on what a second percent sign does, or one beside a currency.
    is_disputed = section.is_percent and sum(bool(t["percent"] or t["currency"]) for t in tokens) > 1
    if "unknown" in groups or has_strange_word or is_disputed:
        section.kind = "unknown"
    elif "moment" in groups:
        has_number = "number" in groups and not re.search(r"s\]?[.,]0+$", section.places)
        section.kind = "unknown" if has_number else "moment"
    elif "text" in groups:
        section.kind = "text"
    elif "number" in groups:
        _parse_digits(section)
    return section


def _find_value_tokens(tokens: list[re.Match[str]]) -> tuple[int, int]:
    """Return where the places of the value start and end."""
    own = [at for at, token in enumerate(tokens) if token.lastgroup in ("number", "moment", "text")]
    if not own:
        return len(tokens), len(tokens)
    start, end = own[0], own[-1] + 1
    while end < len(tokens) and tokens[end]["separator"] and tokens[own[-1]]["number"]:
        end += 1
    return start - (start > 0 and tokens[start - 1][0] == "."), end


def _literal_of(token: re.Match[str]) -> str:
    if token["padding"]:
        return " "
    return next(
        filter(None, token.group("quoted", "escaped", "currency", "separator", "percent", "word", "other")),
        "",
    )


def _placeholder_of(token: re.Match[str]) -> str:
    """Return a token as it stands in `places`. Literal text is masked, so that it passes for no digit."""
    if token.lastgroup in ("number", "moment", "text", "separator"):
        return token[0]
    return re.sub(r"[\w#?\[]", "x", re.sub("[.,]", TYPED_POINT, re.sub(r"\s", " ", _literal_of(token))))


def _parse_digits(section: FormatSection) -> None:
    found = _DECIMAL.fullmatch(section.places)
    is_glued = _GLUED.search(f"{section.before}\0{section.after}")
    if is_glued or not found:
        section.kind = "cut" if _CUT.fullmatch(section.places) and not is_glued else "unknown"
        return
    section.kind = "decimal"
    section.shift = 3 * len((found["commas"] or "") + found["last_commas"])
    if found["whole"] is not None and not found["exponent"]:
        section.decimals = len((found["decimals"] or "").replace(" ", ""))
        section.shows_zero = "0" in section.places
