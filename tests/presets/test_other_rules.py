import pytest

IN_BOTH_MODELS = [
    "Market Order",
    "Limit Order",
    "Market-to-Limit Order",
    "Stop-Market Order",
    "Stop-Limit Order",
    "One-Cancels-Other Order",
    "Trailing Stop Order",
    "Order-On-Event",
    "Iceberg Order",
]


@pytest.fixture
def fwb(opened):
    return opened["fwb/exchange-rules"][1].on("2016-03-18")


@pytest.fixture
def eurex(opened):
    return opened["eurex/exchange-rules"][1].on("2016-05-01")


def test_order_types_are_those_that_the_text_lists(fwb):
    assert (len(fwb.order_types.continuous_trading), len(fwb.order_types.mini_auction)) == (10, 9)
    assert all(map(fwb.allowed_in_continuous_trading, [*IN_BOTH_MODELS, "Volume Discovery Order"]))
    assert all(map(fwb.allowed_in_mini_auction, IN_BOTH_MODELS))
    assert not fwb.allowed_in_continuous_trading("Block Order")
    refusal = fwb.allowed_in_mini_auction.explain("Volume Discovery Order")
    assert refusal.answer is False
    assert "does not list Volume Discovery Order (stated; § 68a (1)" in str(refusal)


@pytest.mark.parametrize("model", ["allowed_in_continuous_trading", "allowed_in_mini_auction"])
def test_hidden_order_depends_on_the_instrument(fwb, model):
    allowed = getattr(fwb, model)
    assert all(allowed("Hidden Order", kind) for kind in ("share", "share_certificate", "etf", "etp"))
    assert not allowed("hidden orders", "other")
    with pytest.raises(ValueError, match="needs `instrument`"):
        allowed("Hidden Order")


def test_ordered_volume_counts_a_modification_and_a_self_match_on_both_sides(eurex):
    assert eurex.ordered_volume() == 0
    assert eurex.ordered_volume(entries=[10, 5], deletions=[5]) == 20
    assert eurex.ordered_volume(modifications=[(10, 7)]) == 17
    assert eurex.ordered_volume(self_match_deletions=iter([3])) == 6
    with pytest.raises(ValueError, match="number of contracts"):
        eurex.ordered_volume([-1])


def test_ratio_is_adequate_up_to_one(eurex):
    limit = 50_000_000
    assert [eurex.ratio_is_adequate(limit + n, limit) for n in (-1, 0, 1)] == [True, True, False]
    with pytest.raises(ValueError, match="positive"):
        eurex.ratio_is_adequate(1, 0)


def test_eurex_table_is_looked_up_by_product_type(opened, eurex):
    figures = eurex.order_to_trade
    assert (str(figures.grace_factor["OCUR"]), figures.volume_factor["FSTK"]) == ("0.25", 500)
    assert (figures.non_mm_floor["OSTK"], figures.mm_base["FVOL", 0.2]) == (200_000_000, 6_000_000)
    with pytest.raises(opened["eurex/exchange-rules"][0].Unresolved) as raised:
        figures.mm_base["OINX", 0.4]
    assert sorted(raised.value.candidates) == [1_200_000_000, 1_900_000_000]


@pytest.mark.parametrize(
    ("day", "listed", "unlisted"),
    [
        ("2016-03-21", "DE0005810055", "DE000A2AA253"),
        ("2016-07-17", "DE0005810055", "DE000A2AA253"),
        ("2016-07-18", "DE000A2AA253", "DE0005810055"),
    ],
)
def test_continuous_quote_follows_the_list_across_languages(opened, day, listed, unlisted):
    p = opened["tradegate/spot-trading"][1].on(day)
    assert (p.needs_continuous_quote(listed), p.needs_continuous_quote(unlisted)) == (True, False)
    assert (p.spot_order_value(listed), p.spot_order_value(unlisted)) == (500, None)
    assert len(p.continuous_quote.securities) == 30


def test_spot_rules_refuse_a_ticker_and_a_day_before_the_first_announcement(opened):
    package, book = opened["tradegate/spot-trading"]
    with pytest.raises(ValueError, match="not an ISIN"):
        book.on("2016-03-21").needs_continuous_quote("DB1")
    with pytest.raises(package.Unknown):
        book.on("2016-03-20").needs_continuous_quote("DE0005810055")
