"""Checks and decodes the files that people put into `site/`. Nothing there is changed."""

import os
from pathlib import Path

from mkdocs.exceptions import PluginError

from rulebook.model.errors import UnreadableError
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.encoding import decode

_NOT_IN_A_LINE = lazy_regex("[\n-\r\x1c-\x1e\x85\u2028\u2029\ud800-\udfff]")


class UserFileError(PluginError):
    """A file that cannot be built. A plain `mkdocs build` prints it as a message, too."""

    def __init__(self, file: Path, cause: str) -> None:
        super().__init__(f"{file}: {cause}")
        self.file, self.cause = file, cause


def is_plain_name(path: str) -> bool:
    """Tell whether the path is valid text and fits on one line of a list of files."""
    return not _NOT_IN_A_LINE.search(path)


def check_user_file(file: Path, name: str) -> None:
    if not is_plain_name(name):
        raise UserFileError(file, "its name has a line break or is not valid text; rename it")
    if not os.path.isfile(file):
        is_dangling = os.path.islink(file) and not os.path.exists(file)
        raise UserFileError(
            file, "it is a link that leads nowhere" if is_dangling else "it is not a plain file"
        )


def refuse_link_loops(docs: Path) -> None:
    """Raise for a link that leads in a circle, which mkdocs would follow until the system stops it."""
    for place, folders, _ in os.walk(docs, followlinks=True):
        for link in filter(Path.is_symlink, (Path(place, name) for name in folders)):
            if any(folder.resolve().is_relative_to(link.resolve()) for folder in link.parents):
                raise UserFileError(link, "this link leads in a circle")


def recode(file: Path, data: bytes) -> str | None:
    """Return the text of a file that mkdocs cannot decode by itself, and None for one in UTF-8."""
    try:
        if "\0" not in data.decode():
            return None
    except UnicodeDecodeError:
        pass
    try:
        return decode(data).replace("\r\n", "\n")
    except UnreadableError as error:
        raise UserFileError(file, f"{error}; save it as UTF-8") from None
