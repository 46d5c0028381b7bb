"""Parses one piece of a document into a portion: a full text, an excerpt, a redline or instructions."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from rulebook.language.amendments import legend_words
from rulebook.language.documents import dating_words, frame_words
from rulebook.language.structure.citations import find_citations
from rulebook.language.structure.labels import read_item_labels, read_top_label
from rulebook.language.structure.structure_words import PREAMBLE, UNCHANGED
from rulebook.model.address import TOP_KINDS, Address, format_address
from rulebook.model.documents.document import Form, Marks, Portion, as_full_text
from rulebook.model.documents.instruction import Instruction, OperationKind
from rulebook.model.findings.caveat import Ground
from rulebook.model.findings.finding import Severity
from rulebook.model.findings.pending_caveat import Reach, Scope
from rulebook.model.phrase import say
from rulebook.model.provisions.text import OMISSION
from rulebook.model.reading.blocks import Block, Paragraph, TableBlock, map_texts, texts_of
from rulebook.model.reading.marked_text import DELETED, INSERTED, UNDERLINED, MarkedText
from rulebook.model.reading.redline_sides import text_without
from rulebook.model.status import Language
from rulebook.parse.blocks.legend import Legend, apply_legend, has_marks, read_legend
from rulebook.parse.blocks.lines import line_of, lines_of
from rulebook.parse.blocks.passages import is_omission
from rulebook.parse.frame import titles
from rulebook.parse.frame.dates import find_last_amended_date
from rulebook.parse.layout.form import find_first_amending_sentence
from rulebook.parse.layout.opening import find_first_dateline, split_opening
from rulebook.parse.layout.parts import DocumentPiece
from rulebook.parse.portions.book_titles import apply_title_change, start_portion
from rulebook.parse.portions.context import ParseContext
from rulebook.parse.provisions.parser import parse_provisions
from rulebook.parse.redlines.column_pairs import fuse_column_pairs
from rulebook.parse.redlines.lost_marks import doubt_glued_insertions, judge_marks
from rulebook.parse.redlines.renumbering import LabelRepair, repair_labels
from rulebook.parse.redlines.sides import parse_sides

_LOST_MARKS_MESSAGES = {
    Marks.UNDERLINING_LOST: say(
        "This copy has lost its underlining. The new text is as stated; the old text is inferred "
        "where a deletion shows, and unknown elsewhere."
    ),
    Marks.LOST: say(
        "This copy has lost its underlining and its deletions. Deleted text may still stand in it, "
        "so all that it gives is inferred, and the old text is unknown."
    ),
}


@dataclass
class ParsedPiece:
    """A portion that is not yet dated, with what its dating needs."""

    portion: Portion
    opening: list[str]
    items: dict[str, Address] = field(default_factory=dict)  # what each lead-in of a redline is about
    unclear_expiries: tuple[str, ...] = ()


def parse_piece(piece: DocumentPiece, context: ParseContext, is_only: bool) -> ParsedPiece | None:
    """Return what the piece says of its book, or None if it holds no rule text."""
    opening_blocks, legend_blocks, body = split_opening(_drop_unplaced_rows(piece, context))
    opening = lines_of(opening_blocks)
    legend = read_legend(legend_blocks or context.legend)
    if context.form == "redline" and has_marks(body, UNDERLINED):
        legend = legend._replace(is_present=True)
    marked_opening = apply_legend(opening_blocks, legend)
    portion = apply_title_change(start_portion(piece, opening_blocks, context, is_only), marked_opening)
    if book := next((b.compared.book for b in body if isinstance(b, Paragraph) and b.compared), ""):
        portion = replace(portion, title=book, other_titles=titles.find_short_titles(book))
    marked = apply_legend(body, legend)
    is_marked = has_marks(marked, INSERTED | DELETED)
    # In a text that amends nothing, such a mark is most often the line under a signature.
    is_redline = is_marked or legend.is_present or context.is_amendment
    severity = Severity.ERROR if is_redline else Severity.NOTE
    _report_marks_in_frame(marked_opening, portion.new_title, severity, context)
    may_instruct = context.form == "instructions" or not (is_marked or legend.is_present)
    if context.is_amendment and may_instruct and (instructions := _find_instructions(piece, context)):
        return ParsedPiece(replace(portion, form=Form.INSTRUCTIONS, instructions=instructions), opening)
    marked = [*(block for block in marked[:3] if not PREAMBLE.fullmatch(line_of(block))), *marked[3:]]
    if all(map(_is_omitted, marked)):
        return None
    is_recast = any(
        frame_words.RECAST_AS_FOLLOWS.search(line) and titles.find_book_in_lead_in(line) for line in opening
    )
    is_whole = context.form == "full-text" or (is_recast and context.form != "redline")
    amends = (legend.is_present and context.form != "full-text") or (context.is_amendment and not is_whole)
    if not (is_marked or amends):
        root = parse_provisions(marked, context.language, context.document.id)
        excerpt = replace(portion, new=root)
        opening += find_first_dateline(body)
        return ParsedPiece(excerpt if any(map(_is_omitted, marked)) else as_full_text(excerpt), opening)
    marked, items = _replace_lead_ins(marked, context.language)
    marked = fuse_column_pairs(marked) if amends and not legend.is_present else marked
    portion = _parse_redline(portion, marked, legend, legend_blocks or context.legend, context)
    return ParsedPiece(
        replace(portion, is_only_marked=not (amends or portion.marks_omissions)), opening, items
    )


def _drop_unplaced_rows(piece: DocumentPiece, context: ParseContext) -> list[Block]:
    """Return the piece's blocks without the rows of a synopsis that name no provision, and report those."""
    unplaced = list(texts_of(filter(_is_unplaced, piece.blocks)))
    if not unplaced:
        return piece.blocks
    finding = context.make_finding(
        "not-applied",
        Severity.ERROR,
        say("The table does not say which provision this wording is of, so the change is not applied."),
        unplaced[0],
    )
    finding = replace(finding, may_be_harmless=True)
    context.add_caveat(finding, Ground.MAY_BE_AMENDED, Scope(Reach.BOOK), article=piece.number)
    return [block for block in piece.blocks if not _is_unplaced(block)]


