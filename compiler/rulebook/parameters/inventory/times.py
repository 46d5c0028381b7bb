"""Gives each time of day its zone and its a.m. or p.m., and questions a time that could be either."""

import re
from bisect import bisect_left
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache, reduce

from rulebook.language.dates.day_halves import (
    PlacedTime,
    clock_format_of,
    find_day_part_in_label,
    place_times,
)
from rulebook.language.dates.time_words import AM, OTHER_DAY, PM
from rulebook.language.dates.times import NOON
from rulebook.language.dates.zones import TimesStatement, read_times_statement, zone_in_label, zones_of_times
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.findings.advice import RESOLVE
from rulebook.model.findings.caveat import Ground
from rulebook.model.findings.finding import Severity
from rulebook.model.parameters.figure import Number, PrintedFigure
from rulebook.model.parameters.figure_context import NO_CONTEXT, ClockFormat, FigureContext
from rulebook.model.parameters.inventory import Inventory, InventoryEntry, InventoryItem, PassageFinding
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.provisions.text import Grid, GridCell, Passage
from rulebook.parameters.scanning.auditing import make_caveats
from rulebook.parameters.scanning.scanner import Scanner

_EARLIEST = 7 * 60  # an earlier time with no "a.m." more likely means the afternoon
_LONGEST_TITLE = 80
_EDGE_ROWS = 5  # a note that is set as a row stands among a table's first or last
_MOST_LINES = 20
_WORDS = Vocabulary("clock_cues")
# 9:00    9.30 Uhr    4 p.m.
_TIME = lazy_regex(rf"(?<![-+\d])\d\d?(?::\d\d|(?:\.\d\d)? ?{_WORDS.any_of('AFTER_TIME')})", re.IGNORECASE)
_ZONE_HEADING = _WORDS.compile("<ZONE_HEADING>")
_ADVICE = (say("Say which is meant:"), RESOLVE)

_ResolvedTime = tuple[InventoryEntry, PassageFinding | None]
_SentenceTimes = dict[int, tuple[str | None, PlacedTime | None]]  # by where each time starts, with its zone


@lru_cache(maxsize=4096)
def context_of_label(text: str, is_of_times: bool = False) -> FigureContext:
    """Return the zone and the part of the day that a heading or a row's name gives."""
    part = find_day_part_in_label(text, is_of_times)
    dial = ClockFormat.TWELVE if part in (AM, PM) else None
    return FigureContext(zone_in_label(text, is_of_times), part, dial)


def find_time_statements(inventory: Inventory) -> Iterator[tuple[int, TimesStatement]]:
    """Yield each statement such as "All times are CET", with the index of its part."""
    for index, part in enumerate(inventory.wording.parts):
        rows = (*part.rows[:_EDGE_ROWS], *part.rows[-_EDGE_ROWS:]) if isinstance(part, Grid) else ()
        texts = (
            [part.text]
            if isinstance(part, Passage)
            else [row[0].passage.text for row in rows if _is_note_row(row)]
        )
        yield from ((index, found) for found in map(read_times_statement, texts) if found)


def _is_note_row(row: tuple[GridCell, ...]) -> bool:
    return bool(row) and not any(cell.passage.text for cell in row[1:])


def list_timed_items(inventory: Inventory) -> list[InventoryItem]:
    return [item for item in inventory.items if item.has_times or item.unit == "time"]


def find_dials(inventory: Inventory) -> frozenset[ClockFormat]:
    """Return the clocks, of 12 or of 24 hours, that the wording's times are printed by."""
    printed = {e.printed for item in list_timed_items(inventory) for e in item.entries if _is_time(e)}
    return frozenset(filter(None, map(clock_format_of, printed)))


def choose_dial(dials: Iterable[ClockFormat]) -> ClockFormat | None:
    """Prefer the 24-hour clock, since a text that has both may well print "9:00" for the morning."""
    return max(dials, key=lambda dial: dial.value, default=None)


def _is_time(entry: InventoryEntry) -> bool:
    return entry.figure is not None and entry.figure.unit == "time"


