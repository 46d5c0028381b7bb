"""Reads the rows of one sheet of a workbook, as a person sees them."""

from decimal import Decimal
from typing import Literal, NamedTuple

from rulebook.model.phrase import Phrase, join_phrases, say
from rulebook.model.reading.blocks import UnreadPart
from rulebook.model.reading.marked_text import UNDERLINED
from rulebook.read.drafting.indents import NOT_FLUSH_LEFT, leading_width
from rulebook.read.files import limits
from rulebook.read.files.markup import Element, stream_xml
from rulebook.read.sheet.layout import CellArea, Sheet, SheetRow
from rulebook.read.sheet.number_formats.headings import HeadingTracker
from rulebook.read.sheet.xlsx.cell_ranges import COLUMNS, AreaSweep, column_index
from rulebook.read.sheet.xlsx.cells import CellContent, CellReader, ShownCell
from rulebook.read.sheet.xlsx.conditional_formats import apply_conditional_rules, rules_may_matter
from rulebook.read.sheet.xlsx.sheet_settings import SheetSettings, is_hidden
from rulebook.read.sheet.xlsx.styles import CellStyle
from rulebook.read.sheet.xlsx.typed_numbers import cell_name, normalise_typed_numbers
from rulebook.read.typography.characters import tidy_lines

_PLAIN = CellStyle()
_WIDEST_HEADING = 50  # columns
_MOST_ERRORS = 20  # that are named one by one


class _Stored(NamedTuple):
    content: CellContent
    style: CellStyle
    error: Phrase | None


