"""The order to trade ratio (§ 17b). The limit's formula is not in the text, so the limit is an input."""

from collections.abc import Iterable

from ... import Number, exact, rule
from .parameters import Parameters


@rule("§ 17b (3)", written_for="2016-05-01", wordings=["en:e1834b381c48"])
def ordered_volume(
    p: Parameters,
    entries: Iterable[int] = (),
    deletions: Iterable[int] = (),
    modifications: Iterable[tuple[int, int]] = (),
    self_match_deletions: Iterable[int] = (),
) -> int:
    """The volume of a month's orders and quotes in one product. Each item is a number of contracts.

    A modification is the size before and after. A self-match deletion is the number of contracts that
    Self-Match Prevention deleted on each side; it counts on both, and is not among `deletions`.
    """
    changed = [size for before, after in modifications for size in (before, after)]
    buy_side = sell_side = list(self_match_deletions)
    return sum(map(_contracts, (*entries, *deletions, *changed, *buy_side, *sell_side)))


@rule("§ 17b (2)", written_for="2016-05-01", wordings=["en:6be89ac86930"])
def ratio_is_adequate(p: Parameters, ordered_volume: Number, limit: Number) -> bool:
    """For one product, at the end of a month's last trading day. `limit` is the month's, from paragraph 4."""
    if exact(ordered_volume) < 0 or exact(limit) <= 0:
        raise ValueError("the ordered volume must not be negative, and the limit must be positive")
    return p.order_to_trade.maximum_ratio.met_by(exact(ordered_volume) / exact(limit))


def _contracts(count: int) -> int:
    if count < 0 or count != int(count):
        raise ValueError(f"{count} is not a number of contracts")
    return int(count)
