"""Binds the PDFium functions that run for each character or shape.

The typed bindings make a Python object of each result and check each argument, which costs several times as
much as the call itself. Here a result is a plain address, and only the type checker checks the arguments.
"""

from array import array
from collections.abc import Callable
from ctypes import PYFUNCTYPE, c_double, c_int, c_ulong, c_void_p, cast
from typing import Any, NewType

from pypdfium2 import raw

# An address as an argument. A plain integer would be cut to 32 bits.
Pointer = NewType("Pointer", object)
pointer_to: Callable[[int], Pointer] = c_void_p.from_param  # type: ignore[assignment]


def _bind(function: Any, result: Any = c_int, *arguments: Any) -> Any:
    """Bind a function. Its arguments need be listed only if one is neither a pointer nor a C `int`."""
    return PYFUNCTYPE(result, *arguments)(address_of(function))


def address_of(pointer: Any) -> int:
    return cast(pointer, c_void_p).value or 0


class OutputBuffer:
    """Room for `count` results of `width` values each, and a pointer to each result."""

    def __init__(self, typecode: str, count: int, width: int = 1) -> None:
        self.values: array[Any] = array(typecode, [0]) * (count * width)
        start, size = self.values.buffer_info()[0], self.values.itemsize * width
        self.at = tuple(map(pointer_to, range(start, start + count * size, size)))


_P = Pointer
_Query = Callable[[_P], int]
_ItemQuery = Callable[[_P, int], int]
_FourResults = Callable[[_P, _P, _P, _P, _P], int]

char_box: Callable[[_P, int, _P], int] = _bind(raw.FPDFText_GetLooseCharBox)
char_code: _ItemQuery = _bind(raw.FPDFText_GetUnicode)
char_ink_box: Callable[[_P, int, _P, _P, _P, _P], int] = _bind(raw.FPDFText_GetCharBox)
char_matrix: Callable[[_P, int, _P], int] = _bind(raw.FPDFText_GetMatrix)
char_object: _ItemQuery = _bind(raw.FPDFText_GetTextObject, c_void_p)
char_origin: Callable[[_P, int, _P, _P], int] = _bind(raw.FPDFText_GetCharOrigin)
char_size: Callable[[_P, int], float] = _bind(raw.FPDFText_GetFontSize, c_double)
char_unmapped: _ItemQuery = _bind(raw.FPDFText_HasUnicodeMapError)
text_font: _Query = _bind(raw.FPDFTextObj_GetFont, c_void_p)
text_mode: _Query = _bind(raw.FPDFTextObj_GetTextRenderMode)
page_object: _ItemQuery = _bind(raw.FPDFPage_GetObject, c_void_p)
form_count: _Query = _bind(raw.FPDFFormObj_CountObjects)
form_object: _ItemQuery = _bind(raw.FPDFFormObj_GetObject, c_void_p, c_void_p, c_ulong)
object_kind: _Query = _bind(raw.FPDFPageObj_GetType)
object_bounds: _FourResults = _bind(raw.FPDFPageObj_GetBounds)
object_clip: _Query = _bind(raw.FPDFPageObj_GetClipPath, c_void_p)
object_matrix: Callable[[_P, _P], int] = _bind(raw.FPDFPageObj_GetMatrix)
has_transparency: _Query = _bind(raw.FPDFPageObj_HasTransparency)
set_active: _ItemQuery = _bind(raw.FPDFPageObj_SetIsActive)
fill_colour: _FourResults = _bind(raw.FPDFPageObj_GetFillColor)
stroke_colour: _FourResults = _bind(raw.FPDFPageObj_GetStrokeColor)
stroke_width: Callable[[_P, _P], int] = _bind(raw.FPDFPageObj_GetStrokeWidth)
path_mode: Callable[[_P, _P, _P], int] = _bind(raw.FPDFPath_GetDrawMode)
path_count: _Query = _bind(raw.FPDFPath_CountSegments)
path_segment: _ItemQuery = _bind(raw.FPDFPath_GetPathSegment, c_void_p)
segment_kind: _Query = _bind(raw.FPDFPathSegment_GetType)
segment_point: Callable[[_P, _P, _P], int] = _bind(raw.FPDFPathSegment_GetPoint)
clip_count: _Query = _bind(raw.FPDFClipPath_CountPaths)
clip_length: _ItemQuery = _bind(raw.FPDFClipPath_CountPathSegments)
clip_segment: Callable[[_P, int, int], int] = _bind(raw.FPDFClipPath_GetPathSegment, c_void_p)
tag_count: _Query = _bind(raw.FPDFPageObj_CountMarks)
tag_at: _ItemQuery = _bind(raw.FPDFPageObj_GetMark, c_void_p, c_void_p, c_ulong)
tag_name: Callable[[_P, _P, int, _P], int] = _bind(
    raw.FPDFPageObjMark_GetName, c_int, c_void_p, c_void_p, c_ulong, c_void_p
)