class WorksheetReader:
    def __init__(self, name: str, settings: SheetSettings, cells: CellReader) -> None:
        self._sheet, self._settings, self._cells = Sheet(name, []), settings, cells
        self._merged = AreaSweep((area, None) for area in settings.merged)
        self._rules = AreaSweep(settings.rules if rules_may_matter(settings.rules, cells.styles) else ())
        self._headings = HeadingTracker()
        self._typed: list[tuple[SheetRow, int]] = []  # text cells that may hold a number
        self._waiting: dict[CellArea, _Stored] = {}  # of merged cells whose first row is hidden
        self._moved: dict[CellArea, CellArea] = {}
        self._noted: dict[str | Phrase, list[int]] = {}  # the indices of the notices, by their kind

    def read(self, text: str) -> Sheet:
        number = 0
        for element in stream_xml(text, ("row",)):
            stated = element.get("r", "")
            number = max(number + 1, int(stated[:9]) if stated.isdecimal() else 0)
            self._read_row(element, number)
        self._sheet.merged = [self._moved.get(area, area) for area in self._settings.merged]
        if self._sheet.hidden_columns:
            self._report_hidden(say("has hidden columns; they are left out"), 1, "nothing")
        normalise_typed_numbers(self._sheet, self._typed)
        return self._sheet

    def _read_row(self, element: Element, number: int) -> None:
        stored, is_shown = self._read_stored_cells(element), not is_hidden(element)
        # A filter is only a way to look at a list. To leave its rows out would say that they are gone.
        if stored and not is_shown and self._settings.is_filtered:
            self._report_hidden(
                say("has rows that a filter hides; they are read all the same"), number, "place"
            )
            is_shown = True
        elif stored and not is_shown:
            self._report_hidden(say("has hidden rows; they are left out"), number, "nothing")
        merged = [area for area, _ in self._merged.find_crossing(number, len(stored))]
        seen = self._apply_merges(stored, merged, number, is_shown) if merged else stored
        if is_shown:
            self._show_row(SheetRow(number, {}), seen, stored, merged)

    def _read_stored_cells(self, row: Element) -> dict[int, _Stored]:
        stored, column, styles = {}, -1, self._cells.styles.by_index
        for cell in row:
            column = max(column + 1, column_index(cell.get("r", "").rstrip("0123456789")[:3]))
            content, error = self._cells.read_content(cell) if len(cell) else ("", None)
            if content != "" or error:
                stored[column] = _Stored(content, styles.get(cell.get("s", "0"), _PLAIN), error)
        return stored

    def _apply_merges(
        self, stored: dict[int, _Stored], merged: list[CellArea], row: int, is_shown: bool
    ) -> dict[int, _Stored]:
        """Return the cells that show. A merged cell has only its first value, in its first unhidden place."""
        seen = stored.copy()
        for area in merged:
            if row == area.top and area.left in stored:
                self._waiting[area] = stored[area.left]
            for column in [column for column in seen if area.left <= column <= area.right]:
                del seen[column]
            left = self._settings.hidden_columns.find(0, area.left, area.right + 1)
            if is_shown and left >= 0 and area in self._waiting:
                seen[left] = self._waiting.pop(area)
                self._moved[area] = CellArea(row, left, area.bottom, area.right)
        return dict(sorted(seen.items()))

    def _show_row(
        self, row: SheetRow, seen: dict[int, _Stored], stored: dict[int, _Stored], merged: list[CellArea]
    ) -> None:
        """Add the cells in `seen` to the sheet. A conditional format can look at any cell in `stored`."""
        rules = self._rules.find_crossing(row.number, 8 * len(stored))
        values = {column: _value_of(cell.content) for column, cell in stored.items()} if rules else {}
        texts = {
            at: str(_value_of(cell.content)) for at, cell in seen.items() if isinstance(cell.content, list)
        }
        is_styled = any(row.number in rows for rows in self._settings.styled_rows)
        for column, (content, style, error) in seen.items():
            if column < COLUMNS and self._settings.hidden_columns[column]:
                self._sheet.hidden_columns.add(column)
                continue
            if error:  # it holds no figure, and puts no caveat on its neighbours
                message = join_phrases(" ", (cell_name(self._sheet, row.number, column), error))
                self._add_notice(
                    "cell-error", UnreadPart("cell-error", message, row.number, "nothing"), _MOST_ERRORS
                )
            if not (self._settings.shows_zeros or content or len(style.number_format.sections) > 2):
                continue
            if is_styled and style.fill is None:
                style = style._replace(fill=())
            own = [rule for area, rule in rules if area.left <= column <= area.right] if rules else None
            styles = apply_conditional_rules(style, own, column, values) if own else [style]
            shown = self._cells.show(content, styles, self._headings.context_of(column, texts.values()))
            self._put_cell(row, column, shown, style, column in texts)
        if row.cells:
            self._cells.count += len(row.cells)
            limits.check_cells(self._cells.count)
            self._sheet.rows.append(row)
            if row.cells.keys() <= texts.keys():
                self._headings.add_row(_spread_over_columns(row, merged))

    def _put_cell(
        self, row: SheetRow, column: int, shown: ShownCell, style: CellStyle, is_typed: bool
    ) -> None:
        text = tidy_lines(shown.text) if is_typed or not shown.text.text.isascii() else shown.text
        if not text.text:
            return
        if (row.number, column) in self._settings.links:
            text = text.with_marks(remove=UNDERLINED)
        # A number stands flush right by itself; only an indent that was set for it counts.
        offset = style.offset if is_typed else max(0, style.offset)
        if is_typed and offset != NOT_FLUSH_LEFT:
            offset += leading_width(shown.text.text)
        row.put(column, text, shown.is_bold, offset)
        if is_typed and ("," in text.text or "." in text.text):
            self._typed.append((row, column))

    def _report_hidden(self, cause: Phrase, row: int, affects: Literal["place", "nothing"]) -> None:
        self._add_notice(
            cause,
            UnreadPart("hidden-content", say('sheet "{}" {}', self._sheet.name, cause), row, affects),
            1,
        )

    def _add_notice(self, kind: str | Phrase, notice: UnreadPart, most: int) -> None:
        """Add a notice. Beyond `most` notices of one kind, the last one stands for the rest."""
        own = self._noted.setdefault(kind, [])
        if len(own) < most:
            own.append(len(self._sheet.notices))
            self._sheet.notices.append(notice)
        else:
            self._sheet.further.setdefault(own[-1], []).append(notice.number)


def _value_of(content: CellContent) -> Decimal | str:
    return "".join([text for text, _ in content]) if isinstance(content, list) else content


def _spread_over_columns(row: SheetRow, merged: list[CellArea]) -> dict[int, str]:
    """Return the text over each column."""
    texts = {column: text.text for column, text in row.cells.items()}
    for area in merged:
        if area.left in texts:
            columns = range(area.left, min(area.right, area.left + _WIDEST_HEADING) + 1)
            texts |= dict.fromkeys(columns, texts[area.left])
    return texts
