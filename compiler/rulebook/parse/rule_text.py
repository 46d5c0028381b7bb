"""Parses the blocks of one language into a frame, a cover, and a portion for each book."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align.covers.dates import apply_cover
from rulebook.language.documents import dating_words, frame_words, title_words
from rulebook.language.documents.letterhead_words import NUMBERED_COVER
from rulebook.language.structure.labels import read_item_labels
from rulebook.model.address import Kind
from rulebook.model.documents.document import Cover, Document, Form, Frame, Portion
from rulebook.model.findings.caveat import Ground
from rulebook.model.findings.finding import Severity
from rulebook.model.findings.pending_caveat import Reach, Scope
from rulebook.model.phrase import say
from rulebook.model.provisions.text import Grid, passages_of
from rulebook.model.reading.blocks import Block, Paragraph, Reading
from rulebook.model.reading.marked_text import ANY_DELETION, INSERTED, MarkedText, origins_of
from rulebook.model.settings import GivenForm
from rulebook.model.status import Language
from rulebook.parse.blocks.legend import has_marks, is_legend
from rulebook.parse.blocks.lines import line_of, lines_of
from rulebook.parse.covers.cover import read_cover, read_unnumbered_letter
from rulebook.parse.covers.revisions import revises_anything
from rulebook.parse.frame import titles
from rulebook.parse.frame.dates import find_date_after, find_decision_date, find_lone_date, read_signing_date
from rulebook.parse.frame.issuer import find_issuer, infer_issuer
from rulebook.parse.frame.letter_numbers import find_circular_number, find_circular_series
from rulebook.parse.layout.articles import find_foreign_origins, split_articles
from rulebook.parse.layout.attachments import split_attachments
from rulebook.parse.layout.conventions import apply_conventions
from rulebook.parse.layout.form import find_first_amending_sentence, remove_stray_strikes, shows_changes
from rulebook.parse.layout.parts import (
    DocumentLayout,
    DocumentPiece,
    drop_revision_history,
    find_body_start,
    split_close,
)
from rulebook.parse.layout.stars import convert_star_rows, drop_star_rows, skips_labels_at_stars
from rulebook.parse.layout.synopses import is_synopsis_row, split_synopsis
from rulebook.parse.portions.book_titles import find_title_in_earlier_article
from rulebook.parse.portions.context import ParseContext
from rulebook.parse.portions.dating import date_amendment, date_full_text, report_unclear_expiry
from rulebook.parse.portions.pieces import parse_piece
from rulebook.parse.provisions.outline import find_outline


class _SelfDescription(NamedTuple):
    """What a document's first lines, or its user, say that it is."""

    first_lines: list[str]
    number: str  # of a circular
    title: str  # of an amendment or a reissue
    is_statute: bool
    is_reissue: bool
    orders_changes: bool  # by an amending sentence or a synopsis, or by the user's word

    @property
    def is_amendment(self) -> bool:
        return self.orders_changes or (bool(self.title or self.number) and not self.is_reissue)


def parse_rule_text(
    blocks: Sequence[Block], reading: Reading, document: Document, form: GivenForm
) -> Document:
    """Return `document` with its frame, cover and portions. Blocks that are no rule text give no portions."""
    language = document.language
    conventions = apply_conventions(drop_revision_history(blocks), reading.furniture)
    said, blocks, strays = _classify_blocks(conventions.blocks, reading, language, form)
    layout, head, has_articles = _split_sections(blocks, said)
    frame = _read_frame(head, layout, reading, language, said.title, said.number)
    is_amendment = said.is_amendment or (has_articles and not said.is_reissue)
    legend = [block for block in layout.head if is_legend(block)]
    context = ParseContext(document, language, head, legend, is_amendment, reading.furniture, form)
    context.has_hidden_comments = conventions.has_hidden_comments
    context.lost_marks = reading.lost_marks
    _report_odd_marks(strays, conventions.unpaired, context)
    cover = None
    if said.number and not has_articles:
        cover, revisions = read_cover(layout.head, language, frame)
    portions, frame = _parse_pieces(layout, reading, frame, cover, said.title, context)
    for piece in layout.skipped if portions else ():
        _report_skipped(piece, context)
    if not (is_amendment or any(_is_rulebook(portion, head, frame) for portion in portions)):
        portions = []
    if not frame.issuer and portions and not said.is_statute:
        frame = infer_issuer(frame, portions[0].title, head, blocks)
    if not cover:
        frame, cover, revisions = read_unnumbered_letter(
            blocks, layout, frame, language, has_rule_text=bool(portions)
        )
    has_news = cover and (cover.dates or cover.summary or revises_anything(revisions))
    return replace(
        document,
        frame=frame,
        portions=tuple(portions),
        findings=document.findings + tuple(context.findings),
        pending=tuple(context.pending),
        set_aside=find_foreign_origins(layout, [portion.title for portion in portions])
        if has_articles
        else (),
        cover=cover if has_news else None,
        revisions=revisions,
        comments=origins_of(conventions.comments),
        bracketed=origins_of(conventions.bracketed),
    )


