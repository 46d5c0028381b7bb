"""`rulebook product` and `generated.product`, which must give the same."""

import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

from asking_products import (
    DAY,
    FEE_TABLE,
    ISIN,
    OTHER,
    SHARE,
    SPECIFICATIONS,
    ask,
    assert_agreement,
    changes,
    desk_with,
    numbers,
    run,
)
from commands import FEES, Desk
from drafting import full_text, ordinance


@pytest.fixture(scope="module")
def specifications(tmp_path_factory):
    return desk_with(tmp_path_factory.mktemp("specifications"), SPECIFICATIONS)


@pytest.fixture(scope="module")
def sample(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("sample"))
    desk.ok("init", "--sample")
    desk.ok("build", "--no-site")
    return desk


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("faaa", [1, 6, 7, 8, 9, 10, 12, 13, 20]),
        (ISIN, [1, 6, 7, 8, 9, 10, 12, 13, 20]),
        ("FBBB", [2, 4, 5, 11, 14]),
        ("FAAAM", [3]),
        ("FCCC", [13, 16, 17]),
        ("FDDD", [14]),
        ("FGLD", [18, 19]),
        (SHARE, [21]),
    ],
)
def test_a_product_has_its_own_figures_and_no_others(specifications, code, expected):
    assert numbers(specifications, code) == expected


def test_an_entry_is_that_of_params_with_its_book(specifications):
    listed = specifications.ok("params", FEES, "--on", DAY, "--json").json["parameters"]
    entries = ask(specifications, "FBBB")["parameters"]
    assert [entry.pop("book") for entry in entries] == [FEES] * len(entries)
    assert all(entry in listed for entry in entries)
    assert [entry["printed"] for entry in entries if entry["not_applicable"]] == ["n.a."]


def test_the_report_reads_by_book_and_label(specifications):
    text = specifications.ok("product", "FAAA", "--on", DAY).out
    assert text.startswith(f"FAAA (also {ISIN}) on {DAY}\n\n{FEES} on {DAY}\n")
    assert re.search(r"section_3\.table\.column_5.* 9 .* Block sizes: Block size\n", text)


def test_an_unknown_code_exits_1_with_the_nearest(specifications):
    answer = specifications.run("product", "FGLF")
    assert answer.code == 1 and "Did you mean FGLD?" in answer.out
    found = ask(specifications, "FGLF")
    assert (found["parameters"], found["upcoming"], found["notices"], found["nearest"]) == (
        [],
        [],
        [],
        "FGLD",
    )
    assert "ISIN" in specifications.run("product", " ").err


def test_before_the_first_document_its_figures_are_unknown(specifications):
    answer = specifications.run("product", "FDDD", "--on", "2019-01-01", "--json")
    assert answer.code == 1 and [entry["status"] for entry in answer.json["parameters"]] == ["unknown"]


def test_a_list_that_it_has_left_is_not_given(sample):
    assert ask(sample, "MEN", "2024-06-30")["parameters"][0]["value"] == "XS000MUST026"
    assert changes(sample, "MEN", "2024-06-30") == [("removed", "XS000MUST026", None)]
    answer = sample.run("product", "MEN", "--on", "2024-07-01")
    assert answer.code == 1 and "On other days it is named in musterboerse/trading-rules" in answer.out


def test_upcoming_has_only_its_own_changes_once_they_are_announced(tmp_path):
    table = (
        "§ 1 Fees\nProduct\tFee (EUR)\nFAAA\t<del>1</del><ins>3</ins>\nFBBB\t2\n<ins>FCCC</ins>\t<ins>4</ins>"
    )
    desk = desk_with(tmp_path, FEE_TABLE, ordinance(f"{table}\n[...]", "2021-03-01"))
    assert [changes(desk, code) for code in ("FAAA", "FBBB", "FCCC")] == [
        [("changed", "1", "3")],
        [],
        [("added", None, "4")],
    ]
    assert "FCCC" not in json.dumps(ask(desk, "FAAA"))
    assert changes(desk, "FAAA", "2021-03-01") == changes(desk, "FAAA", DAY, "--known-on", DAY) == []
    assert ask(desk, "FCCC", DAY, "--known-on", DAY)["named_in"] == []
    assert_agreement(desk, DAY, "2021-03-01", known_on=DAY)


