"""Defines the target of an edit, and the words that messages use for each kind of target."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from rulebook.language.structure.sentences import SentenceSpan
from rulebook.model.address import Kind
from rulebook.model.documents.instruction import TextUnit
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.edit import TreePath
from rulebook.model.provisions.text import Part, Passage

_Option = TypeVar("_Option")

_NAMES = {
    name.template: name
    for name in (
        say("division"),
        say("section"),
        say("article"),
        say("decimal"),
        say("appendix"),
        say("heading"),
        say("paragraph"),
        say("number"),
        say("letter"),
        say("double-letter"),
        say("triple-letter"),
        say("subparagraph"),
        say("sentence"),
        say("half-sentence"),
        say("dash"),
        say("wording"),
        say("lead-in"),
        say("tail"),
        say("table"),
        say("row"),
        say("column"),
        say("preamble"),
        say("contents"),
    )
}


class EditTarget(NamedTuple):
    """What an edit works on: a provision, or some of its own text."""

    path: TreePath
    unit: TextUnit | None = None  # None for the whole provision
    spans: tuple[SentenceSpan, ...] = ()
    number: int = 0  # of a sentence
    rows: range = range(0)  # in the table of the first span: a row, with those that continue it
    column: int | None = None


def whole_spans(parts: tuple[Part, ...]) -> Iterator[SentenceSpan]:
    for index, part in enumerate(parts):
        yield SentenceSpan(index, 0, len(part.text) if isinstance(part, Passage) else 0)


def choose_by_number(options: Sequence[_Option], label: str) -> _Option | None:
    """Pick an option by its number from 1, or from the end if that is negative.

    With no label, the only one.
    """
    if not label.lstrip("-").isdecimal():
        return options[0] if len(options) == 1 and not label else None
    number = int(label)
    return options[number - (number > 0)] if 0 < abs(number) <= len(options) else None


def unit_name(unit: TextUnit | Kind) -> Phrase:
    return _NAMES[unit.value]
