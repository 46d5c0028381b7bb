from decimal import Decimal

from ... import rule
from .parameters import Parameters


@rule("§ 2 (2)", written_for="2020-01-02")
def order_fees(p: Parameters, orders: int) -> Decimal:
    return p.fees.order * orders
