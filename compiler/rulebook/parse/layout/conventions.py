"""Applies what a legend says of brackets and coloured comments, before anything else is parsed.

They can stand in a label, a title or a date, so they cannot wait until the rule text is known.
"""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from rulebook.model.reading.blocks import Block, Paragraph, map_texts, texts_of
from rulebook.model.reading.marked_text import (
    ANY_DELETION,
    ANY_INSERTION,
    COLOUR_BITS,
    DELETED,
    INSERTED,
    MarkedText,
)
from rulebook.parse.blocks.brackets import (
    find_bracket_pairs,
    mark_bracketed_as_deleted,
    remove_framing_brackets,
)
from rulebook.parse.blocks.legend import find_comment_colours, is_legend, mark_colour_as_inserted, read_legend
from rulebook.parse.layout.parts import find_body_start

_REACH = 4  # blocks between two lines of one legend


@dataclass
class Conventions:
    """The blocks with no comments, and with deletions marked as such."""

    blocks: list[Block] = field(default_factory=list)
    comments: list[MarkedText] = field(default_factory=list)
    bracketed: list[MarkedText] = field(default_factory=list)
    unpaired: list[MarkedText] = field(default_factory=list)  # texts with an unpaired bracket
    has_hidden_comments: bool = False  # this copy does not show which text is a comment


def apply_conventions(blocks: Sequence[Block], furniture: Sequence[str]) -> Conventions:
    """Apply each legend up to the next one. One in the running header holds throughout."""
    blocks = list(blocks)
    lines = {index for index, block in enumerate(blocks) if is_legend(block)}
    if not lines:
        headers = [each for line in furniture if is_legend(each := Paragraph(MarkedText.run(line, 0)))]
        if not read_legend(headers).has_brackets:
            return Conventions(blocks)
        start = find_body_start(blocks)
        blocks[start:start] = headers
        lines = set(range(start, start + len(headers)))
    starts = [index for index in sorted(lines) if lines.isdisjoint(range(index - _REACH, index))]
    result = Conventions()
    for start, end in zip([0, *starts[1:]], [*starts[1:], len(blocks)], strict=True):
        _apply_to_span(blocks[start:end], {index - start for index in lines if start <= index < end}, result)
    return result


def _apply_to_span(blocks: list[Block], lines: set[int], result: Conventions) -> None:
    """Add the blocks under one legend to `result`. `lines` are the indexes of the legend's own."""
    legend = read_legend([blocks[index] for index in sorted(lines)])
    near = range(max(0, min(lines) - _REACH), min(len(blocks), max(lines) + _REACH))
    named = {index: found for index in near if (found := find_comment_colours(blocks[index]))}
    colours = {colour for each in named.values() for colour in each}
    places = [index for index in range(len(blocks)) if index not in lines and index not in named]
    if not (colours or legend.has_brackets or any("[" in t.text and t.has(0xFF) for t in texts_of(blocks))):
        result.blocks += blocks
        return
    texts = list(texts_of(blocks[index] for index in places))
    if colours:
        is_coloured = any(mark & COLOUR_BITS for text in texts_of(blocks) for mark in set(text.marks))
        is_shared = not colours.isdisjoint((legend.inserted_colour, legend.deleted_colour))
        result.has_hidden_comments |= is_shared or not is_coloured
        texts, comments = (texts, []) if is_shared else _split_comments(texts, colours)
        result.comments += comments
    if legend.has_brackets:
        before, (texts, unpaired) = texts, mark_bracketed_as_deleted(texts)
        result.unpaired += unpaired
        changed = (text for text, old in zip(texts, before, strict=True) if text is not old)
        result.bracketed += [text.slice(*span) for text in changed for span in text.spans(DELETED)]
    if legend.inserted_colour:
        texts = [mark_colour_as_inserted(text, legend.inserted_colour) for text in texts]
        texts = remove_framing_brackets(texts, INSERTED)
    done = iter(remove_framing_brackets(texts, ANY_DELETION))
    for index, block in enumerate(blocks):
        if index in lines:
            result.blocks.append(block)
        elif index not in named:
            block = map_texts(block, lambda _: next(done))
            if not isinstance(block, Paragraph) or block.text or block.end_mark:
                result.blocks.append(block)


def _split_comments(
    texts: Sequence[MarkedText], colours: Collection[int]
) -> tuple[list[MarkedText], list[MarkedText]]:
    """Return each text without its comments, and the comments.

    A comment in brackets takes in all up to its closing one. Elsewhere, words in its colour that are all
    struck or underlined are a change.
    """
    table = bytes(mark & COLOUR_BITS in colours for mark in range(256))
    flags = [bytearray(text.marks.translate(table)) for text in texts]

    def is_comment(at: int, start: int, end: int) -> bool:
        words = texts[at].slice(start, end).without(ANY_DELETION | ANY_INSERTION)
        return bool(words.text.strip(" []"))

    for at, own in enumerate(flags):
        for start, end in _flagged_spans(own):
            own[start:end] = bytes([is_comment(at, start, end)]) * (end - start)
    for pair in find_bracket_pairs(texts)[0]:
        (first, opening, _), (last, _, closing) = pair[0], pair[-1]
        if any(flags[first][opening + 1 : opening + 2]) and any(flags[last][max(0, closing - 2) : closing]):
            for at, start, end in pair:
                flags[at][start:end] = b"\x01" * (end - start)
    kept, comments = list(texts), []
    for at, own in enumerate(flags):
        for start, end in reversed(_flagged_spans(own)):
            comments.append(texts[at].slice(start, end))
            is_before_stop = texts[at].text[end : end + 1] in ".,;:"
            before = len(texts[at].text[:start].rstrip()) if is_before_stop else start
            kept[at] = kept[at].slice(0, before) + kept[at].slice(end)
    return [text.squeezed() if 1 in own else text for text, own in zip(kept, flags, strict=True)], comments


def _flagged_spans(flags: bytearray) -> list[tuple[int, int]]:
    return MarkedText(marks=bytes(flags)).spans(1)
