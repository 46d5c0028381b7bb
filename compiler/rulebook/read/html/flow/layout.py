"""Estimates how a flex box, a grid or a box of fixed width arranges its content."""

from typing import NamedTuple

from rulebook.read.files.markup import Element
from rulebook.read.html.css.values import SCREEN_WIDTH, parse_call, parse_number, split_css
from rulebook.read.html.style.boxes import BoxKind, is_container
from rulebook.read.html.style.page import ComputedStyle, HtmlNode, HtmlPage

_LETTER = 0.55  # ems


class Arrangement(NamedTuple):
    columns: int = 0  # items in a row, or 0 for all of them
    gap: float = 0  # points
    is_reversed: bool = False


def arrangement_of(computed: ComputedStyle) -> Arrangement:
    """Return how a flex box or a grid arranges its items."""
    style, ruler = computed.style, computed.look.ruler
    gap = ruler.to_points(style.get("column-gap"), SCREEN_WIDTH) or 0
    if style["display"].endswith("grid"):
        tracks = _count_tracks(style.get("grid-template-columns", ""))
        return Arrangement(0 if "column" in style.get("grid-auto-flow", "") else tracks, max(gap, ruler.em))
    direction = style.get("flex-direction", "row")
    if style.get("justify-content", "").startswith("space-"):
        gap = SCREEN_WIDTH
    is_column = direction.startswith("column")
    is_reversed = direction.endswith("reverse") != (computed.look.runs_leftwards and not is_column)
    return Arrangement(int(is_column), gap, is_reversed)


def _count_tracks(template: str) -> int:
    count = 0
    for name, arguments in map(parse_call, split_css(template)):
        if name == "repeat" and arguments:
            if not arguments[0].isdecimal():  # as many as fit
                return 1
            count += int(arguments[0][:4]) * (len(arguments) - 1)
        else:
            count += not name.startswith("[")
    return max(count, 1)


def items_of(node: HtmlNode, page: HtmlPage, arrangement: Arrangement) -> list[HtmlNode | str]:
    """Return the node's elements and loose text, from left to right or from top to bottom."""
    parts = [
        part for child in node.element for part in (page.style_element(child, node.computed), child.tail)
    ]
    items = [
        part for part in (node.element.text, *parts) if isinstance(part, HtmlNode) or (part and part.strip())
    ]
    ordered = sorted(
        items, key=lambda i: 0 if isinstance(i, str) else parse_number(i.computed.style.get("order")) or 0
    )
    return ordered[::-1] if arrangement.is_reversed else ordered


def measure_room_around(node: HtmlNode) -> tuple[float, float]:
    """Return the points before and after the text of an element in a line."""
    box, look = node.computed.box, node.computed.look
    if not box.width:
        return box.before, box.after
    slack = max(0, box.width - _estimate_text_width(node))
    alignment = node.computed.style.get("text-align", "")
    share = 1 if alignment in ("right", "end") else 0.5 if alignment == "center" else 0
    share = 1 - share if look.runs_leftwards and not alignment else share
    return box.before + share * slack, box.after + (1 - share) * slack


def _estimate_text_width(node: HtmlNode) -> float:
    return _LETTER * node.computed.look.size * len("".join(node.element.itertext()).strip())


def is_cut_short(node: HtmlNode) -> bool:
    """Tell whether a box in a line is too narrow for its number, and shows no sign of that."""
    style, width = node.computed.style, node.computed.box.width
    if not width or style.get("overflow-x") not in ("hidden", "clip") or "text-overflow" in style:
        return False
    words = "".join(node.element.itertext()).split()
    is_number = len(words) == 1 and any(map(str.isdigit, words[0]))
    return is_number and width < _estimate_text_width(node) - _LETTER * node.computed.look.size


def is_in_sentence(element: Element) -> bool:
    """Tell whether text stands directly before or after the element."""
    before, parent = element.getprevious(), element.getparent()
    text = before.tail if before is not None else parent.text if parent is not None else ""
    return bool((text or "").strip() or (element.tail or "").strip())


def children_of(node: HtmlNode, page: HtmlPage) -> list[HtmlNode]:
    return [child for element in node.element if (child := page.style_element(element, node.computed))]


def find_stacked_numbers(node: HtmlNode, page: HtmlPage) -> tuple[HtmlNode, HtmlNode, bool] | None:
    """Return the two numbers of a box that sets one above the other, and whether a bar lies between them."""
    if not 2 <= len(node.element) <= 3 or (node.element.text or "").strip():
        return None
    parts = [child for child in children_of(node, page) if "".join(child.element.itertext()).strip(" /⁄")]
    if len(parts) != 2 or not all("".join(part.element.itertext()).strip().isdecimal() for part in parts):
        return None
    display = node.computed.style.get("display", "")
    is_column = is_container(display) and arrangement_of(node.computed).columns == 1
    is_row = any(part.computed.style.get("display") == "table-row" for part in parts)
    if not (is_column or is_row or any(part.computed.box.kind is BoxKind.BLOCK for part in parts)):
        return None
    bars = (parts[0].computed.style.get("border-bottom", ""), parts[1].computed.style.get("border-top", ""))
    return parts[0], parts[1], any("solid" in bar and not bar.startswith(("0 ", "0px")) for bar in bars)
