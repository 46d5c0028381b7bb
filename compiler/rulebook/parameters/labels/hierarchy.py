"""Tracks which provisions stand above each provision in each version. The work follows the changes."""

from collections import defaultdict
from collections.abc import Iterator

from rulebook.model.address import TOP_KINDS, Kind
from rulebook.model.books.book import Version
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.provisions.provision import Provision
from rulebook.parameters.lineage.tracking import Lineages

_COVERING = (Kind.DIVISION, Kind.DECIMAL)


class ProvisionHierarchy:
    def __init__(self, lineages: Lineages) -> None:
        self._lineages, self._book = lineages, lineages.book
        self._parents: dict[str, dict[int, str]] = defaultdict(dict)  # by id and version; "" at the top
        self._changing: dict[str, set[int]] = {}
        for version in self._book.states:
            for old, new in self._book.edits_of(version):
                if new and new.provision.children:
                    self._note_parents(old.provision if old else None, new.provision, version.number)

    def _note_parents(self, old: Provision | None, new: Provision, number: int) -> None:
        if old and _is_ordered_alike(old, new):
            return
        known = set(_find_parents(old)) if old else set()
        for child, upper in _find_parents(new):
            if (child, upper) not in known:
                self._parents[child][number] = upper

    def chain(self, provision_id: str, version: Version) -> list[Provision]:
        """Return the provision and those above it, the nearest first, without the book itself."""
        chain: dict[str, Provision] = {}
        while provision_id and provision_id not in chain:
            if not (placed := entry_at(self._lineages.places.get(provision_id, {}), self._book, version)):
                break
            chain[provision_id] = placed.provision
            provision_id = entry_at(self._parents.get(provision_id, {}), self._book, version) or ""
        return list(chain.values())

    def find_changing_versions(self, provision_id: str) -> set[int]:
        """Return the versions in which its chain may be worded differently than in the one before."""
        if provision_id not in self._changing:
            chain = [provision_id]
            for each in chain:
                chain += {*self._parents.get(each, {}).values()} - {"", *chain}
            histories = self._lineages.histories
            self._changing[provision_id] = {
                number
                for each in chain
                for number in (*histories.get(each, ()), *self._parents.get(each, ()))
            }
        return self._changing[provision_id]


def _is_ordered_alike(old: Provision, new: Provision) -> bool:
    return len(old.children) == len(new.children) and all(
        (a.id, a.step) == (b.id, b.step)
        for a, b in zip(old.children, new.children, strict=True)
        if a is not b
    )


def _find_parents(parent: Provision) -> Iterator[tuple[str, str]]:
    """Yield each child's id and that of the provision above it, which may be a sibling such as a division."""
    above: list[Provision] = []
    is_book = parent.kind is Kind.BOOK
    for child in parent.children:
        while above and not _covers(above[-1], child):
            above.pop()
        is_top = is_book and child.kind in TOP_KINDS
        yield child.id, above[-1].id if above else "" if is_top else parent.id
        if child.kind in _COVERING:
            above.append(child)


def _covers(upper: Provision, child: Provision) -> bool:
    if child.kind is upper.kind:
        return child.label.startswith(f"{upper.label}.")
    return upper.kind is Kind.DIVISION and child.kind is not Kind.APPENDIX
