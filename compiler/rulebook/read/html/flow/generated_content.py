"""Works out the text that CSS puts before and after an element, and the counters that number it."""

import unicodedata
from collections import defaultdict

from rulebook.model.patterns import lazy_regex
from rulebook.read.files.markup import Element
from rulebook.read.html.css.properties import Style
from rulebook.read.html.css.values import parse_call, split_css
from rulebook.read.html.flow.lists import COUNTER_STYLES
from rulebook.read.html.style.boxes import BoxKind
from rulebook.read.html.style.page import ComputedStyle, HtmlNode

_COUNTER = lazy_regex(r"(?P<name>[a-z_][\w-]*)(?:\s+(?P<amount>[-+]?\d{1,9}))?")  # section 2
_VERBS = {"counter-reset": 0, "counter-increment": 1, "counter-set": 0}  # with their usual amounts
_ICON_FONT = lazy_regex("icon|icomoon|awesome|glyph|etmodules|dings")
_ESCAPE = lazy_regex(r"\\(?:(?P<line>[ACD] )|(?P<character>.))")  # as tinycss2 writes a string again
_SIGNS = frozenset("%‰‱§+-−–±<>≤≥=×/*†‡()[].,:'’°")
_LARGEST_LABEL = 3999  # in Roman numerals
_ROOM_OF_A_BULLET = 2  # points


class CssCounters:
    def __init__(self) -> None:
        # Each with the element whose end ends it, the outermost first.
        self._counts: dict[str, list[tuple[Element | None, int]]] = defaultdict(list)

    def count(self, style: Style, parent: Element | None) -> None:
        """Apply the counter properties of an element or a pseudo-element in `parent`."""
        for verb, default in _VERBS.items():
            for step in _COUNTER.finditer(style[verb]) if verb in style else ():
                counts, amount = self._counts_in_scope(step["name"], parent), int(step["amount"] or default)
                if not counts or (verb == "counter-reset" and counts[-1][0] is not parent):
                    counts.append((parent, 0))
                scope, count = counts[-1]
                counts[-1] = scope, amount + (count if verb == "counter-increment" else 0)

    def values(self, name: str, parent: Element) -> list[int]:
        return [count for _, count in self._counts_in_scope(name, parent)] or [0]

    def _counts_in_scope(self, name: str, parent: Element | None) -> list[tuple[Element | None, int]]:
        counts = self._counts[name]
        around = {None} if parent is None else {None, parent, *parent.iterancestors()}
        while counts and counts[-1][0] not in around:
            counts.pop()
        return counts


def generate_content(
    computed: ComputedStyle, element: Element, counters: CssCounters, items: list[int]
) -> tuple[str, bool]:
    """Return the text of `content`, without icons and ornaments, and whether all of it was understood.

    `items` are the numbers of the list items around it.
    """
    if _ICON_FONT.search(computed.style.get("font-family", "")):
        return " ", True
    pieces: list[str | None] = []
    for word in split_css(
        next(iter(split_css(computed.style["content"], "/")), "")
    ):  # a text for the blind may follow
        name, arguments = parse_call(word)
        if word.startswith('"'):
            pieces.append(_parse_string(word))
        elif name.lower() == "attr" and arguments:
            pieces.append(dict(element.items()).get(arguments[0].lower(), ""))
        elif name.lower() in ("counter", "counters") and arguments:
            counter = arguments[0].lower()
            counts = (items or [0]) if counter == "list-item" else counters.values(counter, element)
            pieces.append(_format_counters(counts, arguments[1:], is_nested=name.lower() == "counters"))
        elif arguments and name != "url" and not name.endswith(("gradient", "image-set")):
            pieces.append(None)
    text = "".join(each for each in "".join(filter(None, pieces)) if unicodedata.category(each) != "Co")
    is_text = any(each.isalnum() or each in _SIGNS or unicodedata.category(each) == "Sc" for each in text)
    return text if is_text else " " if text else "", None not in pieces


def _parse_string(written: str) -> str:
    return _ESCAPE.sub(lambda found: "\n" if found["line"] else found["character"], written[1:-1])


def _format_counters(counts: list[int], arguments: list[str], *, is_nested: bool) -> str | None:
    separator = _parse_string(arguments.pop(0)) if is_nested and arguments else ""
    kind = arguments[0].lower() if arguments else "decimal"
    if kind in ("none", "disc", "circle", "square"):
        return ""
    if kind not in COUNTER_STYLES:
        return None
    shown = counts if is_nested else counts[-1:]
    return separator.join(COUNTER_STYLES[kind](n) if 0 < n <= _LARGEST_LABEL else str(n) for n in shown)


def is_bullet(text: str, before: ComputedStyle, node: HtmlNode) -> bool:
    """Tell whether a dash or the like opens an item or a paragraph. Close before a figure, it is a minus."""
    if text.strip() not in ("-", "–", "+", ">", "*", "/") or node.computed.box.kind is not BoxKind.BLOCK:
        return False
    box = before.box
    return text != text.rstrip() or box.after >= _ROOM_OF_A_BULLET or box.is_lifted or bool(box.width)
