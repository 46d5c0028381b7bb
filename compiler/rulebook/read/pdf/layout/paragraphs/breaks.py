"""Decides where one paragraph ends and the next begins."""

import re
from collections.abc import Iterator

from rulebook.language.structure.labels import repeats_number_word
from rulebook.model.reading.marked_text import RAISED, STRUCK
from rulebook.read.pdf.layout.drafts import LineOrTable, PdfLine, PdfTable
from rulebook.read.pdf.layout.line_cues import (
    BEFORE_A_NUMBER,
    CONJUNCTIONS,
    LineLabel,
    final_word,
    is_divider,
    is_line_label,
    is_sentence_end,
    runs_on,
)
from rulebook.read.pdf.layout.paragraphs.metrics import TextMetrics, is_full
from rulebook.read.typography.line_cues import CURRENCIES, ends_dangling, is_figure

_SAME_PLACE = 0.4  # ems
_REACH = 60  # lines
_BROKEN_WORD = re.compile(r"[^\W\d_]-$")
_CURRENCY = rf"(?<![^\W\d])(?i:{'|'.join(map(re.escape, sorted(CURRENCIES)))})"
_STARTS_WITH_FIGURE = re.compile(rf"(?:{_CURRENCY} ?)?\d")
_LACKS_FIGURE = re.compile(rf"(?<![\d ]) ?{_CURRENCY}$")  # "is EUR", but not "is 5 EUR"
_CITED_LAST = re.compile(r"(?:\(\w{1,3}\)|\b\w\)|\b\d{1,2}\.)(?:,| \w{2,5})$")  # "(1) and", "a),"


def group_lines(items: list[LineOrTable], metrics: TextMetrics) -> Iterator[list[PdfLine] | PdfTable]:
    """Yield the lines of each paragraph, and the tables between them."""
    paragraph: list[PdfLine] = []
    latest: dict[tuple[str, bool], LineLabel] = {}  # of each series
    for index, item in enumerate(items):
        if (
            isinstance(item, PdfLine)
            and paragraph
            and _continues_paragraph(paragraph, item, metrics, latest)
            and (
                item.column is paragraph[-1].column
                or not _opens_list(item, items[index + 1 : index + _REACH])
            )
        ):
            paragraph.append(item)
            continue
        if paragraph:
            yield paragraph
        if isinstance(item, PdfTable):
            paragraph = []
            yield item
        else:
            paragraph = [item]
            if item.label:
                latest[item.label.series] = item.label
    if paragraph:
        yield paragraph


def _opens_list(line: PdfLine, below: list[LineOrTable]) -> bool:
    """Tell whether the line has a list's first label, with the second label aligned below it.

    At the top of a page, no space sets a list off.
    """
    first = line.label
    if not first or not first.is_first or first.kind == "bullet":
        return False
    aligned = (
        other.label
        for other in below
        if isinstance(other, PdfLine)
        and other.label
        and abs(_ems_right_of(other, line.left, line)) < _SAME_PLACE
    )
    second = next((label for label in aligned if label.series == first.series), None)
    return second is not None and second.follows(first)


def _continues_paragraph(
    paragraph: list[PdfLine], line: PdfLine, metrics: TextMetrics, latest: dict[tuple[str, bool], LineLabel]
) -> bool:
    before = paragraph[-1]
    text, following = before.text.text, line.text.text
    if is_divider(text) or is_divider(following) or line.is_tabbed:
        return False
    if repeats_number_word(text, following):
        return True
    is_wrapped = is_full(before, line) or _has_own_margin(paragraph, line)
    is_mid_sentence = runs_on(text, following)
    is_certain = (
        is_wrapped and is_mid_sentence and (following[0].islower() or text[-1] == "-") and not line.label
    )
    if before.column is line.column and _stands_apart(paragraph, line, metrics, is_certain):
        return False
    if is_certain or _is_broken_before_figure(before, line, latest):
        return abs(before.size - line.size) < 0.2 * line.size
    if _changes_style(before, line):
        return False
    if not is_wrapped and not _may_wrap_early(paragraph, line, metrics, is_mid_sentence):
        return False
    if line.label and _is_new_item(paragraph, line, line.label, metrics, latest):
        return False
    if is_mid_sentence:
        return True
    if not _keeps_indent(paragraph, line):
        return before.column is not line.column and not is_sentence_end(text) and not before.bold
    return not _ends_though_full(paragraph, line, metrics)


