from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generated_code import book_with, load, row, table, value
from rulebook.model.findings.finding import Source
from rulebook.model.parameters.parameter import Band


@pytest.fixture
def opened(tmp_path):
    def open_table(*rows, strict=False, **options):
        package, book = load(tmp_path, book_with(table("t", rows, **options)))
        return package, book.on("2020-01-01", strict=strict).t

    return open_table


def band(lower, upper):
    return Band(lower and Decimal(lower), upper and Decimal(upper), includes_upper=True)


def listed(text, status="stated", **fields):
    return row(text, value(None, status, text=text), **fields)


def test_numeric_keys_are_alike_in_any_type(opened):
    _, base = opened(row("FSTK", "0.0", "3"), row("FSTK", "0.2", "4"), keys=("product", "quality"))
    assert {base["FSTK", key] for key in ("0.2", "0.20", 0.2, Decimal("0.2"))} == {4}
    assert base["fstk", 0] == 3
    assert dict(base) == {("FSTK", "0.0"): 3, ("FSTK", "0.2"): 4}
    with pytest.raises(TypeError, match=r"2 key\(s\) \(product, quality\)"):
        base["FSTK"]


def test_codes_that_differ_only_in_form_stay_apart(opened):
    package, fees = opened(row("07", "1"), row("7", "2"))
    assert (fees["07"], fees["7"]) == (1, 2)
    with pytest.raises(package.Unresolved, match="Several rows"):
        fees[7]


def test_either_languages_keys_find_the_row(opened):
    _, fees = opened(row("Aktien", "1", other_keys=(("Shares",),)), row("Anleihen", "2"))
    assert fees["Shares"].key == fees["Aktien"].key == ("Aktien",)
    assert (len(fees), list(fees), "Shares" in fees, "Funds" in fees) == (
        2,
        ["Aktien", "Anleihen"],
        True,
        False,
    )
    assert fees.get("Funds", 0) == 0


@pytest.mark.parametrize(
    ("uncovered", "error"), [("absent", "NotInForce"), ("unknown", "Unknown"), ("unresolved", "Unresolved")]
)
def test_key_that_no_row_covers_raises(opened, uncovered, error):
    package, fees = opened(row("A", "1"), uncovered=uncovered)
    with pytest.raises(getattr(package, error), match=r"^demo/fees: t\['B'\]") as raised:
        fees["B"]
    assert isinstance(raised.value, KeyError)


def test_omitted_rows_give_neither_a_default_nor_a_no(opened):
    package, fees = opened(row("A", "1"), row("all other", "9", wildcards=(0,)), uncovered="unknown")
    for ask in (lambda: fees["B"], lambda: fees.get("B"), lambda: "B" in fees):
        with pytest.raises(package.Unknown):
            ask()


def test_default_row_covers_only_what_is_not_listed(opened):
    rows = [row("A", "1", "10"), *(row("other", size, f"9{size}", wildcards=(0,)) for size in "12")]
    _, fees = opened(*rows, keys=("class", "size"))
    assert (fees["A", 1], fees["B", 1], fees["B", 2]) == (10, 91, 92)
    assert ("A", 2) not in fees
    assert ("B", 3) not in fees


def test_damaged_cell_leaves_the_others_usable(opened):
    damaged = value(None, "unresolved", candidates=(Decimal(12), Decimal(19)))
    package, fees = opened(row("A", "1"), row("B", damaged), row("C", value("3", "inferred")), strict=True)
    assert fees["A"] == 1
    for key, candidates in (("B", (12, 19)), ("C", (3,))):
        with pytest.raises(package.Unresolved) as raised:
            fees.get(key)
        assert raised.value.candidates == candidates


def test_bands_keep_their_open_and_closed_bounds(opened):
    _, fees = opened(
        row("up to 0.3", "1", band=band(None, "0.3")),
        row("up to 5", "2", band=band("0.3", "5")),
        row("over 7", "3", band=band("7", None)),
        shape="bands",
    )
    assert [fees[x] for x in (-9, 0.3, "0.3001", 5, 7.1, 10**30, "up to 5")] == [1, 1, 2, 2, 3, 3, 2]
    assert 6 not in fees
    assert 7 not in fees


def test_overlapping_bands_give_no_value(opened):
    rows = (row("a", "1", band=band("0", "9")), row("b", "2", band=band("2", "3")))
    package, fees = opened(*rows, shape="bands")
    assert fees[5] == 1
    with pytest.raises(package.Unresolved) as raised:
        fees[3]
    assert set(raised.value.candidates) == {1, 2}


def test_securities_support_in(opened):
    package, securities = opened(
        listed("DE0005810055", details={"code": "DB1"}),
        listed("DE000581005", "unresolved"),
        shape="securities",
    )
    assert "DE0005810055" in securities
    assert "DE000A2AA253" not in securities
    assert dict(securities["DE0005810055"].details) == {"code": "DB1"}
    with pytest.raises(package.Unresolved):
        list(securities)


def test_incomplete_list_is_not_passed_off_as_whole(opened):
    package, securities = opened(listed("DE0005810055"), shape="securities", uncovered="unknown")
    assert "DE0005810055" in securities
    assert securities.shown == ("DE0005810055",)
    for ask in (set, len, lambda listing: "DE000A2AA253" in listing):
        with pytest.raises(package.Unknown):
            ask(securities)


def test_strict_refuses_a_no_from_an_inferred_list(opened):
    package, securities = opened(listed("A", "inferred"), shape="securities", status="inferred", strict=True)
    with pytest.raises(package.Unresolved):
        _ = "B" in securities


def test_list_in_prose_ignores_case_hyphens_and_plurals(opened):
    _, types = opened(listed("Stop-Limit Orders"), listed("Orders-On-Event"), shape="words")
    assert "stop limit order" in types
    assert "Order-on-Event" in types
    assert "Limit Order" not in types
    assert list(types) == ["Stop-Limit Orders", "Orders-On-Event"]


ROWS = st.dictionaries(st.sampled_from("ABCDEF"), st.tuples(st.integers(1, 2), st.integers(1, 4)))


@settings(max_examples=30)
@given(st.lists(ROWS, min_size=1, max_size=5))
def test_every_version_of_a_table_is_rebuilt_from_its_changes(tmp_path_factory, versions):
    def cells(rows):
        return [row(key, value(n, source=Source(f"d{n}", number=line))) for key, (n, line) in rows.items()]

    starts = [f"202{n}-01-01" for n in range(len(versions))]
    compiled = book_with(table("t", *map(cells, versions)), starts=starts)
    _, book = load(tmp_path_factory.mktemp("rows"), compiled)
    for start, rows in zip(starts, versions, strict=True):
        found = [
            (key, cell, cell.source.line, cell.source.document) for key, cell in book.on(start).t.items()
        ]
        assert found == [(key, n, line, f"d{n}") for key, (n, line) in rows.items()]
