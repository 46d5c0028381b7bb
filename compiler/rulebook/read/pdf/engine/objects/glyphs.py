"""Reads a page's characters, in runs that share a font and a baseline."""

import re
from collections import deque
from collections.abc import Iterable, Sequence
from ctypes import POINTER, c_float, c_int, c_ushort, cast, create_string_buffer
from functools import lru_cache
from itertools import groupby, pairwise, repeat
from math import atan2, hypot, isfinite, pi
from typing import Any, NamedTuple

from msgspec import Struct
from msgspec.structs import replace
from pypdfium2 import raw

from rulebook.model.errors import UnreadableError
from rulebook.model.reading.blocks import Box, UnreadPart
from rulebook.read.pdf import limits
from rulebook.read.pdf.engine.objects import calls
from rulebook.read.pdf.engine.objects.calls import Pointer, pointer_to
from rulebook.read.pdf.engine.objects.geometry import PageFrame, transform_box, transform_point
from rulebook.read.typography.colours import name_colour

_BOLD_NAME = re.compile(rb"bold|black|heavy|demi|[-,]bd|cmbx|sfbx|-medi(?:ital)?$", re.IGNORECASE)
_PLAIN_NAME = re.compile(rb"regular|roman|arial|helvetica|times|symbol|courier|calibri", re.IGNORECASE)
_ITALIC_NAME = re.compile(rb"italic|ital$|oblique|kursiv|[-,](?:bold|bd)?it(?:mt)?$|cmti|sfti", re.IGNORECASE)
_UNPAINTED = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)
_OUTLINED = (raw.FPDF_TEXTRENDERMODE_STROKE, raw.FPDF_TEXTRENDERMODE_STROKE_CLIP)
_NARROWEST = 0.2  # of its height: text that is squeezed further is a smear
SLANTED = 4  # in place of a number of quarter turns
_SPELLING = (
    # PDFium gives the first two for a hyphen that ends a line. A soft hyphen that was drawn is a hyphen.
    dict.fromkeys("\x02\ufffe\xad\u2010\u2011", "-")
    | dict.fromkeys("\t\r\n\xa0\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\uf020", " ")
    # Word's Symbol and Wingdings fonts map to the private use area.
    | dict.fromkeys("\uf0b7\uf0a7\uf0d8\uf076\uf06e\uf0fc", "•")
    | dict(zip("\uf0a3\uf0b3\uf0b1\uf0b4\uf0b9\uf02d", "≤≥±×≠−", strict=True))
    | {chr(0xF000 + ord(same)): same for same in "0123456789%()+,./:<=>[]"}
)
_OTHER_SPELLING = re.compile(f"[{''.join(_SPELLING)}]")

Rgba = tuple[int, int, int, int]  # red, green, blue and opacity, each up to 255
NO_INK: Rgba = (0, 0, 0, 0)


class GlyphRun(Struct, eq=False):
    """Characters as one operator drew them. Positions are in the frame in which they stand upright."""

    text: str
    lefts: list[float]
    rights: list[float]
    baseline: float
    size: float
    bold: bool
    mark: int
    turns: int
    first: int = -1  # the place of its first character in `Glyphs.text`, if it has one
    is_italic: bool = False
    caveat: UnreadPart | None = None  # as in `Typeface`
    handle: int = 0  # the address of PDFium's object, if it has one
    ink: Rgba = (0, 0, 0, 255)
    is_filled_in: bool = False  # the value of a form's field

    def part(self, start: int, end: int, caveat: UnreadPart | None = None) -> "GlyphRun":
        return replace(
            self,
            text=self.text[start:end],
            lefts=self.lefts[start:end],
            rights=self.rights[start:end],
            first=self.first + start if self.first >= 0 else -1,
            caveat=caveat or self.caveat,
        )

    def with_caveat(self, places: Iterable[int], caveat: UnreadPart) -> list["GlyphRun"]:
        """Split the run so that the characters at these places have the caveat."""
        own = {at for at in places if 0 <= at < len(self.text)}
        cuts = sorted({0, *own, *(at + 1 for at in own), len(self.text)})
        parts = (self.part(start, end, caveat if start in own else None) for start, end in pairwise(cuts))
        return list(parts) if own else [self]

    def without(self, places: set[int]) -> list["GlyphRun"]:
        """Return the parts of the run that are left without the characters at these places."""
        cuts = pairwise(sorted({-1, *places, len(self.text)}))
        return [self.part(gap + 1, end) for gap, end in cuts if gap + 1 < end] if places else [self]

    @property
    def body(self) -> Box:
        """The box from the first to the last character that is no space, as high as a digit."""
        start, end = len(self.text) - len(self.text.lstrip(" ")), len(self.text.rstrip(" "))
        lefts, rights = self.lefts[start:end] or self.lefts, self.rights[start:end] or self.rights
        return min(lefts), self.baseline - 0.7 * self.size, max(rights), self.baseline


