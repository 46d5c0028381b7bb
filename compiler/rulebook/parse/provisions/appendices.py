"""Finds the parts and sections that are an appendix's own, up to where the book's numbering goes on."""

from collections.abc import Mapping, Sequence

from rulebook.language.structure.labels import (
    ProvisionLabel,
    is_next_item,
    read_item_labels,
    reads_as_heading,
)
from rulebook.model.address import Kind
from rulebook.model.provisions.numbering import label_order
from rulebook.model.reading.blocks import Block, Paragraph
from rulebook.parse.blocks.passages import is_omission_block

_LONGEST_HEADING = 100


def find_appendix_parts(outline: Mapping[int, ProvisionLabel], blocks: Sequence[Block]) -> set[int]:
    """Return the indexes of the labels that belong to the appendix above them."""
    inner: set[int] = set()
    book: dict[Kind, ProvisionLabel] = {}  # the last label of each kind, outside the appendices
    own: dict[Kind, ProvisionLabel] | None = None  # the same in the appendix that is open
    divisions: list[int] = []  # those right above, which go where the unit below them goes
    is_first = False  # nothing stands above the appendix, so it may be the wrapper of a whole book
    for index, label in outline.items():
        if label.kind is Kind.APPENDIX:
            is_first = (
                not book and not any(map(is_omission_block, blocks[:index])) if own is None else is_first
            )
            own, divisions = {}, []
        elif own is None or _resumes_book(label, book, own, is_first):
            inner.difference_update(divisions)
            own, divisions = None, []
            # An item's number is no unit of a book that has shown better ones.
            if not _is_bare_number(label) or label.kind not in book:
                book[label.kind] = label
        else:
            inner.add(index)
            divisions = [*divisions, index] if label.kind is Kind.DIVISION else divisions
            if not _is_bare_number(label):
                own[label.kind] = label
                divisions = divisions if label.kind is Kind.DIVISION else []
    return inner


def _is_bare_number(label: ProvisionLabel) -> bool:
    return label.kind is Kind.DECIMAL and label.style in ("1", "1.") and "." not in label.value


def _resumes_book(
    label: ProvisionLabel,
    book: Mapping[Kind, ProvisionLabel],
    own: Mapping[Kind, ProvisionLabel],
    is_first: bool,
) -> bool:
    """Tell whether a label after an appendix goes on with the book's numbering."""
    last = book.get(label.kind)
    if label.kind in own or _is_bare_number(label):
        return False
    if label.kind is Kind.DIVISION:
        has_units = any(
            each.kind is not Kind.DIVISION and not _is_bare_number(each) for each in book.values()
        )
        return not has_units and last is not None and last.style == label.style and is_next_item(last, label)
    if last is None:
        return is_first and (label.kind is not Kind.DECIMAL or label.style == "rule")
    return label_order(label.value) > label_order(last.value)


def find_lettered_parts(
    outline: Mapping[int, ProvisionLabel], blocks: Sequence[Block]
) -> dict[int, ProvisionLabel]:
    """Find the headings "A. Fees", "B. Notes" of each appendix that has at least two, or shows an excerpt."""
    found: dict[int, ProvisionLabel] = {}
    starts = [index for index, label in outline.items() if label.kind is Kind.APPENDIX]
    for start, end in zip(starts, [*starts[1:], len(blocks)], strict=False):
        parts: dict[int, ProvisionLabel] = {}
        last: ProvisionLabel | None = None
        is_excerpt = False
        for index in range(start + 1, end):
            block = blocks[index]
            is_excerpt = is_excerpt or is_omission_block(block)
            text = block.text.text if isinstance(block, Paragraph) and index not in outline else ""
            for label in read_item_labels(text, any_style=True) if len(text) < _LONGEST_HEADING else ():
                rest = text[label.end :].strip()
                is_heading = label.style == "A." and rest[:1].isupper() and reads_as_heading(rest)
                if is_heading and (is_next_item(last, label) or is_omission_block(blocks[index - 1])):
                    parts[index], last = ProvisionLabel(Kind.DIVISION, label.value, label.end, "A."), label
        found |= parts if len(parts) > 1 or is_excerpt else {}
    return found
