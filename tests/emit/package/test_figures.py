import copy
import pickle
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from generated_code import book_with, figure, load, row, table, value
from rulebook.model.books.book import Amendment
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.documents.document import Form, Marks
from rulebook.model.findings.finding import Source
from rulebook.model.settings import Decision, Pointer

SOURCE = Source("3f9a", provision="§ 1 (2)", number=41, quote="The fee is at least EUR 0.30.")


@pytest.fixture(scope="module")
def loaded(tmp_path_factory):
    fee = value("0.30", unit="EUR", comparator=">=", printed="EUR 0.30", source=SOURCE)
    damaged = value(
        None, "unresolved", candidates=(Decimal(230), Decimal(250)), reason="two figures ran together"
    )
    compiled = book_with(
        figure("fees.order", "0.25", fee, aliases=("s1.amount",)),
        figure("fees.cap", "200", damaged),
        figure("fees.rebate", value(None, "absent"), value("5", "inferred", reason="its twin says so")),
        table("ticks", [row("A", "1")]),
        starts=("2020-01-01", "2021-03-01"),
        names={"fees.late": Pointer("§ 9")},
    )
    return load(tmp_path_factory.mktemp("figures"), compiled)


def test_figure_is_a_decimal_that_knows_its_source(loaded):
    fee = loaded[1].on(date(2021, 3, 1)).fees.order
    assert isinstance(fee, Decimal)
    assert (str(fee), f"{fee:.1f}", fee * 2) == ("0.30", "0.3", Decimal("0.6"))
    assert (fee.unit, fee.comparator, fee.status, fee.printed) == ("EUR", ">=", "stated", "EUR 0.30")
    assert (fee.source.document, fee.source.provision, fee.source.line) == ("3f9a", "§ 1 (2)", 41)
    assert fee.source.sentence == "The fee is at least EUR 0.30."


@pytest.mark.parametrize(
    ("day", "expected"),
    [
        (date(2021, 2, 28), "0.25"),
        (datetime(2021, 2, 28, 23, 59), "0.25"),
        (datetime(2021, 3, 1, tzinfo=UTC), "0.30"),
        ("2021-03-01", "0.30"),
        ("2021-02-28T23:59:00+01:00", "0.25"),
        (date.max, "0.30"),
    ],
)
def test_a_day_is_a_date_a_datetime_or_an_iso_string(loaded, day, expected):
    assert str(loaded[1].on(day).fees.order) == expected


def test_anything_else_is_no_day(loaded):
    with pytest.raises(ValueError, match="not an ISO date"):
        loaded[1].on("1 March")
    with pytest.raises(TypeError, match="not int"):
        loaded[1].on(20210301)


def test_met_by_takes_a_float_as_it_prints(loaded):
    fee = loaded[1].on("2021-03-01").fees.order
    assert Decimal.from_float(0.3) < fee
    assert [fee.met_by(x) for x in (0.3, "0.3", 0.29999, 1)] == [True, True, False, True]
    assert not fee.met_by(0.3, ">")
    for wrong in (float("nan"), "much", None, True):
        with pytest.raises(ValueError, match="number"):
            fee.met_by(wrong)


def test_met_by_guesses_no_comparator(loaded):
    with pytest.raises(ValueError, match="needs a comparator"):
        loaded[1].on("2020-01-01").fees.order.met_by(1)


def test_only_the_figure_without_a_value_raises(loaded):
    package, book = loaded
    fees = book.on("2021-03-01").fees
    with pytest.raises(package.Unresolved, match=r"demo/fees: fees\.cap .* ran together.*230, 250") as raised:
        _ = fees.cap
    assert pickle.loads(pickle.dumps(raised.value)).candidates == (230, 250)
    assert fees.order == Decimal("0.3")


def test_each_lack_of_a_value_has_its_own_error(loaded):
    package, book = loaded
    with pytest.raises(package.Unknown, match="give it from 2020-01-01"):
        _ = book.on("2019-12-31").fees.order
    with pytest.raises(package.NotInForce, match="give it from 2021-03-01"):
        _ = book.on("2020-01-01").fees.rebate
    with pytest.raises(package.Unknown):
        _ = book.on("2021-03-01").fees.late


def test_strict_refuses_what_is_only_inferred(loaded):
    package, book = loaded
    assert book.on("2021-03-01").fees.rebate == 5
    assert book.on("2021-03-01", strict=True).fees.order == Decimal("0.3")
    with pytest.raises(package.Unresolved, match="twin") as raised:
        _ = book.on("2021-03-01", strict=True).fees.rebate
    assert raised.value.candidates == (5,)


