"""Reads a workbook's fonts, fills and number formats."""

import re
from typing import NamedTuple

from rulebook.model.reading.marked_text import RAISED, STRUCK, UNDERLINED
from rulebook.read.drafting.indents import NOT_FLUSH_LEFT, SPACE
from rulebook.read.files.markup import Element, name_of
from rulebook.read.sheet.number_formats.format_codes import BUILT_IN, NumberFormat, parse_format
from rulebook.read.typography.colours import (
    WHITE,
    Contrast,
    Rgb,
    contrast_of,
    name_written_colour,
    parse_hex_colour,
    tint_colour,
)

CellColour = Rgb | tuple[()]  # empty for a colour that is not known, such as a gradient

ON = ("1", "true")
_OFF = ("0", "false", "none")
_INDENT_STEP = 3 * SPACE
_THEME = ("lt1", "dk1", "lt2", "dk2", *(f"accent{number}" for number in range(1, 7)), "hlink", "folHlink")
_PALETTE = """
    000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF 00FFFF 000000 FFFFFF FF0000 00FF00 0000FF FFFF00 FF00FF
    00FFFF 800000 008000 000080 808000 800080 008080 C0C0C0 808080 9999FF 993366 FFFFCC CCFFFF 660066 FF8080
    0066CC CCCCFF 000080 FF00FF FFFF00 00FFFF 800080 800000 008080 0000FF 00CCFF CCFFFF CCFFCC FFFF99 99CCFF
    FF99CC CC99FF FFCC99 3366FF 33CCCC 99CC00 FFCC00 FF9900 FF6600 666699 969696 003366 339966 003300 333300
    993300 993366 333399 333333 000000 FFFFFF""".split()  # noqa: SIM905


class CellFont(NamedTuple):
    mark: int = 0
    is_bold: bool = False
    is_italic: bool = False
    is_lowered: bool = False
    size: float = 0
    colour: CellColour | None = None  # None if it is automatic


class CellStyle(NamedTuple):
    font: CellFont = CellFont()
    number_format: NumberFormat = parse_format("General")
    offset: int = 0
    fill: CellColour | None = None


class StyleChange(NamedTuple):
    """What a conditional format changes."""

    number_format: NumberFormat | None = None
    font: CellFont = CellFont()
    fill: CellColour | None = None


def contrast_on_fill(colour: CellColour | None, fill: CellColour | None) -> Contrast:
    """Return a colour's contrast on a fill. Automatic text always shows: some programs make it white."""
    return Contrast.GOOD if not colour or fill == () else contrast_of(colour, fill or WHITE)


def number_in(element: Element, attribute: str, default: float = 0) -> float:
    text = element.get(attribute, "")
    return float(text) if re.fullmatch(r"-?\d{1,9}(?:\.\d{0,30})?(?:[eE]-\d\d?)?", text) else default


class WorkbookStyles:
    def __init__(self, root: Element | None, theme: Element | None) -> None:
        scheme = (
            {}
            if theme is None
            else {name_of(c): c for c in theme.iterfind("{*}themeElements/{*}clrScheme/*")}
        )
        self._theme = [
            next((each.get("lastClr") or each.get("val", "") for each in scheme.get(name, ())), usual)
            for name, usual in zip(_THEME, ("FFFFFF", "000000", *[""] * 10), strict=True)
        ]
        self._palette = _PALETTE
        self.by_index: dict[str, CellStyle] = {}
        self.restylings: dict[str, StyleChange] = {}
        if root is not None:
            self._read(root)

    def _read(self, root: Element) -> None:
        own = [colour.get("rgb", "") for colour in root.iterfind("{*}colors/{*}indexedColors/*")]
        self._palette = own + _PALETTE[len(own) :]
        codes = {str(number): code for number, code in BUILT_IN.items()}
        codes |= {own.get("numFmtId", ""): own.get("formatCode", "") for own in root.iterfind("{*}numFmts/*")}
        fonts = {str(index): self.read_font(font) for index, font in enumerate(root.iterfind("{*}fonts/*"))}
        fills = {str(index): self._read_fill(fill) for index, fill in enumerate(root.iterfind("{*}fills/*"))}
        for index, style in enumerate(root.iterfind("{*}cellXfs/*")):
            number = style.get("numFmtId", "0")
            self.by_index[str(index)] = CellStyle(
                fonts.get(style.get("fontId", ""), CellFont()),
                parse_format(codes.get(number, f"[built-in {number}]")),
                _measure_indent(style.find("{*}alignment")),
                fills.get(style.get("fillId", "")),
            )
        self.restylings = {
            str(at): self.read_style_change(own) for at, own in enumerate(root.iterfind("{*}dxfs/*"))
        }

    def read_style_change(self, element: Element) -> StyleChange:
        code, font, fill = (element.find(f"{{*}}{name}") for name in ("numFmt", "font", "fill"))
        return StyleChange(
            None if code is None else parse_format(code.get("formatCode", "")),
            CellFont() if font is None else self.read_font(font),
            None if fill is None else self._read_fill(fill, is_conditional=True),
        )

    def read_font(self, element: Element) -> CellFont:
        mark, font = 0, CellFont()
        for setting in element:
            name, value = name_of(setting), setting.get("val")
            if name in ("strike", "u") and value not in _OFF:
                mark |= STRUCK if name == "strike" else UNDERLINED
            elif name == "vertAlign":
                mark |= RAISED if value == "superscript" else 0
                font = font._replace(is_lowered=value == "subscript")
            elif name == "color":
                mark |= name_written_colour(setting.get("rgb", "")[-6:])
                font = font._replace(colour=self._read_colour(setting))
            elif name == "b":
                font = font._replace(is_bold=value not in _OFF)
            elif name == "i":
                font = font._replace(is_italic=value not in _OFF)
            elif name == "sz":
                font = font._replace(size=number_in(setting, "val"))
        return font._replace(mark=mark)

    def palette_colour(self, index: int) -> CellColour:
        return _parse_rgb(self._palette[index]) if 0 <= index < len(self._palette) else ()

    def _read_fill(self, element: Element, is_conditional: bool = False) -> CellColour | None:
        pattern = element.find("{*}patternFill")
        if pattern is None:
            return () if len(element) else None
        kind = pattern.get("patternType", "solid" if is_conditional else "none")
        colour = pattern.find("{*}bgColor" if is_conditional else "{*}fgColor")
        if kind == "none":
            return None
        return (self._read_colour(colour) or ()) if kind == "solid" and colour is not None else ()

    def _read_colour(self, element: Element) -> CellColour | None:
        theme, index = (int(number_in(element, name, -1)) for name in ("theme", "indexed"))
        if 0 <= theme < len(self._theme):
            colour = _parse_rgb(self._theme[theme])
        else:
            colour = _parse_rgb(element.get("rgb", "")) or (self.palette_colour(index) if index != 64 else ())
        if not colour or not (tint := max(-1, min(1, number_in(element, "tint")))):
            return colour or None
        return tint_colour(colour, 1 - abs(tint), max(0, tint))


def _parse_rgb(written: str) -> CellColour:
    return parse_hex_colour(written[-6:]) or ()


def _measure_indent(alignment: Element | None) -> int:
    if alignment is None:
        return 0
    if alignment.get("horizontal") in ("center", "centerContinuous", "right"):
        return NOT_FLUSH_LEFT
    steps = alignment.get("indent", "")[:3]
    return _INDENT_STEP * int(steps) if steps.isdecimal() else 0
