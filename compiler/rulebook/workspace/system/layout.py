"""Where things lie in a workspace. Paths are relative to its root, with forward slashes."""

import re
from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex

CONFIG = "rulebook.toml"
CORPUS = "corpus"
SITE = "site"
SITE_CONFIG = "site/mkdocs.yml"
SITE_SOURCES = "site/docs"
SITE_BUILD = "site/build"
CACHE = ".rulebook"
BOOK_FILE = "book.toml"
LOCK_FILE = "book.lock"
RULES_FILE = "rules.py"
BOOK_FILES = (BOOK_FILE, LOCK_FILE, RULES_FILE)

_ID_PIECE = lazy_regex(r"[a-z0-9][a-z0-9_-]{0,99}")  # exchange-rules
_WINDOWS_DEVICE = lazy_regex(r"con|prn|aux|nul|com\d|lpt\d")
# 2016-05-01-3f9a0c1d22be.en.txt. Earlier releases left out the id, or most of it.
_FILED_NAME = lazy_regex(r"(?P<day>\d{4}-\d\d-\d\d|undated)(?:-[0-9a-f]+)?(?P<ending>\.(?:de|en)\.\w+)")
_IGNORED_NAME = lazy_regex(
    r"""  [.].* | ~[$].* | .*~ | __pycache__ | __macosx   # hidden files, and what editors leave behind
        | thumbs[.]db | desktop[.]ini
        | readme ([.](md|txt|rst))?                       # notes for people
    """,
    re.VERBOSE | re.IGNORECASE | re.DOTALL,
)


def find_root(start: Path) -> Path:
    """Return the workspace's folder. Only from the current folder are those above it tried too."""
    if start.is_dir():
        resolved = start.resolve()
        for folder in (resolved, *(resolved.parents if start == Path() else ())):
            if (folder / CONFIG).is_file():
                return folder
    raise RulebookError(
        f"{start} is not a workspace: it has no {CONFIG}. Run `rulebook init`, or name one with -C DIR"
    )


def is_book_id(text: str) -> bool:
    pieces = text.split("/")
    return len(pieces) == 2 and all(
        _ID_PIECE.fullmatch(p) and not _WINDOWS_DEVICE.fullmatch(p) for p in pieces
    )


def check_book_id(text: str) -> str:
    if not is_book_id(text):
        raise RulebookError(
            f"{text!r} cannot be a book's id: write VENUE/BOOK in small letters, digits and hyphens, "
            "such as eurex/exchange-rules"
        )
    return text


def book_path(book: str, name: str) -> str:
    return f"{CORPUS}/{check_book_id(book)}/{name}"


def book_of(path: str) -> str | None:
    """Return the book in whose folder a file of the corpus lies, or None."""
    pieces = path.split("/")
    book = "/".join(pieces[1:3])
    return book if len(pieces) > 3 and is_book_id(book) else None


def is_named_by_add(path: str) -> bool:
    return bool(_FILED_NAME.fullmatch(path.rpartition("/")[2]))


def strip_id(path: str) -> str:
    """Remove the id from a file name that `add` gave: `DATE-ID.LANG.EXT` becomes `DATE.LANG.EXT`."""
    folder, _, name = path.rpartition("/")
    found = _FILED_NAME.fullmatch(name)
    return f"{folder}/{found['day']}{found['ending']}" if found else path


def is_ignored_name(name: str) -> bool:
    """Tell whether a file or folder of this name is skipped where documents are looked for."""
    return bool(_IGNORED_NAME.fullmatch(name))
