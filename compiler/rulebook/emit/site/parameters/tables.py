"""Sets the parameters that one table prints as that table. A version costs the rows that it changes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from operator import attrgetter
from typing import NamedTuple

from rulebook.emit.site.base.values import is_scaled
from rulebook.emit.site.base.words import word
from rulebook.emit.site.parameters.fragments import (
    BODY,
    NOTES,
    ParameterRow,
    Texts,
    render_address,
    render_label,
    render_marks,
    render_name,
    render_status,
    render_value,
    render_words,
)
from rulebook.emit.site.text.product_links import link_products
from rulebook.language.products.row_names import codes_in
from rulebook.language.products.row_subjects import codes_in_row
from rulebook.language.text.footnotes import marks_in
from rulebook.model.findings.caveat import Attested, Caveat, Ground
from rulebook.model.parameters.parameter import ParameterCell, ParameterSetting, TableHead, Value
from rulebook.model.status import Language, Status, other_language

Key = tuple[str, ...]


class TableMember(NamedTuple):
    """One of a table's parameters, as it is in the version at hand."""

    name: str
    is_listing: bool
    setting: ParameterSetting
    labels: Texts
    cells: dict[Key, tuple[int, ParameterCell]]  # with their series
    changed: set[Key]  # in that version


class ParameterTableLayout(NamedTuple):
    """All that a row's HTML depends on beside its own cells."""

    language: Language
    headings: tuple[str, ...]
    columns: tuple[tuple[int, int | None], ...]  # each printed column, and the member that gives its figures
    members: tuple[tuple[str, int], ...]  # their names, and how many keys they have
    notes: tuple[tuple[str, str], ...]
    caveats: tuple[Caveat, ...]  # of all members, which are told once


class TableRowCache:
    def __init__(self) -> None:
        self._plan: ParameterTableLayout | None = None
        self._rows: dict[Key, ParameterRow] = {}
        self._below: dict[Key, set[Key]] = defaultdict(set)  # the rows that share a cell with fewer keys
        self._extra_keys: set[Key] = set()  # rows that the leading member lacks

    def rows(self, members: Sequence[TableMember], plan: ParameterTableLayout) -> list[ParameterRow]:
        """Return the rows in the order of the member with the most keys.

        An unchanged row is the same object.
        """
        lead = max(members, key=lambda member: len(member.setting.key_names))
        is_new = plan != self._plan
        changed = set().union(*(member.cells if is_new else member.changed for member in members))
        changed |= self._rows.keys() if is_new else self._extra_keys
        self._plan = plan
        for length in {length for _, length in plan.members if length < len(lead.setting.key_names)}:
            for key in changed:
                if key in lead.cells:
                    self._below[key[:length]].add(key)
                else:
                    self._below[key[:length]].discard(key)
        self._extra_keys = {
            key
            for key in changed
            if key not in lead.cells
            and any(key in member.cells for member in members)
            and not any(row in lead.cells for row in self._below.get(key, ()))
        }
        for key in changed.union(*(self._below.get(key, ()) for key in changed)):
            if key not in lead.cells and key not in self._extra_keys:
                self._rows.pop(key, None)
            elif (row := _render_row(key, members, plan)) != self._rows.get(key):
                self._rows[key] = row
        keys = map(attrgetter("key"), lead.setting.cells)
        return list(map(self._rows.__getitem__, (*keys, *sorted(self._extra_keys))))


def plan_table(members: Sequence[TableMember], in_words: Iterable[int]) -> ParameterTableLayout:
    """Choose the columns to print. One of figures that no member gives has no value, and is left out.

    `in_words` are the columns that are mostly words, and whose figures are parameters of their own.
    """
    head = _heads_of(members[0])[0]
    given: dict[int, list[int | None]] = defaultdict(list)
    for number, member in enumerate(members):
        given[-1 if member.is_listing or not member.setting.heads else member.setting.column].append(number)
    worded = {*range(len(head.headings))}.difference(head.figure_columns).union(in_words)
    printed = (*range(len(head.headings)), -1)
    return ParameterTableLayout(
        head.language,
        head.headings,
        tuple((at, number) for at in printed for number in given.get(at) or [None] * (at in worded)),
        tuple((member.name, len(member.setting.key_names)) for member in members),
        head.notes,
        tuple(c for c in members[0].setting.caveats if all(c in m.setting.caveats for m in members)),
    )


