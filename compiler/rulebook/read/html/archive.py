"""A page that Word or a browser saved as a single file (MHTML)."""

from email import message_from_bytes

from rulebook.model.errors import UnreadableError
from rulebook.read import limits
from rulebook.read.encoding import decode


def page_of(data: bytes) -> str:
    """The first page in the archive, with the archive's style sheets inside it."""
    limits.check(len(data), limits.MARKUP_BYTES, "bytes of markup")
    limits.check(data.count(b"\n"), 4 * limits.LINES, "lines")
    limits.check(data.lower().count(b"multipart/"), limits.NESTING, "levels of nesting")
    texts: dict[str, list[str]] = {"text/html": [], "text/css": []}
    for part in message_from_bytes(data).walk():
        if part.get_content_type() in texts and isinstance(content := part.get_payload(decode=True), bytes):
            texts[part.get_content_type()].append(decode(content))
    if not texts["text/html"]:
        raise UnreadableError("it is a mail or an archive that holds no web page; add the document inside it")
    return texts["text/html"][0] + "".join(f"<style>{sheet}</style>" for sheet in texts["text/css"])
