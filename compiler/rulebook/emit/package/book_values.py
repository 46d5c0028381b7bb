"""Collects what one book's modules hold, as data for the templates."""

from __future__ import annotations

from collections.abc import Sequence
from datetime import date

from rulebook.emit.package.fields import Fields, drop_empty
from rulebook.emit.package.names import AttributeTree, attribute_path
from rulebook.emit.package.parameter_changes import label_versions, write_changes, write_labels
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.parameters.parameter import Parameter, RuleBinding, RuleFit, Shape
from rulebook.model.settings import Pointer

_TYPES = {
    Shape.FIGURE: "Figure",
    Shape.TABLE: "Table",
    Shape.BANDS: "Table",
    Shape.SECURITIES: "Listing",
    Shape.WORDS: "Listing",
    Shape.RECORDS: "Listing",
}


def collect_values(compiled: CompiledBook) -> tuple[Fields, AttributeTree]:
    """Return the contents of `values.py`, and the attributes by which its parameters are reached."""
    book = compiled.book
    labels = label_versions(book)
    parameters, attributes = _write_parameters(compiled, labels)
    values = {
        "id": book.id,
        "versions": {labels[v.number]: None if v.parent is None else labels[v.parent] for v in book.states},
        "latest": labels[book.trunk_length - 1] if book.trunk_length else None,
        "knowledge": {day.isoformat(): None if n is None else labels[n] for day, n in book.knowledge},
        "documents": {key: (d.path, d.source_map.unit) for key, d in sorted(book.documents.items())},
        "approvers": book.approvers,
        "parameters": parameters,
        "rules": _write_rules(compiled.rules, labels),
    }
    return values, attributes


def current_as_of(book: ConsolidatedBook) -> date | None:
    """Return the date of the newest document that is not withdrawn, or of a later confirmation."""
    documents = (amendment.known for amendment in book.amendments if not amendment.withdrawn)
    confirmations = (decision.on for decision in book.settings.confirmations)
    return max((day for day in (*documents, *confirmations) if day), default=None)


def _write_parameters(
    compiled: CompiledBook, labels: Sequence[str]
) -> tuple[dict[str, Fields], AttributeTree]:
    attributes = AttributeTree()
    paths: dict[str, list[str]] = {parameter.name: [] for parameter in compiled.parameters}

    def claim(name: str, parameter: Parameter) -> bool:
        if claimed := attributes.claim(attribute_path(name), _TYPES[parameter.shape]):
            paths.setdefault(parameter.name, []).append(attribute_path(name))
            attributes.labels[attribute_path(name)] = parameter.label
        return claimed

    for parameter in compiled.parameters:
        claim(parameter.name, parameter)
    for parameter in compiled.parameters:
        for alias in parameter.aliases:
            claim(alias, parameter)
    # A name whose pointer finds nothing is unknown, so that a program or a rule that uses it says so.
    taken = {name for parameter in compiled.parameters for name in (parameter.name, *parameter.aliases)}
    pointers = sorted(item for item in compiled.book.settings.names.items() if item[0] not in taken)
    unfound = [Parameter(name, (), _shape_of(pointer), "", {}) for name, pointer in pointers]
    data: dict[str, Fields] = {}
    for parameter in (*compiled.parameters, *(p for p in unfound if claim(p.name, p))):
        fields: Fields = {"shape": parameter.shape.value}
        fields |= write_labels(parameter, compiled.book, labels)
        if is_in_matrix(parameter):
            fields["is_in_matrix"] = True
        if parameter.subjects:
            fields["subjects"] = {labels[number]: list(own) for number, own in parameter.subjects.items()}
        if parameter.aliases:
            fields["aliases"] = list(parameter.aliases)
        if paths[parameter.name] != [parameter.name, *parameter.aliases]:
            fields["paths"] = paths[parameter.name]
        changes = write_changes(parameter, compiled.book, labels, with_products=True)
        data[parameter.name] = fields | {"changes": changes}
    return data, attributes


def is_in_matrix(parameter: Parameter) -> bool:
    """Tell whether the parameter is a column of a table whose headings are bands."""
    return any(setting.heading_band for setting in parameter.settings.values())


def _shape_of(pointer: Pointer) -> Shape:
    if pointer.kind:
        return Shape(pointer.kind)
    return Shape.TABLE if pointer.column or pointer.keys else Shape.FIGURE


def _write_rules(bindings: Sequence[RuleBinding], labels: Sequence[str]) -> dict[str, list[Fields]]:
    rules: dict[str, list[Fields]] = {}
    for binding in sorted(bindings, key=lambda binding: binding.since or date.min):
        changes = {labels[number]: write_fit(fit) for number, fit in sorted(binding.fits.items())}
        since = binding.since.isoformat() if binding.since else ""
        version = {"function": binding.function, "since": since, "changes": changes}
        rules.setdefault(binding.name, []).append(version)
    return dict(sorted(rules.items()))


def write_fit(fit: RuleFit) -> Fields:
    status = "needs-review" if fit.needs_review else fit.status.value
    return drop_empty(status=status, reason=fit.reason) | {"provisions": list(fit.provisions)}
