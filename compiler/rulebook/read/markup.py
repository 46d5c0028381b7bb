"""XML and HTML become trees here. Nothing is fetched, and no entity is resolved."""

import re

from lxml import etree

from rulebook.model.errors import UnreadableError
from rulebook.read import limits

Element = etree._Element

_DECLARATION = re.compile(r"\A\s*<\?xml[^<>]*>")


def parse_xml(text: str) -> Element:
    if "<!ENTITY" in text:
        raise UnreadableError("it declares XML entities, which rulebook never resolves")
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
    )
    try:
        return _checked(etree.fromstring(_bounded(text), parser))
    except etree.XMLSyntaxError as error:
        if "depth" in error.msg.lower():
            limits.check_nesting(limits.NESTING + 1)
        raise UnreadableError(f"its XML is cut off or damaged at line {error.lineno}") from error


def parse_html(text: str) -> Element:
    # Without `huge_tree`, the parser drops the rest of a deep page and says nothing.
    parser = etree.HTMLParser(
        no_network=True, remove_comments=True, remove_pis=True, huge_tree=True, encoding="utf-8"
    )
    root: Element | None = etree.fromstring(_bounded(text), parser)
    if root is None:
        raise UnreadableError("the page has no text")
    return _checked(root)


def _bounded(text: str) -> bytes:
    limits.check(len(text), limits.MARKUP_BYTES, "bytes of markup")
    nodes = text.count("<") - text.count("</") + text.count("=")
    limits.check(nodes, limits.ELEMENTS, "elements and attributes")
    return _DECLARATION.sub("", text).encode("utf-8", "replace")


def _checked(root: Element) -> Element:
    if root.xpath("boolean(" + "/*" * (limits.NESTING + 1) + ")"):
        limits.check_nesting(limits.NESTING + 1)
    return root
