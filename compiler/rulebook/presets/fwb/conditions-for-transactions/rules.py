"""Whether a transaction's price is obviously out of line with the market (§§ 26 to 28).

`market_price` is the one that the Management Board determines under paragraph 1 of each section.
`exchange_rate` is the ECB's rate of the day before, in units of the trading currency for one euro.
`dynamic_range` is the distance that the dynamic price range allows, in the unit of the price.
`years` is the remaining maturity; of a floating rate note, the time to its next interest adjustment.
"""

from decimal import Decimal
from typing import Literal, get_args

from ... import Figure, Number, Unresolved, all_of, any_of, exact, rule
from .parameters import Parameters

FundKind = Literal["western_european_shares", "other_shares", "bonds", "money_market", "commodities", "other"]
Segment = Literal["DAX", "MDAX", "other"]
BondKind = Literal["participation_certificate", "federal", "other"]


@rule("§ 26 (2)", written_for="2014-04-14", wordings=["en:2b1d54debede"])
def fund_mistrade_in_auction(p: Parameters, kind: FundKind, price: Number, market_price: Number) -> bool:
    """Funds, ETFs and ETPs in the Continuous Auction. `other_shares` is no. 2, with all other funds."""
    threshold: Figure = getattr(p.mistrade.funds, _one_of(kind, FundKind))
    return threshold.met_by(_percent(price, market_price))


@rule("§ 27 (2)", written_for="2014-04-14", wordings=["en:43b23fe5f4e5"])
def mistrade_in_auction(
    p: Parameters, segment: Segment, price: Number, market_price: Number, exchange_rate: Number | None = None
) -> bool:
    """Other unit-quoted securities in the Continuous Auction."""
    own = getattr(p.mistrade.auction, _one_of(segment, Segment).lower())
    percent, euros = _percent(price, market_price), _euros(price, market_price, exchange_rate)

    def deviates(foreign: bool) -> bool:
        amounts = p.mistrade.auction.foreign_currency if foreign else own
        return any_of(
            lambda: all_of(lambda: own.percent.met_by(percent), lambda: amounts.amount.met_by(euros, ">=")),
            lambda: all_of(
                lambda: own.high_percent.met_by(percent), lambda: amounts.low_amount.met_by(euros, ">=")
            ),
        )

    answer = deviates(foreign=exchange_rate is not None)
    # The sentence on foreign currency names only the amounts of "all other securities".
    if exchange_rate is not None and segment != "other" and answer != deviates(foreign=False):
        raise Unresolved(
            f"§ 27 (2) leaves open which minimum amounts hold for a {segment} security in a foreign "
            "currency, and here the answer depends on it",
            "mistrade_in_auction",
        )
    return answer


@rule("§ 27 (3)", written_for="2014-04-14", wordings=["en:f655368fad2b"])
def bond_mistrade_in_auction(
    p: Parameters,
    kind: BondKind,
    price: Number,
    market_price: Number,
    average_spread: Number,
    years: Number | None = None,
) -> bool:
    """Percentage-quoted securities in the Continuous Auction. The spread is the specialist's, as in no. 2."""
    figures = p.mistrade.auction.percent_quoted
    points, maturity = _distance(price, market_price), _maturity(kind, years)
    return all_of(
        lambda: _exceeds(points, figures.spread_multiple, average_spread, "average_spread"),
        lambda: (
            figures.participation_certificates.met_by(points)
            if maturity is None
            else _by_maturity(p, kind, maturity).met_by(points, ">")
        ),
    )


@rule("§ 28 (2)", written_for="2014-04-14", wordings=["en:88f3164dd42e"])
def fund_mistrade_in_continuous_trading(
    p: Parameters, kind: FundKind, price: Number, market_price: Number, dynamic_range: Number
) -> bool:
    """ETFs and ETPs in Continuous Trading, in auctions and in Midpoint Order Matching."""
    figures = p.mistrade.continuous.etfs
    name, percent = _one_of(kind, FundKind), _percent(price, market_price)
    return all_of(
        lambda: _exceeds(_distance(price, market_price), figures.range_multiple, dynamic_range),
        lambda: getattr(figures, name).met_by(percent),
    )


@rule("§ 28 (3)", written_for="2014-04-14", wordings=["en:5b2791c563e1"])
def mistrade_in_continuous_trading(
    p: Parameters,
    price: Number,
    market_price: Number,
    dynamic_range: Number,
    exchange_rate: Number | None = None,
) -> bool:
    """Other unit-quoted securities in Continuous Trading, in auctions and in Midpoint Order Matching."""
    figures = p.mistrade.continuous.unit_quoted
    percent, euros = _percent(price, market_price), _euros(price, market_price, exchange_rate)
    return all_of(
        lambda: _exceeds(_distance(price, market_price), figures.range_multiple, dynamic_range),
        lambda: figures.percent.met_by(percent, ">="),
        lambda: (figures.amount if exchange_rate is None else figures.foreign_currency_amount).met_by(
            euros, ">="
        ),
    )


@rule("§ 28 (4)", "§ 27 (3)", written_for="2014-04-14", wordings=["en:1b30ac89bafc"])
def bond_mistrade_in_continuous_trading(
    p: Parameters,
    kind: BondKind,
    price: Number,
    market_price: Number,
    dynamic_range: Number,
    years: Number | None = None,
) -> bool:
    """Percentage-quoted securities in Continuous Trading. Here it is enough to reach the table's value."""
    figures = p.mistrade.continuous.percent_quoted
    points, maturity = _distance(price, market_price), _maturity(kind, years)
    return all_of(
        lambda: _exceeds(points, figures.range_multiple, dynamic_range),
        lambda: (
            figures.participation_certificates.met_by(points)
            if maturity is None
            else _by_maturity(p, kind, maturity).met_by(points, ">=")
        ),
    )


def _one_of(value: str, choices: object) -> str:
    if value not in get_args(choices):
        raise ValueError(f"{value!r} is not one of {', '.join(get_args(choices))}")
    return value


def _positive(name: str, number: Number, or_zero: bool = False) -> Decimal:
    value = exact(number)
    if value < 0 or not (value or or_zero):
        raise ValueError(f"{name} must be {'zero or ' if or_zero else ''}positive, not {number}")
    return value


def _distance(price: Number, market_price: Number) -> Decimal:
    return abs(_positive("price", price, or_zero=True) - _positive("market_price", market_price))


def _percent(price: Number, market_price: Number) -> Decimal:
    return _distance(price, market_price) * 100 / exact(market_price)


def _euros(price: Number, market_price: Number, exchange_rate: Number | None) -> Decimal:
    distance = _distance(price, market_price)
    return distance if exchange_rate is None else distance / _positive("exchange_rate", exchange_rate)


def _exceeds(distance: Decimal, multiple: Figure, base: Number, name: str = "dynamic_range") -> bool:
    width = _positive(name, base, or_zero=True)
    return multiple.met_by(distance / width) if width else distance > 0


def _maturity(kind: BondKind, years: Number | None) -> Decimal | None:
    """None for a participation certificate, whose threshold does not depend on it."""
    if _one_of(kind, BondKind) == "participation_certificate":
        return None
    if years is None:
        raise ValueError(f"a security of the kind {kind!r} needs `years`, its remaining maturity")
    return _positive("years", years, or_zero=True)


def _by_maturity(p: Parameters, kind: BondKind, years: Decimal) -> Figure:
    tables = p.mistrade.by_maturity
    return (tables.federal if kind == "federal" else tables.other)[years]
