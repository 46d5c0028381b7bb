"""Works out what a table's style and shading do to each of its cells."""

from typing import NamedTuple

from rulebook.read.files.markup import Element
from rulebook.read.word.elements import W, child_of, is_on, parse_unsigned, value_of
from rulebook.read.word.formatting.appearance import RunContext
from rulebook.read.word.formatting.styles import Formatting, WordStyles

_OPTIONS = {
    "firstRow": 0x20, "lastRow": 0x40, "firstColumn": 0x80, "lastColumn": 0x100,
    "noHBand": 0x200, "noVBand": 0x400,
}  # fmt: skip
_USUAL_OPTIONS = 0x4A0


class TablePosition(NamedTuple):
    """The position of a row in its table, or of a cell in its row."""

    number: int  # from 0
    is_first: bool
    is_last: bool


class TableStyle:
    def __init__(self, table: Element, styles: WordStyles) -> None:
        self._styles = styles
        self._properties = child_of(table, "tblPr")
        self._chain = styles.chain(value_of(self._properties, "tblStyle") or styles.default_of_tables)[::-1]
        self._shading = child_of(self._properties, "shd")
        self._options = _read_options(child_of(self._properties, "tblLook"))
        sources = [self._properties, *(child_of(style, "tblPr") for style in reversed(self._chain))]
        self._band_rows, self._band_columns = (
            next((size for own in sources if (size := parse_unsigned(value_of(own, name)))), 1)
            for name in ("tblStyleRowBandSize", "tblStyleColBandSize")
        )
        self._known: dict[tuple[str, ...], Formatting] = {}

    def context_in_cell(
        self, context: RunContext, row: Element, cell: Element, down: TablePosition, across: TablePosition
    ) -> RunContext:
        """Return the context of the text in a cell."""
        formatting = dict(self._merge_formatting(self._find_regions(down, across) if self._chain else ()))
        table_fill, cell_fill = formatting.pop("tblPr", None), formatting.pop("tcPr", None)
        for shading in (self._shading, child_of(row, "tblPrEx", "shd")):
            table_fill = table_fill if shading is None else self._styles.palette.read_shading(shading)
        if (shading := child_of(cell, "tcPr", "shd")) is not None:
            cell_fill = self._styles.palette.read_shading(shading)
        return context._replace(table=tuple(formatting.items())).with_fill(cell_fill or table_fill)

    def _find_regions(self, down: TablePosition, across: TablePosition) -> tuple[str, ...]:
        """Return the parts of the table that a cell is in, the weakest first."""
        on = self._options
        north, south = down.is_first and "firstRow" in on, down.is_last and "lastRow" in on
        west, east = across.is_first and "firstColumn" in on, across.is_last and "lastColumn" in on
        row_band = (down.number - ("firstRow" in on)) // self._band_rows % 2 + 1
        column_band = (across.number - ("firstColumn" in on)) // self._band_columns % 2 + 1
        regions = {
            "wholeTable": True,
            f"band{column_band}Vert": not (west or east or "noVBand" in on),
            f"band{row_band}Horz": not (north or south or "noHBand" in on),
            "lastCol": east,
            "firstCol": west,
            "lastRow": south and not north,
            "firstRow": north,
            "seCell": south and east,
            "swCell": south and west,
            "neCell": north and east,
            "nwCell": north and west,
        }
        return tuple(region for region, is_in in regions.items() if is_in)

    def _merge_formatting(self, regions: tuple[str, ...]) -> Formatting:
        """Return the regions' formatting, with the shading of table and cell under "tblPr" and "tcPr"."""
        if regions not in self._known:
            parts = [part for style in self._chain for part in style.iterchildren(W + "tblStylePr")]
            layers = self._chain + [part for own in regions for part in parts if part.get(W + "type") == own]
            formatting: Formatting = {}
            for layer in layers:
                formatting |= self._styles.read_style(layer)
                for name in ("tblPr", "tcPr"):
                    if (shading := child_of(layer, name, "shd")) is not None:
                        formatting[name] = self._styles.palette.read_shading(shading)
            self._known[regions] = formatting
        return self._known[regions]


def _read_options(look: Element | None) -> set[str]:
    """Return the options that are on. Word 2007 writes them as bits, and later versions also by name."""
    written = dict(() if look is None else look.items())
    try:
        bits = int(written.get(W + "val", "0"), 16) if written else _USUAL_OPTIONS
    except ValueError:
        bits = _USUAL_OPTIONS
    return {
        name for name, bit in _OPTIONS.items() if is_on(written.get(W + name, "1" if bits & bit else "0"))
    }
