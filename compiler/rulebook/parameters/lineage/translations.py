"""Compares a wording with its translation: figures, comparators, dates and citations."""

from collections.abc import Iterator
from typing import NamedTuple

from rulebook.align.figures.inventories import match_items
from rulebook.align.figures.rows import match_rows
from rulebook.language.comparators.settling import has_comparator
from rulebook.language.dates.whole_dates import find_dates
from rulebook.language.structure.citations import find_citations
from rulebook.model.address import TOP_KINDS
from rulebook.model.findings.caveat import status_of
from rulebook.model.parameters.inventory import Inventory, InventoryEntry, InventoryItem, Origin
from rulebook.model.parameters.parameter import Shape
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.text import Passage
from rulebook.model.status import LANGUAGE_NAMES, Status
from rulebook.parameters.scanning.place_keys import PlaceKeys


class TranslationDifference(NamedTuple):
    message: Phrase
    inventory: Inventory
    passage: Passage
    span: tuple[int, int]
    entry: InventoryEntry | None = None
    against: str = ""  # what the other language prints in its place


def make_mismatch_key(places: PlaceKeys, origin: Origin, printed: str, against: str) -> str:
    return f"{places.key(origin, printed)} {against}"


def find_mismatches(first: Inventory, second: Inventory) -> Iterator[TranslationDifference]:
    """Yield the differences. `first` gives the values. A one-sided figure counts only if both are whole."""
    if not (first.wording.status.has_value and second.wording.status.has_value):
        return
    is_whole = first.wording.is_whole and second.wording.is_whole
    pairs = match_items(first, second, is_same_version=True).pairs
    for item, other in (pair for pair in pairs.items() if not pair[0].is_incidental):
        rows = {new: old for old, new, _ in match_rows(item, other, is_translation=True).matches}
        for translated, entry in rows.items():
            if texts := compare_entries(entry, translated):
                yield _describe_conflict(first, second, texts, translated)
        paired = {*rows, *rows.values()}
        for side, column in ((first, item), (second, other)) if is_whole and item.rank == 0 else ():
            lone = [entry for entry in column.entries if entry not in paired]
            if lone and (column.shape is Shape.SECURITIES or column.key_names[:1] != ("isin",)):
                yield _describe_one_sided(
                    side,
                    say("a row for “{}”", ", ".join(lone[0].key)),
                    lone[0].passage,
                    lone[0].span,
                    lone[0],
                )
    if is_whole:
        taken = {*pairs, *pairs.values()}
        yield from _compare_unpaired(
            first,
            second,
            *([i for i in side.items if i not in taken and not i.is_incidental] for side in (first, second)),
        )
        yield from _compare_references(first, second)


def compare_entries(entry: InventoryEntry, translated: InventoryEntry) -> tuple[str, str] | None:
    """Return what each of the two prints if they disagree in band, value, unit or comparator."""
    one, other = entry.figure, translated.figure
    if entry.band and translated.band and entry.band != translated.band:
        return entry.key[-1], translated.key[-1]
    if not one or not other or None in (one.value, other.value):
        return None
    if Status.UNRESOLVED in map(status_of, (entry.caveats, translated.caveats)):
        return None
    # A column of currencies may be understood in one language only.
    cells = entry.record.cells if entry.record else ()
    is_unit_unread = None in (one.unit, other.unit) and (one.unit or other.unit) in cells
    if one.value != other.value or ((one.unit or "") != (other.unit or "") and not is_unit_unread):
        is_scaled = one.scale != other.scale
        return (f"{one.value:f}", f"{other.value:f}") if is_scaled else (entry.printed, translated.printed)
    if one.comparator == other.comparator:
        return None
    # A comparator can stand far from its figure, so its lack counts only where the sentence has none at all.
    silent = entry if not one.comparator else translated if not other.comparator else None
    if silent and (
        has_comparator(silent.quote)
        or one.is_idiom
        or other.is_idiom
        or not (one.is_compared or other.is_compared)
    ):
        return None
    return (
        f"{one.comparator or ''} {entry.printed}".strip(),
        f"{other.comparator or ''} {translated.printed}".strip(),
    )


