"""Finds new text in an annex of the amendment: "erhält die aus dem Anhang ersichtliche Fassung"."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rulebook.language.amendments import instruction_words as words
from rulebook.language.structure.labels import read_top_label, reads_as_heading
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, Paragraph, texts_of
from rulebook.parse.instructions.quotes import find_quotations, strip_quotation_marks
from rulebook.parse.provisions.outline import text_after_label

_WORDS = Vocabulary("amending_items")
ATTACHED = lazy_regex(words.ATTACHED, re.VERBOSE | re.IGNORECASE)
IN_THE_ANNEX = lazy_regex(words.IN_THE_ANNEX, re.VERBOSE)
_ANNEX = lazy_regex(words.ANNEX, re.VERBOSE)
_OF_THE_AMENDMENT = lazy_regex(rf"\(?{_WORDS.any_of('BELONGS_TO')} (?!{_WORDS.any_of('A_SECTION')})")


class Annex(NamedTuple):
    label: str
    heading: Paragraph
    body: tuple[Block, ...]
    is_wrapper: bool  # "Anhang zu Artikel 1" is the amendment's own heading, not the book's


def heads_appendix(block: Block) -> bool:
    label = read_top_label(block.text.text) if isinstance(block, Paragraph) else None
    if not label or not isinstance(block, Paragraph) or label.kind is not Kind.APPENDIX:
        return False
    return reads_as_heading(text_after_label(block.text.text, label).capitalize())


def find_annexes(blocks: Sequence[Block]) -> list[Annex]:
    """Find the amendment's own annexes, and the book's appendices, be they quoted inside those or not."""
    annexes = []
    for one in _cut_at_headings(blocks):
        inner = _cut_at_headings(body := strip_quotation_marks(list(one.body))) if one.is_wrapper else []
        if inner and inner[0].heading is body[0]:
            annexes += inner
        elif one.body:
            annexes.append(one._replace(body=body) if one.is_wrapper else one)
    return annexes


def _cut_at_headings(blocks: Sequence[Block]) -> list[Annex]:
    starts = [index for index, block in enumerate(blocks) if heads_appendix(block)]
    annexes: list[Annex] = []
    depth = 0
    for start, end in zip(starts, [*starts[1:], len(blocks)], strict=False):
        heading, body = blocks[start], tuple(blocks[start + 1 : end])
        if not isinstance(heading, Paragraph) or not (label := read_top_label(heading.text.text)):
            continue
        is_wrapper = bool(_OF_THE_AMENDMENT.match(text_after_label(heading.text.text, label)))
        if body and isinstance(body[0], Paragraph) and _OF_THE_AMENDMENT.match(body[0].text.text):
            is_wrapper, body = True, body[1:]
        if depth and not is_wrapper:  # a further appendix of one quotation
            annexes[-1] = annexes[-1]._replace(body=(*annexes[-1].body, heading, *body))
        else:
            annexes.append(Annex(label.value, heading, body, is_wrapper))
            depth = 0
        for text in texts_of(body) if annexes[-1].is_wrapper else ():
            depth = find_quotations(text.text, depth)[1]
    return annexes


def find_annexed_text(
    annexes: list[Annex], labels: Sequence[str], command: str, is_only_claim: bool
) -> tuple[Block, ...]:
    """Find the new text of the appendices with these labels, or of another provision. In doubt, find none."""
    own = [one for one in annexes if one.label in labels and not one.is_wrapper]
    if own and [one.label for one in own] == list(labels):
        return tuple(block for one in own for block in (one.heading, *one.body))
    annex = _ANNEX.search(command)
    named = [one for one in annexes if annex and one.is_wrapper and one.label == annex["label"]]
    if is_only_claim and len(annexes) == 1 and (annexes[0].is_wrapper or not annexes[0].label):
        named = annexes
    return named[0].body if len(named) == 1 else ()
