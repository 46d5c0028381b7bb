"""Removes a table of contents, which is known by its title and by entries that recur as headings."""

from itertools import pairwise

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, Paragraph
from rulebook.read.typography.line_cues import OMISSION

_TITLE = Vocabulary("page_furniture").compile("<CONTENTS_TITLE>:?")
_NO_LETTER = lazy_regex(r"[\W_]+")
_LONGEST_ENTRY = 300
_MOST_UNMATCHED = 2  # entries in a row whose heading is worded differently


def remove_table_of_contents(blocks: list[Block]) -> list[Block]:
    titles = [
        i
        for i, block in enumerate(blocks)
        if isinstance(block, Paragraph) and _TITLE.fullmatch(block.text.text)
    ]
    if not titles:
        return blocks
    keys = [_comparison_key(block.text.text) if isinstance(block, Paragraph) else "" for block in blocks]
    # A heading may stand in two paragraphs, its label above its words.
    last_seen = {first + second: index for index, (first, second) in enumerate(pairwise(keys))}
    last_seen |= {key: index for index, key in enumerate(keys)}
    last_seen.pop("", None)
    dropped: set[int] = set()
    for title, limit in pairwise([*titles, len(blocks)]):
        dropped.update(_find_contents(blocks, range(title, limit), last_seen))
    return [block for index, block in enumerate(blocks) if index not in dropped]


def _comparison_key(text: str) -> str:
    return _NO_LETTER.sub("", text.lower()) if len(text) <= _LONGEST_ENTRY else ""


def _find_contents(blocks: list[Block], within: range, last_seen: dict[str, int]) -> range:
    """Return the blocks that are the table of contents whose title starts `within`, if there is one."""
    listed: set[str] = set()
    end, unmatched = within.start, 0
    for index in within[1:]:
        block = blocks[index]
        if isinstance(block, Paragraph):
            entries = [block.text.text]
        else:
            entries = [" ".join(cell.text.text for cell in row.cells) for row in block.rows]
        if OMISSION.fullmatch(entries[0]):
            continue
        keys = [
            (_comparison_key(entry), _comparison_key(entry.rstrip().rstrip("0123456789")))
            for entry in entries
        ]
        following = blocks[index + 1] if index + 1 < len(blocks) else None
        joined = keys[0][0] + _comparison_key(following.text.text) if isinstance(following, Paragraph) else ""
        # The text proper starts where an entry comes again, or where a heading has its sentence.
        if keys[0][0] in listed or joined in listed or _is_sentence(entries[0]):
            break
        found = [next((key for key in pair if last_seen.get(key, 0) > index), "") for pair in keys]
        if 2 * sum(map(bool, found)) >= len(found):
            listed.update(filter(None, found))
            end, unmatched = index + 1, 0
        elif (unmatched := unmatched + 1) > _MOST_UNMATCHED:
            break
    return range(within.start, end) if len(listed) > 1 else range(0)


def _is_sentence(text: str) -> bool:
    return len(text) > _LONGEST_ENTRY or (
        text.endswith((".", ":")) and not text.endswith("..") and len(text) > 12
    )
