"""What an element adds to the open line: the room around it, and text that is not simply its content."""

import re

from msgspec.structs import replace

from rulebook.model.marked import RAISED
from rulebook.model.phrase import say
from rulebook.read.digits import unsure
from rulebook.read.html import generated, layout
from rulebook.read.html.boxes import Kind
from rulebook.read.html.line import Line
from rulebook.read.html.looks import UNSURE_STYLE
from rulebook.read.html.mathml import formula_in, linear
from rulebook.read.html.page import Node, Page, Shown
from rulebook.read.html.tree import EQUATION
from rulebook.read.markup import Element

_ITEM_SPACE = 0.125  # ems on either side, so that the words of two boxes do not run together
_PICTURED = unsure("unsure-reading", say("a picture stands for a formula, a number or a sign in this text"))
_CUT_SHORT = unsure("unsure-reading", say("a box is too narrow to show all of this number"), True)
_STACKED = unsure("unsure-reading", say("two numbers stand one above the other, and may be a fraction"), True)
CONTROLS = ("input", "select", "textarea")

_INPUTS_WITHOUT_TEXT = "hidden password checkbox radio submit reset button image file range color search"
_SIGN = re.compile(r"[\d.,/¼-¾⅐-⅞+−–%‰€$£≤≥<>±-]{1,12}")


class Inline:
    def __init__(self, page: Page, line: Line) -> None:
        self._page = page
        self._line = line
        self._counters = generated.Counters()
        self.items: list[int] = []  # the numbers of the open list items

    def count(self, node: Node) -> None:
        self._counters.count(node.shown.style, node.element.getparent())

    def count_row(self, row: Node, table: Node) -> None:
        parent = row.element.getparent()
        is_first = parent is not None and parent is not table.element and row.element.getprevious() is None
        if parent is not None and is_first and (group := self._page.node(parent, table.shown)):
            self.count(group)
        self.count(row)

    def enter(self, node: Node) -> bool:
        """Start an element in the line. Returns whether that has added all its text."""
        element, shown = node
        self._edge(shown, layout.room_around(node)[0], is_empty=_is_empty(node))
        if element in self._page.notes.references:
            self._line.start_mark()
        if node.tag == "br":
            self._line.break_line(shown.look)
        elif node.tag == EQUATION:
            self._line.doubt = _PICTURED
        elif node.tag == "img":
            self._picture(node)
        elif node.tag in CONTROLS:
            # Outside a sentence or a table, a list of options is a site's menu.
            is_menu = node.tag == "select" and not self._line.last and not shown.look.placement
            self._line.add("" if is_menu else value_of(element), shown.look)
        elif (formula := formula_in(element)) is not None:
            self._formula(Node(formula, shown))
        elif shown.box.kind is Kind.BOX and (stack := layout.stacked_numbers(node, self._page)):
            self._fraction(*stack)
        elif layout.is_cut_short(node):
            self._line.add("".join(element.itertext()), replace(shown.look, doubt=_CUT_SHORT))
        else:
            return False
        return True

    def leave(self, node: Node) -> None:
        self._edge(node.shown, layout.room_around(node)[1], is_empty=_is_empty(node))

    def _edge(self, shown: Shown, room: float, *, is_empty: bool) -> None:
        box = shown.box
        if box.is_item:
            self._line.leave_room(room + _ITEM_SPACE * shown.look.size, is_column=box.kind is Kind.PART)
        elif room:
            self._line.leave_room(room)
        if box.kind is not Kind.INLINE and not is_empty:
            self._line.part()

    def _picture(self, node: Node) -> None:
        if (sign := sign_in(node.element)) and (self._line.last or layout.has_loose_text(node.element)):
            self._line.add(sign, replace(node.shown.look, doubt=_PICTURED))
        else:
            self._line.part()

    def _formula(self, formula: Node) -> None:
        pieces = [piece for piece in linear(formula, self._page) if piece.text]
        if "/" in "".join(piece.text for piece in pieces):
            self._line.end_number()
        self._line.part()
        for piece in pieces:
            self._line.add(*piece)
        self._line.part()

    def _fraction(self, above: Node, below: Node, has_bar: bool) -> None:
        text = "/".join("".join(part.element.itertext()).strip() for part in (above, below))
        look = replace(below.shown.look, mark=below.shown.look.mark & ~RAISED)
        self._line.end_number()
        self._line.add(text, look if has_bar else replace(look, doubt=_STACKED))

    def generate(self, node: Node, name: str) -> bool:
        """Add the content of the element's "before", "after" or "marker". Returns whether it has any."""
        shown = self._page.pseudo_element(node, name)
        if not shown:
            return False
        self._counters.count(shown.style, node.element)
        text, is_understood = generated.content_of(shown, node.element, self._counters, self.items)
        if not is_understood:
            self._line.doubt = UNSURE_STYLE
        if name != "after" and generated.is_bullet(text, shown, node):
            return True
        is_own_line = shown.box.kind is Kind.BLOCK and bool(text.strip())
        room = shown.look.size if is_own_line or shown.box.width else 0
        self._edge(shown, shown.box.before + room * (name == "after"), is_empty=not text)
        self._line.add(text, shown.look)
        self._edge(shown, shown.box.after + room * (name != "after"), is_empty=not text)
        return True


def _is_empty(node: Node) -> bool:
    return not (len(node.element) or node.element.text)


def value_of(control: Element) -> str:
    if control.tag == "textarea":
        return control.text or ""
    if control.tag == "input":
        return (
            ""
            if control.get("type", "").lower() in _INPUTS_WITHOUT_TEXT.split()
            else control.get("value", "")
        )
    options = list(control.iter("option"))
    chosen = [option for option in options if "selected" in option.attrib][-1:] or options[:1]
    return "".join(option.get("label") or "".join(option.itertext()) for option in chosen)


def sign_in(picture: Element) -> str:
    """Its alternative text, if that is a number or a sign."""
    text = picture.get("alt", "").strip()
    return text if _SIGN.fullmatch(text) else ""
