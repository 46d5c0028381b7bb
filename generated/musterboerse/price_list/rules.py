"""A fee calculator over the fictional price list. Its figures all come from the text."""

from decimal import Decimal
from typing import NamedTuple

from ... import rule
from .parameters import Parameters


class Fee(NamedTuple):
    amount: Decimal
    currency: str

    def __str__(self) -> str:
        return f"{self.amount} {self.currency}"


@rule("Transaction fees", written_for="2024-01-02")
def transaction_fee(
    p: Parameters,
    product: str,
    account: str,
    contracts: int,
    *,
    off_book: bool = False,
    beyond_threshold: int = 0,
) -> Fee:
    """The fee for a trade in a product, such as "FMIX", on the account "A", "P" or "M".

    `beyond_threshold` of the contracts lie beyond the monthly threshold, which the price list does not
    state. They pay the reduced fee, if the product has one.
    """
    if not 0 <= beyond_threshold <= contracts:
        raise ValueError(f"{beyond_threshold} of {contracts} contracts cannot lie beyond the threshold")
    key = (product, account, "Off-book" if off_book else "Order book")
    standard = p.fees.standard[key]
    reduced = p.fees.reduced.get(key, standard) if beyond_threshold else standard
    return Fee((contracts - beyond_threshold) * standard + beyond_threshold * reduced, standard.unit)


BUILD = "96799715d635"
