"""Makes one break of all that one cause does to a name in one period, and puts it into words."""

import shlex
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from rulebook.model.answers.breaks import Break, BreakKind
from rulebook.model.patterns import lazy_regex
from rulebook.workspace.impact.breaks.causes import CELL_CAUSES, BreakCause, Symptom
from rulebook.workspace.impact.breaks.symptoms import NamedSymptom

_LISTED_ROWS = 8
_LISTED_KEYS = 3  # of one row
_BY_NUMBER = lazy_regex(r"\((?P<one>\w+)(?:\|(?P<several>\w+))?\)")


class BreakPeriod(NamedTuple):
    first: date
    last: date | None = None
    may_be_earlier: bool = False

    def __str__(self) -> str:
        if self.last is None:
            return f"From {self.first}" + " at the latest" * self.may_be_earlier
        return f"On {self.first}" if self.first == self.last else f"From {self.first} to {self.last}"


def make_breaks(book: str, hits: Iterable[tuple[NamedSymptom, BreakPeriod]]) -> list[Break]:
    groups: dict[tuple[tuple[str, ...], BreakCause, str, BreakPeriod], list[NamedSymptom]] = {}
    for hit, period in hits:
        groups.setdefault((hit.names, hit.symptom.cause, hit.symptom.detail, period), []).append(hit)
    breaks = []
    for (names, cause, _, period), own in groups.items():
        first, symptoms = own[0], [hit.symptom for hit in own]
        sentences = (
            *_describe_symptoms(symptoms, period),
            *_describe_successor(book, first.successor, names[0], period),
        )
        keys = tuple(dict.fromkeys(each.key for each in symptoms if each.key))
        breaks.append(
            Break(
                cause.kind,
                names[0],
                " ".join(sentences),
                book,
                first.label,
                first.provision,
                names[1:],
                keys,
                period.first,
                period.last,
                first.successor,
            )
        )
    return breaks


def sort_breaks(breaks: Iterable[Break]) -> tuple[Break, ...]:
    order = list(BreakKind)
    return tuple(sorted(breaks, key=lambda each: (each.book, order.index(each.kind))))


def _describe_symptoms(symptoms: Sequence[Symptom], period: BreakPeriod) -> Iterator[str]:
    first, keyed = symptoms[0], [each for each in symptoms if each.key]
    noun, count = "key", len({each.key for each in keyed})
    if first.cause in CELL_CAUSES:
        whole = {each.row for each in keyed if each.key == each.row}
        keyed = [each for each in keyed if not (each.row in whole and set(each.key) < set(each.row))]
        noun, count = "row", len({each.row for each in keyed})
    if not keyed or first.cause is BreakCause.INCOMPLETE:
        subject = "the rule" if first.cause.kind is BreakKind.RULE_AFFECTED else "it"
        listed = f". These no longer answer: {_format_keys(keyed)}" if keyed else ""
    elif first.cause is BreakCause.BAND_GAP:
        subject, listed = "some numbers", f", such as {_format_keys(keyed)}"
    elif first.is_of_every_row:
        subject, listed = "every row", ""
    else:
        subject, listed = f"{count:,} {noun}{'s' * (count > 1)}", f": {_format_keys(keyed)}"
    is_several = subject.endswith("s")
    words = _BY_NUMBER.sub(lambda m: (m["several"] or "") if is_several else m["one"], first.cause.words)
    yield f"{period}, {subject} {words.format(detail=first.detail)}{listed}."
    if reason := next((each.reason for each in symptoms if each.reason), ""):
        yield f"{reason[0].upper()}{reason[1:].rstrip('.')}."


def _format_keys(symptoms: Sequence[Symptom]) -> str:
    """List the keys row by row, as in `['DAX Futures'] or ['FDAX']; ['OESX'] (fits ...)`."""
    from rulebook.emit.package.runtime.rows import subscript

    rows: dict[tuple[str, ...], dict[tuple[str, ...], str]] = {}
    for each in symptoms:
        rows.setdefault(each.row, {})[each.key] = each.hint
    listed, count = [], 0
    for hints in list(rows.values())[:_LISTED_ROWS]:
        keys = list(hints)[:_LISTED_KEYS]
        count += len(keys)
        listed.append(" or ".join(map(subscript, keys)) + (f" ({hint})" if (hint := hints[keys[0]]) else ""))
    rest = sum(map(len, rows.values())) - count
    return "; ".join(listed) + (f"; and {rest:,} more" if rest else "")


def _describe_successor(book: str, successor: str, name: str, period: BreakPeriod) -> Iterator[str]:
    if successor:
        yield f"It goes on as {successor}."
    if successor and period.last is None:  # else the name comes back by itself, and must not be taken away
        command = shlex.join(("rulebook", "name", book, successor, name, "--from", str(period.first)))
        yield f"Once its callers expect the new unit, this keeps the name: {command}"
