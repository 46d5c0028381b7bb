"""Gives each time of day its zone and its a.m. or p.m., and questions a time that could be either."""

import re
from bisect import bisect_left
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from functools import lru_cache, reduce

from rulebook.language.day_halves import PlacedTime, dial_of, part_in_label, place_times
from rulebook.language.footnotes import without_marks
from rulebook.language.time_words import AM, OTHER_DAY, PM
from rulebook.language.times import NOON
from rulebook.language.vocabulary import Vocabulary
from rulebook.language.zones import Statement, statement_on_times, zone_in_label, zones_of_times
from rulebook.model.advice import RESOLVE
from rulebook.model.caveat import Ground
from rulebook.model.context import NO_CONTEXT, Context, Dial
from rulebook.model.figure import Figure, Number
from rulebook.model.finding import Severity
from rulebook.model.inventory import Entry, Inventory, Item, PassageFinding
from rulebook.model.phrase import say
from rulebook.model.text import Grid, GridCell, Passage
from rulebook.parameters.objections import caveats_for
from rulebook.parameters.scanning import Scanner

_EARLIEST = 7 * 60  # an earlier time with no "a.m." more likely means the afternoon
_LONGEST_TITLE = 80
_EDGE_ROWS = 5  # a note that is set as a row stands among a table's first or last
_MOST_LINES = 20
_WORDS = Vocabulary("clock_cues")
# 9:00    9.30 Uhr    4 p.m.
_TIME = re.compile(rf"(?<![-+\d])\d\d?(?::\d\d|(?:\.\d\d)? ?{_WORDS.any_of('AFTER_TIME')})", re.IGNORECASE)
_ZONE_HEADING = _WORDS.phrase("ZONE_HEADING")
_ADVICE = (say("Say which is meant:"), RESOLVE)

_Placed = tuple[Entry, PassageFinding | None]
_Sentence = dict[int, tuple[str | None, PlacedTime | None]]  # by where each time starts, with its zone


@lru_cache(maxsize=4096)
def context_of_label(text: str, is_of_times: bool = False) -> Context:
    """Return the zone and the part of the day that a heading or a row's name gives."""
    part = part_in_label(text, is_of_times)
    dial = Dial.TWELVE if part in (AM, PM) else None
    return Context(zone_in_label(text, is_of_times), part, dial)


def statements_in(inventory: Inventory) -> Iterator[tuple[int, Statement]]:
    """Yield each statement such as "All times are CET", with the index of its part."""
    for index, part in enumerate(inventory.wording.parts):
        rows = (*part.rows[:_EDGE_ROWS], *part.rows[-_EDGE_ROWS:]) if isinstance(part, Grid) else ()
        texts = (
            [part.text]
            if isinstance(part, Passage)
            else [row[0].passage.text for row in rows if _is_note(row)]
        )
        yield from ((index, found) for found in map(statement_on_times, texts) if found)


def _is_note(row: tuple[GridCell, ...]) -> bool:
    return bool(row) and not any(cell.passage.text for cell in row[1:])


def timed_items(inventory: Inventory) -> list[Item]:
    return [item for item in inventory.items if item.has_times or item.unit == "time"]


def dials_in(inventory: Inventory) -> frozenset[Dial]:
    """Return the clocks, of 12 or of 24 hours, that the wording's times are printed by."""
    printed = {e.printed for item in timed_items(inventory) for e in item.entries if _is_time(e)}
    return frozenset(filter(None, map(dial_of, printed)))


def usual_dial(dials: Iterable[Dial]) -> Dial | None:
    """Prefer the 24-hour clock, since a text that has both may well print "9:00" for the morning."""
    return max(dials, key=lambda dial: dial.value, default=None)


def _is_time(entry: Entry) -> bool:
    return entry.figure is not None and entry.figure.unit == "time"


class Clocks:
    """Resolves the times of one language. Each entry is resolved once a context, so versions share it."""

    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner
        self._placed: dict[tuple[Entry, Context, tuple[str, ...]], _Placed] = {}
        self._sentences: dict[Hashable, _Sentence] = {}  # and cells, which a column repeats

    def resolve(self, inventory: Inventory, outer: Context) -> tuple[dict[Item, Item], list[PassageFinding]]:
        """Return a copy of each item with times, and a finding for each time that may be a.m. or p.m."""
        wording, items, findings = inventory.wording, {}, []
        own = context_of_label(wording.heading.text) if wording.heading else NO_CONTEXT
        own = own._replace(dial=own.dial or usual_dial(dials_in(inventory))).within(outer)
        statements = list(statements_in(inventory))
        timed = timed_items(inventory)
        first = min(item.first.place.part for item in timed)
        for item in timed:
            part, headings = item.first.place.part, item.table.headings if item.table else ()
            context = context_of_label(item.context, True) if item.table else NO_CONTEXT
            context = context.within(_in_captions(inventory, item))
            context = context.within(_stated_for(part, statements, first)).within(own)
            placed = [self._resolve_entry(entry, context, headings) for entry in item.entries]
            items[item] = replace(item, entries=[entry for entry, _ in placed])
            findings += [finding for _, finding in placed if finding]
        return items, list({(id(each.passage), each.span): each for each in findings}.values())

    def _resolve_entry(self, entry: Entry, context: Context, headings: tuple[str, ...]) -> _Placed:
        if (key := (entry, context, headings)) not in self._placed:
            placed, finding = entry, None
            if _is_time(entry):
                placed, finding = self._resolve_time(entry, _in_row(entry, headings, context))
            if entry.alternatives:
                others = (self._resolve_entry(other, context, headings)[0] for other in entry.alternatives)
                placed = replace(placed, alternatives=tuple(others))
            self._placed[key] = placed, finding
        return self._placed[key]

    def _resolve_time(self, entry: Entry, context: Context) -> _Placed:
        assert entry.figure
        start, end = (
            (0, len(entry.passage.text)) if entry.record else (-entry.shift, len(entry.quote) - entry.shift)
        )
        text = entry.passage.text if entry.record else entry.quote
        key = (id(entry.passage) if entry.passage.damage else None, text, context.part, context.dial)
        if key not in self._sentences:
            figures = self._scanner.scan(entry.passage).figures
            first, last = (bisect_left(figures, at, key=lambda figure: figure.start) for at in (start, end))
            self._sentences[key] = _read(text, [_moved(f, start) for f in figures[first:last]], context)
        at = entry.figure.start - start
        # A number that only its heading makes a time is read by itself.
        zone, time = self._sentences[key].get(at) or _read(text, [_moved(entry.figure, start)], context)[at]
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

    def _question_half_of_day(self, entry: Entry, time: PlacedTime, context: Context) -> _Placed:
        """Add a finding, which is an unreported note unless something suggests the 12-hour clock."""
        is_doubted = context.dial is Dial.TWELVE or (time.is_suspect and context.dial is None)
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
            entry.caveats += caveats_for(finding, ground, self._scanner)
            entry.rivals = entry.rivals or (time.minutes, time.minutes + NOON)
        return entry, finding


