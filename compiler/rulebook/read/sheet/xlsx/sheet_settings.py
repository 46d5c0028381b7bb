"""Reads what a sheet says about its cells elsewhere: which are hidden, merged, linked or have rules."""

from rulebook.model.patterns import lazy_regex
from rulebook.read.files import limits
from rulebook.read.files.markup import Element, name_of, stream_xml
from rulebook.read.sheet.layout import CellArea
from rulebook.read.sheet.xlsx.cell_ranges import COLUMNS, parse_areas
from rulebook.read.sheet.xlsx.conditional_formats import ConditionalRule, read_conditional_rules
from rulebook.read.sheet.xlsx.styles import ON, WorkbookStyles, number_in

_CELLS_START = lazy_regex(r"<(?P<name>(?:\w{1,40}:)?sheetData)>")
_PARTS = ("sheetView", "col", "filterColumn", "mergeCell", "hyperlink", "conditionalFormatting")
_NARROWEST = 0.5  # characters
_LOWEST = 2  # points
_MOST_TABLES = 100


class SheetSettings:
    """The settings of one sheet. `tables` are its ranges that are formatted as tables."""

    def __init__(self, text: str, tables: list[Element], styles: WorkbookStyles) -> None:
        self.hidden_columns = bytearray(COLUMNS)
        self.merged: list[CellArea] = []
        self.links: set[tuple[int, int]] = set()
        self.rules: list[tuple[CellArea, ConditionalRule]] = []
        self.shows_zeros = True
        self.is_filtered = any(table.find("{*}autoFilter/{*}filterColumn/*") is not None for table in tables)
        self.styled_rows = [rows for table in tables[:_MOST_TABLES] for rows in _find_styled_rows(table)]
        for element in stream_xml(_strip_cells(text), _PARTS):
            self._take(element, styles)

    def _take(self, element: Element, styles: WorkbookStyles) -> None:
        name, areas = name_of(element), parse_areas(element.get("ref", ""))[:1]
        if name == "sheetView":
            self.shows_zeros = element.get("showZeros", "1") in ON
        elif name == "col" and (element.get("hidden") in ON or number_in(element, "width", 9) < _NARROWEST):
            first, last = (min(COLUMNS, max(1, int(number_in(element, end)))) for end in ("min", "max"))
            self.hidden_columns[first - 1 : last] = b"\1" * (last - first + 1)
        elif name == "filterColumn":
            self.is_filtered |= len(element) > 0
        elif name == "mergeCell":
            self.merged += areas
        elif name == "hyperlink":
            self.links |= {(area.top, area.left) for area in areas}
        elif name == "conditionalFormatting":
            for pair in read_conditional_rules(element, styles):
                self.rules.append(pair)
                limits.check_cells(len(self.rules))


def is_hidden(row: Element) -> bool:
    return row.get("hidden") in ON or ("ht" in row.attrib and number_in(row, "ht", _LOWEST) < _LOWEST)


def _find_styled_rows(table: Element) -> list[range]:
    """Return the rows that a table's own style may fill with a dark colour: its header, or all of them."""
    is_dark = any("Dark" in style.get("name", "") for style in table.iterfind("{*}tableStyleInfo"))
    areas = parse_areas(table.get("ref", ""))[:1]
    return [range(area.top, (area.bottom if is_dark else area.top) + 1) for area in areas]


def _strip_cells(text: str) -> str:
    """Return a sheet's XML without its cells. Merges and rules follow them, but are needed to read them."""
    start = _CELLS_START.search(text)
    end = text.rfind(f"</{start['name']}>") if start else -1
    return text[: start.end()] + text[end:] if start and end >= start.end() else text
