"""Finds damage that PDFium passes over: it reads a broken stream as far as it goes, and says nothing."""

import re
import zlib

from rulebook.read.pdf import limits

_PACKED_STREAM = re.compile(rb">>\s{0,9}stream\r?\n(?=[\x48\x58\x68\x78])")  # the first byte of zlib's header
_LONGEST_DICTIONARY = 800
_PIECE = 2**14  # unpacks to 17 MB at most


def has_broken_stream(data: bytes) -> bool:
    """Whether a packed stream, other than a picture, fails its own checksum."""
    if b"/Encrypt" in data:
        return False
    position = unpacked = 0
    while match := _PACKED_STREAM.search(data, position):
        head = data[max(position, match.start() - _LONGEST_DICTIONARY) : match.start()].rpartition(b" obj")[2]
        position = data.find(b"endstream", match.end())
        if position < 0:
            return True
        if (
            b"/FlateDecode" not in head
            or b"/Image" in head
            or head.count(b"Decode") > head.count(b"DecodeP") + 1
        ):
            continue
        # Some programs leave the checksum out. The line's end must not then be taken for it.
        stream, unpacker = data[match.end() : position].rstrip(b"\r\n"), zlib.decompressobj()
        for start in range(0, len(stream), _PIECE):
            try:
                unpacked += len(unpacker.decompress(stream[start : start + _PIECE]))
            except zlib.error:
                return True
            if unpacked > limits.PROCESS_BYTES:
                return False
            if unpacker.eof:
                break
    return False
