"""Each threshold is tried just below, at and just above itself."""

from decimal import Decimal, localcontext

import pytest

STEP = Decimal("0.00001")
FROM_THE_THRESHOLD = [False, True, True]
BEYOND_IT = [False, False, True]
FUNDS = {
    "western_european_shares": 3,
    "other_shares": 4,
    "bonds": 2,
    "money_market": 1,
    "commodities": 4,
    "other": 4,
}
BONDS = [
    ("participation_certificate", None, "0.50"),
    *(("federal", years, "0.15") for years in (0, 2.5)),
    *(("federal", years, "0.30") for years in (2.501, 6.5)),
    *(("federal", years, "0.50") for years in (6.501, 10.5)),
    *(("other", years, "0.75") for years in (0, 2.5)),
    *(("other", years, "1.00") for years in (2.501, 6.5)),
    *(("other", years, "1.50") for years in (6.501, 10.5)),
]


@pytest.fixture
def package(opened):
    return opened["fwb/conditions-for-transactions"][0]


@pytest.fixture
def book(opened):
    return opened["fwb/conditions-for-transactions"][1]


@pytest.fixture
def p(book):
    return book.on("2014-05-02")


def around(market_price, deviation, is_mistrade):
    """The answers around the deviation, which must be the same above and below the market price."""
    market, deviations = Decimal(market_price), [Decimal(deviation) + n * STEP for n in (-1, 0, 1)]
    above = [is_mistrade(market + each, market) for each in deviations]
    assert above == [is_mistrade(market - each, market) for each in deviations]
    return above


@pytest.mark.parametrize(("kind", "percent"), FUNDS.items())
def test_fund_in_auction_needs_its_percentage(p, kind, percent):
    assert (
        around(100, percent, lambda *prices: p.fund_mistrade_in_auction(kind, *prices)) == FROM_THE_THRESHOLD
    )


UNIT_QUOTED = [
    *(("DAX", *case) for case in (("100", "3"), ("5", "0.30"), ("1", "0.12"), ("0.10", "0.03"))),
    *(("MDAX", *case) for case in (("100", "4"), ("5", "0.40"), ("1", "0.16"), ("0.10", "0.04"))),
    *(("other", *case) for case in (("100", "5"), ("5", "0.50"), ("1", "0.20"), ("0.10", "0.05"))),
]


@pytest.mark.parametrize(("segment", "market", "deviation"), UNIT_QUOTED)
def test_share_in_auction_needs_a_percentage_and_its_amount(p, segment, market, deviation):
    assert around(market, deviation, lambda *x: p.mistrade_in_auction(segment, *x)) == FROM_THE_THRESHOLD


@pytest.mark.parametrize(("market", "deviation"), [("100", "5"), ("5", "0.625"), ("0.2", "0.0625")])
def test_amounts_in_auction_are_converted_to_a_foreign_currency(p, market, deviation):
    answers = around(market, deviation, lambda *x: p.mistrade_in_auction("other", *x, exchange_rate=1.25))
    assert answers == FROM_THE_THRESHOLD


def test_dax_share_in_a_foreign_currency_raises_only_where_the_text_leaves_it_open(p, package):
    assert p.mistrade_in_auction("DAX", 103, 100, exchange_rate=1.25)
    assert not p.mistrade_in_auction("DAX", 5.2, 5, exchange_rate=1.25)
    with pytest.raises(package.Unresolved, match="leaves open"):
        p.mistrade_in_auction("DAX", 5.5, 5, exchange_rate=1.25)


@pytest.mark.parametrize(("kind", "years", "points"), BONDS)
def test_bond_must_pass_its_value_in_auction_and_only_reach_it_in_continuous_trading(p, kind, years, points):
    assert around(98, points, lambda *x: p.bond_mistrade_in_auction(kind, *x, 0.01, years)) == BEYOND_IT
    answers = around(98, points, lambda *x: p.bond_mistrade_in_continuous_trading(kind, *x, 0.01, years))
    assert answers == FROM_THE_THRESHOLD


