"""Cuts a circular into its cover letter and its attachments, which are bare redlines."""

from collections.abc import Sequence

from rulebook.language.documents import dating_words, title_words
from rulebook.language.documents.letterhead_words import NUMBERED_COVER
from rulebook.language.structure.labels import read_top_label
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block
from rulebook.model.reading.marked_text import ANY_DELETION, INSERTED
from rulebook.parse.blocks.legend import has_marks, is_legend, is_ornament
from rulebook.parse.blocks.lines import line_of
from rulebook.parse.blocks.passages import is_omission
from rulebook.parse.frame.titles import could_be_title
from rulebook.parse.layout.parts import DocumentLayout, DocumentPiece

_WORDS = Vocabulary("document_parts")
_NO_APPENDIX = _WORDS.listed("ATTACHMENT")
_BELONGS_TO = lazy_regex(rf" {_WORDS.any_of('BELONGS_TO')} ")
_LIST_ENTRY = lazy_regex(r"•|(?:\d\d? )?[-–] ")
_OPENING = 7  # paragraphs between an attachment's heading and its legend or text


def split_attachments(blocks: Sequence[Block]) -> DocumentLayout:
    """Return a layout whose head is the cover letter, with a piece for each attachment."""
    lines = [line_of(block) for block in blocks]
    starts: list[int] = []
    for index, block in enumerate(blocks):
        is_in_opening = bool(starts) and not any(
            _is_rule_text(line) for line in lines[starts[-1] + 1 : index]
        )
        if _heads_attachment(blocks, lines, index, is_first=not starts):
            # A cover letter ends with a list of its attachments, which only looks like their headings.
            starts[len(starts) - is_in_opening :] = [index]
        elif is_legend(block) and not is_in_opening and _leads_to_rule_text(blocks, lines, index):
            starts.append(_find_title_above(blocks, lines, index, starts[-1] + 1 if starts else 1))
    layout = DocumentLayout(head=list(blocks[: starts[0]] if starts else blocks))
    for start, end in zip(starts, [*starts[1:], len(blocks)], strict=False):
        match = dating_words.ATTACHMENT.match(lines[start])
        heading = lines[start] if match else ""
        number = (match["number"] or "") if match else str(len(layout.pieces) + 1)
        layout.pieces.append(DocumentPiece(number, heading, list(blocks[start + bool(match) : end])))
    return layout


def _is_rule_text(line: str) -> bool:
    return is_omission(line) or (read_top_label(line) is not None and not dating_words.ATTACHMENT.match(line))


def _heads_attachment(blocks: Sequence[Block], lines: Sequence[str], index: int, is_first: bool) -> bool:
    line = lines[index]
    match = dating_words.ATTACHMENT.match(line)
    heads_list = line.endswith(":") and _LIST_ENTRY.match("".join(lines[index + 1 : index + 2]))
    if not match or len(line) > 260 or line.endswith(".") or heads_list:
        return False
    opening = range(index + 1, min(index + _OPENING, len(blocks)))
    first = next((i for i in opening if is_legend(blocks[i]) or _is_rule_text(lines[i])), None)
    if first is None:
        return bool(NUMBERED_COVER.search(line)) and has_marks(blocks[index:], ANY_DELETION | INSERTED)
    if any(line.endswith(".") for line in lines[index + 1 : first]) and not NUMBERED_COVER.search(line):
        return False
    # An appendix of the amended book has the same heading, but names no book and brings no legend.
    names_book = any(
        could_be_title(text) and title_words.KIND_OF_BOOK.search(text)
        for text in [line[match.end() :], *lines[index + 1 : first]]
    )
    is_plain = is_first or is_legend(blocks[first]) or line.lower().startswith(_NO_APPENDIX)
    return bool(
        NUMBERED_COVER.search(line) or is_plain or (names_book and not _BELONGS_TO.match(line, match.end()))
    )


def _leads_to_rule_text(blocks: Sequence[Block], lines: Sequence[str], index: int) -> bool:
    ahead = range(index + 1, min(index + _OPENING, len(blocks)))
    first = next(
        (i for i in ahead if _is_rule_text(lines[i]) or dating_words.ATTACHMENT.match(lines[i])), None
    )
    return first is not None and _is_rule_text(lines[first])


def _find_title_above(blocks: Sequence[Block], lines: Sequence[str], index: int, earliest: int) -> int:
    """Return the index of the book's title above a legend, or that of the legend itself."""
    start = index
    for before in range(index - 1, max(earliest, index - 4) - 1, -1):
        # The cover's list of attachments can stand just above.
        if _LIST_ENTRY.match(lines[before]) or not (
            is_ornament(blocks[before])
            or (could_be_title(lines[before]) and not _is_rule_text(lines[before]))
        ):
            break
        start = before if title_words.KIND_OF_BOOK.search(lines[before]) else start
    return start
