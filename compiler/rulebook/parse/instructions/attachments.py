"""New text that stands at the end of the amendment: "erhält die aus dem Anhang ersichtliche Fassung"."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rulebook.language import instruction_words as words
from rulebook.language.labels import reads_as_heading, top_label
from rulebook.model.address import Kind
from rulebook.model.blocks import Block, Paragraph
from rulebook.parse.outline import after_label

ATTACHED = re.compile(words.ATTACHED, re.VERBOSE | re.IGNORECASE)
_OF_THE_AMENDMENT = re.compile(r"\(?(?:zu[rm]?|to) (?!§|Section)")


class Attachment(NamedTuple):
    label: str
    heading: Paragraph
    body: tuple[Block, ...]
    is_wrapper: bool  # "Anhang zu Artikel 1" is the amendment's own heading, not the book's


def heads_appendix(block: Block) -> bool:
    label = top_label(block.text.text) if isinstance(block, Paragraph) else None
    if not label or not isinstance(block, Paragraph) or label.kind is not Kind.APPENDIX:
        return False
    return reads_as_heading(after_label(block.text.text, label).capitalize())


def attachments_in(blocks: Sequence[Block]) -> list[Attachment]:
    starts = [index for index, block in enumerate(blocks) if heads_appendix(block)]
    attachments = []
    for start, end in zip(starts, [*starts[1:], len(blocks)], strict=False):
        heading, body = blocks[start], tuple(blocks[start + 1 : end])
        if not isinstance(heading, Paragraph) or not (label := top_label(heading.text.text)):
            continue
        is_wrapper = bool(_OF_THE_AMENDMENT.match(after_label(heading.text.text, label)))
        if body and isinstance(body[0], Paragraph) and _OF_THE_AMENDMENT.match(body[0].text.text):
            is_wrapper, body = True, body[1:]
        if body:
            attachments.append(Attachment(label.value, heading, body, is_wrapper))
    return attachments


def attached_text(attachments: list[Attachment], label: str | None, is_only_claim: bool) -> tuple[Block, ...]:
    """The new text of the appendix with this label, or of another provision. Empty if that is in doubt."""
    own = [one for one in attachments if one.label == label and not one.is_wrapper]
    if len(own) == 1:
        return (own[0].heading, *own[0].body)
    is_only = is_only_claim and len(attachments) == 1
    return attachments[0].body if is_only and (attachments[0].is_wrapper or not attachments[0].label) else ()
