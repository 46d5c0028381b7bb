"""Finds which book a piece says that it is, or amends."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import dropwhile, takewhile

from msgspec.structs import replace

from rulebook.language.dates.whole_dates import date_at, find_dates
from rulebook.language.documents import dating_words, frame_words, title_words
from rulebook.language.documents.letterhead_words import NUMBERED_COVER
from rulebook.language.structure.labels import read_top_label
from rulebook.language.text.stems import stems
from rulebook.model.documents.document import Form, Portion
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.blocks import Block, Paragraph, Role, TableBlock, texts_of
from rulebook.model.reading.marked_text import DELETED, INSERTED
from rulebook.model.reading.redline_sides import text_without
from rulebook.parse.blocks.lines import line_of, lines_of
from rulebook.parse.frame import titles
from rulebook.parse.frame.dates import find_date_after, find_last_amended_date
from rulebook.parse.frame.letter_numbers import is_circular_heading, is_letterhead_line
from rulebook.parse.frame.title_page import PageTitle, find_page_title, find_running_code, find_running_titles
from rulebook.parse.layout.opening import states_a_price
from rulebook.parse.layout.parts import DocumentPiece
from rulebook.parse.portions.context import ParseContext

_LISTED = lazy_regex(r"[•·▪*–-]? ?(?:(?:[A-Z]\w+ )?(?P<number>\d\d?)(?:[.):]| [-–:])? )?")  # • 2 – Title
_WORDS_TO_ONE_OF_RULES = 30
_BLOCKS_OF_A_TITLE = 7  # the lead-in, the instruction and the quoted lines
_BLOCKS_THAT_TELL = 200  # what kind of text it is


def start_portion(
    piece: DocumentPiece, opening: Sequence[Block], context: ParseContext, is_only: bool
) -> Portion:
    """Return an empty portion with the book's names, and with the version of it that the piece cites."""
    heading = piece.heading
    if match := dating_words.ATTACHMENT.match(heading):
        heading = "" if NUMBERED_COVER.search(heading) else heading[match.end() :].strip(" :–-")
    own = [heading, *lines_of(opening)]
    title = _choose_title(piece, heading, opening, context, is_only)
    about = (
        [*own, titles.find_amending_title(context.head if is_only else [])]
        if context.is_amendment
        else [line for line in own if len(line) < 200]
    )
    recast = _find_recast_title(piece)
    return Portion(
        Form.REDLINE,
        context.language,
        title.text,
        (*titles.find_short_titles(title.text), *titles.find_short_titles(recast)),
        next(filter(None, map(titles.find_new_title, own)), recast),
        piece.number,
        find_date_after(dating_words.ISSUED, about),
        find_last_amended_date(about),
        code=title.code,
        cited_days=_find_cited_days([*own, *lines_of(piece.blocks[:1])]) if context.is_amendment else (),
    )


def _find_recast_title(piece: DocumentPiece) -> str:
    """Find the title that an article's first instruction gives its book."""
    lines = lines_of(piece.blocks[:_BLOCKS_OF_A_TITLE])
    below = list(dropwhile(lambda line: not title_words.TITLE_RECAST.fullmatch(line), lines))[1:]
    title, closed, _ = " ".join(below).partition("“.")
    is_title = closed and title.startswith("„") and title_words.KIND_OF_BOOK.search(title)
    return title[1:] if is_title and not read_top_label(title[1:]) else ""


def find_title_in_earlier_article(piece: DocumentPiece, title: str, earlier: Sequence[Portion]) -> str:
    """Find the title under which an earlier article has amended the book, if the piece names that article.

    One of the two must give the other's name, whole or shortened, since the number may be a misprint.
    """
    citation = " ".join(line.partition("„")[0] for line in lines_of(piece.blocks[:1]))
    found = title_words.AMENDED_BY_THIS_ACT.search(citation)
    number = found and found["article"] + (f" ({found['paragraph']})" if found["paragraph"] else "")
    own = stems(title)
    for portion in (each for each in earlier if each.article == number):
        names = filter(None, map(stems, (portion.title, portion.new_title, *portion.other_titles)))
        if any(name <= own or own <= name for name in names):
            return portion.title
    return ""