class Glyphs(Struct):
    """All the characters of a page."""

    runs: list[GlyphRun]
    turns: int  # those that put most of the text upright
    count: int
    recognised: int  # characters of a scanned page's hidden text
    unmapped: int
    text: str = ""  # PDFium's own reading, with the spaces that it adds between words and lines
    # The bounds of the text objects that `text` lacks: spaces, and glyphs that have the code of one.
    unlisted: Sequence[Box] = ()


def read_glyphs(source: "TextPage") -> Glyphs:
    """Read all the characters that the file holds for the page, whether they show or not."""
    glyphs = Glyphs([], 0, 0, 0, 0, source.text)
    end = 0
    for handle, members in groupby(map(calls.char_object, repeat(source.pointer), range(len(source.text)))):
        start, end = end, end + len(list(members))
        if not handle or not (run := source.read_run(handle, start, end)):
            continue
        glyphs.runs.append(run)
        if calls.char_unmapped(source.pointer, start) == 1:
            glyphs.unmapped += len(run.text)
    recount_glyphs(glyphs)
    return glyphs


def recount_glyphs(glyphs: Glyphs) -> None:
    """Bring the count and the direction in line with the runs."""
    directions = [0] * (SLANTED + 1)
    for run in glyphs.runs:
        directions[run.turns] += len(run.text)
    glyphs.count = sum(directions)
    glyphs.turns = max(range(4), key=directions.__getitem__)


def _read_characters(text_page: Any, count: int) -> str:
    """Return the page's text, with exactly one character for each of PDFium's indices."""
    buffer = create_string_buffer(4 * count + 4)
    written = raw.FPDFText_GetText(text_page, 0, count, cast(buffer, POINTER(c_ushort)))
    text = buffer.raw[: 2 * max(0, written - 1)].decode("utf-16-le", "replace")
    if len(text) != count:
        # The quick call leaves control characters out. The filler keeps the place of a surrogate.
        codes = map(calls.char_code, repeat(pointer_to(calls.address_of(text_page))), range(count))
        units = "".join(chr(code) if 0 <= code <= 0x10FFFF else "\ufffd" for code in codes)
        text = re.sub(r"[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]", _join_surrogates, units)
    return _OTHER_SPELLING.sub(lambda match: _SPELLING[match[0]], text)


def _join_surrogates(match: re.Match[str]) -> str:
    joined = match[0].encode("utf-16-le", "surrogatepass").decode("utf-16-le", "replace")
    return joined.ljust(len(match[0]), "\u200b")


class _Setting(NamedTuple):
    """What a matrix and a font size make of text."""

    size: float
    stretch: float
    turns: int  # the nearest
    is_slanted: bool
    is_sheared: bool  # as a font is that has no italics


@lru_cache(maxsize=256)
def _measure_setting(a: float, b: float, c: float, d: float, font_size: float) -> _Setting | None:
    """Return None for text that is too small or too narrow to be text."""
    stretch = hypot(a, b) or 1
    size = abs(font_size * (a * d - b * c)) / stretch
    if not isfinite(size) or size < 0.5 or abs(font_size) * stretch < _NARROWEST * size:
        return None
    quarters = atan2(b * font_size, a * font_size) / (pi / 2)
    is_slanted = abs(quarters - round(quarters)) > 0.06
    is_sheared = abs(a * c + b * d) > 0.1 * abs(a * d - b * c)
    return _Setting(size, stretch, round(quarters) % 4, is_slanted, is_sheared)


@lru_cache(maxsize=4)  # making the pointers costs half as much as the calls that take them
def _room_for_boxes(count: int) -> calls.OutputBuffer:
    return calls.OutputBuffer("f", count, width=4)


