"""Reads an XLSX workbook as a stream."""

from datetime import datetime

from msgspec.structs import replace

from rulebook.model.errors import UnreadableError
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Reading, UnreadPart
from rulebook.read.files import limits
from rulebook.read.files.markup import Element, stream_xml
from rulebook.read.files.office_package import OfficePackage
from rulebook.read.sheet.layout import Sheet, build_reading
from rulebook.read.sheet.xlsx.cells import CellReader
from rulebook.read.sheet.xlsx.sheet_settings import SheetSettings
from rulebook.read.sheet.xlsx.styles import ON, WorkbookStyles
from rulebook.read.sheet.xlsx.worksheet import WorksheetReader


def read_workbook(package: OfficePackage, main_part: str) -> Reading:
    """Read the visible sheets. Numbers become plain decimals with a point, in any language."""
    related = package.related_parts(main_part)
    root = package.read_tree(main_part)
    listed, notices = [], []
    for entry in root.iterfind("{*}sheets/{*}sheet"):
        name = " ".join(entry.get("name", "").split())
        part_id = next((value for key, value in entry.items() if key.endswith("}id")), "")
        kind, part = related.get(part_id, ("", ""))
        if entry.get("state", "visible") != "visible":
            message = say('the hidden sheet "{}" is left out', name)
            notices.append(UnreadPart("hidden-content", message, 1, "nothing"))
        elif kind == "worksheet":
            listed.append((name, part, _read_table_parts(package, part)))
        elif not kind:
            raise UnreadableError(f'the file is damaged: its sheet "{name}" is missing')
    cells = _make_cell_reader(package, root, dict(related.values()))
    sheets = [
        _read_sheet(name, package.read_text(part, limits.SHEET_BYTES), own, cells)
        for name, part, own in listed
    ]
    notices += [replace(notice, number=1) for sheet in sheets if not sheet.rows for notice in sheet.notices]
    filled = [sheet for sheet in sheets if sheet.rows]
    return build_reading(filled, {"decimal_separator": "."}, notices, cells.faces.by_number())


def _make_cell_reader(package: OfficePackage, root: Element, parts: dict[str, str]) -> CellReader:
    is_1904 = any(found.get("date1904") in ON for found in root.iterfind("{*}workbookPr"))
    has_theme = parts.get("theme", "").lower() in package.names
    styles = WorkbookStyles(
        package.read_tree(parts["styles"]) if "styles" in parts else None,
        package.read_tree(parts["theme"]) if has_theme else None,
    )
    cells = CellReader(styles, datetime(1904, 1, 1) if is_1904 else datetime(1899, 12, 30))
    if "sharedStrings" in parts:
        cells.take_strings(stream_xml(package.read_text(parts["sharedStrings"], limits.SHEET_BYTES), ("si",)))
    return cells


def _read_table_parts(package: OfficePackage, sheet_part: str) -> list[Element]:
    """Return the ranges that are formatted as tables."""
    parts = (part for kind, part in package.related_parts(sheet_part).values() if kind == "table")
    return [package.read_tree(part) for part in parts if part.lower() in package.names]


def _read_sheet(name: str, text: str, tables: list[Element], cells: CellReader) -> Sheet:
    limits.check_cells(cells.count + text.count("</v>") + text.count("</is>"))
    return WorksheetReader(name, SheetSettings(text, tables, cells.styles), cells).read(text)
