"""Finds and labels the captions of a price list, which stand in for numbered provisions as its addresses."""

from collections import Counter
from collections.abc import Callable, Sequence

from rulebook.language.structure import structure_words as words
from rulebook.language.structure.labels import read_item_labels, reads_as_heading
from rulebook.language.text.footnotes import heading_words
from rulebook.model.address import UNDER, Kind
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Grid
from rulebook.model.reading.blocks import Block, Paragraph, Role, TableBlock
from rulebook.parse.blocks.passages import is_omission, normalise
from rulebook.parse.frame.dates import is_dateline
from rulebook.parse.provisions.draft import DraftProvision
from rulebook.parse.provisions.outline import find_outline

_LONGEST_HEADING = 200
_MOST_WORDS = 10  # of a caption that the file does not set off
_MOST_SENTENCES = 2  # between a caption and its table
_MOST_STACKED = 3  # captions above one table
_NO_HEADING = lazy_regex(r"[^\W\d]{4}\. [A-ZÄÖÜ]|©|@|www\.|https?:")  # two sentences, or an imprint


def is_caption(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.role is Role.CAPTION


def find_captions(
    blocks: Sequence[Block], start: int, has_title: bool, first: int, is_price: Callable[[str], bool]
) -> set[int]:
    """Return the indexes of the captions from `start` on.

    A numbered text has none. `first` is the index of the first table or price.
    """
    if _is_numbered(blocks):
        return set()
    lines = [normalise(block.text).text if isinstance(block, Paragraph) else "" for block in blocks]
    found: set[int] = set()
    below: list[str] | None = None  # what stands between a line and the table under it, if that is near
    for index in reversed(range(start, len(blocks))):
        block, line = blocks[index], lines[index]
        if isinstance(block, TableBlock) or is_omission(line):
            below = []
        elif block.role is Role.FOOTNOTE or read_item_labels(line):
            below = None
        elif is_dateline(line):
            continue
        elif _reads_as_caption(line, block.role) and not is_price(line):
            if block.role is Role.HEADING or (
                below is not None and len(below) < _MOST_STACKED + _MOST_SENTENCES
            ):
                found.add(index)
            below = None if below is None or block.role is Role.HEADING else [*below, line]
        elif below is not None:
            is_near = len(below) < _MOST_SENTENCES and not any(index < at <= index + 2 for at in found)
            below = [*below, line] if is_near else None
    return _drop_front_matter(found, lines, first, None if has_title else start)


def _is_numbered(blocks: Sequence[Block]) -> bool:
    """Tell whether a text has numbered units. "10 Year Bonds" is none among headings with no number."""
    outline = find_outline(blocks)
    if any(label.style != "1" or "." in label.value or label.value == "1" for label in outline.values()):
        return True
    headings = (
        i for i, block in enumerate(blocks) if isinstance(block, Paragraph) and block.role is Role.HEADING
    )
    return bool(outline) and sum(index not in outline for index in headings if index) < len(outline)


def _reads_as_caption(line: str, role: Role) -> bool:
    text = heading_words(line)
    others = (words.NOTES, words.CONTENTS, words.PREAMBLE, words.REPEALED, words.UNCHANGED)
    if not any(map(str.isalnum, text)) or any(phrase.fullmatch(text) for phrase in others):
        return False
    if len(text) > _LONGEST_HEADING or not reads_as_heading(text) or _NO_HEADING.search(text):
        return False
    most = 3 if line.endswith(":") else _MOST_WORDS
    is_remark = words.TABLE_REMARK.match(text) or ": " in text or line.startswith(("*", "-", "•", "–"))
    return role is Role.HEADING or (len(text.split()) <= most and not is_remark)


def _drop_front_matter(found: set[int], lines: Sequence[str], first: int, top: int | None) -> set[int]:
    """Drop a table of contents, and a title at `top` that names no kind of book."""
    above = sorted(index for index in found if index < first)
    later = {lines[index] for index in found if index > first}
    listed = {index for index in above[:-1] if lines[index] in later and len(above) > 2}
    is_title = top in found and (len(above) > 1 or len(found) == 1)
    return found - (listed if len(listed) > 1 else set()) - ({top} if is_title else set())


def label_captions(root: DraftProvision) -> None:
    """Label each caption with its words. Equal ones gain the headings above them, or else a number."""
    headed = [child for child in root.children if child.kind is Kind.HEADING]
    own = [heading_words(child.heading.text) if child.heading else "" for child in headed]
    labels = list(own)
    uppers = _find_upper_headings(own, [_heads_others(child) for child in headed])
    for depth in range(1, _MOST_STACKED):
        counts = Counter(map(str.casefold, labels))
        for at, label in enumerate(labels):
            if counts[label.casefold()] > 1:
                labels[at] = UNDER.join((*uppers[at][-depth:], own[at]))
    seen: Counter[str] = Counter()
    for child, label in zip(headed, labels, strict=True):
        seen[label.casefold()] += 1
        number = seen[label.casefold()]
        child.label = child.label._replace(value=label if number == 1 else f"{label}{UNDER}{number}")


def _heads_others(draft: DraftProvision) -> bool:
    return not any(isinstance(part, Grid) for part in draft.parts) and len(draft.parts) <= _MOST_SENTENCES


def _find_upper_headings(headings: Sequence[str], is_upper: Sequence[bool]) -> list[list[str]]:
    """Return, for each heading, those above it.

    Files do not tell a heading's level, so one with no table is taken to head those that follow it. Where
    none is, the last heading that occurs only once stands in.
    """
    counts = Counter(headings)
    found: list[list[str]] = []
    stack: list[str] = []
    run: list[str] = []
    unique: list[str] = []
    for heading, heads_others in zip(headings, is_upper, strict=True):
        if run and not heads_others:
            stack, run = [*stack[: max(0, len(stack) - len(run))], *run], []
        found.append(list(run or (stack[:-1] if heads_others else stack) or unique))
        run += [heading] * heads_others
        unique = [heading] if counts[heading] == 1 else unique
    return found
