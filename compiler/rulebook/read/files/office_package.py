"""Unpacks the ZIP container of a Word file or a workbook."""

import io
import posixpath
import zipfile
import zlib

from rulebook.model.errors import UnreadableError
from rulebook.model.reading.encoding import decode
from rulebook.read.files import limits
from rulebook.read.files.markup import Element, count_nodes, parse_xml

_CUT_OFF = "the file is cut off or damaged; save or download it again"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, NotImplementedError)
# "Strict" Office files use the same elements under other namespaces.
_STRICT = {
    "http://purl.oclc.org/ooxml/wordprocessingml/main": (
        "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
    ),
    "http://purl.oclc.org/ooxml/officeDocument/math": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "http://purl.oclc.org/ooxml/drawingml/main": "http://schemas.openxmlformats.org/drawingml/2006/main",
}


class OfficePackage:
    def __init__(self, data: bytes) -> None:
        limits.check(data.count(b"PK\x01\x02"), limits.PARTS, "parts")
        try:
            self._archive = zipfile.ZipFile(io.BytesIO(data))
        except _DAMAGE as error:
            raise UnreadableError(_CUT_OFF) from error
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._archive.infolist()}
        self._unpacked = 0
        self._nodes = 0

    @property
    def names(self) -> list[str]:
        return list(self._parts)

    def read_text(self, name: str, limit: int = limits.MARKUP_BYTES) -> str:
        """Return a part's text. `limit` bounds the bytes of all the parts that have been read so far."""
        part = self._parts.get(name.lower())
        if part is None:
            raise UnreadableError(_CUT_OFF)
        if part.flag_bits & 1:
            raise UnreadableError("it needs a password; save a copy without one")
        if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise UnreadableError("it is packed in a way that Office files are not; save it again")
        self._unpacked += part.file_size  # zipfile never gives more than the size that a part states
        limits.check(self._unpacked, limit, "bytes when unpacked")
        try:
            with self._archive.open(part) as file:
                data = file.read(part.file_size + 1)
        except _DAMAGE as error:
            raise UnreadableError(_CUT_OFF) from error
        return decode(data)

    def read_tree(self, name: str) -> Element:
        text = self.read_text(name)
        self._nodes += count_nodes(text)
        limits.check(self._nodes, limits.ELEMENTS, "elements and attributes")
        for strict, usual in _STRICT.items():
            text = text.replace(f'"{strict}"', f'"{usual}"')
        return parse_xml(text)

    def related_parts(self, name: str) -> dict[str, tuple[str, str]]:
        """Return the kind, such as "styles", and the name of each part that a part points at, by id."""
        folder, file = posixpath.split(name)
        listing = posixpath.join(folder, "_rels", f"{file}.rels")
        if listing.lower() not in self._parts:
            return {}
        return {
            relation.get("Id", ""): (
                relation.get("Type", "").rpartition("/")[2],
                posixpath.normpath(posixpath.join("/", folder, relation.get("Target", ""))).lstrip("/"),
            )
            for relation in self.read_tree(listing)
            if relation.get("TargetMode") != "External"
        }

    def main_part(self) -> str | None:
        named = [part for kind, part in self.related_parts("").values() if kind == "officeDocument"]
        usual = [part for part in ("word/document.xml", "xl/workbook.xml") if part in self._parts]
        return next(iter(named + usual), None)
