"""Reads a book's `book.toml` and `rules.py`, and lays a preset under them."""

import re
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from functools import cache
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.errors import RulebookError
from rulebook.model.settings import BookSettings, Correction, Filing, Override, Redating
from rulebook.workspace.layout import BOOK_FILE, RULES_FILE
from rulebook.workspace.stored import StoredFile, read_stored, text_of

# Each of these stands in one book's file, and holds in all books that its document amends.
OF_DOCUMENTS = ("corrections", "redatings", "approvals")
_OF_THE_BOOK = ("resolutions", "overrides", "continuations", "withdrawals", "reviews", "confirmations")
DECISIONS = (*_OF_THE_BOOK, *OF_DOCUMENTS)
# In a file that has no list for it, a decision is a line such as `approval.3f9a0c1d = {...}`.
SINGLES = {kind.removesuffix("s"): kind for kind in DECISIONS}
_Mistakes = Iterator[tuple[str, ...]]  # a message, and the field that it is about, if it is one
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
    settings = stored.record(BookSettings, id="", rules="", has_preset_rules=False, called_off=())
    _check(stored, settings)
    return stored, settings


def _check(stored: StoredFile, settings: BookSettings) -> None:
    for name in settings.names:
        if not all(piece.isidentifier() for piece in name.split(".")):
            raise stored.mistake(
                f"{name!r} is no name: write words joined by dots, as in fees.entry", "names", name
            )
    entries: list[tuple[tuple[str, str | int], _Mistakes]] = [
        *((("filings", key), _filing_mistakes(key, each)) for key, each in settings.filings.items()),
        *((("redatings", at), _redating_mistakes(each)) for at, each in enumerate(settings.redatings)),
        *((("corrections", at), _correction_mistakes(each)) for at, each in enumerate(settings.corrections)),
        *((("overrides", at), _override_mistakes(each)) for at, each in enumerate(settings.overrides)),
    ]
    for keys, mistakes in entries:
        for message, *field in mistakes:
            raise stored.mistake(message, *keys, *field)


def _filing_mistakes(document: str, filing: Filing) -> _Mistakes:
    yield from _id_mistakes(document)
    if filing.decimal_separator not in ("", ".", ","):
        yield 'decimal_separator is "." or ","', "decimal_separator"
    if filing.effective and filing.until and filing.until < filing.effective:
        yield "`until` lies before `effective`", "until"


def _redating_mistakes(made: Redating) -> _Mistakes:
    yield from _id_mistakes(made.document, "document")
    if made.until and made.until < made.effective:
        yield "`until` lies before `effective`", "until"
    if made.only_ends and (made.provisions or not made.until):
        yield ("`only_ends` needs `until`, and no `provisions`",)
    if not all(cited.strip() for cited in made.provisions):
        yield 'a provision is cited as in "§ 4 (2)"', "provisions"


def _correction_mistakes(made: Correction) -> _Mistakes:
    yield from _id_mistakes(made.document, "document")
    if not (made.old and 1 <= made.nth <= made.of):
        yield ("`old` needs words, and `nth` counts from 1 up to `of`",)


def _override_mistakes(made: Override) -> _Mistakes:
    if made.last_day and made.last_day < made.first_day:
        yield "`last_day` lies before `first_day`", "last_day"
    try:
        is_number = Decimal(made.value).is_finite()
    except InvalidOperation:
        is_number = False
    if not is_number:
        yield '`value` is a plain decimal, as in "0.25"', "value"


def _id_mistakes(document: str, *field: str) -> _Mistakes:
    if not _DOCUMENT_ID.fullmatch(document):
        yield f"{document!r} is no document's id of 12 hex digits", *field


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
        has_preset_rules="rules" not in file.given,
        **{
            f: getattr(preset, f)
            for f in ("issuer", "legal_basis", "binding", "rules")
            if f not in file.given
        },
    )
