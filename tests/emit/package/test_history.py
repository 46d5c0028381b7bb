import json
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise

import pytest

from changing_fees import DAYS, FEE, SIZES, random_past
from circulars import BOOK, Circulars, circular, letter
from compiling import compiled
from drafting import full_text
from generated_code import book_with, figure, load, row, table, value
from rich_histories import RichHistory
from rulebook.emit.exports import export
from rulebook.workspace.compiling.session import open_for_reading
from rulebook.workspace.system.workers import Workers, ignore_progress

STARTS = ("2020-01-01", "2021-01-01", "2022-01-01", "2023-01-01")
DAY = timedelta(1)
FIRST = circular("The changes take effect on 18 March 2024.")


def brief(periods):
    return [f"{p.first_day} to {p.last_day}: {p.value}" for p in periods]


def period_on(periods, day):
    return next((p for p in periods if p.first_day <= day <= (p.last_day or date.max)), None)


def history_of(tmp_path, parameter, key=None):
    return load(tmp_path, book_with(parameter, starts=STARTS))[1].history(parameter.name, key)


def test_figure_that_changed_once_has_two_records(tmp_path):
    absent, old, new = value(None, "absent"), value("5", unit="EUR"), value("6", unit="EUR")
    first, second = history_of(tmp_path, figure("fee", absent, old, None, new))
    assert first._fields == ("first_day", "last_day", "value", "unit", "status", "known_from", "source")
    assert first[:6] == (date(2021, 1, 1), date(2022, 12, 31), 5, "EUR", "stated", date(2021, 1, 1))
    assert (second.last_day, second.value, second.source.provision) == (None, 6, "§ 1")


@pytest.mark.parametrize("status", ["absent", "unknown", "unresolved"])
def test_days_without_a_value_have_no_record(tmp_path, status):
    periods = history_of(tmp_path, figure("fee", "5", value(None, status), "5", value(None, status)))
    assert brief(periods) == ["2020-01-01 to 2020-12-31: 5", "2022-01-01 to 2022-12-31: 5"]


def test_zero_is_a_value_and_an_end_that_is_not_yet_known_is_left_open(tmp_path):
    package, book = load(tmp_path, book_with(figure("fee", "0", value(None, "absent")), starts=STARTS))
    assert brief(book.history("fee")) == ["2020-01-01 to 2020-12-31: 0"]
    assert brief(book.history("fee", known_on="2020-06-01")) == ["2020-01-01 to None: 0"]
    assert isinstance(book.history("fee")[0], package.Period)


@pytest.mark.parametrize(
    ("change", "count"),
    [
        ({"printed": "five", "notes": ("For members.",)}, 1),
        ({"unit": "EUR"}, 2),
        ({"comparator": ">"}, 2),
        ({"per": "contract"}, 2),
        ({"zone": "CET"}, 2),
        ({"status": "inferred"}, 2),
    ],
)
def test_period_ends_only_with_what_a_program_computes_with(tmp_path, change, count):
    assert len(history_of(tmp_path, figure("fee", "5", value("5.0", **change)))) == count


def test_row_outlasts_changes_to_other_rows_and_ends_when_it_goes(tmp_path):
    versions = [row("B", 1)], [row("A", 5), row("B", 1)], [row("B", 2), row("A", 5)], [row("B", 2)]
    assert brief(history_of(tmp_path, table("t", *versions), "a")) == ["2021-01-01 to 2022-12-31: 5"]


def editions(tmp_path, *bodies):
    texts = (full_text(f"§ 1 Fees\n{body}", day) for body, day in zip(bodies, STARTS, strict=False))
    return load(tmp_path, compiled(*texts))


