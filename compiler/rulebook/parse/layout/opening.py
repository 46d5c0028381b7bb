"""Tells a piece's opening lines and its legend from its rule text."""

from collections.abc import Sequence
from itertools import takewhile

from msgspec.structs import replace

from rulebook.language.dates.whole_dates import parse_date
from rulebook.language.documents import dating_words, frame_words, title_words
from rulebook.language.figures.scanning import find_figures
from rulebook.language.numbers.digits import NO_EVIDENCE
from rulebook.language.structure.labels import read_item_labels, read_top_label
from rulebook.language.structure.structure_words import CONTENTS, PREAMBLE
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.reading.blocks import Block, Paragraph, Role, TableBlock
from rulebook.model.reading.marked_text import ANY_DELETION
from rulebook.model.reading.redline_sides import text_without
from rulebook.model.status import LANGUAGES
from rulebook.parse.blocks.legend import is_legend, is_ornament
from rulebook.parse.blocks.lines import line_of, new_side_of
from rulebook.parse.blocks.note_placement import place_text_notes
from rulebook.parse.blocks.passages import is_omission
from rulebook.parse.frame.dates import is_dateline
from rulebook.parse.frame.titles import continues_title, could_be_title, is_masthead, trim_title
from rulebook.parse.layout.parts import find_body_start
from rulebook.parse.provisions.captions import find_captions, is_caption


def split_opening(blocks: Sequence[Block]) -> tuple[list[Block], list[Block], list[Block]]:
    """Return a piece's opening lines, its legend and its rule text. A title between omissions is opening."""
    blocks = place_text_notes(blocks)
    start = _find_first_rule(blocks[: find_body_start(blocks)])
    blocks, start = _mark_captions(blocks, start)
    is_in_legend = [
        is_legend(block) and (index < start + 8 or not _is_labelled(block))
        for index, block in enumerate(blocks)
    ]
    legend = [block for block, flag in zip(blocks, is_in_legend, strict=True) if flag]
    opening = [block for block, flag in zip(blocks[:start], is_in_legend, strict=False) if not flag]
    body: list[Block] = []
    has_begun = False
    for block, flag in zip(blocks[start:], is_in_legend[start:], strict=True):
        if flag or is_ornament(block):
            continue
        if has_begun:
            body.append(block)
            continue
        line = line_of(block)
        is_title = could_be_title(line) and not _is_labelled(block) and not CONTENTS.fullmatch(line)
        if is_title and not (body and PREAMBLE.fullmatch(line_of(body[0]))):
            opening.append(block)
            continue
        has_begun = not (is_omission(line) or CONTENTS.fullmatch(line))
        body.append(block)
    return opening, legend, body


def _mark_captions(blocks: list[Block], start: int) -> tuple[list[Block], int]:
    """Mark the captions of a list with no numbered provisions. Also return where the list starts."""
    sides = [new_side_of(block) for block in blocks]
    first = _find_first_entry(sides, start)
    if first is None:
        return blocks, start
    captions = find_captions(sides, *_find_frame_end(sides[:first]), first, states_a_price)
    marked = [
        replace(block, role=Role.CAPTION) if index in captions and isinstance(block, Paragraph) else block
        for index, block in enumerate(blocks)
    ]
    return marked, min(captions | {start})


def _find_first_entry(blocks: Sequence[Block], start: int) -> int | None:
    """Find the first table or price, or else an omission. A letter or a numbered text has none."""
    omission = None
    for index, block in enumerate(blocks):
        line = line_of(block) if isinstance(block, Paragraph) and block.role is not Role.FOOTNOTE else ""
        if (
            frame_words.SALUTATION.match(line)
            or read_item_labels(line)
            or (line.startswith("§") and read_top_label(line))
        ):
            return None
        if (
            index >= start
            and not is_legend(block)
            and (isinstance(block, TableBlock) or states_a_price(line))
        ):
            return index
        omission = index if omission is None and is_omission(line) else omission
    return omission


def _find_frame_end(blocks: Sequence[Block]) -> tuple[int, bool]:
    """Return the index after masthead, title, lead-in and legend, and whether any but the first is there."""
    end, title = 0, ""
    top = len(list(takewhile(is_masthead, map(line_of, blocks[:-1]))))
    for index, block in enumerate(blocks):
        line = line_of(block)
        names_book = bool(title_words.KIND_OF_BOOK.search(line))
        is_title = names_book and could_be_title(line) and (not title or trim_title(line) in title)
        goes_on = (
            index == end > 0 and could_be_title(line) and continues_title(line_of(blocks[end - 1]), line)
        )
        is_frame = is_legend(block) or _is_frame(line) or frame_words.ORDERS.search(line[-200:])
        is_letterhead = any(
            phrase.match(line) for phrase in (title_words.ANNOUNCEMENT, dating_words.CIRCULAR)
        )
        if is_title or goes_on or is_letterhead or (is_frame and not is_dateline(line)):
            end, title = index + 1, title + line * names_book
    return max(end, top), end > 0


def find_first_dateline(body: Sequence[Block]) -> list[str]:
    """Find the dateline above the first table, which dates a list whose title has none."""
    above = takewhile(lambda block: not _states_a_figure(block), body if any(map(is_caption, body)) else ())
    return list(filter(is_dateline, map(line_of, above)))[:1]


def _find_first_rule(opening: Sequence[Block]) -> int:
    """Find the first block that states a figure, which can stand before any label."""
    for index, block in enumerate(opening):
        if not is_legend(block) and _states_a_figure(block):
            # A table comes with the sentence that leads into it.
            above = line_of(opening[index - 1]) if index > 1 and isinstance(block, TableBlock) else ""
            return index - (above.endswith(":") and not _is_frame(above))
    return len(opening)


def _states_a_figure(block: Block) -> bool:
    if isinstance(block, TableBlock):
        cells = [
            text_without(cell.text, ANY_DELETION).text.strip() for row in block.rows for cell in row.cells[1:]
        ]
        figures = [
            f
            for text in cells
            if not parse_date(text)
            for f in find_figures(text, "en", NO_EVIDENCE).figures
            if f.end - f.start == len(text)
        ]
        return len(block.rows) > 1 and (len(figures) > 1 or any(figure.unit for figure in figures))
    line = line_of(block)
    is_rule = states_a_price(line) or (
        line.endswith(".") and any(not f.is_idiom for f in _find_figures_with_units(line))
    )
    return is_rule and block.role is not Role.HEADING and not _is_frame(line)


def _find_figures_with_units(line: str) -> list[PrintedFigure]:
    return [f for language in LANGUAGES for f in find_figures(line, language, NO_EVIDENCE).figures if f.unit]


def states_a_price(line: str) -> bool:
    return any(figure.unit in CURRENCIES or figure.unit == "%" for figure in _find_figures_with_units(line))


def _is_frame(line: str) -> bool:
    phrases = (
        frame_words.TAKES_EFFECT,
        frame_words.AMENDED_AS_FOLLOWS,
        title_words.AMENDING_TITLE,
        dating_words.DECIDES,
    )
    return any(phrase.search(line) for phrase in phrases)


def _is_labelled(block: Block) -> bool:
    line = line_of(block)
    return is_caption(block) or bool(
        read_top_label(line) or read_item_labels(line) or PREAMBLE.fullmatch(line)
    )
