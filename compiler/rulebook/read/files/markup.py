"""Parses XML and HTML into trees. Nothing is fetched, and no entity is resolved."""

from collections.abc import Iterator

from lxml import etree

from rulebook.model.errors import UnreadableError
from rulebook.model.patterns import lazy_regex
from rulebook.read.files import limits

Element = etree._Element

_CHUNK = 1 << 16
_DECLARATION = lazy_regex(r"\A\s*<\?xml[^<>]*>")


def parse_xml(text: str) -> Element:
    _refuse_entities(text)
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, load_dtd=False, remove_comments=True, remove_pis=True
    )
    try:
        return _check_depth(etree.fromstring(_encode_within_limits(text), parser))
    except etree.XMLSyntaxError as error:
        raise _make_syntax_refusal(error) from error


def stream_xml(text: str, names: tuple[str, ...]) -> Iterator[Element]:
    """Yield the elements of these names, in any namespace. Each is cleared when the next is asked for."""
    _refuse_entities(text)
    limits.check(count_nodes(text), limits.STREAMED_ELEMENTS, "elements and attributes")
    parser = etree.XMLPullParser(
        ("end",), tag=[f"{{*}}{name}" for name in names], resolve_entities=False, no_network=True
    )
    declaration = _DECLARATION.match(text)
    held = 0
    try:
        for start in range(declaration.end() if declaration else 0, len(text), _CHUNK):
            chunk = text[start : start + _CHUNK]
            held += count_nodes(chunk)
            limits.check(held, limits.ELEMENTS, "elements and attributes")
            parser.feed(chunk)
            for _, element in parser.read_events():
                yield element
                held = 0
                element.clear()
                while (before := element.getprevious()) is not None and (
                    parent := element.getparent()
                ) is not None:
                    parent.remove(before)
        parser.close()
    except etree.XMLSyntaxError as error:
        raise _make_syntax_refusal(error) from error


def name_of(element: Element) -> str:
    """Return the name without its namespace."""
    return element.tag.rpartition("}")[2] if isinstance(element.tag, str) else ""


def _refuse_entities(text: str) -> None:
    if "<!ENTITY" in text:
        raise UnreadableError("it declares XML entities, which rulebook never resolves")


def _make_syntax_refusal(error: etree.XMLSyntaxError) -> UnreadableError:
    if "depth" in error.msg.lower():
        limits.check_nesting(limits.NESTING + 1)
    return UnreadableError(f"its XML is cut off or damaged at line {error.lineno}")


def parse_html(text: str) -> Element:
    # Without `huge_tree`, the parser drops the rest of a deep page and says nothing.
    parser = etree.HTMLParser(
        no_network=True, remove_comments=True, remove_pis=True, huge_tree=True, encoding="utf-8"
    )
    root: Element | None = etree.fromstring(_encode_within_limits(text), parser)
    if root is None:
        raise UnreadableError("the page has no text")
    return _check_depth(root)


def count_nodes(text: str) -> int:
    """Return an upper bound on the elements and attributes, known before any memory is spent on them."""
    return text.count("<") - text.count("</") + text.count("=")


def _encode_within_limits(text: str) -> bytes:
    limits.check(len(text), limits.MARKUP_BYTES, "bytes of markup")
    limits.check(count_nodes(text), limits.ELEMENTS, "elements and attributes")
    return _DECLARATION.sub("", text).encode("utf-8", "replace")


def _check_depth(root: Element) -> Element:
    if root.xpath("boolean(" + "/*" * (limits.NESTING + 1) + ")"):
        limits.check_nesting(limits.NESTING + 1)
    return root
