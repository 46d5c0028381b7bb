"""Gives books and parameters their Python names. Whatever an id holds, only a safe name reaches the code."""

from __future__ import annotations

import keyword
import re
import unicodedata
from collections.abc import Iterable

from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex

# The package's own exports, and names that Windows does not allow a folder to have.
_RESERVED_MODULES = lazy_regex(r"all_of|any_of|exact|rule|aux|con|nul|prn|(?:com|lpt)\d")


def module_name(book_id: str) -> str:
    """Return a book's module: `fwb.exchange_rules` for `fwb/exchange-rules`.

    What Python cannot import gets an underscore: `360t/global` is `_360t.global_`.
    """
    venue, _, book = book_id.partition("/")
    # `generated.product` is a function, which a venue's package of that name would replace.
    package = _spell_module(venue)
    return f"{'product_' if package == 'product' else package}.{_spell_module(book)}"


def assign_modules(book_ids: Iterable[str]) -> dict[str, str]:
    """Return each book's module. Raise `RulebookError` if two books would share one."""
    owners: dict[str, str] = {}
    for book_id in sorted(book_ids):
        module = module_name(book_id)
        if owners.setdefault(module, book_id) != book_id:
            raise RulebookError(
                f"the books {owners[module]} and {book_id} would both be the module {module}: "
                "rename the folder of one"
            )
    return {book_id: module for module, book_id in owners.items()}


def _spell_module(text: str) -> str:
    name = ascii_name(text.lower()) or "book"
    if name[0].isdigit():
        return f"_{name}"
    return f"{name}_" if keyword.iskeyword(name) or _RESERVED_MODULES.fullmatch(name) else name


def attribute_path(name: str) -> str:
    """Return a parameter's name as Python can spell it: `fees.global` is `fees.global_`."""
    return ".".join(map(_spell_attribute, name.split(".")))


def _spell_attribute(piece: str) -> str:
    is_plain = piece.isidentifier() and unicodedata.is_normalized("NFKC", piece) and piece[0] != "_"
    name = piece if is_plain else ascii_name(piece)
    if not name or name[0].isdigit():
        return f"n{name}"
    return f"{name}_" if keyword.iskeyword(name) else name


def ascii_name(text: str) -> str:
    if not text.isascii():  # most commands need not import the tables
        from rulebook.language.vocabulary import Vocabulary

        text = text.translate(str.maketrans(Vocabulary("python_names").meanings("ASCII_SPELLINGS")))
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(r"\W", "_", plain).strip("_")


class AttributeTree:
    """The attributes of a book's snapshot: by prefix, each name to its type, or to "" for a group."""

    def __init__(self) -> None:
        self.groups: dict[str, dict[str, str]] = {"": {}}
        self.labels: dict[str, str] = {}  # by path

    def claim(self, path: str, type_name: str) -> bool:
        """Add the path and return True, unless it is taken, starts another or starts with another."""
        pieces = path.split(".")
        prefixes = ["".join(f"{piece}." for piece in pieces[:depth]) for depth in range(len(pieces))]
        taken = [self.groups.get(prefix, {}).get(p) for prefix, p in zip(prefixes, pieces, strict=True)]
        if any(taken) or taken[-1] is not None:
            return False
        for prefix, piece in zip(prefixes, pieces, strict=True):
            self.groups.setdefault(prefix, {})[piece] = ""
        self.groups[prefixes[-1]][pieces[-1]] = type_name
        return True


def class_name(prefix: str) -> str:
    """Return the name of a group's class in the stub. The pieces' lengths tell `a_b.c` from `a.b_c`."""
    pieces = prefix.rstrip(".").split(".")
    return f"_{'_'.join(pieces)}_{'_'.join(str(len(piece)) for piece in pieces[:-1]) or 0}x"
