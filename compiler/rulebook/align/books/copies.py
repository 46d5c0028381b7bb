"""Tells whether two documents are copies or translations of one text."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from rulebook.align import thresholds
from rulebook.align.tokens import align_sequences
from rulebook.language.figures.scanning import find_figures
from rulebook.language.numbers.digits import SEPARATORS
from rulebook.language.text.typesetting import row_text
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import Grid, passages_of
from rulebook.model.status import Language

_ISIN = lazy_regex(r"\b[A-Z]{2}[A-Z\d]{9}\d\b")

Amount = tuple[Decimal | str, str]  # a value, or an ISIN or a damaged number as printed; and its unit


def amounts_of(wording: Wording, language: Language, separator: str = "") -> list[Amount]:
    """Return a wording's figures and ISINs in reading order, which a copy or a translation shares with it."""
    amounts: list[Amount] = []
    for text in (passage.text for passage in passages_of(wording.parts)):
        for figure in find_figures(text, language, separator or SEPARATORS[language]).figures:
            if not figure.is_idiom:
                value = text[slice(*figure.digits)] if figure.value is None else figure.value
                amounts.append((value, figure.unit or ""))
        amounts += [(isin, "") for isin in _ISIN.findall(text)]
    return amounts


def find_differing_amounts(one: Sequence[Amount], other: Sequence[Amount]) -> list[Amount]:
    """Find the amounts that differ in value, unit or order."""
    runs = (run for run in align_sequences(one, other) if not run.is_same)
    return [amount for run in runs for amount in (*one[run.old], *other[run.new])]


class _FigureInContext(NamedTuple):
    printed: str
    comparator: str | None
    before: str
    after: str


def find_differing_context(one: Wording, other: Wording, language: Language) -> list[str]:
    """Find the figures and column headings with other words around them. Abbreviations do not count."""
    ours, theirs = _list_in_context(one, language), _list_in_context(other, language)
    pairs = zip(ours, theirs, strict=True) if len(ours) == len(theirs) else ()
    return [
        own.printed
        for own, its in pairs
        if own.comparator != its.comparator
        or not (_is_short_for(own.before, its.before) and _is_short_for(own.after, its.after))
    ]


def _list_in_context(wording: Wording, language: Language) -> list[_FigureInContext]:
    found: list[_FigureInContext] = []
    for part in wording.parts:
        if isinstance(part, Grid):
            headings = (cell.passage.text for row in part.rows[: part.header_rows] for cell in row)
            found += [_FigureInContext(heading, None, heading, "") for heading in headings]
        for text in (
            map(row_text, part.rows) if isinstance(part, Grid) else (p.text for p in passages_of([part]))
        ):
            figures = find_figures(text, language, SEPARATORS[language]).figures
            edges = [0, *(at for figure in figures for at in (figure.start, figure.end)), len(text)]
            for at, figure in enumerate(figures):
                before, after = (text[edges[side] : edges[side + 1]] for side in (2 * at, 2 * at + 2))
                found.append(
                    _FigureInContext(text[figure.start : figure.end], figure.comparator, before, after)
                )
    return found


def _is_short_for(one: str, other: str) -> bool:
    """Tell whether the letters of one stand in the other in order, as those of "Abs." do in "Absatz"."""
    short, long = sorted((re.sub(r"[\W\d_]", "", text.casefold()) for text in (one, other)), key=len)
    letters = iter(long)
    return all(letter in letters for letter in short)


def score_translation(
    labels: tuple[frozenset[str], frozenset[str]],
    amounts: tuple[frozenset[Amount], frozenset[Amount]],
    is_same_issuer: bool,
) -> float:
    """Return how surely two texts of one day are one text in two languages, or 0 if they are not."""
    shared_labels, shared_amounts = (len(a & b) / len(a | b) if a or b else 1.0 for a, b in (labels, amounts))
    score = (shared_labels + 3 * shared_amounts) / 4
    # An exchange's name can be translated, as Wiener Börse is. Then nearly all else must agree.
    is_plain = (
        score >= thresholds.TRANSLATION_BY_ANOTHER_NAME
        and len(amounts[0] & amounts[1]) >= thresholds.FIGURES_THAT_PROVE_A_TRANSLATION
    )
    is_near = min(score, shared_labels) >= thresholds.TRANSLATION
    return score if is_near and (is_same_issuer or is_plain) else 0.0
