"""Cuts a grid into tables: a second row of headings starts a new one."""

from dataclasses import dataclass, field
from operator import attrgetter

from rulebook.language.products.table_words import NO_HEADING, QUANTITY, THING_HEADING
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.language.units.measures import measure_in_heading
from rulebook.language.vocabulary import Vocabulary
from rulebook.parameters.tables.rows import HEADING_KINDS, CellType, PrintedRow, RowKind

_LONGEST_HEADING = 8  # words
_BEFORE_UNIT = tuple(f"{word} " for word in Vocabulary("heading_cues").listed("BEFORE_UNIT"))
_PATTERN = attrgetter("pattern")


@dataclass(slots=True)
class HeadedRows:
    heading_rows: list[PrintedRow]
    rows: list[PrintedRow] = field(default_factory=list)
    caption: PrintedRow | None = None  # a row above its headings that names it
    repeats: set[PrintedRow] = field(default_factory=set)  # rows that only print its headings again

    def headings(self, width: int) -> tuple[str, ...]:
        columns = ((row.texts[at] for row in self.heading_rows if row.texts) for at in range(width))
        return tuple(" ".join(dict.fromkeys(filter(None, texts))) for texts in columns)


def split_at_headings(rows: list[PrintedRow], header_rows: int) -> list[HeadedRows]:
    tables = [HeadedRows(rows[:header_rows])]
    patterns = set(map(_PATTERN, rows[header_rows:]))
    wordy = {pattern for pattern in patterns if pattern.kind is RowKind.WORDY}
    start = header_rows
    for at in [at for at, row in enumerate(rows) if row.pattern in wordy] if wordy and header_rows else ():
        table, row = tables[-1], rows[at]
        if at < start:
            continue
        if any(row.texts[1:] == heading.texts[1:] for heading in table.heading_rows) and any(row.texts[1:]):
            table.repeats.add(row)
        elif len(wordy) < len(patterns) and at > start and _heads_columns(row, rows[at + 1 : at + 4], table):
            caption = rows[at - 1] if rows[at - 1].pattern.kind in HEADING_KINDS else None
            table.rows = rows[start : at - bool(caption)]
            tables.append(HeadedRows([row], caption=caption))
            start = at + 1
    tables[-1].rows = rows[start:]
    return tables


def _heads_columns(row: PrintedRow, below: list[PrintedRow], table: HeadedRows) -> bool:
    """Tell whether the row's words over figures read or look like headings, as "On request" does not."""
    data = next((each for each in below if each.pattern.kind is RowKind.DATA), None)
    over = [
        at
        for at, kind in enumerate(data.pattern.cells if data else ())
        if at > row.name_at and kind.content is CellType.FIGURE
    ]
    texts = [strip_note_marks(row.texts[at]) for at in over]
    if not texts or not all(texts) or any(len(text.split()) > _LONGEST_HEADING for text in texts):
        return False
    is_bold = all(row.own[at].is_bold for at in over)
    if not is_bold and any(NO_HEADING.search(text) and not text.startswith(_BEFORE_UNIT) for text in texts):
        return False
    is_first_heading = THING_HEADING.fullmatch(row.name) or any(
        row.name == heading.texts[row.name_at] for heading in table.heading_rows if heading.texts
    )
    repeats_one = any(row.texts[at] == h.texts[at] for h in table.heading_rows if h.texts for at in over)
    gives_measure = any(measure_in_heading(text)[:2] != (None, 1) for text in texts)
    names_quantities = all(QUANTITY.search(text) and text[0].isupper() for text in texts)
    return (
        bool(is_first_heading)
        or repeats_one
        or is_bold
        or (gives_measure and (names_quantities or len(texts[0].split()) < 4))
    )
