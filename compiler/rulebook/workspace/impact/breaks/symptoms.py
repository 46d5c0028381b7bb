"""Compares two states of a book, and finds the look-ups that get worse for a program."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from rulebook.emit.package.reader import outcome_of
from rulebook.model.parameters.parameter import Shape
from rulebook.model.status import Status
from rulebook.workspace.impact.breaks.causes import BreakCause, Symptom, compare_outcomes, format_unit
from rulebook.workspace.impact.breaks.states import BookState, ParameterState
from rulebook.workspace.impact.two_builds import ParameterPair

_NEEDS_REVIEW = "needs-review"


class NamedSymptom(NamedTuple):
    """A symptom, with the parameter or rule that shows it."""

    names: tuple[str, ...]
    symptom: Symptom
    label: str = ""
    provision: str = ""
    successor: str = ""


def compare_parameters(old: BookState, new: BookState, pairs: Iterable[ParameterPair]) -> list[NamedSymptom]:
    """Return the symptoms of these parameters, each taken by itself."""
    hits, ended = [], {}
    for names, was, now in pairs:
        if was is None:  # no program used it
            continue
        before, after = old.content(was), new.content(now) if now else None
        provision = (after and after.fields.get("provision")) or before.fields.get("provision", "")
        for symptom in _compare_parameter(before, after):
            hits.append(NamedSymptom(names, symptom, old.label(was), provision))
            if symptom.cause is BreakCause.ENDED:
                ended[len(hits) - 1] = was
    if ended:
        _name_successors(hits, ended, old, new)
    return hits


def compare_matrices_and_rules(old: BookState, new: BookState) -> list[NamedSymptom]:
    """Return the symptoms of matrices and rules, which draw on several parameters."""
    return [*(_compare_matrices(old, new) if old.in_matrices else ()), *_compare_rules(old, new)]


def _compare_parameter(old: ParameterState, new: ParameterState | None) -> list[Symptom]:
    before = outcome_of(old.fields)
    if not before.status.has_value and not before.is_not_applicable:
        return []
    if new is None:
        return [Symptom(BreakCause.NO_NAME)]
    after = outcome_of(new.fields)
    if after.status.has_value and (was := _format_shape(old)) != (now := _format_shape(new)):
        return [Symptom(BreakCause.SHAPE, f"{now}, and no longer {was}")]
    if "rows" in old.fields and "rows" in new.fields:
        from rulebook.workspace.impact.breaks.tables import compare_tables

        return compare_tables(old, new)
    # A single figure has no `get`, so "n.a." was no answer.
    return compare_outcomes(before, after, new.fields.get("reason", "")) if before.status.has_value else []


def _format_shape(content: ParameterState) -> str:
    shape = Shape(content.shape)
    return "a figure" if shape is Shape.FIGURE else "a list" if shape.is_listing else "a table"


def _name_successors(hits: list[NamedSymptom], ended: dict[int, str], old: BookState, new: BookState) -> None:
    """Rewrite the hits at the indexes in `ended` whose figures go on in another unit."""
    from rulebook.workspace.impact.breaks.successors import find_successors

    successors = find_successors(old, new, {name: hits[at].provision for at, name in ended.items()})
    for at, name in ended.items():
        if found := successors.get(name):
            symptom = Symptom(
                BreakCause.SUCCEEDED, f"from {format_unit(found.old)} to {format_unit(found.new)}"
            )
            hits[at] = hits[at]._replace(symptom=symptom, successor=found.name)


def _compare_matrices(old: BookState, new: BookState) -> Iterator[NamedSymptom]:
    """Yield the numbers for which `table[price, trades]` no longer finds exactly one column.

    It takes the column whose heading covers the last number.
    """
    from rulebook.emit.package.runtime.rows import covers
    from rulebook.workspace.impact.breaks.lookups import sample_numbers

    before, after = _list_matrices(old), _list_matrices(new)
    for prefix, bands in before.items():
        for number in sample_numbers((*bands, *after[prefix])) if prefix in after else ():
            was, now = ([band for band in side if covers(band, number)] for side in (bands, after[prefix]))
            if len(was) == 1 != len(now):
                cause, hint = BreakCause.UNRESOLVED if now else BreakCause.BAND_GAP, "as a column's heading"
                yield NamedSymptom((prefix,), Symptom(cause, key=(f"{number:f}",), row=(was[0],), hint=hint))


def _list_matrices(state: BookState) -> dict[str, Collection[str]]:
    """Return the bands in the headings of each matrix, by the table's name."""
    matrices: dict[str, dict[str, str]] = {}
    for name, own in state.names.items():
        if own in state.in_matrices and (band := state.content(own).fields.get("heading_band")):
            matrices.setdefault(name.rpartition(".")[0], {})[own] = band
    return {prefix: bands.values() for prefix, bands in matrices.items() if prefix}


def _compare_rules(old: BookState, new: BookState) -> Iterator[NamedSymptom]:
    fits = new.rules()
    for name, was in old.rules().items():
        now = fits.get(name)
        if not _gives_answer(was["status"]) or (now and _gives_answer(now["status"])):
            continue
        cause = BreakCause.NO_RULE if not now else BreakCause.RULE_SILENT
        cause = BreakCause.TO_REVIEW if now and now["status"] == _NEEDS_REVIEW else cause
        provisions = (now or was).get("provisions", ())
        yield NamedSymptom(
            (name,), Symptom(cause, reason=(now or {}).get("reason", "")), "", ", ".join(provisions)
        )


def _gives_answer(status: str) -> bool:
    return status != _NEEDS_REVIEW and Status(status).has_value
