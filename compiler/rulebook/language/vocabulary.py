"""The words of one topic, gathered from the tables of all languages.

A table is a module of constants in `german/` or `english/`. Both have the same topics and names, and an
entry that a language has no use for is empty. Most readers take all languages at once, since sheets and
translations mix them.
"""

import re
from importlib import import_module
from typing import Any

from rulebook.model.status import Language

TABLE_FOLDERS: dict[Language, str] = {"de": "german", "en": "english"}


def any_of(*phrases: str) -> str:
    """Return a pattern for one of the phrases, each of which is a pattern or several joined by `|`."""
    return "(?:" + "|".join(phrases) + ")"


def phrase(*phrases: str, before: str = "", after: str = "") -> re.Pattern[str]:
    """Compile a pattern for one of the phrases, in either case."""
    return re.compile(before + any_of(*phrases) + after, re.IGNORECASE)


class Vocabulary:
    def __init__(self, topic: str, only: Language | None = None) -> None:
        self._tables = {
            language: import_module(f"rulebook.language.{folder}.{topic}")
            for language, folder in TABLE_FOLDERS.items()
            if only in (None, language)
        }

    def __getattr__(self, name: str) -> str:
        """Return `any_of(name)` for use inside any pattern: its spaces count, even in a verbose one."""
        if not name.isupper():
            raise AttributeError(name)
        pattern = vars(self)[name] = self.any_of(name).replace(" ", r"\ ")
        return pattern

    def by_language(self, name: str) -> dict[Language, Any]:
        return {language: getattr(table, name) for language, table in self._tables.items()}

    def listed(self, name: str) -> tuple[Any, ...]:
        """Return the items of all languages. An entry is a tuple of them, or a single string."""
        entries = filter(None, self.by_language(name).values())
        return tuple(item for entry in entries for item in ((entry,) if isinstance(entry, str) else entry))

    def meanings(self, name: str) -> dict[Any, Any]:
        """Return the dictionaries of all languages as one."""
        return {word: meaning for entry in self.by_language(name).values() for word, meaning in entry.items()}

    def any_of(self, name: str) -> str:
        """Return a pattern for the entry's phrases in any language."""
        return any_of(*self.listed(name))

    def phrase(self, name: str, before: str = "", after: str = "") -> re.Pattern[str]:
        """Compile `any_of`, in either case."""
        return phrase(*self.listed(name), before=before, after=after)

    def whole_word(self, name: str) -> re.Pattern[str]:
        return self.phrase(name, before=r"\b", after=r"\b")