def _find_cited_days(lines: Sequence[str]) -> tuple[date, ...]:
    """Find the dates that follow the name of a book, outside quotations."""
    unquoted = (re.split('[„“"]', line[:1000])[0] for line in lines)
    found = (
        date_at(line, match.end()) for line in unquoted for match in title_words.BOOK_DATED.finditer(line)
    )
    return tuple(sorted({each.day for each in found if each}))


def _choose_title(
    piece: DocumentPiece, heading: str, opening: Sequence[Block], context: ParseContext, is_only: bool
) -> PageTitle:
    """Take the title from the surest place: the piece's own words, then what stands around the piece."""
    lines, headers = lines_of(opening), find_running_titles(context.furniture)
    shown = find_page_title(opening, context.document.source_map, headers, heading)
    is_attached = any(_names_circular(line) for line in (*context.head[:25], piece.heading))
    of_document = titles.find_amended_book(titles.find_amending_title(context.head))
    above = (
        titles.find_book_title(context.head)
        if is_only and (context.legend or not context.is_amendment)
        else ""
    )
    cited = [
        piece.book,
        *(titles.find_book_in_lead_in(line) for line in (heading, *lines) if context.is_amendment),
        _prefer_cited_title(titles.find_amended_book(heading), piece),
        titles.find_amended_book(titles.find_amending_title(lines)),
        of_document if is_only and not is_attached else "",
    ]
    if name := next(filter(None, cited), ""):
        title = PageTitle(name)
    elif not (piece.number or is_attached):
        title = _choose_standalone_title(piece, opening, shown, headers, context, PageTitle(above))
    elif shown.names_a_book:
        title = shown
    elif is_attached:
        title = _choose_attachment_title(piece, shown, headers, context.head, is_only)
        title = title if title.text or not is_only else PageTitle(of_document or above)
    else:  # an article that names no book amends the one that the document is named after
        title = PageTitle(titles.find_book_in_instruction(lines_of(piece.blocks[:2])) or of_document or above)
    codes = (
        title.code,
        shown.code,
        *(header.code for header in headers if stems(header.text) == stems(title.text)),
        find_running_code(context.furniture) if is_only else "",
    )
    return PageTitle(title.text, next(filter(None, codes), ""))


def _prefer_cited_title(title: str, piece: DocumentPiece) -> str:
    """Return the title as the article's instruction cites it, if that has more words, such as a subtitle."""
    lines = [line for line in lines_of(piece.blocks[:2]) if frame_words.SOURCE.search(line)]
    cited = titles.find_book_in_instruction(lines)
    return cited if title and stems(title) < stems(cited) else title


def _choose_standalone_title(
    piece: DocumentPiece,
    opening: Sequence[Block],
    shown: PageTitle,
    headers: Sequence[PageTitle],
    context: ParseContext,
    above: PageTitle,
) -> PageTitle:
    """Return the title of a text that is no part of an act or a circular. A letter or an invoice has none."""
    lines = lines_of(opening)
    before = takewhile(lambda line: not shown.text or shown.text not in line, lines)
    if any(len(line) < 40 and title_words.OTHER_DOCUMENT.match(line) for line in before):
        return PageTitle()
    if shown.names_a_book:
        return shown
    first = [block for block in piece.blocks[:4] if not titles.is_masthead(line_of(block))][:1]
    candidates = [
        *(header for header in headers[:1] if header.names_a_book and not _is_set_off(shown, opening)),
        shown,
        *headers[:1],
        find_page_title([b for b in first if isinstance(b, Paragraph)], context.document.source_map),
    ]
    title = next((title for title in candidates if title.text), PageTitle())
    is_book = title.text and (title.names_a_book or _is_rule_text(title.text, lines, piece.blocks))
    return title if is_book else above


