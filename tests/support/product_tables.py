"""A long table of products, and a seeded history of small amendments to it."""

from datetime import date, timedelta
from itertools import product
from random import Random
from string import ascii_uppercase

from drafting import full_text, ordinance

HEADINGS = ("Product", "Product ID", "Currency", "Contract size", "Tick size", "Standard fee", "Reduced fee")
_FIGURES = range(3, len(HEADINGS))


def _figure(random, column):
    return str(random.randint(1, 999)) if column == 3 else f"{random.randint(1, 999) / 100:.2f}"


def product_history(products, amendments, seed=0, with_new_rows=False):
    """The full text and each amendment, with the table's rows after it. Each changes five cells."""
    random = Random(seed)
    codes = ("F" + "".join(letters) for letters in product(ascii_uppercase, repeat=3))

    def new_row():
        code = next(codes)
        currency = random.choice(("EUR", "EUR", "CHF", "USD"))
        return (f"{code.title()} Holding Futures", code, currency, *(_figure(random, c) for c in _FIGURES))

    def section(lines):
        return "\n".join(("§ 1 Products", "\t".join(HEADINGS), *lines))

    rows = [new_row() for _ in range(products)]
    yield full_text(section(map("\t".join, rows)) + "\n§ 2 Payment\nFees are due in 10 days."), list(rows)
    for number in range(amendments):
        lines, shown, later_rows = [], -1, {}
        for at in sorted(random.sample(range(len(rows)), 5)):
            cells, column = list(rows[at]), random.choice(_FIGURES)
            old = new = cells[column]
            while new == old:
                new = _figure(random, column)
            rows[at] = (*cells[:column], new, *cells[column + 1 :])
            cells[column] = f"<del>{old}</del><ins>{new}</ins>"
            lines += ["[...]\t"] * (at > shown + 1) + ["\t".join(cells)]
            shown = at
            if with_new_rows and not later_rows:
                later_rows[at + 1] = new_row()
                lines.append("\t".join(f"<ins>{cell}</ins>" for cell in later_rows[at + 1]))
        lines += ["[...]\t"] * (shown < len(rows) - 1)
        for at, row in later_rows.items():
            rows.insert(at, row)
        effective = date(2021, 1, 4) + timedelta(days=14 * number)
        yield ordinance("[...]\n" + section(lines) + "\n[...]", effective), list(rows)
