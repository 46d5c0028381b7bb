"""The words of one topic, gathered from the tables of all languages.

A table is a module of constants in `german/` or `english/`. Both have the same topics and names, and an
entry that a language has no use for is empty. Most readers take all languages at once, since sheets and
translations mix them.

Unless its comment says otherwise, an entry is a pattern or a tuple of patterns, any of which may match, so a
new phrase is one more line. A space stands for itself. `<ARTICLE>` stands for the phrases of the entry
`ARTICLE`, both in a table and in the templates that put entries together:

    Vocabulary("covers").compile(r"<STARTS_BEFORE>(?: <ARTICLE>)? $")  # finds "ab dem " and "as of the "
"""

import re
from collections.abc import Mapping
from importlib import import_module
from typing import Any

from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

TABLE_FOLDERS: dict[Language, str] = {"de": "german", "en": "english"}
_PLACEHOLDER = r"(?<!\?P)<([A-Z][A-Z\d_]+)>"  # not the name of a group


def any_of(*phrases: str) -> str:
    """Return a pattern for one of the phrases, each of which is a pattern or several joined by `|`."""
    return "(?:" + "|".join(phrases) + ")"


def escape_spaces(pattern: str) -> str:
    """Return a pattern that means the same inside a verbose one, where spaces and `#` would be dropped."""
    return pattern.replace("\\ ", " ").replace("\\#", "#").replace(" ", "\\ ").replace("#", "\\#")


def _items_of(entry: Any) -> tuple[Any, ...]:
    return () if not entry else (entry,) if isinstance(entry, str) else tuple(entry)


class Vocabulary:
    """The tables of one topic.

    Of two phrases that match at the same place, that of the language `first` counts. `only` leaves out the
    other languages. `parts` gives the patterns for those placeholders that are no entries.
    """

    def __init__(
        self,
        topic: str,
        *,
        first: Language = "de",
        only: Language | None = None,
        parts: Mapping[str, str] | None = None,
    ) -> None:
        languages = [only] if only else sorted(TABLE_FOLDERS, key=lambda language: language != first)
        self._tables = {
            language: import_module(f"rulebook.language.{TABLE_FOLDERS[language]}.{topic}")
            for language in languages
        }
        self._parts = parts or {}

    def by_language(self, name: str) -> dict[Language, Any]:
        return {language: getattr(table, name) for language, table in self._tables.items()}

    def listed(self, name: str) -> tuple[Any, ...]:
        """Return the items of all languages. An entry is a tuple of them, or a single string."""
        return tuple(item for entry in self.by_language(name).values() for item in _items_of(entry))

    def words(self, name: str) -> list[str]:
        """Return the words of an entry that is plain text, with white space between them."""
        return " ".join(self.listed(name)).split()

    def meanings(self, name: str) -> dict[Any, Any]:
        """Return the dictionaries of all languages as one."""
        return {word: meaning for entry in self.by_language(name).values() for word, meaning in entry.items()}

    def expand(self, template: str) -> str:
        """Return the pattern in which each placeholder has become a group of its phrases."""
        if "<" not in template:
            return template
        return re.sub(_PLACEHOLDER, lambda found: self.any_of(found[1]), template)

    def any_of(self, name: str) -> str:
        """Return a pattern for the entry's phrases in any language."""
        return any_of(self._join_phrases(name))

    def alternatives(self, name: str) -> str:
        """Return the entry's phrases joined by `|` and in no group, for any pattern, verbose or not."""
        return escape_spaces(self._join_phrases(name))

    def _join_phrases(self, name: str) -> str:
        return self.expand(self._parts.get(name) or "|".join(self.listed(name)))

    def by_key(self, name: str, symbols: Mapping[Any, str] | None = None) -> dict[Any, str]:
        """Return each key's phrases and symbols, joined by `|`, for an entry that is a dictionary."""
        phrases: dict[Any, list[str]] = {}
        for entry in (*self.by_language(name).values(), symbols or {}):
            for key, own in entry.items():
                phrases.setdefault(key, []).extend(_items_of(own))
        return {key: self.expand("|".join(own)) for key, own in phrases.items()}

    def verbose_by_key(self, name: str, symbols: Mapping[Any, str] | None = None) -> dict[Any, str]:
        """Return `by_key` for use inside verbose patterns."""
        return {key: escape_spaces(pattern) for key, pattern in self.by_key(name, symbols).items()}

    def caseless(self, template: str) -> str:
        """Return `expand` as a group that matches in either case, whatever the pattern around it does."""
        return f"(?i:{self.expand(template)})"

    def compile(self, template: str, *, match_case: bool = False) -> re.Pattern[str]:
        """Return `expand` as a pattern, which is compiled on its first use."""
        return lazy_regex(self.expand(template), 0 if match_case else re.IGNORECASE)

    def __getattr__(self, name: str) -> str:
        """Return `any_of` for use inside any pattern, verbose or not: `rf"{vocabulary.FROM} [0-9]+"`.

        The result is kept, so a function can ask for it on each call.
        """
        if not name.isupper():
            raise AttributeError(name)
        pattern = vars(self)[name] = escape_spaces(self.any_of(name))
        return pattern
