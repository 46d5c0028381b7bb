"""Finds the look-ups that get worse between two versions of a table or a list.

Only a key of a row that has come, gone or changed can get another answer. So those keys are tried, in
excerpts of the two tables that hold every row which such a key can fit.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence

from rulebook.emit.package.reader import outcome_of
from rulebook.emit.package.runtime.rows import Rows, subscript
from rulebook.model.parameters.parameter import Shape
from rulebook.model.status import Status
from rulebook.workspace.impact.breaks.causes import CELL_CAUSES, BreakCause, Symptom, compare_outcomes
from rulebook.workspace.impact.breaks.lookups import (
    ANY_OTHER,
    Key,
    KeyAnswer,
    LookupTable,
    fold_terms,
    sample_numbers,
)
from rulebook.workspace.impact.breaks.states import ParameterState, Terms

_MOST_ALIKE = 40  # rows of an excerpt that the same keys fit, as half a table may share a currency
_LISTED = 3  # of the rows that a key fits
_FOUND_BY = ("other_keys", "codes", "names", "groups", "details", "band", "default", "notes")

_Changed = list[tuple[LookupTable, int]]


def compare_tables(old: ParameterState, new: ParameterState) -> list[Symptom]:
    """Return the symptoms of a parameter that has rows on both sides."""
    was, now = (side.fields.get("band_unit") for side in (old, new))
    if was and now and was != now:  # then no old key means what it did
        return [Symptom(BreakCause.BAND_UNIT, f"in {now}, and no longer in {was}")]
    is_alike = (old.shape, old.fields.get("uncovered")) == (new.shape, new.fields.get("uncovered"))
    rows = old.unshared_rows(new) if is_alike else (old.rows, new.rows)
    gone, come = LookupTable(old.decode(rows[0])), LookupTable(new.decode(rows[1]))
    changed, moved = _find_changed(gone, come) if is_alike else (_list_rows(gone) + _list_rows(come),) * 2
    symptoms: list[Symptom] = []
    if len(rows[0]) == len(old.rows) and len(rows[1]) == len(new.rows):
        symptoms = _try_keys(gone, come, changed, moved, is_whole=True)
    elif changed:
        symptoms = _try_excerpts(old, new, changed, moved)
    return symptoms + list(_compare_table_fields(old, new, symptoms))


def _list_rows(table: LookupTable) -> _Changed:
    return [(table, row) for row in range(len(table.rows))]


def _find_changed(gone: LookupTable, come: LookupTable) -> tuple[_Changed, _Changed]:
    """Return the changed rows that may matter to a program, and those of them whose keys have changed.

    A new number matters only where a key can lack its group, since the groups must then agree.
    """
    counts_number = any(name.startswith("group") for name in gone.rows.table.get("keys", ()))
    rows = [*_list_rows(gone), *_list_rows(come)]
    places = [_lookup_fields_of(table.rows, row) for table, row in rows]
    outcomes = (outcome_of(table.rows.fields(row)) for table, row in rows)
    answers = [
        (place, outcome if counts_number else outcome._replace(number=None))
        for place, outcome in zip(places, outcomes, strict=True)
    ]

    def find_unmatched(marks: Sequence[Hashable]) -> _Changed:
        old, new = Counter(marks[: len(gone.rows)]), Counter(marks[len(gone.rows) :])
        return [row for row, mark in zip(rows, marks, strict=True) if old[mark] != new[mark]]

    return find_unmatched(answers), find_unmatched(places)


def _lookup_fields_of(rows: Rows, row: int) -> Hashable:
    """Return all that decides which keys find the row."""
    is_absent = rows.get(row, "status") == Status.ABSENT
    return rows.key(row), is_absent, repr([rows.get(row, field) for field in _FOUND_BY])


def _try_excerpts(
    old: ParameterState, new: ParameterState, changed: _Changed, moved: _Changed
) -> list[Symptom]:
    """Try the keys in excerpts of the tables, or in the whole tables where excerpts could mislead.

    What a key finds can depend on all other rows where some are not shown, or one is for all others.
    """
    is_named = old.shape != Shape.WORDS and all(table.names(row) for table, row in changed)
    if is_named and not (moved and "uncovered" in old.fields):
        names = fold_terms((name for table, row in changed for name in table.names(row)), is_default=True)
        terms = names | fold_terms(term for table, row in changed for term in table.terms(row))
        before, after = (_take_excerpt(side, names, terms) for side in (old, new))
        symptoms = _try_keys(before, after, changed, moved, is_whole=len(before.rows) == len(old.rows))
        if not (symptoms and (before.rows.has_defaults or after.rows.has_defaults)):
            return symptoms
    before, after = (LookupTable(side.decode(side.rows)) for side in (old, new))
    return _try_keys(before, after, changed, moved, is_whole=True)


def _take_excerpt(content: ParameterState, names: Terms, terms: Terms) -> LookupTable:
    """Return the rows that have one of the names.

    Of many rows with the same terms only a few are taken, which is enough to show that a key is unclear.
    """
    most = len(content.rows) if content.shape == Shape.BANDS else _MOST_ALIKE
    alike: dict[Terms, list[int]] = {}
    for at, own in enumerate(content.terms_of_rows()):
        if not names.isdisjoint(own):
            alike.setdefault(own & terms, []).append(at)
    chosen = sorted(at for rows in alike.values() for at in rows[:most])
    return LookupTable(content.decode([content.rows[at] for at in chosen]))


def _try_keys(
    old: LookupTable, new: LookupTable, changed: _Changed, moved: _Changed, is_whole: bool
) -> list[Symptom]:
    answers = {key: old.look_up(key) for key in _list_keys(old, changed, moved)}
    found = [(answer.row, key) for key, answer in answers.items() if answer.row is not None]
    symptoms = [symptom for row, key in found for symptom in _compare_answers(old, new, row, key)]
    hit = Counter(cause for cause, _ in {(each[:2], each.row) for each in symptoms})
    count = len(old.rows.in_force)
    return [
        each._replace(is_of_every_row=True)
        if is_whole and each.cause in CELL_CAUSES and hit[each[:2]] >= count > 1
        else each
        for each in symptoms
    ]


def _list_keys(old: LookupTable, changed: _Changed, moved: _Changed) -> Iterator[Key]:
    numbers = sample_numbers(table.rows.get(row, "band") for table, row in changed)
    is_moved = set(moved)
    for table, row in changed:
        for ending in table.endings(row, numbers):
            yield from ((*key, *ending) for key in (*table.full_keys(row), *table.excepted_keys(row)))
            if (table, row) in is_moved:
                yield from old.short_keys(table.own_names(row), table.terms(row), ending)
            else:
                yield from ((code, *ending) for code in table.texts(row, "codes")[:1])
    if moved and not old.rows.is_complete:  # once two rows share a code, no code answers alone
        yield from ((code,) for row in range(len(old.rows)) for code in old.texts(row, "codes"))


def _compare_answers(old: LookupTable, new: LookupTable, row: int, key: Key) -> list[Symptom]:
    before, after = old.look_up(key).outcome, new.look_up(key)
    if before is None or not (before.status.has_value or before.is_not_applicable):
        return []
    if after.outcome is None or after.row is None:
        is_default = after.outcome and after.outcome.status is Status.ABSENT and before.is_not_applicable
        symptoms = [] if is_default else [_explain_loss(old, new, row, key, after)]
    elif not _is_same_row(old, new, row, after.row, key):
        is_default = new.is_default(after.row)
        hint = (
            _describe_new_key(old, new, row) if is_default else f"finds {subscript(new.rows.key(after.row))}"
        )
        symptoms = [Symptom(BreakCause.DEFAULT_ROW if is_default else BreakCause.OTHER_ROW, hint=hint)]
    else:
        symptoms = compare_outcomes(before, after.outcome, new.rows.get(after.row, "reason") or "")
    full = old.rows.key(row)
    if ANY_OTHER in key and symptoms:
        wildcard = full[next(iter(old.rows.get(row, "default") or ()), 0)]
        key = tuple(wildcard if part == ANY_OTHER else part for part in key)
    return [symptom._replace(key=key, row=full) for symptom in symptoms]


def _explain_loss(old: LookupTable, new: LookupTable, row: int, key: Key, after: KeyAnswer) -> Symptom:
    names = new.rows.table.get("keys", ())
    reason = f"it takes {len(names)} key(s): {', '.join(names)}" if old.rows.width != new.rows.width else ""
    if len(after.fitting) > 1:
        more = " and more" * (len(after.fitting) > _LISTED)
        hint = f"fits {', '.join(map(subscript, after.fitting[:_LISTED]))}{more}"
        return Symptom(BreakCause.AMBIGUOUS, hint=hint, reason=reason)
    is_absent = after.outcome is not None and after.outcome.status is Status.ABSENT
    if after.outcome and after.outcome.status is not Status.UNKNOWN and _is_in_gap(old, new, row, key):
        hint = f"was in “{old.rows.key(row)[-1]}”"
        return Symptom(BreakCause.BAND_GAP, hint=hint, reason=new.rows.table.get("reason", ""))
    if old.rows.is_complete and not new.rows.is_complete and not is_absent:
        return Symptom(BreakCause.INCOMPLETE, reason=new.rows.table.get("reason", ""))
    if after.outcome is not None and not is_absent:
        cause = BreakCause.UNKNOWN if after.outcome.status is Status.UNKNOWN else BreakCause.UNRESOLVED
        return Symptom(cause, reason=new.rows.table.get("reason", ""))
    return Symptom(BreakCause.NO_ROW, hint=_describe_new_key(old, new, row), reason=reason)


def _is_in_gap(old: LookupTable, new: LookupTable, row: int, key: Key) -> bool:
    """Tell whether the key's other parts still have bands, and only its number finds none."""
    return bool(old.rows.get(row, "band") and new.rows.is_banded and new.rows.search.fitting(key[:-1]))


