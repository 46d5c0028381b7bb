"""Finds the rows that head groups, by their spanning, weight or indent, and each other row's groups."""

from collections import Counter
from dataclasses import dataclass, field
from itertools import pairwise, takewhile
from operator import attrgetter
from typing import NamedTuple

from rulebook.language.products.row_names import ACCOUNT
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.model.provisions.text import Passage
from rulebook.parameters.tables.headings import HeadedRows
from rulebook.parameters.tables.rows import HEADING_KINDS, CellType, PrintedRow, RowKind

_PATTERN = attrgetter("pattern")
_PLAIN = (RowKind.DATA, RowKind.WORDY)


class RowGroup(NamedTuple):
    row: PrintedRow
    name: str  # the row's, or its start where a product is stacked above its first account

    @property
    def passage(self) -> Passage:
        return self.row.cells[self.row.name_at]


RowGroups = tuple[RowGroup, ...]  # the outermost first


@dataclass(slots=True)
class GroupedRows:
    rows: list[PrintedRow] = field(default_factory=list)  # those that hold data
    groups: list[RowGroups] = field(default_factory=list)  # for each of them
    others: list[PrintedRow] = field(default_factory=list)  # those that head groups, or repeat the headings
    omitted_before: set[int] = field(default_factory=set)  # rows that are not shown stand before these


@dataclass(slots=True)
class _OpenGroup:
    group: RowGroup
    prominence: tuple[bool, ...] | None  # None for a row that has data of its own
    indents_its_rows: bool


def find_groups(table: HeadedRows) -> GroupedRows:
    """Return the rows that hold data, each with the groups that it stands in."""
    patterns = set(map(_PATTERN, table.rows))
    if table.repeats or any(p.kind not in _PLAIN for p in patterns) or len({p.indent for p in patterns}) > 1:
        grouped = _nest_rows(table)
    else:
        grouped = GroupedRows(table.rows, [()] * len(table.rows))
    _add_stacked_names(grouped, any(pattern.is_account for pattern in patterns))
    return grouped


def _nest_rows(table: HeadedRows) -> GroupedRows:
    result = GroupedRows()
    shown = [row for row in table.rows if row.pattern.kind not in (RowKind.OMITTED, RowKind.EMPTY)]
    heads = _find_group_rows(shown, table)
    totals = Counter(r.texts[:-1] for r in shown if r.pattern.kind is RowKind.TOTAL)
    stack: list[_OpenGroup] = []
    groups: RowGroups = ()
    at = -1
    for row in table.rows:
        pattern = row.pattern
        if pattern.kind is RowKind.OMITTED:
            result.omitted_before.add(len(result.rows))
        if pattern.kind in (RowKind.OMITTED, RowKind.EMPTY):
            continue
        at += 1
        is_parent = at + 1 < len(shown) and shown[at + 1].pattern.indent > pattern.indent
        if at in heads:
            run = list(takewhile(lambda n: n in heads and _is_like(shown[n], row), range(at, len(shown))))  # noqa: B023
            _close_for_group(stack, row, 0 if at - 1 in heads and _is_like(shown[at - 1], row) else len(run))
            stack.append(_OpenGroup(RowGroup(row, row.name), _prominence_of(row), is_parent))
            groups = tuple(each.group for each in stack)
        if at in heads or row in table.repeats:
            result.others.append(row)
            continue
        while stack and _ends_before(stack[-1], row):
            stack.pop()
            groups = groups[:-1]
        is_grand_total = pattern.kind is RowKind.TOTAL and totals[row.texts[:-1]] == 1
        result.rows.append(row)
        result.groups.append(() if is_grand_total else groups)
        if is_parent and row.name:
            stack.append(_OpenGroup(RowGroup(row, row.name), None, True))
            groups = (*groups, stack[-1].group)
    return result


def _find_group_rows(rows: list[PrintedRow], table: HeadedRows) -> set[int]:
    """Return the indices of the rows that head groups.

    A name with empty cells may also be a product that has no figures, so it takes evidence.
    """
    heads, plain = set[int](), list[int]()
    for at, row in enumerate(rows):
        row_kind = row.pattern.kind
        below = rows[at + 1] if at + 1 < len(rows) else None
        if row_kind is RowKind.SPANNING:
            heads.add(at)
        elif row_kind is RowKind.DATA and not (below and below.pattern.indent > row.pattern.indent):
            continue
        elif row in table.repeats:
            # "Options | Fee" below "Futures | Fee".
            if all(row.name != heading.name for heading in table.heading_rows if heading.texts):
                heads.add(at)
        elif below and below.pattern.indent > row.pattern.indent:
            heads |= {at} if row_kind is RowKind.LONE or _leaves_figures_to(row, below) else set()
        elif below and row_kind is RowKind.LONE:
            is_set_off = row.pattern.is_bold and not all(
                each.pattern.is_bold for each in rows[at + 1 : at + 5]
            )
            if is_set_off or row.name.endswith(":") or not below.own[row.name_at].passage.text:
                heads.add(at)
            else:
                plain.append(at)
    if not plain:
        return heads
    names = Counter(_name_of(row) for row in rows if row.pattern.kind not in HEADING_KINDS)
    own_names = {row.name for row in rows if row.pattern.kind not in HEADING_KINDS}
    opens_table = (plain[0] == 0 or 0 in heads) and (len(plain) + len(heads) > 1 or len(rows[0].own) > 2)
    is_needed = any(count > 1 for count in names.values())
    return heads | {
        at
        for at in plain
        if (is_needed and (rows[at].name not in own_names or at == 0))
        or (opens_table and not rows[at].pattern.cells[rows[at].name_at].is_code)
        or (is_needed and rows[at + 1].name == rows[at].name)
    }


