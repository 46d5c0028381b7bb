"""Lays out what an amendment changed on one day, as `compare` finds it, for the amendment's page."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from markupsafe import Markup
from msgspec.structs import replace

from rulebook.compare import diff_versions
from rulebook.compare.text_diff.provisions import is_known_wording
from rulebook.compare.values.parameters import setting_at
from rulebook.emit.reports.arrangement import group_by_row
from rulebook.emit.site.base.values import label_texts
from rulebook.emit.site.base.words import word
from rulebook.emit.site.changes.redline_notes import RedlineNotes
from rulebook.emit.site.changes.redline_text import heading_lines, render_redline
from rulebook.emit.site.history.sections import SectionVersion
from rulebook.model.answers.queries import Change, Difference, ParameterChange, ProvisionChange, Uncompared
from rulebook.model.books.book import Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import OMISSION
from rulebook.model.provisions.tree import pair_differing
from rulebook.model.status import Language


class RedlinedProvision(NamedTuple):
    changes: dict[Language, ProvisionChange]  # by the reader's language
    texts: dict[Language, Markup]  # by their own
    is_of_old_side: bool  # its address is one of the day before


class AmendmentRedline(NamedTuple):
    figures: list[list[ParameterChange]]  # the cells of a row that has come or gone stand together
    labels: dict[str, dict[Language, str]]  # by the parameter's name
    figures_shown: int  # whose old side is unknown
    sections: list[tuple[SectionVersion | None, list[RedlinedProvision]]]
    uncompared: tuple[Uncompared, ...]


class _Side(NamedTuple):
    provision: Provision
    top_id: str
    version: Version


def make_redline(
    compiled: CompiledBook, version: Version, notes: RedlineNotes, first: Difference
) -> AmendmentRedline:
    """Lay out a version's changes. `first` is its difference from the last, in the binding language."""
    book = compiled.book
    before = book.parent_of(version)
    differences = {
        key: diff_versions(compiled, before, version, key) if at else first
        for at, key in enumerate(book.languages)
    }
    olds, news = _find_differing(before, version), _find_differing(version, before)
    sections: dict[str, dict[object, RedlinedProvision]] = defaultdict(dict)
    owners: dict[str, SectionVersion | None] = {}
    for language, difference in differences.items():
        for change in difference.provisions:
            old, new = olds.get(change.old_id or change.id), news.get(change.id)
            own = old if old and change.change is Change.REMOVED else news[change.id]
            owners.setdefault(own.top_id, notes.section_on(own.top_id, own.version))
            is_of_old_side = change.change is Change.REMOVED and old is not None
            entry = sections[own.top_id].setdefault(
                (change.id, change.change), RedlinedProvision({}, {}, is_of_old_side)
            )
            # A template keeps what it is given, and these can be a whole table four times over.
            entry.changes[language] = replace(change, old=None, new=None, edits=change.edits[:1], redline=())
            if change.language and change.redline and change.language not in entry.texts:
                entry.texts[change.language] = _render_with_notes(change, change.language, old, new, notes)
    figures = [change for change in first.parameters if change.change is not Change.SHOWN]
    names = {change.name for change in figures}
    return AmendmentRedline(
        group_by_row(figures),
        {
            p.name: label_texts(p, setting_at(compiled, p, version), book.binding)
            for p in compiled.parameters
            if p.name in names
        },
        len(first.parameters) - len(figures),
        [(owners[key], list(entries.values())) for key, entries in sections.items()],
        first.uncompared,
    )


def _find_differing(version: Version | None, other: Version | None) -> dict[str, _Side]:
    """Return, by id, the provisions of `version` that differ from those of the other."""
    found, top_id = {}, ""
    for _, placed in pair_differing(other.root if other else None, version.root) if version else ():
        if placed and version:
            top_id = placed.provision.id if len(placed.address) == 1 else top_id
            found[placed.provision.id] = _Side(placed.provision, top_id, version)
    return found


def _render_with_notes(
    change: ProvisionChange, language: Language, old: _Side | None, new: _Side | None, notes: RedlineNotes
) -> Markup:
    """Return the provision's redline, and under it the notes of each side that it shows."""
    shown = [(old, language)] * (change.old is not None), [(new, language)] * (change.new is not None)
    if change.note and old:
        shown[0].extend(
            (old, key) for key, w in sorted(old.provision.wordings.items()) if is_known_wording(w)
        )
    before, after = (
        [
            note
            for side, key in own
            if side
            for note in notes.list_notes(side.provision, key, side.top_id, side.version)
        ]
        for own in shown
    )
    wordings = (side.provision.wordings[key] for own in shown for side, key in own if side)
    html = [render_redline(change.redline, {line for wording in wordings for line in heading_lines(wording)})]
    if any(edit.kind != "same" and OMISSION in edit.text for edit in change.edits):
        html.append(f'<p class="note">{word("omission-marked")}</p>')
    for note in dict.fromkeys((*before, *after)):
        is_of_all = not all(shown) or (note in before and note in after)
        html.append(note if is_of_all else _label_with_side(note, "old" if note in before else "new"))
    return Markup("".join(html))


def _label_with_side(note: str, side: str) -> str:
    opening, _, rest = note.partition(">")
    return f"{opening}><b>{word(side)}:</b> {rest}"
