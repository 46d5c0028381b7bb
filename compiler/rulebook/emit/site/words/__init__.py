"""The site's own words, in English and German. Pages hold the English, and a script swaps in the German."""

from __future__ import annotations

import json
from collections.abc import Mapping
from functools import cache
from typing import Any

from markupsafe import Markup

from rulebook.emit.site.words import (
    changes,
    frame,
    news,
    notices,
    parameters,
    products,
    proofs,
    provisions,
    search,
    statuses,
)
from rulebook.language.translating import in_each_language
from rulebook.model.phrase import Phrase
from rulebook.model.status import Language

TOPICS = (changes, frame, news, notices, parameters, products, proofs, provisions, search, statuses)
WORDS: dict[str, tuple[str, str]] = {key: pair for topic in TOPICS for key, pair in topic.WORDS.items()}


@cache
def _plain_word(key: str) -> Markup:
    return Markup('<span data-word="{}">{}</span>').format(key, WORDS[key][0])


def word(key: str, *values: object) -> Markup:
    """An element that holds the English phrase, and what a script needs to translate it."""
    if not values:
        return _plain_word(str(key))
    texts = [str(value) for value in values]
    return Markup('<span data-word="{}" data-values="{}">{}</span>').format(
        key, json.dumps(texts, ensure_ascii=False), WORDS[key][0].format(*texts)
    )


def label(key: str) -> Markup:
    """The attributes that name an element for a screen reader."""
    return Markup('aria-label="{}" data-label="{}"').format(WORDS[key][0], key)


def badge(key: str) -> Markup:
    """A status, severity or kind of change: a word and a sign, so that colour is never alone."""
    return Markup('<b class="badge {}">{}</b>').format(key, word(key))


def either(texts: Mapping[Language, str]) -> Markup:
    """A text in one language or in both. Styles show the reader's."""
    span = Markup(
        '<span class="either" lang="{}">{}</span>' if len(texts) > 1 else '<span lang="{}">{}</span>'
    )
    return Markup().join(span.format(language, text) for language, text in texts.items())


def said(phrase: Phrase) -> Markup:
    """The compiler's words, such as a reason or a finding, in the reader's language."""
    return either(in_each_language(phrase))


def template_globals() -> dict[str, Any]:
    return {"word": word, "label": label, "badge": badge, "either": either, "said": said}
