"""Formats a value, its label, its notes and its source as the site shows them."""

from __future__ import annotations

from decimal import Decimal

from rulebook.model.answers.queries import format_time_of_day, inflect_unit
from rulebook.model.findings.caveat import Absence
from rulebook.model.findings.finding import Source
from rulebook.model.parameters.parameter import Parameter, ParameterSetting, Value, plain_number
from rulebook.model.phrase import NOTHING, Phrase, say
from rulebook.model.status import Language, other_language

NOT_APPLICABLE = "not-applicable"
# Of a source's sentence, this much is quoted on either side of the figure.
_QUOTED = 160


def format_value(value: Value) -> str:
    """Return a text such as `≥ 0.30 EUR`: the same in both languages, with no thousands point or comma."""
    if is_missing_for(value, Absence.WORDS_IN_CELL):
        return f"“{value.printed}”"
    if not value.status.has_value:
        return " | ".join(_format_amount(candidate, value.unit) for candidate in value.candidates)
    if value.number is None:
        return value.text or ""
    sign = {">=": "≥", "<=": "≤"}.get(value.comparator or "", value.comparator)
    amount = "\N{NO-BREAK SPACE}".join(
        filter(None, (sign, _format_amount(value.number, value.unit), value.zone))
    )
    return f"{amount} per {value.per}" if value.per else amount


def is_scaled(value: Value) -> bool:
    """Tell whether the value has more digits than are printed, as under a heading "in millions".

    Under that heading, the value written out would be read as too large.
    """
    if value.number is None or value.unit == "time" or value.override or abs(value.number) < 10:
        return False
    return 0 < sum(map(str.isdecimal, value.printed)) < len(str(abs(int(value.number))))


def status_word(value: Value) -> str:
    """Return the key of the value's badge. "n.a." has its own, since it is no gap in what we know."""
    return NOT_APPLICABLE if value.is_not_applicable else value.status


def explain_time_limit(value: Value) -> Phrase:
    """Say why a printed figure does not apply yet, or no longer does. For any other, say nothing."""
    return value.why if is_missing_for(value, Absence.LAPSED, Absence.NOT_YET, Absence.SUSPENDED) else NOTHING


def list_remarks(value: Value) -> tuple[str | dict[Language, str] | Phrase, ...]:
    """Return what stands beside a figure wherever it is listed: its footnotes, and any time limit."""
    limit = explain_time_limit(value)
    notes = note_texts(value, "en") if value.translated_notes else value.notes
    return (*notes, say("{}.", limit).capitalised()) if limit else (*notes,)


def note_texts(value: Value, language: Language) -> list[dict[Language, str]]:
    """Return each footnote in the value's own language, and in the other if the translation has it."""
    if not value.translated_notes:
        return [{language: note} for note in value.notes]
    other, notes = value.translated_notes
    return [{other_language(other): a, other: b} for a, b in zip(value.notes, notes, strict=True)]


def label_texts(parameter: Parameter, setting: ParameterSetting, binding: Language) -> dict[Language, str]:
    """Return the label that `params` gives, and then the one in the other language."""
    language = setting.label_language or binding
    other = {other_language(language): setting.other_label} if setting.other_label else {}
    return {language: setting.label or parameter.label} | other


def split_quote(source: Source) -> tuple[str, str, str]:
    """Return the words before the source's place, the place itself, and the words after it."""
    start, end = source.span or (0, 0)
    before, after = source.quote[:start], source.quote[end:]
    if len(before) > _QUOTED:
        before = "… " + before[-_QUOTED:].partition(" ")[2]
    if len(after) > _QUOTED:
        after = after[:_QUOTED].rpartition(" ")[0] + " …"
    return before, source.quote[start:end], after


def is_missing_for(value: Value, *absences: Absence) -> bool:
    """Tell whether the value is missing for one of these reasons."""
    return value.lack is not None and value.lack.absence in absences


def _format_amount(number: Decimal, unit: str) -> str:
    if unit == "time":
        return format_time_of_day(number)
    digits = (
        f"{number:,f}".replace(",", "\N{NARROW NO-BREAK SPACE}")
        if abs(number) >= 10_000
        else plain_number(number)
    )
    return f"{digits}\N{NO-BREAK SPACE}{inflect_unit(number, unit)}" if unit else digits
