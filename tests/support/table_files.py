"""One price list as PDF, Word, HTML and a workbook; and random price lists with their true records."""

import html
import random
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import accumulate, product
from typing import NamedTuple

from reportlab.pdfbase.pdfmetrics import stringWidth

import office_files as office
from read.pdf.typesetting import LEFT, Pen


@dataclass(frozen=True)
class Entry:
    """A cell. A line break in its text stacks lines, and its marks are raised after it."""

    text: str = ""
    bold: bool = False
    indent: int = 0
    rowspan: int = 1
    colspan: int = 1
    marks: tuple[str, ...] = ()

    @property
    def raised(self):
        return ", ".join(self.marks)


@dataclass(frozen=True)
class PriceList:
    """As in HTML, a row leaves out the places that a span covers. A string is a plain `Entry`."""

    rows: list
    notes: dict = field(default_factory=dict)  # by mark
    title: str = "Price List of the Northgate Exchange"
    dateline: str = "As of 2 January 2024"
    heading: str = "1 Transaction fees"

    def places(self):
        """For each row and column: the row and the column at which its entry begins, and that entry."""
        grid = {}
        for y, row in enumerate(self.rows):
            x = 0
            for entry in row:
                entry = Entry(entry) if isinstance(entry, str) else entry
                while (y, x) in grid:
                    x += 1
                for down, across in product(range(entry.rowspan), range(entry.colspan)):
                    grid[y + down, x + across] = y, x, entry
        width = 1 + max(x for _, x in grid)
        return [[grid.get((y, x), (y, x, Entry())) for x in range(width)] for y in range(len(self.rows))]

    def entries(self):
        """For each row, the entries that begin in it, each after its column."""
        return [
            [(x, entry) for x, (top, left, entry) in enumerate(row) if (top, left) == (y, x)]
            for y, row in enumerate(self.places())
        ]


def as_html(document):
    def cell(entry):
        text = html.escape(entry.text).replace("\n", "<br>")
        text = (f"<b>{text}</b>" if entry.bold else text) + f"<sup>{entry.raised}</sup>" * bool(entry.marks)
        spans = f'rowspan="{entry.rowspan}" colspan="{entry.colspan}"'
        return f'<td {spans} style="padding-left: {4 + 16 * entry.indent}px">{text}</td>'

    rows = "".join(f"<tr>{''.join(cell(entry) for _, entry in row)}</tr>" for row in document.entries())
    notes = "".join(f"<p><sup>{mark}</sup> {html.escape(text)}</p>" for mark, text in document.notes.items())
    above = zip(("h1", "p", "h2"), (document.title, document.dateline, document.heading), strict=True)
    opening = "".join(f"<{tag}>{html.escape(text)}</{tag}>" for tag, text in above if text)
    return f"<html><body>{opening}<table>{rows}</table>{notes}</body></html>".encode()


def as_word(document):
    def raised(text):
        return office.run(text, '<w:vertAlign w:val="superscript"/>')

    def cell(entry, is_covered):
        lines = [office.run(line, "<w:b/>" * entry.bold) for line in entry.text.split("\n")]
        lines[-1] += raised(entry.raised) * bool(entry.marks)
        indent = f'<w:ind w:left="{240 * entry.indent}"/>'
        content = "".join(office.paragraph(line, properties=indent) for line in lines)
        merge = "<w:vMerge/>" if is_covered else '<w:vMerge w:val="restart"/>' * (entry.rowspan > 1)
        properties = f'<w:tcPr><w:gridSpan w:val="{entry.colspan}"/>{merge}</w:tcPr>'
        return f"<w:tc>{properties}{office.paragraph() if is_covered else content}</w:tc>"

    rows = [
        "".join(cell(entry, top < y) for x, (top, left, entry) in enumerate(row) if left == x)
        for y, row in enumerate(document.places())
    ]
    above = ((document.title, "<w:b/>"), (document.dateline, ""), (document.heading, "<w:b/>"))
    opening = "".join(office.paragraph(office.run(text, weight)) for text, weight in above)
    notes = "".join(office.paragraph(raised(mark), f" {text}") for mark, text in document.notes.items())
    return office.docx(opening + office.table(*rows) + notes)


