"""Finds the provision that a user has typed, in a version or anywhere in a book's history."""

from collections.abc import Iterable

from rulebook.compare.nearest import find_nearest
from rulebook.language.structure.citations import parse_reference
from rulebook.model.address import Address, Kind, format_address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.errors import RulebookError
from rulebook.model.provisions.address_resolution import locate, respell_heading
from rulebook.model.provisions.citation import Reference
from rulebook.model.provisions.numbering import label_order
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import PlacedProvision, walk


def read_typed_reference(book: ConsolidatedBook, typed: str) -> Reference:
    """Parse a provision as a user typed it. Raise `RulebookError` if the book cannot have it."""
    reference = parse_reference(typed)
    if reference is None or is_unknown_heading(book, reference):
        raise make_provision_error(book, typed)
    return reference


def is_unknown_heading(book: ConsolidatedBook, reference: Reference) -> bool:
    """Tell whether it names a heading that no version has. Any words parse as one, so that is a typo."""
    top = reference.address[:1]
    return any(step.kind is Kind.HEADING for step in top) and not find_in_versions(book.states[::-1], top)


def find_in_versions(versions: Iterable[Version], address: Address) -> tuple[Version, PlacedProvision] | None:
    """Return the first of the versions that has the address, and the provision there."""
    return next(((v, placed) for v in versions if (placed := locate(v.root, address))), None)


def make_provision_error(book: ConsolidatedBook, typed: str) -> RulebookError:
    """Return the error for a provision that the book lacks, with the nearest one as a hint."""
    near = find_nearest_provision(book.versions[-1].root, typed) if book.versions else None
    hint = f" Did you mean {near}?" if near else ""
    return RulebookError(f"{book.id} has no provision {typed!r}.{hint}")


def find_nearest_provision(root: Provision, typed: str) -> str | None:
    """Return the neighbour by number if `typed` is an address, else the most similar address or heading."""
    reference = parse_reference(typed)
    if reference and reference.address:
        placed = PlacedProvision((), root)
        for step in respell_heading(reference.address, [root]):
            siblings = [child for child in placed.provision.children if child.kind is step.kind]
            if not siblings or (step.kind is Kind.HEADING and all(c.step != step for c in siblings)):
                break
            child = min(siblings, key=lambda sibling: _label_distance(sibling.label, step.label))
            placed = PlacedProvision((*placed.address, child.step), child)
        if placed.address:
            return format_address(placed.address)
    names: dict[str, str] = {}
    for address, provision in walk(root):
        headings = [wording.heading.text for wording in provision.wordings.values() if wording.heading]
        if address:
            names |= dict.fromkeys((format_address(address), *headings), format_address(address))
    return names.get(find_nearest(typed, list(names)) or "")


def _label_distance(label: str, typed: str) -> tuple[bool, bool, list[int]]:
    """Return a sort key in which swapped digits come first: 72 is nearer to 27 than to 28."""
    steps = [abs(a[0] - b[0]) for a, b in zip(label_order(label), label_order(typed), strict=False)]
    return label != typed, sorted(label) != sorted(typed), [*steps, abs(len(label) - len(typed))]
