"""Restores the marks of labels that conversion has fused or half marked, by the numbering sequence."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.structure.labels import ITEM_LABEL, position_of_label, read_item_labels, read_top_label
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, Paragraph
from rulebook.model.reading.marked_text import DELETED, INSERTED, MarkedText
from rulebook.parse.blocks.passages import is_omission, normalise

# Two labels in a row, or one that may hold two numbers: "(3)(2)", "(2) (3)", "(32)", "4.3.", "§ 1817".
_SHAPES = {
    "(": lazy_regex(r"\((?P<one>\d{1,4})\)(?P<second> ?\((?P<two>\d\d?)\))?"),
    ".": lazy_regex(r"(?P<one>\d{1,4})\.(?P<second> ?(?P<two>\d\d?)\.)?(?= [^\d ])"),
    "§": lazy_regex(r"§ ?(?P<one>\d{1,6})(?P<second> ?§ ?(?P<two>\d{1,3}))?(?= [A-ZÄÖÜ]|$)"),
}
_STRUCK_LABEL = lazy_regex(rf"{ITEM_LABEL}|§ ?\d{{1,3}} ?[a-z]?")
_FURTHEST_MOVE = 4
_Span = tuple[int, int]


class LabelRepair(NamedTuple):
    label: MarkedText  # as printed
    new: str  # empty where the sequence does not settle it
    old: str


class _PrintedLabel(NamedTuple):
    block: int
    shape: str
    match: re.Match[str]
    after_gap: bool


def repair_labels(blocks: Sequence[Block]) -> tuple[list[Block], list[LabelRepair]]:
    """Return the blocks with the old and the new number marked in each fused label, and what was repaired."""
    repaired = [_mark_new_label(block) if isinstance(block, Paragraph) else block for block in blocks]
    repairs: list[LabelRepair] = []
    for labels in _group_by_list(repaired):
        last = 0
        for label, following in zip(labels, [*labels[1:], None], strict=False):
            paragraph = repaired[label.block]
            assert isinstance(paragraph, Paragraph)
            is_struck = paragraph.text.slice(0, label.match.end()).has(DELETED)
            if is_struck or not (readings := _list_readings(label.match)):
                kept = _SHAPES[label.shape].match(paragraph.text.without(DELETED).text.lstrip())
                last = int(kept["one"]) if kept else last
                continue
            expected = _expected_numbers(label, last, following)
            printed = int(label.match["one"])
            fitting = [reading for reading in readings if reading[0] in expected]
            is_plain = not label.match["two"] and (
                printed in expected or printed - last < 10 or label.shape == "§"
            )
            if len(fitting) == 1 and (label.match["two"] or printed not in expected):
                last, old, new_span, old_span = fitting[0]
                text = paragraph.text.with_marks(INSERTED, 0, *new_span).with_marks(DELETED, 0, *old_span)
                repaired[label.block] = replace(paragraph, text=text)
                repairs.append(LabelRepair(text.slice(0, label.match.end()), str(last), str(old)))
            else:
                if not is_plain and label.shape == "(":
                    repairs.append(LabelRepair(paragraph.text.slice(0, label.match.end()), "", ""))
                last = printed
    return _keep_struck_labels(repaired), repairs


def _group_by_list(blocks: Sequence[Block]) -> list[list[_PrintedLabel]]:
    """Return the labels of each list. A section ends a list of paragraphs, and a paragraph one of numbers."""
    done: list[list[_PrintedLabel]] = []
    running: dict[str, list[_PrintedLabel]] = {shape: [] for shape in "§(."}
    after_gap = dict.fromkeys(running, False) | {"§": True}
    for index, block in enumerate(blocks):
        text = normalise(block.text).text if isinstance(block, Paragraph) else ""
        if is_omission(text):
            after_gap = dict.fromkeys(running, True)
        if not isinstance(block, Paragraph):
            continue
        shape, match = next(
            ((s, m) for s, p in _SHAPES.items() if (m := p.match(block.text.text))), ("", None)
        )
        is_top = shape == "§" or (not match and read_top_label(text) is not None)
        for ended in "(." if is_top else "." if shape == "(" else "":
            done.append(running[ended])
            running[ended], after_gap[ended] = [], False
        if match:
            running[shape].append(_PrintedLabel(index, shape, match, after_gap[shape]))
            after_gap[shape] = False
    return [*done, *running.values()]


def _list_readings(match: re.Match[str]) -> list[tuple[int, int, _Span, _Span]]:
    """Return each way to split a label: new number, old number, and their spans. Both orders occur."""
    if match["two"]:
        pairs = [(match["one"], match["two"], (0, match.start("second")), match.span("second"))]
    else:
        digits, start = match["one"], match.start("one")
        pairs = [
            (digits[:cut], digits[cut:], (start, start + cut), (start + cut, match.end("one")))
            for cut in range(1, len(digits))
            if digits[cut] != "0"
        ]
    near = [(int(a), int(b), x, y) for a, b, x, y in pairs if 0 < abs(int(a) - int(b)) <= _FURTHEST_MOVE]
    return near + [(b, a, y, x) for a, b, x, y in near]


def _expected_numbers(label: _PrintedLabel, last: int, following: _PrintedLabel | None) -> set[int]:
    if not label.after_gap:
        return {last + 1}
    if following and not following.after_gap and not _list_readings(following.match):
        return {int(following.match["one"]) - 1}
    return set()


def _mark_new_label(paragraph: Paragraph) -> Paragraph:
    """Mark a whole label beside a struck one as inserted."""
    text = paragraph.text
    for start, end in text.spans(DELETED)[:1]:
        if _STRUCK_LABEL.fullmatch(text.text[start:end].strip()):
            after = len(text) - len(text.text[end:].lstrip())
            new = (
                _STRUCK_LABEL.match(text.text, after)
                if not start
                else _STRUCK_LABEL.fullmatch(text.text[:start].strip())
            )
            if new and (read_item_labels(new[0]) or new[0].startswith("§")):
                return replace(paragraph, text=text.with_marks(INSERTED, 0, *new.span()))
    return paragraph


def _keep_struck_labels(blocks: list[Block]) -> list[Block]:
    """Unmark a label that is struck before text that stays: it was typeset anew, unless it opens its list."""
    kept = []
    for block in blocks:
        if isinstance(block, Paragraph) and (spans := block.text.spans(DELETED)) and spans[0][0] == 0:
            text, end = block.text, spans[0][1]
            labels = read_item_labels(text.text[:end].strip())
            is_alone = (
                labels
                and labels[0].end == len(text.text[:end].strip())
                and not text.slice(end, end + 3).has(INSERTED)
            )
            if is_alone and position_of_label(labels[0])[0] > 1 and text.without(DELETED).text.strip():
                block = replace(block, text=text.with_marks(remove=DELETED, end=end))
        kept.append(block)
    return kept
