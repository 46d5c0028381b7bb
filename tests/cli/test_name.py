"""`rulebook name` writes a pointer that finds exactly the parameter that was meant."""

import tomllib

import pytest

from branching import Repository
from commands import FEES, FIRST, Desk, fee_desk, snapshot
from drafting import full_text, ordinance

ADMISSION, ORDER = "section_2.para_1.eur", "section_2.para_2.eur"
MIXED = """
Prices are valid for 12 months.
§ 1 Fees
(1) A quote costs EUR 5, EUR 5 or EUR 7, by its size.
(2) A reminder costs EUR 3.
(3) Trading lasts from 9:00 to 17:30 CET.
§ 2 Tables
Product\tFee\tRemark
FGLD\tEUR 1\tIt is waived for members in the first 30 days after their admission to trading.
FTIN\tEUR 2\tNone
The following apply at night:
Product\tFee\tRemark
FOIL\tEUR 8\tNone
FGAS\tEUR 9\tNone
§ 3 Ticks
Price\tTick
0 ≤ x < 10\t0.01
10 ≤ x\t0.05
§ 4 Securities
ISIN\tName
DE0005810055\tFirst AG
DE0007164600\tSecond SE
§ 5 Models
Product\tModel
FGLD\tAuction
FTIN\tContinuous
"""


def desk_with(folder, *texts):
    desk = Desk(folder)
    desk.ok("init")
    for text in texts:
        desk.add(text, "--book", FEES)
    return desk


def listed(desk, on="2022-01-03", *words):
    return desk.ok("params", FEES, *words, "--on", on, "--json").json["parameters"]


def given(desk, name, on):
    return [(e["key"], e["provision"], e["value"], e["source"]) for e in listed(desk, on, name)]


def test_the_new_name_is_listed_and_the_old_one_keeps_working_even_without_the_lock(tmp_path):
    desk = fee_desk(tmp_path, FIRST)
    assert "fees.admission now names" in desk.ok("name", FEES, ADMISSION, "fees.admission").out
    for _ in range(2):
        assert [entry["name"] for entry in listed(desk)][:2] == ["fees.admission", ORDER]
        for name in ("fees.admission", ADMISSION):
            assert desk.values("2020-06-01", name) + desk.values("2021-06-01", name) == ["500", "600"]
        desk.book_file("book.lock").unlink(missing_ok=True)


def test_every_kind_of_parameter_is_found_again_without_the_lock(tmp_path):
    ending = ordinance("§ 1 Fees\n[...]\n<del>(2) A reminder costs EUR 3.</del>\n[...]", legend="marked")
    desk = desk_with(tmp_path, full_text(MIXED), ending)
    entries = listed(desk)
    names = list(dict.fromkeys(entry["name"] for entry in entries))
    assert {"preamble.months", "section_4.securities", "section_5.table.rows", "section_2.days"} < set(names)
    before = [given(desk, name, "2020-06-01") for name in names]
    for at, name in enumerate(names):
        desk.ok("name", FEES, name, f"own.n{at}")
    desk.book_file("book.lock").unlink()
    assert [given(desk, f"own.n{at}", "2020-06-01") for at in range(len(names))] == before
    assert len(listed(desk)) == len(entries) and not desk.findings("pointer-not-found")


@pytest.mark.parametrize(
    ("excerpt", "whole", "name"),
    [
        (
            "(1) [...] A copy costs EUR <del>4</del><ins>6</ins>.",
            "(1) A quote costs EUR 1. A copy costs EUR 4.",
            "section_1.para_1.eur",
        ),
        (
            "[...]\nAt night:\nProduct\tFee\nFOIL\t<del>4</del><ins>6</ins>\nFGAS\t9",
            "By day:\nProduct\tFee\nFGLD\t1\nFTIN\t2\nAt night:\nProduct\tFee\nFOIL\t4\nFGAS\t9",
            "section_1.table.column_2",
        ),
    ],
)
def test_an_older_text_that_shows_more_does_not_lead_the_pointer_astray(tmp_path, excerpt, whole, name):
    desk = desk_with(tmp_path, ordinance(f"§ 1 Fees\n{excerpt}\n[...]"))
    desk.ok("name", FEES, name, "fee")
    desk.add(full_text(f"§ 1 Fees\n{whole}"))
    for _ in range(2):
        assert (desk.values("2020-06-01", "fee")[0], desk.values("2021-06-01", "fee")[0]) == ("4", "6")
        assert not desk.findings("pointer-moved")
        desk.book_file("book.lock").unlink(missing_ok=True)