def _describe_new_key(old: LookupTable, new: LookupTable, row: int) -> str:
    """Return "now [KEY]" if the product's code still finds a row under another key, or else ""."""
    found = (new.look_up((code,)).row for code in _product_codes(old, row))
    keys = (new.rows.key(at) for at in found if at is not None and not new.is_default(at))
    return next((f"now {subscript(key)}" for key in keys if key != old.rows.key(row)), "")


def _product_codes(table: LookupTable, row: int) -> list[str]:
    """Return a row's codes, less fee numbers, since those are renumbered."""
    return [code for code in table.texts(row, "codes") if code[:1].isalpha()]


def _is_same_row(old: LookupTable, new: LookupTable, was: int, now: int, key: Key) -> bool:
    """Tell whether the key finds the same row as before.

    A key that gets a row of its own, in place of the one for all others, counts as the same.
    """
    if old.is_default(was) or new.is_default(now):
        return old.is_default(was)
    ending = key[-1:] if old.rows.get(was, "band") else ()
    for table, row, other, expected in ((old, was, new, now), (new, now, old, was)):
        found = other.look_up((*table.full_keys(row)[0], *ending)).row
        if found is not None and not other.is_default(found):
            return found == expected
    codes = _product_codes(old, was), _product_codes(new, now)
    if all(codes):
        return not set(codes[0]).isdisjoint(codes[1])
    # A fee's number alone says nothing of which fee it is.
    return not key[0][:1].isdigit() or not _fold_names(old, was).isdisjoint(_fold_names(new, now))


def _fold_names(table: LookupTable, row: int) -> Terms:
    return fold_terms(name for name in table.names(row) if not name[:1].isdigit())


def _compare_table_fields(
    old: ParameterState, new: ParameterState, symptoms: Sequence[Symptom]
) -> Iterator[Symptom]:
    """Yield the symptoms of the table as a whole: for a key that no row has, and for iteration."""
    reason = new.fields.get("reason", "")
    causes = {each.cause for each in symptoms}
    if "uncovered" in new.fields and "uncovered" not in old.fields and BreakCause.BAND_GAP not in causes:
        yield Symptom(BreakCause.INCOMPLETE, reason=reason)
    is_weakened = new.fields["status"] == Status.INFERRED != old.fields["status"]
    if is_weakened and BreakCause.INFERRED not in causes:
        yield Symptom(BreakCause.INFERRED, reason=reason)
