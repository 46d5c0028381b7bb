"""Finds the provision and the days that each finding is about, whatever is renumbered or repealed later."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from datetime import date, timedelta
from functools import cached_property
from itertools import takewhile

from rulebook.emit.site.base.files import FindingPlace
from rulebook.model.address import Kind, format_address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.findings.caveat import EFFECTS, Ground
from rulebook.model.findings.finding import Finding, Source
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Grid, GridRow, Passage
from rulebook.model.provisions.tree import PlacedProvision, pair_differing, walk

_DAY = timedelta(days=1)
_CONTEXT = 12  # characters beside the marked words, by which these are known in a reworded sentence
_SPACING = lazy_regex(r"[\s|]+")
_LAST_STEP = lazy_regex(r" (?:\(\w+\)|(?:no|lit)\. \S+)$")


class _ProvisionState:
    """A provision for as long as neither it nor its address changes."""

    def __init__(self, placed: PlacedProvision, version: Version, before: _ProvisionState | None) -> None:
        self.provision, self.address = placed.provision, format_address(placed.address)
        self.start = version.start
        self.end: date | None = None
        self.before = before
        self.after: _ProvisionState | None = None

    def covers(self, day: date) -> bool:
        return self.start <= day < (self.end or date.max)

    @property
    def has_page(self) -> bool:
        """Tell whether a page shows it. The book itself has one only for a preamble."""
        parts = (part for wording in self.provision.wordings.values() for part in wording.parts)
        return self.provision.kind is not Kind.BOOK or any(isinstance(part, Passage | Grid) for part in parts)

    def earlier(self) -> Iterator[_ProvisionState]:
        state: _ProvisionState | None = self
        while state := state and state.before:
            yield state

    def later(self) -> Iterator[_ProvisionState]:
        state: _ProvisionState | None = self
        while state := state and state.after:
            yield state

    @cached_property
    def causes(self) -> set[str]:
        wordings = [each for _, provision in walk(self.provision) for each in provision.wordings.values()]
        return {c.cause for wording in wordings for c in (*wording.caveats, *wording.caveats_on_words)}

    @cached_property
    def text(self) -> str:
        """Return its text in all languages, without spaces."""
        lines: list[str] = []
        for _, provision in walk(self.provision):
            for _, wording in sorted(provision.wordings.items()):
                for part in (wording.heading, *wording.parts):
                    if isinstance(part, Grid):
                        lines += part.memo.derive(part.rows, _row_text)
                    elif isinstance(part, Passage):
                        lines.append(_remove_spaces(part.text))
        return "".join(lines)


_StateTest = Callable[[_ProvisionState], bool]


def place_findings(book: ConsolidatedBook, findings: Sequence[Finding]) -> dict[str, FindingPlace]:
    """Return each finding's place by its id. One about no version, such as a draft's, has none."""
    states = _trace_states(book) if any(map(_cited_address, findings)) else {}
    days = _collect_effective_days(book) if findings else {}
    places = {}
    for finding in findings:
        document = finding.source.document if finding.source else ""
        own = [finding.day] if finding.day else days.get(document, [])
        # A document that takes effect on no day tells no version. One that is no document, a rule, tells all.
        is_idle = not own and document in book.documents
        found = (
            _place_in_provision(finding, states.get(at, []), own, is_idle)
            for at in _widen_address(_cited_address(finding))
        )
        if place := next(filter(None, found), None) or _place_in_book(book, own):
            places[finding.id] = place
    return places


def _cited_address(finding: Finding) -> str:
    return finding.provision or (finding.source.provision if finding.source else "")


def _widen_address(address: str) -> Iterator[str]:
    """Yield the address and each above it: an instruction may aim at a paragraph that does not exist."""
    while address:
        yield address
        address = _LAST_STEP.sub("", address) if _LAST_STEP.search(address) else ""


def _trace_states(book: ConsolidatedBook) -> dict[str, list[_ProvisionState]]:
    states: dict[str, list[_ProvisionState]] = defaultdict(list)
    current: dict[str, _ProvisionState] = {}
    for version in book.versions:
        parent = book.parent_of(version)
        for old, new in pair_differing(parent.root if parent else None, version.root):
            before = current.pop(old.provision.id, None) if old else None
            state = _ProvisionState(new, version, before) if new else None
            if before:
                before.end, before.after = version.start, state
            if state:
                current[state.provision.id] = state
                states[state.address] += [state] * state.has_page
    return states


def _collect_effective_days(book: ConsolidatedBook) -> dict[str, list[date]]:
    """Return, for each document, the days on which its amendment takes effect."""
    applied = (amendment for amendment in book.amendments if not amendment.withdrawn)
    return {copy.document: list(amendment.effective) for amendment in applied for copy in amendment.copies}


def _place_in_book(book: ConsolidatedBook, days: list[date]) -> FindingPlace | None:
    return FindingPlace("", "", days[0], days[0], None) if days and book.on(days[0]) else None


def _place_in_provision(
    finding: Finding, states: list[_ProvisionState], days: list[date], is_idle: bool
) -> FindingPlace | None:
    """Choose the state of a provision that the finding means: by its caveat, its quote, or its day.

    `states` have had the address. `days` are those on which the finding or its document starts.
    """
    eves = [day - _DAY for day in days if day > date.min]
    near = list(dict.fromkeys(state for day in (*days, *eves) for state in states if state.covers(day)))
    candidates = near if finding.day else list(dict.fromkeys([*near, *reversed(states)]))
    is_doubted, is_quoted, has_words = _make_caveat_test(finding), *_make_quote_tests(finding.source)
    tests = [(is_doubted, is_doubted)]
    tests += [] if is_idle else [(is_quoted, has_words), (has_words, has_words)]
    for test, lasts in tests:
        if state := next(filter(test, candidates), None):
            return _extend_place(state, lasts, [*days, *eves], None if test is is_doubted else finding.day)
    if is_idle or not (rest := near if days else states[-1:]):
        return None
    since = next(filter(rest[0].covers, days), None)
    return _extend_place(rest[0], lambda other: other.text == rest[0].text, [*days, *eves], since)


def _extend_place(
    state: _ProvisionState, lasts: _StateTest, days: list[date], since: date | None
) -> FindingPlace:
    """Return the place that runs from the state over all its neighbours for which `lasts` holds."""
    run = [*reversed(list(takewhile(lasts, state.earlier()))), state, *takewhile(lasts, state.later())]
    first = since if since and state.covers(since) else run[0].start
    named = [each for each in run if each.address == state.address]
    own = (day for day in days if day >= first and any(each.covers(day) for each in named))
    day = next(own, max(first, named[0].start))
    return FindingPlace(state.provision.id, state.address, day, first, run[-1].end)


def _make_caveat_test(finding: Finding) -> _StateTest:
    if finding.code == EFFECTS[Ground.TRANSLATION_STALE].code:
        return lambda state: any(wording.stale for wording in state.provision.wordings.values())
    return lambda state: bool(finding.key) and finding.key in state.causes


def _make_quote_tests(source: Source | None) -> tuple[_StateTest, _StateTest]:
    """Return two tests: whether a state has the whole quote, and whether it has the words that matter."""
    quote = source.quote if source else ""
    start, end = (source and source.span) or (0, len(quote))
    whole = _remove_spaces(quote)
    sides = [_remove_spaces(quote[max(0, start - _CONTEXT) : end])] * (start > 0)
    sides += [_remove_spaces(quote[start : end + _CONTEXT])] * (end < len(quote))
    return (
        lambda state: bool(whole) and whole in state.text,
        lambda state: any(words and words in state.text for words in (whole, *sides)),
    )


def _remove_spaces(text: str) -> str:
    return _SPACING.sub("", text)


def _row_text(row: GridRow, _above: object) -> str:
    return _remove_spaces("".join(cell.passage.text for cell in row))
