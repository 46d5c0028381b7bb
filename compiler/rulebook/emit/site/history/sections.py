"""Cuts a book's history into versions of sections. Each becomes a page, whatever the number of dates."""

from __future__ import annotations

from collections import defaultdict
from datetime import date, timedelta
from itertools import chain, filterfalse, pairwise
from operator import attrgetter

from msgspec import Struct, msgpack
from msgspec.structs import replace

from rulebook.compare.text.lines import format_label
from rulebook.emit.site.base.files import stamp_of
from rulebook.emit.site.history.figure_links import (
    FigureLink,
    FigureLinker,
    LinkedRow,
    OverrideNote,
    visible_passage,
)
from rulebook.emit.site.history.series import ParameterTrack
from rulebook.model.address import Address, Kind, format_address
from rulebook.model.books.book import Version
from rulebook.model.books.compiled_book import CompiledBook, entry_at
from rulebook.model.provisions.address_resolution import is_placeholder
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Grid, Items, Part, Passage
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language

PREAMBLE, CLOSING = "-preamble", "-closing"
_VERSIONS_IN_A_FILE = 16
LONG_ROWS = 100  # a table with more is stored by its changes


FigureLinks = dict[str, dict[Language, dict[int, list[FigureLink]]]]  # by provision id, language and part
Tables = dict[int, list[LinkedRow]]  # by the id of the grid


class SectionVersion(Struct):
    """A child of the book's root, for as long as a reader would see no difference."""

    provision: Provision
    version: Version  # the first that has it
    figures: FigureLinks  # in running text
    tables: Tables
    overrides: dict[str, list[OverrideNote]]  # of figures that no table prints, by provision id
    fingerprint: str  # a stamp of all that its text shows
    size: int  # of the same, in bytes
    end: date | None = None  # the first day without it
    earlier: str = ""  # pages
    later: str = ""
    earlier_link: str = ""
    later_link: str = ""

    @property
    def id(self) -> str:
        return self.provision.id

    @property
    def start(self) -> date:
        return self.version.start

    @property
    def last_day(self) -> date | None:
        return self.end - timedelta(days=1) if self.end else None

    @property
    def place(self) -> Address:
        return () if self.provision.kind is Kind.BOOK else (self.provision.step,)

    @property
    def address(self) -> str:
        return format_address(self.place)

    @property
    def word(self) -> str:
        """Return the key of the site's word for a preamble or a closing text, which has no label."""
        return self.id.lstrip("-") if self.provision.kind is Kind.BOOK else ""

    @property
    def names(self) -> dict[Language, tuple[str, str]]:
        """Return its label and its heading, or else the start of its text, in each language."""
        return {
            language: (format_label(self.provision, wording), _heading_or_start(wording))
            for language, wording in sorted(self.provision.wordings.items())
        }

    @property
    def is_repealed(self) -> bool:
        return is_placeholder(self.provision)

    @property
    def has_long_table(self) -> bool:
        return any(len(rows) > LONG_ROWS for rows in self.tables.values())

    @property
    def text_file(self) -> str:
        """Return the script that holds its text.

        Versions share a script, so that a whole book takes few requests. The first has its own.
        """
        return f"text/{-(-self.version.number // _VERSIONS_IN_A_FILE)}.js"

    @property
    def page(self) -> str:
        return f"{self.id.lstrip('-')}_{self.start}.html"

    @property
    def link(self) -> str:
        """Return a link to this very version. With no date, a script would go on to today's."""
        return f"{self.page}?on={self.start}"


class OutlineChange(Struct):
    """What one version changes in the list of sections."""

    version: Version
    begun: list[SectionVersion]
    ended: list[SectionVersion]
    moved: dict[str, tuple[str, bool]]  # id -> the id before it, and whether unknown sections may lie between
    is_excerpt: bool
    stamp: str  # of this version and all before it. Later amendments leave it alone.


class SectionHistory(Struct):
    sections: dict[str, list[SectionVersion]]  # by id, in order of time
    outlines: list[OutlineChange]  # one for each version
    latest: list[SectionVersion | None]  # in reading order; None where sections are unknown


