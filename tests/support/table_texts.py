"""A few rows become a table's text, and a table becomes a few rows. "|" parts the cells."""

from drafting import consolidated, full_text, ordinance, wording_of
from rulebook.model.provisions.text import Grid
from rulebook.model.reading.blocks import Merge

LATER = "2030-01-01"
_SIGNS = {Merge.NONE: "", Merge.ABOVE: "^", Merge.LEFT: "<"}


def change(old, new):
    return f"<del>{old}</del><ins>{new}</ins>"


def inserted(row):
    return "|".join(cell and f"<ins>{cell}</ins>" for cell in row.split("|"))


def _section(rows):
    width = rows[0].count("|")
    return "§ 1 Fees\n" + "\n".join((row + "|" * (width - row.count("|"))).replace("|", "\t") for row in rows)


def book(*rows):
    return full_text(_section(rows))


def excerpt(*rows, on="2021-03-01", legend="marked"):
    return ordinance(_section(rows), on, legend=legend)


def as_html(draft, *rows):
    """`draft` is `full_text` or `ordinance`. A cell "^" is merged with the one above."""
    cells = [row.split("|") for row in rows]

    def cell(y, x):
        text = cells[y][x]
        below = [row[x : x + 1] for row in cells[y + 1 :]] + [[]]
        span = 1 + next(at for at, each in enumerate(below) if each != ["^"])
        return "" if text == "^" else f'<td rowspan="{span}">{text}</td>'

    table = "".join(f"<tr>{''.join(cell(y, x) for x in range(len(row)))}</tr>" for y, row in enumerate(cells))
    lines = draft("§ 1 Fees\nTABLE").split("\n\n")
    body = "".join(
        f"<table>{table}</table>" if line.strip() == "TABLE" else f"<p>{line}</p>" for line in lines
    )
    return f"<!doctype html><html><body>{body}</body></html>"


def grid_of(wording):
    [grid] = [part for part in wording.parts if isinstance(part, Grid)]
    return grid


def printed(wording):
    """ "^" and "<" for a merged cell, "?" for a guessed merge, and "!" for a caveat."""

    def cell(each):
        return (
            _SIGNS[each.merge]
            + each.passage.text
            + "?" * each.is_merge_guessed
            + "!" * bool(each.passage.caveats)
        )

    return ["|".join(map(cell, row)).rstrip("|") or "[...]" for row in grid_of(wording).rows]


def merged(*texts):
    """The rows below the first in the end, and the codes of the findings."""
    result, findings = consolidated(*texts)
    return printed(wording_of(result, "§ 1", LATER))[1:], [finding.code for finding in findings]
