"""The fingerprint of a document's reading: its figures, changes and dates, apart from any other document.

Approvals store it, so the facts are a stored format: `docs/approval.md` describes them, and a change to
their form lapses every approval. Start at `list_facts`, which gathers those of `figures.py`, `changes.py`
and `dates.py`.
"""

import json
from hashlib import sha256

from rulebook.check.fingerprint.changes import list_change_facts
from rulebook.check.fingerprint.dates import list_date_facts
from rulebook.check.fingerprint.facts import Fact, UserInput
from rulebook.check.fingerprint.figures import list_figure_facts
from rulebook.model.documents.document import Document
from rulebook.parameters.inventory.inventories import Inventories

__all__ = ["UserInput", "fingerprint_reading", "list_facts"]


def list_facts(document: Document, given: UserInput, inventories: Inventories | None = None) -> list[Fact]:
    """Return a document's facts, sorted so that the order in which a release finds them does not count.

    A caller that needs the inventories too can pass them. They must be of this document, with no decisions.
    """
    dates = set(list_date_facts(document, given))
    return sorted(
        [*list_figure_facts(document, given, inventories), *list_change_facts(document, given), *dates]
    )


def fingerprint_reading(document: Document, given: UserInput, inventories: Inventories | None = None) -> str:
    """Return the hash of the document's facts, as an approval stores it."""
    facts = list_facts(document, given, inventories)
    return sha256(json.dumps(facts, separators=(",", ":")).encode()).hexdigest()[:16]