class TextPage:
    """PDFium's list of a page's characters."""

    def __init__(self, text_page: Any, crop: Box) -> None:
        count = max(0, raw.FPDFText_CountChars(text_page))
        if count > limits.CHARACTERS_ON_A_PAGE:
            raise UnreadableError(
                f"a page has more than {limits.CHARACTERS_ON_A_PAGE:,} characters, the limit"
            )
        self.pointer = pointer_to(calls.address_of(text_page))
        self.text = _read_characters(text_page, count)
        boxes = _room_for_boxes(1 << count.bit_length())
        deque(map(calls.char_box, repeat(self.pointer), range(count), boxes.at), maxlen=0)
        self._boxes = boxes.values[: 4 * count]
        frames = [PageFrame(crop, turns) for turns in range(4)]
        self._frames = [(frame.matrix, *frame.size) for frame in frames]
        self._edges: dict[int, tuple[list[float], list[float]]] = {}
        self._styles: dict[int, tuple[bool, bool]] = {}
        self._sides = calls.OutputBuffer("d", 4)
        self._matrix, self._origin, self._colour = (
            calls.OutputBuffer("f", 6),
            calls.OutputBuffer("d", 2),
            calls.OutputBuffer("I", 4),
        )

    def read_run(self, handle: int, start: int, end: int) -> GlyphRun | None:
        page, text = self.pointer, self.text[start:end]
        first = end - len(text.lstrip(" ") or text)
        calls.char_matrix(page, first, self._matrix.at[0])
        a, b, c, d, _, _ = self._matrix.values
        font_size = calls.char_size(page, first)
        if not (setting := _measure_setting(a, b, c, d, font_size)):
            return None
        size, stretch, turns, is_slanted, is_sheared = setting
        matrix, width, height = self._frames[turns]
        x_at, y_at = self._origin.at
        calls.char_origin(page, first, x_at, y_at)
        x, y = self._origin.values
        pen, baseline = transform_point(matrix, x, y)
        lefts, rights = self._edges.get(turns) or self._list_edges(turns)
        lefts, rights = lefts[start:end], rights[start:end]
        if not (0 < baseline < height + size and isfinite(sum(lefts) + sum(rights))):
            return None
        if rights[-1] < 0 or lefts[0] > width:
            return None
        # A box includes what overhangs the letter's place, and an italic f would hide the space beside it.
        if first == start and pen > lefts[0]:
            lefts[0] = max(lefts[0], min(pen, rights[0]))
        owner = pointer_to(handle)
        font = calls.text_font(owner)
        if (inked := text.rstrip(" "))[-1:] == "f":
            advance, last = _advance_of_f(font) * abs(font_size) * stretch, len(inked) - 1
            calls.char_origin(page, start + last, x_at, y_at)
            if advance and not text.endswith("ff"):
                rights[last] = min(rights[last], transform_point(matrix, *self._origin.values)[0] + advance)
        mode = calls.text_mode(owner)
        mark, ink = self._read_colour(owner, mode)
        is_bold, is_italic = self._styles.get(font) or self._styles.setdefault(font, _read_font_style(font))
        is_bold |= mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE
        is_italic |= is_sheared
        turns = SLANTED if is_slanted else turns
        return GlyphRun(
            text, lefts, rights, baseline, size, is_bold, mark, turns, start, is_italic, None, handle, ink
        )

    def ink_box(self, index: int, turns: int) -> Box:
        """Return the bounds of a character's own shape."""
        calls.char_ink_box(self.pointer, index, *self._sides.at)
        left, right, bottom, top = self._sides.values
        return transform_box(self._frames[turns][0], (left, bottom, right, top))

    def _read_colour(self, owner: Pointer, mode: int) -> tuple[int, Rgba]:
        """Return an object's colour as a mark, and as it is painted."""
        values = self._colour.values
        is_known = calls.fill_colour(owner, *self._colour.at)
        if mode in _OUTLINED or (mode == raw.FPDF_TEXTRENDERMODE_FILL_STROKE and not values[3]):
            is_known = calls.stroke_colour(owner, *self._colour.at)
        red, green, blue, opacity = values if is_known else (0, 0, 0, 255)
        ink = NO_INK if mode in _UNPAINTED else (red, green, blue, opacity)
        return int(name_colour(red, green, blue)), ink

    def _list_edges(self, turns: int) -> tuple[list[float], list[float]]:
        """Return and keep where each character begins and ends, for text that runs in this direction."""
        # PDFium lists a box as left, top, right, bottom.
        near, far = ((0, 2), (3, 1), (2, 0), (1, 3))[turns]
        a, _, c, _, shift, _ = self._frames[turns][0]
        lefts, rights = self._boxes[near::4].tolist(), self._boxes[far::4].tolist()
        if turns or shift:
            sign = float(a + c)
            lefts, rights = ([sign * edge + shift for edge in edges] for edges in (lefts, rights))
        self._edges[turns] = lefts, rights
        return lefts, rights


def _advance_of_f(font: int) -> float:
    """Return the width of the font's "f" in ems, or 0 if the font does not tell."""
    width = c_float()
    raw.FPDFFont_GetGlyphWidth(cast(font, raw.FPDF_FONT), ord("f"), 1, width)
    return width.value if 0.2 < width.value < 0.45 else 0


def _read_font_style(address: int) -> tuple[bool, bool]:
    """Tell whether the font is bold, and whether it is italic."""
    font, name = cast(address, raw.FPDF_FONT), create_string_buffer(256)
    raw.FPDFFont_GetBaseFontName(font, name, len(name))
    # PDFium guesses the weight from the width of the stems, so the name counts for more.
    is_bold = bool(_BOLD_NAME.search(name.value)) or (
        not _PLAIN_NAME.search(name.value) and raw.FPDFFont_GetWeight(font) >= 680
    )
    angle = c_int()
    raw.FPDFFont_GetItalicAngle(font, angle)
    return is_bold, bool(_ITALIC_NAME.search(name.value)) or 5 < abs(angle.value) < 45
