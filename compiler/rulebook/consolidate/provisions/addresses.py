"""Tells which provisions an address covers, and changes those."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace

from rulebook.model.address import Address, Kind
from rulebook.model.provisions.provision import Provision


def covers(named: Address, address: Address) -> bool:
    """Tell whether `named` is the address or stands above it.

    Unit 2 covers 2.1, and an appendix with no label any.
    """
    is_lower_unit = len(named) == 1 and named[0].kind is Kind.DECIMAL and bool(address)
    if is_lower_unit and address[0].label.startswith(f"{named[0].label}."):
        return True
    if len(named) == 1 and named[0].kind is Kind.APPENDIX and not named[0].label:
        return bool(address) and address[0].kind is Kind.APPENDIX
    return address[: len(named)] == named


def overlaps(ours: Sequence[Address], theirs: Sequence[Address]) -> bool:
    """Tell whether an address of either side covers one of the other."""
    return any(covers(one, other) or covers(other, one) for one in ours for other in theirs)


def are_all_covered(addresses: Sequence[Address], places: Sequence[Address]) -> bool:
    return bool(addresses) and all(any(covers(place, each) for place in places) for each in addresses)


def change_at(
    node: Provision, named: Sequence[Address], change: Callable[[Provision], Provision], address: Address = ()
) -> Provision:
    """Return the tree with `change` applied to each topmost provision that a `named` address covers."""
    if address and any(covers(target, address) for target in named):
        return change(node)
    if not any(target[: len(address)] == address for target in named):
        return node
    children = tuple(change_at(child, named, change, (*address, child.step)) for child in node.children)
    is_same = all(new is old for new, old in zip(children, node.children, strict=True))
    return node if is_same else replace(node, children=children)
