"""Collects `comparison.js`: all that a browser needs of each provision to compare any two dates."""

from __future__ import annotations

from collections.abc import Iterator
from sys import intern
from typing import Any

from rulebook.compare.lists import lines_with_lists
from rulebook.compare.provisions import NO_LONGER_KNOWN, OTHER_LANGUAGE, has_no_hidden_children, is_known
from rulebook.emit.site.files import stored_runs
from rulebook.emit.site.redline_notes import RedlineNotes
from rulebook.emit.site.redline_text import heading_lines
from rulebook.emit.site.sections import Chronicle, Outline
from rulebook.language.translating import in_each_language
from rulebook.model.address import Kind, format_address
from rulebook.model.book import Book
from rulebook.model.numbering import label_order
from rulebook.model.places import is_placeholder
from rulebook.model.provision import Provision
from rulebook.model.tree import walk

_Record = dict[str, Any]


def comparison_data(book: Book, history: Chronicle, notes: RedlineNotes) -> _Record:
    """Return the provisions' states. Each has one for every version in which any of its facts changes."""
    states = _States(notes)
    for outline in history.outlines:
        for provision, top_id in _touched(book, outline):
            states.add(provision, top_id, outline)
    orders = sorted(set(map(label_order, states.labels)))
    ranks = {order: rank for rank, order in enumerate(orders)}
    return {
        "roots": [version.root.id for version in book.versions],
        "states": list(states.by_id.items()),
        "lifespans": sorted(book.lifespans.items()),
        "ranks": [(label, ranks[label_order(label)]) for label in sorted(states.labels)],
        "notes": list(states.notes),
        "doubtedDates": [
            (version.start, version.status, in_each_language(version.why.capitalised()))
            for version in book.versions
            if version.effective and version.caveats
        ],
        "reasons": {
            "otherLanguage": in_each_language(OTHER_LANGUAGE),
            "noLongerKnown": in_each_language(NO_LONGER_KNOWN),
        },
    }


def _touched(book: Book, outline: Outline) -> Iterator[tuple[Provision, str]]:
    """Yield each provision that the version may change, with the id of its section.

    That includes a section in which only the notes change.
    """
    root, parent = outline.version.root, book.parent_of(outline.version)
    shared = set(map(id, parent.root.children)) if parent else set()
    begun = {section.id for section in outline.begun}
    yield root, ""
    for top in root.children:
        if id(top) not in shared or top.id in begun:
            yield from ((placed.provision, top.id) for placed in walk(top))


class _States:
    def __init__(self, notes: RedlineNotes) -> None:
        self._notes_of = notes.list_notes
        self._latest: dict[str, _Record] = {}
        self.by_id: dict[str, list[tuple[int, _Record]]] = {}
        self.labels: set[str] = set()
        self.notes: dict[str, int] = {}

    def add(self, provision: Provision, top_id: str, outline: Outline) -> None:
        facts, latest = self._collect_facts(provision, top_id, outline), self._latest.get(provision.id, {})
        if facts != latest:
            self._latest[provision.id] = facts
            self.labels.add(provision.label)
            self.by_id.setdefault(provision.id, []).append((outline.version.number, _changed(latest, facts)))

    def _collect_facts(self, provision: Provision, top_id: str, outline: Outline) -> _Record:
        facts: _Record = {
            "kind": provision.kind,
            "label": provision.label,
            "step": "" if provision.kind is Kind.BOOK else format_address((provision.step,)),
            "isPlaceholder": is_placeholder(provision),
            "hidesChildren": not has_no_hidden_children(provision),
            "children": [intern(child.id) for child in provision.children],
        }
        for language, wording in sorted(provision.wordings.items()):
            notes = self._notes_of(provision, language, top_id, outline.version)
            facts[language] = {
                "isKnown": is_known(wording),
                "isStale": wording.stale,
                "status": wording.overall_status,
                "document": wording.document,
                "heading": wording.heading and wording.heading.text,
                "headings": list(map(intern, heading_lines(wording))),
                "lines": list(map(intern, lines_with_lists(provision, wording))),
                "notes": [self.notes.setdefault(note, len(self.notes)) for note in notes],
            }
        return facts


def _changed(old: _Record, new: _Record) -> _Record:
    """Return only the fields that differ. One that is missing counts as empty or false."""
    changed: _Record = {key: None for key in old if key not in new}
    for key, value in new.items():
        earlier = old.get(key)
        if (value or None) == (earlier or None):
            continue
        if isinstance(value, dict):
            value = _changed(earlier or {}, value)
        elif isinstance(value, list):
            value = stored_runs(earlier or [], value)
        changed[key] = value
    return changed
