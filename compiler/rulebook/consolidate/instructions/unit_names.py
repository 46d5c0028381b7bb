"""What a message calls each kind of provision, and each piece of one."""

from rulebook.model.address import Kind
from rulebook.model.instruction import Unit
from rulebook.model.phrase import Phrase, say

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


def name_of(unit: Unit | Kind) -> Phrase:
    return _NAMES[unit.value]
