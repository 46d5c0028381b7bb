from ... import rule


@rule("§ 2 (1)", written_for="2020-01-02")
def can_afford_admission(p, budget):
    return budget >= p.fees.admission
