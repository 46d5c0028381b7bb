"""Converts the arguments of commands: dates as people write them, and documents as people name them."""

import re
from collections.abc import Sequence
from datetime import date
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from rulebook.model.documents.notice import Notice, number_key
from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import LANGUAGES, Language
from rulebook.workspace.caching.fingerprints import content_id
from rulebook.workspace.compiling.corpus import Corpus, read_plain_file
from rulebook.workspace.system.layout import strip_id

if TYPE_CHECKING:
    from rulebook.emit.package.runtime.book import Day as Day
else:
    Day = date | str
File = str | PathLike[str]

_DAY = lazy_regex(
    r"""  (?P<year>\d{4}) - (?P<month>\d\d) - (?P<day>\d\d)        # 2016-05-01
        | (?P<day2>\d\d?) [.] (?P<month2>\d\d?) [.] (?P<year2>\d{4})  # 01.05.2016
    """,
    re.VERBOSE,
)
SHORTEST_ID = 4


def to_date(day: Day) -> date:
    """Convert a string such as "01.05.2016", or anything else that the generated package takes as a day."""
    if not isinstance(day, str):
        return day if type(day) is date else _convert_as_package_does(day)
    if found := _DAY.fullmatch(day.strip()):
        try:
            return date(*(int(found[part] or found[f"{part}2"]) for part in ("year", "month", "day")))
        except ValueError as error:
            raise RulebookError(f"{day!r} is not a date: {error}") from None
    raise RulebookError(f"{day!r} is not a date: write it as 2016-05-01 or 01.05.2016")


def _convert_as_package_does(day: Day) -> date:
    from rulebook.emit.package.runtime import book

    try:
        return book.to_date(day)
    except (TypeError, ValueError) as error:
        raise RulebookError(str(error)) from None


def to_optional_date(day: Day | None) -> date | None:
    return None if day is None else to_date(day)


def to_day_or_today(day: Day | None) -> date:
    return date.today() if day is None else to_date(day)


def check_language(language: Language | None) -> None:
    if language not in (None, *LANGUAGES):
        raise RulebookError(f"there is no language {language!r}; there are {' and '.join(LANGUAGES)}")


def find_document(corpus: Corpus, name: str, notices: Sequence[Notice] = ()) -> str:
    """Return the id of the document that a user names, or raise with the nearest match.

    The name is an id or its start, a path, a copy of the file, or the number of one of `notices`. A path may
    leave out the id that `add` puts into a file's name.
    """
    by_number = {
        notice.id for notice in notices if notice.number and number_key(notice.number) == number_key(name)
    }
    ending = "/" + name.replace("\\", "/")
    by_path = {key for path, key in corpus.files.items() if f"/{path}".endswith(ending)}
    by_path = by_path or {k for path, k in corpus.files.items() if f"/{strip_id(path)}".endswith(ending)}
    by_id = {key for key in corpus.documents if len(name) >= SHORTEST_ID and key.startswith(name.lower())}
    by_content = {content_id(read_plain_file(name, name))} if is_file(name) else set()
    found = next(
        (keys for keys in (by_content & corpus.documents.keys(), by_path, by_number, by_id) if keys), set()
    )
    paths = sorted(corpus.documents[key] for key in found if key in corpus.documents)
    if len(paths) == 1:
        return corpus.files[paths[0]]
    if paths:
        raise RulebookError(f"{name!r} could be {' or '.join(paths)}; give the whole path")
    from difflib import get_close_matches

    names = {short: path for path in corpus.documents.values() for short in (path, strip_id(path))}
    near = get_close_matches(name, [*corpus.documents, *names], 1, 0.4)
    hint = f"Did you mean {names.get(near[0], near[0])}?" if near else "`rulebook list` shows their ids"
    raise RulebookError(f"there is no document {name!r} in the corpus. {hint}")


def is_file(name: str) -> bool:
    try:
        return Path(name).is_file()
    except OSError:
        return False