def _classify_blocks(
    blocks: list[Block], reading: Reading, language: Language, form: GivenForm
) -> tuple[_SelfDescription, list[Block], list[MarkedText]]:
    """Return what the document says that it is, its blocks read as that, and the texts with a stray strike.

    In a whole text a row of stars is an ornament, and a struck letter may be an accident.
    """
    plain, strays = drop_star_rows(blocks), list[MarkedText]()
    first_lines = lines_of(plain[: min(find_body_start(plain) + 1, 60)])
    number = find_circular_number([*first_lines[:25], *reading.furniture], plain)
    is_statute = reading.format == "xml"
    title = "" if is_statute else titles.find_amending_title(first_lines)
    is_reissue = bool(title_words.REISSUE.search(title))
    orders_changes = form in ("redline", "instructions") or any(map(is_synopsis_row, blocks))
    if not (orders_changes or title or number or is_statute):
        orders_changes = find_first_amending_sentence(plain, language) is not None
    said = _SelfDescription(first_lines, number, title, is_statute, is_reissue, orders_changes)
    if form == "full-text" or not said.is_amendment:
        blocks, strays = remove_stray_strikes(blocks)
    if len(plain) < len(blocks):
        is_excerpt = form != "full-text" and (
            said.is_amendment
            or shows_changes(blocks)
            or skips_labels_at_stars(blocks)
            or split_articles(plain, False)
        )
        blocks = convert_star_rows(blocks) if is_excerpt else drop_star_rows(blocks)
    return said, blocks, strays


def _split_sections(
    blocks: Sequence[Block], said: _SelfDescription
) -> tuple[DocumentLayout, list[str], bool]:
    """Return the document's sections, the lines of its head, and whether it has articles of its own."""
    text, tail = (list(blocks), []) if said.number or said.is_statute else split_close(blocks)
    layout = None if said.is_statute else split_articles(text, bool(said.title))
    has_articles = layout is not None
    if layout is None and said.number:
        layout = split_attachments(text)
    synopsis = None if layout and layout.pieces else split_synopsis(text, has_cover=bool(said.number))
    layout = synopsis or layout
    if layout is None or (said.number and not layout.pieces and not _is_letter(said.first_lines)):
        layout = _lay_out_as_one_piece(text, bool(said.title) or said.orders_changes)
    layout.tail += tail
    head = lines_of(layout.head if has_articles or said.number or synopsis else text[: find_body_start(text)])
    return layout, head, has_articles


def _parse_pieces(
    layout: DocumentLayout,
    reading: Reading,
    frame: Frame,
    cover: Cover | None,
    title: str,
    context: ParseContext,
) -> tuple[list[Portion], Frame]:
    """Return a dated portion for each piece, and the frame, to which a full text may add its date.

    A piece with no rule text is added to `sections.skipped`.
    """
    portions: list[Portion] = []
    for piece in layout.pieces:
        parsed = parse_piece(piece, context, is_only=len(layout.pieces) == 1)
        if parsed is None:
            layout.skipped.append(piece)
            continue
        named = [titles.find_amended_book(title), *(earlier.title for earlier in portions)]
        book = titles.complete_title(parsed.portion.title, named)
        parsed.portion = replace(
            parsed.portion, title=find_title_in_earlier_article(piece, book, portions) or book
        )
        if parsed.portion.form is Form.FULL_TEXT:
            portion, frame = date_full_text(parsed, layout, reading, frame)
        else:
            # A running header may be another attachment's, so a cover letter's word is better.
            furniture = () if cover and cover.dates and len(layout.pieces) > 1 else reading.furniture
            portion = date_amendment(parsed, layout, [] if cover else context.head, furniture, frame)
        for sentence in parsed.unclear_expiries:
            report_unclear_expiry(sentence, portion, context)
        portions.append(portion)
    if cover:
        books = [portion.title for portion in portions]
        portions = [apply_cover(portion, cover, frame, books) for portion in portions]
    return portions, frame


def _is_letter(lines: Sequence[str]) -> bool:
    """Tell whether a numbered document opens as a cover letter, and not as a lone attachment."""
    return not any(dating_words.ATTACHMENT.match(line) and NUMBERED_COVER.search(line) for line in lines[:6])


