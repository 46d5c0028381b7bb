"""Collects what each version changes for which products, as a product's page lists it beforehand."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import cache
from typing import Any

from rulebook.compare.changes.history import is_event
from rulebook.compare.text_diff.provisions import ProvisionComparison
from rulebook.compare.values.parameters import diff_parameters
from rulebook.emit.products.changes import (
    REWORDINGS,
    AffectedProducts,
    ProductFigureChange,
    find_figure_changes,
    find_wording_changes,
)
from rulebook.emit.products.mentions import may_be_code
from rulebook.emit.site.history.series import ParameterTrack
from rulebook.emit.site.history.summary import amendment_titles, amendments_by_version
from rulebook.emit.site.script_data.product_entries import encode_copy
from rulebook.model.answers.queries import Edit, ParameterChange, ProvisionChange
from rulebook.model.books.book import Version
from rulebook.model.books.compiled_book import CompiledBook

_Record = dict[str, Any]
_CONTEXT = 80  # characters on either side of a change
_QUOTED = 600  # of a text that comes or goes


class ProductEvents:
    def __init__(
        self, compiled: CompiledBook, tracks: Sequence[ParameterTrack], in_figures: Collection[str]
    ) -> None:
        self._compiled, self._in_figures = compiled, in_figures
        self._numbers = {track.parameter.name: number for number, track in enumerate(tracks)}
        self._series = [
            {id(new): index for step in track.steps.values() for index, (_, new) in step.items() if new}
            for track in tracks
        ]

    def records(self) -> list[_Record]:
        book = self._compiled.book
        amendments = amendments_by_version(book)
        return [
            {
                "period": version.number + 1,
                "status": version.status,
                "amendments": [(each.id, amendment_titles(each)) for each in amendments[version.number]],
                **changes,
            }
            for version in book.versions
            if (changes := self._encode_changes(version))
        ]

    def _encode_changes(self, version: Version) -> _Record | None:
        compiled = self._compiled
        # A first text has a change for each cell, so they are listed only where that decides something.
        changes = cache(lambda: list(diff_parameters(compiled, compiled.book.parent_of(version), version)))
        if not (version.effective or is_event(version, changes())):
            return None
        figures = find_figure_changes(compiled, version)
        provisions = self._find_reworded(version, changes)
        with_figures = {change.provision_id for change in changes()} if provisions else set()
        wordings = [
            _encode_wording(change, audience._replace(needs=(codes,)))
            for change, audience in find_wording_changes(compiled, version, provisions, with_figures, figures)
            if (codes := tuple(filter(may_be_code, audience.needs[0])))
        ]
        once: dict[object, ProductFigureChange] = {}
        for each in figures:
            once.setdefault((each.identity, each.audience), each)
        records = list(map(self._encode_figure, once.values()))
        return {"figures": records, "wordings": wordings} if records or wordings else None

    def _find_reworded(
        self, version: Version, changes: Callable[[], list[ParameterChange]]
    ) -> Sequence[ProvisionChange]:
        """Return the reworded provisions. A long table's text is not compared where its figures tell all."""
        book = self._compiled.book
        if parent := book.parent_of(version):
            reworded = (
                placed.provision.id
                for old, new in book.edits_of(version)
                if (placed := new or old)
                if not (old and new and old.provision.wordings == new.provision.wordings)
            )
            if {change.provision_id for change in changes()}.issuperset(reworded):
                return ()
        found = ProvisionComparison(book, parent, version, None, ()).changes
        return [change for change in found if change.change in REWORDINGS]

    def _encode_figure(self, each: ProductFigureChange) -> tuple[Any, ...]:
        """Return a change's products, kind, parameter and series, and what `figures.js` cannot tell."""
        change, number = each.change, self._numbers[each.parameter.name]
        record = *each.audience, change.change, number, self._series[number][id(each.cell)]
        if change.name != each.parameter.name:
            texts = [{"status": v.status, "shown": f"“{v.printed}”"} for v in (change.old, change.new)]
            return *record, {"label": change.label, "sides": texts, "row": self._copy_row(each)}
        return record if change.name in self._in_figures else (*record, {"row": self._copy_row(each)})

    def _copy_row(self, each: ProductFigureChange) -> _Record | None:
        is_there = each.parameter.name in self._in_figures
        return None if is_there else encode_copy(each.cell.value, each.change.provision, each.cell)


def _encode_wording(change: ProvisionChange, audience: AffectedProducts) -> tuple[Any, ...]:
    whole = [Edit("inserted", change.new)] if change.new else [Edit("deleted", change.old or "")]
    edits = list(_abridge_edits(change.edits or whole))
    return *audience, change.change, change.provision, change.status, change.language, edits


def _abridge_edits(edits: Sequence[Edit]) -> Iterator[Edit]:
    """Shorten long edits, only between words, so that no figure is cut short."""
    for edit in edits:
        most = _CONTEXT if edit.kind == "same" else _QUOTED // 2
        if len(edit.text) > 3 * most:
            start, end = edit.text[:most].rpartition(" ")[0], edit.text[-most:].partition(" ")[2]
            yield Edit(edit.kind, f"{start} … {end}")
        else:
            yield edit