def test_a_figure_follows_the_codes_of_its_clause_and_its_heading(tmp_path):
    body = (
        "§ 1 Ticks\nThe tick for FAAA{} is 1 point.\n§ 2 Futures ({})\n(1) The fee is EUR 2.\n(2) It is due."
    )
    amended = body.format("<ins> and FBBB</ins>", "<del>FAAA</del><ins>FCCC</ins>")
    desk = desk_with(tmp_path, body.format("", "FAAA"), ordinance(amended))
    assert [numbers(desk, code, "2021-03-01") for code in ("FAAA", "FBBB", "FCCC")] == [[1], [1], [2]]
    assert changes(desk, "FAAA") == [("removed", "2", None)]
    assert changes(desk, "FBBB") == [("added", None, "1")]
    assert_agreement(desk, "2019-01-01", DAY, "2021-03-01")


def owned_and_possible(desk, code):
    answer = ask(desk, code)
    return tuple(
        [e["value"] for e in answer[part] if e["value"].isdecimal()] for part in ("parameters", "possible")
    )


def test_what_may_be_another_products_under_its_heading_is_given_apart(tmp_path):
    body = """§ 1 Alpha Futures (FAAA)
(1) For Alpha Futures the tick is 1 point.
(2) For Mini-Alpha Futures the tick is 2 points.
(3) Options on FAAA have a tick of 3 points.
(4) For FBBB the tick is 4 points. This represents a value of EUR 5.
(5) The SSTI threshold is EUR 6. The XETRA fee is EUR 7.
(6) The sizes are:
Product\tSize
Alpha Futures\t8
Mini-Alpha Futures\t9"""
    desk = desk_with(tmp_path, body)
    assert owned_and_possible(desk, "FAAA") == (["1", "7"], ["2", "3", "6", "8", "9"])
    assert owned_and_possible(desk, "FBBB") == (["4", "5"], [])
    assert "Possibly its own" in desk.ok("product", "FAAA").out
    assert_agreement(desk, DAY)


def test_an_option_has_its_groups_figures_apart_and_never_its_shares(tmp_path):
    body = f"""§ 1 Options
Options on shares of\tProduct ID\tISIN\tGroup ID\tContract size
Beta AG\tOBET\t{SHARE}\tDE11\t1
Gamma AG\tOGAM\t{OTHER}\tDE12\t2
§ 2 Fees
Group ID\tFee (EUR)
DE11\t3
DE12\t4
§ 3 Shares
ISIN\tLimit
{SHARE}\t5
{OTHER}\t6"""
    desk = desk_with(tmp_path, body)
    found = [owned_and_possible(desk, code) for code in ("OBET", SHARE, "DE11")]
    assert found == [(["1"], ["3"]), (["5"], ["1"]), (["3"], [])]
    assert_agreement(desk, DAY)


def test_sentences_that_name_it_with_no_figure_are_quoted(tmp_path):
    desk = desk_with(
        tmp_path, "§ 1 Blocks\nFAAA and FBBB are admitted. FAAAM is not. The size for FAAA is 5 lots."
    )
    expected = {"book": FEES, "provision": "§ 1", "text": "FAAA and FBBB are admitted.", "status": "stated"}
    assert ask(desk, "FAAA")["sentences"] == ask(desk, "FBBB")["sentences"] == [expected]
    assert "§ 1: FAAA and FBBB are admitted." in desk.ok("product", "FBBB").out


def test_a_row_of_words_is_given_though_only_other_rows_have_figures(tmp_path):
    rows = "FAAA\tthird Friday\nFBBB\t2 days\nFCCC\tlast Monday\nFDDD\tfirst Monday"
    desk = desk_with(tmp_path, f"§ 1 Expiry\nProduct\tLast day\n{rows}")
    assert [entry["details"] for entry in ask(desk, "FAAA")["parameters"]] == [{"Last day": "third Friday"}]
    assert numbers(desk, "FBBB") == [2]
    assert_agreement(desk, DAY)


