"""The command `read`: gives what the reader sees in a file. It needs no workspace."""

from os import PathLike
from pathlib import Path
from typing import Literal

from rulebook.model.errors import UnreadableError
from rulebook.model.reading.redline_sides import accept_changes, reject_changes
from rulebook.read import read_document
from rulebook.read.printing import marked_lines, plain_lines
from rulebook.workspace.answers.results import FileText
from rulebook.workspace.compiling.corpus import read_plain_file
from rulebook.workspace.system.workers import Progress, ignore_progress


def read_file(
    file: str | PathLike[str],
    side: Literal["new", "old"] | None = None,
    *,
    progress: Progress = ignore_progress,
) -> FileText:
    """Return a file's text, a block a line.

    The text is escaped, and has `<ins>` and `<del>`. With `side`, it is the plain new or old text.
    """
    data = read_plain_file(Path(file), str(file))
    try:
        reading = read_document(data, lambda done, total: progress("Reading pages", done, total))
    except UnreadableError as error:
        raise UnreadableError(f"{file}: {error}") from None
    blocks = reading.blocks
    lines = (
        plain_lines({"new": accept_changes, "old": reject_changes}[side](blocks))
        if side
        else marked_lines(blocks)
    )
    notices = (f"{reading.source_map.unit} {notice.number}: {notice.message}" for notice in reading.notices)
    return FileText(reading.format, tuple(lines), tuple(notices))