def test_bond_in_auction_must_pass_one_and_a_half_spreads(p):
    assert around(98, "1.05", lambda *x: p.bond_mistrade_in_auction("federal", *x, 0.7, 1)) == BEYOND_IT
    assert p.bond_mistrade_in_auction("federal", 99, 98, average_spread=0, years=1)


def test_misprinted_band_raises_only_if_it_is_needed(p, package):
    assert not p.bond_mistrade_in_auction("federal", 99, 98, average_spread=1, years=12)
    assert not p.bond_mistrade_in_continuous_trading("other", 99, 98, dynamic_range=1, years=12)
    with pytest.raises(package.Unresolved) as raised:
        p.bond_mistrade_in_auction("federal", 99, 98, average_spread=0.1, years=10.501)
    assert raised.value.candidates == (1,)


@pytest.mark.parametrize(("kind", "percent"), FUNDS.items())
def test_fund_in_continuous_trading_needs_its_percentage(p, kind, percent):
    answers = around(100, percent, lambda *x: p.fund_mistrade_in_continuous_trading(kind, *x, 0.1))
    assert answers == FROM_THE_THRESHOLD


@pytest.mark.parametrize(
    ("market", "deviation", "rate"), [("100", "5", None), ("5", "0.50", None), ("5", "0.625", 1.25)]
)
def test_share_in_continuous_trading_needs_the_percentage_and_the_amount(p, market, deviation, rate):
    answers = around(market, deviation, lambda *x: p.mistrade_in_continuous_trading(*x, 0.1, rate))
    assert answers == FROM_THE_THRESHOLD


def test_continuous_trading_needs_more_than_twice_the_dynamic_range(p):
    assert around(100, "6.6", lambda *x: p.fund_mistrade_in_continuous_trading("bonds", *x, 3.3)) == BEYOND_IT
    assert around(100, "6.6", lambda *x: p.mistrade_in_continuous_trading(*x, 3.3)) == BEYOND_IT
    assert (
        around(100, "6.6", lambda *x: p.bond_mistrade_in_continuous_trading("other", *x, 3.3, 1)) == BEYOND_IT
    )


def test_floats_count_as_they_print_whatever_the_callers_precision(p):
    assert 5.3 - 5.0 < 0.3
    assert p.mistrade_in_auction("DAX", 5.3, 5.0)
    with localcontext(prec=2):
        assert not p.mistrade_in_auction("DAX", 102.999, 100)


def test_rule_explains_its_answer(p):
    explanation = p.mistrade_in_auction.explain("DAX", price=103, market_price=100)
    assert (explanation.answer, explanation.provisions) == (True, ("§ 27 (2)",))
    assert [(figure, figure.unit) for figure in explanation.used] == [(3, "%"), (Decimal("0.3"), "EUR")]
    assert "mistrade.auction.dax.amount: >= 0.30 EUR (stated; § 27 (2), fwb-conditions" in str(explanation)


def test_strict_refuses_only_the_inferred_percentage(book, package):
    p = book.on("2014-05-02", strict=True)
    assert p.fund_mistrade_in_auction("bonds", 102, 100)
    with pytest.raises(package.Unresolved):
        p.fund_mistrade_in_auction("other", 104, 100)


def test_rule_has_no_answer_before_its_provision_is_known(book, package):
    with pytest.raises(package.Unknown):
        book.on("2014-04-13").mistrade_in_auction("DAX", 103, 100)
    with pytest.raises(package.NotInForce):
        book.on("2014-04-13").fund_mistrade_in_continuous_trading("bonds", 103, 100, 1)


@pytest.mark.parametrize(
    "call",
    [
        lambda p: p.mistrade_in_auction("SDAX", 1, 1),
        lambda p: p.mistrade_in_auction("DAX", 1, 0),
        lambda p: p.mistrade_in_auction("DAX", float("nan"), 1),
        lambda p: p.mistrade_in_continuous_trading(2, 1, -1),
        lambda p: p.bond_mistrade_in_auction("federal", 99, 98, 0.1),
    ],
)
def test_senseless_arguments_get_no_answer(p, call):
    with pytest.raises(ValueError, match=r"one of|positive|finite|years"):
        call(p)
