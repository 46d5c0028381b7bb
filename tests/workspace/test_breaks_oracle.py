"""Breaks, held against what the real package answers in both states for every name and key."""

import random
from datetime import date, timedelta
from itertools import combinations, pairwise
from typing import NamedTuple

import pytest

from compiling import compiled
from drafting import full_text
from generated_code import load
from rich_histories import RichHistory
from rulebook.compare import diff_dates
from rulebook.emit.package import render_book
from rulebook.emit.package.reader import read_values, values_path
from rulebook.workspace.impact.breaks.listing import list_breaks_between_builds, list_breaks_of_differences

pytestmark = pytest.mark.slow

STRANGER = "Zinc"
NUMBERS = [str(half / 2) for half in range(1, 64)]
METALS = ("Gold", "Silver", "Copper", "Nickel", "Cobalt", "Lead", "Iron", "Tin", "Brass", "Steel")


class Product(NamedTuple):
    serial: int  # the whole part of its fee, by which the oracle knows the row
    name: str
    code: str
    account: str
    fee: str


def new_product(chance, serial):
    metal = chance.choice(METALS)
    name = f"{metal} {chance.choice(('Futures', 'Options'))}"
    return Product(serial, name, f"F{metal[:3].upper()}", chance.choice("AM"), f"{serial}.10")


def amend_products(chance, rows, serial):
    at = chance.randrange(len(rows))
    row = rows[at]
    other = Product(serial, "All other products", "", row.account, f"{serial}.10")
    replacements = (
        [],
        [row, new_product(chance, serial)],
        [row, row._replace(serial=serial, account="P", fee=f"{serial}.10")],
        [row, row._replace(serial=serial, name=f"Mini {row.name}", fee=f"{serial}.10")],
        [row._replace(name=f"Daily {row.name}")] if row.code else [row],
        [row._replace(fee=chance.choice(("n.a.", "")))],
        [row._replace(fee=f"{row.serial}.{chance.randint(11, 99)}")],
        [row, other] if all(each.code for each in rows) else [row],
    )
    amended = [*rows[:at], *chance.choice(replacements), *rows[at + 1 :]]
    is_sound = len({each[1:4] for each in amended}) == len(amended) > 2
    return amended if is_sound else rows


def price_lists(seed):
    """Full texts with a table of products and one of bands. Returns them, their days and their words."""
    chance = random.Random(seed)
    rows = list({row[1:4]: row for row in (new_product(chance, serial) for serial in range(1, 9))}.values())
    has_accounts, bounds, unit, comparator = seed % 2, [5, 10, 20], "EUR", "at least"
    texts, days, words = [], [], {STRANGER}
    for number in range(4):
        days.append(date(2020 + number, 1, 6))
        shown = rows if has_accounts else {row[1:3]: row for row in reversed(rows)}.values()
        cells = [(row.name, row.code, *[row.account] * has_accounts, row.fee) for row in shown]
        headings = ("Product", "Product ID", *["Account"] * has_accounts, f"Fee ({unit})")
        bands = [f"up to {bounds[0]}", *(f"over {low} up to {high}" for low, high in pairwise(bounds))]
        lines = [
            "§ 1 Fees",
            *map("\t".join, (headings, *cells)),
            "§ 2 Ticks",
            "Price\tTick size",
            *(f"{band}\t0.{at + 1}" for at, band in enumerate(bands)),
            f"§ 3 Orders\nAn order must be for {comparator} 5 contracts.",
        ]
        texts.append(full_text("\n".join(lines), days[-1]))
        words.update(text for row in cells for text in row[:-1] if text)
        for step in range(chance.randint(1, 3)):
            rows = amend_products(chance, rows, 10 * (number + 1) + step)
        bounds = [chance.choice((4, 5, 5)), 10, chance.choice((15, 20, 20, 30))]
        unit = "CHF" if chance.random() < 0.1 else unit
        comparator = chance.choice((comparator, comparator, "more than"))
        has_accounts ^= chance.random() < 0.15
    return texts, days, words


def outcome(module, day, name, key=None):
    """What a program gets, less the decimals of its number. A key that is refused gives the error's name."""
    try:
        found = module.on(day)[name]
        if key is None and hasattr(found, "is_complete"):
            return {"complete": found.is_complete, "status": found.status}
        figure = found if key is None else found[key]
    except Exception as error:
        assert isinstance(error, KeyError | TypeError) or error.__class__.__module__.endswith(".errors")
        return type(error).__name__
    is_default = key is not None and "All other products" in figure.key
    row = int(figure) if key and "product" in found.key_names and "." in figure.printed else None
    terms = (figure.unit, figure.per, figure.zone, figure.comparator)
    return {
        "terms": terms,
        "status": figure.status,
        "row": row,
        "key": figure.key[:2],
        "is_default": is_default,
    }


