"""Counts the labels that a browser puts before a list's items, for the old and for the new side."""

from collections.abc import Callable

from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.numbering import to_roman
from rulebook.model.reading.marked_text import DELETED, INSERTED, STRUCK, UNDERLINED, MarkedText
from rulebook.read.drafting.auto_numbers import draft_redlined_label, number_as_letters
from rulebook.read.files.markup import Element
from rulebook.read.html.css.properties import Style

_TYPES = {"a": "lower-alpha", "A": "upper-alpha", "i": "lower-roman", "I": "upper-roman"}
COUNTER_STYLES: dict[str, Callable[[int], str]] = {
    "decimal": str,
    "decimal-leading-zero": lambda count: f"{count:02}",
    **dict.fromkeys(("lower-alpha", "lower-latin"), number_as_letters),
    **dict.fromkeys(("upper-alpha", "upper-latin"), lambda count: number_as_letters(count).upper()),
    "lower-roman": lambda count: to_roman(count).lower(),
    "upper-roman": to_roman,
}
_BULLETS = ("disc", "circle", "square")
_INTEGER = lazy_regex(r"-?\d{1,9}")


def _list_style(element: Element, style: Style, default: str) -> str:
    named = (
        word
        for word in style.get("list-style-type", "").split()
        if word in (*COUNTER_STYLES, *_BULLETS, "none")
    )
    return next(named, _TYPES.get(element.get("type", ""), default))


def _parse_integer(written: str | None) -> int | None:
    return int(written) if written and _INTEGER.fullmatch(written.strip()) else None


class ListCounter:
    def __init__(self, element: Element, style: Style) -> None:
        self._kind = _list_style(element, style, "decimal" if element.tag == "ol" else "disc")
        self._step = -1 if "reversed" in element.attrib else 1
        start = _parse_integer(element.get("start"))
        if start is None:
            start = len(element.findall("li")) if self._step < 0 else 1
        self._next = {INSERTED: start, DELETED: start}  # by what the side lacks

    def next_number(self, item: Element) -> int:
        """Return the number of the next item on the new side."""
        return value if (value := _parse_integer(item.get("value"))) is not None else self._next[DELETED]

    def next_label(self, item: Element, style: Style, mark: int) -> MarkedText:
        """Return the label of the next item, all of whose text has `mark`."""
        kind = _list_style(item, style, self._kind)
        if (value := _parse_integer(item.get("value"))) is not None:
            self._next = dict.fromkeys(self._next, value)
        labels = []
        for lacking, count in self._next.items():
            if mark & lacking or kind == "none":
                labels.append("")
            else:
                labels.append(f"{COUNTER_STYLES[kind](count)}." if kind in COUNTER_STYLES else "•")
            self._next[lacking] += 0 if mark & lacking else self._step
        return draft_redlined_label(labels[0], labels[1], mark & (UNDERLINED | STRUCK))
