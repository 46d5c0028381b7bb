"""Arranges a new book for a report: a summary in place of its contents, then what its documents change."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import NamedTuple

from rulebook.emit.reports.arrangement import (
    ArrangedDifference,
    ProvisionRedline,
    ReportPart,
    arrange_difference,
    split_lines,
)
from rulebook.emit.reports.formatting import format_count
from rulebook.model.answers.queries import BookOverview, Difference, Impact
from rulebook.model.status import LANGUAGE_NAMES

# For each new book. Changes that are on the watch list are all listed.
_MOST_DAYS = 4
_MOST_FIGURES = 16
_MOST_REDLINE_LINES = 6


class NewBookSummary(NamedTuple):
    book: str
    title: str
    facts: list[str]
    commands: list[tuple[str, str]]  # each with what it does


def arrange_impact(impact: Impact) -> list[ArrangedDifference | NewBookSummary]:
    """Arrange each difference. A new book's summary stands where its first difference would."""
    overviews = {overview.book: overview for overview in impact.overviews}
    waiting = dict(overviews)
    arranged: list[ArrangedDifference | NewBookSummary] = []
    for difference in impact.differences:
        if overview := waiting.pop(difference.book, None):
            arranged += _arrange_new_book(
                overview, [d for d in impact.differences if d.book == overview.book]
            )
        elif difference.book not in overviews:
            arranged.append(arrange_difference(difference))
    return arranged + [each for overview in waiting.values() for each in _arrange_new_book(overview, [])]


def _arrange_new_book(
    overview: BookOverview, differences: list[Difference]
) -> Iterator[ArrangedDifference | NewBookSummary]:
    news = [each for each in map(arrange_difference, differences) if _has_news(each)]
    latest = sorted(news, key=lambda each: each.difference.new_day or date.min)[-_MOST_DAYS:]
    kept = [a for a in news if a.difference.has_hits or a.difference.rules or any(a is b for b in latest)]
    facts = [*_list_facts(overview), _describe_watched(differences)]
    if len(kept) < len(news):
        facts.append(
            f"The changes of {format_count(len(news) - len(kept), 'earlier day')} are left out below."
        )
    yield NewBookSummary(overview.book, overview.title, facts, list(_suggest_commands(overview)))
    yield from (_shorten(each, len(kept)) for each in kept)


def _has_news(arranged: ArrangedDifference) -> bool:
    difference = arranged.difference
    has_changes = any(part.figures or part.redlines for part in arranged.parts)
    return bool(
        has_changes or difference.has_hits or difference.rules or difference.redated or difference.uncompared
    )


def _list_facts(overview: BookOverview) -> Iterator[str]:
    first, *others = [str(LANGUAGE_NAMES[language]) for language in overview.languages] or [""]
    if first:
        yield f"In {first} (binding) and {' and '.join(others)}." if others else f"In {first}."
    if not overview.days:
        yield "No version of it has a date yet."
        return
    start, last = overview.days[0], overview.days[-1]
    latest = f"; the latest is from {last}" * (start != last)
    yield f"{format_count(len(overview.days), 'version')}, from {start}{latest}."
    counts = [
        format_count(overview.provisions, "provision"),
        format_count(overview.tables, "table"),
        format_count(overview.figures, "figure"),
    ]
    if overview.lists:
        entries = "1 entry" if overview.entries == 1 else f"{overview.entries:,} entries"
        counts.append(f"{format_count(overview.lists, 'list')} with {entries}")
    yield f"{'The latest has ' * bool(latest)}{', '.join(counts)}."
    if not overview.is_whole:
        yield "The documents show only a part of the book."
    if overview.not_stated:
        yield f"Not stated: {', '.join(f'{n:,} {status}' for status, n in overview.not_stated.items())}."
    elif overview.figures or overview.entries:
        yield "All values are stated."


def _describe_watched(differences: Sequence[Difference]) -> str:
    provisions = {change.id for d in differences for change in d.provisions if change.watched}
    values = {(c.name, *c.key.values()) for d in differences for c in d.parameters if c.watched}
    hits = _format_counts({"provision": len(provisions), "value": len(values)})
    return f"Watched: {hits}." if hits else "Nothing of it is watched."


def _format_counts(numbers: dict[str, int]) -> str:
    return " and ".join(format_count(number, noun) for noun, number in numbers.items() if number)


def _suggest_commands(overview: BookOverview) -> Iterator[tuple[str, str]]:
    """Yield commands with what they do. They name the day, since the book may not be in force today."""
    if overview.days:
        book = f"{overview.book} --on {overview.days[-1]}"
        yield f"rulebook params {book}", "lists its figures; add --search WORDS to find one."
        yield f"rulebook show {book}", "prints its text."
    if len(overview.days) > 1:
        yield f"rulebook log {overview.book}", "lists its versions."


def _shorten(arranged: ArrangedDifference, shares: int) -> ArrangedDifference:
    """Cut one day's changes to its share of the room, and drop what is merely shown and not watched."""
    difference = arranged.difference
    # The watch list's part comes first.
    watched, others = arranged.parts[: difference.has_hits], arranged.parts[difference.has_hits :]
    most_figures, most_lines = max(_MOST_FIGURES // shares, 1), _MOST_REDLINE_LINES // shares
    parts, notes = [*map(_limit_shown_figures, watched)], list(arranged.notes)
    for part in others:
        figures, redlines = part.figures[:most_figures], list(_select_fitting(part.redlines, most_lines))
        if figures or redlines:
            parts.append(part._replace(figures=figures, redlines=redlines, shown="", shown_figures=[]))
        more = {
            "more figure": len(part.figures) - len(figures),
            "more provision": len(part.redlines) - len(redlines),
        }
        if what := _format_counts(more):
            days = f" {day - timedelta(days=1)} {day}" if (day := difference.new_day) else ""
            notes.insert(0, f"It changes {what}, which `rulebook diff {difference.book}{days}` lists.")
    return arranged._replace(parts=parts, notes=notes)


def _limit_shown_figures(part: ReportPart) -> ReportPart:
    more = len(part.shown_figures) - _MOST_FIGURES
    if more <= 0:
        return part
    omitted = f"And {more:,} more, which `rulebook params` lists."
    return part._replace(shown_figures=part.shown_figures[:_MOST_FIGURES], omitted=omitted)


def _select_fitting(redlines: list[ProvisionRedline], room: int) -> Iterator[ProvisionRedline]:
    """Yield the redlines that fit the room whole, since a part of a change could mislead."""
    for redline in redlines:
        lines = 2 + len(split_lines(redline.edits))  # with its heading and the space above it
        if lines <= room:
            room -= lines
            yield redline
