"""Finds a synopsis, which sets the previous and the amended wording side by side, or one below the other."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from rulebook.language.amendments import legend_words as words
from rulebook.language.documents import frame_words, title_words
from rulebook.language.structure.labels import read_top_label
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, BlockRow, Paragraph, TableBlock
from rulebook.model.reading.marked_text import MarkedText
from rulebook.parse.frame.dates import read_signing_date
from rulebook.parse.redlines.synopsis_rows import (
    SynopsisRow,
    build_redline,
    is_bare_citation,
    read_cited_address,
)

_LONGEST_HEADING = 60
_ROWS_ABOVE_HEADINGS = 3
_LONGEST_WORDING = 60  # blocks under one heading
_LINES_OF_A_TITLE = 10
_WORDS_OF_A_RULE = 4
_PAGE_NUMBER = lazy_regex(r"\d{1,3}")


class _Columns(NamedTuple):
    old: int
    new: int
    others: tuple[int, ...]  # those that may cite the provision
    serial: int | None
    width: int
    are_wordings: bool  # the headings say so, where others only say "before" and "after"


def convert_synopses(blocks: Sequence[Block]) -> list[Block]:
    """Replace each synopsis by the redline that says the same."""
    result: list[Block] = []
    index = 0
    while index < len(blocks):
        if isinstance(blocks[index], TableBlock):
            end, above, changes = _read_side_by_side(blocks, index)
            result += [*above, *build_redline(changes)] if changes else [blocks[index]]
            index = end if changes else index + 1
        elif stacked := _read_stacked(blocks, index):
            index, olds, news = stacked
            last = result[-1] if result else None
            place = last.text if isinstance(last, Paragraph) and is_bare_citation(last.text.text) else None
            result[len(result) - bool(place) :] = build_redline([SynopsisRow(olds, news, place)])
        else:
            result.append(blocks[index])
            index += 1
    return result


def _heads_old_wording(text: str) -> bool:
    return len(text) < _LONGEST_HEADING and bool(words.OLD_COLUMN.search(text))


def _heads_new_wording(text: str) -> bool:
    is_new = words.NEW_COLUMN.search(text) or words.AMENDMENT_COLUMN.match(text)
    return len(text) < _LONGEST_HEADING and bool(is_new) and not _heads_old_wording(text)


def _read_column_headings(row: BlockRow) -> _Columns | None:
    texts = [cell.text.text for cell in row.cells]
    olds = [at for at, text in enumerate(texts) if _heads_old_wording(text)]
    news = [at for at, text in enumerate(texts) if _heads_new_wording(text)] if olds else []
    if len(olds) != 1 or not news or any(texts[at].endswith(".") for at in (olds[0], news[0])):
        return None
    old, new = olds[0], news[0]
    rest = [at for at, text in enumerate(texts) if text and at not in (old, new)]
    serial = next((at for at in rest if words.SERIAL_COLUMN.match(texts[at])), None)
    others = tuple(at for at in rest if at != serial and not words.REASON_COLUMN.search(texts[at]))
    are_wordings = words.WORDING_COLUMN.search(texts[old]) and not words.EDITION.search(texts[old])
    return _Columns(old, new, others, serial, len(texts), bool(are_wordings))


def _read_side_by_side(blocks: Sequence[Block], start: int) -> tuple[int, list[Block], list[SynopsisRow]]:
    """Read one synopsis from the tables at `start`. Return its end, the lines above it and its rows."""
    above: list[Block] = []
    changes: list[SynopsisRow] = []
    columns, book, end = None, "", start
    while end < len(blocks) and isinstance(table := blocks[end], TableBlock):
        found = next(filter(None, map(_read_column_headings, table.rows[:_ROWS_ABOVE_HEADINGS])), None)
        if not (found or (columns and _continues_synopsis(table, columns))):
            break
        for row in table.rows:
            filled = [cell.text for cell in row.cells if cell.text]
            if headings := _read_column_headings(row):
                cites = any(words.PLACE_COLUMN.fullmatch(text.text) for text in filled)
                is_amendment = cites and _has_amending_title(blocks, start)
                columns = headings._replace(are_wordings=headings.are_wordings or is_amendment)
            elif columns is None:
                above += map(Paragraph, filled)
            elif len(filled) == 1 and (named := _find_book_in_row(filled[0].text, row, columns)):
                book = named
            elif changes and (inner := _read_inner_row(row, columns)):
                news = changes[-1].news
                news[-1:] = (
                    [TableBlock((*news[-1].rows, inner))]
                    if isinstance(news[-1], TableBlock)
                    else [news[-1], TableBlock((inner,))]
                )
            elif change := _read_row(row, columns, book):
                changes.append(change)
        end += 1
    return end, above, changes if columns and _are_wordings(changes, columns) else []


def _continues_synopsis(table: TableBlock, columns: _Columns) -> bool:
    """Tell whether a table goes on after a page break, where it may lack headings and have other columns."""
    texts = [cell.text.text for row in table.rows for cell in row.cells]
    return sum(text.endswith(".") and text.count(" ") > _WORDS_OF_A_RULE for text in texts) > 1 and any(
        len(row.cells) >= columns.width for row in table.rows
    )


def _find_book_in_row(text: str, row: BlockRow, columns: _Columns) -> str:
    """Find the title of a book in a group row."""
    title = words.LINK_TO_BOOK.sub("", text)
    is_title = title != text or (title_words.KIND_OF_BOOK.search(title) and not title.endswith((".", ":")))
    is_wording = len(row.cells) == columns.width and row.cells[columns.new].text
    return title if is_title and not (is_wording or read_top_label(title)) and len(title) < 150 else ""


def _read_inner_row(row: BlockRow, columns: _Columns) -> BlockRow | None:
    """Read a row of a table that stands inside the amended wording."""
    cells = tuple(cell for cell in row.cells[max(columns.old, columns.new) + 1 :] if cell.text)
    is_inner = len(row.cells) > columns.width and len(cells) == sum(bool(cell.text) for cell in row.cells)
    return BlockRow(cells) if cells and is_inner else None


def _read_row(row: BlockRow, columns: _Columns, book: str) -> SynopsisRow | None:
    texts = [cell.text for cell in row.cells] + [MarkedText()] * columns.width
    old, new = texts[columns.old], texts[columns.new]
    places = [texts[at] for at in columns.others if texts[at]]
    if columns.serial is not None and is_bare_citation(texts[columns.serial].text, is_serial=True):
        places.append(texts[columns.serial])
    if not (old or new):
        # A heading across the table is the same on both sides.
        filled = [text for text in texts if text]
        is_heading = (
            len(filled) == 1 and read_top_label(filled[0].text) and not _PAGE_NUMBER.fullmatch(filled[0].text)
        )
        return SynopsisRow([Paragraph(filled[0])], [Paragraph(filled[0])], book=book) if is_heading else None
    place = next((text for text in places if read_cited_address(text.text)), next(iter(places), None))
    is_listed = bool(columns.others) or columns.serial is not None
    return SynopsisRow([Paragraph(old)], [Paragraph(new)], place, book, is_listed)


def _are_wordings(changes: Sequence[SynopsisRow], columns: _Columns) -> bool:
    """Tell whether the rows compare wordings. A table of figures, versions or section numbers does not."""
    texts = [b.text.text for c in changes for b in (*c.olds, *c.news) if isinstance(b, Paragraph) and b.text]
    sentences = sum(text.count(" ") >= _WORDS_OF_A_RULE for text in texts)
    has_places = any(change.place and read_cited_address(change.place.text) for change in changes)
    is_cited = has_places or any(map(read_top_label, texts))
    if columns.are_wordings:
        return has_places or (
            sentences > 0 and (is_cited or not columns.others or 2 * sentences > len(texts))
        )
    return is_cited and 3 * sum(text.endswith(".") and text.count(" ") > 2 for text in texts) > len(texts)


def _read_side_heading(block: Block) -> str:
    """Return the text of a line such as "Existing rule:" or "Neue Fassung", and else an empty string."""
    text = block.text.text if isinstance(block, Paragraph) else ""
    if len(text) > _LONGEST_HEADING // 2 or text.count(" ") > 2 or text.endswith(".") or read_top_label(text):
        return ""
    phrases = (words.WORDING_COLUMN, words.AMENDMENT_COLUMN, words.BARE_HEADING)
    return text if any(phrase.search(text) for phrase in phrases) else ""


def _read_stacked(blocks: Sequence[Block], start: int) -> tuple[int, list[Block], list[Block]] | None:
    """Read an old wording with the new one below it. Return where they end, and the blocks of each."""
    if not _heads_old_wording(_read_side_heading(blocks[start])):
        return None
    is_vague = words.EDITION.search(_text_of(blocks[start])) or words.BARE_HEADING.match(
        _text_of(blocks[start])
    )
    if is_vague and not _has_amending_title(blocks, start):
        return None
    ahead = range(start + 1, min(start + _LONGEST_WORDING, len(blocks)))
    middle = next((index for index in ahead if _read_side_heading(blocks[index])), None)
    if middle is None or not _heads_new_wording(_read_side_heading(blocks[middle])):
        return None
    olds = list(blocks[start + 1 : middle])
    labels = {label[:2] for block in olds if (label := read_top_label(_text_of(block)))}
    end = middle + 1
    for block, following in pairwise([*blocks[end : end + _LONGEST_WORDING], None]):
        text = _text_of(block)
        label = read_top_label(text)
        opens_next = (
            following and _heads_old_wording(_read_side_heading(following)) and not text.endswith((".", ";"))
        )
        is_frame = frame_words.SPEAKS_OF_ITSELF.match(text) and frame_words.TAKES_EFFECT.search(text)
        is_other = is_bare_citation(text) or (label and label.style != "1.")
        if end > middle + 1 and (
            (block and _read_side_heading(block))
            or (is_other and not (label and label[:2] in labels))
            or (opens_next and isinstance(block, Paragraph) and (label or not any(map(str.isdigit, text))))
            or is_frame
            or read_signing_date(text)
        ):
            break
        end += 1
    return end, olds, list(blocks[middle + 1 : end])


def _has_amending_title(blocks: Sequence[Block], end: int) -> bool:
    return any(title_words.AMENDING_TITLE.search(_text_of(b)) for b in blocks[: min(end, _LINES_OF_A_TITLE)])


def _text_of(block: Block | None) -> str:
    return block.text.text if isinstance(block, Paragraph) else ""