def _moved(figure: Figure, start: int) -> Figure:
    return figure._replace(start=figure.start - start, end=figure.end - start) if start else figure


def _read(text: str, figures: list[Figure], context: Context) -> _Sentence:
    spans = [(figure.start, figure.end) for figure in figures if figure.unit == "time"]
    reads_sessions = context.dial is not Dial.TWENTY_FOUR and not OTHER_DAY.search(text)
    part = context.part if context.part and (reads_sessions or not context.part.is_loose) else None
    placed = {time.figure.start: time for time in place_times(text, figures, part, reads_sessions)}
    zones = zip(spans, zones_of_times(text, spans), strict=True)
    return {start: (zone, placed.get(start)) for (start, _), zone in zones}


def _in_row(entry: Entry, headings: tuple[str, ...], column: Context) -> Context:
    """Return a cell's context. Footnotes, a column of zones and the row's names outrank the heading."""
    cells = entry.record.cells if entry.record else ()
    zones = {
        zone_in_label(text, bool(_ZONE_HEADING.search(heading)))
        for text, heading in zip(cells, headings, strict=False)
        if _ZONE_HEADING.search(heading) or (len(text) < 6 and text.isupper())
    } - {None}
    notes = (found.context if (found := statement_on_times(n)) else _in_title(n) for n in entry.notes)
    names = (*entry.key, *reversed(entry.record.groups)) if entry.record else (entry.details or {}).values()
    row = reduce(
        Context.within,
        [*notes, *map(context_of_label, names)],
        Context(zones.pop() if len(zones) == 1 else None),
    )
    # A column's "p.m." outranks a row's loose "evening trading".
    is_exact_in_row = row.part and not row.part.is_loose
    part = column.part if column.part and not column.part.is_loose and not is_exact_in_row else None
    return Context(part=part).within(row).within(column)


def _in_title(text: str) -> Context:
    return context_of_label(text.rstrip("."), True) if len(text) < _LONGEST_TITLE // 2 else NO_CONTEXT


def _in_captions(inventory: Inventory, item: Item) -> Context:
    """Return what the line right above a table or a list gives, as in "Trading hours (CET)"."""
    parts, index = inventory.wording.parts, item.first.place.part
    # The lines of a list, each with its time, are passed over.
    earlier = reversed(parts[max(0, index - _MOST_LINES) : index])
    above = next((p for p in earlier if not (isinstance(p, Passage) and _is_listed_time(p.text))), None)
    lines = [item.table.caption] if item.table and item.table.caption else []
    lines += [above.text] if isinstance(above, Passage) and not above.footnote and not lines else []
    lines += item.table.headings[:1] if item.table and item.column > 1 else ()
    contexts = (context_of_lead_in(line) for line in lines)
    return reduce(Context.within, contexts, NO_CONTEXT)


def _is_listed_time(line: str) -> bool:
    return len(line) < _LONGEST_TITLE and bool(_TIME.search(line)) and not _is_finished(line)


def _is_finished(line: str) -> bool:
    return line.endswith(".") and not line.endswith(".m.")


def context_of_lead_in(line: str) -> Context:
    """Return what a line gives the times below it: nothing, if it is finished or has a time itself."""
    line = without_marks(line)
    sentence = re.split(r"(?<!\.m)\. ", line)[-1]
    return NO_CONTEXT if _is_finished(line) or _TIME.search(sentence) else context_of_label(sentence)


def _stated_for(part: int, statements: list[tuple[int, Statement]], first_time: int) -> Context:
    """Return the statement for a part. If they differ, all stand above their times, or all below."""
    if len({found.context for _, found in statements}) <= 1:
        return statements[0][1].context if statements else NO_CONTEXT
    above = [found.context for index, found in statements if index <= part]
    below = [found.context for index, found in statements if index >= part]
    return next(iter(above[-1:] if statements[0][0] < first_time else below), NO_CONTEXT)
