"""Tells a file's format from its content, and hands it to that format's reader.

Each reader is imported when needed, so that a text file waits for neither PDFium nor lxml.
"""

import re
from collections.abc import Callable

from msgspec.structs import replace

from rulebook.model.errors import UnreadableError
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Reading
from rulebook.model.reading.encoding import decode
from rulebook.model.reading.marked_text import ANY_DELETION, STRUCK
from rulebook.read.files import limits
from rulebook.read.files.merge_conflicts import refuse_merge_conflict

Progress = Callable[[int, int], None]

_OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_PICTURE = "it is a picture, like a scan; ask for a copy with text"
_REFUSED = {
    b"{\\rtf": "it is an RTF file; save it as .docx",
    b"\x89PNG": _PICTURE,
    b"\xff\xd8\xff": _PICTURE,
    b"II*\x00": _PICTURE,
    b"MM\x00*": _PICTURE,
    b"GIF8": _PICTURE,
    b"\x1f\x8b": "it is a compressed file; unpack it first",
}
_STREAMS_OF_OLD_OFFICE = {
    "EncryptedPackage": "it needs a password; save a copy without one",
    "__substg1.0_": "it is an Outlook mail; add the document inside it",
    "WordDocument": "it is an old Word file (.doc); save it as .docx",
    "Workbook": "it is an old Excel file (.xls); save it as .xlsx",
}
_WEB_ARCHIVE = lazy_regex(
    rb"(?=(?:From|MIME-Version):).*?^Content-Type: multipart/related", re.I | re.S | re.M
)
_FIRST_TAG = lazy_regex(
    r"""(?:\s|(?P<declaration><\?xml)[^<>]*>|<\?[^<>]*>|<!--.*?-->)*+
    <(?P<doctype>!doctype\s+)?(?P<name>[a-z][\w:.-]*)(?=[\s>/])  # <!DOCTYPE html>, <dokumente>
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)
_PAGE_TAGS = ("html", "head", "body", "meta", "title", "style", "link")
_FRAGMENT_TAG = lazy_regex(r"p|div|h[1-6]|table|[oud]l|section|article|main|header|center|blockquote|pre")
_BARE_PARAGRAPH = lazy_regex(r">[ \t\r]*\n[ \t\r]*\n[^\s<]")  # Markdown between blocks of HTML


def read_document(data: bytes, progress: Progress | None = None) -> Reading:
    """Read a file of any format that we know, or raise `UnreadableError` with the cause.

    `progress` is told the pages done and the pages in all, while a long file is read.
    """
    from rulebook.read.typography.characters import restore_naira_signs
    from rulebook.read.typography.raised_cents import flag_raised_cents

    reading = _read_by_content(data, progress)
    # Word tells a tracked deletion from a drawn line. Converters write <del> for both.
    strikes = STRUCK if reading.format == "docx" else ANY_DELETION
    notices = reading.notices + flag_raised_cents(reading)
    return replace(reading, blocks=restore_naira_signs(reading.blocks, strikes), notices=notices)


def _read_by_content(data: bytes, progress: Progress | None) -> Reading:
    limits.check(len(data), limits.FILE_BYTES, "bytes")
    if not data or data.isspace():
        raise UnreadableError("the file is empty")
    if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        reading = _read_package(data)
    elif b"%PDF-" in data[:1024]:
        from rulebook.read.pdf import read_pdf

        return read_pdf(data, progress)
    elif _WEB_ARCHIVE.match(data[:4000]):
        from rulebook.read.html import read_html
        from rulebook.read.html.archive import unpack_web_archive

        refuse_merge_conflict(data.decode("latin-1"))
        reading = read_html(*unpack_web_archive(data))
    else:
        _refuse_by_signature(data)
        reading = _read_decoded_text(decode(data))
    if not reading.blocks:
        raise UnreadableError("the file is empty: it holds no text")
    return reading


def _refuse_by_signature(data: bytes) -> None:
    if data.startswith(_OLD_OFFICE):
        causes = (cause for name, cause in _STREAMS_OF_OLD_OFFICE.items() if name.encode("utf-16-le") in data)
        raise UnreadableError(
            next(causes, "it is an old Office file (.doc or .xls); save it as .docx or .xlsx")
        )
    for signature, cause in _REFUSED.items():
        if data.startswith(signature):
            raise UnreadableError(cause)


def _read_package(data: bytes) -> Reading:
    from rulebook.read.files.office_package import OfficePackage

    package = OfficePackage(data)
    main_part = package.main_part()
    if main_part and main_part.endswith(".bin"):
        raise UnreadableError("it is a binary workbook (.xlsb); save it as .xlsx")
    if main_part and "workbook" in main_part.lower():
        from rulebook.read.sheet.xlsx.workbook import read_workbook

        return read_workbook(package, main_part)
    if main_part:
        from rulebook.read.word import read_word

        return read_word(package, main_part)
    if "content.xml" in package.names:
        raise UnreadableError("it is an OpenDocument file; save it as .docx or .xlsx")
    statutes = [name for name in package.names if name.endswith(".xml")]
    if len(statutes) == 1:  # statutes are published so, beside their pictures
        return _read_xml(package.read_text(statutes[0]))
    raise UnreadableError("it is a ZIP archive; unpack it, and add the documents inside")


def _read_decoded_text(text: str) -> Reading:
    refuse_merge_conflict(text)
    first = _FIRST_TAG.match(text[:20_000])
    name = first["name"].lower() if first else ""
    is_fragment = (
        _FRAGMENT_TAG.fullmatch(name) and text.rstrip().endswith(">") and not _BARE_PARAGRAPH.search(text)
    )
    is_styled_markdown = name == "style" and _BARE_PARAGRAPH.search(text) and "</p>" not in text.lower()
    if (name in _PAGE_TAGS and not is_styled_markdown) or is_fragment:
        from rulebook.read.html import read_html

        return read_html(text)
    if first and (first["declaration"] or first["doctype"] or name == "dokumente"):
        return _read_xml(text)
    from rulebook.read.sheet.delimited import read_delimited
    from rulebook.read.text import read_text

    limits.check(len(text), limits.TEXT_CHARACTERS, "characters")
    return read_delimited(text) or read_text(text)


def _read_xml(text: str) -> Reading:
    from rulebook.read.files.markup import parse_xml
    from rulebook.read.statute import read_statute

    root = parse_xml(text)
    if root.tag != "dokumente":
        raise UnreadableError("it is XML, but not a statute as gesetze-im-internet.de publishes them")
    return read_statute(root)
