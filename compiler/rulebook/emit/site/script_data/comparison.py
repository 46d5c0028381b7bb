"""Collects `comparison.js`: all that a browser needs of each provision to compare any two dates."""

from __future__ import annotations

from collections.abc import Iterator
from sys import intern
from typing import Any

from rulebook.compare.text_diff.list_marks import lines_with_list_marks
from rulebook.compare.text_diff.provisions import (
    NO_LONGER_KNOWN,
    OTHER_LANGUAGE,
    has_no_hidden_children,
    is_known_wording,
)
from rulebook.emit.site.base.files import encode_runs
from rulebook.emit.site.changes.redline_notes import RedlineNotes
from rulebook.emit.site.changes.redline_text import heading_lines
from rulebook.emit.site.history.sections import OutlineChange, SectionHistory
from rulebook.language.translating import translate_phrase
from rulebook.model.address import Kind, format_address
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.provisions.address_resolution import is_placeholder
from rulebook.model.provisions.numbering import label_order
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import walk

_Record = dict[str, Any]


def collect_comparison(book: ConsolidatedBook, history: SectionHistory, notes: RedlineNotes) -> _Record:
    """Return the provisions' states. Each has one for every version in which any of its facts changes."""
    states = _ProvisionStates(notes)
    for outline in history.outlines:
        for provision, top_id in _find_touched(outline):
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
            (version.start, version.status, translate_phrase(version.why.capitalised()))
            for version in book.versions
            if version.effective and version.caveats
        ],
        "reasons": {
            "otherLanguage": translate_phrase(OTHER_LANGUAGE),
            "noLongerKnown": translate_phrase(NO_LONGER_KNOWN),
        },
    }


def _find_touched(outline: OutlineChange) -> Iterator[tuple[Provision, str]]:
    """Yield each provision that the version may change, with the id of its section.

    That includes a section in which only the notes change.
    """
    root = outline.version.root
    touched = {section.id for section in outline.begun} | {edit.id for edit in outline.version.changes}
    yield root, ""
    for top in [top for top in root.children if top.id in touched]:
        yield from ((placed.provision, top.id) for placed in walk(top))


class _ProvisionStates:
    def __init__(self, notes: RedlineNotes) -> None:
        self._notes_of = notes.list_notes
        self._latest: dict[str, _Record] = {}
        self.by_id: dict[str, list[tuple[int, _Record]]] = {}
        self.labels: set[str] = set()
        self.notes: dict[str, int] = {}

    def add(self, provision: Provision, top_id: str, outline: OutlineChange) -> None:
        facts, latest = self._collect_facts(provision, top_id, outline), self._latest.get(provision.id, {})
        if facts != latest:
            self._latest[provision.id] = facts
            self.labels.add(provision.label)
            self.by_id.setdefault(provision.id, []).append(
                (outline.version.number, _diff_records(latest, facts))
            )

    def _collect_facts(self, provision: Provision, top_id: str, outline: OutlineChange) -> _Record:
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
                "isKnown": is_known_wording(wording),
                "isStale": wording.stale,
                "status": wording.overall_status,
                "document": wording.document,
                "heading": wording.heading and wording.heading.text,
                "headings": list(map(intern, heading_lines(wording))),
                "lines": list(map(intern, lines_with_list_marks(provision, wording))),
                "notes": [self.notes.setdefault(note, len(self.notes)) for note in notes],
            }
        return facts


def _diff_records(old: _Record, new: _Record) -> _Record:
    """Return only the fields that differ. One that is missing counts as empty or false."""
    changed: _Record = {key: None for key in old if key not in new}
    for key, value in new.items():
        earlier = old.get(key)
        if (value or None) == (earlier or None):
            continue
        if isinstance(value, dict):
            value = _diff_records(earlier or {}, value)
        elif isinstance(value, list):
            value = encode_runs(earlier or [], value)
        changed[key] = value
    return changed
