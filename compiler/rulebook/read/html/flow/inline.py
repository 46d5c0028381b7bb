"""Adds to the open line the room around an element, and text that is not simply its content."""

from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.marked_text import RAISED
from rulebook.read.files.markup import Element
from rulebook.read.html.flow import generated_content, layout
from rulebook.read.html.flow.line import LineBuilder
from rulebook.read.html.flow.mathml import find_formula, flatten_mathml
from rulebook.read.html.style.appearance import UNSURE_STYLE
from rulebook.read.html.style.boxes import BoxKind
from rulebook.read.html.style.page import ComputedStyle, HtmlNode, HtmlPage
from rulebook.read.html.tree import EQUATION
from rulebook.read.typography.number_caveats import make_caveat

_ITEM_SPACE = 0.125  # ems on either side, so that the words of two boxes do not run together
_PICTURED = make_caveat(say("a picture stands for a formula, a number or a sign in this text"))
_CUT_SHORT = make_caveat(say("a box is too narrow to show all of this number"), is_grave=True)
_STACKED = make_caveat(say("two numbers stand one above the other, and may be a fraction"), is_grave=True)
CONTROLS = ("input", "select", "textarea")

_INPUTS_WITHOUT_TEXT = "hidden password checkbox radio submit reset button image file range color search"
_SIGN = lazy_regex(r"[\d.,/¼-¾⅐-⅞+−–%‰€$£≤≥<>±-]{1,12}")


class InlineWriter:
    def __init__(self, page: HtmlPage, line: LineBuilder) -> None:
        self._page = page
        self._line = line
        self._counters = generated_content.CssCounters()
        self.items: list[int] = []  # the numbers of the open list items

    def count(self, node: HtmlNode) -> None:
        self._counters.count(node.computed.style, node.element.getparent())

    def count_row(self, row: HtmlNode, table: HtmlNode) -> None:
        parent = row.element.getparent()
        is_first = parent is not None and parent is not table.element and row.element.getprevious() is None
        if parent is not None and is_first and (group := self._page.style_element(parent, table.computed)):
            self.count(group)
        self.count(row)

    def enter(self, node: HtmlNode) -> bool:
        """Start an element in the line, and tell whether that has added all its text."""
        element, computed = node
        self._add_edge(computed, layout.measure_room_around(node)[0], is_empty=_is_empty(node))
        if element in self._page.notes.references:
            self._line.start_note_mark()
        if node.tag == "br":
            self._line.break_line(computed.look)
        elif node.tag == EQUATION:
            self._line.caveat = _PICTURED
        elif node.tag == "img":
            self._add_picture(node)
        elif node.tag in CONTROLS:
            # Outside a sentence or a table, a list of options is a site's menu.
            is_menu = node.tag == "select" and not self._line.last and not computed.look.placement
            self._line.add("" if is_menu else _control_text(element), computed.look)
        elif (formula := find_formula(element)) is not None:
            self._add_formula(HtmlNode(formula, computed))
        elif computed.box.kind is BoxKind.BOX and (stack := layout.find_stacked_numbers(node, self._page)):
            self._add_fraction(*stack)
        elif layout.is_cut_short(node):
            self._line.add("".join(element.itertext()), replace(computed.look, caveat=_CUT_SHORT))
        else:
            return False
        return True

    def leave(self, node: HtmlNode) -> None:
        self._add_edge(node.computed, layout.measure_room_around(node)[1], is_empty=_is_empty(node))

    def _add_edge(self, computed: ComputedStyle, room: float, *, is_empty: bool) -> None:
        box = computed.box
        if box.is_item:
            self._line.leave_room(room + _ITEM_SPACE * computed.look.size, is_column=box.kind is BoxKind.PART)
        elif room:
            self._line.leave_room(room)
        if box.kind is not BoxKind.INLINE and not is_empty:
            self._line.start_box()

    def _add_picture(self, node: HtmlNode) -> None:
        if (sign := _pictured_sign(node.element)) and (
            self._line.last or layout.is_in_sentence(node.element)
        ):
            self._line.add(sign, replace(node.computed.look, caveat=_PICTURED))
        else:
            self._line.start_box()

    def _add_formula(self, formula: HtmlNode) -> None:
        pieces = [piece for piece in flatten_mathml(formula, self._page) if piece.text]
        if "/" in "".join(piece.text for piece in pieces):
            self._line.end_number()
        self._line.start_box()
        for piece in pieces:
            self._line.add(*piece)
        self._line.start_box()

    def _add_fraction(self, above: HtmlNode, below: HtmlNode, has_bar: bool) -> None:
        text = "/".join("".join(part.element.itertext()).strip() for part in (above, below))
        look = replace(below.computed.look, mark=below.computed.look.mark & ~RAISED)
        self._line.end_number()
        self._line.add(text, look if has_bar else replace(look, caveat=_STACKED))

    def add_generated(self, node: HtmlNode, name: str) -> bool:
        """Add the content of the element's "before", "after" or "marker", and tell whether it has any."""
        computed = self._page.style_pseudo_element(node, name)
        if not computed:
            return False
        self._counters.count(computed.style, node.element)
        text, is_understood = generated_content.generate_content(
            computed, node.element, self._counters, self.items
        )
        if not is_understood:
            self._line.caveat = UNSURE_STYLE
        if name != "after" and generated_content.is_bullet(text, computed, node):
            return True
        is_own_line = computed.box.kind is BoxKind.BLOCK and bool(text.strip())
        room = computed.look.size if is_own_line or computed.box.width else 0
        self._add_edge(computed, computed.box.before + room * (name == "after"), is_empty=not text)
        self._line.add(text, computed.look)
        self._add_edge(computed, computed.box.after + room * (name != "after"), is_empty=not text)
        return True


def _is_empty(node: HtmlNode) -> bool:
    return not (len(node.element) or node.element.text)


def _control_text(control: Element) -> str:
    """Return the text that a field of a form shows."""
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


def _pictured_sign(picture: Element) -> str:
    """Return a picture's alternative text, if that is a number or a sign."""
    text = picture.get("alt", "").strip()
    return text if _SIGN.fullmatch(text) else ""
