"""Joins wrapped lines, and the halves of a sentence that a page break has split, into paragraphs."""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from itertools import pairwise
from statistics import median

from rulebook.language.structure.labels import repeats_number_word
from rulebook.language.structure.structure_words import CONJUNCTION
from rulebook.language.units.measures import measure_after
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Paragraph, Role
from rulebook.model.reading.marked_text import ANY_DELETION, MarkedText
from rulebook.read.text.lines import TextLine
from rulebook.read.typography import line_cues
from rulebook.read.typography.line_cues import (
    decimal_label,
    find_label,
    heading_label,
    is_item_label,
    item_label,
)

_LONG_LINE = 60
_WORD = lazy_regex(r"[^\W\d]+(?:-[^\W\d]+)*")
_WRAPS, _HYPHENATION = Vocabulary("line_wraps"), Vocabulary("hyphenation")
_COMMON_WORDS = _HYPHENATION.by_language("COMMON_WORDS")
_AFTER_OPEN_HYPHEN = line_cues.word_set(_HYPHENATION, "AFTER_OPEN_HYPHEN")
_BEFORE_ORDINAL = line_cues.word_set(_WRAPS, "BEFORE_AN_ORDINAL")  # am 3. Börsentag
_BEFORE_DECIMAL_LABEL = line_cues.word_set(_WRAPS, "BEFORE_A_DECIMAL_LABEL")
_ENDS_CLAUSE = lazy_regex(rf"[.:;]$|[,;] {CONJUNCTION}$")
_COUNTER = lazy_regex(r"\d+|[a-z]")
_CITED_NUMBERS = lazy_regex(rf"\d[a-z]?\)?\.?,? {_WRAPS.any_of('BETWEEN_CITED_NUMBERS')}$")