def _is_set_off(title: PageTitle, opening: Sequence[Block]) -> bool:
    headings = (line_of(b) for b in opening if isinstance(b, Paragraph) and b.role is Role.HEADING)
    return bool(title.text) and any(title.text in line for line in headings)


def _names_circular(line: str) -> bool:
    return is_letterhead_line(line) and is_circular_heading(line)


def _choose_attachment_title(
    piece: DocumentPiece, shown: PageTitle, headers: Sequence[PageTitle], cover: Sequence[str], is_only: bool
) -> PageTitle:
    """Return an attachment's title. The cover's list tells which of the running headers is its own."""
    listed = _read_attachment_list(cover)
    entry = listed.get(piece.number or "1", "") if len(listed) == 1 or piece.heading else ""
    entry = entry or (listed.get(piece.number, "") if len(listed) == len(headers) else "")
    agreeing = [header for header in headers if stems(header.text) == stems(entry or shown.text)]
    sole = headers if is_only and len(headers) == 1 and (headers[0].code or headers[0].names_a_book) else []
    candidates = (*agreeing, *sole, PageTitle(entry, shown.code), shown, *(headers if is_only else ()))
    return next((title for title in candidates if title.text), PageTitle())


def _read_attachment_list(cover: Sequence[str]) -> dict[str, str]:
    """Return the titles in a cover's list of attachments, by number."""
    below = list(dropwhile(lambda line: not title_words.LIST_OF_ATTACHMENTS.fullmatch(line), cover))[1:]
    listed = {}
    for place, line in enumerate(below, 1):
        match = _LISTED.match(line)
        if not match or not (match[0] or title_words.EXCERPT_OF.match(line)):
            break
        rest = line[match.end() :]
        listed[match["number"] or str(place)] = titles.find_amended_book(rest) or titles.trim_title(rest)
    return listed


def _is_rule_text(title: str, opening: Sequence[str], blocks: Sequence[Block]) -> bool:
    """Tell whether a text is a book though its title does not say so. A letter or a notice is none."""
    top = [line for line in opening if len(line) < 120 and not line.endswith(".")]
    if any(title_words.OTHER_DOCUMENT.search(line) for line in (title, *top)):
        return False
    blocks = blocks[:_BLOCKS_THAT_TELL]
    is_news = (
        any(title_words.NEWS.search(line) or frame_words.SALUTATION.match(line) for line in (title, *top))
        or any(frame_words.ORDERS.search(line[-200:]) for line in opening)
        or next(find_dates(title), None)
    )
    text = " ".join([title, *(text.text for text in texts_of(blocks))])
    words = [word.lower() for word in title_words.OF_RULES.findall(text)]
    is_telling = bool(title_words.KIND_OF_MANUAL.search(title) or title_words.OF_RULES.search(title))
    is_dense = len(set(words)) > 2 and len(words) * _WORDS_TO_ONE_OF_RULES > len(text.split())
    speaks_of_rules = (is_telling and len(set(words)) > 1) or is_dense
    if is_news:
        return speaks_of_rules and _has_price_table(blocks)
    is_price_list = title_words.KIND_OF_MANUAL.search(title) and _has_price_table(blocks)
    return bool(speaks_of_rules or is_price_list) or any(line.startswith("§") for line in lines_of(blocks))


def _has_price_table(blocks: Sequence[Block]) -> bool:
    rows = lines_of(block for block in blocks if isinstance(block, TableBlock))
    return sum(map(states_a_price, rows[:100])) > 1


def apply_title_change(portion: Portion, opening: Sequence[Block]) -> Portion:
    """Return the portion with the old and the new title, if the redline marks a change in the title."""
    for block in opening:
        if isinstance(block, Paragraph) and block.text.has(INSERTED | DELETED):
            sides = [text_without(block.text, flags).squeezed().text for flags in (INSERTED, DELETED)]
            is_title = titles.trim_title(sides[1]) == portion.title
            old, new = (
                titles.trim_title(side) if is_title else titles.find_book_title([side]) for side in sides
            )
            if old and new and old != new:
                return replace(portion, other_titles=(*portion.other_titles, old), new_title=new)
    return portion