def test_short_key_has_no_value_while_it_fits_two_rows(tmp_path):
    one = "Product\tAccount\tFee\nFGLD\tA\t1\nFTIN\tA\t2\nFTIN\tM\t3"
    _, book = editions(tmp_path, one, f"{one}\nFGLD\tM\t4", one)
    periods = book.history("section_1.table.fee", "FGLD")
    assert brief(periods) == ["2020-01-01 to 2020-12-31: 1", "2022-01-01 to None: 1"]
    assert len(book.history("section_1.table.fee", ("FGLD", "A"))) == 1
    with pytest.raises(TypeError, match="does not single out a row"):
        book.history("section_1.table.fee", "FTIN")


def test_cell_that_is_not_applicable_has_no_record(tmp_path):
    rows = "Product\tFee\nFGLD\t1\nFZNC\t3\nFTIN\t{}"
    _, book = editions(tmp_path, rows.format("n.a."), rows.format(2))
    assert brief(book.history("section_1.table.fee", "FTIN")) == ["2021-01-01 to None: 2"]


def test_numbers_find_their_band_in_each_version_of_a_matrix(tmp_path):
    rows = "Price\t0 ≤ trades < 10\t10 ≤ trades\n0 ≤ price < {0}\t0.005\t0.002\n{0} ≤ price\t0.05\t0.02"
    _, book = editions(tmp_path, rows.format(1), rows.format(2))
    assert [str(p.value) for p in book.history("section_1.table", (1.5, 12))] == ["0.02", "0.002"]
    assert [str(p.value) for p in book.history("section_1.table.column_2", "1.5")] == ["0.05", "0.005"]
    assert len(book.history("section_1.table", (7, 12))) == 1
    with pytest.raises(KeyError, match="No heading covers -1"):
        book.history("section_1.table", (7, -1))


def test_entry_of_a_list_is_1_while_it_is_listed(tmp_path):
    entries = [[row(isin, value(None, text=isin)) for isin in own] for own in ("AB", "BA", "B")]
    periods = history_of(tmp_path, table("quoted", *entries, shape="securities"), "A")
    assert brief(periods) == ["2020-01-01 to 2021-12-31: 1"]


def test_question_that_cannot_have_an_answer_says_why(tmp_path):
    shown = table("shown", [row("A", 1)], uncovered="unknown")
    package, book = load(tmp_path, book_with(figure("a.fee", 5), table("t", [row("A", 1)]), shown))
    for arguments, kind, words in [
        (("a.fe",), KeyError, r"did you mean a\.fee"),
        (("a",), KeyError, "has no parameter a"),
        (("a.fee", "A"), TypeError, "takes no key"),
        (("t",), TypeError, "give the `key`"),
        (("t", "Z"), KeyError, r"no version of t has a row for \['Z'\]"),
        (("shown", "Z"), package.Unknown, "as far as the documents show"),
        (("t", ("A", 1, 2)), TypeError, "takes 1 key"),
        (("t", {"A"}), TypeError, "the key of one row"),
        ((book.on("2020-01-01").t, "A"), TypeError, "dotted name, not Table"),
    ]:
        with pytest.raises(kind, match=words):
            book.history(*arguments)


def test_row_that_was_not_yet_announced_has_no_periods_and_is_no_error(tmp_path):
    _, book = load(tmp_path, book_with(table("t", [row("A", 1)], [row("B", 2)]), starts=STARTS))
    assert book.history("t", "B", known_on="2020-12-31") == []
    assert book.history("t", "A", known_on="2019-12-31") == []


def test_caller_cannot_change_the_next_callers_list(tmp_path):
    _, book = load(tmp_path, book_with(figure("fee", 5, aliases=("old",))))
    book.history("fee").clear()
    assert book.history("fee") == book.history("old") != []


