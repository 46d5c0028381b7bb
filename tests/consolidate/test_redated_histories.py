"""Random histories with random redatings, held against the true figures as they were known on each day."""

import random
from datetime import date, timedelta
from types import SimpleNamespace

import pytest

from drafting import consolidated, document_of
from histories import random_history
from oracle import judge
from rich_histories import RichHistory
from rulebook.compare import list_parameters
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.books.lock import Lock
from rulebook.model.settings import BookSettings, Redating
from rulebook.parameters import extract_parameters

SEEDS = [0, 1, 2, 3, 16, 39]
DAY = timedelta(days=1)
KNOWN = [date(2011, month, 1) for month in (1, 2, 3, 4)]


class Plan:
    """When each amendment changes each section. Those of one section stay in their order."""

    def __init__(self, history, chance):
        self.history, self.chance, books = history, chance, history.books
        self.periods = {
            (n, section): (history.days[n], None)
            for n in range(1, len(books))
            for section in sorted(books[n].keys() | books[n - 1].keys())
            if books[n].get(section) != books[n - 1].get(section)
        }

    def redate(self, on):
        """Moves, and perhaps ends, an amendment or one section of it."""
        n, section = self.chance.choice(list(self.periods))
        is_partial = self.chance.random() < 0.5
        own = [key for key in self.periods if key[0] == n and (key[1] == section or not is_partial)]
        near = {key: start for key, (start, _) in self.periods.items() if any(key[1] == s for _, s in own)}
        first = max([self.history.days[0], *(day for key, day in near.items() if key[0] < n)])
        later = [day for key, day in near.items() if key[0] > n]
        room = (min(later, default=first + 200 * DAY) - first).days
        if room < 2:
            return None
        day = first + self.chance.randrange(1, room) * DAY
        is_ended = any(self.periods[key][1] for key in own) or (not later and self.chance.random() < 0.4)
        until = day + self.chance.randrange(40) * DAY if is_ended else None
        if (until and later) or (until and not is_partial and day == min(self.periods[k][0] for k in own)):
            return None
        self.periods |= dict.fromkeys(own, (day, until))
        document = document_of(self.history.redlines[n - 1]).id
        provisions = (f"§ {section}",) if is_partial else ()
        return Redating(
            by="desk-a", on=on, document=document, effective=day, until=until, provisions=provisions
        )

    def truth(self):
        edges = {day for start, end in self.periods.values() for day in (start, (end or start) + DAY)}
        days = sorted({own for day in edges for own in (day - DAY, day)})
        return SimpleNamespace(days=days, books=[self._book_on(day) for day in days])

    def _book_on(self, day):
        book = dict(self.history.books[0])
        for (n, section), (start, end) in self.periods.items():
            if start <= day <= (end or date.max):
                book[section] = self.history.books[n].get(section)
        return {section: book[section] for section in sorted(book) if book[section]}


def compiled_with(history, redatings, lock):
    settings = BookSettings("test/fees", redatings=tuple(filter(None, redatings)))
    book, findings = consolidated(history.full_text(0), *history.redlines, settings=settings)
    extraction = extract_parameters(book, lock)
    return (
        CompiledBook(extraction.book, extraction.parameters, extraction.mentions),
        extraction.lock,
        findings,
    )


def redated(history, seed):
    """The book without and with redatings, and the truth from each day on which one became known."""
    plan = Plan(history, random.Random(seed))
    steps = {on: (plan.redate(on), plan.truth()) for on in KNOWN}
    before, lock, _ = compiled_with(history, (), Lock())
    after, new_lock, findings = compiled_with(history, [made for made, _ in steps.values()], lock)
    assert (findings, new_lock) == ([], lock)
    return before, after, {on: truth for on, (_, truth) in steps.items()}


def figures(book, day, known_on):
    entries = list_parameters(book, day, known_on).entries
    return {(e.name, *e.key.values(), e.value.number, e.value.status) for e in entries if e.value.number}


@pytest.mark.parametrize("seed", SEEDS)
def test_each_name_gives_its_own_figure_as_it_was_known_on_each_day(seed):
    history = RichHistory(seed, repeats=True)
    before, after, truths = redated(history, seed)
    for known_on, truth in truths.items():
        verdict = judge(truth, after, known_on=known_on)
        assert (verdict.wrong, verdict.right >= 0.99 * verdict.total) == ([], True)
    for day in history.days:
        for known_on in (day - 20 * DAY, day, KNOWN[0] - DAY):
            assert figures(after, day, known_on) == figures(before, day, known_on)


@pytest.mark.parametrize("seed", SEEDS)
def test_sections_of_one_amendment_come_and_go_on_their_own_days(seed):
    _, after, truths = redated(random_history(seed), seed)
    for known_on, truth in truths.items():
        for day, book in zip(truth.days, truth.books, strict=True):
            given = {
                (entry.provision, entry.value.number)
                for entry in list_parameters(after, day, known_on).entries
                if entry.value.status == "stated"
            }
            true = {(f"§ {s} ({n})", p[1]) for s, own in book.items() for n, p in enumerate(own, 1)}
            assert (day, known_on, given) == (day, known_on, true)


@pytest.mark.parametrize("seed", [5, 6, 8, 9])
def test_amendment_that_passes_all_others_leaves_each_name_its_figure_as_it_was_believed(seed):
    history = RichHistory(seed, sections=1, amendments=3)
    document = document_of(history.redlines[0]).id
    moved = Redating(by="desk-a", on=KNOWN[0], document=document, effective=history.days[-1] + DAY)
    before, lock, _ = compiled_with(history, (), Lock())
    after, _, _ = compiled_with(history, [moved], lock)
    for day in history.days:
        assert figures(after, day, KNOWN[0] - DAY) == figures(before, day, None)
