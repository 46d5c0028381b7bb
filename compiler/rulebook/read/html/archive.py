"""Unpacks a page that Word or a browser saved as a single file (MHTML)."""

from email import message_from_bytes
from urllib.parse import unquote

from rulebook.model.errors import UnreadableError
from rulebook.model.reading.encoding import decode
from rulebook.read.files import limits


def unpack_web_archive(data: bytes) -> tuple[str, dict[str, str]]:
    """Return the first page in the archive, and the archive's style sheets by their addresses."""
    limits.check(len(data), limits.MARKUP_BYTES, "bytes of markup")
    limits.check(data.count(b"\n"), 4 * limits.LINES, "lines")
    limits.check(data.lower().count(b"multipart/"), limits.NESTING, "levels of nesting")
    page, sheets = None, {}
    for number, part in enumerate(message_from_bytes(data).walk()):
        kind = part.get_content_type()
        if kind in ("text/html", "text/css") and isinstance(content := part.get_payload(decode=True), bytes):
            if kind == "text/css":
                address = "".join(str(part.get("Content-Location", number)).split())
                sheets[unquote(address)] = decode(content)
            elif page is None:
                page = decode(content)
    if page is None:
        raise UnreadableError("it is a mail or an archive that holds no web page; add the document inside it")
    return page, sheets
