"""A look-up gives the same, whatever was looked up before."""

import random
from decimal import Decimal
from enum import Enum

import pytest

from compiling import compiled
from drafting import book_of, full_text
from generated_code import book_with, compile_book, load, row, table, value
from rulebook.model.settings import BookSettings

FEES = """§ 1 Fees
Product\tAccount\tFee
Gold Futures (FGLD)\tA\t1.25
Gold Futures (FGLD)\tP / M\t0.92
Tin Options (OTIN)\tA\t0.50
Lead Futures (FLED)\tA\tn.a.
§ 2 Ticks
Price\tTick
up to 0.1\t0.001
more than 0.1 up to 1\t0.005
more than 1\t0.01
§ 3 Services
No.\tService\tFee
1.1\tCopy\tEUR 5
1.10\tCertificate\tEUR 50
1.20\tSearch\tEUR 70"""
NUMBERS = [0.1, Decimal.from_float(0.1), Decimal("0.10"), "0.1", 1, 1.0, True, 1.1, Decimal("1.10"), "1.10"]
NUMBERS += [1.2, Decimal("1.2"), Decimal("1.20"), float("nan"), ["FGLD"]]
KEYS = ["FGLD", "otin", "FLED", "FCOP", ("FGLD", "M"), ("FLED", "A"), *NUMBERS, *((n,) for n in NUMBERS)]
WAYS = [
    lambda table, key: table[key].describe(),
    lambda table, key: str(table.get(key, "default")),
    lambda table, key: key in table,
    lambda table, key: dict(table.row(key)),
]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    return load(tmp_path_factory.mktemp("package"), compiled(full_text(FEES)))[1]


def outcome(way, table, key):
    try:
        return way(table, key)
    except Exception as error:
        return type(error).__name__


def test_answer_does_not_depend_on_earlier_look_ups(book):
    p = book.on("2022-01-01")
    questions = [(way, name, key) for way in WAYS for name in p for key in KEYS]

    def anew(name):
        return type(p)(p._view._replace(used=[]))[name]

    expected = [(way, name, key, outcome(way, anew(name), key)) for way, name, key in questions] * 2
    random.Random(0).shuffle(expected)
    for way, name, key, answer in expected:
        assert outcome(way, p[name], key) == answer, (name, key)


def test_member_of_an_enumeration_counts_as_its_string_and_spoils_no_later_answer(tmp_path):
    _, book = load(tmp_path, compiled(full_text(f"{FEES.partition('Lead')[0]}All other products\tA\t9")))
    gold = Enum("Product", {"GOLD": "FGLD"}, type=str).GOLD
    fees = book.on("2022-01-01").section_1.table.fee
    assert [str(fees[product, "A"]) for product in (gold, "FGLD", "FCOP")] == ["1.25", "1.25", "9"]


def test_float_and_its_binary_value_can_lie_in_two_bands(book):
    ticks = book.on("2022-01-01").section_2.table.tick
    assert [str(ticks[price]) for price in (0.1, Decimal.from_float(0.1), 0.1)] == ["0.001", "0.005", "0.001"]


def test_number_that_two_fee_numbers_are_equal_to_finds_neither(book):
    fees = book.on("2022-01-01").section_3.table.fee
    assert (fees["1.1"], fees["1.10"], fees[1.20]) == (5, 50, 70)
    with pytest.raises(TypeError, match="does not single out a row"):
        fees[1.10]


def test_strict_refuses_an_inferred_cell_that_was_given_out_before(tmp_path):
    package, book = load(tmp_path, book_with(table("fees", [row("FGLD", value("1.25", "inferred"))])))
    assert book.on("2022-01-01").fees["FGLD"] == Decimal("1.25")
    with pytest.raises(package.Unresolved):
        book.on("2022-01-01", strict=True).fees["FGLD"]


def test_ever_new_numbers_take_bounded_memory(book):
    ticks = book.on("2022-01-01").section_2.table.tick
    assert {ticks[price] for price in range(2, 12_000)} == {Decimal("0.01")}
    assert len(ticks._answers._answers) < 11_000


def test_key_that_has_a_figure_in_one_row_and_none_in_another_is_unresolved(tmp_path):
    text = "§ 1 Fees\nPrice\tFee\nup to 10\tn.a.\n10 to 20\tEUR 2\nmore than 20\tEUR 3"
    package, book = load(tmp_path, compiled(full_text(text)))
    with pytest.raises(package.Unresolved):
        book.on("2022-01-01").section_1.table.fee.get(10)


def test_explained_rule_lists_a_cell_that_was_looked_up_before(tmp_path):
    rules = (
        "from ... import rule\n\n"
        '@rule("§ 1", written_for="2022-01-01")\n'
        "def fee(p, product):\n"
        "    return p.section_1.table.fee[product]\n"
    )
    p = load(
        tmp_path, compile_book(book_of(full_text(FEES), settings=BookSettings("test/fees", rules=rules)))
    )[1].on("2022-01-01")
    assert p.fee("OTIN") == Decimal("0.50")
    assert [p.fee.explain("OTIN").used for _ in range(2)] == [(Decimal("0.50"),)] * 2
