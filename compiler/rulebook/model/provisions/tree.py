"""Walking, searching and rebuilding a tree of provisions."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.model.address import Address, Kind
from rulebook.model.provisions.edit import TreePath
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.sharing import find_unshared_places
from rulebook.model.status import Language


class PlacedProvision(NamedTuple):
    """A provision with its address in one version."""

    address: Address
    provision: Provision


_Found = tuple[PlacedProvision, TreePath]


def walk(provision: Provision, address: Address = ()) -> Iterator[PlacedProvision]:
    """Yield the provision, which stands at `address`, and all below it, in reading order."""
    yield PlacedProvision(address, provision)
    for child in provision.children:
        yield from walk(child, (*address, child.step))


def find(root: Provision, address: Address) -> Provision | None:
    """Find the provision at exactly this address."""
    node: Provision | None = root
    for step in address:
        children = node.children if node else ()
        node = next((c for c in children if c.label == step.label and c.kind is step.kind), None)
    return node


def find_id(root: Provision, provision_id: str) -> PlacedProvision | None:
    return next((placed for placed in walk(root) if placed.provision.id == provision_id), None)


def subordinates(root: Provision, provision: Provision) -> tuple[Provision, ...]:
    """Return the provisions that a division or a decimal unit covers, though they stand beside it."""
    if provision.kind not in (Kind.DIVISION, Kind.DECIMAL):
        return ()
    covered: list[Provision] = []
    lists = (root.children, *(top.children for top in root.children if top.kind is Kind.APPENDIX))
    later = (each[at + 1 :] for each in lists for at, child in enumerate(each) if child is provision)
    for child in next(later, ()):
        is_lower = child.kind is provision.kind and child.label.startswith(f"{provision.label}.")
        is_content = provision.kind is Kind.DIVISION and child.kind not in (Kind.DIVISION, Kind.APPENDIX)
        if not (is_lower or is_content):
            break
        covered.append(child)
    return tuple(covered)


def pair_differing(
    old: Provision | None, new: Provision | None
) -> Iterator[tuple[PlacedProvision | None, PlacedProvision | None]]:
    """Pair, by id, the provisions of two roots that are not the very same object at the same address.

    Shared subtrees are skipped, so the cost follows the size of the change.
    """
    for _, before, after in pair_differing_with_paths(old, new):
        yield before and before[0], after and after[0]


def pair_differing_with_paths(
    old: Provision | None, new: Provision | None
) -> Iterator[tuple[str, _Found | None, _Found | None]]:
    """Yield the pairs of `pair_differing`, with each provision's id and its paths."""
    before = {found[0].provision.id: found for found in _walk_unshared(old, new, (), ())}
    for found in _walk_unshared(new, old, (), ()):
        yield found[0].provision.id, before.pop(found[0].provision.id, None), found
    yield from ((key, found, None) for key, found in before.items())


def _walk_unshared(
    node: Provision | None, other: Provision | None, address: Address, path: TreePath
) -> Iterator[_Found]:
    if node is None or node is other:
        return
    yield PlacedProvision(address, node), path
    others = other.children if other else ()
    gone, come = find_unshared_places(others, node.children) if node.children else ((), ())
    twins = {others[index].id: others[index] for index in gone}
    for index in come:
        child = node.children[index]
        twin = twins.get(child.id)
        same_place = twin if twin and twin.step == child.step else None
        yield from _walk_unshared(child, same_place, (*address, child.step), (*path, index))


def placed_at(root: Provision, path: TreePath) -> PlacedProvision:
    steps = []
    for index in path:
        root = root.children[index]
        steps.append(root.step)
    return PlacedProvision(tuple(steps), root)


def replace_wordings(
    node: Provision, before: Provision | None, wordings: Mapping[str, dict[Language, Wording]]
) -> Provision:
    """Return the tree with other wordings for some ids.

    None of them may be in a subtree that `node` shares with `before`.
    """
    shared = set(map(id, before.children)) if before else set()
    children = tuple(c if id(c) in shared else replace_wordings(c, None, wordings) for c in node.children)
    is_same = all(new is old for new, old in zip(children, node.children, strict=True))
    if is_same and node.id not in wordings:
        return node
    return replace(node, children=children, wordings=wordings.get(node.id, node.wordings))


class TreeRewriter:
    """Applies `change` to each provision of many trees, children first, and keeps their sharing."""

    def __init__(self, change: Callable[[Provision], Provision]) -> None:
        self._change = change
        self._done: dict[int, tuple[Provision, Provision]] = {}  # the key's object is held, so its id stays

    def __call__(self, provision: Provision) -> Provision:
        if done := self._done.get(id(provision)):
            return done[1]
        children = tuple(map(self, provision.children))
        same = all(new is old for new, old in zip(children, provision.children, strict=True))
        result = self._change(provision if same else replace(provision, children=children))
        self._done[id(provision)] = (provision, result)
        return result
