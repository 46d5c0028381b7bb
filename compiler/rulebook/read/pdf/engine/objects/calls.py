"""Binds the PDFium functions that run for each character or shape, so that a pointer is a plain integer.

The typed bindings make a Python object of each pointer, which costs more than the call itself.
"""

from array import array
from collections.abc import Callable
from ctypes import PYFUNCTYPE, c_double, c_int, c_void_p, cast
from typing import Any

from pypdfium2 import raw


def _bind(function: Any, result: Any, *arguments: Any) -> Callable[..., Any]:
    return PYFUNCTYPE(result, *arguments)(address_of(function))


def address_of(pointer: Any) -> int:
    return cast(pointer, c_void_p).value or 0


class OutputBuffer:
    """Room for a call's results, and the address of each."""

    def __init__(self, typecode: str, count: int) -> None:
        self.values: array[Any] = array(typecode, [0]) * count
        start, size = self.values.buffer_info()[0], self.values.itemsize
        self.at = range(start, start + count * size, size)


_P = c_void_p
char_box = _bind(raw.FPDFText_GetLooseCharBox, c_int, _P, c_int, _P)
char_code = _bind(raw.FPDFText_GetUnicode, c_int, _P, c_int)
char_matrix = _bind(raw.FPDFText_GetMatrix, c_int, _P, c_int, _P)
char_object = _bind(raw.FPDFText_GetTextObject, _P, _P, c_int)
char_origin = _bind(raw.FPDFText_GetCharOrigin, c_int, _P, c_int, _P, _P)
char_size = _bind(raw.FPDFText_GetFontSize, c_double, _P, c_int)
char_unmapped = _bind(raw.FPDFText_HasUnicodeMapError, c_int, _P, c_int)
text_font = _bind(raw.FPDFTextObj_GetFont, _P, _P)
text_mode = _bind(raw.FPDFTextObj_GetTextRenderMode, c_int, _P)
page_object = _bind(raw.FPDFPage_GetObject, _P, _P, c_int)
form_count = _bind(raw.FPDFFormObj_CountObjects, c_int, _P)
form_object = _bind(raw.FPDFFormObj_GetObject, _P, _P, raw.FPDFFormObj_GetObject.argtypes[1])
object_kind = _bind(raw.FPDFPageObj_GetType, c_int, _P)
object_bounds = _bind(raw.FPDFPageObj_GetBounds, c_int, _P, _P, _P, _P, _P)
object_matrix = _bind(raw.FPDFPageObj_GetMatrix, c_int, _P, _P)
fill_colour = _bind(raw.FPDFPageObj_GetFillColor, c_int, _P, _P, _P, _P, _P)
stroke_colour = _bind(raw.FPDFPageObj_GetStrokeColor, c_int, _P, _P, _P, _P, _P)
stroke_width = _bind(raw.FPDFPageObj_GetStrokeWidth, c_int, _P, _P)
path_mode = _bind(raw.FPDFPath_GetDrawMode, c_int, _P, _P, _P)
path_count = _bind(raw.FPDFPath_CountSegments, c_int, _P)
path_segment = _bind(raw.FPDFPath_GetPathSegment, _P, _P, c_int)
segment_kind = _bind(raw.FPDFPathSegment_GetType, c_int, _P)
segment_point = _bind(raw.FPDFPathSegment_GetPoint, c_int, _P, _P, _P)
char_ink_box = _bind(raw.FPDFText_GetCharBox, c_int, _P, c_int, _P, _P, _P, _P)
object_clip = _bind(raw.FPDFPageObj_GetClipPath, _P, _P)
has_transparency = _bind(raw.FPDFPageObj_HasTransparency, c_int, _P)
set_active = _bind(raw.FPDFPageObj_SetIsActive, c_int, _P, c_int)
clip_count = _bind(raw.FPDFClipPath_CountPaths, c_int, _P)
clip_length = _bind(raw.FPDFClipPath_CountPathSegments, c_int, _P, c_int)
clip_segment = _bind(raw.FPDFClipPath_GetPathSegment, _P, _P, c_int, c_int)
tag_count = _bind(raw.FPDFPageObj_CountMarks, c_int, _P)
tag_at = _bind(raw.FPDFPageObj_GetMark, _P, _P, raw.FPDFPageObj_GetMark.argtypes[1])
tag_name = _bind(raw.FPDFPageObjMark_GetName, c_int, _P, _P, raw.FPDFPageObjMark_GetName.argtypes[2], _P)
