"""Writes a TeX formula as a line of text. Such formulas occur in converted Markdown and in web pages."""

import re

from rulebook.language.text.footnotes import RAISED_EXPONENT
from rulebook.model.patterns import lazy_regex

_SIGNS = {
    "times": "×", "cdot": "·", "pm": "±", "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "lt": "<", "gt": ">",
    "euro": "€", "pounds": "£", "permil": "‰", "textperthousand": "‰", "S": "§", "quad": " ", "qquad": " ",
    "left": "", "right": "", "displaystyle": "",
    "%": "%", "$": "$", "&": "&", ",": " ", ";": " ", ":": " ", " ": " ", "!": "",
}  # fmt: skip
_WORDS = lazy_regex(r"\\(?:text(?:rm|bf|it)?|math(?:rm|bf|it)|mbox) ?\{(?P<words>[^{}]*)\}")  # \text{EUR}
_COMMAND = lazy_regex(r"\\(?P<name>[a-zA-Z]+|.)")
_SEPARATOR = lazy_regex(r"\{(?P<sign>[,.])\}")  # 2{,}5
_POWER = lazy_regex(r"(?:\{ ?\})?\^(?:\{(?P<group>[-−]?\d{1,3})\}|(?P<digit>\d)(?!\d))")  # ^{-4}
_FRACTION = lazy_regex(r"(?P<whole>(?<=\d) ?)?\\[dt]?frac ?\{(?P<above>[^{}]*)\} ?\{(?P<below>[^{}]*)\}")
_SIMPLE = lazy_regex(r"[\w.,]+")
_LEFT_OVER = lazy_regex(r"[\\{}^]")


def flatten_formula(formula: str) -> tuple[str, bool]:
    """Return what a formula shows, such as "2 1/2 %", and whether all of it was understood."""
    text = _WORDS.sub(r"\g<words>", _SEPARATOR.sub(r"\g<sign>", formula)).replace("~", " ")
    text = _FRACTION.sub(_write_fraction, _POWER.sub(_write_exponent, text))
    text = _COMMAND.sub(lambda found: _SIGNS.get(found["name"], found[0]), text)
    return " ".join(text.split()), not _LEFT_OVER.search(text)


def _write_exponent(found: re.Match[str]) -> str:
    return (found["group"] or found["digit"]).translate(RAISED_EXPONENT)


def _write_fraction(found: re.Match[str]) -> str:
    parts = (found[name].strip() for name in ("above", "below"))
    fraction = "/".join(part if _SIMPLE.fullmatch(part) else f"({part})" for part in parts)
    return " " * (found["whole"] is not None) + fraction
