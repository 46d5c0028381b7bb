"""Holds a reading as `read` prints it, and maps a place in that text back to the file."""

from bisect import bisect_right
from itertools import accumulate

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Reading
from rulebook.model.reading.marked_text import MarkedText
from rulebook.read.patching.edits import MARKUP
from rulebook.read.patching.lines import split_into_lines
from rulebook.read.printing import marked_lines

_MARKUP = lazy_regex(MARKUP)


class PrintedText:
    def __init__(self, reading: Reading) -> None:
        self.reading = reading
        printed = marked_lines(reading.blocks)
        self.text = "\n".join(printed)
        self.lines = split_into_lines(reading.blocks)
        self.starts = [0, *accumulate(len(line) + 1 for line in printed)]

    def line_at(self, index: int) -> int:
        return bisect_right(self.starts, index) - 1

    def origin_at(self, index: int) -> int:
        """Return the origin of the character that is printed there, or of the nearest one before it."""
        at = self.line_at(index)
        while at and not any(self.lines[at].texts):
            at -= 1
        before = self.text[self.starts[at] : index].replace("\t", "")
        count = len(_MARKUP.sub(lambda found: "&" * found[0].startswith("&"), before))
        text = MarkedText.concat(self.lines[at].texts)
        return text.origin(min(count, len(text) - 1)) if text else 0

    def number_at(self, index: int) -> int:
        """Return the file's line, page or paragraph for a place in the printed text."""
        return self.reading.source_map.number(self.origin_at(index))
