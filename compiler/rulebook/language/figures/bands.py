"""Reads a table's cell that gives a range of numbers: "über 5 bis 10", "2.5 < maturity <= 6.5"."""

import re
from decimal import Decimal
from typing import NamedTuple

from rulebook.language.comparators.comparator_phrases import MIRRORED
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.figure import FigureJoint, PrintedFigure
from rulebook.model.parameters.parameter import Band
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("band_bounds")

_SIGNS = {"≤": "<=", "≥": ">=", "=<": "<=", "=>": ">=", "≦": "<=", "≧": ">="}
_SIGN_AFTER = lazy_regex(r"\s?(?P<sign>[<>]=?|=[<>]|[≤≥≦≧])\s?[^\W\d_]")
_FROM = lazy_regex(rf"\b{_WORDS.FROM}\s?$", re.IGNORECASE)
_TO = lazy_regex(rf"(?:^|\s){_WORDS.TO}\s?$", re.IGNORECASE)
_OPEN_END = lazy_regex(rf"\s?(?:\+|[-–]\s?(?:∞|\.\.\.|…)?|{_WORDS.OPEN_END})$", re.I)
_EXCLUDED = lazy_regex(rf"\s?\(?{_WORDS.EXCLUDED}\)?(?!\s?\w)", re.I)
_INCLUDED = lazy_regex(rf"\s?\(?{_WORDS.INCLUDED}", re.I)
_BEYOND = lazy_regex(rf"{_WORDS.BEYOND}\.?", re.I)
_INTERVAL = lazy_regex(r"(?P<open>[\[\](]).*[;,] .*(?P<close>[\[\])])")
_LONGEST = 120


class PrintedBand(NamedTuple):
    band: Band
    is_loose: bool = False  # "10 – 20": no word says whether the bounds belong to it


def is_beyond(text: str) -> bool:
    """Tell whether the cell is a last band that has no number of its own: "darüber"."""
    return bool(_BEYOND.fullmatch(text))


def read_band(text: str, figures: tuple[PrintedFigure, ...], scale: int = 1) -> PrintedBand | None:
    """Return the band that a cell's figures bound, or None if they bound none.

    `scale` is the column's, for figures that have none of their own.
    """
    if not 1 <= len(figures) <= 2 or len(text) > _LONGEST:
        return None
    values = [(f if f.scale > 1 else f._replace(scale=scale)).value for f in figures]
    signs = [_comparator_of_bound(text, figure) for figure in figures]
    is_loose = len(figures) == 2 and not figures[0].is_compared and signs == [">=", "<="]
    is_loose = is_loose and figures[1].link in (FigureJoint.DASH, FigureJoint.RANGE)
    if len(figures) == 2:
        if interval := _INTERVAL.fullmatch(text):
            signs = [">=" if interval["open"] == "[" else ">", "<=" if interval["close"] == "]" else "<"]
        elif figures[1].link in (FigureJoint.DASH, FigureJoint.RANGE):
            signs = [signs[0] or ">=", signs[1] or "<="]
        elif not signs[0] and signs[1] in ("<", "<="):  # "5 bis unter 10"
            signs[0] = ">="
        is_loose = is_loose and not _INCLUDED.match(text, figures[1].end)
    bounds: dict[str, tuple[Decimal, bool]] = {}
    for figure, sign, value in zip(figures, signs, values, strict=True):
        if not sign or value is None or sign[0] in bounds:
            return None
        bounds[sign[0]] = value, len(sign) == 2 and not _EXCLUDED.match(text, figure.end)
    lower, includes_lower = bounds.get(">", (None, False))
    upper, includes_upper = bounds.get("<", (None, False))
    return PrintedBand(Band(lower, upper, includes_lower, includes_upper), is_loose)


def _comparator_of_bound(text: str, figure: PrintedFigure) -> str | None:
    if after := _SIGN_AFTER.match(text, figure.end):  # "2.5 < maturity"
        return MIRRORED[_SIGNS.get(after["sign"], after["sign"])]
    if figure.comparator:
        return figure.comparator
    if _FROM.search(text[: figure.start]) or _OPEN_END.match(text, figure.end):
        return ">="
    return "<=" if _TO.search(text[: figure.start]) else None