def is_worse(old, new):
    if isinstance(old, str):  # `get` swallows these two, and no other
        return old == "NotApplicable" and isinstance(new, str) and new not in ("NotApplicable", "AbsentKey")
    if isinstance(new, str):
        return True
    is_moved = old.get("row") != new.get("row") and old["key"] != new["key"] and not old["is_default"]
    is_weaker = new["status"] == "inferred" != old["status"] or old.get("complete", 0) > new.get(
        "complete", 0
    )
    return is_moved or is_weaker or old.get("terms") != new.get("terms")


def keys_to_try(module, day, name, words):
    """Each full key, and each short key of which no part can be left out."""
    table = module.on(day)[name]
    if name.startswith("section_2.table") and words:
        return [(number,) for number in NUMBERS]
    full = [key if isinstance(key, tuple) else (key,) for key in table]
    short = []
    for size in (1, 2):
        tried = (key for key in combinations(sorted(words), size) if not any({*s} < {*key} for s in short))
        short += [key for key in tried if outcome(module, day, name, key) != "TypeError"]
    short = [key for key in short if not {*key} <= {*"AMP"}]  # an account alone names no row
    return [key for key in (*full, *short) if "All other products" not in key]


def judge(breaks, old, new, words=()):
    """`old` and `new` are a module and a day. Returns how many look-ups got worse."""
    worse = set()
    for name in old[0]._book.names:
        before, after = outcome(*old, name), outcome(*new, name)
        worse |= {(name, None)} if is_worse(before, after) else set()
        if "complete" in before and "complete" in after:
            keys = keys_to_try(*old, name, words)
            worse |= {
                (name, key) for key in keys if is_worse(outcome(*old, name, key), outcome(*new, name, key))
            }
    for name, key in worse:
        own = [each for each in breaks if name in (each.name, *each.aliases)]
        assert any(covers(each, key, old, name) for each in own), (name, key, breaks)
    for each in breaks:
        keys = [
            tuple(STRANGER if part == "All other products" else part for part in key) for key in each.keys
        ]
        for key in keys or [None]:
            assert is_worse(outcome(*old, each.name, key), outcome(*new, each.name, key)), (key, each)
    return len(worse)


def covers(found, key, old, name):
    """A key that fails is listed. A row stands for its keys only where it is its cell that got worse."""
    if key is None or not found.keys or any({*key} == {*own} for own in found.keys):
        return True
    before, table = outcome(*old, name, key), old[0].on(old[1])[name]
    if key[0] in NUMBERS:
        return any(table[own].key == table[key].key for own in found.keys)
    if "All other products" in table.row(key).values():
        return any("All other products" in own for own in found.keys)
    rows = (table.row(own) for own in found.keys if outcome(*old, name, own) == before)
    return not found.kind.startswith("key-") and table.row(key) in rows


def between_days(book, old, new):
    return list_breaks_of_differences([diff_dates(book, old, new)], lambda _: book)


def between_builds(old, new, day):
    values = (read_values(render_book(book, "generated")[values_path(book.book.id)]) for book in (old, new))
    breaks = list_breaks_between_builds(*values)
    return [each for each in breaks if each.first_day <= day <= (each.last_day or date.max)]


SEEDS = range(8)


def test_breaks_between_two_days_of_a_price_list_are_the_look_ups_that_get_worse(tmp_path):
    count = 0
    for seed in SEEDS:
        texts, days, words = price_lists(seed)
        book = compiled(*texts)
        _, module = load(tmp_path, book)
        for old, new in (*pairwise(days), (days[0], days[-1]), (days[-1], days[1])):
            count += judge(between_days(book, old, new), (module, old), (module, new), words)
    assert count > 100


def test_breaks_between_two_builds_of_a_price_list_are_the_look_ups_that_get_worse(tmp_path):
    count = 0
    for seed in SEEDS[:4]:
        texts, days, words = price_lists(100 + seed)
        old, new = compiled(texts[0], texts[2]), compiled(*texts)
        modules = [load(tmp_path, book)[1] for book in (old, new)]
        for day in days:
            count += judge(between_builds(old, new, day), (modules[0], day), (modules[1], day), words)
    assert count > 20


@pytest.mark.parametrize("has_full_text", [True, False])
def test_breaks_of_redlines_with_a_gap_are_the_look_ups_that_get_worse(tmp_path, has_full_text):
    count = 0
    for seed in SEEDS[:4]:
        history = RichHistory(seed)
        start = [history.full_text(0)] * has_full_text
        old = compiled(*start, history.redlines[0])
        new = compiled(*start, history.redlines[0], *history.redlines[2:])
        modules = [load(tmp_path, book)[1] for book in (old, new)]
        days = sorted({day - timedelta(before) for day in history.days for before in (0, 1)})
        for day in days[1::2]:
            count += judge(between_builds(old, new, day), (modules[0], day), (modules[1], day))
        for first, last in pairwise(days[1:]):
            count += judge(between_days(new, first, last), (modules[1], first), (modules[1], last))
    assert count > 20
