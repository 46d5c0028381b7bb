"""Looks through the elements that only wrap content: tracked changes, links and content controls."""

from collections.abc import Iterator

from rulebook.model.phrase import say
from rulebook.model.reading.marked_text import DELETED, INSERTED
from rulebook.read.files.markup import Element, name_of
from rulebook.read.typography.characters import LINK
from rulebook.read.typography.number_caveats import make_caveat
from rulebook.read.word.elements import is_on, value_of
from rulebook.read.word.formatting.appearance import RunContext

TRACKED = {"ins": INSERTED, "moveTo": INSERTED, "del": DELETED, "moveFrom": DELETED}
_PLACEHOLDER = make_caveat(say("a form is not filled in, and shows its placeholder"), is_grave=True)
_REVERSED = make_caveat(say("this text is set from right to left"), is_grave=True)
_TRACKED_CELLS = TRACKED | {"cellIns": INSERTED, "cellDel": DELETED}


def find_children(
    parent: Element, names: tuple[str, ...], context: RunContext
) -> Iterator[tuple[Element, RunContext]]:
    """Yield the children of these names, also inside content controls and other wrappers."""
    for element in parent:
        name = name_of(element)
        if name in names:
            yield element, context
        elif not name.endswith("Pr") and not _is_contents(element):
            yield from find_children(element, names, context_in_wrapper(element, name, context))


def context_in_wrapper(element: Element, name: str, context: RunContext) -> RunContext:
    """Return the context within a tracked change, a link or a content control."""
    if name == "sdt" and is_on(value_of(element, "sdtPr", "showingPlcHdr")):
        return context._replace(caveat=_PLACEHOLDER)
    if name == "bdo" and value_of(element) == "rtl":
        return context._replace(caveat=_REVERSED)
    is_link = name == "hyperlink" and any(key.endswith("}id") for key in element.attrib)
    return context.with_mark(LINK if is_link else TRACKED.get(name, 0))


def tracked_changes(properties: Element | None) -> int:
    """Return the tracked changes among the properties of a paragraph's end, a row or a cell."""
    mark = 0
    for element in () if properties is None else properties:
        mark |= _TRACKED_CELLS.get(name_of(element), 0)
    return mark


def _is_contents(element: Element) -> bool:
    return value_of(element, "sdtPr", "docPartObj", "docPartGallery") == "Table of Contents"
