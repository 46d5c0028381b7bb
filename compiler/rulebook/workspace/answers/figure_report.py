"""Lists the figures that differ between two builds, as text of bounded length. The JSON has them all."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

from rulebook.emit.reports.formatting import one_line, row_name
from rulebook.workspace.answers.results import ChangedFigure, PackageChanges

_MOST_LINES = 40
_MOST_LINES_OF_A_NAME = 5  # so that one long table does not crowd out all other figures


def format_figures(figures: Sequence[ChangedFigure], heading: str, hint: str) -> Iterator[str]:
    """Yield a line for each of the gravest changes, and count the rest. `hint` says how to get those."""
    if not figures:
        return
    shown = _choose_shown(figures)
    yield heading
    books = list(dict.fromkeys(each.book for each in shown))
    for book, own in groupby(sorted(shown, key=lambda each: books.index(each.book)), lambda each: each.book):
        yield f"  {book}"
        yield from (f"    {one_line(_format_figure(each))}" for each in own)
    if rest := Counter(each.change for each in figures) - Counter(each.change for each in shown):
        status = f", {rest['status']:,} of them only in status" if rest["status"] else ""
        yield f"  And {rest.total():,} more{status}. {hint}"


def format_package_changes(changes: PackageChanges, heading: str) -> Iterator[str]:
    hint = "`rulebook build --check --json` lists all, while the old package is in place."
    yield from format_figures(changes.figures, heading, hint)
    yield from (f"{book} is new in the package." for book in changes.new_books)
    yield from (f"{one_line(book)} is gone from the package." for book in changes.gone_books)
    for key, path in changes.gone_documents.items():
        yield f"{one_line(path)} (id {key}) was in the last build, and is gone."
    if changes.gone_documents:
        yield "Unless that is on purpose, restore the corpus from git. No lock is left to report it again."
    for book, why in changes.uncompared.items():
        yield f"The figures of {book} could not be compared with the old ones: {why}."


def _choose_shown(figures: Sequence[ChangedFigure]) -> list[ChangedFigure]:
    """Choose the figures to list, the gravest kinds of change first.

    Within a kind, each name gets a few lines before any name gets more.
    """
    seen: Counter[tuple[str, ...]] = Counter()
    kinds: dict[str, int] = {}
    ranks = []
    for at, each in enumerate(figures):
        seen[each.change, each.book, each.name] += 1
        is_beyond = seen[each.change, each.book, each.name] > _MOST_LINES_OF_A_NAME
        ranks.append((kinds.setdefault(each.change, len(kinds)), is_beyond, at))
    return [figures[at] for at in sorted(at for *_, at in sorted(ranks)[:_MOST_LINES])]


def _format_figure(each: ChangedFigure) -> str:
    row = f"[{row_name(each.key)}]" if each.key else ""
    was = f" (was {each.was})" if each.was else ""
    return f"{each.name}{row}{was}: {each.old} -> {each.new}, {_format_period(each.first_day, each.last_day)}"


def _format_period(first: date, last: date | None) -> str:
    return f"from {first}" if last is None else f"on {first}" if first == last else f"{first} to {last}"