def _heads_of(member: TableMember) -> tuple[TableHead, ...]:
    """Return the table's head in each language. A list in prose has none, so its keys stand for columns."""
    language = next(iter(member.labels))
    keys = ("",) * len(member.setting.key_names)
    return member.setting.heads or (TableHead(language, 0, "", keys, (), ()),)


def render_frame(members: Sequence[TableMember], plan: ParameterTableLayout, headings: Sequence[str]) -> str:
    """Return the table without its rows and footnotes. `headings` are those of its provision."""
    first, heads = members[0], _heads_of(members[0])
    stem = _find_common_prefix([member.name for member in members])
    captions = {head.language: head.caption for head in heads if head.caption}
    caption = render_words(captions) if first.setting.heads else render_label(first.labels, headings)
    cells = "".join(_render_heading(at, number, members, plan, stem) for at, number in plan.columns)
    doubt = render_status(Attested(caveats=plan.caveats)) if plan.caveats else ""
    rests = (member.setting.other_rows for member in members)
    gaps = dict.fromkeys(render_status(rest) for rest in rests if rest.status is not Status.ABSENT)
    return "".join(
        (
            f'<p class="lead-in"><span class="label">{caption}</span> ',
            f"{render_name(stem[:-1]) if stem else ''} {render_address(first.setting.provision)}</p>",
            f'<p class="doubted">{word("whole-table")} {doubt}</p>' if doubt else "",
            f'<div class="table" tabindex="0"><table class="values" lang="{plan.language}">',
            f"<thead><tr>{cells}</tr></thead>{BODY}</table></div>",
            *(f'<p class="gap">{word("other-rows")} {gap}</p>' for gap in gaps),
            NOTES,
        )
    )


def _find_common_prefix(names: list[str]) -> str:
    """Return what several names start with, up to a dot."""
    stem = names[0] if names[1:] else ""
    while stem and not all(name.startswith(f"{stem}.") for name in names):
        stem = stem.rpartition(".")[0]
    return stem and f"{stem}."


def _render_heading(
    at: int, number: int | None, members: Sequence[TableMember], plan: ParameterTableLayout, stem: str
) -> str:
    heads = _heads_of(members[number or 0])
    texts = {h.language: h.headings[at] for h in heads if at >= 0 and len(h.headings) == len(plan.headings)}
    if number is None:
        return f'<th scope="col">{render_words(texts)}</th>'
    member = members[number]
    text = render_words(texts) if texts else str(word("status" if member.is_listing else "value"))
    # Only their labels tell several figures in one cell apart, and name a column that has no heading.
    if at >= 0 and (sum(own == at for own, _ in plan.columns) > 1 or not plan.headings[at]):
        leads = [label.partition(": ")[0] for label in member.labels.values()]
        text = render_label(member.labels, leads) + render_marks(marks_in(plan.headings[at]))
    title = escape(next(iter(member.labels.values())))
    attributes = f'scope="col" class="number" title="{title}" data-name="{escape(member.name)}"'
    return f"<th {attributes}>{text} {render_name(member.name, stem)}</th>"


def render_footnotes(member: TableMember) -> list[str]:
    """Return the table's footnotes, each with its translation if both languages have as many."""
    heads = _heads_of(member)
    alike = [head for head in heads if len(head.notes) == len(heads[0].notes)]
    return [
        f"<li>{render_marks(dict.fromkeys(mark for mark, _ in notes))} "
        f"{render_words({head.language: words for head, (_, words) in zip(alike, notes, strict=True)})}</li>"
        for notes in zip(*(head.notes for head in alike), strict=True)
    ]