def test_the_binding_text_may_come_later_and_have_the_figures_in_another_order(tmp_path):
    desk = desk_with(tmp_path, full_text("§ 1 Fees\nThe fee is EUR 5 for shares and EUR 7 for bonds."))
    desk.ok("name", FEES, "section_1.eur", "shares")
    german = "§ 1 Gebühren\nDie Gebühr beträgt 7 EUR für Anleihen und 5 EUR für Aktien."
    desk.add(full_text(german, language="de"), "--book", FEES)
    desk.book_file("book.lock").unlink()
    assert desk.values("2020-06-01", "shares") == ["5"]


def test_a_figure_that_only_an_old_side_shows_is_cited_on_the_eve(tmp_path):
    struck = "§ 1 Fees\n(1) A quote costs EUR 5.\n<del>(2) A reminder costs EUR 3.</del>"
    desk = desk_with(tmp_path, ordinance(struck, legend="marked"))
    desk.ok("name", FEES, "section_1.para_2.eur", "reminder")
    assert "on = 2021-02-28" in desk.book_file().read_text("utf-8")
    desk.book_file("book.lock").unlink()
    assert desk.values("2021-02-28", "reminder") == ["3"]


def test_the_newest_name_is_listed_and_a_repeated_command_changes_nothing(tmp_path):
    desk = fee_desk(tmp_path)
    desk.ok("name", FEES, ADMISSION, "fee")
    desk.ok("name", FEES, "fee", "fees.admission")
    before = snapshot(desk.root)
    for name, new_name in (("fee", "fees.admission"), (ADMISSION, "fee"), (ORDER, ORDER)):
        assert desk.ok("name", FEES, name, new_name, "--json").json["files"] == []
    assert "would be recorded" in desk.ok("name", FEES, ORDER, "fees.order", "--dry-run").out
    assert snapshot(desk.root) == before
    assert listed(desk)[0]["name"] == "fees.admission"
    desk.book_file("book.lock").unlink()
    assert listed(desk)[0]["name"] == "fees.admission"


def test_a_tables_keys_keep_the_names_that_its_earlier_pointer_gave(tmp_path):
    desk = fee_desk(tmp_path)
    desk.book_file().write_text('[names]\nrebate = {provision = "§ 3", column = 2, keys = ["code"]}', "utf-8")
    desk.ok("name", FEES, "rebate", "discount")
    assert [(e["name"], e["key"]) for e in listed(desk)][-1] == ("discount", {"code": "OPTB"})


def test_a_list_in_prose_with_two_names_is_listed_once(tmp_path):
    desk = desk_with(tmp_path, full_text("§ 1 Orders\nThe order types are limit orders and stop orders."))
    pointer = '{provision = "§ 1", kind = "words", after = ["types are"]}'
    desk.book_file().write_text(f"{desk.book_file().read_text('utf-8')}[names]\ntypes = {pointer}\n", "utf-8")
    desk.ok("name", FEES, "types", "orders.types")
    assert [entry["name"] for entry in listed(desk)] == ["orders.types"] * 2
    assert len(listed(desk, "2022-01-03", "types")) == 2