class ParagraphBuilder:
    """Builds paragraphs, guided by how the whole file wraps its lines and spells its words."""

    def __init__(self, lines: list[TextLine]) -> None:
        prose = [line for line in lines if line.text and not line.cells]
        self._prose = prose
        gaps = sum(line.after_blank and not line.after_page_break for line in prose)
        self.has_blank_lines = gaps > max(1, len(prose) // 12)
        self.width = _find_wrapping_width(prose)
        self._counters: dict[str, int] = {}

    @cached_property
    def words(self) -> Counter[str]:
        return Counter(word for line in self._prose for word in _WORD.findall(line.text.text.lower()))

    @cached_property
    def is_german(self) -> bool:
        counts = {own: sum(self.words[word] for word in text.split()) for own, text in _COMMON_WORDS.items()}
        return counts["de"] > counts["en"]

    def build_paragraphs(self, lines: list[TextLine]) -> Iterator[Paragraph]:
        """Yield the paragraphs of lines that have no table between them."""
        group: list[TextLine] = []
        labels = [find_label(line.text, item_label) for line in lines]
        coming = labels.copy()  # the next label from each line on
        for index in reversed(range(len(lines) - 1)):
            coming[index] = coming[index] or coming[index + 1]
        for line, label, next_label in zip(lines, labels, coming, strict=True):
            if group and not self._continues(group[0], group[-1], line, next_label):
                yield self._join_lines(group)
                group = []
            if label and not group:
                style, count = _parse_counter(label)
                self._counters[style] = count
            group.append(line)
        if group:
            yield self._join_lines(group)

    def _continues(self, first: TextLine, above: TextLine, line: TextLine, next_label: str) -> bool:
        before, text = above.text.text, line.text.text
        if above.is_heading or line.is_heading or line.is_item or line.is_note:
            return False
        if first.is_note:
            return line.is_indented or not (line.after_blank or find_label(line.text))
        if line_cues.OMISSION.fullmatch(text) or line_cues.OMISSION.fullmatch(before):
            return False
        if repeats_number_word(before, text):
            return True
        if find_label(line.text, line_cues.clause_label) and not line_cues.expects_number(before):
            is_listed = find_label(first.text, line_cues.clause_label) and (
                line.after_blank or before[-1] == ","
            )
            if is_listed or _ENDS_CLAUSE.search(before[-6:]):
                return False
        is_open = not line_cues.ends_sentence(before)
        is_wrapped = not line.after_blank and self._is_full(above, line)
        if find_label(line.text) or (line_cues.BULLET.match(text) and not (is_open and is_wrapped)):
            return is_open and not line.after_blank and self._is_false_label(above, line, is_wrapped)
        return self._continues_without_label(first, above, line, next_label, is_open, is_wrapped)

    def _continues_without_label(
        self,
        first: TextLine,
        above: TextLine,
        line: TextLine,
        next_label: str,
        is_open: bool,
        is_wrapped: bool,
    ) -> bool:
        before, text = above.text.text, line.text.text
        if above.has_soft_hyphen or line_cues.splits_date(before, text):
            return True
        if first is above and is_item_label(before) and not above.text.has(ANY_DELETION):
            return True
        is_title = first.is_bold or bool(find_label(first.text, heading_label))
        if line.after_blank:
            if is_title:
                return len(before) >= _LONG_LINE and line_cues.ends_dangling(before)
            return is_open and not line.is_bold and _goes_on_after_gap(first, above, line, next_label)
        if line.continues_bold or line_cues.ends_dangling(before) or (is_open and text[0].islower()):
            return True
        if above.is_bold != line.is_bold or (first is above and before.isupper()):
            return False
        if not is_title and _splits_figure(before, text):
            return True
        if is_wrapped:
            return self.has_blank_lines or not before.endswith(":")
        is_long = len(before) >= _LONG_LINE and not self.width and not text.isupper()
        return is_open and not is_title and (before[-1] in ",-" or (is_long and self.has_blank_lines))

    def _is_full(self, above: TextLine, line: TextLine) -> bool:
        """Tell whether the next word had no room on the line above."""
        word = line.text.text.partition(" ")[0]
        return bool(self.width) and above.length + 1 + len(word) >= 0.88 * self.width

    def _is_false_label(self, above: TextLine, line: TextLine, is_wrapped: bool) -> bool:
        """Tell whether wrapping put a citation or a figure at the start of a line."""
        before = above.text.text
        if label := find_label(line.text, item_label):
            style, count = _parse_counter(label)
            is_next = count in (1, self._counters.get(style, 0) + 1)
            is_cited = (
                _CITED_NUMBERS.search(before[-20:])
                or (line_cues.ends_dangling(before) and is_wrapped)
                or line_cues.last_word(before) in _BEFORE_ORDINAL
            )
            is_sum = is_next and line_cues.last_word(before).lower() in line_cues.CURRENCIES
            return (line_cues.expects_number(before) and not is_sum) or (bool(is_cited) and not is_next)
        if find_label(line.text, decimal_label) and line_cues.last_word(before) in _BEFORE_DECIMAL_LABEL:
            return True
        return line_cues.ends_dangling(before) or (is_wrapped and line_cues.last_word(before).islower())

    def _join_lines(self, lines: list[TextLine]) -> Paragraph:
        pieces: list[MarkedText] = []
        for above, line in pairwise(lines):
            text, separator = self._resolve_line_end(above, line)
            pieces.append(text.joined(line.text.slice(0, 1), separator).slice(0, len(text) + len(separator)))
        is_heading = all(line.is_heading or line.is_bold for line in lines)
        role = Role.FOOTNOTE if lines[0].is_note else Role.HEADING if is_heading else Role.BODY
        return Paragraph(MarkedText.concat([*pieces, lines[-1].text]), role)

    def _resolve_line_end(self, above: TextLine, line: TextLine) -> tuple[MarkedText, str]:
        """Return the line above, without a hyphen that only breaks a word, and the separator after it."""
        before = above.text.text
        if above.has_soft_hyphen:
            return above.text, ""
        if before[-1] != "-" or not before[-2:-1].isalnum():
            return above.text, " "
        head = line_cues.last_word(before)[:-1].lower().lstrip('(„"“')
        tail = match[0] if (match := _WORD.match(line.text.text)) else ""
        if tail in _AFTER_OPEN_HYPHEN and f"{head}-{tail}" not in self.words:
            return above.text, " "
        is_compound = not tail[:1].islower() or not head[-1:].isalpha() or f"{head}-{tail}" in self.words
        if not is_compound and (self.is_german or head + tail in self.words):
            return above.text.slice(0, len(before) - 1), ""
        return above.text, ""


def _splits_figure(before: str, text: str) -> bool:
    """Tell whether a sentence breaks between a number and its unit or scale: "2,5" and "Millionen Euro"."""
    return len(before) >= _LONG_LINE // 2 and before[-1].isdigit() and measure_after(f" {text}", 0).edge > 1


def _goes_on_after_gap(first: TextLine, above: TextLine, line: TextLine, next_label: str) -> bool:
    """Tell whether a blank line or a page break fell inside a sentence."""
    before, text = above.text.text, line.text.text
    if line_cues.ends_dangling(before) or (before[-1] == "-" and before[-2:-1].isalpha()):
        return True
    if text[0].isdigit() and line_cues.expects_number(before):
        return True
    is_mid_sentence = line_cues.last_word(before).islower() or before[-1] == ","
    if not text[0].islower():
        # German nouns start with a capital, so only a page break shows that such a sentence goes on.
        is_prose = len(before) >= _LONG_LINE and (line_cues.ends_sentence(text) or len(text) >= _LONG_LINE)
        return line.after_page_break and is_prose and (is_mid_sentence or before[-1].isdigit())
    label = find_label(first.text, item_label)
    if label and label[0] != "(" and before[-1] == "," and not line.after_page_break:
        # After the last item of a list, the sentence around the list goes on.
        style, count = _parse_counter(label)
        return _parse_counter(next_label) == (style, count + 1)
    return bool(label) or is_mid_sentence or line.after_page_break or len(before) >= _LONG_LINE // 2


def _parse_counter(label: str) -> tuple[str, int]:
    """Return a label's style and its place in a list: "(3)" gives "(0)" and 3."""
    counter = _COUNTER.search(label)
    if not counter:
        return label, 1
    if counter[0].isdigit():
        return f"{label[: counter.start()]}0{label[-1]}", int(counter[0])
    return f"{label[: counter.start()]}a{label[-1]}", ord(counter[0]) - ord("a") + 1


def _find_wrapping_width(lines: list[TextLine]) -> int:
    """Return the width at which the file's lines were wrapped, or 0 if they were not."""
    broken = [
        above.length
        for above, line in pairwise(lines)
        if not line.after_blank
        and above.length >= 30
        and not line_cues.ends_sentence(above.text.text)
        and not find_label(line.text)
        and (line.text.text[0].islower() or line_cues.ends_dangling(above.text.text))
    ]
    if not broken:
        return 0
    width = int(median(broken))
    too_long = sum(len(line.text) > 1.4 * width for line in lines)
    return width if too_long <= len(broken) // 5 and width <= 200 else 0