def test_former_names_keep_working(loaded):
    p = loaded[1].on("2020-01-01")
    assert p.s1.amount == p["s1.amount"] == p["fees.order"] == Decimal("0.25")
    assert list(p) == ["fees.order", "fees.cap", "fees.rebate", "ticks", "fees.late"]


def test_mistyped_name_gets_the_nearest(loaded):
    p = loaded[1].on("2020-01-01")
    with pytest.raises(KeyError, match=r"did you mean fees\.order"):
        p["fees.ordre"]
    assert not hasattr(p.fees, "ordre")
    assert repr(p.fees).endswith("fees.{cap, late, order, rebate}>")


def test_nothing_can_be_changed(loaded):
    p = loaded[1].on("2021-03-01")
    for target, name in ((p, "fees"), (p.fees, "order"), (p.fees.order, "unit"), (p.ticks, "name")):
        with pytest.raises(AttributeError, match="immutable"):
            setattr(target, name, 1)
        with pytest.raises(AttributeError, match="immutable"):
            delattr(target, name)
    with pytest.raises(TypeError):
        p.ticks["A"] = 2


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_everything_can_be_pickled_and_copied(loaded, clone):
    package, book = loaded
    p = book.on("2021-03-01", strict=True)
    assert clone(p.fees.order).describe() == p.fees.order.describe()
    assert clone(p.fees).order == clone(p).fees.order == Decimal("0.3")
    assert clone(p.ticks)["A"] == 1
    with pytest.raises(package.Unresolved):
        _ = clone(p).fees.rebate


def test_snapshot_from_another_build_is_refused(loaded, monkeypatch):
    data = pickle.dumps(loaded[1].on("2021-03-01"))
    monkeypatch.setattr(loaded[1], "BUILD", "another")
    with pytest.raises(ImportError, match="another build"):
        pickle.loads(data)


def test_threads_share_a_book_from_its_first_use(tmp_path):
    days = [date(2020, 1, 1) + timedelta(n) for n in range(40)]
    ticks = table("ticks", *([row(str(key), key + n) for key in range(50)] for n in range(40)))
    _, book = load(tmp_path, book_with(ticks, figure("a.b", *range(40)), starts=days))

    def read(_):
        return [(book.on(day).a.b, book.on(day).ticks[7]) for day in days]

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(read, range(8))) == [[(n, n + 7) for n in range(40)]] * 8


@st.composite
def histories(draw):
    days = [date(2020, 1, 1) + timedelta(n) for n in sorted(draw(st.sets(st.integers(0, 9), min_size=1)))]
    starts, branches = list(days), []
    for _ in range(draw(st.integers(0, 4))):
        parent = draw(st.none() | st.integers(0, len(starts) - 1))
        start = (days[0] if parent is None else starts[parent]) + timedelta(draw(st.integers(1, 3)))
        starts.append(start)
        branches.append((start, parent))
    known = draw(st.dictionaries(st.integers(0, 9), st.none() | st.integers(0, len(starts) - 1), min_size=1))
    knowledge = [(date(2020, 1, 1) + timedelta(n), known[n]) for n in sorted(known)]
    numbers = [draw(st.sampled_from([None, n])) for n in range(len(starts))]
    return book_with(figure("fee", *numbers), starts=days, branches=branches, knowledge=knowledge)


@settings(max_examples=30)
@given(histories())
def test_known_on_agrees_with_the_rule_graph(tmp_path_factory, compiled):
    package, module = load(tmp_path_factory.mktemp("history"), compiled)
    days = [date(2020, 1, 1) + timedelta(n) for n in range(-1, 14)]
    for day, known_on in ((day, known_on) for day in days for known_on in (None, *days)):
        setting = entry_at(compiled.parameters[0].settings, compiled.book, compiled.book.on(day, known_on))
        try:
            found = module.on(day, known_on=known_on).fee
        except package.Unknown:
            found = None
        assert found == (setting.cells[0].value.number if setting else None)


def test_book_carries_the_date_of_its_newest_document_or_confirmation(tmp_path):
    def current_as_of(confirmed):
        compiled = book_with(confirmations=(Decision(by="desk", on=confirmed),))
        known = date(2020, 6, 1)
        newest = Amendment("a", Form.REDLINE, {}, None, None, known, known, (), Marks.INTACT, ())
        withdrawn = replace(newest, known=date(2020, 8, 1), withdrawn=date(2020, 8, 2))
        compiled = replace(compiled, book=replace(compiled.book, amendments=(newest, withdrawn)))
        return load(tmp_path, compiled)[1].CURRENT_AS_OF

    assert current_as_of(date(2020, 5, 1)) == date(2020, 6, 1)
    assert current_as_of(date(2020, 7, 1)) == date(2020, 7, 1)