def _lay_out_as_one_piece(blocks: list[Block], is_amendment: bool) -> DocumentLayout:
    """Return the layout of a document with no articles: one piece, and the sentences on taking effect."""
    end = len(blocks)
    while end and (line := line_of(blocks[end - 1])) and frame_words.TAKES_EFFECT.search(line):
        unlabelled = (
            line[labels[0].end :].strip()
            if is_amendment and (labels := read_item_labels(line)) and labels[0].style == "1."
            else line
        )
        if not frame_words.SPEAKS_OF_ITSELF.match(unlabelled) or (
            not is_amendment and _is_under_commencement_heading(blocks, end - 1)
        ):
            break
        end -= 1
    # In a book's last section, "It applies from ..." speaks of what stands before it.
    if not is_amendment and find_outline(blocks[:end]):
        while end < len(blocks) and frame_words.PRONOUN.match(line_of(blocks[end])):
            end += 1
    if is_amendment and 0 < end < len(blocks) and _is_under_commencement_heading(blocks, end):
        end -= 1
    return DocumentLayout(pieces=[DocumentPiece(blocks=blocks[:end])], commencement=blocks[end:])


def _is_under_commencement_heading(blocks: Sequence[Block], index: int) -> bool:
    above = line_of(blocks[index - 1]) if index else ""
    return len(above) < 60 and bool(frame_words.COMMENCEMENT_HEADING.search(above))


def _is_rulebook(portion: Portion, head: Sequence[str], frame: Frame) -> bool:
    """Tell whether a text that amends nothing is a book. A shopping list has numbers too."""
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


def _report_skipped(piece: DocumentPiece, context: ParseContext) -> None:
    """Report a piece that gives no rule text. If it was meant to amend, the whole book is in doubt."""
    first = next((block.text for block in piece.blocks if isinstance(block, Paragraph)), None)
    meant_to_amend = (
        has_marks(piece.blocks, ANY_DELETION | INSERTED)
        or title_words.AMENDING_HEADING.match(piece.heading)
        or frame_words.AMENDED_AS_FOLLOWS.search(first.text if first else "")
    )
    finding = context.make_finding(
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
        context.add_caveat(finding, Ground.MAY_BE_AMENDED, Scope(Reach.BOOK))
    else:
        context.findings.append(finding)


def _report_odd_marks(
    strays: Sequence[MarkedText], unpaired: Sequence[MarkedText], context: ParseContext
) -> None:
    """Report texts with a struck letter that was kept (`strays`), or with a lone bracket (`unpaired`)."""
    for text in strays:
        message = say("A line runs through a letter or two. Nothing else makes this a redline, so they stay.")
        advice = say("If they are deleted, add the document with --form redline.")
        context.report("stray-mark", Severity.NOTE, message, text, [advice])
    for text in unpaired:
        message = say(
            "Brackets hold the deletions, and this one has no fellow. Deleted text may still stand."
        )
        finding = replace(
            context.make_finding("unpaired-mark", Severity.ERROR, message, text), may_be_harmless=True
        )
        context.add_caveat(
            finding, Ground.NOT_APPLIED, Scope(Reach.SECTION, context.document.id, origins_of([text]))
        )


def _read_frame(
    head: list[str], layout: DocumentLayout, reading: Reading, language: Language, title: str, number: str
) -> Frame:
    """Read what stands around the rule text: the document's title, issuer, number and dates."""
    tail = lines_of(layout.tail)
    published = find_date_after(dating_words.PUBLISHED, [*head[:25], *tail, *reading.furniture])
    signed = next(filter(None, map(read_signing_date, [*tail, *head])), None)
    signed = signed or (find_date_after(dating_words.DATED, head) if title or layout.commencement else None)
    if number and not published:
        published = signed or find_lone_date(head[:25]) or _find_date_beside_number(head[:25])
    elif not (published or signed):
        published = find_lone_date(head[:25])
    return Frame(
        title=title or next((line for line in head[:25] if number and NUMBERED_COVER.search(line)), ""),
        issuer=find_issuer([*head, *tail]),
        legal_basis=titles.find_legal_basis(head, language),
        ordinal=titles.find_ordinal([title, *head]) if title else None,
        number=number,
        decided=find_decision_date(head, tail),
        signed=signed,
        published=published,
        series=find_circular_series([*head[:25], *(p.heading for p in layout.pieces), *reading.furniture]),
    )


def _find_date_beside_number(lines: Sequence[str]) -> date | None:
    return find_date_after(
        dating_words.NUMBER_DATED, [line for line in lines if NUMBERED_COVER.search(line) and len(line) < 160]
    )
