"""Audits figures as they are read, and turns the audit's objections into caveats on them."""

from collections.abc import Sequence
from dataclasses import replace

from rulebook.audit.columns import audit_column, audit_currency
from rulebook.audit.figures import ColumnContext, audit_figures
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Severity
from rulebook.model.parameters.inventory import Inventory, InventoryEntry, InventoryItem, PassageFinding
from rulebook.parameters.scanning.scanner import Scanner

IN_PROSE = ColumnContext()


def check_figures(
    entries: Sequence[InventoryEntry], around: ColumnContext, scanner: Scanner
) -> list[PassageFinding]:
    """Audit new entries of one passage, weaken them in place, and return the findings."""
    objections = list(audit_figures(entries, around))
    for objection in objections:
        for entry in objection.entries:
            entry.caveats += make_caveats(objection.finding, objection.ground, scanner)
            if entry.figure and entry.figure.rival is not None and entry.number is not None:
                entry.rivals = tuple(sorted((entry.number, entry.figure.rival)))
            if objection.drops_comparator and entry.figure:
                entry.figure = entry.figure._replace(comparator=None, is_compared=False)
    return [objection.finding for objection in objections]


def check_item(item: InventoryItem, inventory: Inventory, scanner: Scanner) -> list[PassageFinding]:
    """Audit an item and return the findings. It gets weakened copies, since versions share its entries."""
    objections = list(audit_column(item, inventory) if item.table else ())
    objections += audit_currency(item) if scanner.conventions.has_later_currency else ()
    for objection in objections:
        doubted = {entry.key for entry in objection.entries}
        caveats = make_caveats(objection.finding, objection.ground, scanner)
        item.entries = [
            replace(e, caveats=e.caveats + caveats) if e.key in doubted else e for e in item.entries
        ]
    return [objection.finding for objection in objections]


def make_caveats(finding: PassageFinding, ground: Ground | None, scanner: Scanner) -> tuple[Caveat, ...]:
    """Return the caveat for a finding, or none if a user has accepted it."""
    key = scanner.keys(finding.passage, finding.span)[0] if ground else ""
    if not ground or (
        finding.severity is not Severity.ERROR and scanner.decisions.is_accepted(finding.code, key)
    ):
        return ()
    return (Caveat(ground, key, finding.message),)