def _describe_conflict(
    first: Inventory, second: Inventory, texts: tuple[str, str], entry: InventoryEntry
) -> TranslationDifference:
    one, other = LANGUAGE_NAMES[first.language], LANGUAGE_NAMES[second.language]
    found = say("“{}”", texts[0])
    if entry.key and texts[1] != entry.key[-1]:
        found = say("{} for “{}”", found, ", ".join(entry.key))
    message = say(
        "The {0} text has {1} where the {2} text has “{3}”. The {0} text gives the value.",
        one,
        found,
        other,
        texts[1],
    )
    return TranslationDifference(message, second, entry.passage, entry.span, entry, texts[0])


def _describe_one_sided(
    side: Inventory,
    what: Phrase,
    passage: Passage,
    span: tuple[int, int],
    entry: InventoryEntry | None = None,
) -> TranslationDifference:
    return TranslationDifference(
        say("Only the {} text has {}.", LANGUAGE_NAMES[side.language], what), side, passage, span, entry
    )


def _compare_unpaired(
    first: Inventory, second: Inventory, before: list[InventoryItem], after: list[InventoryItem]
) -> Iterator[TranslationDifference]:
    # One language may name what the other only counts: "three auction days", "drei Auktionstage".
    for item in list(before):
        same = (
            o
            for o in after
            if not o.table and o.first.number == item.first.number and "" in (o.unit, item.unit)
        )
        if not item.table and (other := next(same, None)):
            before.remove(item)
            after.remove(other)
    before, after = ([item for item in side if not item.is_idiom] for side in (before, after))
    if len(before) == len(after) == 1 and not before[0].table and not after[0].table:
        yield _describe_conflict(
            first, second, (before[0].first.printed, after[0].first.printed), after[0].first
        )
        return
    for side, items in ((first, before), (second, after)):
        for item in items:
            what = say("the column “{}”", item.context) if item.table else say("“{}”", item.first.printed)
            yield _describe_one_sided(side, what, item.first.passage, item.first.span, item.first)


def _compare_references(first: Inventory, second: Inventory) -> Iterator[TranslationDifference]:
    for found, other_found in zip(_find_dates_and_labels(first), _find_dates_and_labels(second), strict=True):
        lone = [found[key] for key in found if key not in other_found]
        other_lone = [other_found[key] for key in other_found if key not in found]
        texts = [say("“{}”", passage.text[slice(*span)]) for passage, span in lone[:1] + other_lone[:1]]
        if lone and other_lone:
            one, other = LANGUAGE_NAMES[first.language], LANGUAGE_NAMES[second.language]
            yield TranslationDifference(
                say("The {} text has {} where the {} text has {}.", one, texts[0], other, texts[1]),
                second,
                *other_lone[0],
                against=str(texts[0]),
            )
        elif texts:
            yield _describe_one_sided(first if lone else second, texts[0], *(lone or other_lone)[0])


_Found = dict[object, tuple[Passage, tuple[int, int]]]


def _find_dates_and_labels(inventory: Inventory) -> tuple[_Found, _Found]:
    """Return its dates, and the labels that it cites. Languages group whole citations differently."""
    dates: _Found = {}
    labels: _Found = {}
    for passage in (
        part for part in inventory.wording.parts if isinstance(part, Passage) and not part.footnote
    ):
        for start, end, day in find_dates(passage.text):
            dates.setdefault(day, (passage, (start, end)))
        for citation in find_citations(passage.text, inventory.language):
            references = (r for target in citation.targets for r in (target.first, target.last) if r)
            for reference in references:
                steps = [(step.kind in TOP_KINDS, step.label.lower()) for step in reference.address]
                for label in [*steps, *([(None, reference.sentence)] if reference.sentence else [])]:
                    labels.setdefault(label, (passage, (citation.start, citation.end)))
    return dates, labels
