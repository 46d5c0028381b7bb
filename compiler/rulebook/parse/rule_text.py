"""The blocks of one language become a frame, and a portion for each book."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.align.covers import under_cover
from rulebook.language import dating_words, frame_words, title_words
from rulebook.language.labels import item_labels
from rulebook.language.letterhead_words import NUMBERED_COVER
from rulebook.model.address import Kind
from rulebook.model.blocks import Block, Paragraph, Reading
from rulebook.model.caveat import Ground
from rulebook.model.document import Document, Form, Frame, Portion
from rulebook.model.finding import Severity
from rulebook.model.marked import ANY_DELETION, INSERTED, MarkedText, origins_of
from rulebook.model.pending import Reach, Scope
from rulebook.model.phrase import say
from rulebook.model.settings import GivenForm
from rulebook.model.text import Grid, passages_of
from rulebook.parse import titles
from rulebook.parse.articles import set_aside, split_articles
from rulebook.parse.book_titles import amended_before
from rulebook.parse.circular import circular_number, read_cover, read_letter, split_attachments
from rulebook.parse.context import Context
from rulebook.parse.conventions import apply_conventions
from rulebook.parse.dating import dated_amendment, dated_full_text
from rulebook.parse.form import first_amending_sentence, shows_changes, without_stray_strikes
from rulebook.parse.frame import read_frame
from rulebook.parse.legend import has_marks, is_legend
from rulebook.parse.odd_marks import report_odd_marks
from rulebook.parse.open_ends import report_open_end
from rulebook.parse.outline import find_outline
from rulebook.parse.portions import parse_piece
from rulebook.parse.revisions import revises
from rulebook.parse.sections import (
    Piece,
    Sections,
    body_start,
    line_of,
    lines_of,
    split_close,
    without_revision_history,
)
from rulebook.parse.stars import stars_hide_labels, with_stars_omitting, without_stars
from rulebook.parse.synopsis_pieces import is_compared, split_synopsis
from rulebook.parse.venues import with_venue


def parse_rule_text(
    blocks: Sequence[Block], reading: Reading, document: Document, form: GivenForm
) -> Document:
    """`document` with its frame, cover and portions. It has no portions where the blocks are no rule text."""
    language = document.language
    conventions = apply_conventions(without_revision_history(blocks), reading.furniture)
    blocks, strays = conventions.blocks, list[MarkedText]()
    plain = without_stars(blocks)
    first_lines = lines_of(plain[: min(body_start(plain) + 1, 60)])
    number = circular_number([*first_lines[:25], *reading.furniture], plain)
    is_statute = reading.format == "xml"
    title = "" if is_statute else titles.amending_title(first_lines)
    is_reissue = bool(title_words.REISSUE.search(title))
    says_it_amends = form in ("redline", "instructions") or any(map(is_compared, blocks))
    if not (says_it_amends or title or number or is_statute):
        says_it_amends = first_amending_sentence(plain, language) is not None
    is_amendment = says_it_amends or (bool(title or number) and not is_reissue)
    if form == "full-text" or not is_amendment:
        blocks, strays = without_stray_strikes(blocks)
    if len(plain) < len(blocks):
        is_excerpt = form != "full-text" and (
            is_amendment or shows_changes(blocks) or stars_hide_labels(blocks) or split_articles(plain, False)
        )
        blocks = with_stars_omitting(blocks) if is_excerpt else without_stars(blocks)
    text, tail = (list(blocks), []) if number or is_statute else split_close(blocks)
    sections = None if is_statute else split_articles(text, bool(title))
    has_articles = sections is not None
    if sections is None and number:
        sections = split_attachments(text)
    synopsis = None if sections and sections.pieces else split_synopsis(text, has_cover=bool(number))
    sections = synopsis or sections
    if sections is None or (number and not sections.pieces and not _is_letter(first_lines)):
        sections = _as_one_piece(text, bool(title) or says_it_amends)
    sections.tail += tail
    head = lines_of(sections.head if has_articles or number or synopsis else text[: body_start(text)])
    frame = read_frame(head, sections, reading, language, title, number)
    is_amendment = is_amendment or (has_articles and not is_reissue)
    legend = [block for block in sections.head if is_legend(block)]
    context = Context(document, language, head, legend, is_amendment, reading.furniture, form)
    context.has_hidden_comments = conventions.has_hidden_comments
    context.lost_marks = reading.lost_marks
    report_odd_marks(strays, conventions.unpaired, context)
    cover = None
    if number and not has_articles:
        cover, revisions = read_cover(sections.head, language, frame)
    portions: list[Portion] = []
    for piece in sections.pieces:
        parsed = parse_piece(piece, context, is_only=len(sections.pieces) == 1)
        if parsed is None:
            sections.skipped.append(piece)
            continue
        named = [titles.amended_book(title), *(earlier.title for earlier in portions)]
        book = titles.in_full(parsed.portion.title, named)
        parsed.portion = replace(parsed.portion, title=amended_before(piece, book, portions) or book)
        if parsed.portion.form is Form.FULL_TEXT:
            portion, frame = dated_full_text(parsed, sections, reading, frame)
        else:
            # A running header may be another attachment's, so a cover letter's word is better.
            furniture = () if cover and cover.dates and len(sections.pieces) > 1 else reading.furniture
            portion = dated_amendment(parsed, sections, [] if cover else head, furniture, frame)
        for sentence in parsed.unclear_expiries:
            report_open_end(sentence, portion, context)
        portions.append(portion)
    if cover:
        books = [portion.title for portion in portions]
        portions = [under_cover(portion, cover, frame, books) for portion in portions]
    for piece in sections.skipped if portions else ():
        _report_skipped(piece, context)
    if not (is_amendment or any(_is_rulebook(portion, head, frame) for portion in portions)):
        portions = []
    if not frame.issuer and portions and reading.format != "xml":
        frame = with_venue(frame, portions[0].title, head, blocks)
    if not cover:
        frame, cover, revisions = read_letter(blocks, sections, frame, language, has_rule_text=bool(portions))
    has_news = cover and (cover.dates or cover.summary or revises(revisions))
    return replace(
        document,
        frame=frame,
        portions=tuple(portions),
        findings=document.findings + tuple(context.findings),
        pending=tuple(context.pending),
        set_aside=set_aside(sections, [portion.title for portion in portions]) if has_articles else (),
        cover=cover if has_news else None,
        revisions=revisions,
        comments=origins_of(conventions.comments),
        bracketed=origins_of(conventions.bracketed),
    )


def _is_letter(lines: Sequence[str]) -> bool:
    return not any(dating_words.ATTACHMENT.match(line) and NUMBERED_COVER.search(line) for line in lines[:6])


def _as_one_piece(blocks: list[Block], is_amendment: bool) -> Sections:
    """With no articles, a last sentence in which the document speaks of itself is its commencement."""
    end = len(blocks)
    while end and (line := line_of(blocks[end - 1])) and frame_words.TAKES_EFFECT.search(line):
        unlabelled = (
            line[labels[0].end :].strip()
            if is_amendment and (labels := item_labels(line)) and labels[0].style == "1."
            else line
        )
        if not frame_words.SPEAKS_OF_ITSELF.match(unlabelled) or (
            not is_amendment and _under_own_heading(blocks, end - 1)
        ):
            break
        end -= 1
    # In a book's last section, "It applies from ..." speaks of what stands before it.
    if not is_amendment and find_outline(blocks[:end]):
        while end < len(blocks) and frame_words.PRONOUN.match(line_of(blocks[end])):
            end += 1
    if is_amendment and 0 < end < len(blocks) and _under_own_heading(blocks, end):
        end -= 1
    return Sections(pieces=[Piece(blocks=blocks[:end])], commencement=blocks[end:])


def _under_own_heading(blocks: Sequence[Block], index: int) -> bool:
    above = line_of(blocks[index - 1]) if index else ""
    return len(above) < 60 and bool(frame_words.COMMENCEMENT_HEADING.search(above))


def _is_rulebook(portion: Portion, head: Sequence[str], frame: Frame) -> bool:
    """A shopping list has numbers too."""
    announces = any(
        title_words.ANNOUNCEMENT.search(line[:80]) or frame_words.ORDERS.search(line[-200:]) for line in head
    )
    children = portion.new.children if portion.new else ()
    has_units = any(
        child.kind.value in ("section", "article", "decimal", "appendix", "paragraph") for child in children
    )
    is_dated = bool(portion.stages or frame.known)
    if any(child.kind is Kind.HEADING for child in children):
        # Any note can have a heading and a price. A price list has a title, or says from when it holds.
        return bool(portion.title or portion.stages or portion.old is not None or announces)
    wordings = portion.new.wordings.values() if portion.new else ()
    has_table = any(isinstance(part, Grid) for wording in wordings for part in wording.parts)
    return (
        has_units
        or portion.old is not None
        or (announces and bool(children or is_dated))
        or bool(children and (portion.title or is_dated))
        or (has_table and bool(portion.stages) and not any(map(frame_words.SALUTATION.match, head)))
        or bool(portion.title and any(any(passages_of(wording.parts)) for wording in wordings))
    )


def _report_skipped(piece: Piece, context: Context) -> None:
    first = next((block.text for block in piece.blocks if isinstance(block, Paragraph)), None)
    meant_to_amend = (
        has_marks(piece.blocks, ANY_DELETION | INSERTED)
        or title_words.AMENDING_HEADING.match(piece.heading)
        or frame_words.AMENDED_AS_FOLLOWS.search(first.text if first else "")
    )
    finding = context.finding(
        "not-applied" if meant_to_amend else "not-rule-text",
        Severity.WARNING if meant_to_amend else Severity.NOTE,
        say(
            'Part {} of the document, "{}", gives no text of a book and is not compiled.',
            piece.number,
            piece.heading[:80],
        ),
        first,
        [] if meant_to_amend else [say("Read it in the document.")],
    )
    if meant_to_amend:
        context.question(finding, Ground.MAY_BE_AMENDED, Scope(Reach.BOOK))
    else:
        context.findings.append(finding)
