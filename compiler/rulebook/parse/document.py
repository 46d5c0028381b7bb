"""The entry point: decides what kind of document a reading is, and hands it to the parser for that kind."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.model.documents.document import Document, Form, Frame, as_full_text
from rulebook.model.errors import UnreadableError
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import Block, Reading
from rulebook.model.settings import DeclaredOptions
from rulebook.model.status import Language
from rulebook.parse.corrections import record_corrections
from rulebook.parse.layout.attachments import split_attachments
from rulebook.parse.layout.bilingual import split_languages
from rulebook.parse.layout.synopses import is_synopsis_row
from rulebook.parse.notices import prices
from rulebook.parse.notices.letter import parse_letter
from rulebook.parse.portions.sheets import parse_sheets, read_sheet_frame
from rulebook.parse.redlines.synopsis import convert_synopses
from rulebook.parse.rule_text import parse_rule_text
from rulebook.parse.unread_parts import report_unread_parts

_NOTHING_DECLARED = DeclaredOptions()
_NO_RULEBOOK = say(
    "this is no rulebook, amendment or announcement: it has no numbered provisions, nothing that "
    "orders or amends a rule, and no exchange as its sender. If it is a notice, add it with "
    "--form notice"
)
_DECIMAL_SEPARATORS = {"de": ",", "en": "."}
_PURPOSE_OF_FORM = {
    "full-text": say("a text with provisions"),
    "redline": say("a text that shows the provisions that it changes"),
    "instructions": say("sentences that say what to change"),
}
_DESCRIPTION_OF_FORM = {
    Form.FULL_TEXT: say("a full text"),
    Form.REDLINE: say("a text that gives no such instruction"),
    Form.INSTRUCTIONS: say("a list of instructions"),
    Form.TABLE: say("a sheet"),
}


def parse_document(
    reading: Reading, document_id: str, declared: DeclaredOptions = _NOTHING_DECLARED
) -> Document:
    """Return the document that a reading holds, with a portion for each book and language.

    Raises `UnreadableError` where it is no rulebook, amendment, announcement, circular or sheet.
    """
    if declared.form == "notice":
        language = declared.language or next(iter(split_languages(reading.blocks)))
        document = Document(document_id, reading.format, language, Frame(), reading.source_map)
    else:
        document = _parse_reading(reading, document_id, declared)
    if declared.form in ("", "notice"):
        document = _choose_letter_or_book(document, reading, declared)
    if not (document.portions or document.cover or document.circular):
        raise UnreadableError(_NO_RULEBOOK)
    if len({portion.title for portion in document.portions}) > 1 and any(
        map(is_synopsis_row, convert_synopses(reading.blocks))
    ):
        document = _add_single_book_reading(document, reading)
    return record_corrections(
        report_unread_parts(_enforce_declaration(document, declared), reading.notices), reading
    )


def _add_single_book_reading(document: Document, reading: Reading) -> Document:
    """Add the reading of a bulletin for several books as one book of its own.

    A workspace of format 1 has filed it that way.
    """
    blank = Document(document.id, reading.format, document.language, Frame(), reading.source_map)
    own = parse_rule_text(reading.blocks, reading, blank, "")
    if len(own.portions) != 1:
        return document
    return replace(document, as_rule_text=report_unread_parts(own, reading.notices))


def _parse_reading(reading: Reading, document_id: str, declared: DeclaredOptions) -> Document:
    """Parse the reading as a sheet, or as rule text in one language or two."""
    blocks = convert_synopses(reading.blocks)
    if reading.format == "sheet" and blocks != list(reading.blocks):
        reading = replace(reading, format="text")  # a synopsis with tabs is one table, as a sheet is
    languages = _split_by_language(blocks, declared.language)
    language = next(iter(languages))
    blank = Document(document_id, reading.format, language, Frame(), reading.source_map)
    if blank.format == "sheet":
        separator = reading.properties.get("decimal_separator", "?")
        portion = parse_sheets(reading, language, document_id)
        frame = read_sheet_frame(reading, portion.title)
        return replace(blank, frame=frame, portions=(portion,), decimal_separator=separator)
    document, *translations = (
        parse_rule_text(blocks, reading, replace(blank, language=own), declared.form)
        for own, blocks in languages.items()
    )
    for translation in translations:
        document = _merge_translation(document, translation)
    return document


def _choose_letter_or_book(document: Document, reading: Reading, declared: DeclaredOptions) -> Document:
    """Return the document as a notice, a cover or a price list if it is a letter, and else as it is."""
    letter = parse_letter(document, reading, is_declared=declared.form == "notice")
    circular = letter.circular
    if circular is None:
        return _add_cover_letter(letter, reading)
    if declared.form:
        return letter
    if prices.sets_out_prices(circular) and not prices.refers_to_attachment(circular):
        bare = replace(reading, blocks=prices.drop_number_lines(reading.blocks), furniture=())
        parsed = document if document.portions else _parse_reading(bare, document.id, declared)
        listed = prices.build_price_list(parsed, letter, circular)
        if listed.portions and (listed.stages or listed.frame.known):
            return listed
    elif prices.sets_out_prices(circular) and document.portions and document.format != "sheet":
        return document
    rule_text = report_unread_parts(document, reading.notices) if document.portions else None
    return replace(letter, as_rule_text=rule_text)


def _add_cover_letter(document: Document, reading: Reading) -> Document:
    """Add a circular's cover as a letter of its own, since it may announce attachments that are missing."""
    layout = split_attachments(reading.blocks) if document.portions and document.frame.number else None
    if not layout or not layout.pieces:
        return document
    cover = parse_letter(replace(document, portions=()), replace(reading, blocks=tuple(layout.head)))
    return replace(document, cover_letter=cover.circular)


