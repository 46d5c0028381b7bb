"""Decides how lists nest: which list an item goes on with or starts, and who owns the text after it."""

from collections.abc import Callable

from rulebook.language.structure.labels import (
    ITEM_STYLES,
    RULE_LEVELS,
    ProvisionLabel,
    could_be_clause,
    is_next_item,
    is_next_top_label,
    position_of_label,
    read_item_labels,
    read_top_label,
)
from rulebook.model.address import TOP_KINDS, Kind
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Grid, Items, Passage
from rulebook.model.reading.blocks import Block, Paragraph
from rulebook.parse.provisions.draft import DraftProvision

_BULLET = lazy_regex(r"[•▪●○■·–—-] ")
_MAX_DEPTH = 12


class ListNesting:
    """Tells the parser where among its open provisions an item or a text belongs."""

    def __init__(
        self,
        path: list[DraftProvision],
        labels_may_repeat: bool,
        next_labels: Callable[[], list[ProvisionLabel]],
    ) -> None:
        self.path = path  # the parser's own list of open provisions
        self.labels_may_repeat = labels_may_repeat
        self._next_labels = next_labels  # the readings of the next label in the text

    def read_labels(self, text: str) -> list[ProvisionLabel]:
        """Return each way to read the label that opens a text: "(i)" is a letter or a numeral."""
        label = read_top_label(text) if text[:1].isdigit() else None
        is_dotted = label and "." in label.value and label.kind is Kind.DECIMAL
        if label and is_dotted and (text[label.end + 1 :][:1].isupper() or self._is_next_clause(text, label)):
            return [ProvisionLabel(Kind.NUMBER, label.value, label.end, "1.")]
        return read_item_labels(text)

    def _is_next_clause(self, text: str, label: ProvisionLabel) -> bool:
        numbers = (draft.label for draft in self.path if draft.kind in (Kind.NUMBER, Kind.SECTION))
        return could_be_clause(text, label) and any(is_next_top_label(above, label) for above in numbers)

    def find_repeated_label(self, labels: list[ProvisionLabel], within: int) -> int:
        """Return the depth of the open provision that the "(a)" of "(a)(2)" repeats, or 0."""
        depths = range(within + 1, min(within + 2, len(self.path)) if within else len(self.path))
        own = [(label.value, label.style) for label in labels]
        return next((at for at in depths if (self.path[at].label.value, self.path[at].label.style) in own), 0)

    def place_item(
        self, labels: list[ProvisionLabel], within: int, after_gap: bool
    ) -> tuple[ProvisionLabel, int, bool] | None:
        """Return the reading that fits, the depth of its parent, and whether it starts a list."""
        if not labels or len(self.path) > _MAX_DEPTH:
            return None
        lists = [
            (depth, d.children[-1].label)
            for depth, d in enumerate(self.path)
            if depth >= within and d.children and d.children[-1].kind not in TOP_KINDS
        ][::-1]
        # After "(h)", an "(i)" opens a list if "(ii)" comes next.
        numerals = [label for label in labels[1:] if label.value in ("i", "I")] if len(labels) > 1 else []
        if numerals and any(label.value == numerals[0].value * 2 for label in self._next_labels()):
            labels = numerals
        is_nested = self.path[-1].last_text.endswith(":")
        for depth, last in lists:
            for label in labels:
                # After "z) ... as follows:", an "aa)" opens a list of its own.
                opens_list = is_nested and (last.value, label.value) == ("z", "aa")
                is_next = (is_next_item(last, label) and not opens_list) or "." in label.value + last.value
                is_again = (
                    self.labels_may_repeat
                    and position_of_label(label) <= position_of_label(last)
                    and (
                        label.kind is Kind.PARAGRAPH
                        or label.value == last.value
                        or not is_next_item(None, label)
                    )
                )
                if label.style == last.style and (is_next or is_again):
                    return label, depth, False
        leaf = len(self.path) - 1
        for label in labels:
            if is_next_item(None, label) and "." not in label.value:
                again = (depth for depth, last in lists if last.style == label.style and not is_nested)
                return label, next(again, leaf), True
        label = labels[0]
        for depth, last in lists:
            if label.style == last.style and position_of_label(label) > position_of_label(last):
                return label, depth, False
        return (
            None
            if any(last.style == label.style for _, last in lists) and not after_gap
            else self._place_late_start(label, within, after_gap)
        )

    def _usual_depth(self, style: str) -> int:
        """Return how deep such a list usually stands. Where a rule opens with "(a)", "(1)" is below that."""
        top, *items = self.path[1:3] or self.path
        is_lettered = top.kind is Kind.DECIMAL and any(
            item.label.style == "(a)"
            and (top.label.style == "rule" or not (item.open_before or top.parts[1:]))
            for item in items
        )
        return RULE_LEVELS.index(style) if is_lettered and style in RULE_LEVELS else ITEM_STYLES[style].depth

    def _place_late_start(
        self, label: ProvisionLabel, within: int, after_gap: bool
    ) -> tuple[ProvisionLabel, int, bool] | None:
        """Place a list that lacks its first items: an excerpt, or one whose "(1)" has lost its number."""
        depth = len(self.path) - 1
        while (
            depth > within
            and self.path[depth].kind not in TOP_KINDS
            and self._usual_depth(self.path[depth].label.style) >= self._usual_depth(label.style)
        ):
            depth -= 1
        parent = self.path[depth]
        has_text = any(isinstance(part, Passage) for part in parent.parts)
        if label[:2] == (Kind.PARAGRAPH, "2") and parent.kind in TOP_KINDS and has_text:
            first = DraftProvision(
                label._replace(value="1"), Passage("(1)"), None, parent.parts, parent.children
            )
            parent.parts, parent.children = [Items()], [first]
            self.path.insert(depth + 1, first)
            return label, depth, False
        if (
            label.kind is Kind.LETTER
            and label.style.endswith(".")
            and position_of_label(label)[0] > 12
            and not after_gap
        ):
            return None
        return label, depth, True

    def find_owner(self, block: Block) -> int:
        """Return the depth of the provision that unlabelled text belongs to.

        Text after a list belongs to the provision that holds the list.
        """
        depth = len(self.path) - 1
        item = self.path[depth]
        if item.kind not in (Kind.NUMBER, Kind.LETTER) or depth == 0:
            return depth
        text = block.text.text if isinstance(block, Paragraph) else ""
        indent = block.indent if isinstance(block, Paragraph) else None
        is_outdented = indent is not None and item.indent is not None and indent < item.indent
        is_announced = not item.parts or item.last_text.endswith(":") or bool(_BULLET.match(text))
        previous = [sibling.parts for sibling in self.path[depth - 1].children[-2:-1]]
        is_definition = (
            item.last_text.endswith(":")
            and any(  # as "1. Term:" above it is
                parts[1:] and isinstance(parts[0], Passage) and parts[0].text.endswith(":")
                for parts in previous
            )
        )
        if is_definition or (is_announced and not is_outdented):
            return depth
        upcoming = self._next_labels()
        while depth and self.path[depth].kind in (Kind.NUMBER, Kind.LETTER):
            item, parent = self.path[depth], self.path[depth - 1]
            goes_on = any(
                label.style == item.label.style and is_next_item(item.label, label) for label in upcoming
            )
            # Numbers that are the top level, or whose siblings have more than a line, own what follows them.
            is_unit = parent.kind in (Kind.BOOK, Kind.APPENDIX, Kind.DIVISION) and item.kind is Kind.NUMBER
            siblings = [c.parts[1:] for c in parent.children[-6:] if not c.children]
            is_rich = sum(map(bool, siblings)) > 1 or (
                not text and any(isinstance(p, Grid) for f in siblings for p in f)
            )
            stays = goes_on or is_unit or is_rich
            if indent is not None and item.indent is not None and item.indent > (parent.indent or 0):
                stays = goes_on or indent >= item.indent
            if stays:
                break
            depth -= 1
        return depth
