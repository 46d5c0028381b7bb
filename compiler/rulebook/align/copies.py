"""Whether two documents are one text, and whether two titles may be one book's."""

import re
from collections.abc import Sequence
from decimal import Decimal

from rulebook.align import thresholds
from rulebook.align.tokens import align_sequences
from rulebook.language.figures import find_figures
from rulebook.language.numbers import SEPARATORS
from rulebook.language.typesetting import row_text
from rulebook.model.provision import Wording
from rulebook.model.status import Language
from rulebook.model.text import Grid, passages_of

_ISIN = re.compile(r"\b[A-Z]{2}[A-Z\d]{9}\d\b")
_NUMBER = re.compile(r"([0-9](?:[0-9.,]*[0-9])?)")
_NEAR = 16  # letters on either side of a number

Amount = tuple[Decimal | str, str]  # a value, or an ISIN or a damaged number as printed; and its unit


def amounts_of(wording: Wording, language: Language, separator: str = "") -> list[Amount]:
    """Its figures and ISINs in reading order: what a copy or a translation has in common with it."""
    amounts: list[Amount] = []
    for text in (passage.text for passage in passages_of(wording.parts)):
        for figure in find_figures(text, language, separator or SEPARATORS[language]).figures:
            if not figure.is_idiom:
                value = text[slice(*figure.digits)] if figure.value is None else figure.value
                amounts.append((value, figure.unit or ""))
        amounts += [(isin, "") for isin in _ISIN.findall(text)]
    return amounts


def differing_amounts(one: Sequence[Amount], other: Sequence[Amount]) -> list[Amount]:
    """Those that differ in value, unit or order."""
    runs = (run for run in align_sequences(one, other) if not run.is_same)
    return [amount for run in runs for amount in (*one[run.old], *other[run.new])]


def differing_context(one: Wording, other: Wording) -> list[str]:
    """The numbers and column headings that have other words around them, however those are typeset."""
    ours, theirs = _in_context(one), _in_context(other)
    if len(ours) == len(theirs):
        return [text for (text, own), (_, its) in zip(ours, theirs, strict=True) if own != its]
    runs = align_sequences([context for _, context in ours], [context for _, context in theirs])
    return [text for run in runs if not run.is_same and theirs[run.new] for text, _ in ours[run.old]]


def _in_context(wording: Wording) -> list[tuple[str, str]]:
    def letters(text: str) -> str:
        return "".join(
            character for character in text.casefold() if character.isalpha() or character in "%€$£<>"
        )

    grids = (part for part in wording.parts if isinstance(part, Grid))
    headings = [cell.passage.text for grid in grids for row in grid.rows[: grid.header_rows] for cell in row]
    found = [(heading, letters(heading)) for heading in headings]
    for part in wording.parts:
        for text in (
            map(row_text, part.rows) if isinstance(part, Grid) else (p.text for p in passages_of([part]))
        ):
            pieces = _NUMBER.split(text)
            for before, number, after in zip(pieces[::2], pieces[1::2], pieces[2::2], strict=False):
                found.append((number, f"{letters(before)[-_NEAR:]} {letters(after)[:_NEAR]}"))
    return found


def translation_score(
    labels: tuple[frozenset[str], frozenset[str]],
    amounts: tuple[frozenset[Amount], frozenset[Amount]],
    is_same_issuer: bool,
) -> float:
    """How surely two texts of one day are one text in two languages. 0 if they are not."""
    shared_labels, shared_amounts = (len(a & b) / len(a | b) if a or b else 1.0 for a, b in (labels, amounts))
    score = (shared_labels + 3 * shared_amounts) / 4
    # An exchange's name can be translated, as Wiener Börse is. Then nearly all else must agree.
    is_plain = (
        score >= thresholds.TRANSLATION_BY_ANOTHER_NAME
        and len(amounts[0] & amounts[1]) >= thresholds.FIGURES_THAT_PROVE_A_TRANSLATION
    )
    is_near = min(score, shared_labels) >= thresholds.TRANSLATION
    return score if is_near and (is_same_issuer or is_plain) else 0.0


def title_nearness(one: frozenset[str], other: frozenset[str]) -> float:
    """The share of the shorter title's stems that the other has."""
    return len(one & other) / min(len(one), len(other)) if one and other else 0.0
