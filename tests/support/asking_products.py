"""Asks the command and the package for a product, and holds their answers against each other."""

import json
import subprocess
import sys
from datetime import date

import rulebook
from commands import FEES, Desk
from drafting import full_text
from rulebook.emit.products.index import ProductIndex
from rulebook.workspace.compiling.session import open_for_reading
from rulebook.workspace.system.workers import Workers, ignore_progress

ISIN, SHARE, OTHER = "XS000MUST018", "XS000MUST034", "XS000MUST042"
DAY = "2020-06-01"

SPECIFICATIONS = f"""
§ 1 Ticks
(1) The tick is 1 point for FAAA and 2 points for FBBB. For FAAAM it is 3 points.
(2) For FBBB the following applies:
1. the spread is at most 4 points,
2. the depth is at least 5 points.
§ 2 Alpha Futures (FAAA)
(1) The price is set in the last 6 minutes.
(2) Orders cost:
Order type\tFee (EUR)
Limit\t7
All others\t8
§ 3 Block sizes
Product\tProduct ID\tISIN\tUnderlying ISIN\tBlock size
Alpha Futures\tFAAA\t{ISIN}\t{SHARE}\t9
Beta Futures\tFBBB\t{OTHER}\t{SHARE}\tn.a.
§ 4 Margins
Margin\tFAAA\tFBBB
Initial\t10 %\t11 %
§ 5 Discounts
Product\tDiscount
**Index futures (FAAA, FCCC)**\t
FAAA\t12 %
Weekly series\t13 %
**Rest**\t
FBBB, FDDD\t14 %
All other products\t15 %
§ 6 Rebates
The following rebates apply to FCCC:
Volume\tRebate
up to 1,000\t16 %
over 1,000\t17 %
§ 7 Gold
Trait\tValue
Product ID\tFGLD
Contract size\t18
Position limit\t19
§ 8 Limits
ISIN\tLimit
{ISIN}\t20
{SHARE}\t21
"""
FEE_TABLE = "§ 1 Fees\nProduct\tFee (EUR)\nFAAA\t1\nFBBB\t2\n§ 2 Payment\nFees are due in 10 days."

PROGRAM = """
import json, sys, warnings, generated
warnings.filterwarnings("ignore", "A figure of")
def answer(code, day, known_on):
    found = generated.product(code, on=day, known_on=known_on)
    return {
        "codes": found.codes,
        "figures": [[f.book, f.name, f.label, f.key, f"{f:f}", f.unit, f.status] for f in found],
        "possible": [[f.book, f.name, f.key] for f in found.possible],
        "listings": [[e.book, e.name, e.label] for e in found.listings],
        "missing": [[e.book, e.name, e.label] for e in found.missing],
        "incomplete": [[e.book, e.name] for e in found.incomplete],
    }
json.dump([answer(*question) for question in json.load(sys.stdin)], sys.stdout)
"""


def desk_with(folder, body, *amendments):
    desk = Desk(folder)
    desk.ok("init")
    desk.add(full_text(body), "--book", FEES)
    for text in amendments:
        desk.add(text)
    return desk


def ask(desk, code, on=DAY, *flags):
    return desk.run("product", code, "--on", on, "--json", *flags).json


def numbers(desk, code, on=DAY, *flags):
    values = (entry["value"] or "" for entry in ask(desk, code, on, *flags)["parameters"])
    return [int(value) for value in values if value.isdecimal()]


def changes(desk, code, on=DAY, *flags):
    events = ask(desk, code, on, *flags)["upcoming"]
    return [(c["change"], c["old"], c["new"]) for event in events for c in event["parameters"]]


def run(desk, program, given=None):
    command = [sys.executable, "-S", "-c", program]
    return subprocess.run(command, cwd=desk.root, input=given, capture_output=True, text=True)


def as_the_package_gives(found):
    valued = [e for e in found.parameters if e.value.status.has_value]
    return {
        "codes": list(found.codes),
        "figures": [
            [e.book, e.name, e.label, [*e.key.values()], f"{e.value.number:f}", e.value.unit, e.value.status]
            for e in valued
            if not e.shape.is_listing
        ],
        "possible": [
            [e.book, e.name, [*e.key.values()]]
            for e in found.possible
            if e.value.status.has_value and not e.shape.is_listing
        ],
        "listings": [[e.book, e.name, e.label] for e in valued if e.shape.is_listing],
        "missing": [[e.book, e.name, e.label] for e in found.parameters if not e.value.status.has_value],
        "incomplete": [[e.book, e.name] for e in found.incomplete],
    }


def all_codes(desk, days):
    with open_for_reading(desk.root, Workers(1, ignore_progress)) as session:
        books = map(session.lazy_book, session.books(None))
        versions = ((book, book.book.on(date.fromisoformat(day))) for book in books for day in days)
        return sorted({code for book, version in versions for code in ProductIndex(book, version).codes})


def assert_agreement(desk, *days, known_on=None):
    workspace = rulebook.Workspace(desk.root)
    questions = [(code, day, known_on) for code in all_codes(desk, days) for day in days]
    done = run(desk, PROGRAM, json.dumps(questions))
    assert questions and not done.stderr
    for (code, day, _), given in zip(questions, json.loads(done.stdout), strict=True):
        assert given == as_the_package_gives(workspace.product(code, on=day, known_on=known_on)), (code, day)
