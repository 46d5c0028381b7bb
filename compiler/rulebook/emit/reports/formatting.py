"""Formats figures, places and counts for the terminal, Markdown and HTML reports alike."""

from collections import Counter
from collections.abc import Sequence
from decimal import Decimal

from rulebook.model.answers.queries import (
    COMPARATOR_WORDS,
    Edit,
    Overridden,
    format_time_of_day,
    inflect_unit,
)
from rulebook.model.findings.caveat import Absence
from rulebook.model.findings.finding import Finding, Severity, Source
from rulebook.model.parameters.parameter import Value, plain_number
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Status

_CONTROL = lazy_regex("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_CONTEXT = 70  # characters that are kept on each side of a change


def make_printable(text: str) -> str:
    """Replace what a terminal would act on, but for tabs and line breaks. The length stays the same."""
    return _CONTROL.sub("\ufffd", text)


def one_line(text: str) -> str:
    return " ".join(make_printable(text).split())


def format_count(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def format_figure(value: Value, status: Status | None = None) -> str:
    """Return a text such as `at least 0.30 EUR per contract`, `4 % (inferred)` or `unresolved (2 or 3)`.

    `status` is for a value that was read back from a package, which keeps no caveats.
    """
    status = status or value.status
    if value.is_not_applicable:
        return "not applicable"
    if value.lack and value.lack.absence is Absence.WORDS_IN_CELL:
        return f"{value.status} (“{value.printed}”)"
    if not status.has_value:
        candidates = " or ".join(_format_amount(number, value.unit) for number in value.candidates)
        return f"{status} ({candidates})" if candidates else str(status)
    amount = "listed" if value.number is None else _format_amount(value.number, value.unit)
    doubt = "" if status is Status.STATED else f"({status})"
    comparator, per = COMPARATOR_WORDS.get(value.comparator or ""), value.per and f"per {value.per}"
    return " ".join(filter(None, (comparator, amount, value.zone, per, doubt)))


def describe_override(each: Overridden) -> str:
    made = each.override
    period = f"from {made.first_day} to {made.last_day}" if made.last_day else f"from {made.first_day} on"
    subject = f"“{each.printed}”" if each.printed else each.name
    row = f" for {row_name(each.key)}" if each.key else ""
    what = f"{subject}{row} is overridden with {format_figure(each.value)} {period}"
    return ": ".join(filter(None, (each.provision, f"{what}, {made.credit}")))


def mark_overrides(text: str, overrides: Sequence[Overridden]) -> str:
    """Note each override in the text: `EUR 500 [overridden: 450 EUR]`. They come in the text's order."""
    for each in reversed(overrides):
        if each.end is not None and each.value.number is not None:
            row = f" for {row_name(each.key)}" if each.key else ""  # a cell can stand for several rows
            mark = f" [overridden{row}: {_format_amount(each.value.number, each.value.unit)}]"
            text = text[: each.end] + mark + text[each.end :]
    return text


def _format_amount(number: Decimal, unit: str) -> str:
    if unit == "time":
        return format_time_of_day(number)
    return f"{plain_number(number)} {inflect_unit(number, unit)}".strip()


def row_name(key: dict[str, str], details: dict[str, str] | None = None) -> str:
    """Return a row's name, such as `FSTK, 0.2` or `DE0005810055 (DB1)`."""
    extra = format_details(key, details or {})
    return ", ".join(key.values()) + (f" ({extra})" if extra else "")


def format_details(key: dict[str, str], details: dict[str, str]) -> str:
    """Join the row's other cells, without a group that is part of its key."""
    return ", ".join(text for name, text in details.items() if text and key.get(name) != text)


def format_place(source: Source) -> str:
    name = source.path or source.document
    if source.number is None:
        return name
    return f"{name}:{source.number}" if source.unit == "line" else f"{name}, {source.unit} {source.number}"


def format_approvers(names: Sequence[str]) -> str:
    """Return `approved by compliance and desk-a`, or nothing."""
    return f"approved by {' and '.join(names)}" if names else ""


def tally_findings(findings: Sequence[Finding]) -> str:
    counts = Counter(finding.severity for finding in findings)
    return ", ".join(format_count(counts[s], s.value) for s in Severity if counts[s]) or "No findings"


def abridge_edits(edits: Sequence[Edit]) -> list[Edit]:
    """Keep the changes and some words around each. A row that has a change is kept whole."""
    kept = []
    for index, edit in enumerate(edits):
        text = edit.text
        if edit.kind == "same":
            head = _take_context(text) if index else ""
            tail = _take_context(text[::-1])[::-1] if index < len(edits) - 1 else ""
            if len(head) + len(tail) + 20 < len(text):
                between = text[len(head) : len(text) - len(tail)]
                before = "\n" if index and between.startswith("\n") else " " if head else ""
                after = "\n" if tail and between.endswith("\n") else " " if tail else ""
                text = f"{head}{before}…{after}{tail}"
        kept.append(Edit(edit.kind, text))
    return kept


def _take_context(text: str) -> str:
    line = text.partition("\n")[0]
    if "\t" in line or len(line) <= _CONTEXT:
        return line
    return line[:_CONTEXT].rpartition(" ")[0]
