"""Citations as a text prints them, and as they resolve in a version of a book."""

from __future__ import annotations

from msgspec import Struct

from rulebook.model.address import Address, format_address
from rulebook.model.status import Status


class Reference(Struct, frozen=True, omit_defaults=True):
    """One place, as it is cited. The address may start below the top ("Absatz 1") or be empty ("Satz 2")."""

    address: Address = ()
    sentence: int | None = None
    # How many steps of the address stand before the sentence: one in "(2) Satz 1 Nr. 3", where number 3
    # belongs to the paragraph's first sentence, and two in "(2) Nr. 3 Satz 1".
    sentence_depth: int = 0
    half: int | None = None  # "Halbsatz"
    subparagraph: int | None = None  # sentences are then counted within it
    row: str = ""  # its number below the headings, or the text of one of its cells


class Target(Struct, frozen=True, omit_defaults=True):
    """One entry of a citation's list. `start` and `end` hold the words that are its own."""

    start: int
    end: int
    first: Reference
    last: Reference | None = None  # the end of a range, included

    @property
    def address(self) -> Address:
        return self.first.address

    @property
    def sentence(self) -> int | None:
        return self.first.sentence


class Citation(Struct, frozen=True, omit_defaults=True):
    start: int
    end: int  # after the act's name, if there is one
    targets: tuple[Target, ...]
    act: str = ""  # as printed, without its article. A book can cite itself by name.
    is_dated: bool = False  # it means an earlier version: "in der bis 2012 geltenden Fassung"
    is_unsure: bool = False  # the words leave open whether it means this book as it stands


class ResolvedTarget(Struct, frozen=True, omit_defaults=True):
    """One target of a citation, resolved in one version."""

    start: int
    end: int
    book: str  # empty for an act that the workspace does not have
    first: Reference  # with its whole address
    last: Reference | None = None
    status: Status = Status.STATED  # UNKNOWN where no document shows it, ABSENT where it does not exist
    provision_ids: tuple[str, ...] = ()  # all that a range covers; none unless the target is there
    covered: tuple[Address, ...] = ()  # their addresses, and those of the repealed ones among them
    act: str = ""
    is_dated: bool = False  # it means another version, and so leads to no book
    is_unsure: bool = False  # nor does one that can be read in two ways


def format_reference(reference: Reference) -> str:
    """Return the reference as `parse_reference` reads it: `§ 27 (3) sentence 1 no. 2`."""
    depth = reference.sentence_depth if reference.sentence else len(reference.address)
    before, after = reference.address[:depth], reference.address[depth:]
    pieces = (
        before and format_address(before),
        reference.subparagraph and f"subparagraph {reference.subparagraph}",
        reference.sentence and f"sentence {reference.sentence}",
        reference.half and f"half-sentence {reference.half}",
        after and format_address(after),
        reference.row and f"row {reference.row}",
    )
    return " ".join(piece for piece in pieces if piece) or format_address(())
