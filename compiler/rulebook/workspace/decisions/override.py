"""The command `override`: finds the cell that a user means, and records a value for a period."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from difflib import get_close_matches

from rulebook.compare import list_parameters
from rulebook.compare.values.parameters import setting_at
from rulebook.compare.values.rows import find_rows_named
from rulebook.model.answers.queries import ParameterEntry, minutes_of
from rulebook.model.documents.notice import Notice, number_key
from rulebook.model.errors import RulebookError
from rulebook.model.parameters.parameter import plain_number
from rulebook.model.patterns import lazy_regex
from rulebook.model.settings import Override
from rulebook.model.status import Status
from rulebook.workspace.answers.results import Recorded
from rulebook.workspace.arguments import find_document
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.library import notice_of
from rulebook.workspace.decisions.recorder import DecisionRecorder

_PLAIN_DECIMAL = lazy_regex(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?")  # -0.25
_TIME = lazy_regex(r"([01]?[0-9]|2[0-4]):([0-5][0-9])(?::([0-5][0-9]))?")  # 17:30    17:30:15


def override_figure(
    recorder: DecisionRecorder,
    name: str,
    parameter: str,
    value: str,
    keys: Mapping[str, str],
    first: date,
    last: date | None,
    cited: str | None,
) -> Recorded:
    if last and last < first:
        raise RulebookError(f"the period ends on {last}, before it starts on {first}")
    book = recorder.before.find_book(name)
    entry = _find_cell(recorder.before, book, parameter, keys, first)
    number = _parse_value(value, entry.value.unit)
    notice = None if cited is None else _find_notice(recorder, cited, book, first, last or first)
    citation = f"notice {notice.number or notice.id}, {notice.title}" if notice else ""
    decision = Override(
        by=recorder.by,
        on=recorder.today,
        reason="; ".join(filter(None, (recorder.reason, citation))),
        notice=notice.id if notice else "",
        name=entry.name,
        value=plain_number(number),
        first_day=first,
        last_day=last,
        key=entry.key,
    )

    def check(after: Compilation) -> None:
        taken = _find_cell(after, book, entry.name, entry.key, first).value
        if (taken.status, taken.number) != (Status.CORRECTED, number):
            raise RulebookError(f"{entry.name} cannot be overridden on {first}: it is {taken.status}")

    period = f"from {first} to {last}" if last else f"from {first} on"
    summary = " ".join(filter(None, (entry.name, *entry.key.values(), "is", value, period)))
    return recorder.record([book], "overrides", decision, f"{summary}.", check)


def _find_notice(recorder: DecisionRecorder, name: str, book: str, first: date, last: date) -> Notice:
    """Find the notice that an override cites. Two venues may use one number, so the book's comes first."""
    notices = recorder.before.notices
    own = [
        notice for notice in recorder.session.notices(book) if number_key(notice.number) == number_key(name)
    ]
    key = find_document(recorder.before.corpus, name, own or notices)
    notice = notice_of(key, notices)
    if notice is None:
        raise RulebookError(
            f"{recorder.before.corpus.documents[key]} is no notice; `rulebook list` shows them"
        )
    if not notice.stands_for(first, last):
        raise RulebookError(f"the notice {name} is withdrawn, or called off for that period")
    return notice


def _find_cell(
    compilation: Compilation, book: str, name: str, keys: Mapping[str, str], day: date
) -> ParameterEntry:
    compiled = compilation.book(book).lazy()
    entries = list_parameters(compiled, day, name=name).entries
    chosen = [p for p in compiled.parameters if name in (p.name, *p.aliases)]
    if not chosen:
        raise RulebookError(f"{name} is a group; name one parameter, such as {entries[0].name}")
    entries = tuple(entry for entry in entries if entry.name == chosen[0].name)
    first = entries[0]
    if first.shape.is_listing:
        raise RulebookError(f"{name} is a list, and only a figure can be overridden")
    if len(entries) == 1 and not first.key and first.value.status.is_missing:
        raise RulebookError(f"{name} is {first.value.status} on {day}, so the period cannot start then")
    setting = setting_at(compiled, chosen[0], compiled.book.on(day))
    named = (
        find_rows_named(setting.cells, list(keys.values()))
        if keys and keys.keys() <= first.key.keys()
        else []
    )
    if len(named) == 1:
        return next(entry for entry in entries if tuple(entry.key.values()) == named[0].key)
    if keys.keys() != first.key.keys():
        wanted = " ".join(f"--key {key}={value!r}" for key, value in first.key.items())
        raise RulebookError(
            f"{name} is a table; name a cell, as in {wanted}" if wanted else f"{name} has no keys"
        )
    for key, value in keys.items():
        fitting = tuple(entry for entry in entries if _is_same_key(entry.key[key], value))
        if not fitting:
            near = get_close_matches(value, [entry.key[key] for entry in entries], 1, 0)
            raise RulebookError(f"{name} has no row with {key} {value!r} on {day}. Did you mean {near[0]!r}?")
        entries = fitting
    return entries[0]


def _is_same_key(printed: str, typed: str) -> bool:
    if _PLAIN_DECIMAL.fullmatch(printed) and _PLAIN_DECIMAL.fullmatch(typed):
        return Decimal(printed) == Decimal(typed)
    return printed.casefold() == typed.casefold()


def _parse_value(text: str, unit: str) -> Decimal:
    if unit == "time" and (time := _TIME.fullmatch(text.strip())):
        return minutes_of(*map(int, time.groups("0")))
    bare = text.strip().removeprefix(unit).removesuffix(unit).strip()
    if unit == "time" or not _PLAIN_DECIMAL.fullmatch(bare):
        wanted = (
            "a time such as 17:30 or 17:30:15"
            if unit == "time"
            else "a plain decimal such as 1200.50, with the scale applied"
        )
        raise RulebookError(f"{text!r} is no value: write {wanted}")
    return Decimal(bare)