def _merge_translation(document: Document, translation: Document) -> Document:
    """Join the two languages of one file. A letterhead or a date may stand in only one of them."""
    frame = Frame(
        *(
            getattr(document.frame, name) or getattr(translation.frame, name)
            for name in Frame.__struct_fields__
        )
    )
    stages = next((p.stages for p in document.portions + translation.portions if p.stages), ())
    return replace(
        document,
        frame=frame,
        portions=tuple(
            p if p.stages else replace(p, stages=stages) for p in document.portions + translation.portions
        ),
        findings=tuple(dict.fromkeys(document.findings + translation.findings)),
        pending=document.pending + translation.pending,
        comments=document.comments + translation.comments,
        bracketed=document.bracketed + translation.bracketed,
        cover=document.cover or translation.cover,
        revisions=document.revisions or translation.revisions,
    )


def _split_by_language(blocks: Sequence[Block], given: Language | None) -> dict[Language, list[Block]]:
    """Return the blocks of each language.

    Raises `UnreadableError` where the user gives one language for a text in two, whose numbers are written
    differently.
    """
    languages = split_languages(blocks)
    if given and len(languages) > 1:
        raise UnreadableError(
            say("--language is for a text in one language, and this is in German and English")
        )
    return {given: list(blocks)} if given else languages


def _enforce_declaration(document: Document, declared: DeclaredOptions) -> Document:
    """Return the document in the form and the language that its user gives.

    Raises `UnreadableError` where it cannot be read as that. Instructions may come with a new text.
    """
    form = declared.form
    if declared.language and document.decimal_separator in ("", "?"):
        document = replace(document, decimal_separator=_DECIMAL_SEPARATORS[declared.language])
    if form not in _PURPOSE_OF_FORM:
        return document
    if form == "full-text":
        document = replace(document, portions=tuple(map(as_full_text, document.portions)))
    forms = [portion.form for portion in document.portions]
    others = [found for found in forms if found is not Form(form)]
    if not forms or (others and not (form == "instructions" and len(others) < len(forms))):
        found = _DESCRIPTION_OF_FORM[others[0]] if others else say("a letter with no rule text")
        raise UnreadableError(say("--form {} is for {}, and this is {}", form, _PURPOSE_OF_FORM[form], found))
    return document
