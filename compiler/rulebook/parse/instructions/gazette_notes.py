"""Takes the notes at the foot of a gazette's page out of the instructions that they interrupt."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.language.amendments import instruction_words as words
from rulebook.language.structure.labels import read_item_labels, read_top_label
from rulebook.language.text.footnotes import raise_digits, split_note
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, Paragraph, Role, TableBlock, texts_of
from rulebook.parse.blocks.passages import is_omission
from rulebook.parse.instructions.commands import is_command
from rulebook.parse.instructions.quotes import CLOSING_PUNCTUATION, find_quotations

_GAZETTE_NOTE = lazy_regex(words.GAZETTE_NOTE, re.VERBOSE | re.IGNORECASE)
_BETWEEN = lazy_regex(rf"\b(?:{words.COMMAND_VERBS})\.$", re.VERBOSE)


def remove_gazette_notes(blocks: Sequence[Block]) -> list[Block]:
    """Remove the notes, and join a paragraph that one has cut in two. A note of the quoted text stays."""
    kept: list[Block] = []
    depth, is_cut, waiting = 0, False, None
    for block in (block for block in blocks if isinstance(block, TableBlock) or block.text):
        if isinstance(block, Paragraph):
            text = raise_digits(block.text).text
            mark, rest = ("", text) if read_item_labels(text) else split_note(text)
            if mark and not rest and not waiting:  # on a line of its own
                waiting = block
                continue
            is_marked = bool(mark or waiting) and not read_item_labels(text)
            if _is_gazette_note(block, rest if is_marked else "", kept[-1] if kept else None, depth):
                is_cut, waiting = True, None
                continue
        kept += filter(None, [waiting])
        last = kept[-1] if kept and is_cut else None
        if isinstance(last, Paragraph) and isinstance(block, Paragraph) and _runs_on(last, block):
            kept[-1] = replace(last, text=last.text.joined(block.text))
        else:
            kept.append(block)
        for own in texts_of([block]):
            depth = find_quotations(own.text, depth)[1]
        is_cut, waiting = False, None
    return [*kept, *filter(None, [waiting])]


def _is_gazette_note(paragraph: Paragraph, note: str, above: Block | None, depth: int) -> bool:
    """Tell whether a paragraph is a note of the gazette's own.

    `note` is its words, if it has the mark of one. `depth` counts the quotations that are open.
    """
    text = paragraph.text.text
    if depth and find_quotations(text, depth)[1] < depth:
        return False
    if paragraph.role is Role.FOOTNOTE and not (depth and isinstance(above, TableBlock)):
        return True
    if not note or is_command(note) or is_omission(text):
        return False
    if text[0].isdecimal() and depth:
        return False
    # No text of a book stands between a finished instruction and the next.
    last = above.text.text if isinstance(above, Paragraph) and not depth else ""
    is_between = last.rstrip(CLOSING_PUNCTUATION).endswith(("“", "”", '"')) or _BETWEEN.search(last)
    return bool(_GAZETTE_NOTE.search(note) or (is_between and not text[0].isdecimal()))


def _runs_on(before: Paragraph, after: Paragraph) -> bool:
    text = after.text.text
    return before.text.text[-1].isalnum() and not (
        read_item_labels(text, any_style=True) or read_top_label(text)
    )