@pytest.mark.parametrize(
    "names",
    [
        '[names]  # ours\n# The order fee.\norder = {provision = "§ 2 (2)"}\n\n# Flags.\n[filings]\n',
        '# The order fee.\n[names.order]\nprovision = "§ 2 (2)"  # ours\n',
        'names = {order = {provision = "§ 2 (2)"}}  # ours\n',
        'names.order = {provision = "§ 2 (2)"}  # ours\n',
        'names.order.provision = "§ 2 (2)"  # ours',
    ],
)
def test_the_users_comments_and_layout_stay(tmp_path, names):
    desk = fee_desk(tmp_path)
    desk.book_file().write_text(f"format = 1\n{names}", "utf-8")
    desk.ok("name", FEES, ADMISSION, "fees.admission", "--reason", "For the\ninvoices")
    text = desk.book_file().read_text("utf-8")
    assert tomllib.loads(text)["names"].keys() == {"order", "fees.admission"}
    assert all(line[line.index("#") :] in text for line in names.splitlines() if "#" in line)


@pytest.mark.parametrize(
    ("name", "new_name", "words"),
    [
        (ORDER, "order fee", "is no name"),
        (ORDER, "fees.class", "“class” is not a name"),
        (ORDER, "", "is no name"),
        (ORDER, "on.time", "has another use"),
        (ORDER, "fees.admission", f"--from:\n  rulebook name {FEES} {ORDER} fees.admission --from DATE"),
        (ORDER, ADMISSION, "is taken"),
        (ORDER, "fees", "is the start of the name fees.admission"),
        (ORDER, "fees.admission.net", "starts with the name fees.admission"),
        (ORDER, "total", "the name of a rule"),
        ("section_2", "fee", "is a group"),
        ("section_2.para_2.euro", "fee", f"Did you mean {ORDER}?"),
    ],
)
def test_a_name_that_cannot_be_given_is_refused(tmp_path, name, new_name, words):
    desk = fee_desk(tmp_path)
    rule = 'from ... import rule\n\n\n@rule("§ 2", written_for="2020-01-02")\ndef total(p):\n    return 1\n'
    desk.book_file("rules.py").write_text(rule, "utf-8")
    desk.ok("name", FEES, ADMISSION, "fees.admission")
    assert words in desk.refused("name", FEES, name, new_name)


def test_a_retired_name_is_not_given_again(tmp_path):
    desk = fee_desk(tmp_path, ordinance("<ins>§ 4 Copies</ins>\n<ins>A copy costs EUR 4.</ins>"))
    desk.book_file("2021-03-01.en.txt").unlink()
    assert "it is retired" in desk.refused("name", FEES, ORDER, "section_4.eur")
    assert "cannot be pointed at" in desk.refused("name", FEES, "section_4.eur", "copy")


def test_a_presets_name_is_taken_even_where_it_finds_nothing_and_can_go_on_anywhere(tmp_path):
    desk, book, name = Desk(tmp_path), "eurex/exchange-rules", "order_to_trade.maximum_ratio"
    desk.ok("init")
    desk.add(
        full_text("§ 9 Orders\nA member may send 50 orders.", title="Exchange Rules for Eurex Deutschland")
    )
    (own,) = (entry["name"] for entry in desk.ok("params", book, "--json").json["parameters"])
    assert "is the start of" in desk.refused("name", book, own, "order_to_trade")
    assert "--from 2020-01-02" in desk.refused("name", book, own, name)
    desk.ok("name", book, own, name, "--from", "2020-06-01")
    assert [desk.values(day, name, book=book) for day in ("2020-05-31", "2020-06-01")] == [[None], ["50"]]


@pytest.mark.parametrize("sides", ["ab", "ba"])
def test_names_from_two_branches_merge(tmp_path, sides):
    desk = fee_desk(tmp_path)
    repository = Repository(desk.root)

    def work():
        desk.ok("name", FEES, ORDER, "fees.order")
        desk.add(FIRST, "--effective", "2021-04-01")
        desk.ok("name", FEES, ADMISSION, "fees.order", "--from", "2023-01-01")

    repository.branch("a", lambda: desk.ok("name", FEES, ADMISSION, "fees.admission"))
    repository.branch("b", work)
    assert repository.join(*sides) == []
    assert desk.ok("build", "--no-site", "--json").json["warnings"] == 0
    assert {(e["name"], e["value"]) for e in listed(desk)} > {("fees.order", "2"), ("fees.admission", "600")}
    assert desk.values("2023-01-01", "fees.order") == ["600"]