@pytest.mark.parametrize(
    ("letters", "later_periods", "on_20_march"),
    [
        ([], [("03-18", 6, "02-26")], 6),
        (
            [letter("The changes of Circular 021/24 are postponed to 15 April 2024.")],
            [("04-15", 6, "03-11")],
            5,
        ),
        (
            [circular("This circular corrects Circular 021/24.", "025/24", "25.03.2024", fee=7)],
            [("03-18", 7, "03-25")],
            6,
        ),
        ([letter("Circular 021/24 is withdrawn retroactively.", day="25.03.2024")], [], 6),
    ],
)
def test_period_is_known_from_the_announcement_of_its_value_and_its_start(
    tmp_path, letters, later_periods, on_20_march
):
    with open_for_reading(Circulars(tmp_path, FIRST, *letters).root, Workers(1, ignore_progress)) as session:
        _, book = load(tmp_path, session.book(BOOK))
    first, *later = book.history("section_2_1.eur")
    assert (first.value, first.known_from) == (5, date(2024, 1, 2))
    assert [(f"{p.first_day:%m-%d}", p.value, f"{p.known_from:%m-%d}") for p in later] == later_periods
    assert (
        period_on(book.history("section_2_1.eur", known_on="2024-03-20"), date(2024, 3, 20)).value
        == on_20_march
    )


def answer_of(package, snapshot, name, key):
    try:
        found = snapshot[name] if key is None else snapshot[name][key]
    except package.NoAnswer:
        return None
    return found, found.unit, found.status


def assert_agreement(package, book, name, key, days, known_on=None):
    periods = book.history(name, key, known_on)
    assert all(a.last_day < b.first_day for a, b in pairwise(periods))
    for day in days:
        period, answer = period_on(periods, day), answer_of(package, book.on(day, known_on), name, key)
        assert (period and period[2:5]) == answer, (name, key, day, known_on)
    return periods


@pytest.mark.parametrize("seed", range(10))
def test_history_agrees_with_on_for_each_day_as_known_on_each_day(tmp_path, seed):
    package, book = load(tmp_path, random_past(seed))
    for name, key in ((FEE, None), (SIZES, "FALP")):
        believed_since = {}
        for known_on in DAYS:
            periods = assert_agreement(package, book, name, key, DAYS, known_on)
            claims = [(p.first_day, p.value) for p in periods]
            believed_since = {claim: believed_since.get(claim, known_on) for claim in claims}
            assert [p.known_from for p in periods] == list(believed_since.values())
            assert all(a[2:5] != b[2:5] for a, b in pairwise(periods) if a.last_day + DAY == b.first_day)
        assert book.history(name, key) == book.history(name, key, date.max) != []


@pytest.mark.parametrize("seed", range(10))
def test_override_is_not_known_before_it_is_decided(tmp_path, seed):
    past = random_past(seed)
    eve = past.book.settings.overrides[0].on - DAY
    book, then = (load(tmp_path, each)[1] for each in (past, random_past(seed, overrides_until=eve)))
    assert book.history(FEE, known_on=eve) == then.history(FEE, known_on=eve)
    assert (9, "corrected") in [(p.value, p.status) for p in book.history(FEE, known_on=eve + DAY)]


@pytest.mark.parametrize("seed", range(4))
def test_history_agrees_with_on_and_with_the_export_through_renumberings(tmp_path, seed):
    past = RichHistory(seed, repeats=True)
    compiled_book = compiled(*[past.full_text(0)] * (seed % 2), *past.redlines)
    package, book = load(tmp_path, compiled_book)
    days = [day + timedelta(n) for day in past.days for n in (-11, -2, -1, 0)]
    exported = json.loads(export(compiled_book, "json", None, None, ()))["parameters"]
    valued = [entry for entry in exported if entry["value"] is not None]
    assert len(valued) > 10
    for entry in valued:
        periods = assert_agreement(package, book, entry["name"], tuple(entry["key"].values()) or None, days)
        period = period_on(periods, date.fromisoformat(entry["from"]))
        assert period[2:5] == (Decimal(entry["value"]), entry["unit"], entry["status"])
        assert (entry["until"] or "9999") <= str(period.last_day or "9999")
