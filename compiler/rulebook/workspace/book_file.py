"""Reads a book's `book.toml` and `rules.py`, and lays a preset under them."""

import re
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from functools import cache
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.errors import RulebookError
from rulebook.model.settings import BookSettings
from rulebook.workspace.layout import BOOK_FILE, RULES_FILE
from rulebook.workspace.stored import StoredFile, read_stored, text_of

# Each of these stands in one book's file, and holds in all books that its document amends.
OF_DOCUMENTS = ("corrections", "redatings", "approvals")
DECISIONS = ("resolutions", "overrides", "withdrawals", "reviews", "confirmations", *OF_DOCUMENTS)
# In a file that has no list for it, a decision is a line such as `approval.3f9a0c1d = {...}`.
SINGLES = {kind.removesuffix("s"): kind for kind in DECISIONS}
_DOCUMENT_ID = re.compile(r"[0-9a-f]{12}")


class BookFile(NamedTuple):
    settings: BookSettings
    given: frozenset[str] = frozenset()  # the fields that the user set
    is_mended: bool = False  # a merge has left the file out of order


def read_book_file(book: str, folder: str, toml: bytes | None, rules: bytes | None) -> BookFile:
    stored, settings, is_mended = _read_merged(f"{folder}/{BOOK_FILE}", toml or b"")
    source = text_of(f"{folder}/{RULES_FILE}", rules or b"")
    # A merge leaves decisions in any order, and the later one must win.
    in_order = {kind: tuple(sorted(getattr(settings, kind), key=lambda made: made.on)) for kind in DECISIONS}
    given = frozenset(stored.table) | ({"rules"} if rules is not None else set())
    return BookFile(replace(settings, id=book, rules=source, **in_order), given, is_mended)


def mended_text(toml: bytes) -> str:
    return _read_merged(BOOK_FILE, toml)[0].text


def _read_merged(path: str, toml: bytes) -> tuple[StoredFile, BookSettings, bool]:
    try:
        return *_read(path, toml), False
    except RulebookError:
        from rulebook.workspace.book_merging import put_in_order

        if text := put_in_order(path, text_of(path, toml)):
            with suppress(RulebookError):  # its lines are not those of the user's file
                return *_read(path, text.encode()), True
        raise


def _read(path: str, toml: bytes) -> tuple[StoredFile, BookSettings]:
    stored = read_stored(path, toml).with_singles(SINGLES)
    settings = stored.record(BookSettings, id="", rules="", called_off=())
    _check(stored, settings)
    return stored, settings


def _check(stored: StoredFile, settings: BookSettings) -> None:
    for name in settings.names:
        if not all(piece.isidentifier() for piece in name.split(".")):
            raise stored.mistake(
                f"{name!r} is no name: write words joined by dots, as in fees.entry", "names", name
            )
    for document, filing in settings.filings.items():
        if not _DOCUMENT_ID.fullmatch(document):
            raise stored.mistake(f"{document!r} is no document's id of 12 hex digits", "filings", document)
        if filing.decimal_separator not in ("", ".", ","):
            raise stored.mistake('decimal_separator is "." or ","', "filings", document, "decimal_separator")
        if filing.effective and filing.until and filing.until < filing.effective:
            raise stored.mistake("`until` lies before `effective`", "filings", document, "until")
    for index, made in enumerate(settings.redatings):
        if not _DOCUMENT_ID.fullmatch(made.document):
            message = f"{made.document!r} is no document's id of 12 hex digits"
            raise stored.mistake(message, "redatings", index, "document")
        if made.until and made.until < made.effective:
            raise stored.mistake("`until` lies before `effective`", "redatings", index, "until")
        if made.only_ends and (made.provisions or not made.until):
            raise stored.mistake("`only_ends` needs `until`, and no `provisions`", "redatings", index)
        if not all(cited.strip() for cited in made.provisions):
            raise stored.mistake('a provision is cited as in "§ 4 (2)"', "redatings", index, "provisions")
    for index, correction in enumerate(settings.corrections):
        if not (correction.old and 1 <= correction.nth <= correction.of):
            raise stored.mistake(
                "`old` needs words, and `nth` counts from 1 up to `of`", "corrections", index
            )
    for index, override in enumerate(settings.overrides):
        if override.last_day and override.last_day < override.first_day:
            raise stored.mistake("`last_day` lies before `first_day`", "overrides", index, "last_day")
        try:
            is_number = Decimal(override.value).is_finite()
        except InvalidOperation:
            is_number = False
        if not is_number:
            raise stored.mistake('`value` is a plain decimal, as in "0.25"', "overrides", index, "value")


@cache
def presets() -> dict[str, BookSettings]:
    found = {}
    for path in sorted(Path(__file__).parents[1].glob(f"presets/*/*/{BOOK_FILE}")):
        book = "/".join(path.parts[-3:-1])
        rules_path = path.with_name(RULES_FILE)
        rules = rules_path.read_bytes() if rules_path.is_file() else None
        found[book] = read_book_file(book, f"presets/{book}", path.read_bytes(), rules).settings
    return found


def with_preset(file: BookFile, preset: BookSettings | None) -> BookSettings:
    """Titles and names add up. In all else, what the user gave wins."""
    own = file.settings
    if preset is None:
        return own
    # A preset names more than one user's documents show, so a pointer of its that finds nothing is no fault.
    names = {name: replace(pointer, optional=True) for name, pointer in preset.names.items()}
    return replace(
        own,
        titles=tuple(dict.fromkeys((*own.titles, *preset.titles))),
        display_titles=preset.display_titles | own.display_titles,
        names=names | own.names,
        **{
            f: getattr(preset, f)
            for f in ("issuer", "legal_basis", "binding", "rules")
            if f not in file.given
        },
    )
