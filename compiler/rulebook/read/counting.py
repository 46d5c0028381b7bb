"""Writes the automatic numbers of lists and footnotes, which may differ between a redline's sides."""

from rulebook.model.marked import DELETED, INSERTED, MarkedText
from rulebook.read.drafts import Run, drafted


def counted_letters(number: int) -> str:
    """Write a number in letters as browsers count: z, aa, ab."""
    written = "" if number > 0 else str(number)
    while number > 0:
        number, digit = divmod(number - 1, 26)
        written = chr(ord("a") + digit) + written
    return written


def two_sided(old: str, new: str, mark: int = 0, after: str = " ") -> MarkedText:
    """Return the label, or the old one deleted and then the new one inserted. Either may be empty."""
    runs: list[Run]
    if old == new:
        runs = [Run(old + after, mark)] if old else []
    elif old and new:
        runs = [Run(old, mark | DELETED), Run(new, mark | INSERTED), Run(after, mark)]
    else:
        runs = [Run(old + new + after, mark | (DELETED if old else INSERTED))]
    return drafted(runs)
