"""Runs the stage: settles damage, follows the figures through the versions, and names and values them."""

from msgspec import Struct

from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.books.lock import Lock
from rulebook.model.findings.finding import Finding
from rulebook.model.parameters.inventory import Inventory, InventoryItem
from rulebook.model.parameters.parameter import Mentions, Parameter, Shape
from rulebook.model.provisions.tree import walk
from rulebook.parameters.damage.recovery import settle_damage
from rulebook.parameters.decisions import Decisions
from rulebook.parameters.findings import list_findings
from rulebook.parameters.inventory.inventories import Inventories
from rulebook.parameters.labels.labelling import add_labels
from rulebook.parameters.lineage.tracking import Lineages
from rulebook.parameters.naming.anchors import LockOrigins
from rulebook.parameters.naming.names import NamedLineage, assign_names
from rulebook.parameters.scanning.scanner import ScanMemo
from rulebook.parameters.values.continued import ContinuationJoiner
from rulebook.parameters.values.overrides import apply_overrides
from rulebook.parameters.values.subjects import add_subjects
from rulebook.parameters.values.timelines import ParameterTimelines


class Extraction(Struct, frozen=True):
    book: ConsolidatedBook  # with damaged figures settled in its passages
    parameters: tuple[Parameter, ...]
    mentions: Mentions
    lock: Lock
    findings: tuple[Finding, ...]


def extract_parameters(book: ConsolidatedBook, lock: Lock, memo: ScanMemo | None = None) -> Extraction:
    """Return the book's parameters, its new lock and the findings.

    Values and statuses depend on the book alone. Only names depend on the lock, which never loses one.
    `memo` only saves time.
    """
    decisions = Decisions(book.settings)
    inventories = Inventories(book.documents, decisions, memo)
    book, damage = settle_damage(book, inventories, decisions)
    lineages = Lineages(book, inventories, decisions)
    anchors = LockOrigins(lock, book.documents)
    naming, timelines = assign_names(lineages, anchors.to_corrected()), ParameterTimelines(lineages)
    names = _sort_in_reading_order(naming.named, lineages)
    parameters = [_build_parameter(named, timelines) for named in names]
    continued = ContinuationJoiner(book, naming.continued, names, parameters)
    parameters, overridden = apply_overrides(book, parameters, continued.routes)
    parameters = add_labels(parameters, names, lineages, timelines)
    parameters = add_subjects(parameters, names, lineages)
    by_lineage = {named.lineage: named for named in naming.named}
    findings = [*damage, *list_findings(lineages, by_lineage), *overridden, *continued.check_arrivals()]
    for finding in findings:
        decisions.note_remaining(finding)
    mentions = timelines.collect_mentions({lineage: named.name for lineage, named in by_lineage.items()})
    return Extraction(
        book,
        tuple(continued.list_parameters(parameters)),
        continued.redirect_mentions(mentions),
        anchors.to_printed(naming.lock),
        (*findings, *timelines.doubts.findings.values(), *naming.findings, *decisions.report_stale()),
    )


def _build_parameter(named: NamedLineage, timelines: ParameterTimelines) -> Parameter:
    shape = Shape(named.anchor.shape) if named.anchor.shape in tuple(Shape) else Shape.FIGURE
    provision = named.lineage.provisions[-1] if named.lineage.provisions else ""
    return Parameter(named.name, named.aliases, shape, provision, timelines.build_settings(named))


def _sort_in_reading_order(names: list[NamedLineage], lineages: Lineages) -> list[NamedLineage]:
    """Sort the names as the latest version has their figures. What it no longer has comes last."""
    latest = lineages.book.versions[-1] if lineages.book.versions else None
    provisions = {placed.provision.id: at for at, placed in enumerate(walk(latest.root))} if latest else {}

    indices: dict[Inventory, dict[InventoryItem, int]] = {}

    def position(named: NamedLineage) -> tuple[int, bool, tuple[int, ...], str]:
        provision = named.lineage.provisions[-1] if named.lineage.provisions else ""
        state = lineages.state(provision, latest)
        item = (
            state.occurrences[named.lineage][0].item if state and named.lineage in state.occurrences else None
        )
        within: tuple[int, ...] = (named.anchor.index,)
        if state and item:
            inventory = state.occurrences[named.lineage][0].inventory
            if inventory not in indices:
                indices[inventory] = {each: at for at, each in enumerate(inventory.items)}
            number = item.table.number if item.table else 0
            within = (item.first.place.part, number, item.column, item.rank, indices[inventory][item])
        return provisions.get(provision, len(provisions)), item is None, within, named.name

    return sorted(names, key=position)
