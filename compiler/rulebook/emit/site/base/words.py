"""Serves the site's own words, from `language/site_words/`, to templates and scripts.

Pages hold the English, and a script swaps in the German. Templates call these functions by name.
"""

from __future__ import annotations

import json
from collections.abc import Mapping
from functools import cache
from typing import Any

from markupsafe import Markup

from rulebook.language.site_words import english, german
from rulebook.language.translating import translate_phrase
from rulebook.model.phrase import Phrase
from rulebook.model.status import Language

# As the scripts get them: the English, and then the German.
WORDS = {key: (text, german.WORDS[key]) for key, text in english.WORDS.items()}
DISCLAIMERS: dict[Language, str] = {"en": english.DISCLAIMER, "de": german.DISCLAIMER}
DECIMAL_SEPARATORS: dict[Language, str] = {"en": english.DECIMAL_SEPARATOR, "de": german.DECIMAL_SEPARATOR}


def in_english(key: str, *values: object) -> str:
    """Return the English words of the key as plain text, with the values filled in."""
    return english.WORDS[key].format(*values)


def in_both_languages(key: str) -> dict[Language, str]:
    return {"en": english.WORDS[key], "de": german.WORDS[key]}


@cache
def _render_plain_word(key: str) -> Markup:
    return Markup('<span data-word="{}">{}</span>').format(key, english.WORDS[key])


def word(key: str, *values: object) -> Markup:
    """Return an element with the key's English words, and what a script needs to translate them."""
    if not values:
        return _render_plain_word(str(key))
    texts = [str(value) for value in values]
    return Markup('<span data-word="{}" data-values="{}">{}</span>').format(
        key, json.dumps(texts, ensure_ascii=False), in_english(key, *texts)
    )


def label(key: str) -> Markup:
    """Return the attributes that name an element for a screen reader."""
    return Markup('aria-label="{}" data-label="{}"').format(english.WORDS[key], key)


@cache
def badge(key: str) -> Markup:
    """Return the badge of a status, severity or kind of change. It has a word, so colour is never alone."""
    return Markup('<b class="badge {}">{}</b>').format(key, word(key))


def render_texts(texts: Mapping[Language, str]) -> Markup:
    """Return a text in one language or in both, of which the styles show the reader's."""
    span = Markup(
        '<span class="either" lang="{}">{}</span>' if len(texts) > 1 else '<span lang="{}">{}</span>'
    )
    return Markup().join(span.format(language, text) for language, text in texts.items())


def render_phrase(phrase: Phrase) -> Markup:
    """Return the compiler's words, such as a reason or a finding, in the reader's language."""
    return render_texts(translate_phrase(phrase))


def template_globals() -> dict[str, Any]:
    return {
        "word": word,
        "label": label,
        "badge": badge,
        "render_texts": render_texts,
        "render_phrase": render_phrase,
        "in_both_languages": in_both_languages,
        "disclaimers": DISCLAIMERS,
    }
