import io
import pickle
from datetime import date
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import rulebook
from commands import FEES, FIRST, fee_desk
from compiling import compiled
from drafting import book_of, full_text
from generated_code import book_with, compile_book, figure, load, value
from rulebook.model.findings.finding import Source
from rulebook.model.settings import BookSettings

FIRST_OF_MARCH = [
    pd.Timestamp("2021-03-01"),
    pd.Timestamp("2021-03-01 00:30", tz="Europe/Berlin"),
    pd.Timestamp("2021-03-01 23:59:59.999999999", tz="America/New_York"),
    *(
        np.datetime64("2021-03-01T23:59:59").astype(f"M8[{unit}]")
        for unit in ("D", "h", "m", "s", "us", "ns")
    ),
    np.str_("2021-03-01"),
    pd.Period("2021-03-01"),
    pd.Period("2021-03-01 23:00", "h"),
]
NO_DAYS = [
    (pd.NaT, "missing date"),
    (np.datetime64("NaT", "ns"), "missing date"),
    (np.datetime64("2021-03"), "more than a day"),
    (np.datetime64("2021-03-04", "W"), "more than a day"),
    (np.datetime64("2021"), "more than a day"),
    (pd.Period("2021-03"), "more than a day"),
    (pd.Period("2021-03-01", "2D"), "more than a day"),
    (pd.NA, "not NAType"),
    (float("nan"), "not float"),
    (np.timedelta64(1, "D"), "not timedelta64"),
    (pd.Series([date(2021, 3, 1)]), "not Series: ask for one day at a time"),
    (np.array(["2021-03-01"], "M8[D]"), "not ndarray: ask for one day at a time"),
]


@pytest.fixture(scope="module")
def book(tmp_path_factory):
    cited = value("6.50", unit="EUR", source=Source("3f9a", provision="§ 1", number=4))
    fee = figure("fee", "5", cited, value(None, "absent"))
    starts = ("1600-01-01", "2021-03-01", "2021-03-02")
    return load(tmp_path_factory.mktemp("pandas"), book_with(fee, starts=starts))[1]


@pytest.mark.parametrize("day", FIRST_OF_MARCH, ids=repr)
def test_dates_of_pandas_and_numpy_count_by_their_own_calendar_day(book, day):
    assert book.on(day).fee == book.on("2030-01-01", known_on=day).fee == Decimal("6.5")
    assert book.history("fee", known_on=day)[-1].first_day == date(2021, 3, 1)


def test_one_moment_lies_on_two_days_in_two_zones(book):
    moment = pd.Timestamp("2021-02-28 23:30", tz="UTC")
    assert [book.on(each).fee for each in (moment, moment.tz_convert("Europe/Berlin"), moment)] == [5, 6.5, 5]


@pytest.mark.parametrize(("day", "words"), NO_DAYS, ids=repr)
def test_missing_date_or_longer_span_is_refused_even_if_its_first_day_was_asked_for(book, day, words):
    for first in ("2021-01-01", "2021-03-01", "2021-03-04"):
        assert book.on(first) is book.on(date.fromisoformat(first))
    for ask in (book.on, lambda d: book.on("2021-03-01", d), lambda d: book.history("fee", known_on=d)):
        with pytest.raises((TypeError, ValueError), match=words):
            ask(day)


def test_workspace_takes_the_same_days(tmp_path):
    workspace = rulebook.Workspace(fee_desk(tmp_path, FIRST).root)
    expected = workspace.params(FEES, on="2021-03-01", known_on="2021-03-01")
    for day in FIRST_OF_MARCH:
        assert workspace.params(FEES, on=day, known_on=day) == expected
    for day, words in NO_DAYS:
        with pytest.raises(rulebook.RulebookError, match=words):
            workspace.params(FEES, on=day)


def test_frame_of_a_history_can_be_computed_with_sorted_and_stored(book):
    frame = pd.DataFrame(book.history("fee"))
    assert " ".join(frame.columns) == "first_day last_day value unit status known_from source"
    assert (frame["value"] * 2).tolist() == [10, 13]
    assert frame["value"].astype(float).tolist() == [5, 6.5]
    for column in frame.columns:
        assert len(frame.sort_values(column)) == 2
    assert pickle.loads(pickle.dumps(frame)).equals(frame)
    stored = pd.read_csv(io.StringIO(frame.to_csv()))
    assert stored.loc[1, ["value", "source"]].tolist() == [6.5, "§ 1, 3f9a, line 4"]


def test_numpys_numbers_are_keys_as_they_print(tmp_path):
    tables = (
        "§ 1 Ticks\nPrice\t0 ≤ trades < 10\t10 ≤ trades\n"
        "0 ≤ price ≤ 0.1\t0.005\t0.002\n0.1 < price\t0.05\t0.02\n"
        "§ 2 Fees\nProduct\tAccount\tFee\nFGLD\tA\t1\nFGLD\tM\t2"
    )
    _, book = load(tmp_path, compiled(full_text(tables)))
    p = book.on("2020-01-02")
    for key in [
        (Decimal("0.1"), Decimal(10)),
        (np.float32(0.1), np.int64(10)),
        (np.float64(0.1), np.uint8(10)),
    ]:
        assert p.section_1.table[key] == book.history("section_1.table", key)[0].value == Decimal("0.002")
    for price in (Decimal(3), np.int64(3), Decimal(3)):
        assert p.section_1.table.column_2[price] == Decimal("0.05")
    with pytest.raises(TypeError, match="takes 2 key"):
        p.section_2.table.fee.get(np.int64(7))


def test_numpys_scalars_reach_a_rule_as_pythons_own(tmp_path):
    rules = "from ... import rule\n@rule('§ 1', written_for='2020-01-02')\ndef echo(p, *given): return given"
    settings = BookSettings("test/fees", rules=rules)
    _, book = load(
        tmp_path, compile_book(book_of(full_text("§ 1 Fees\nThe fee is EUR 5."), settings=settings))
    )
    given = book.on("2020-01-02").echo(np.float32(0.3), np.float64(0.3), np.int32(3), np.bool_(True))
    assert list(map(repr, given)) == ["Decimal('0.3')", "Decimal('0.3')", "3", "True"]
