"""Compares two states of a book, and finds the look-ups that get worse for a program."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from rulebook.emit.package.reading_back import outcome_of
from rulebook.model.parameter import Shape
from rulebook.model.status import Status
from rulebook.workspace.breaks.causes import Cause, Symptom, compare_outcomes, word_unit
from rulebook.workspace.breaks.states import Content, State
from rulebook.workspace.two_builds import Pair

_NEEDS_REVIEW = "needs-review"


class Hit(NamedTuple):
    """A symptom, with the parameter or rule that shows it."""

    names: tuple[str, ...]
    symptom: Symptom
    label: str = ""
    provision: str = ""
    successor: str = ""


def compare_parameters(old: State, new: State, pairs: Iterable[Pair]) -> list[Hit]:
    """Return the symptoms of these parameters, each taken by itself."""
    hits, ended = [], {}
    for names, was, now in pairs:
        if was is None:  # no program used it
            continue
        before, after = old.content(was), new.content(now) if now else None
        provision = (after and after.fields.get("provision")) or before.fields.get("provision", "")
        for symptom in _compare_contents(before, after):
            hits.append(Hit(names, symptom, old.label(was), provision))
            if symptom.cause is Cause.ENDED:
                ended[len(hits) - 1] = was
    if ended:
        _name_successors(hits, ended, old, new)
    return hits


def compare_wholes(old: State, new: State) -> list[Hit]:
    """Return the symptoms of matrices and rules, which draw on several parameters."""
    return [*(_compare_matrices(old, new) if old.in_matrices else ()), *_compare_rules(old, new)]


def _compare_contents(old: Content, new: Content | None) -> list[Symptom]:
    before = outcome_of(old.fields)
    if not before.status.has_value and not before.is_not_applicable:
        return []
    if new is None:
        return [Symptom(Cause.NO_NAME)]
    after = outcome_of(new.fields)
    if after.status.has_value and (was := _word_shape(old)) != (now := _word_shape(new)):
        return [Symptom(Cause.SHAPE, f"{now}, and no longer {was}")]
    if "rows" in old.fields and "rows" in new.fields:
        from rulebook.workspace.breaks.tables import compare_tables

        return compare_tables(old, new)
    # A single figure has no `get`, so "n.a." was no answer.
    return compare_outcomes(before, after, new.fields.get("reason", "")) if before.status.has_value else []


def _word_shape(content: Content) -> str:
    shape = Shape(content.shape)
    return "a figure" if shape is Shape.FIGURE else "a list" if shape.is_listing else "a table"


def _name_successors(hits: list[Hit], ended: dict[int, str], old: State, new: State) -> None:
    """Rewrite the hits at the indexes in `ended` whose figures go on in another unit."""
    from rulebook.workspace.breaks.successors import find_successors

    successors = find_successors(old, new, {name: hits[at].provision for at, name in ended.items()})
    for at, name in ended.items():
        if found := successors.get(name):
            symptom = Symptom(Cause.SUCCEEDED, f"from {word_unit(found.old)} to {word_unit(found.new)}")
            hits[at] = hits[at]._replace(symptom=symptom, successor=found.name)


def _compare_matrices(old: State, new: State) -> Iterator[Hit]:
    """Yield the numbers for which `table[price, trades]` no longer finds exactly one column.

    It takes the column whose heading covers the last number.
    """
    from rulebook.emit.package.runtime.rows import covers
    from rulebook.workspace.breaks.asking import telling_numbers

    before, after = _list_matrices(old), _list_matrices(new)
    for prefix, bands in before.items():
        for number in telling_numbers((*bands, *after[prefix])) if prefix in after else ():
            was, now = ([band for band in side if covers(band, number)] for side in (bands, after[prefix]))
            if len(was) == 1 != len(now):
                cause, hint = Cause.UNRESOLVED if now else Cause.BAND_GAP, "as a column's heading"
                yield Hit((prefix,), Symptom(cause, key=(f"{number:f}",), row=(was[0],), hint=hint))


def _list_matrices(state: State) -> dict[str, Collection[str]]:
    """Return the bands in the headings of each matrix, by the table's name."""
    matrices: dict[str, dict[str, str]] = {}
    for name, own in state.names.items():
        if own in state.in_matrices and (band := state.content(own).fields.get("heading_band")):
            matrices.setdefault(name.rpartition(".")[0], {})[own] = band
    return {prefix: bands.values() for prefix, bands in matrices.items() if prefix}


def _compare_rules(old: State, new: State) -> Iterator[Hit]:
    fits = new.rules()
    for name, was in old.rules().items():
        now = fits.get(name)
        if not _answers(was["status"]) or (now and _answers(now["status"])):
            continue
        cause = Cause.NO_RULE if not now else Cause.RULE_SILENT
        cause = Cause.TO_REVIEW if now and now["status"] == _NEEDS_REVIEW else cause
        provisions = (now or was).get("provisions", ())
        yield Hit((name,), Symptom(cause, reason=(now or {}).get("reason", "")), "", ", ".join(provisions))


def _answers(status: str) -> bool:
    return status != _NEEDS_REVIEW and Status(status).has_value
