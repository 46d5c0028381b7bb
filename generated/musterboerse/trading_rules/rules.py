"""Logic over the fictional trading rules. Its figures all come from the text."""

from ... import Number, exact, rule
from .parameters import Parameters


@rule("§ 4 (1)", written_for="2024-01-02")
def is_mistrade(p: Parameters, isin: str, price: Number, reference_price: Number) -> bool:
    threshold = p.cancellation.designated if isin in p.designated.securities else p.cancellation.other
    return threshold.met_by(abs(exact(price) / exact(reference_price) - 1) * 100)


BUILD = "5314612ec2a1"
