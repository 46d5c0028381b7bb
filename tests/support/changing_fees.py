"""Random pasts of a small book: retroactive, postponed, withdrawn, temporary and overridden changes."""

import random
from datetime import date, timedelta

from compiling import compiled
from drafting import document_of, full_text, ordinance
from rulebook.model.settings import BookSettings, Override, Redating, Withdrawal

START = date(2024, 1, 2)
DAYS = [START + timedelta(n) for n in range(-2, 75)]
FEE, SIZES = "section_1.eur", "section_2.table.size"
_BODIES = {
    "fee": "§ 1 Fees\nThe fee for each order is EUR {fee}.",
    "FALP": "§ 2 Sizes\nProduct\tSize\nFALP\t{FALP}\nFBET\t{FBET}",
}
_BODIES["FBET"] = _BODIES["FALP"]


def random_past(seed, overrides_until=date.max):
    """The compiled book, without the overrides that were decided after `overrides_until`."""
    chance = random.Random(seed)

    def near(day, before, after):
        return max(START + timedelta(1), day + timedelta(chance.randint(-before, after)))

    figures, first = {"fee": 5, "FALP": 100, "FBET": 200}, START
    documents = [full_text(f"{_BODIES['fee']}\n{_BODIES['FALP']}".format(**figures), START)]
    redatings, withdrawals = [], []
    for _ in range(5):
        first += timedelta(chance.randint(3, 12))
        signed, name = near(first, 9, 6), chance.choice(["fee", "fee", "FALP", "FBET"])
        new = figures[name] + chance.choice([-1, 1])
        marked = figures | {name: f"<del>{figures[name]}</del><ins>{new}</ins>"}
        body = f"[...]\n{_BODIES[name].format(**marked)}\n[...]"
        documents.append(document := document_of(ordinance(body, first, signed=signed, legend="marked")))
        made = {"by": "desk-a", "on": signed + timedelta(chance.randint(1, 14)), "document": document.id}
        fate = chance.choice(["kept", "kept", "moved", "temporary", "withdrawn"])
        if fate == "withdrawn":
            withdrawals.append(Withdrawal(**made))
        elif fate == "temporary":
            redatings.append(Redating(**made, effective=first, until=near(first, 0, 8)))
        else:
            figures[name] = new
            redatings += [Redating(**made, effective=near(first, 3, 9))] if fate == "moved" else []
    day = near(START, 0, 40)
    override = Override(
        by="desk-a", on=near(day, 5, 25), name=FEE, value="9", first_day=day, last_day=near(day, 0, 20)
    )
    settings = BookSettings(
        "test/fees",
        redatings=tuple(redatings),
        withdrawals=tuple(withdrawals),
        overrides=(override,) if override.on <= overrides_until else (),
    )
    return compiled(*documents, settings=settings)