def test_rows_that_contradict_each_other_give_no_value(tmp_path):
    desk = desk_with(tmp_path, "§ 1 Fees\nProduct\tFee (EUR)\nFAAA\t1\nFBBB\t2\nFCCC\t3\nFDDD\t4\nFAAA\t5")
    assert {entry["status"] for entry in ask(desk, "FAAA")["parameters"]} == {"unresolved"}
    assert_agreement(desk, DAY)


def test_a_stale_translation_names_no_product(tmp_path):
    desk = desk_with(tmp_path, "§ 1 Futures (FAAA)\nThe fee is EUR 2.")
    desk.add(full_text("§ 1 Futures (FAAA)\nDas Entgelt beträgt EUR 2.", language="de"), "--book", FEES)
    amended = "§ 1 Futures (<del>FAAA</del><ins>FBBB</ins>)\nThe fee is EUR 2."
    desk.add(ordinance(amended))
    assert [numbers(desk, code, "2021-03-01") for code in ("FAAA", "FBBB")] == [[], [2]]


def test_a_rewording_and_an_amendment_with_no_date_are_upcoming_if_they_name_it(tmp_path):
    body = f"{FEE_TABLE}\n§ 3 Settlement\nFAAA is settled {{}}."
    reworded = "[...]\n§ 3 Settlement\nFAAA is settled <del>in cash</del><ins>by delivery</ins>."
    undated = "§ 1 Fees\nProduct\tFee (EUR)\n[...]\t\nFBBB\t<del>2</del><ins>5</ins>\n[...]"
    later = "Article 1 shall take effect on a date to be announced by the Management Board."
    desk = desk_with(
        tmp_path,
        body.format("in cash"),
        ordinance(reworded),
        ordinance(undated, "2021-06-01", commencement=later),
    )
    assert [[c["provision"] for c in e["provisions"]] for e in ask(desk, "FAAA")["upcoming"]] == [["§ 3"]]
    assert [event["effective"] for event in ask(desk, "FBBB")["upcoming"]] == [None]