def _is_unplaced(block: Block) -> bool:
    return isinstance(block, Paragraph) and block.compared is not None and not block.compared.is_placed


def _find_instructions(piece: DocumentPiece, context: ParseContext) -> tuple[Instruction, ...]:
    """Find the piece's instructions. With --form redline, commands that only announce new text are none."""
    # Most amendments are redlines, and need not wait for this grammar.
    from rulebook.parse.instructions.articles import parse_instructions

    plain = apply_legend(piece.blocks, Legend())
    found = parse_instructions(plain, context.language, context.document.id)
    if not found and context.form == "instructions":
        start = find_first_amending_sentence(plain, context.language)
        found = parse_instructions(plain[start:], context.language, context.document.id) if start else ()
    edits = (edit for instruction in found for edit in instruction.edits)
    if context.form == "redline" and all(
        edit.content or edit.action is OperationKind.UNCLEAR for edit in edits
    ):
        return ()
    return found


def _is_omitted(block: Block) -> bool:
    return isinstance(block, Paragraph) and len(block.text) < 60 and is_omission(line_of(block))


def _report_marks_in_frame(
    opening: Sequence[Block], new_title: str, severity: Severity, context: ParseContext
) -> None:
    """Report each change above the first provision as not applied. Titles and datelines may change."""
    for text in texts_of(opening):
        is_change = text.has(DELETED) or (
            text.has(INSERTED) and text.without(INSERTED).text.strip() and text.text.endswith(".")
        )
        new = text_without(text, DELETED).text
        if is_change and not (
            titles.find_book_title([new])
            or (new_title and titles.trim_title(new) == new_title)
            or dating_words.AS_OF.search(new)
            or dating_words.ISSUED.search(new)
            or find_last_amended_date([new])
        ):
            message = say(
                "This change stands before the first provision that could be told, and is not applied."
            )
            finding = context.make_finding("not-applied", severity, message, text)
            if severity is Severity.NOTE:
                context.findings.append(finding)
            else:
                context.add_caveat(finding, Ground.MAY_BE_AMENDED, Scope(Reach.BOOK))


