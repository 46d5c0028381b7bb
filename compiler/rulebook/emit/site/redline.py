"""What an amendment changed on one day, from `compare`, laid out for its page."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from html import escape
from itertools import groupby
from typing import NamedTuple

from markupsafe import Markup
from msgspec.structs import replace

from rulebook.compare import diff
from rulebook.emit.reports.impact import by_row
from rulebook.emit.site.passages import doubt_html
from rulebook.emit.site.sections import Outline, Section
from rulebook.emit.site.tables import FIGURE, TABLE_END, TABLE_START
from rulebook.emit.site.words import word
from rulebook.model.comparison import Change, Difference, Edit, ParameterChange, ProvisionChange, Uncompared
from rulebook.model.compiled import CompiledBook
from rulebook.model.provision import Provision
from rulebook.model.status import Language
from rulebook.model.text import OMISSION, passages_of, passages_to_check
from rulebook.model.tree import walk

_TAGS = {"deleted": "del", "inserted": "ins"}
_MOST_ROWS = 40  # a longer table leaves out rows that stay the same

_Cells = dict[int, list[Edit]]  # by column
_Line = _Cells | str  # one that stays the same is only taken apart if it is shown


class Redlined(NamedTuple):
    change: ProvisionChange
    texts: dict[Language, Markup]


class Redline(NamedTuple):
    figures: list[list[ParameterChange]]  # the cells of a row that has come or gone stand together
    figures_shown: int  # whose old side is unknown
    sections: list[tuple[Section | None, list[Redlined]]]
    uncompared: tuple[Uncompared, ...]


def redline(compiled: CompiledBook, outline: Outline, binding: Difference) -> Redline:
    """`binding` is the difference from the version before, in the binding language."""
    book, version = compiled.book, outline.version
    before = book.parent_of(version)
    differences = [binding, *(diff(compiled, before, version, language) for language in book.languages[1:])]
    placed = {
        provision.id: (section, provision)
        for section in (*outline.ended, *outline.begun)
        for _, provision in walk(section.provision)
    }
    found: dict[str, Redlined] = {}
    for change in (change for difference in differences for change in difference.provisions):
        if change.change is Change.SHOWN and change.id in placed and _is_only_heading(placed[change.id][1]):
            continue
        # A template keeps what it is given, and these can be a whole table three times over.
        bare = replace(change, old=None, new=None, edits=())
        texts = found.setdefault(change.id, Redlined(bare, {})).texts
        if change.language and change.language not in texts and (html := _text(change)):
            wording = placed[change.id][1].wordings.get(change.language) if change.id in placed else None
            doubts = [
                doubt
                for passage in passages_to_check(wording.parts if wording else ())
                for doubt in passage.damage
            ]
            texts[change.language] = Markup(html + "".join(dict.fromkeys(map(doubt_html, doubts))))
    owners = {section.id: section for section in (*outline.ended, *outline.begun)}
    sections: dict[str, list[Redlined]] = defaultdict(list)
    for key, entry in found.items():
        sections[placed[key][0].id if key in placed else ""].append(entry)
    parameters = differences[0].parameters
    figures = [change for change in parameters if change.change is not Change.SHOWN]
    return Redline(
        by_row(figures),
        len(parameters) - len(figures),
        [(owners.get(key), entries) for key, entries in sections.items()],
        differences[0].uncompared,
    )


def _is_only_heading(provision: Provision) -> bool:
    """The page shows a section's heading anyway."""
    return not any(any(passages_of(wording.parts)) for wording in provision.wordings.values())


def _text(change: ProvisionChange) -> str:
    edits: Sequence[Edit] = change.edits
    if not edits and change.change is Change.REMOVED:
        edits = [Edit("deleted", change.old or "")]
    elif not edits:
        edits = [Edit("inserted" if change.change is Change.ADDED else "same", change.new or "")]
    html = []
    for is_table, lines in groupby(_lines(edits), key=_is_row):
        if is_table:
            html += [TABLE_START, *_table_rows(list(lines)), TABLE_END]
        else:
            paragraphs = (_cells(line)[0] for line in lines)
            html += [_paragraph(edits) for edits in paragraphs if any(edit.text.strip() for edit in edits)]
    return "".join(html)


def _lines(edits: Sequence[Edit]) -> list[_Line]:
    """Each side counts its own columns, since a change can run over several cells."""
    cells: _Cells = defaultdict(list)
    lines: list[_Line] = [cells]
    old_column = new_column = 0
    for edit in edits:
        texts, whole = edit.text.split("\n"), []
        if edit.kind == "same":
            whole, texts[1:-1] = texts[1:-1], []
        lines += whole
        for number, line in enumerate(texts):
            if number:
                cells = defaultdict(list)
                lines.append(cells)
                old_column = new_column = 0
            for index, text in enumerate(line.split("\t")):
                old_column += bool(index) and edit.kind != "inserted"
                new_column += bool(index) and edit.kind != "deleted"
                cells[old_column if edit.kind == "deleted" else new_column].append(Edit(edit.kind, text))
    return lines


def _is_row(line: _Line) -> bool:
    return "\t" in line if isinstance(line, str) else len(line) > 1


def _cells(line: _Line) -> _Cells:
    if isinstance(line, str):
        return {column: [Edit("same", text)] for column, text in enumerate(line.split("\t"))}
    return line


def _marked(edits: list[Edit]) -> str:
    pieces = []
    for edit in edits:
        tag, words = _TAGS.get(edit.kind), edit.text.lstrip()
        space = edit.text.removesuffix(words) if words else edit.text
        text = escape(words, quote=False)
        pieces.append(space + (f"<{tag}>{text}</{tag}>" if tag and text else text))
    return "".join(pieces)


def _paragraph(edits: list[Edit]) -> str:
    if "".join(edit.text for edit in edits).strip() == OMISSION:
        return f'<p class="gap">{word("gap")}</p>'
    return f"<p>{_marked(edits)}</p>"


def _table_rows(lines: list[_Line]) -> Iterator[str]:
    def is_changed(line: _Line) -> bool:
        return not isinstance(line, str) and any(
            edit.kind != "same" and edit.text for edits in line.values() for edit in edits
        )

    def cell(edits: list[Edit]) -> str:
        is_figure = any(edit.text for edit in edits) and all(
            FIGURE.fullmatch(e.text) for e in edits if e.text
        )
        return f'<td class="number">{_marked(edits)}</td>' if is_figure else f"<td>{_marked(edits)}</td>"

    groups = [(changed, list(group)) for changed, group in groupby(lines, key=is_changed)]
    shown: list[_Cells | int] = []  # a number stands for so many rows
    for changed, rows in groups:
        if not changed and len(rows) > 6 and len(lines) > _MOST_ROWS:
            shown += [*map(_cells, rows[:2]), len(rows) - 3, _cells(rows[-1])]
        else:
            shown += map(_cells, rows)
    width = max(max(row) for row in shown if not isinstance(row, int)) + 1
    left_out = "unchanged-rows" if any(changed for changed, _ in groups) else "and-more"
    for row in shown:
        if isinstance(row, int):
            yield f'<tr><td class="quiet" colspan="{width}">{word(left_out, row)}</td></tr>'
        else:
            yield f"<tr>{''.join(cell(row.get(c, [])) for c in range(width))}</tr>"