def test_notices_are_those_that_name_it_and_are_believed(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init", "--sample")

    def notices(code, *flags):
        return [notice["number"] for notice in ask(desk, code, "2025-12-01", *flags)["notices"]]

    assert [notices(code) for code in ("FMIX", "BBA", "FPRM", "FMI")] == [["009/25"], ["009/25"], [], []]
    assert notices("FMIX", "--known-on", "2025-08-17") == []
    desk.ok("withdraw", "009/25", "--on", "2025-09-01", "--reason", "replaced", "--no-site")
    assert (notices("FMIX"), notices("FMIX", "--known-on", "2025-08-31")) == ([], ["009/25"])


def test_a_figure_is_given_once_when_its_name_goes_on_elsewhere(tmp_path):
    desk = desk_with(
        tmp_path, "§ 1 Fees\nThe fee for FAAA is EUR 1.\n§ 2 Levies\nThe levy for FBBB is EUR 2."
    )
    desk.ok("name", FEES, "section_1.eur", "fee", "--no-site")
    desk.ok("name", FEES, "section_2.eur", "fee", "--from", "2021-01-01", "--no-site")
    for day in (DAY, "2021-01-01"):
        assert [numbers(desk, code, day) for code in ("FAAA", "FBBB")] == [[1], [2]]
    assert changes(desk, "FAAA") == changes(desk, "FBBB") == []
    assert_agreement(desk, DAY, "2021-01-01")


@pytest.fixture(scope="module")
def excerpt(tmp_path_factory):
    """Its table omits rows, strikes one, and has a damaged figure."""
    rows = "FAAA\t<del>1</del><ins>2</ins>\n[...]\t\n<del>FBBB</del>\t<del>3</del>\nFCCC\t<ins>2 53 0</ins>"
    desk = Desk(tmp_path_factory.mktemp("excerpt"))
    desk.ok("init")
    desk.add(ordinance(f"[...]\n§ 1 Fees\nProduct\tFee (EUR)\n{rows}\n[...]", "2020-03-02"), "--book", FEES)
    return desk


def test_rows_that_no_document_shows_are_told_of(excerpt):
    assert [len(ask(excerpt, code)["incomplete"]) for code in ("FAAA", "FDDD", ISIN)] == [0, 1, 0]
    assert "may be this product's" in excerpt.run("product", "FDDD", "--on", DAY).out
    assert ask(excerpt, "FBBB")["parameters"] == []
    assert_agreement(excerpt, "2019-01-01", "2020-03-01", DAY)


def test_the_package_warns_only_of_damage_and_strict_raises(excerpt):
    assert [entry["status"] for entry in ask(excerpt, "FCCC")["parameters"]] == ["unresolved"]
    use = f"import generated; print(len(generated.product({{!r}}, on={DAY!r}, strict={{}})))"
    whole, damaged, hidden = (run(excerpt, use.format(code, False)) for code in ("FAAA", "FCCC", "FDDD"))
    assert (whole.stdout, whole.stderr) == ("1\n", "")
    assert damaged.stdout == "0\n" and "<string>:1: UserWarning" in damaged.stderr
    assert (hidden.stdout, hidden.stderr) == ("0\n", "")
    assert "errors.Unresolved" in run(excerpt, use.format("FCCC", True)).stderr


def test_the_package_loads_no_book_before_the_call_and_keeps_its_answer(sample):
    program = """
import pickle, sys, generated
assert not [name for name in sys.modules if "musterboerse" in name or name.endswith(".product")]
found = generated.product("fmix", on="2025-03-03")
assert isinstance(found, generated.Product) and found is generated.product("FMIX", on="2025-03-04")
assert list(pickle.loads(pickle.dumps(found))) == list(found) != []
assert generated.product("FNONE", on="2025-03-03") == ()
assert found[0].describe() in str(found)
"""
    assert run(sample, program).stderr == ""


@pytest.mark.slow
def test_mypy_knows_that_a_product_gives_figures(sample):
    program = "import generated\np: generated.Product = generated.product('FMIX', on='2025-03-03')\n"
    program += "units: list[int] = [figure.unit for figure in p]"
    command = [sys.executable, "-m", "mypy", "--strict", "-c", program]
    errors = re.findall(
        r".*error:.*", subprocess.run(command, cwd=sample.root, capture_output=True, text=True).stdout
    )
    assert len(errors) == 1 and errors[0].startswith("<string>:3") and "List[str]" in errors[0]


def test_the_manuals_examples_give_what_it_says(sample):
    page = (Path(__file__).parents[2] / "docs/products.md").read_text("utf-8")
    command, output = re.search(r"\$ rulebook (.+)\n([^`]*)```", page).groups()
    assert sample.ok(*command.split()).out == output
    program = re.search(r"```python\n([^`]*)```", page)[1]
    printed = run(sample, re.sub(r"(?m)^(.+?) +# .+$", r"print(str((\1)))", program)).stdout
    assert printed.splitlines() == re.findall(r"(?m) # (.+)$", program)


def test_command_and_package_agree_on_the_specifications(specifications):
    assert_agreement(specifications, "2019-01-01", DAY)


def test_command_and_package_agree_on_the_sample(sample):
    assert_agreement(sample, "2023-01-02", "2024-06-30", "2025-07-01")


def test_command_and_package_agree_on_the_published_price_lists(tmp_path, shared):
    desk = Desk(tmp_path)
    desk.ok("init")
    for year in (2025, 2026):
        file = shared / f"exchanges/cme-fee-list-{year}.pdf"
        desk.ok("add", file, "--book", "cme/fees", "--effective", f"{year}-01-01", "--no-site")
    assert numbers(desk, "GME", "2026-06-01")
    assert_agreement(desk, "2025-06-01", "2026-06-01")
