"""Renders a whole page, or a strip of one with a box outlined, as a PNG."""

import struct
import zlib
from collections.abc import Sequence
from itertools import product
from math import ceil, floor, isfinite

import pypdfium2
from pypdfium2 import raw

from rulebook.model.errors import UnreadableError
from rulebook.model.reading.blocks import Box

_SCALE = 2  # pixels to a point
_LONGEST_SIDE = 2400  # pixels, for the whole page
_CONTEXT = 34  # points above and below the box: two lines and a little
_PADDING, _STROKE = 4, 3  # pixels
_OUTLINE = bytes.fromhex("e8590c")
_PAGE_SCALE = 1.5
_LONGEST_PAGE_SIDE = 1800
# Of red, green and blue. Few pack well, and they lie closer near white, so that a pale highlight stays.
_LEVELS = (0, 75, 135, 190, 230, 255)
_NEAREST = [min(range(len(_LEVELS)), key=lambda at: abs(_LEVELS[at] - value)) for value in range(256)]
_ROUNDED = bytes(_LEVELS[level] for level in _NEAREST)
_PALETTE = b"".join(map(bytes, product(_LEVELS, repeat=3)))


def render_page(page: pypdfium2.PdfPage) -> bytes:
    """Return a PNG of the page, with a palette so that a pixel takes one byte."""
    scale = min(_PAGE_SCALE, _LONGEST_PAGE_SIDE / max(page.get_size()))
    width, height = (max(1, round(side * scale)) for side in page.get_size())
    pixels = b"".join(_render_rows(page, width, height, 0, height))
    # Whole numbers add all pixels at once. No sum is above 215, so nothing carries.
    total = 0
    for channel in range(3):
        weight = len(_LEVELS) ** (2 - channel)
        total += int.from_bytes(pixels[channel::3].translate(bytes(weight * level for level in _NEAREST)))
    indices = total.to_bytes(width * height)
    return _encode_png([indices[y * width : (y + 1) * width] for y in range(height)], width, _PALETTE)


def render_clip(page: pypdfium2.PdfPage, box: Box) -> bytes:
    scale = min(_SCALE, _LONGEST_SIDE / max(page.get_size()))
    width, page_height = (max(1, round(side * scale)) for side in page.get_size())
    if not all(map(isfinite, box)):
        raise UnreadableError(f"{box} is not a place on a page")
    left, right = (min(max(0, round(x * scale)), width) for x in sorted(box[::2]))
    top, bottom = (min(max(0, round(y * scale)), page_height) for y in sorted(box[1::2]))
    first = max(0, floor(top - _CONTEXT * scale))
    height = min(page_height, ceil(bottom + _CONTEXT * scale)) - first
    rows = [row.translate(_ROUNDED) for row in _render_rows(page, width, page_height, first, height)]
    reach = _PADDING + _STROKE
    _draw_outline(rows, left - reach, top - first - reach, right + reach, bottom - first + reach)
    return _encode_png(rows, width)


def _render_rows(
    page: pypdfium2.PdfPage, width: int, page_height: int, first: int, height: int
) -> list[bytearray]:
    """Render rows of RGB pixels, from the row `first` on."""
    bitmap = pypdfium2.PdfBitmap.new_native(width, height, raw.FPDFBitmap_BGR, rev_byteorder=True)
    raw.FPDFBitmap_FillRect(bitmap, 0, 0, width, height, 0xFFFFFFFF)
    flags = raw.FPDF_ANNOT | raw.FPDF_REVERSE_BYTE_ORDER
    raw.FPDF_RenderPageBitmap(bitmap, page, 0, -first, width, page_height, 0, flags)
    if page.formenv:
        raw.FPDF_FFLDraw(page.formenv, bitmap, page, 0, -first, width, page_height, 0, flags)
    pixels, stride = bytes(bitmap.buffer), bitmap.stride
    bitmap.close()
    return [bytearray(pixels[y * stride : y * stride + 3 * width]) for y in range(height)]


def _draw_outline(rows: list[bytearray], left: int, top: int, right: int, bottom: int) -> None:
    left, right = max(0, left), min(len(rows[0]) // 3, right)
    top, bottom = max(0, top), min(len(rows), bottom)
    sides = [(left, min(right, left + _STROKE)), (max(left, right - _STROKE), right)]
    for y in range(top, bottom):
        for start, end in sides if top + _STROKE <= y < bottom - _STROKE else [(left, right)]:
            rows[y][3 * start : 3 * end] = _OUTLINE * (end - start)


def _encode_png(rows: Sequence[bytes | bytearray], width: int, palette: bytes = b"") -> bytes:
    def chunk(kind: bytes, content: bytes) -> bytes:
        return len(content).to_bytes(4) + kind + content + zlib.crc32(kind + content).to_bytes(4)

    # A pixel is a byte for an index, or a byte for each of red, green and blue.
    header = struct.pack(">IIBBBBB", width, len(rows), 8, 3 if palette else 2, 0, 0, 0)
    pixels = zlib.compress(b"".join(b"\0" + row for row in rows), 4)  # level 6 is half as fast, to save 8 %
    head = chunk(b"IHDR", header) + (chunk(b"PLTE", palette) if palette else b"")
    return b"\x89PNG\r\n\x1a\n" + head + chunk(b"IDAT", pixels) + chunk(b"IEND", b"")
