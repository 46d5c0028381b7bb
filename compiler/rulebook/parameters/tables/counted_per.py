"""Finds what a table's figures are counted per, from their cell, their row, their heading or the caption."""

from collections.abc import Sequence
from typing import NamedTuple

from rulebook.language.figures import per_words as words
from rulebook.language.figures.per import per_in_cell, per_in_label, per_of_figures
from rulebook.language.figures.per_phrases import PER_NOTHING, Per, period_in_heading
from rulebook.language.products.table_words import FEE, QUANTITY
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.model.parameters.figure import FigureJoint, PrintedFigure
from rulebook.model.status import Language
from rulebook.parameters.tables.columns import Captions, ColumnType, PrintedColumn
from rulebook.parameters.tables.units import counts_things

_LONGEST_TITLE = 8  # words
_SAMPLE = 30  # rows


class ColumnBasis(NamedTuple):
    """What a column's figures are counted per, and where each row may say otherwise."""

    heading: Per
    of_money: Per  # what the caption, or a heading such as "Monthly", says of sums of money
    cells: tuple[tuple[int, bool], ...]  # the columns that say it for each row, and whether a bare noun does
    follows_row: bool  # a row's name, such as "Fee per order", applies to it
    currency: str | None


def find_column_basis(
    column: PrintedColumn,
    values: list[PrintedColumn],
    columns: list[PrintedColumn],
    captions: Captions,
    language: Language,
) -> ColumnBasis:
    is_fee = bool(FEE.search(column.title)) or not (QUANTITY.search(column.title) or counts_things(column))
    around = (*(each.title for each in columns), *captions.above[:1])
    bare = PER_NOTHING if any(map(words.EXPIRIES.search, around)) else period_in_heading(column.title)
    caption = _read_caption(captions, language) if is_fee else PER_NOTHING
    if words.ONE_OFF.search(column.title):
        caption = Per(caption.things)
    if words.LIMIT.search(column.title):
        caption = Per(period=caption.period)
    return ColumnBasis(
        per_in_label(column.title, language),
        bare.within(caption),
        _find_basis_columns(column, values, columns, language) if is_fee or len(values) == 1 else (),
        is_fee or len(values) == 1,
        column.measure.unit if column.measure.unit in CURRENCIES else None,
    )


def _read_caption(captions: Captions, language: Language) -> Per:
    """Return what a title or a lead-in says. "Annual fees and admission fees" says nothing."""
    for line in (*captions.above[:2], captions.heading):
        sentence = strip_note_marks(line).rpartition(". ")[2]
        is_title = sentence.count(" ") < _LONGEST_TITLE and not sentence.endswith(".")
        is_mixed = words.ONE_OFF.search(sentence) or words.SEVERAL_KINDS.search(sentence)
        heads_table = is_title or sentence.endswith((":", ";"))
        if heads_table and not is_mixed and (per := per_in_label(sentence, language)).text:
            return per
    return PER_NOTHING


def _find_basis_columns(
    column: PrintedColumn, values: list[PrintedColumn], columns: list[PrintedColumn], language: Language
) -> tuple[tuple[int, bool], ...]:
    found = [
        (other, _takes_bare_nouns(other, column))
        for other in columns
        if other.content is ColumnType.TEXT and other not in values
    ]
    found = [
        (other, is_bare)
        for other, is_bare in found
        if is_bare
        or (
            other.index
            and any(per_in_cell(row.texts[other.index], language, False).text for row in other.rows[:_SAMPLE])
        )
    ]
    if len(found) > 1 and len(values) > 1 and values[0].index < found[0][0].index < values[-1].index:
        found = [each for each in found if each[0].index == column.index + 1]  # each column has its own
    elif len({other.title for other, _ in found}) < len(found):
        found = [each for each in found if each[0].index == column.index - 1]
    elif words.LIMIT.search(column.title) and len(values) > 1:
        found = []
    return tuple((other.index, is_bare) for other, is_bare in found)


def _takes_bare_nouns(other: PrintedColumn, column: PrintedColumn) -> bool:
    is_priced = FEE.search(column.title) or period_in_heading(column.title).text
    return bool(
        words.BASIS_HEADING.fullmatch(other.title)
        or (is_priced and words.UNIT_HEADING.fullmatch(other.title))
    )


class RowWords(NamedTuple):
    cells: Sequence[str]
    labels: Sequence[str]  # its keys, and then its groups, the nearest first
    notes: Sequence[str]


def find_per_in_row(
    basis: ColumnBasis, row: RowWords, text: str, figures: tuple[PrintedFigure, ...], language: Language
) -> list[str | None]:
    """Return what each figure of the cell with this text is counted per."""
    beside = [strip_note_marks(row.cells[at]) for at, _ in basis.cells]
    in_row = PER_NOTHING
    for cell, (_, is_bare) in zip(beside, basis.cells, strict=True):
        in_row = in_row.joined(per_in_cell(cell, language, is_bare))
    found = per_of_figures(text, figures, language)
    # A floor or a cap after the rate need not be counted as the rate is.
    is_range = len(figures) > 1 and figures[1].link in (FigureJoint.RANGE, FigureJoint.DASH)
    for rank, figure in enumerate(figures[: 1 + is_range]):
        if figure.unit == "time":
            continue
        per, wider = found[rank], _per_of_column(basis, figure)
        if not (in_row.text and figure.unit in (in_row.text, f"{in_row.text}s")):  # its unit, and no basis
            per = per.within(in_row) if per.things else per.joined(in_row)
        for label in row.labels if basis.follows_row else ():
            in_label = per_in_label(label, language)
            per = per.within(in_label) if found[rank].text else per.joined(in_label)
        if wider.period and any(map(words.ONE_OFF.search, (text, *beside, *row.labels, *row.notes))):
            wider = Per(wider.things)
        if wider.things and row.labels and words.LIMIT.search(row.labels[0]):
            wider = Per(period=wider.period)
        found[rank] = per.within(wider)
    return [per.text for per in found]


def _per_of_column(basis: ColumnBasis, figure: PrintedFigure) -> Per:
    if figure.unit in CURRENCIES:
        return basis.heading.within(basis.of_money)
    # A percentage under "EUR per contract" is one of the order's value.
    return Per(period=basis.heading.period) if basis.currency else basis.heading
