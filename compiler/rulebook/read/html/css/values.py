"""Parses CSS lengths, numbers and lists."""

import ast
import operator
import re
from collections.abc import Callable
from typing import NamedTuple

from rulebook.model.patterns import lazy_regex

SCREEN_WIDTH, SCREEN_HEIGHT = 960, 600  # points: 1280 by 800 pixels
MEDIUM = 12  # points: the size of type where a page sets none

_UNITS = {"": 0.75, "px": 0.75, "pt": 1, "pc": 12, "in": 72, "cm": 28.35, "mm": 2.835, "q": 0.709}
_UNITS |= {f"{kind}vw": SCREEN_WIDTH / 100 for kind in ("", "d", "s", "l")} | {"vmax": SCREEN_WIDTH / 100}
_UNITS |= {f"{kind}vh": SCREEN_HEIGHT / 100 for kind in ("", "d", "s", "l")} | {"vmin": SCREEN_HEIGHT / 100}
_EMS = {"em": 1, "ex": 0.5, "ch": 0.5, "cap": 0.7, "lh": 1.2}
_AMOUNT = lazy_regex(r"(?P<number>[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d\d?)?)(?P<unit>[a-z%]*)")  # -1.5em
_LONGEST_SUM = 200  # characters
_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_FUNCTIONS: dict[str, Callable[[list[float]], float]] = {
    "calc": sum,
    "min": min,
    "max": max,
    "clamp": lambda bounds: sorted(bounds)[len(bounds) // 2],
}
_TOKEN = lazy_regex(r""""(?:[^"\\]|\\.)*+"?|[(),/\s]""", re.DOTALL)


class Ruler(NamedTuple):
    """Measures lengths for one element."""

    em: float = MEDIUM
    rem: float = MEDIUM

    def to_points(self, length: str | None, whole: float = 0) -> float | None:
        """Measure "2px", "-.5em", "50%" of `whole`, or "calc(1em + 2px)". Return None for anything else."""
        if not length or len(length) > _LONGEST_SUM:
            return None
        units = _UNITS | {unit: self.em * share for unit, share in _EMS.items()}
        units |= {"rem": self.rem, "%": whole / 100}
        if found := _AMOUNT.fullmatch(length):
            return float(found["number"]) * units[found["unit"]] if found["unit"] in units else None
        return _evaluate(length, units | {"": 1})


def parse_number(written: str | None) -> float | None:
    """Parse a number such as "0.5", "50%" or "calc(1 / 2)"."""
    return _evaluate(written, {"": 1, "%": 0.01}) if written and len(written) <= _LONGEST_SUM else None


def _evaluate(written: str, units: dict[str, float]) -> float | None:
    try:
        plain = _AMOUNT.sub(lambda found: f"{float(found['number']) * units[found['unit']]:+f}", written)
        return _evaluate_node(ast.parse(plain, mode="eval").body)
    except (KeyError, SyntaxError, ValueError, IndexError, ZeroDivisionError):
        return None


def _evaluate_node(node: ast.expr) -> float:
    match node:
        case ast.Constant(float(value)):
            return value
        case ast.UnaryOp(ast.USub() | ast.UAdd() as sign, operand):
            return -_evaluate_node(operand) if isinstance(sign, ast.USub) else _evaluate_node(operand)
        case ast.BinOp(left, sign, right):
            return _OPERATORS[type(sign)](_evaluate_node(left), _evaluate_node(right))
        case ast.Call(ast.Name(name), arguments):
            return _FUNCTIONS[name]([_evaluate_node(argument) for argument in arguments])
    raise ValueError(node)


def split_css(value: str, separators: str = " \n\t") -> list[str]:
    """Return the parts between the separators that stand outside brackets and strings."""
    parts, start, depth = [], 0, 0
    for token in _TOKEN.finditer(value):
        depth += (token[0] == "(") - (token[0] == ")")
        if not depth and token[0] in separators:
            parts.append(value[start : token.start()])
            start = token.end()
    return list(filter(None, map(str.strip, [*parts, value[start:]])))


def parse_call(value: str) -> tuple[str, list[str]]:
    """Return the name and the arguments of "rect(0, 0, 0, 0)". A keyword has no arguments."""
    name, _, rest = value.partition("(")
    return name, split_css(rest.removesuffix(")"), ", \n\t")


def expand_four_sides(values: list[str]) -> list[str]:
    """Return top, right, bottom and left, from one to four values."""
    places = ((0, 0, 0, 0), (0, 1, 0, 1), (0, 1, 2, 1), (0, 1, 2, 3))
    return [values[at] for at in places[len(values) - 1]] if 0 < len(values) <= 4 else []
