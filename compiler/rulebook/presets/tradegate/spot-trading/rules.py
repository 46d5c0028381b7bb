"""The specialist's duty to quote continuously in spot trading (no. 5)."""

from ... import Figure, rule
from .parameters import Parameters


@rule("no. 5", written_for=("2016-03-21", "2016-07-18"), wordings=["en:5543456c108b", "de:1404e25c2cc3"])
def needs_continuous_quote(p: Parameters, isin: str) -> bool:
    """Whether the specialist must always provide a binding spot quote for the security."""
    # A ticker in place of the ISIN would be "not listed", and so give a wrong answer.
    if not isin.isalnum() or len(isin) != len("XX0000000000"):
        raise ValueError(f"{isin!r} is not an ISIN")
    return isin in p.continuous_quote.securities


@rule("no. 5", written_for=("2016-03-21", "2016-07-18"), wordings=["en:5543456c108b", "de:1404e25c2cc3"])
def spot_order_value(p: Parameters, isin: str) -> Figure | None:
    """The value by which the day's largest spot order is fixed. None if no. 5 does not list the security."""
    return p.continuous_quote.order_value if needs_continuous_quote(p, isin) else None