def _render_row(key: Key, members: Sequence[TableMember], plan: ParameterTableLayout) -> ParameterRow:
    found = [member.cells.get(key[: len(member.setting.key_names)]) for member in members]
    cell = next(each[1] for each in found if each and each[1].key == key)
    own, other = _printed_cells(cell, plan)
    groups = _group_texts(cell, plan.language)
    worded = [at for at, number in plan.columns if number is None]
    texts = [*(own[at] for at in worded), *(other[at] for at in worded)]
    texts += (text for group in groups for text in group.values())
    marked = {mark for text in texts for mark in marks_in(text)} if plan.notes else set()
    notes, cells = set(marked), []
    codes = codes_in_row(plan.headings, tuple(own), key) if any(plan.headings) else ()
    for at, number in plan.columns:
        entry = None if number is None else found[number]
        if number is None or (entry and entry[1].is_repeat and at >= 0):
            words = render_words({plan.language: own[at], other_language(plan.language): other[at]})
            cells.append(f"<td>{link_products(words, codes)}</td>")
            texts += () if number is None else (own[at], other[at])
            notes.update(marks_in(plan.headings[at]) if plan.notes else ())
        elif entry:
            value = entry[1].value
            marks = [mark for mark, words in plan.notes if words in value.notes] if value.notes else []
            notes.update(marks)
            fresh = [mark for mark in marks if mark not in (*marked, *marks_in(plan.headings[at]))]
            shown = render_value(value, number, render_marks(fresh) if fresh else "", plan.caveats)
            cells.append(
                f'<td class="number">{shown}{_render_scaled(value)}{_render_old_notes(value, plan)}</td>'
            )
        else:
            cells.append("<td></td>")
    if doubt := _render_row_caveats(cell, (each[1].value for each in found if each)):
        cells[0] = f"{cells[0].removesuffix('</td>')} {doubt}</td>"
    return ParameterRow(
        f"<tr>{''.join(cells)}</tr>",
        tuple(each[0] if each and not each[1].is_repeat else None for each in found),
        tuple(filter(None, dict.fromkeys(texts))),
        tuple(_render_groups(groups, len(cells))),
        tuple(at for at, (mark, _) in enumerate(plan.notes) if mark in notes),
    )


def _printed_cells(cell: ParameterCell, plan: ParameterTableLayout) -> tuple[Sequence[str], Sequence[str]]:
    """Return the row's printed cells in its own language and in the other."""
    record, width = cell.record, len(plan.headings)
    if not record or len(record.cells) != width:  # it is in no table, or in an earlier one
        first = next((at for at, number in plan.columns if number is None), 0)
        own, other = (" · ".join(key) for key in (cell.key, next(iter(cell.other_keys), cell.key)))
        return [own * (at == first) for at in range(width)], [other * (at == first) for at in range(width)]
    rows = record.cells, record.other_cells if len(record.other_cells) == width else record.cells
    if all(part in record.cells for part in cell.key):
        return rows

    def own_code(text: str, heading: str) -> str:
        """Return this row's code from a cell that lists several, each of which is a row."""
        return next((code for code in codes_in(text, heading) if code in cell.key), text)

    return list(map(own_code, rows[0], plan.headings)), list(map(own_code, rows[1], plan.headings))


def _group_texts(cell: ParameterCell, language: Language) -> list[Texts]:
    if not (cell.record and cell.record.groups):
        return []
    own, other = cell.record.groups, cell.record.other_groups
    pairs = zip(own, other if len(other) == len(own) else own, strict=True)
    return [{language: name, other_language(language): translated} for name, translated in pairs]


def _render_groups(groups: list[Texts], width: int) -> Iterator[str]:
    for depth, texts in enumerate(groups):
        cell = f'<th colspan="{width}" style="--indent:{depth}">{render_words(texts)}</th>'
        yield f'<tr class="group">{cell}</tr>'


def _render_scaled(value: Value) -> str:
    return f'<span class="reason">{word("printed-as", value.printed)}</span>' if is_scaled(value) else ""


def _render_old_notes(value: Value, plan: ParameterTableLayout) -> str:
    """Return the footnotes that a figure keeps from an earlier table, and that this one lacks."""
    loose = (note for note in value.notes if all(note != words for _, words in plan.notes))
    return "".join(f'<span class="remark">{escape(note)}</span>' for note in loose) if value.notes else ""


def _render_row_caveats(cell: ParameterCell, values: Iterable[Value]) -> str:
    """Return the caveats that only the row's words have, and none of its figures."""
    if not (cell.record and cell.record.caveats):
        return ""
    told = {caveat for value in values for caveat in value.caveats}
    # A cell that repeats the one above is a figure's, which has its own status.
    caveats = tuple(
        c for c in cell.record.caveats if c not in told and c.ground is not Ground.REPEATED_FROM_ABOVE
    )
    return render_status(Attested(caveats=caveats)) if caveats else ""
