"""Collects `parameters.js`, the parameters page through time: a block for each figure and table by period."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterator
from datetime import date
from html import escape
from itertools import pairwise
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from rulebook.compare.values.parameters import list_entries
from rulebook.emit.site.base.files import encode_runs
from rulebook.emit.site.base.periods import append_if_changed
from rulebook.emit.site.base.values import label_texts
from rulebook.emit.site.base.words import word
from rulebook.emit.site.history.series import ParameterTrack
from rulebook.emit.site.parameters.fragments import (
    BODY,
    NOTES,
    ParameterRow,
    render_label,
    render_line,
    render_words,
)
from rulebook.emit.site.parameters.tables import (
    TableMember,
    TableRowCache,
    plan_table,
    render_footnotes,
    render_frame,
)
from rulebook.language.text.footnotes import heading_words
from rulebook.model.address import Address, Kind, format_address
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.parameters.parameter import ParameterSetting, Shape
from rulebook.model.provisions.provision import Provision

_ROWS_WITHOUT_SCRIPTS = 500  # of each table
_LINE = f'<table class="line">{BODY}</table>'


class BlockHeading(NamedTuple):
    """The heading of the nearest provision that has one, or else of the section."""

    id: str
    html: str
    texts: tuple[str, ...]


class ParameterBlock(Struct, omit_defaults=True, rename="camel"):
    """A figure or a table, for as long as it looks the same."""

    start: date
    rank: int  # in reading order
    provision: str  # the id of the one that it is listed under
    html: str
    names: tuple[str, ...]
    rows: list[ParameterRow | tuple[int, int]]  # a pair stands for rows of the block before
    other_names: tuple[str, ...] = ()  # of parameters that only repeat it
    footnotes: tuple[str, ...] = ()
    texts: tuple[str, ...] = ()  # its caption, for the filter
    end: date | None = None


class ParameterBlocks:
    def __init__(self, book: ConsolidatedBook, tracks: dict[str, ParameterTrack]) -> None:
        self._book, self._tracks = book, tracks
        self._ranks = {name: rank for rank, name in enumerate(tracks)}
        self._members: dict[str, TableMember] = {}
        self._places: dict[str, Hashable] = {}  # the block of each parameter
        self._names: dict[Hashable, set[str]] = defaultdict(set)
        self._tables: dict[Hashable, TableRowCache] = defaultdict(TableRowCache)
        self._rows: dict[Hashable, list[ParameterRow]] = {}  # of the latest block
        self._blocks: dict[Hashable, list[ParameterBlock]] = defaultdict(list)
        self._titles: dict[str, list[tuple[date, str]]] = {}
        self._headings: dict[str, BlockHeading] = {}  # by provision id
        changes = list(_trace_headings(book)) if tracks else []
        for headings in reversed(changes):  # a provision that is yet to come has its first heading
            self._headings |= headings
        stepping: dict[int, list[str]] = defaultdict(list)
        for name, track in tracks.items():
            for number in track.steps:
                stepping[number].append(name)
        for version, headings in zip(book.versions, changes, strict=False):
            self._headings |= headings
            self._advance(version, stepping[version.number])
            for heading in headings.values():
                if heading.id in self._titles:
                    self._note_title(heading, version.start)

    def data(self) -> dict[str, object]:
        return {"titles": self._titles, "blocks": list(self._blocks.values())}

    def latest_html(self) -> str:
        """Return what the script would put together for the last day, for a reader without scripts."""
        last = ((own[-1], self._rows[place]) for place, own in self._blocks.items() if not own[-1].end)
        by_provision: dict[str, list[str]] = defaultdict(list)
        for block, rows in sorted(last, key=lambda each: each[0].rank):
            by_provision[block.provision].append(_render_block(block, rows))
        return "\n".join(
            f"<section>{self._titles[key][-1][1]}{''.join(own)}</section>"
            for key, own in by_provision.items()
        )

    def _advance(self, version: Version, names: list[str]) -> None:
        touched: dict[Hashable, None] = {}
        for name in names:
            member = self._members[name] = self._advance_member(name, version.number)
            if (before := self._places.get(name)) is not None:
                self._names[before].remove(name)
                touched[before] = None
            place = self._places[name] = self._block_key(member)
            self._names[place].add(name)
            touched[place] = None
        for place in touched:
            self._update_block(place, version.start)
        for name in names:
            self._members[name].changed.clear()

    def _advance_member(self, name: str, number: int) -> TableMember:
        track = self._tracks[name]
        parameter, step = track.parameter, track.steps[number]
        cells = self._members[name].cells if name in self._members else {}
        gone = {old.key for old, _ in step.values() if old}
        fresh = {new.key: (index, new) for index, (_, new) in step.items() if new}
        for key in gone:
            cells.pop(key, None)
        cells.update(fresh)
        setting = parameter.settings[number]
        labels = label_texts(parameter, setting, self._book.binding)
        return TableMember(name, parameter.shape.is_listing, setting, labels, cells, gone | fresh.keys())

    def _provision_id(self, member: TableMember) -> str:
        return (member.setting.shared or self._tracks[member.name].parameter).provision_id

    def _block_key(self, member: TableMember) -> Hashable:
        setting = member.setting
        if not (setting.cells and setting.heads):
            return member.name
        head = setting.heads[0]
        return self._provision_id(member), head.number, head.headings

    def _update_block(self, place: Hashable, day: date) -> None:
        members = [self._members[name] for name in sorted(self._names[place], key=self._ranks.__getitem__)]
        blocks = self._blocks[place]
        last = blocks[-1] if blocks and not blocks[-1].end else None
        block, rows = self._make_block(place, members, day) or (None, [])
        before = self._rows.get(place, [])
        if last and block and rows == before and replace(last, start=day, rows=[]) == block:
            return
        if last:
            last.end = day
        if block:
            block.rows = encode_runs(before, rows)
            blocks.append(block)
            self._rows[place] = rows
        else:
            self._tables.pop(place, None)
            if not blocks:
                del self._blocks[place]

    def _make_block(
        self, place: Hashable, members: list[TableMember], day: date
    ) -> tuple[ParameterBlock, list[ParameterRow]] | None:
        listed = [member for member in members if _is_listed(member.setting)]
        if not listed:
            return None
        first, names = listed[0], tuple(member.name for member in listed)
        heading = self._headings.get(self._provision_id(first)) or _book_heading(self._book)
        self._note_title(heading, day)
        block = ParameterBlock(day, self._ranks[first.name], heading.id, _LINE, names, [])
        setting = first.setting
        if not (setting.cells and (setting.heads or setting.key_names)):
            self._tables.pop(place, None)
            return block, [self._make_line(first, heading)]
        repeats = [member for member in members if member.name not in names]
        in_words = (m.setting.column for m in repeats if not (m.is_listing or m.setting.shared))
        plan = plan_table(listed, in_words)
        block.html, block.footnotes = (
            render_frame(listed, plan, heading.texts),
            tuple(render_footnotes(first)),
        )
        block.other_names = tuple(member.name for member in repeats)
        block.texts = tuple(head.caption for head in setting.heads if head.caption)
        return block, self._tables[place].rows(listed, plan)

    def _make_line(self, member: TableMember, heading: BlockHeading) -> ParameterRow:
        track, setting = self._tracks[member.name], member.setting
        shape, entry = track.parameter.shape, next(list_entries(track.parameter, setting))
        what = "" if shape is Shape.FIGURE else "whole-list" if shape is Shape.WORDS else "whole-table"
        label, language = render_label(member.labels, heading.texts), next(iter(member.labels))
        series = next((index for index, _ in member.cells.values()), -1 if what or not track.series else 0)
        return ParameterRow(
            render_line(label, member.name, entry.value, setting.provision, language, what), (series,)
        )

    def _note_title(self, heading: BlockHeading, day: date) -> None:
        append_if_changed(self._titles.setdefault(heading.id, []), day, heading.html)


def _is_listed(setting: ParameterSetting) -> bool:
    return not setting.cells or not all(cell.is_repeat for cell in setting.cells)


def _render_block(block: ParameterBlock, rows: list[ParameterRow]) -> str:
    shown = rows[:_ROWS_WITHOUT_SCRIPTS]
    lines: list[str] = []
    for above, row in pairwise((ParameterRow("", ()), *shown)):
        lines += (html for at, html in enumerate(row.groups, 1) if row.groups[:at] != above.groups[:at])
        is_outside = len(row.groups) < len(above.groups) and row.groups == above.groups[: len(row.groups)]
        lines.append(row.html.replace("<tr>", '<tr class="outside">') if is_outside else row.html)
    notes = "".join(block.footnotes[at] for at in sorted({at for row in shown for at in row.notes}))
    rest = f'<p class="gap">{word("rows-need-script", len(rows) - len(shown))}</p>' * (len(rows) > len(shown))
    html = block.html.replace(BODY, f"<tbody>{''.join(lines)}</tbody>")
    return f'<div class="block">{html.replace(NOTES, rest + NOTES.replace("><", f">{notes}<"))}</div>'


def _trace_headings(book: ConsolidatedBook) -> Iterator[dict[str, BlockHeading]]:
    """Yield, for each version, the heading over each provision of the sections that it changes."""
    seen: dict[str, Provision] = {}
    for version in book.versions:
        changed = [top for top in version.root.children if seen.get(top.id) is not top]
        seen.update((top.id, top) for top in changed)
        yield dict(pair for top in changed for pair in _assign_headings(top, (top.step,), None))


def _assign_headings(
    provision: Provision, address: Address, above: BlockHeading | None
) -> Iterator[tuple[str, BlockHeading]]:
    wordings = [(k, w) for k, w in sorted(provision.wordings.items()) if w.heading]
    if wordings or not above:
        texts = {language: wording.heading.text for language, wording in wordings if wording.heading}
        is_named = texts and provision.kind is Kind.HEADING
        number = "" if is_named else f"<b>{escape(format_address(address))}</b> "
        above = BlockHeading(
            provision.id, f"<h3>{number}{render_words(texts)}</h3>", tuple(map(heading_words, texts.values()))
        )
    yield provision.id, above
    for child in provision.children:
        yield from _assign_headings(child, (*address, child.step), above)


def _book_heading(book: ConsolidatedBook) -> BlockHeading:
    """Return the heading for figures that stand before the first section or after the last."""
    return BlockHeading("", f"<h3>{render_words(book.titles)}</h3>", tuple(book.titles.values()))
