"""Puts the compiler's phrases into German. In `german_phrases/`, each English template is a key."""

import tomllib
from functools import cache
from html import unescape
from pathlib import Path

from msgspec.structs import replace

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import Phrase, join_phrases, say
from rulebook.model.status import Language

_CORRECTION = "from “{}” to “{}”"  # its values are as `read` prints them
_MARK = lazy_regex(r"<(ins|del)>(.*?)(?:</\1>|$)")  # a long quotation is cut short
_ONE_MARK = lazy_regex(r"<(ins|del)>([^<]*)</\1>\n<\1>([^<]*)</\1>")


def translate_phrase(phrase: Phrase) -> dict[Language, str]:
    """Return the phrase by language.

    It is only the English where the German would be the same, and nothing for an empty phrase.
    """
    phrase = _replace_tags(phrase)
    english, german = str(phrase), phrase.filled(lambda template: german_templates().get(template, template))
    if english == german:
        return {"en": english} if english else {}
    return {"de": german, "en": english}


def _replace_tags(phrase: Phrase) -> Phrase:
    """Put the marks in a correction's quotations into words, unless one mark covers both of its sides."""
    if phrase.template != _CORRECTION:
        values = tuple(each if isinstance(each, str) else _replace_tags(each) for each in phrase.values)
    elif same := _ONE_MARK.fullmatch("\n".join(map(str, phrase.values))):
        values = unescape(same[2]), unescape(same[3])
    else:
        values = tuple(_describe_marks(str(each)) for each in phrase.values)
    return replace(phrase, values=values)


def _describe_marks(words: str) -> Phrase:
    plain, *marked = map(unescape, _MARK.split(words))
    pieces: list[str | Phrase] = [plain]
    for tag, text, after in zip(marked[::3], marked[1::3], marked[2::3], strict=True):
        pieces += say("[inserted: {}]" if tag == "ins" else "[struck: {}]", text), after
    return join_phrases("", pieces)


@cache
def german_templates() -> dict[str, str]:
    files = sorted(Path(__file__).with_name("german_phrases").glob("*.toml"))
    return {key: text for file in files for key, text in tomllib.loads(file.read_text("utf-8")).items()}
