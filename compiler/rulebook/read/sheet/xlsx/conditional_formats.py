"""Applies conditional formats, as far as they can strike a cell, hide it, or change how its number prints."""

import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import NamedTuple

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import STRUCK
from rulebook.read.files.markup import Element, name_of
from rulebook.read.sheet.layout import CellArea
from rulebook.read.sheet.number_formats.format_codes import COMPARISONS, parse_format
from rulebook.read.sheet.xlsx.cell_ranges import column_index, parse_areas
from rulebook.read.sheet.xlsx.styles import (
    ON,
    CellStyle,
    StyleChange,
    WorkbookStyles,
    contrast_on_fill,
    number_in,
)
from rulebook.read.typography.colours import WHITE, Contrast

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
_OPERAND = lazy_regex(
    r"""(?P<number>-?\d{1,20}(?:\.\d{1,20})?) | "(?P<text>[^"]*)"
    | (?P<fixed>\$)?(?P<column>[A-Z]{1,3})(?P<row>\d{1,7})""",
    re.VERBOSE,
)
_COMPARISON = lazy_regex(r'(?P<left>"[^"]*"|[^<>="]+)(?P<sign><[=>]?|>=?|=)(?P<right>.+)')  # $C5="USD"


class _Reference(NamedTuple):
    """A cell of the same row."""

    column: int
    is_fixed: bool = False  # or else it counts from the cell that is formatted


_Operand = Value | _Reference
_Test = tuple[_Operand, str, _Operand]


class ConditionalRule(NamedTuple):
    priority: float
    change: StyleChange
    tests: tuple[_Test, ...] | None  # None if they are not understood
    stops: bool

    def holds(self, column: int, row: Mapping[int, Value]) -> bool | None:
        if self.tests is None:
            return None
        return all(
            _compare(_evaluate_operand(left, column, row), sign, _evaluate_operand(right, column, row))
            for left, sign, right in self.tests
        )


def read_conditional_rules(
    formatting: Element, styles: WorkbookStyles
) -> Iterator[tuple[CellArea, ConditionalRule]]:
    areas = parse_areas(formatting.get("sqref") or formatting.findtext("{*}sqref") or "")
    for element in formatting.iterfind("{*}cfRule") if areas else ():
        own = element.find("{*}dxf")
        change = styles.restylings.get(element.get("dxfId", ""), StyleChange())
        change, tests = (
            change if own is None else styles.read_style_change(own),
            _parse_tests(element, areas[0]),
        )
        if any(part.get("showValue") in ("0", "false") for part in element):  # an icon or a bar alone
            change, tests = StyleChange(parse_format(";;")), ()
        elif element.get("type") == "colorScale":
            change, tests = StyleChange(fill=()), ()
        rule = ConditionalRule(number_in(element, "priority"), change, tests, element.get("stopIfTrue") in ON)
        yield from ((area, rule) for area in areas)


def rules_may_matter(rules: list[tuple[CellArea, ConditionalRule]], styles: WorkbookStyles) -> bool:
    """Tell whether the rules can change what is read. Most only paint cells, in colours that hide nothing."""
    changes, own = {rule.change for _, rule in rules}, styles.by_index.values()
    if not changes or any(change.number_format or change.font.mark & STRUCK for change in changes):
        return bool(changes)
    colours = {style.font.colour for style in own} | {change.font.colour for change in changes}
    fills = {WHITE, *(style.fill for style in own), *(change.fill for change in changes)}
    is_too_many = len(colours) * len(fills) > 10_000
    return is_too_many or any(
        contrast_on_fill(colour, fill) <= Contrast.FAINT for colour in colours for fill in fills
    )


def apply_conditional_rules(
    style: CellStyle, rules: list[ConditionalRule], column: int, row: Mapping[int, Value]
) -> list[CellStyle]:
    """Return the style that the rules give a cell, and then one for each rule that is not understood."""
    held: list[StyleChange] = []
    unsure: list[list[StyleChange]] = []
    for rule in sorted(rules, key=lambda rule: rule.priority):
        holds = rule.holds(column, row)
        if holds is None:
            unsure += [[*held, rule.change]] if len(unsure) < 8 else []
        elif holds:
            held.append(rule.change)
            if rule.stops:
                break
    return [_apply_changes(style, changes) for changes in (held, *unsure)]


def _apply_changes(style: CellStyle, changes: list[StyleChange]) -> CellStyle:
    for number_format, font, fill in reversed(changes):
        own = style.font._replace(
            mark=style.font.mark | font.mark & STRUCK, colour=font.colour or style.font.colour
        )
        style = CellStyle(
            own, number_format or style.number_format, style.offset, style.fill if fill is None else fill
        )
    return style


def _parse_tests(rule: Element, area: CellArea) -> tuple[_Test, ...] | None:
    formulas = [(part.text or "").strip() for part in rule if name_of(part) in ("formula", "f")]
    if rule.get("type") == "cellIs":
        signs = _OPERATORS.get(rule.get("operator", ""), ())
        bounds = [bound for formula in formulas if (bound := _parse_operand(formula, area)) is not None]
        if signs and len(signs) == len(bounds):
            return tuple((_Reference(0), sign, bound) for sign, bound in zip(signs, bounds, strict=True))
    elif rule.get("type") == "expression" and formulas:
        if formulas[0].upper() in ("TRUE", "TRUE()", "1"):
            return ()
        if found := _COMPARISON.fullmatch(formulas[0]):
            left, right = _parse_operand(found["left"], area), _parse_operand(found["right"], area)
            return None if left is None or right is None else ((left, found["sign"], right),)
    return None


def _parse_operand(formula: str, area: CellArea) -> _Operand | None:
    found = _OPERAND.fullmatch(formula.strip())
    if not found or (found["row"] and int(found["row"]) != area.top):
        return None
    if found["column"]:
        return _Reference(
            column_index(found["column"]) - (0 if found["fixed"] else area.left), bool(found["fixed"])
        )
    return Decimal(found["number"]) if found["number"] else found["text"]


def _evaluate_operand(operand: _Operand, column: int, row: Mapping[int, Value]) -> Value | None:
    if isinstance(operand, _Reference):
        return row.get(operand.column + (0 if operand.is_fixed else column))
    return operand


def _compare(left: Value | None, sign: str, right: Value | None) -> bool:
    """Compare as Excel does: an empty cell is 0 or "", case does not count, and text is above numbers."""
    empty: Value = "" if isinstance(left, str) or isinstance(right, str) else Decimal(0)
    sides = (empty if side is None else side for side in (left, right))
    return COMPARISONS[sign](*((1, side.lower()) if isinstance(side, str) else (0, side) for side in sides))
