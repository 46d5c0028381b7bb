"""Reports the pages that could not be read, or not wholly."""

from collections.abc import Iterator

from rulebook.model.errors import UnreadableError
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import UnreadPart
from rulebook.read.pdf.layout.line_cues import MARGIN_DELETION
from rulebook.read.pdf.messages import ExtractedPage

_DEFECTS = {
    "scanned": ("scanned-page", say("is a scan, and what it shows was not read; ask for a copy with text")),
    "recognised": (
        "scanned-page",
        say("is a scan with recognised text: figures may be misread, and underlines and strikes are lost"),
    ),
    "unmapped": (
        "unreadable-text",
        say("has a font that does not say which letters it draws; ask for another copy"),
    ),
    "annotated": ("unread-text", say("has text that was typed on it as a comment, which was not read")),
    "field": ("unread-text", say("has a filled-in field whose value could not be read")),
    "sideways": ("unread-text", say("has a passage that runs sideways, which was left out of the text")),
    "balloons": (
        "unread-text",
        say("shows deletions in its margin; ask for a copy that shows them in the text"),
    ),
}
_DAMAGED = UnreadPart(
    "damaged-file",
    say("part of the PDF is damaged, so text or marks may be missing; download it again"),
    1,
    "text",
)
_SIDEWAYS_PASSAGE = 200  # characters: more than a stamp in the margin


def report_defects(pages: list[ExtractedPage], is_damaged: bool) -> tuple[UnreadPart, ...]:
    return (*([_DAMAGED] if is_damaged else []), *(notice for page in pages for notice in _report_page(page)))


def refuse_without_text(pages: list[ExtractedPage]) -> None:
    if any(page.spans and page.defect not in ("scanned", "unmapped") for page in pages):
        return
    defects = {page.defect for page in pages}
    if "unmapped" in defects:
        raise UnreadableError("the PDF's fonts do not say which letters they draw; ask for another copy")
    if "scanned" in defects:
        raise UnreadableError("the PDF is a scan and has no text; ask for a copy with text")
    raise UnreadableError("the PDF has no text")


def _report_page(page: ExtractedPage) -> Iterator[UnreadPart]:
    defects: list[str] = [page.defect] if page.defect else []
    if (
        not page.grids
        and sum(span.end - span.start for span in page.spans if span.sideways) > _SIDEWAYS_PASSAGE
    ):
        defects.append("sideways")
    if any(
        span.left > page.width / 2 and MARGIN_DELETION.match(page.text, span.start) for span in page.spans
    ):
        defects.append("balloons")
    for defect in defects:
        code, message = _DEFECTS[defect]
        yield UnreadPart(code, say("page {} {}", page.number, message), page.number, "missing")
