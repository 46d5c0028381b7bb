"""Writes the automatic numbers of lists and footnotes, which may differ between a redline's sides."""

from rulebook.model.reading.marked_text import DELETED, INSERTED, MarkedText
from rulebook.read.drafting.drafts import DraftRun, draft_text


def number_as_letters(number: int) -> str:
    """Write a number in letters as browsers count: z, aa, ab."""
    written = "" if number > 0 else str(number)
    while number > 0:
        number, digit = divmod(number - 1, 26)
        written = chr(ord("a") + digit) + written
    return written


def draft_redlined_label(old: str, new: str, mark: int = 0, after: str = " ") -> MarkedText:
    """Return the label, or the old one deleted and then the new one inserted. Either may be empty."""
    runs: list[DraftRun]
    if old == new:
        runs = [DraftRun(old + after, mark)] if old else []
    elif old and new:
        runs = [DraftRun(old, mark | DELETED), DraftRun(new, mark | INSERTED), DraftRun(after, mark)]
    else:
        runs = [DraftRun(old + new + after, mark | (DELETED if old else INSERTED))]
    return draft_text(runs)