def trace_sections(compiled: CompiledBook, tracks: dict[str, ParameterTrack]) -> SectionHistory:
    relinked, linker = _find_relinked(compiled), FigureLinker(compiled.book, tracks)
    history = SectionHistory({}, [], [])
    current: dict[str, SectionVersion] = {}
    owners: dict[str, str] = {}
    order: dict[str, tuple[str, bool]] = {}
    stamp = ""
    for version in compiled.book.versions:
        root = version.root
        tops = {top.id: top for top in _list_sections(root)}
        dirty = {owners.get(provision_id) for provision_id in relinked[version.number]}
        dirty |= linker.advance(version.number)
        begun, ended = [], [current.pop(key) for key in list(filterfalse(tops.__contains__, current))]
        dirty |= {PREAMBLE, CLOSING, *(edit.id for edit in version.changes)}
        is_rearranged = list(tops) != list(order)
        for key in filter(dirty.__contains__, tops):
            is_rearranged = is_rearranged or order[key][1] != tops[key].open_before
            owners.update((placed.provision.id, key) for placed in walk(tops[key]))
            section = _make_section(tops[key], version, compiled, linker)
            before = current.get(key)
            if before is None or before.fingerprint != section.fingerprint:
                ended += [before] if before else []
                begun.append(section)
                current[key] = section
                history.sections.setdefault(key, []).append(section)
        for section in ended:
            section.end = version.start
        moved = {}
        if is_rearranged:
            placed = {k: (after, tops[k].open_before) for after, k in zip(["", *tops], tops, strict=False)}
            moved, order = {k: place for k, place in placed.items() if order.get(k) != place}, placed
        fingerprints = [section.fingerprint for section in begun], [section.id for section in ended]
        stamp = stamp_of(
            stamp, version.start, version.effective, version.documents, fingerprints, moved, root.open_end
        )
        history.outlines.append(OutlineChange(version, begun, ended, moved, root.is_open, stamp))
    for sections in history.sections.values():
        for earlier, later in pairwise(sections):
            earlier.later, later.earlier = later.page, earlier.page
            earlier.later_link, later.earlier_link = later.link, earlier.link
    for key, (_, after_gap) in order.items():
        history.latest += [None, current[key]] if after_gap else [current[key]]
    if history.outlines and history.outlines[-1].version.root.open_end:
        history.latest.append(None)
    return history


def _heading_or_start(wording: Wording) -> str:
    if wording.heading:
        return wording.heading.text
    first = next((part.text for part in wording.parts if isinstance(part, Passage)), "")
    return first if len(first) <= 60 else f"{first[:60].rpartition(' ')[0]} …"


def _find_relinked(compiled: CompiledBook) -> dict[int, set[str]]:
    """Return, by version, the provisions whose figures may differ although their text does not."""
    relinked: dict[int, set[str]] = defaultdict(set)
    for provision_id, entries in compiled.mentions.items():
        for number in entries:
            relinked[number].add(provision_id)
    for parameter in compiled.parameters:
        for number, setting in parameter.settings.items():
            relinked[number].add((setting.shared or parameter).provision_id)
    return relinked


def _list_sections(root: Provision) -> list[Provision]:
    """Return the root's children, between its own text before and after them."""
    return [*_extract_own_text(root, PREAMBLE), *root.children, *_extract_own_text(root, CLOSING)]


def _extract_own_text(root: Provision, side: str) -> list[Provision]:
    """Return the root's preamble or closing text as a provision, if it has that."""
    wordings = {}
    for language, wording in root.wordings.items():
        cut = next((i for i, part in enumerate(wording.parts) if isinstance(part, Items)), len(wording.parts))
        # Mentions count parts, so the other side's keep their places, as lists with nothing in them.
        parts = tuple(p if (i < cut) == (side == PREAMBLE) else Items() for i, p in enumerate(wording.parts))
        if any(isinstance(part, Passage | Grid) for part in parts):
            wordings[language] = replace(wording, label="", heading=None, parts=parts)
    return [Provision(side, Kind.BOOK, "", wordings)] if wordings else []


def _make_section(
    top: Provision, version: Version, compiled: CompiledBook, linker: FigureLinker
) -> SectionVersion:
    figures: FigureLinks = {}
    tables: Tables = {}
    overrides = {}
    visible = []
    for address, provision in walk(top):
        key = version.root.id if provision.kind is Kind.BOOK else provision.id
        if mentions := entry_at(compiled.mentions.get(key, {}), compiled.book, version):
            figures[provision.id] = {
                language: linker.link_mentions(found) for language, found in sorted(mentions.items())
            }
        if unprinted := linker.unprinted_overrides(key):
            overrides[provision.id] = unprinted
        wordings = sorted(provision.wordings.items())
        grids = (part for _, wording in wordings for part in wording.parts if isinstance(part, Grid))
        tables.update((id(grid), linker.rows(grid, top.id)) for grid in grids)
        notes = [(k, w.label, w.status, w.reason, w.stale) for k, w in wordings]
        texts = [[_visible_part(part, tables) for part in _parts_of(wording)] for _, wording in wordings]
        gaps = (bool(address) and provision.open_before, provision.open_end)
        visible.append((provision.id, address, provision.label, provision.series, gaps, notes, texts))
    shown = msgpack.encode((visible, figures, overrides))
    size = len(shown) + sum(map(attrgetter("size"), chain.from_iterable(tables.values())))
    return SectionVersion(top, version, figures, tables, overrides, stamp_of(shown), size)


def _parts_of(wording: Wording) -> tuple[Part, ...]:
    return wording.heading or Passage(), *wording.parts


def _visible_part(part: Part, tables: Tables) -> object:
    if isinstance(part, Grid):
        return part.header_rows, b"".join(map(attrgetter("fingerprint"), tables[id(part)]))
    return visible_passage(part) if isinstance(part, Passage) else part
