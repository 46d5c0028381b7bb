"""Lists the breaks between two versions of a book for `diff`, and between two builds on each day."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from datetime import date

from rulebook.emit.package.reader import BookValues
from rulebook.model.answers.breaks import Break, BreakKind
from rulebook.model.answers.queries import Difference
from rulebook.model.books.book import Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.parameters.parameter import Parameter
from rulebook.workspace.impact.breaks.causes import BreakCause
from rulebook.workspace.impact.breaks.messages import BreakPeriod, make_breaks, sort_breaks
from rulebook.workspace.impact.breaks.states import CompiledBookIndex, CompiledBookState, PackagedBookState
from rulebook.workspace.impact.breaks.symptoms import (
    NamedSymptom,
    compare_matrices_and_rules,
    compare_parameters,
)
from rulebook.workspace.impact.two_builds import ParameterPair, join_periods, pair_changed_parameters


def list_breaks_of_differences(
    differences: Iterable[Difference], book_of: Callable[[str], CompiledBook]
) -> tuple[Break, ...]:
    """Return what breaks for a program that moves from each difference's old day to its new one."""
    books: dict[str, CompiledBookIndex] = {}
    breaks: list[Break] = []
    for difference in differences:
        if difference.book not in books:
            books[difference.book] = CompiledBookIndex(book_of(difference.book))
        breaks += _compare_versions(books[difference.book], difference)
    return sort_breaks(breaks)


def _compare_versions(states: CompiledBookIndex, difference: Difference) -> list[Break]:
    book = states.compiled.book
    was, now = (None if number is None else book.states[number] for number in difference.versions)
    if not (was and difference.old_day and difference.new_day):
        return []
    old, new = (
        CompiledBookState(states, was, difference.old_day),
        CompiledBookState(states, now, difference.new_day),
    )
    next_number = now.number if now and now.parent == was.number else None
    pairs = [
        ParameterPair((name, *parameter.aliases), name, name)
        for name, parameter in states.parameters.items()
        if next_number is None or next_number in parameter.settings
        if old.setting(name) is not new.setting(name)
    ]
    hits = compare_parameters(old, new, pairs) + compare_matrices_and_rules(old, new)
    passed = list(book.passed_between(was, now)) if hits else []
    periods = {
        name: _find_start(states.parameters.get(name), passed, difference.new_day)
        for name in {hit.names[0] for hit in hits}
    }
    return make_breaks(book.id, ((hit, periods[hit.names[0]]) for hit in hits))


def _find_start(parameter: Parameter | None, passed: list[Version], day: date) -> BreakPeriod:
    """Return the period that starts at the parameter's last change. A move without a value is no change."""
    if parameter is None:
        is_one_step = len(passed) == 1 and passed[0].start == day
        return BreakPeriod(day, may_be_earlier=not is_one_step)
    changes = [
        (v.start, parameter.settings[v.number].status) for v in passed if v.number in parameter.settings
    ]
    while len(changes) > 1 and changes[0][1] is changes[1][1] and not changes[0][1].has_value:
        del changes[0]
    if not changes:
        return BreakPeriod(day, day)
    return BreakPeriod(changes[0][0], may_be_earlier=len(changes) > 1 and changes[0][1].has_value)


def list_breaks_between_builds(old: BookValues, new: BookValues) -> list[Break]:
    """Return what breaks for a program that asks the new build for any day that the old one knew."""
    periods = join_periods(_compare_days(old, new))
    if old.is_of_first_release:  # its figures had neither, so no program relied on them
        periods = [period for period in periods if period[0].symptom.cause is not BreakCause.PER_OR_ZONE]
    return make_breaks(new.id, ((hit, BreakPeriod(first, last)) for hit, first, last in periods))


def make_gone_book_break(book: str) -> Break:
    return Break(BreakKind.BOOK_GONE, book, "The book is gone, so importing its module fails.", book)


def _compare_days(old: BookValues, new: BookValues) -> Iterator[tuple[date, dict[Hashable, NamedSymptom]]]:
    """Yield each day on which a changed parameter or a rule changes, with the symptoms that hold then."""
    days: dict[date, list[ParameterPair]] = {day: [] for side in (old, new) for day in side.days_of_rules()}
    for pair, own in pair_changed_parameters(old, new).items():
        for day in own:
            days.setdefault(day, []).append(pair)
    before, after = PackagedBookState(old), PackagedBookState(new)
    lasting: list[NamedSymptom] = []
    for day, pairs in sorted(days.items()):
        before.day = after.day = day
        names = {pair.names for pair in pairs}
        lasting = [hit for hit in lasting if hit.names not in names]
        lasting += compare_parameters(before, after, pairs)
        hits = (*lasting, *compare_matrices_and_rules(before, after))
        yield day, {(hit.names, *hit.symptom[:3]): hit for hit in hits}
