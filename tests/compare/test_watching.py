import pytest

from compiling import compiled
from drafting import full_text
from rulebook.compare import diff_latest, mark_watched

TEXT = """
§ 1 Fees
The admission fee is EUR {}.
§ 2 Discounts
Product\tDiscount
FUTA\t10 %
OPTB\t{} %
§ 3 Securities
ISIN\tName\tCode
DE0007164600\tSample SE\tSMP
{}\tExample AG\tEXA
"""


@pytest.fixture(scope="module")
def difference():
    old, new = TEXT.format(5, 20, "DE0005810055"), TEXT.format(6, 25, "DE0008404005")
    return diff_latest(compiled(full_text(old), full_text(new, "2021-03-01")))


@pytest.mark.parametrize(
    ("entry", "provisions"),
    [
        ("§ 1", ["§ 1"]),
        ("test/fees § 2", ["§ 2"]),
        ("test/other § 2", []),
        ("test/fees", ["§ 1", "§ 2", "§ 3"]),
        ("OPTB", ["§ 2"]),
        ("FUTA", []),
        ("DE0005810055", ["§ 3"]),
        ("EXA", ["§ 3"]),
        ("DE0007164600", []),
        ("", []),
    ],
)
def test_only_what_changed_and_is_watched_is_a_hit(difference, entry, provisions):
    hits = mark_watched(difference, [entry], only=True)
    assert [change.provision for change in hits.provisions] == provisions
    assert sorted({change.provision for change in hits.parameters}) == provisions


def test_hits_come_first(difference):
    marked = mark_watched(difference, [difference.parameters[1].name])
    assert [(c.provision, c.watched) for c in marked.provisions] == [
        ("§ 2", True),
        ("§ 1", False),
        ("§ 3", False),
    ]
