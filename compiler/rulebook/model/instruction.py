"""An amendment in words: "In § 4 Absatz 2 wird die Angabe ... ersetzt"."""

from msgspec import Struct

from rulebook.model.address import Address
from rulebook.model.text import Passage


class Instruction(Struct, frozen=True):
    item: tuple[str, ...]  # its own place in the amending article: ("2", "a", "aa")
    target: Address
    printed: Passage
