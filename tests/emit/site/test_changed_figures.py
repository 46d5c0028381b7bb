"""The changed figures of a comparison are those of `diff`, however a table's rows came to differ."""

import json
from datetime import date
from pathlib import Path
from random import Random

import msgspec
import pytest

from drafting import full_text
from held_figures import hold_changes
from rulebook.compare.values.change_kinds import classify_change
from rulebook.emit.site.history.series import SeriesPoint
from rulebook.emit.site.parameters.figure_data import encode_value
from rulebook.emit.site.parameters.figure_history import number_traits
from rulebook.model.findings.caveat import Absence, Caveat, Ground, Lack
from rulebook.model.parameters.parameter import Value
from rulebook.model.settings import BookSettings
from seeded_sites import ROUNDS
from sites import built, compiled_of

# The old value, the new one, and the kind of change.
VECTORS = json.loads((Path(__file__).parent / "vectors/value_changes.json").read_text("utf-8"))
_KINDS = """async (pairs) => {
  const [parameter] = await Rulebook.figures.load(await Rulebook.Book.open(document.body.dataset.book));
  return JSON.parse(pairs).map((pair) => Rulebook.figures.changeOf(parameter.whole, ...pair));
}"""
HISTORIES = {
    "reworded": ("Market data\t5", "Market data feed\t6", "Data feed\t7"),
    "replaced": ("Market data\t5", "", "Market data feed\t7"),
    "succeeded": ("Market data\t5", "Market data feed\t6", "Market data feed\t6\nMarket data\t9"),
}


def book_of(name, tables, head="Service\tFee in EUR", last="Archive\t1\nSupport\t2"):
    texts = (
        full_text(f"§ 1 Scope\nIt applies.\n§ 2 Fees\n{head}\n{rows}\n{last}", f"{2020 + year}-01-02")
        for year, rows in enumerate(tables)
    )
    return compiled_of(*texts, settings=BookSettings(f"test/{name}"))


def random_book(seed):
    random = Random(seed)
    words = ("data", "feed", "access", "delayed", "market")

    def table():
        names = {" ".join(random.sample(words, random.randint(1, 3))).capitalize() for _ in range(4)}
        rows = ((name, random.choice(("by post", "by mail")), random.choice("567")) for name in sorted(names))
        return "\n".join(map("\t".join, rows))

    head, last = "Service\tDelivery\tFee in EUR", "Archive\tby post\t1\nSupport\tby post\t2"
    return book_of(f"random{seed}", [table() for _ in range(6)], head, last)


@pytest.fixture(scope="module")
def tables(tmp_path_factory):
    books = [*map(book_of, HISTORIES, HISTORIES.values()), *map(random_book, range(2 * ROUNDS))]
    site = built(tmp_path_factory.mktemp("rows") / "site", *books)
    return f"{site.as_uri()}/", [compiled for compiled, _ in books]


def value_of(fields):
    plain = {key: entry for key, entry in fields.items() if key not in ("lack", "ground")}
    return msgspec.structs.replace(
        msgspec.convert(plain, Value),
        lack=Lack(Absence(fields["lack"])) if "lack" in fields else None,
        caveats=(Caveat(Ground(fields["ground"])),) if "ground" in fields else (),
    )


def test_both_give_the_kinds_of_change_of_the_vectors(new_reader, tables):
    pairs, expected = [[*map(value_of, vector[:2])] for vector in VECTORS], [vector[2] for vector in VECTORS]
    assert [classify_change(*pair) for pair in pairs] == expected
    traits = (number_traits([SeriesPoint(date.min, "", value, None) for value in pair]) for pair in pairs)
    points = [
        [encode_value(v) | own for v, own in zip(*each, strict=True)]
        for each in zip(pairs, traits, strict=True)
    ]
    page = new_reader(tables[0]).open("books/test/reworded/compare.html").page
    assert page.evaluate(_KINDS, json.dumps(points)) == expected


def test_rows_without_a_code_pair_as_in_diff(new_reader, tables):
    reader = new_reader(tables[0])
    assert all(hold_changes(reader, compiled)[1] for compiled in tables[1])


def test_beyond_the_rows_that_are_paired_a_comparison_says_so(new_reader, tmp_path, monkeypatch):
    monkeypatch.setattr("rulebook.emit.site.parameters.row_pairs._MOST_ROWS", 2)
    reader = new_reader(f"{built(tmp_path, book_of('fees', HISTORIES['replaced'])).as_uri()}/")
    near, far = (
        reader.open(f"books/test/fees/compare.html?from={year}-06-01&to=2022-06-01").text("#figures")
        for year in (2021, 2020)
    )
    assert "may pair them otherwise" in far and "may pair them otherwise" not in near


def test_a_figure_that_its_heading_scales_is_also_given_as_printed(new_reader, tmp_path):
    book = book_of("fees", ("FUTA\t3", "FUTA\t4"), "Product\tLimit in EUR million", "FUTB\t1\nFUTC\t2")
    reader = new_reader(f"{built(tmp_path, book).as_uri()}/")
    for page in ("books/test/fees/compare.html", "product.html?code=FUTA"):
        assert "Printed as “4”" in reader.open(page).text() and "4 000 000 EUR" in reader.text()


def test_a_reworded_row_says_what_it_was_called(new_reader, tables):
    reader = new_reader(tables[0]).open("books/test/replaced/compare.html?from=2020-06-01&to=2022-06-01")
    told = reader.text("#figures tbody")
    assert "5 EUR 7 EUR" in told and "“Market data” “Market data feed”" in told
