"""Reads a book's `values.py` as data, whichever release wrote it. Nothing in it is run."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any, NamedTuple

from rulebook.emit.package.fields import Fields
from rulebook.emit.package.names import module_name
from rulebook.model.findings.caveat import EFFECTS, Ground
from rulebook.model.provisions.sharing import expand_shared_runs
from rulebook.model.status import Status

if TYPE_CHECKING:
    from rulebook.emit.package.runtime.rows import Rows

# What reading a damaged module can raise. It is read lazily, so that can be at any step.
READ_ERRORS = (
    SyntaxError,
    ValueError,
    LookupError,
    TypeError,
    AttributeError,
    ArithmeticError,
    RecursionError,
)


class LookupOutcome(NamedTuple):
    """What a program gets for a name and a key, without its source."""

    status: Status
    number: Decimal | None = None
    unit: str = ""
    comparator: str | None = None
    per: str | None = None
    zone: str | None = None
    bands: tuple[str, ...] = ()  # the numbers that its row and its heading cover
    candidates: tuple[Decimal, ...] = ()
    is_not_applicable: bool = False


class ParameterEdition(NamedTuple):
    """A parameter as it stands from one of its changes to the next."""

    shape: str
    fields: Fields
    texts: tuple[str, ...] = ()  # its rows, not yet decoded

    @property
    def has_rows(self) -> bool:
        return "rows" in self.fields

    @property
    def whole(self) -> LookupOutcome:
        """Return the figure, or for a table what holds for a key that no row has."""
        return outcome_of(
            {"status": self.fields.get("uncovered", "absent")} if self.has_rows else self.fields
        )

    @property
    def usual(self) -> Fields:
        """Return the fields that its rows inherit. Where these are equal, equal rows mean the same."""
        common = self.fields.get("common", {})
        usual = {field: common[field] for field in ("unit", "comparator", "status") if field in common}
        return usual | {"heading_band": self.fields.get("heading_band")}

    def decode(self, texts: list[str]) -> Rows:
        """Return some of its rows as the generated code sees them."""
        from rulebook.emit.package.runtime.rows import Rows

        common = self.fields.get("common", {}) | self.usual
        table = {"rows": texts, "common": common, "places": [(0, 0, len(texts))]}
        return Rows([self.fields | table], self.shape)


UNKNOWN = ParameterEdition("figure", {"status": "unknown"})


class BookValues:
    """A book's parameters as they are believed today."""

    def __init__(
        self,
        book: str,
        parameters: dict[str, Fields],
        rules: dict[str, list[Fields]],
        parents: dict[str, str | None],
        label: str | None,
        is_of_first_release: bool = False,
    ) -> None:
        self.id, self.is_of_first_release = book, is_of_first_release
        self.parameters, self._rules = parameters, rules
        self._places: dict[str, int] = {}  # of the versions, the latest first
        while label is not None:
            self._places[label] = len(self._places)
            label = parents.pop(label)
        # Each name and alias, to its parameter's name.
        self.names = {
            alias: name for name, own in self.parameters.items() for alias in own.get("aliases", ())
        } | {name: name for name in self.parameters}
        self.in_matrices = {name for name, own in self.parameters.items() if own.get("is_in_matrix")}

    def label(self, name: str) -> str:
        return str(self.parameters[name].get("label", ""))

    def changes(self, name: str) -> list[tuple[date, Fields]]:
        """Return the parameter's changes with their days, the oldest first."""
        return self._sort_by_day(self.parameters[name]["changes"])

    def days_of_rules(self) -> set[date]:
        """Return the days on which a rule's version begins, or its fit to the wording changes."""
        versions = [version for own in self._rules.values() for version in own]
        starts = {date.fromisoformat(version["since"]) for version in versions if version["since"]}
        return starts.union(day for version in versions for day, _ in self._sort_by_day(version["changes"]))

    def fits_on(self, day: date) -> dict[str, Fields]:
        """Return how each rule fits the wording on that day."""
        fits = {}
        for name, versions in self._rules.items():
            begun = [version["changes"] for version in versions if version["since"] <= day.isoformat()]
            changes = reversed(self._sort_by_day(begun[-1] if begun else {}))
            fits[name] = next((fit for first, fit in changes if first <= day), UNKNOWN.fields)
        return fits

    def _sort_by_day(self, changes: dict[str, Fields]) -> list[tuple[date, Fields]]:
        labels = sorted(self._places.keys() & changes.keys(), key=self._places.__getitem__, reverse=True)
        return [(date.fromisoformat(label[:10]), changes[label]) for label in labels]

    def editions(self, name: str) -> Iterator[ParameterEdition]:
        """Yield an edition for each of the parameter's `changes`."""
        texts: tuple[str, ...] = ()
        for _, fields in self.changes(name):
            texts = expand_shared_runs(texts, fields.get("rows", ()))
            yield ParameterEdition(self.parameters[name]["shape"], fields, texts)


NO_BOOK = BookValues("", {}, {}, {}, None)


def read_values(text: str) -> BookValues:
    data = {
        node.target.id: node.value
        for node in ast.parse(text).body
        if isinstance(node, ast.AnnAssign) and isinstance(node.target, ast.Name)
    }
    book, parameters, rules, parents, latest = (
        _parse_literal(data[name]) for name in ("ID", "PARAMETERS", "RULES", "VERSIONS", "LATEST")
    )
    return BookValues(book, parameters, rules, parents, latest, is_of_first_release="APPROVERS" not in data)


def values_path(book: str) -> str:
    """Return the path of the book's `values.py` within the package's folder."""
    return f"{module_name(book).replace('.', '/')}/values.py"


def outcome_of(fields: Fields) -> LookupOutcome:
    status, unit = Status(fields["status"]), fields.get("unit", "")
    if not status.has_value:
        candidates = tuple(sorted(map(Decimal, fields.get("candidates", ()))))
        is_not_applicable = bool(fields.get("not_applicable"))
        return LookupOutcome(
            status,
            unit=unit if candidates else "",
            candidates=candidates,
            is_not_applicable=is_not_applicable,
        )
    number = Decimal(fields["value"]) if "value" in fields else None
    bands = tuple(filter(None, (fields.get("band"), fields.get("heading_band"))))
    return LookupOutcome(
        status, number, unit, fields.get("comparator"), fields.get("per"), fields.get("zone"), bands
    )


def merge_duplicates(one: LookupOutcome, other: LookupOutcome) -> LookupOutcome:
    """Return what a look-up gives for a key that two rows have."""
    if Status.ABSENT in (one.status, other.status):
        return other if one.status is Status.ABSENT else one
    for each in (one, other):
        if not (each.status.has_value or each.is_not_applicable):
            return each
    if (one.number, one.unit) == (other.number, other.unit):
        return one
    numbers = sorted({number for number in (one.number, other.number) if number is not None})
    return LookupOutcome(EFFECTS[Ground.DUPLICATE_KEY].status, unit=one.unit, candidates=tuple(numbers))


def _parse_literal(node: ast.expr | None) -> Any:
    """Return the data that `format_literal` has written."""
    match node:
        case ast.Constant():
            return node.value
        case ast.Dict():
            return dict(zip(map(_parse_literal, node.keys), map(_parse_literal, node.values), strict=True))
        case ast.List() | ast.Tuple():
            return list(map(_parse_literal, node.elts))
        case ast.UnaryOp(op=ast.USub()):
            return -_parse_literal(node.operand)
        case ast.Call(func=ast.Name(id="range")):
            return range(*map(_parse_literal, node.args))
    raise ValueError("it holds more than data")
