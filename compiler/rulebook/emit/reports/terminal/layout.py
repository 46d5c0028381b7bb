"""Lays out rows in columns, and edits with their marks."""

from collections.abc import Iterator, Sequence

from rulebook.emit.reports.arrangement import split_lines
from rulebook.emit.reports.formatting import one_line
from rulebook.model.answers.queries import Edit

_MARKS = {"same": "{}", "deleted": "[-{}-]", "inserted": "{{+{}+}}"}
_WIDEST_COLUMN = 72


def format_columns(rows: Sequence[Sequence[str]], indent: str = "") -> Iterator[str]:
    cells = [[one_line(cell) for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        padded = (
            cell.ljust(min(width, _WIDEST_COLUMN)) for cell, width in zip(row, widths, strict=True) if width
        )
        yield indent + "  ".join(padded)


def format_figure_rows(
    rows: Sequence[Sequence[str]], labels: Sequence[str], notes: Sequence[tuple[str, ...]], indent: str
) -> Iterator[str]:
    """Yield each row with its label and the numbers of its footnotes, and then each footnote once."""
    numbers = {note: str(n) for n, note in enumerate(dict.fromkeys(note for own in notes for note in own), 1)}
    cited = (f"see note {', '.join(map(numbers.__getitem__, own))}" if own else "" for own in notes)
    yield from format_columns([(*row, *rest) for row, *rest in zip(rows, labels, cited, strict=True)], indent)
    yield from (f"{indent}Note {number}: {one_line(note)}" for note, number in numbers.items())


def format_edits(edits: list[Edit], indent: str) -> Iterator[str]:
    for line in split_lines(edits):
        yield indent + "".join(_MARKS[edit.kind].format(edit.text) for edit in line).lstrip(" ")


def keyed_name(name: str, row: str) -> str:
    return f"{name}[{row}]" if row else name