def _replace_lead_ins(blocks: Sequence[Block], language: Language) -> tuple[list[Block], dict[str, Address]]:
    """Replace each "1. § 4 is amended as follows:" by the label and omissions that place the text below it.

    Also return the address that each lead-in's number stands for.
    """
    kept: list[Block] = []
    items: dict[str, Address] = {}
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        line = line_of(block)
        is_lead_in = (
            line.endswith(":")
            and len(line) < 200
            and (frame_words.AMENDED_AS_FOLLOWS.search(line) or frame_words.RECAST_AS_FOLLOWS.search(line))
        )
        citations = find_citations(line, language) if is_lead_in else []
        address = citations[0].targets[0].address if citations and citations[0].targets else ()
        if not (isinstance(block, Paragraph) and address and address[0].kind in TOP_KINDS):
            kept.append(block)
            continue
        items |= {label.value: address for label in read_item_labels(line)[:1]}
        below = [line_of(following)] if following else []
        stand_ins = (
            [OMISSION]
            if below and read_top_label(below[0])
            else [OMISSION, format_address(address[:1]), OMISSION]
        )
        kept += [Paragraph(block.text.with_marks(remove=0xFF).stand_in(0, text)) for text in stand_ins]
    return kept, items


def _parse_redline(
    portion: Portion, blocks: list[Block], legend: Legend, legend_blocks: list[Block], context: ParseContext
) -> Portion:
    is_converted = context.document.format == "text"
    shown = Marks.LOST if context.has_hidden_comments else judge_marks(blocks, legend, is_converted)
    of_file = Marks(context.lost_marks.get((portion.article, context.language), shown))
    marks = max(shown, of_file, key=list(Marks).index)
    blocks = [
        map_texts(block, _convert_no_change) if isinstance(block, TableBlock) else block for block in blocks
    ]
    if marks is not Marks.INTACT:
        lines = (block.text for block in legend_blocks if isinstance(block, Paragraph))
        quoted = next((line for line in lines if legend_words.UNDERLINING.search(line.text)), None)
        context.report("markup-lost", Severity.WARNING, _LOST_MARKS_MESSAGES[marks], quoted)
        blocks, repairs = repair_labels(blocks)
        for repair in repairs:
            _report_label(repair, context)
    elif not (has_marks(blocks, DELETED) or legend.shows_striking) and (is_converted or legend.is_present):
        blocks = [map_texts(block, doubt_glued_insertions) for block in blocks]
    new, old = parse_sides(blocks, marks, context.language, context.document.id, shown is not Marks.LOST)
    return replace(portion, marks=marks, new=new, old=old, marks_omissions=any(map(_is_omitted, blocks)))


def _convert_no_change(text: MarkedText) -> MarkedText:
    """Turn "No change" in a redline's cell into an omission. Stars stay, since they may mark a footnote."""
    return (
        text.stand_in(0, OMISSION)
        if UNCHANGED.fullmatch(text.text) and not text.has(INSERTED | DELETED)
        else text
    )


def _report_label(repair: LabelRepair, context: ParseContext) -> None:
    printed = re.sub(r"\s+", " ", repair.label.text)
    if repair.new:
        message = say(
            'The label "{}" holds two numbers. By the numbering it is {}, formerly {}.',
            printed,
            repair.new,
            repair.old,
        )
        context.report(
            "damaged-label",
            Severity.NOTE,
            message,
            repair.label,
            [say("Add the published file to confirm it.")],
        )
    else:
        message = say(
            'The label "{}" may hold the old and the new number, and the numbering does not tell which '
            "is which.",
            printed,
        )
        finding = context.make_finding("damaged-label", Severity.WARNING, message, repair.label)
        # The label is no text of its provision, but what follows it is.
        last = repair.label.origin(len(repair.label) - 1)
        context.add_caveat(
            finding, Ground.LABEL_DAMAGED, Scope(Reach.SECTION, context.document.id, ((last, last + 20),))
        )
