"""Applies conditional formats, as far as they can strike a cell, hide it, or change how its number prints."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from rulebook.model.marked import STRUCK
from rulebook.read.colours import WHITE, Contrast
from rulebook.read.markup import Element, name_of
from rulebook.read.sheet.areas import areas_in, column_index
from rulebook.read.sheet.format_codes import COMPARISONS, parse_format
from rulebook.read.sheet.layout import Area
from rulebook.read.sheet.styles import ON, Restyling, Style, Styles, contrast, number_in

Value = Decimal | str

_OPERATORS = {
    "lessThan": ("<",),
    "lessThanOrEqual": ("<=",),
    "equal": ("=",),
    "notEqual": ("<>",),
    "greaterThanOrEqual": (">=",),
    "greaterThan": (">",),
    "between": (">=", "<="),
}
_OPERAND = re.compile(
    r"""(?P<number>-?\d{1,20}(?:\.\d{1,20})?) | "(?P<text>[^"]*)"
    | (?P<fixed>\$)?(?P<column>[A-Z]{1,3})(?P<row>\d{1,7})""",
    re.VERBOSE,
)
_COMPARISON = re.compile(r'(?P<left>"[^"]*"|[^<>="]+)(?P<sign><[=>]?|>=?|=)(?P<right>.+)')  # $C5="USD"


class _Reference(NamedTuple):
    """A cell of the same row."""

    column: int
    is_fixed: bool = False  # or else it counts from the cell that is formatted


_Operand = Value | _Reference
_Test = tuple[_Operand, str, _Operand]


class Rule(NamedTuple):
    priority: float
    change: Restyling
    tests: tuple[_Test, ...] | None  # None if they are not understood
    stops: bool

    def holds(self, column: int, row: Mapping[int, Value]) -> bool | None:
        if self.tests is None:
            return None
        return all(
            _compare(_value(left, column, row), sign, _value(right, column, row))
            for left, sign, right in self.tests
        )


def rules_in(formatting: Element, styles: Styles) -> Iterator[tuple[Area, Rule]]:
    areas = areas_in(formatting.get("sqref") or formatting.findtext("{*}sqref") or "")
    for element in formatting.iterfind("{*}cfRule") if areas else ():
        own = element.find("{*}dxf")
        change = styles.restylings.get(element.get("dxfId", ""), Restyling())
        change, tests = change if own is None else styles.read_style_change(own), _tests(element, areas[0])
        if any(part.get("showValue") in ("0", "false") for part in element):  # an icon or a bar alone
            change, tests = Restyling(parse_format(";;")), ()
        elif element.get("type") == "colorScale":
            change, tests = Restyling(fill=()), ()
        rule = Rule(number_in(element, "priority"), change, tests, element.get("stopIfTrue") in ON)
        yield from ((area, rule) for area in areas)


def may_matter(rules: list[tuple[Area, Rule]], styles: Styles) -> bool:
    """Tell whether the rules can change what is read. Most only paint cells, in colours that hide nothing."""
    changes, own = {rule.change for _, rule in rules}, styles.by_index.values()
    if not changes or any(change.number_format or change.font.mark & STRUCK for change in changes):
        return bool(changes)
    colours = {style.font.colour for style in own} | {change.font.colour for change in changes}
    fills = {WHITE, *(style.fill for style in own), *(change.fill for change in changes)}
    is_too_many = len(colours) * len(fills) > 10_000
    return is_too_many or any(
        contrast(colour, fill) <= Contrast.FAINT for colour in colours for fill in fills
    )


def restyled(style: Style, rules: list[Rule], column: int, row: Mapping[int, Value]) -> list[Style]:
    """Return the style that the rules give a cell, and then one for each rule that is not understood."""
    held: list[Restyling] = []
    unsure: list[list[Restyling]] = []
    for rule in sorted(rules, key=lambda rule: rule.priority):
        holds = rule.holds(column, row)
        if holds is None:
            unsure += [[*held, rule.change]] if len(unsure) < 8 else []
        elif holds:
            held.append(rule.change)
            if rule.stops:
                break
    return [_changed(style, changes) for changes in (held, *unsure)]


def _changed(style: Style, changes: list[Restyling]) -> Style:
    for number_format, font, fill in reversed(changes):
        own = style.font._replace(
            mark=style.font.mark | font.mark & STRUCK, colour=font.colour or style.font.colour
        )
        style = Style(
            own, number_format or style.number_format, style.offset, style.fill if fill is None else fill
        )
    return style


def _tests(rule: Element, area: Area) -> tuple[_Test, ...] | None:
    formulas = [(part.text or "").strip() for part in rule if name_of(part) in ("formula", "f")]
    if rule.get("type") == "cellIs":
        signs = _OPERATORS.get(rule.get("operator", ""), ())
        bounds = [bound for formula in formulas if (bound := _operand(formula, area)) is not None]
        if signs and len(signs) == len(bounds):
            return tuple((_Reference(0), sign, bound) for sign, bound in zip(signs, bounds, strict=True))
    elif rule.get("type") == "expression" and formulas:
        if formulas[0].upper() in ("TRUE", "TRUE()", "1"):
            return ()
        if found := _COMPARISON.fullmatch(formulas[0]):
            left, right = _operand(found["left"], area), _operand(found["right"], area)
            return None if left is None or right is None else ((left, found["sign"], right),)
    return None


def _operand(formula: str, area: Area) -> _Operand | None:
    found = _OPERAND.fullmatch(formula.strip())
    if not found or (found["row"] and int(found["row"]) != area.top):
        return None
    if found["column"]:
        return _Reference(
            column_index(found["column"]) - (0 if found["fixed"] else area.left), bool(found["fixed"])
        )
    return Decimal(found["number"]) if found["number"] else found["text"]


def _value(operand: _Operand, column: int, row: Mapping[int, Value]) -> Value | None:
    if isinstance(operand, _Reference):
        return row.get(operand.column + (0 if operand.is_fixed else column))
    return operand


def _compare(left: Value | None, sign: str, right: Value | None) -> bool:
    """Compare as Excel does: an empty cell is 0 or "", case does not count, and text is above numbers."""
    empty: Value = "" if isinstance(left, str) or isinstance(right, str) else Decimal(0)
    sides = (empty if side is None else side for side in (left, right))
    return COMPARISONS[sign](*((1, side.lower()) if isinstance(side, str) else (0, side) for side in sides))