def _name_of(row: PrintedRow) -> tuple[str, ...]:
    """Return the row's cells up to its first figure."""
    kinds = row.pattern.cells
    end = next(
        (at for at in range(row.name_at + 1, len(kinds)) if kinds[at].content is CellType.FIGURE),
        len(kinds) - 1,
    )
    return tuple(map(strip_note_marks, row.texts[row.name_at : max(end, row.name_at + 1)]))


def _leaves_figures_to(row: PrintedRow, below: PrintedRow) -> bool:
    figures = [
        at
        for at, kind in enumerate(below.pattern.cells)
        if kind.content is CellType.FIGURE and at > below.name_at
    ]
    has_own = any(kind.content is CellType.FIGURE for kind in row.pattern.cells[row.name_at + 1 :])
    return bool(figures) and not has_own and not any(row.texts[at] for at in figures)


def _prominence_of(row: PrintedRow) -> tuple[bool, ...]:
    return row.pattern.kind is RowKind.SPANNING, row.pattern.is_bold, row.name.isupper() and " " in row.name


def _is_like(one: PrintedRow, other: PrintedRow) -> bool:
    return one.pattern.indent == other.pattern.indent and _prominence_of(one) == _prominence_of(other)


def _close_for_group(stack: list[_OpenGroup], row: PrintedRow, most_alike: int) -> None:
    """Close the groups that a new one replaces. If levels look alike, a run closes one for each row."""
    indent, prominence = row.pattern.indent, _prominence_of(row)
    while stack and (top := stack[-1]).group.row.pattern.indent >= indent:
        if top.group.row.pattern.indent == indent and top.prominence is not None:
            if top.prominence > prominence or (
                top.prominence == prominence and not most_alike and not top.indents_its_rows
            ):
                return
            most_alike -= top.prominence == prominence and most_alike > 0
        stack.pop()


def _ends_before(group: _OpenGroup, row: PrintedRow) -> bool:
    head = group.group.row.pattern
    if head.indent != row.pattern.indent:
        return head.indent > row.pattern.indent
    return group.indents_its_rows or (
        head.is_bold and row.pattern.is_bold and head.kind is not RowKind.SPANNING
    )


def _add_stacked_names(grouped: GroupedRows, has_accounts: bool) -> None:
    """Make a group of the product in "DAX Futures A-accounts", where a bare "P-accounts" follows."""
    rows = grouped.rows
    if len(rows) < 2 or (
        any(kind.content is CellType.WORDS for kind in rows[0].pattern.cells[rows[0].name_at + 1 :][:1])
        and not has_accounts
    ):
        return
    names = [row.texts[row.name_at] for row in rows]
    if has_accounts:
        ends = {at: ACCOUNT.search(strip_note_marks(name)) for at, name in enumerate(names)}
        cuts = {at: found.start() for at, found in ends.items() if found}
    elif len(set(names)) < len(names):
        cuts = _find_common_ending(names)
    else:
        return
    group: RowGroups = ()
    outer: RowGroups = ()
    for at, row in enumerate(rows):
        if cuts.get(at) or at not in cuts or grouped.groups[at] != outer:
            group = (RowGroup(row, names[at][: cuts[at]].strip(" ,:–-")),) if cuts.get(at) else ()
        outer = grouped.groups[at]
        grouped.groups[at] = outer + group


def _find_common_ending(names: list[str]) -> dict[int, int]:
    """Return for each row where the shared ending starts, if names recur and all others end alike."""
    counts = Counter(names)
    firsts = [at for at, name in enumerate(names) if counts[name] == 1]
    if len(firsts) < 2 or firsts[0] or any(later == at + 1 for at, later in pairwise(firsts)):
        return {}
    length = len(names[1].split())
    endings = {
        " ".join(words[-length:]) if len(words) > length else ""
        for words in (names[at].split() for at in firsts)
    }
    ending = endings.pop()
    if endings or not ending:
        return {}
    return dict.fromkeys(range(len(names)), 0) | {at: len(names[at]) - len(ending) for at in firsts}
