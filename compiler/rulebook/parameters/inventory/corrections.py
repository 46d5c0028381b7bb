"""Finds the figures that a user's correction writes, and those whose meaning it changes."""

from bisect import bisect_left
from collections.abc import Hashable, Iterator, Mapping

from msgspec.structs import replace

from rulebook.model.documents.document import Document
from rulebook.model.documents.wordings import wordings_of
from rulebook.model.parameters.inventory import InventoryEntry, Origin, origin_of
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import Passage, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.patch import Patch, Renumbering
from rulebook.model.settings import BookSettings
from rulebook.model.status import Language
from rulebook.parameters.decisions import Decisions
from rulebook.parameters.inventory.inventories import Inventories

_LEAD = lazy_regex(r"[^\d.,;:]*$")
_LONGEST_COMPARATOR = 30  # characters


def find_patches_on(entry: InventoryEntry, documents: Mapping[str, Document]) -> list[Patch]:
    """Return the corrections that write the entry's figure or change its meaning."""
    found = []
    for key in dict.fromkeys(trace.document for trace in entry.passage.traces):
        for patch in documents[key].patches if key in documents else ():
            words = entry.passage.slice(*_span_with_comparator(entry, key))
            if _is_affected(patch, key, entry) or words.has_origins(key, patch.origins):
                found.append(patch)
    return found


def _span_with_comparator(entry: InventoryEntry, document: str) -> tuple[int, int]:
    """Return the figure's span, with its comparator if an instruction has brought the two together."""
    start, end = entry.span
    if not (entry.figure and entry.figure.comparator):
        return start, end
    is_own = origin_of(entry.passage, entry.figure.digits[0])[0] == document
    lead = _LEAD.search(entry.passage.text, max(0, start - _LONGEST_COMPARATOR), start)
    return (start if is_own or not lead else lead.start()), end


def is_retyped(passage: Passage, span: tuple[int, int], documents: Mapping[str, Document]) -> bool:
    """Tell whether a correction has written the span, so that no guess at the file's damage applies."""
    own = {trace.document for trace in passage.traces} & documents.keys()
    return any(
        passage.slice(*span).has_origins(key, p.origins) for key in own for p in documents[key].patches
    )


def note_affected_figures(corrected: Document, printed: Document) -> Document:
    """Return the document, with each patch listing the figures whose meaning it changes from afar.

    `printed` is the same document without its corrections.
    """
    if not corrected.patches:
        return corrected
    before, after = _group_wordings(printed), _group_wordings(corrected)
    renumbering = Renumbering(corrected.source_map.insertions)
    unchanged = {key for key in before.keys() & after.keys() if len(before[key]) == len(after[key])}
    old = {
        (_first_origin_of(entry)[1], 0, _meaning_of(entry))
        for entry in _list_changed_entries(printed, before, unchanged)
    }
    entries = list(_list_changed_entries(corrected, after, unchanged))
    writers = {entry: find_patches_on(entry, {corrected.id: corrected}) for entry in entries}
    direct = {id(patch) for own in writers.values() for patch in own}
    affected: dict[int, set[int]] = {id(patch): set() for patch in corrected.patches}
    for entry in entries:
        _, origin = _first_origin_of(entry)
        is_changed = (*renumbering.printed(origin), _meaning_of(entry)) not in old
        if is_changed and not writers[entry]:
            cause = min(
                corrected.patches, key=lambda patch: _rank_as_cause(patch, entry, id(patch) in direct)
            )
            affected[id(cause)].add(origin)
    patches = (replace(patch, affected=tuple(sorted(affected[id(patch)]))) for patch in corrected.patches)
    return replace(corrected, patches=tuple(patches))


def _group_wordings(document: Document) -> dict[Hashable, list[tuple[Wording, Language]]]:
    """Return the wordings of both sides of the document, grouped by their text."""
    olds = (
        (p.wordings[own.language], own.language)
        for own in document.portions
        if own.old
        for _, p in walk(own.old)
    )
    found: dict[Hashable, list[tuple[Wording, Language]]] = {}
    for wording, language in (*(each[1:] for each in wordings_of(document)), *olds):
        words = tuple(
            passage.text for passage in passages_of((*filter(None, [wording.heading]), *wording.parts))
        )
        found.setdefault(words, []).append((wording, language))
    return found


def _list_changed_entries(
    document: Document, wordings: Mapping[Hashable, list[tuple[Wording, Language]]], unchanged: set[Hashable]
) -> Iterator[InventoryEntry]:
    inventories = Inventories({document.id: document}, Decisions(BookSettings("")))
    for wording, language in (each for key, own in wordings.items() if key not in unchanged for each in own):
        items = inventories.of(wording, language).items
        yield from (entry for item in items for entry in item.entries if entry.passage.traces)


def _meaning_of(entry: InventoryEntry) -> Hashable:
    figure = entry.figure
    read = (figure.value, figure.unit, figure.comparator) if figure else entry.printed
    return read, entry.per, entry.zone, entry.key, entry.band, entry.term


def _first_origin_of(entry: InventoryEntry) -> Origin:
    return origin_of(entry.passage, entry.figure.digits[0] if entry.figure else 0)


def _is_affected(patch: Patch, document: str, entry: InventoryEntry) -> bool:
    own, origin = _first_origin_of(entry)
    at = bisect_left(patch.affected, origin)
    return own == document and patch.affected[at : at + 1] == (origin,)


def _rank_as_cause(patch: Patch, entry: InventoryEntry, has_own_figure: bool) -> tuple[bool, bool, int]:
    """Return a sort key: first a patch in the figure's passage, then one that explains nothing else."""
    origins = [trace.origin + at for start, end, trace in entry.passage.runs() for at in (0, end - start)]
    return (
        not min(origins) <= patch.place <= max(origins),
        has_own_figure,
        abs(patch.place - _first_origin_of(entry)[1]),
    )
