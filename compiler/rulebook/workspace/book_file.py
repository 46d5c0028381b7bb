"""Reads a book's `book.toml` and `rules.py`, and fills in what its preset gives."""

import re
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from functools import cache
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.errors import RulebookError
from rulebook.model.settings import BookSettings, Correction, Filing, Override, Redating
from rulebook.workspace.decision_kinds import DECISIONS, SINGLES
from rulebook.workspace.dependencies import INSTALLED_FOLDER
from rulebook.workspace.layout import BOOK_FILE, RULES_FILE
from rulebook.workspace.stored import StoredFile, read_stored, text_of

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
    in_order = {
        kind: tuple(sorted(getattr(settings, kind), key=lambda decision: decision.on)) for kind in DECISIONS
    }
    given = frozenset(stored.table) | ({"rules"} if rules is not None else set())
    return BookFile(replace(settings, id=book, rules=source, **in_order), given, is_mended)


def mended_text(toml: bytes) -> str:
    """Return the file's text, less what a merge has doubled or misplaced."""
    return _read_merged(BOOK_FILE, toml)[0].text


def _read_merged(path: str, toml: bytes) -> tuple[StoredFile, BookSettings, bool]:
    """Parse the file, mending it first if a merge has broken it. The flag tells whether it was mended."""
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
    settings = stored.convert(BookSettings, id="", rules="", has_preset_rules=False, called_off=())
    _check(stored, settings)
    return stored, settings


def _check(stored: StoredFile, settings: BookSettings) -> None:
    for name in settings.names:
        if not all(piece.isidentifier() for piece in name.split(".")):
            raise stored.error_at(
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
            raise stored.error_at(message, *keys, *field)


def _filing_mistakes(document: str, filing: Filing) -> _Mistakes:
    yield from _id_mistakes(document)
    if filing.decimal_separator not in ("", ".", ","):
        yield 'decimal_separator is "." or ","', "decimal_separator"
    if filing.effective and filing.until and filing.until < filing.effective:
        yield "`until` lies before `effective`", "until"


def _redating_mistakes(decision: Redating) -> _Mistakes:
    yield from _id_mistakes(decision.document, "document")
    if decision.until and decision.until < decision.effective:
        yield "`until` lies before `effective`", "until"
    if decision.only_ends and (decision.provisions or not decision.until):
        yield ("`only_ends` needs `until`, and no `provisions`",)
    if not all(cited.strip() for cited in decision.provisions):
        yield 'a provision is cited as in "§ 4 (2)"', "provisions"


def _correction_mistakes(decision: Correction) -> _Mistakes:
    yield from _id_mistakes(decision.document, "document")
    if not (decision.old and 1 <= decision.nth <= decision.of):
        yield ("`old` needs words, and `nth` counts from 1 up to `of`",)


def _override_mistakes(decision: Override) -> _Mistakes:
    if decision.last_day and decision.last_day < decision.first_day:
        yield "`last_day` lies before `first_day`", "last_day"
    try:
        is_number = Decimal(decision.value).is_finite()
    except InvalidOperation:
        is_number = False
    if not is_number:
        yield '`value` is a plain decimal, as in "0.25"', "value"


def _id_mistakes(document: str, *field: str) -> _Mistakes:
    if not _DOCUMENT_ID.fullmatch(document):
        yield f"{document!r} is no document's id of 12 hex digits", *field


@cache
def presets() -> dict[str, BookSettings]:
    """Return the settings of the books that the compiler knows, by id."""
    found = {}
    for path in sorted(INSTALLED_FOLDER.glob(f"presets/*/*/{BOOK_FILE}")):
        book = "/".join(path.parts[-3:-1])
        rules_path = path.with_name(RULES_FILE)
        rules = rules_path.read_bytes() if rules_path.is_file() else None
        found[book] = read_book_file(book, f"presets/{book}", path.read_bytes(), rules).settings
    return found


def with_preset(file: BookFile, preset: BookSettings | None) -> BookSettings:
    """Return the settings with the preset's. Titles and names add up; in all else the user's win."""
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
