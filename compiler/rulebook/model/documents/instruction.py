"""An amendment in words: "In § 4 Absatz 2 wird die Angabe ... ersetzt"."""

from __future__ import annotations

from enum import StrEnum

from msgspec import Struct

from rulebook.model.address import Address, Kind, Step
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Passage


class TextUnit(StrEnum):
    """What an instruction can name: the kinds of provision, and the pieces of one."""

    DIVISION = "division"
    APPENDIX = "appendix"
    ARTICLE = "article"
    SECTION = "section"
    DECIMAL = "decimal"
    PARAGRAPH = "paragraph"
    NUMBER = "number"
    LETTER = "letter"
    DOUBLE_LETTER = "double-letter"
    TRIPLE_LETTER = "triple-letter"
    SUBPARAGRAPH = "subparagraph"
    SENTENCE = "sentence"
    HALF_SENTENCE = "half-sentence"
    DASH = "dash"
    HEADING = "heading"  # label "before" or "after": that of the division beside a section
    WORDING = "wording"  # all but the label and the heading
    LEAD_IN = "lead-in"  # "der Satzteil vor Nummer 1"
    TAIL = "tail"  # "der Satzteil nach Nummer 3"
    TABLE = "table"
    ROW = "row"  # label "3", or a cell's text in quotes; "0" is the row of headings
    COLUMN = "column"
    PREAMBLE = "preamble"
    CONTENTS = "contents"

    @property
    def kind(self) -> Kind | None:
        return (
            Kind.LETTER
            if self in (TextUnit.DOUBLE_LETTER, TextUnit.TRIPLE_LETTER)
            else _KINDS.get(self.value)
        )


# The heading that an instruction names is a piece of a provision, and not one that is an address.
_KINDS = {kind.value: kind for kind in Kind if kind is not Kind.HEADING}


class PathStep(Struct, frozen=True, omit_defaults=True):
    """One step of a path. A piece that is counted from the end has a negative label."""

    unit: TextUnit
    label: str = ""
    last: str = ""  # of a range
    former: bool = False  # "der bisherige": the one that had this label before the amendment
    fresh: bool = False  # "der neue": the one that the amendment has given this label
    heading: str = ""  # words after the label that can only be its heading
    noun: str = ""  # a division's word, "abschnitt", or the word of a table's headings that names a row


InstructionPath = tuple[PathStep, ...]


class OperationKind(StrEnum):
    REPLACE_WORDS = "replace-words"  # with nothing, to delete them
    INSERT_WORDS_BEFORE = "insert-words-before"
    INSERT_WORDS_AFTER = "insert-words-after"
    RECAST = "recast"
    REPEAL = "repeal"
    INSERT_BEFORE = "insert-before"
    INSERT_AFTER = "insert-after"
    APPEND = "append"
    PREPEND = "prepend"
    RENUMBER = "renumber"
    RECOUNT = "recount"  # "die folgenden Absätze verschieben sich entsprechend"
    UNCLEAR = "unclear"  # not understood: all that is known is where it applies


class Operation(Struct, frozen=True, omit_defaults=True):
    """One operation of an instruction.

    An operation on words that has no `old` words works on the start or the end of its place.
    """

    action: OperationKind
    places: tuple[InstructionPath, ...]
    named: tuple[InstructionPath, ...] = ()  # what the new text is said to be, or the new labels
    old: str = ""
    after: str = ""  # words that must stand just before `old`
    before: str = ""  # or just behind it
    at_end: bool = False
    every: bool = False  # "jeweils"
    nth: int = 0  # "das zweite Komma"; negative from the end
    omits: bool = False  # the quoted text has marks for text that stays
    loose: bool = False  # "wird wie folgt geändert" before new text, which may be only a part of the place
    new: Passage | None = None  # words
    label: str = ""  # as it is printed before a new heading
    content: Provision | None = None  # quoted text: its own parts, and the provisions in it


class Instruction(Struct, frozen=True):
    """One amending sentence or item, and the operations that it orders."""

    item: tuple[str, ...]  # its own place in the amending article: ("2", "a", "aa")
    target: Address
    printed: Passage
    edits: tuple[Operation, ...] = ()  # they apply together or not at all


def address_of(path: InstructionPath) -> Address:
    """Return the address of the provision that a path leads into.

    It leaves out pieces such as sentences, and an article that only says where a § is.
    """
    is_inside = [leg.unit for leg in path[:2]] == [TextUnit.ARTICLE, TextUnit.SECTION]
    return tuple(Step(leg.unit.kind, leg.label) for leg in path[is_inside:] if leg.unit.kind)
