"""Holds a document to the form and the language that its user gives."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.model.blocks import Block
from rulebook.model.document import Document, Form, as_full_text
from rulebook.model.errors import UnreadableError
from rulebook.model.phrase import say
from rulebook.model.settings import Declared
from rulebook.model.status import Language
from rulebook.parse.bilingual import split_languages

_SEPARATORS = {"de": ",", "en": "."}
_IS_FOR = {
    "full-text": say("a text with provisions"),
    "redline": say("a text that shows the provisions that it changes"),
    "instructions": say("sentences that say what to change"),
}
_IS = {
    Form.FULL_TEXT: say("a full text"),
    Form.REDLINE: say("a text that gives no such instruction"),
    Form.INSTRUCTIONS: say("a list of instructions"),
    Form.TABLE: say("a sheet"),
}


def by_language(blocks: Sequence[Block], given: Language | None) -> dict[Language, list[Block]]:
    """Raises `UnreadableError` where one language is given for a text in two, whose numbers differ."""
    languages = split_languages(blocks)
    if given and len(languages) > 1:
        raise UnreadableError(
            say("--language is for a text in one language, and this is in German and English")
        )
    return {given: list(blocks)} if given else languages


def as_declared(document: Document, declared: Declared) -> Document:
    """Raises `UnreadableError` where it cannot be read as that. Instructions may come with a new text."""
    form = declared.form
    if declared.language and document.decimal_separator in ("", "?"):
        document = replace(document, decimal_separator=_SEPARATORS[declared.language])
    if form not in _IS_FOR:
        return document
    if form == "full-text":
        document = replace(document, portions=tuple(map(as_full_text, document.portions)))
    forms = [portion.form for portion in document.portions]
    others = [found for found in forms if found is not Form(form)]
    if not forms or (others and not (form == "instructions" and len(others) < len(forms))):
        found = _IS[others[0]] if others else say("a letter with no rule text")
        raise UnreadableError(say("--form {} is for {}, and this is {}", form, _IS_FOR[form], found))
    return document
