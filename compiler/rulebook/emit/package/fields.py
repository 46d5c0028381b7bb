"""Writes a value as the plain data that `runtime/` reads."""

from decimal import Decimal
from typing import Any

from rulebook.model.answers.queries import format_time_of_day
from rulebook.model.parameters.parameter import Value, plain_number

Fields = dict[str, Any]


def format_amount(fields: Fields) -> str:
    if fields.get("unit") == "time" and fields.get("value"):
        fields = fields | {"value": format_time_of_day(Decimal(fields["value"])), "unit": ""}
    amount = (fields.get(name) for name in ("comparator", "value", "unit", "zone"))
    return " ".join(filter(None, (*amount, fields.get("per") and f"per {fields['per']}")))


def write_value(value: Value, provision: str) -> Fields:
    number = plain_number(value.number) if value.number is not None and value.status.has_value else None
    source = value.source
    return drop_empty(
        value=number,
        unit=value.unit,
        comparator=value.comparator,
        status=value.status.value,
        candidates=[plain_number(candidate) for candidate in value.candidates],
        reason=value.reason,
        not_applicable=value.is_not_applicable,
        overridden=value.override is not None,
        notes=list(value.notes),
        per=value.per,
        zone=value.zone,
        printed="" if value.printed in (number, value.text) else value.printed,
        provision=source.provision if source and source.provision != provision else "",
        document=source and source.document,
        quote=source and source.quote,
        correction=source and source.printed and [source.printed, source.corrected],
    )


def drop_empty(**fields: Any) -> Fields:
    return {field: value for field, value in fields.items() if value}