def as_xlsx(document):
    def name(y, x):
        return f"{chr(ord('A') + x)}{y + 5}"

    def piece(text, properties=""):
        return f'<r>{properties}<t xml:space="preserve">{html.escape(text)}</t></r>'

    def raised(text):
        return piece(text, '<rPr><vertAlign val="superscript"/></rPr>')

    def cell(y, x, entry):
        content = piece(entry.text) + raised(entry.raised) * bool(entry.marks)
        return f'<c r="{name(y, x)}" s="{2 * entry.indent + entry.bold}" t="inlineStr"><is>{content}</is></c>'

    entries = document.entries()
    rows = [[cell(y, x, entry) for x, entry in row] for y, row in enumerate(entries)]
    notes = [
        [f'<c t="inlineStr"><is>{raised(mark)}{piece(" " + text)}</is></c>']
        for mark, text in document.notes.items()
    ]
    merges = "".join(
        f'<mergeCell ref="{name(y, x)}:{name(y + entry.rowspan - 1, x + entry.colspan - 1)}"/>'
        for y, row in enumerate(entries)
        for x, entry in row
        if entry.rowspan * entry.colspan > 1
    )
    looks = "".join(
        f'<xf fontId="{font}"><alignment horizontal="left" indent="{indent}"/></xf>'
        for indent, font in product(range(8), range(2))
    )
    data = office.sheet_data([document.title], [document.dateline], [document.heading], [], *rows, [], *notes)
    return office.xlsx(
        {"Fees": f"{data}<mergeCells>{merges}</mergeCells>"},
        styles=f"<fonts><font/><font><b/></font></fonts><cellXfs>{looks}</cellXfs>",
    )


_LINE, _SIZE, _STEP, _FOOT = 11, 9, 12, 760  # points


def as_pdf(document, *, ruled=True):
    """A long table goes on over pages, with its first row repeated. Without rules it shows no merges."""
    entries, places = document.entries(), document.places()
    widths = [
        max([30, *(_width(entry) for row in entries for at, entry in row if at == x and entry.colspan == 1)])
        for x in range(len(places[0]))
    ]
    xs = list(accumulate((width + 20 for width in widths), initial=LEFT))
    heights = [5 + _LINE * max([1, *(entry.text.count("\n") + 1 for _, entry in row)]) for row in entries]
    pen = Pen().lines(document.title, size=14, font="Helvetica-Bold").lines(document.dateline, step=22)
    pen.lines(document.heading, step=28, font="Helvetica-Bold").y += 14

    def draw(y):
        for x, entry in entries[y]:
            box = xs[x], pen.y, xs[x + entry.colspan], pen.y + sum(heights[y : y + entry.rowspan])
            # A stack with fewer lines than its neighbours stands at the foot of its row.
            _draw_entry(pen, entry, box, pen.y + heights[y] - 5, ruled)
        pen.y += heights[y]

    for y, row in enumerate(places):
        if pen.y > _FOOT - 60 and all(top == y for top, _, _ in row):
            pen.new_page()
            draw(0)
        draw(y)
    pen.y += 14
    for mark, text in document.notes.items():
        if pen.y > _FOOT:
            pen.new_page()
        pen.y += 16
        pen.text(pen.text(LEFT, pen.y - 3, mark, size=6) + 3, pen.y, text, size=_SIZE)
    return pen.data()


def _font(entry):
    return "Helvetica-Bold" if entry.bold else "Helvetica"


def _width(entry):
    longest = max(stringWidth(line, _font(entry), _SIZE) for line in entry.text.split("\n"))
    return _STEP * entry.indent + longest + stringWidth(entry.raised, "Helvetica", 6)


def _draw_entry(pen, entry, box, baseline, ruled):
    left, top, right, bottom = box
    for height, line in enumerate(reversed(entry.text.split("\n"))):
        end = pen.text(left + 4 + _STEP * entry.indent, baseline - _LINE * height, line, _SIZE, _font(entry))
        if not height:
            pen.text(end, baseline - 3, entry.raised, size=6)
    if ruled:
        for y in (top, bottom):
            pen.rule(left, y, right, y)
        for x in (left, right):
            pen.rule(x, top, x, bottom)


WRITERS = {"pdf": as_pdf, "docx": as_word, "html": as_html, "xlsx": as_xlsx}