def _is_broken_before_figure(
    before: PdfLine, line: PdfLine, latest: dict[tuple[str, bool], LineLabel]
) -> bool:
    """Tell whether a line was broken by hand before the figure that its sentence lacks, as in "EUR / 7"."""
    text, following, label = before.text.text, line.text.text, line.label
    if not _STARTS_WITH_FIGURE.match(following) or before.bold or final_word(text) in CONJUNCTIONS:
        return False
    old, new = before.text.marks, line.text.marks
    is_replaced = text[-1].isdecimal() and bool(old[-1] & ~old[0] & ~new[0] & STRUCK)
    is_awaited = is_replaced or bool(_LACKS_FIGURE.search(text[-30:])) or ends_dangling(text)
    is_listed = label is not None and (
        label.is_first or (label.series in latest and label.follows(latest[label.series]))
    )
    if is_figure(following.rstrip(".,;")):
        is_open = text.count(" ") > 1 and (text[-1].isalpha() or (text[-1] == ":" and label is not None))
        return is_awaited or (is_open and not is_listed and following[-1] in ".,;")
    is_titled = label is not None and label.kind == "decimal" and following[label.end + 1 :][:2].istitle()
    return is_awaited and not (is_listed or is_titled or line.bold)


def _has_own_margin(paragraph: list[PdfLine], line: PdfLine) -> bool:
    """Tell whether a broken word or the line before shows that a passage wraps short of its column."""
    before = paragraph[-1]
    if _BROKEN_WORD.search(before.text.text[-3:]):
        return True
    if (
        len(paragraph) < 2
        or before.bold
        or is_full(paragraph[-2], before)
        or is_sentence_end(before.text.text)
    ):
        return False
    return before.right + line.spans[0].word_ends[0] - line.left > paragraph[-2].right


def _stands_apart(paragraph: list[PdfLine], line: PdfLine, metrics: TextMetrics, is_certain: bool) -> bool:
    before = paragraph[-1]
    step = line.baseline - before.baseline
    if line.size > 1.15 * metrics.body_size and runs_on(before.text.text, line.text.text):
        return step > 1.8 * line.size
    if is_certain:
        return step > 2.5 * line.size or (
            before.bold != line.bold and metrics.is_spaced(before, line, generously=True)
        )
    if len(paragraph) > 1 and paragraph[-2].column is before.column:
        is_spaced = step > before.baseline - paragraph[-2].baseline + 0.16 * line.size
        is_spaced &= metrics.is_spaced(before, line)
    else:
        is_open = not line.label and not is_sentence_end(before.text.text)
        is_spaced = metrics.is_spaced(before, line, generously=is_open)
    # A browser makes room for a superscript.
    if is_spaced and step < 1.65 * line.size and not line.label and line.text.has(RAISED):
        return is_sentence_end(before.text.text) and not is_full(before, line)
    return is_spaced


def _changes_style(before: PdfLine, line: PdfLine) -> bool:
    if abs(before.size - line.size) > 0.07 * line.size:
        return True
    return (before.bold or line.bold) and before.spans[-1].ends_bold != line.spans[0].starts_bold


def _may_wrap_early(
    paragraph: list[PdfLine], line: PdfLine, metrics: TextMetrics, is_mid_sentence: bool
) -> bool:
    """Tell whether a short line may still go on, as in a title broken by hand or an indented passage."""
    before = paragraph[-1]
    if len(paragraph) == 1 and is_line_label(before.text.text):
        return before.label is not None and before.label.kind != "section" and line.left > before.right
    is_title = before.bold or before.size > 1.15 * metrics.body_size
    if is_mid_sentence and before.column is line.column and (is_title or _is_centred(before, line)):
        return True
    if before.right - before.left < 0.62 * (before.column.margin - before.left) or line.label:
        return False
    is_open = not is_sentence_end(before.text.text) and not before.text.text.isupper() and not is_title
    is_tight = metrics.spaces_paragraphs or _hangs_in_item(paragraph[0], line)
    return is_mid_sentence or (is_open and is_tight and before.column is line.column)


def _hangs_in_item(first: PdfLine, line: PdfLine) -> bool:
    """Tell whether the line begins below the text of a list's item, and not below its label."""
    is_item = first.label is not None and first.label.kind not in ("section", "decimal")
    return is_item and abs(_ems_right_of(line, first.after_label, first)) < _SAME_PLACE


def _is_centred(before: PdfLine, line: PdfLine) -> bool:
    return (
        abs(before.left + before.right - line.left - line.right)
        < line.size
        < abs(before.left - line.left) * 3
    )


