"""Footnotes: small text at the foot of a column, each beginning with a marker that the page has above."""

import re

from rulebook.model.marked import RAISED
from rulebook.read.pdf.layout.sheets import Item, Line, Sheet

_MARKER = re.compile(r"\d{1,3}(?!\d)|\*{1,3}|[†‡]")


def split_footnotes(
    items: list[Item], sheet: Sheet, body_size: float, one_is_open: bool
) -> tuple[list[Item], list[list[Line]], list[Line]]:
    """The column's body, its footnotes, and lines that go on with the footnote of the page before."""
    tail: list[Line] = []
    for item in reversed(items[1:]):
        if (
            not isinstance(item, Line)
            or item.size > 1.03 * body_size
            or item.baseline < 0.4 * sheet.page.height
        ):
            break
        tail.append(item)
    tail.reverse()
    for index, line in enumerate(tail):
        above = items[len(items) - len(tail) + index - 1]
        is_small = line.size < 0.94 * body_size
        is_set_off = line.baseline - above.baseline > 1.6 * line.size
        if not is_set_off or not (is_small or line.text.marks[0] & RAISED):
            continue
        is_ruled_off = _has_separator(above, line, sheet)
        # A raised number in ordinary size, with no rule above it, counts sentences.
        is_foot = is_ruled_off or (is_small and line.size < 0.94 * above.size)
        if not is_foot or any(later.size > 1.03 * line.size for later in tail[index:]):
            continue
        references = _references(sheet, line.baseline - line.size)
        if _begins_note(line, references) or (is_ruled_off and is_small and one_is_open):
            notes: list[list[Line]] = [[]]
            for member in tail[index:]:
                if _begins_note(member, references):
                    notes.append([])
                notes[-1].append(member)
            return items[: len(items) - len(tail) + index], notes[1:], notes[0]
    return items, [], []


def _has_separator(above: Item, line: Line, sheet: Sheet) -> bool:
    return any(
        above.baseline < rule.at < line.baseline
        and line.baseline - rule.at < 3 * line.size
        and abs(rule.start - line.left) < 3 * line.size
        for rule in sheet.page.rules
    )


def _references(sheet: Sheet, foot: float) -> set[str]:
    """The raised numbers above the foot that follow a word, and the asterisks."""
    text, marks = sheet.page.text, sheet.page.marks
    found = set()
    for span in sheet.page.spans:
        if span.baseline < foot:
            raised = "".join(
                text[at] if marks[at] & RAISED or text[at] in "*†‡" else " "
                for at in range(span.start, span.end)
            )
            found.update(_MARKER.findall(raised))
    return found


def _begins_note(line: Line, references: set[str]) -> bool:
    text = line.text
    raised = text.spans(RAISED)
    marker = _MARKER.match(text.text[: raised[0][1]] if raised and raised[0][0] == 0 else text.text)
    return marker is not None and marker[0] in references and text.text[marker.end() :][:1] not in (".", ",")