class TimeResolver:
    """Resolves the times of one language. Each entry is resolved once a context, so versions share it."""

    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner
        self._placed: dict[tuple[InventoryEntry, FigureContext, tuple[str, ...]], _ResolvedTime] = {}
        self._sentences: dict[Hashable, _SentenceTimes] = {}  # and cells, which a column repeats

    def resolve(
        self, inventory: Inventory, outer: FigureContext
    ) -> tuple[dict[InventoryItem, InventoryItem], list[PassageFinding]]:
        """Return a copy of each item with times, and a finding for each time that may be a.m. or p.m."""
        wording, items, findings = inventory.wording, {}, []
        own = context_of_label(wording.heading.text) if wording.heading else NO_CONTEXT
        own = own._replace(dial=own.dial or choose_dial(find_dials(inventory))).within(outer)
        statements = list(find_time_statements(inventory))
        timed = list_timed_items(inventory)
        first = min(item.first.place.part for item in timed)
        for item in timed:
            part, headings = item.first.place.part, item.table.headings if item.table else ()
            context = context_of_label(item.context, True) if item.table else NO_CONTEXT
            context = context.within(_context_of_captions(inventory, item))
            context = context.within(_choose_statement(part, statements, first)).within(own)
            placed = [self._resolve_entry(entry, context, headings) for entry in item.entries]
            items[item] = replace(item, entries=[entry for entry, _ in placed])
            findings += [finding for _, finding in placed if finding]
        return items, list({(id(each.passage), each.span): each for each in findings}.values())

    def _resolve_entry(
        self, entry: InventoryEntry, context: FigureContext, headings: tuple[str, ...]
    ) -> _ResolvedTime:
        if (key := (entry, context, headings)) not in self._placed:
            placed, finding = entry, None
            if _is_time(entry):
                placed, finding = self._resolve_time(entry, _context_of_row(entry, headings, context))
            if entry.alternatives:
                others = (self._resolve_entry(other, context, headings)[0] for other in entry.alternatives)
                placed = replace(placed, alternatives=tuple(others))
            self._placed[key] = placed, finding
        return self._placed[key]

    def _resolve_time(self, entry: InventoryEntry, context: FigureContext) -> _ResolvedTime:
        assert entry.figure
        start, end = (
            (0, len(entry.passage.text)) if entry.record else (-entry.shift, len(entry.quote) - entry.shift)
        )
        text = entry.passage.text if entry.record else entry.quote
        key = (id(entry.passage) if entry.passage.damage else None, text, context.part, context.dial)
        if key not in self._sentences:
            figures = self._scanner.scan(entry.passage).figures
            first, last = (bisect_left(figures, at, key=lambda figure: figure.start) for at in (start, end))
            self._sentences[key] = _read_times(
                text, [_shift_figure(f, start) for f in figures[first:last]], context
            )
        at = entry.figure.start - start
        # A number that only its heading makes a time is read by itself.
        zone, time = (
            self._sentences[key].get(at)
            or _read_times(text, [_shift_figure(entry.figure, start)], context)[at]
        )
        entry = replace(entry, zone=zone or context.zone)
        if time is None or entry.figure is None:
            return entry, None
        entry.figure = entry.figure._replace(number=Number(time.minutes))
        is_open = time.may_be_of_twelve and time.minutes < NOON and self._scanner.language == "en"
        is_questioned = any(c.ground is Ground.FIGURE_CUT_SHORT for c in entry.caveats) or entry.damage
        return (
            self._question_half_of_day(entry, time, context)
            if is_open and not is_questioned
            else (entry, None)
        )

    def _question_half_of_day(
        self, entry: InventoryEntry, time: PlacedTime, context: FigureContext
    ) -> _ResolvedTime:
        """Add a finding, which is an unreported note unless something suggests the 12-hour clock."""
        is_doubted = context.dial is ClockFormat.TWELVE or (time.is_suspect and context.dial is None)
        is_wrong = time.minutes < _EARLIEST
        clock = re.sub(r" ?[A-Z]+$", "", entry.printed)
        readings = tuple(f"{clock} {half}{entry.printed[len(clock) :]}" for half in ("a.m.", "p.m."))
        finding = PassageFinding(
            "partial-figure",
            Severity.NOTE if not is_doubted else Severity.ERROR if is_wrong else Severity.WARNING,
            say("“{}” has no a.m. or p.m., and its text goes by the 12-hour clock", entry.printed),
            _ADVICE,
            entry.passage,
            entry.span,
            True,
            readings,
        )
        if is_doubted:
            ground = Ground.FIGURE_CUT_SHORT if is_wrong else Ground.UNIT_UNREAD
            entry.caveats += make_caveats(finding, ground, self._scanner)
            entry.rivals = entry.rivals or (time.minutes, time.minutes + NOON)
        return entry, finding


