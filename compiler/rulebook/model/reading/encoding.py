"""Decodes the bytes of a text file: by the byte-order mark, else as UTF-8, else as cp1252."""

import codecs
import re

from rulebook.model.errors import UnreadableError
from rulebook.model.patterns import lazy_regex

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CONTROLS = [chr(code) for code in (*range(0x01, 0x09), *range(0x0E, 0x1A), *range(0x1B, 0x20))]
_UTF8_LETTER = lazy_regex(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]")
_STRAY_BYTES = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(0x80, 0x100)}
_CHARSET = lazy_regex(rb"""(?:charset|encoding)=["']?(?P<name>iso-8859-15|macintosh|windows-1250)""", re.I)


def decode(data: bytes) -> str:
    """Return the file's text. Raise `UnreadableError` for binary data or a character that is cut off."""
    for encoding in _guess_encodings(data):
        try:
            text = _decode_as(data, encoding)
        except UnicodeDecodeError as error:
            if encoding.startswith(("utf-16", "utf-32")) and error.start >= len(data) - 3:
                raise UnreadableError("the file is cut off inside a character") from error
            continue
        controls = sum(text.count(each) for each in _CONTROLS if each in text)  # finding is the quicker
        if "\x00" not in text and controls <= max(2, len(text) // 50):
            return text
    raise UnreadableError("this is binary data, not a document in a format that rulebook reads")


def _decode_as(data: bytes, encoding: str) -> str:
    """Decode the data. UTF-8 into which a few characters of cp1252 were pasted is still UTF-8."""
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        if not encoding.startswith("utf-8") or not _UTF8_LETTER.search(data):
            raise
        text = data.decode(encoding, "surrogateescape")
        stray = len(data) - len(text.encode(encoding, "ignore"))
        if stray > len(data) - len(text):
            raise
        return text.translate(_STRAY_BYTES)


def _guess_encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _BYTE_ORDER_MARKS:
        if data.startswith(mark):
            return (encoding,)
    # Latin text in UTF-16 with no mark has a zero in nearly every other byte.
    head = data[:400]
    for encoding, high_bytes in (("utf-16-le", head[1::2]), ("utf-16-be", head[::2])):
        if high_bytes.count(0) > 0.8 * len(high_bytes):
            return (encoding,)
    declared = _CHARSET.search(data, 0, 2000)
    return "utf-8", declared["name"].decode().lower() if declared else "cp1252"
