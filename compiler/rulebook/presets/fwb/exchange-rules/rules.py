"""The order types that a trading model allows (§§ 67 and 68a).

`order_type` is named as in the text, such as "Iceberg Order"; case, hyphens and plurals do not matter.
A Hidden Order needs `instrument`. Paragraph 2 lets the exchange limit Hidden Orders to some securities,
by a decision that is not in the text.
"""

from typing import Literal

from ... import Listing, rule
from .parameters import Parameters

Instrument = Literal["share", "share_certificate", "etf", "etp", "other"]

_NAMES: dict[str, tuple[str, ...]] = {
    "share": ("shares", "Aktien"),
    "share_certificate": (
        "certificates representing shares",
        "Aktien vertretenden Zertifikaten",
        "aktienvertretenden Zertifikaten",
    ),
    "etf": ("ETFs",),
    "etp": ("ETPs",),
    "other": (),
}


@rule("§ 67 (1)", written_for="2016-03-18", wordings=["en:6cfc278ef60b"])
def allowed_in_continuous_trading(
    p: Parameters, order_type: str, instrument: Instrument | None = None
) -> bool:
    """In Continuous Trading with Intra-Day Auctions."""
    if _is_hidden(order_type):
        return _covers(p.hidden_order_instruments.continuous_trading, instrument)
    return order_type in p.order_types.continuous_trading


@rule("§ 68a (1)", written_for="2016-03-18", wordings=["en:7d2f4b0220ae"])
def allowed_in_mini_auction(p: Parameters, order_type: str, instrument: Instrument | None = None) -> bool:
    """In the Mini Auction with Intra-Day Auctions."""
    if _is_hidden(order_type):
        return _covers(p.hidden_order_instruments.mini_auction, instrument)
    return order_type in p.order_types.mini_auction


def _is_hidden(order_type: str) -> bool:
    return "".join(filter(str.isalpha, order_type.casefold())) in ("hiddenorder", "hiddenorders")


def _covers(instruments: Listing, instrument: Instrument | None) -> bool:
    if instrument is None or instrument not in _NAMES:
        raise ValueError(f"a Hidden Order needs `instrument`, one of {', '.join(_NAMES)}")
    return any(name in instruments for name in _NAMES[instrument])
