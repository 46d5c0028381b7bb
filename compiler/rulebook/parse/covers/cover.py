"""Reads a cover letter: its days, its summary of changes, and the announcements that it revises."""

from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.language.amendments import legend_words
from rulebook.language.documents import cover_words
from rulebook.model.documents.document import Cover, Frame, Revision
from rulebook.model.reading.blocks import Block, TableBlock
from rulebook.model.status import Language
from rulebook.parse.blocks.lines import lines_of
from rulebook.parse.covers.dates import read_cover_dates
from rulebook.parse.covers.revisions import read_revisions, revises_anything
from rulebook.parse.covers.sentences import split_cover_sentences
from rulebook.parse.frame.dates import find_lone_date
from rulebook.parse.frame.letter_numbers import find_own_number, is_letterhead_line, number_of_match
from rulebook.parse.layout.parts import DocumentLayout, find_body_start


def read_cover(
    blocks: Sequence[Block], language: Language, frame: Frame
) -> tuple[Cover, tuple[Revision, ...]]:
    """Return what a letter says of its attachments, and what it does to earlier announcements."""
    sentences = split_cover_sentences(blocks, language)
    # An ordinal in a letter's heading is that of the ordinance which it is about.
    revisions, about = read_revisions(sentences, replace(frame, ordinal=None))
    summary = [row for block in blocks if isinstance(block, TableBlock) for row in _read_summary_rows(block)]
    cover = replace(read_cover_dates(sentences, about, language, frame.known), summary=tuple(summary))
    return cover, tuple(replace(revision, asides=cover.asides) for revision in revisions)


def read_unnumbered_letter(
    blocks: Sequence[Block], layout: DocumentLayout, frame: Frame, language: Language, has_rule_text: bool
) -> tuple[Frame, Cover | None, tuple[Revision, ...]]:
    """Return the frame, cover and revisions of a document that has no numbered cover.

    It can revise an earlier announcement too, but it is a cover only if it has no rule text.
    """
    if has_rule_text:
        own = [*layout.head, *(block for piece in layout.skipped for block in piece.blocks)]
        if layout.pieces and not layout.head:
            own += layout.pieces[0].blocks[: find_body_start(layout.pieces[0].blocks)]
        own += [*layout.commencement, *layout.tail]
        revisions, _ = read_revisions(split_cover_sentences(own, language), frame)
        return frame, None, tuple(each for each in revisions if each.name and revises_anything([each]))
    dated = frame if frame.known else replace(frame, published=_find_own_date(lines_of(blocks)[:25]))
    if numbered := next(
        filter(None, map(find_own_number, filter(is_letterhead_line, lines_of(blocks)[:25]))), None
    ):
        dated = replace(dated, number=number_of_match(numbered))
    cover, revisions = read_cover(blocks, language, dated)
    dates_an_ordinance = cover.dates and any(revision.ordinal for revision in revisions)
    is_cover = revises_anything(revisions) or dates_an_ordinance or (dated.number and cover.dates)
    return (dated, cover, revisions) if is_cover else (frame, None, ())


def _find_own_date(lines: Sequence[str]) -> date | None:
    """Find a date alone, or in a heading such as "Announcement of 3 May 2024"."""
    headings = (line[found.end() :] for line in lines if (found := cover_words.ANNOUNCEMENT_OF.match(line)))
    return find_lone_date(lines) or find_lone_date(headings)


def _read_summary_rows(table: TableBlock) -> list[tuple[str, str, str]]:
    """Return the subject, the old and the new value of each row of a table that sums up the changes."""
    rows = [[cell.text.text for cell in row.cells] for row in table.rows]
    old, new = (
        next((at for at, text in enumerate(rows[0] if rows else ()) if heading.search(text)), None)
        for heading in (legend_words.OLD_COLUMN, legend_words.NEW_COLUMN)
    )
    if old is None or new is None or old == new:
        return []
    return [
        (" ".join(text for i, text in enumerate(row) if i not in (old, new) and text), row[old], row[new])
        for row in rows[1:]
        if len(row) > max(old, new)
    ]
