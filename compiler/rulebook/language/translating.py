"""Puts the compiler's phrases into German. In `german_phrases/`, each English template is a key."""

import tomllib
from functools import cache
from pathlib import Path

from rulebook.model.phrase import Phrase
from rulebook.model.status import Language


def in_each_language(phrase: Phrase) -> dict[Language, str]:
    """Only the English where the German would be the same, and nothing for an empty phrase."""
    english, german = str(phrase), phrase.filled(lambda template: german_templates().get(template, template))
    if english == german:
        return {"en": english} if english else {}
    return {"de": german, "en": english}


@cache
def german_templates() -> dict[str, str]:
    files = sorted(Path(__file__).with_name("german_phrases").glob("*.toml"))
    return {key: text for file in files for key, text in tomllib.loads(file.read_text("utf-8")).items()}