def _ems_right_of(line: PdfLine, edge: float, other: PdfLine) -> float:
    """Return how far the line begins right of an edge of another line, in ems."""
    return (line.left - line.column.shift - edge + other.column.shift) / line.size


def _keeps_indent(paragraph: list[PdfLine], line: PdfLine) -> bool:
    before = paragraph[-1]
    offset = _ems_right_of(line, before.left, before)
    if abs(offset) < _SAME_PLACE:
        # After a line with a hanging label, the text would go on below the text.
        return not (len(paragraph) == 1 and before.is_tabbed and is_sentence_end(before.text.text))
    if _is_centred(before, line) or (
        abs(before.right - line.right) < 1 and len(paragraph) == 1 and offset < 0
    ):
        return True
    if len(paragraph) > 1:
        return False
    if offset < 0:
        return offset > -4.5 and not (before.is_tabbed and is_sentence_end(before.text.text))
    hangs = any(abs(_ems_right_of(line, span.left, before)) < _SAME_PLACE for span in before.spans[1:])
    return hangs or before.label is not None or not is_sentence_end(before.text.text)


def _is_new_item(
    paragraph: list[PdfLine],
    line: PdfLine,
    label: LineLabel,
    metrics: TextMetrics,
    latest: dict[tuple[str, bool], LineLabel],
) -> bool:
    """Tell whether a line that begins like a label starts an item, though it closely follows a full line."""
    first, before = paragraph[0], paragraph[-1]
    text, rest = before.text.text, line.text.text[label.end :].lstrip()
    offset = _ems_right_of(line, before.left, before)
    is_comparable = before.column is line.column or (
        before.column.is_whole_page and line.column.is_whole_page
    )
    hangs = _ems_right_of(before, first.left, first) > _SAME_PLACE
    if before.column is line.column and len(paragraph) > 1 and abs(offset) > _SAME_PLACE:
        return not _is_centred(before, line)
    if final_word(text) in BEFORE_A_NUMBER:
        return False
    if len(paragraph) > 1 and hangs and is_comparable and offset < -_SAME_PLACE:
        return True
    is_under_text = (hangs and abs(offset) < _SAME_PLACE) or (
        len(paragraph) == 1
        and first.label is not None
        and abs(_ems_right_of(line, first.after_label, first)) < _SAME_PLACE
    )
    if is_under_text:
        return label.is_first and (text.endswith(":") or (is_sentence_end(text) and rest[:1].isupper()))
    is_tight = before.column is line.column and metrics.spaces_paragraphs
    if label.kind == "section":
        is_title = not rest or (
            rest[0].isupper() and final_word(rest.partition(" ")[0]) not in BEFORE_A_NUMBER
        )
        is_short = line.column.margin - line.right > 3 * line.size and not is_sentence_end(line.text.text)
        return is_sentence_end(text) and is_title and is_short and not is_tight
    is_next = label.series in latest and label.follows(latest[label.series])
    if is_sentence_end(text) and not (is_tight and final_word(text).removesuffix(".").isdecimal()):
        is_sentence = rest[:1].isupper() or not text.endswith(".")
        return is_next or label.is_first or (is_sentence and not is_tight)
    if _CITED_LAST.search(text[-14:]):
        return False
    if text.endswith(",") or final_word(text) in CONJUNCTIONS:
        if label.kind == "bracketed" and first.label and first.label.series == label.series:
            # Parts of one sentence may end so; numbered paragraphs do not.
            return is_next and first.text.text[first.label.end + 1 :][:1].islower()
        return is_next and (label.kind != "bullet" or first.label == label)
    if label.kind == "bracketed" and label.series not in metrics.unpunctuated:
        return False
    is_sibling = first.label is not None and first.label.series == label.series and label.follows(first.label)
    if is_tight:
        return is_sibling and label.kind != "bracketed"
    return is_sibling or (before.column is not line.column and is_next and rest[:1].isupper())


def _ends_though_full(paragraph: list[PdfLine], line: PdfLine, metrics: TextMetrics) -> bool:
    before = paragraph[-1]
    text = before.text.text
    if before.column is line.column and metrics.spaces_paragraphs:
        return False
    if len(paragraph) == 1 and before.label and before.label.kind == "section" and not is_sentence_end(text):
        return before.column.margin - before.right > 4 * before.size and not before.bold
    if not is_sentence_end(text):
        return False
    if metrics.is_justified:
        return before.column.margin - before.right > 0.3 * before.size
    # A paragraph seldom leaves its first line alone at the foot of a page.
    return before.column is not line.column and len(paragraph) == 1 and not before.label
