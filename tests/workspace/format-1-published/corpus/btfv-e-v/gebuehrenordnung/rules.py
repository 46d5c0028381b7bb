from decimal import Decimal

from ... import rule
from .parameters import Parameters


@rule("9 no. 7", written_for="2026-03-10")
def fine(p: Parameters, late_results: int) -> Decimal:
    return p.fines.late_result * late_results
