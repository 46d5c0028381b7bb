"""Reads HTML, whether it was written by hand or saved from Word or a browser.

Start at `read_html`. `archive` and `tree` parse the file, `css/` matches its style sheets, `style/` works out
how each element is shown, and `flow/` turns the elements into paragraphs and tables.
"""

import re
from collections.abc import Iterator, Mapping

from rulebook.model.errors import UnreadableError
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Reading, UnreadPart
from rulebook.read.drafting.drafts import finish_drafts
from rulebook.read.files import limits
from rulebook.read.files.markup import Element
from rulebook.read.html.css.cascade import Cascade
from rulebook.read.html.flow.blocks import BlockBuilder
from rulebook.read.html.style.defaults import CLASS_OF_CHANGE
from rulebook.read.html.style.page import WINDOW_STYLE, HtmlPage
from rulebook.read.html.tree import PAGE_END, collect_style_sheets, parse_page

__all__ = ["read_html"]

_DOCTYPE = lazy_regex(r"<!doctype\s+html", re.IGNORECASE)
_BODY = lazy_regex(r"<body[\s>]", re.IGNORECASE)


def read_html(text: str, archived: Mapping[str, str] | None = None) -> Reading:
    """Return what a browser would show of the page itself. No style sheet, picture or frame is fetched.

    `archived` has the style sheets that were saved with the page, by their addresses.
    """
    if _BODY.search(text) and not PAGE_END.search(text) and text.rfind("<") > text.rfind(">"):
        raise UnreadableError("the page is cut off; save it again")
    limits.check(text.count("<") - text.count("</"), limits.PAGE_ELEMENTS, "elements")
    root = parse_page(text)
    sheets, is_complete = collect_style_sheets(root, archived or {})
    try:
        # Without a doctype, a browser matches classes in any case.
        cascade = Cascade(
            root, sheets, ignores_case=not _DOCTYPE.search(text[:2000]), is_complete=is_complete
        )
        page = HtmlPage(root, cascade)
        flow = BlockBuilder(page, _find_site_margins(root))
        node = page.style_element(root, WINDOW_STYLE)
        drafts = flow.draft_blocks(node) if node else []
    except RecursionError:  # tinycss2 sets no bound on brackets
        limits.check_nesting(limits.NESTING + 1)
        raise
    blocks, source_map, caveats = finish_drafts(drafts, flow.faces)
    title = " ".join((root.findtext("head/title") or "").split())
    return Reading(
        "html",
        blocks,
        source_map,
        tuple(dict.fromkeys(filter(None, flow.furniture))),
        (*_report_missing_parts(text, root, cascade, len(source_map.starts)), *caveats),
        {"title": title} if title else {},
    )


def _find_site_margins(root: Element) -> set[Element]:
    """Find a site's own header and footer, which lie outside the part that the page calls its content."""
    if next(root.iter("main", "article"), None) is None:
        return set()
    margins = root.iter("header", "footer", "aside")
    return {margin for margin in margins if next(margin.iterancestors("main", "article"), None) is None}


def _report_missing_parts(text: str, root: Element, cascade: Cascade, last: int) -> Iterator[UnreadPart]:
    if _BODY.search(text) and "</head>" in text and not PAGE_END.search(text):
        yield UnreadPart(
            "cut-off", say("the page has no closing tag, so its end may be missing"), last, "missing"
        )
    if not cascade.is_complete:
        names = {
            name for each in root.iterfind(".//*[@class]") for name in each.get("class", "").lower().split()
        }
        unknown = sorted(filter(CLASS_OF_CHANGE.fullmatch, names - cascade.classes))
        if unknown:
            message = say(
                "the classes {} may mark changes, but the file lacks their style sheet; save the page as a "
                "single file or print it to PDF",
                ", ".join(unknown),
            )
            yield UnreadPart("style-sheet-missing", message, 1, "text")
