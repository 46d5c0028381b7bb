"""Findings on marks that were set aside, or that have no fellow."""

from collections.abc import Sequence

from msgspec.structs import replace

from rulebook.model.caveat import Ground
from rulebook.model.finding import Severity
from rulebook.model.marked import MarkedText, origins_of
from rulebook.model.pending import Reach, Scope
from rulebook.model.phrase import say
from rulebook.parse.context import Context


def report_odd_marks(strays: Sequence[MarkedText], unpaired: Sequence[MarkedText], context: Context) -> None:
    """`strays` have a struck letter that was kept, and `unpaired` a lone bracket of a deletion."""
    for text in strays:
        message = say("A line runs through a letter or two. Nothing else makes this a redline, so they stay.")
        advice = say("If they are deleted, add the document with --form redline.")
        context.report("stray-mark", Severity.NOTE, message, text, [advice])
    for text in unpaired:
        message = say(
            "Brackets hold the deletions, and this one has no fellow. Deleted text may still stand."
        )
        finding = replace(
            context.finding("unpaired-mark", Severity.ERROR, message, text), may_be_harmless=True
        )
        context.question(
            finding, Ground.NOT_APPLIED, Scope(Reach.SECTION, context.document.id, origins_of([text]))
        )
