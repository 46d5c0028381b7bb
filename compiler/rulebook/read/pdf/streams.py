"""Finds in a file's bytes what PDFium does not tell: a broken stream, and whether there are layers."""

import re
import zlib
from collections.abc import Iterator

from rulebook.read.pdf import limits

_PACKED_STREAM = re.compile(rb">>\s{0,9}stream\r?\n(?=[\x48\x58\x68\x78])")  # the first byte of zlib's header
_LAYERS, _OBJECTS = b"/OCProperties", b"/ObjStm"
_LONGEST_DICTIONARY = 800
_PIECE = 2**14  # unpacks to 17 MB at most


def has_broken_stream(data: bytes) -> bool:
    """Tell whether a packed stream, other than a picture, fails its own checksum.

    PDFium reads such a stream as far as it goes, and says nothing.
    """
    if b"/Encrypt" in data:
        return False
    unpacked = 0
    try:
        for piece in _unpack_streams(data, b"/FlateDecode"):
            if (unpacked := unpacked + len(piece)) > limits.PROCESS_BYTES:
                break
    except zlib.error:
        return True
    return False


def may_have_layers(data: bytes) -> bool:
    """Return False only if the file surely has no optional content. Its catalogue may be compressed."""
    if _LAYERS in data:
        return True
    packs = data.count(_OBJECTS)
    if not packs:
        return False
    if b"/Encrypt" in data or packs > sum(_OBJECTS in head for head, _, _ in _find_streams(data)):
        return True
    tail, unpacked = b"", 0
    try:
        for piece in _unpack_streams(data, _OBJECTS):
            if _LAYERS in tail + piece or (unpacked := unpacked + len(piece)) > limits.FILE_BYTES:
                return True
            tail = piece[-len(_LAYERS) :]
    except zlib.error:
        return True
    return False


def _find_streams(data: bytes) -> Iterator[tuple[bytes, int, int]]:
    """Yield the dictionary, start and end of each stream that only zlib packs. A missing end is -1."""
    position = 0
    while position >= 0 and (match := _PACKED_STREAM.search(data, position)):
        head = data[max(position, match.start() - _LONGEST_DICTIONARY) : match.start()].rpartition(b" obj")[2]
        position = data.find(b"endstream", match.end())
        is_plain = b"/FlateDecode" in head and head.count(b"Decode") <= head.count(b"DecodeP") + 1
        if position < 0 or (is_plain and b"/Image" not in head):
            yield head, match.end(), position


def _unpack_streams(data: bytes, key: bytes) -> Iterator[bytes]:
    """Yield in pieces the streams with `key` in their dictionary. A broken one raises `zlib.error`."""
    for head, start, end in _find_streams(data):
        if end < 0:
            raise zlib.error("the stream has no end")
        if key not in head:
            continue
        # Some programs leave the checksum out. The line's end must not then be taken for it.
        stream, unpacker = data[start:end].rstrip(b"\r\n"), zlib.decompressobj()
        for offset in range(0, len(stream), _PIECE):
            yield unpacker.decompress(stream[offset : offset + _PIECE])
            if unpacker.eof:
                break
