"""Reads a book's `book.toml` and `rules.py`, and fills in what its preset gives."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from functools import cache
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex
from rulebook.model.settings import BookSettings, Correction, Filing, Override, Redating
from rulebook.workspace.caching.installation import INSTALLED_FOLDER
from rulebook.workspace.system.layout import BOOK_FILE, RULES_FILE
from rulebook.workspace.toml_files.decision_kinds import DECISIONS, LIST_OF_SINGLE
from rulebook.workspace.toml_files.parsing import TomlFile, decode_text, parse_toml

_Mistakes = Iterator[tuple[str, ...]]  # a message, and the field that it is about, if it is one
_DOCUMENT_ID = lazy_regex(r"[0-9a-f]{12}")


class BookFile(NamedTuple):
    settings: BookSettings
    given: frozenset[str] = frozenset()  # the fields that the user set
    is_mended: bool = False  # a merge has left the file out of order


def read_book_file(book: str, folder: str, toml: bytes | None, rules: bytes | None) -> BookFile:
    stored, settings, is_mended = _parse_or_mend(f"{folder}/{BOOK_FILE}", toml or b"")
    source = decode_text(f"{folder}/{RULES_FILE}", rules or b"")
    # A merge leaves decisions in any order, and the later one must win.
    in_order = {
        kind: tuple(sorted(getattr(settings, kind), key=lambda decision: decision.on)) for kind in DECISIONS
    }
    given = frozenset(stored.table) | ({"rules"} if rules is not None else set())
    return BookFile(replace(settings, id=book, rules=source, **in_order), given, is_mended)


def read_mended_text(toml: bytes) -> str:
    """Return the file's text, less what a merge has doubled or misplaced."""
    return _parse_or_mend(BOOK_FILE, toml)[0].text


def _parse_or_mend(path: str, toml: bytes) -> tuple[TomlFile, BookSettings, bool]:
    """Parse the file, mending it first if a merge has broken it. The flag tells whether it was mended."""
    try:
        return *_parse(path, toml), False
    except RulebookError:
        from rulebook.workspace.toml_files.merge_repair import repair_merged_text

        if text := repair_merged_text(path, decode_text(path, toml)):
            with suppress(RulebookError):  # its lines are not those of the user's file
                return *_parse(path, text.encode()), True
        raise


def _parse(path: str, toml: bytes) -> tuple[TomlFile, BookSettings]:
    stored = parse_toml(path, toml).with_singles(LIST_OF_SINGLE)
    settings = stored.convert(BookSettings, id="", rules="", has_preset_rules=False, called_off=())
    _check_settings(stored, settings)
    return stored, settings


def _check_settings(stored: TomlFile, settings: BookSettings) -> None:
    for name in settings.names:
        if not all(piece.isidentifier() for piece in name.split(".")):
            raise stored.error_at(
                f"{name!r} is no name: write words joined by dots, as in fees.entry", "names", name
            )
    entries: list[tuple[tuple[str, str | int], _Mistakes]] = [
        *((("filings", key), _check_filing(key, each)) for key, each in settings.filings.items()),
        *((("redatings", at), _check_redating(each)) for at, each in enumerate(settings.redatings)),
        *((("corrections", at), _check_correction(each)) for at, each in enumerate(settings.corrections)),
        *((("overrides", at), _check_override(each)) for at, each in enumerate(settings.overrides)),
    ]
    for keys, mistakes in entries:
        for message, *field in mistakes:
            raise stored.error_at(message, *keys, *field)


def _check_filing(document: str, filing: Filing) -> _Mistakes:
    yield from _check_document_id(document)
    if filing.decimal_separator not in ("", ".", ","):
        yield 'decimal_separator is "." or ","', "decimal_separator"
    if filing.effective and filing.until and filing.until < filing.effective:
        yield "`until` lies before `effective`", "until"


def _check_redating(decision: Redating) -> _Mistakes:
    yield from _check_document_id(decision.document, "document")
    if decision.until and decision.until < decision.effective:
        yield "`until` lies before `effective`", "until"
    if decision.only_ends and (decision.provisions or not decision.until):
        yield ("`only_ends` needs `until`, and no `provisions`",)
    if not all(cited.strip() for cited in decision.provisions):
        yield 'a provision is cited as in "§ 4 (2)"', "provisions"


def _check_correction(decision: Correction) -> _Mistakes:
    yield from _check_document_id(decision.document, "document")
    if not (decision.old and 1 <= decision.nth <= decision.of):
        yield ("`old` needs words, and `nth` counts from 1 up to `of`",)


def _check_override(decision: Override) -> _Mistakes:
    if decision.last_day and decision.last_day < decision.first_day:
        yield "`last_day` lies before `first_day`", "last_day"
    try:
        is_number = Decimal(decision.value).is_finite()
    except InvalidOperation:
        is_number = False
    if not is_number:
        yield '`value` is a plain decimal, as in "0.25"', "value"


def _check_document_id(document: str, *field: str) -> _Mistakes:
    if not _DOCUMENT_ID.fullmatch(document):
        yield f"{document!r} is no document's id of 12 hex digits", *field


@cache
def load_presets() -> dict[str, BookSettings]:
    """Return the settings of the books that the compiler knows, by id."""
    found = {}
    for path in sorted(INSTALLED_FOLDER.glob(f"presets/*/*/{BOOK_FILE}")):
        book = "/".join(path.parts[-3:-1])
        rules_path = path.with_name(RULES_FILE)
        rules = rules_path.read_bytes() if rules_path.is_file() else None
        found[book] = read_book_file(book, f"presets/{book}", path.read_bytes(), rules).settings
    return found


def apply_preset(file: BookFile, preset: BookSettings | None) -> BookSettings:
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