def _shift_figure(figure: PrintedFigure, start: int) -> PrintedFigure:
    return figure._replace(start=figure.start - start, end=figure.end - start) if start else figure


def _read_times(text: str, figures: list[PrintedFigure], context: FigureContext) -> _SentenceTimes:
    spans = [(figure.start, figure.end) for figure in figures if figure.unit == "time"]
    reads_sessions = context.dial is not ClockFormat.TWENTY_FOUR and not OTHER_DAY.search(text)
    part = context.part if context.part and (reads_sessions or not context.part.is_loose) else None
    placed = {time.figure.start: time for time in place_times(text, figures, part, reads_sessions)}
    zones = zip(spans, zones_of_times(text, spans), strict=True)
    return {start: (zone, placed.get(start)) for (start, _), zone in zones}


def _context_of_row(entry: InventoryEntry, headings: tuple[str, ...], column: FigureContext) -> FigureContext:
    """Return a cell's context. Footnotes, a column of zones and the row's names outrank the heading."""
    cells = entry.record.cells if entry.record else ()
    zones = {
        zone_in_label(text, bool(_ZONE_HEADING.search(heading)))
        for text, heading in zip(cells, headings, strict=False)
        if _ZONE_HEADING.search(heading) or (len(text) < 6 and text.isupper())
    } - {None}
    notes = (
        found.context if (found := read_times_statement(n)) else _context_of_title(n) for n in entry.notes
    )
    names = (*entry.key, *reversed(entry.record.groups)) if entry.record else (entry.details or {}).values()
    row = reduce(
        FigureContext.within,
        [*notes, *map(context_of_label, names)],
        FigureContext(zones.pop() if len(zones) == 1 else None),
    )
    # A column's "p.m." outranks a row's loose "evening trading".
    is_exact_in_row = row.part and not row.part.is_loose
    part = column.part if column.part and not column.part.is_loose and not is_exact_in_row else None
    return FigureContext(part=part).within(row).within(column)


def _context_of_title(text: str) -> FigureContext:
    return context_of_label(text.rstrip("."), True) if len(text) < _LONGEST_TITLE // 2 else NO_CONTEXT


def _context_of_captions(inventory: Inventory, item: InventoryItem) -> FigureContext:
    """Return what the line right above a table or a list gives, as in "Trading hours (CET)"."""
    parts, index = inventory.wording.parts, item.first.place.part
    # The lines of a list, each with its time, are passed over.
    earlier = reversed(parts[max(0, index - _MOST_LINES) : index])
    above = next((p for p in earlier if not (isinstance(p, Passage) and _is_listed_time(p.text))), None)
    lines = [item.table.caption] if item.table and item.table.caption else []
    lines += [above.text] if isinstance(above, Passage) and not above.footnote and not lines else []
    lines += item.table.headings[:1] if item.table and item.column > 1 else ()
    contexts = (context_of_lead_in(line) for line in lines)
    return reduce(FigureContext.within, contexts, NO_CONTEXT)


def _is_listed_time(line: str) -> bool:
    return len(line) < _LONGEST_TITLE and bool(_TIME.search(line)) and not _is_finished(line)


def _is_finished(line: str) -> bool:
    return line.endswith(".") and not line.endswith(".m.")


def context_of_lead_in(line: str) -> FigureContext:
    """Return what a line gives the times below it: nothing, if it is finished or has a time itself."""
    line = strip_note_marks(line)
    sentence = re.split(r"(?<!\.m)\. ", line)[-1]
    return NO_CONTEXT if _is_finished(line) or _TIME.search(sentence) else context_of_label(sentence)


def _choose_statement(
    part: int, statements: list[tuple[int, TimesStatement]], first_time: int
) -> FigureContext:
    """Return the statement for a part. If they differ, all stand above their times, or all below."""
    if len({found.context for _, found in statements}) <= 1:
        return statements[0][1].context if statements else NO_CONTEXT
    above = [found.context for index, found in statements if index <= part]
    below = [found.context for index, found in statements if index >= part]
    return next(iter(above[-1:] if statements[0][0] < first_time else below), NO_CONTEXT)