class Record(NamedTuple):
    groups: tuple[str, ...]  # the outermost first
    keys: tuple[str, ...]  # the product, and its account if the list has accounts
    column: str  # the heading above the figure
    value: Decimal  # in EUR
    notes: tuple[str, ...]  # those that its groups, its keys and its own cell carry, in that order


_GROUPS = (
    ("Order book", "Off-book", "Auctions"),
    ("Equity index", "Fixed income", "Commodities"),
    ("Front months", "Back months", "Spreads"),
)
_PRODUCTS = ("Alder Futures", "Birch Options", "Cedar Futures", "Larch Options", "Maple Futures")
_ACCOUNTS = ("Agent", "Proprietary", "Market maker")
_COLUMNS = ("Standard fee", "Reduced fee")
_NOTES = (
    "The fee is charged to both sides.",
    "The fee is invoiced monthly.",
    "Taxes are not included.",
    "Exercises are charged separately.",
)


def random_price_list(seed):
    """A price list and its records. Products recur in several groups, and no two cells have one value."""
    writer = _RandomList(random.Random(seed))
    writer.add_level(())
    return PriceList(writer.rows, writer.notes), writer.records


class _RandomList:
    def __init__(self, chance):
        self.chance = chance
        self.depth = chance.randint(0, 3)
        self.style = chance.choice(("spanning", "bold", "indent"))
        self.has_accounts = chance.random() < 0.6
        self.columns = _COLUMNS[: chance.randint(1, 2)]
        self.cents = iter(chance.sample(range(1, 9999), 1000))
        headings = ("Product", *["Account"] * self.has_accounts, *self.columns)
        self.rows = [[Entry(heading, bold=True) for heading in headings]]
        self.notes, self.records = {}, []

    def add_level(self, groups):
        level, width = len(groups), len(self.rows[0])
        if level == self.depth:
            for name in self.chance.sample(_PRODUCTS, self.chance.randint(2, 3)):
                # Under bold or spanning rows, products are not indented further than their group.
                indent = level if self.style == "indent" else max(0, level - 1)
                self._add_product(groups, self._entry(name, indent=indent))
            return
        for name in self.chance.sample(_GROUPS[level], self.chance.randint(1 if level else 2, 2)):
            span = width if self.style == "spanning" else 1
            group = self._entry(name, bold=self.style == "bold", indent=level, colspan=span)
            self.rows.append([group, *[Entry()] * (width - span)])
            self.add_level((*groups, group))

    def _add_product(self, groups, name):
        accounts = _ACCOUNTS[: self.chance.randint(1, 3)] if self.has_accounts else (None,)
        merge = self.chance.choice(("down", "across", None, None, None))
        tall = self._figure(rowspan=len(accounts)) if merge == "down" else None
        for number, account in enumerate(accounts):
            keys = [name, Entry(account)] if account else [name]
            if merge == "across":
                written = [self._figure(colspan=len(self.columns))]
                figures = written * len(self.columns)
            else:
                figures = [tall or self._figure(), *(self._figure() for _ in self.columns[1:])]
                written = figures[1:] if tall and number else figures
            leading = keys[1:] if number else [replace(name, rowspan=len(accounts)), *keys[1:]]
            self.rows.append(leading + written)
            for column, figure in zip(self.columns, figures, strict=True):
                marks = dict.fromkeys(mark for entry in (*groups, *keys, figure) for mark in entry.marks)
                self.records.append(
                    Record(
                        tuple(group.text for group in groups),
                        tuple(key.text for key in keys),
                        column,
                        Decimal(figure.text.removeprefix("EUR ")),
                        tuple(self.notes[mark] for mark in marks),
                    )
                )

    def _figure(self, **spans):
        return self._entry(f"EUR {next(self.cents) / 100:.2f}", **spans)

    def _entry(self, text, **look):
        marks = set()
        for _ in range(self.chance.choices((0, 1, 2), (20, 3, 1))[0]):
            number = self.chance.randint(1, min(len(self.notes) + 1, len(_NOTES)))
            self.notes[str(number)] = _NOTES[number - 1]
            marks.add(str(number))
        return Entry(text, marks=tuple(sorted(marks)), **look)
