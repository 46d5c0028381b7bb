"""A redline that inserts or strikes a column, and omits rows."""

import pytest

from drafting import full_text, ordinance
from figuring import Figures
from table_texts import as_html, book, change, excerpt, inserted, merged

FEES = "Product|Screen|Block", "FAAA|1|2", "FBBB|3|4", "FCCC|5|6"


@pytest.mark.parametrize(
    ("shown", "rows"),
    [
        (
            ("Product|Screen|Block|<ins>Cap</ins>", "FAAA|1|2|<ins>9</ins>", "[...]"),
            ["FAAA|1|2|9", "FBBB|3|4|[...]", "FCCC|5|6|[...]"],
        ),
        (
            ("Product|<ins>Cap</ins>|Screen|Block", "[...]", f"FBBB|<ins>9</ins>|{change(3, 7)}|4", "[...]"),
            ["FAAA|[...]|1|2", "FBBB|9|7|4", "FCCC|[...]|5|6"],
        ),
        (
            ("Product|<ins>Cap</ins>|Screen|Block", "[...]", inserted("FNEW|9|7|8")),
            ["FAAA|[...]|1|2", "FBBB|[...]|3|4", "FCCC|[...]|5|6", "FNEW|9|7|8"],
        ),
        (
            ("Product|<ins>Cap</ins>|Screen|Block", "FAAA|<ins>9</ins>|[...]|[...]", "FBBB||3|4", "[...]"),
            ["FAAA|9|1|2", "FBBB||3|4", "FCCC|[...]|5|6"],
        ),
    ],
)
def test_omitted_rows_are_unknown_in_an_inserted_column(shown, rows):
    assert merged(book(*FEES), excerpt(*shown)) == (rows, [])


def test_omitted_rows_lose_a_struck_column():
    amendment = excerpt("Product|<del>Screen</del>|Block", f"FAAA|<del>1</del>|{change(2, 7)}", "[...]")
    assert merged(book(*FEES), amendment) == (["FAAA|7", "FBBB|4", "FCCC|6"], [])


@pytest.mark.parametrize(
    ("shown", "rows"),
    [
        (
            ("Product|<del>Screen</del>|Block|<ins>Cap</ins>", "FAAA|<del>1</del>|2|<ins>9</ins>"),
            ["FAAA|2|9", "FBBB|4|[...]", "FCCC|6|[...]"],
        ),
        (
            ("Product|<del>Screen</del>|<ins>Cap</ins>|Block", "FAAA|<del>1</del>|<ins>9</ins>|2"),
            ["FAAA|9|2", "FBBB|[...]|4", "FCCC|[...]|6"],
        ),
    ],
)
def test_no_omitted_figure_moves_under_a_column_that_replaces_another(shown, rows):
    assert merged(book(*FEES), excerpt(*shown, "[...]")) == (rows, [])


@pytest.mark.parametrize(
    "shown",
    [
        (f"Product|{change('Screen', 'Order book')}|Block", f"FAAA|1|{change(2, 2.5)}"),
        (f"Product|{change('Screen', 'Screen fee')}|Block", f"FAAA|{change(1, 7)}|2"),
    ],
)
def test_column_with_a_reworded_heading_keeps_its_omitted_figures(shown):
    rows, findings = merged(book(*FEES), excerpt(*shown, "[...]"))
    assert rows[1:] == list(FEES[2:]) and not findings


def test_cell_that_is_struck_with_no_heading_shown_strikes_no_column():
    base = book("Product|Fee|Remark", "FAAA|1|new", "FBBB|2|late", "FCCC|3|old")
    amendment = excerpt("[...]||", f"FBBB|{change(2, 4)}|<del>late</del>", "[...]")
    assert merged(base, amendment) == (["FAAA|1|new", "FBBB|4", "FCCC|3|old"], [])


def test_groups_and_merges_outlive_a_new_column():
    base = as_html(full_text, "Product|Account|Fee", "Metals||", "Gold|A|1", "^|P|2", "Grain||", "Rye|A|3")
    amendment = excerpt("Product|Account|<ins>Cap</ins>|Fee", "[...]", "Rye|A|<ins>9</ins>|3")
    rows = ["Metals", "Gold|A|[...]|1", "^|P|[...]|2", "Grain", "Rye|A|9|3"]
    assert merged(base, amendment) == (rows, [])


def test_later_redline_fills_in_an_unknown_cell():
    first = excerpt("Product|Screen|Block|<ins>Cap</ins>", "FAAA|1|2|<ins>9</ins>", "[...]")
    second = excerpt(
        "Product|Screen|Block|Cap", "[...]", f"FBBB|3|4|{change(8, 7)}", "[...]", on="2022-03-01"
    )
    assert merged(book(*FEES), first, second) == (["FAAA|1|2|9", "FBBB|3|4|7", "FCCC|5|6|[...]"], [])


def test_another_table_of_the_provision_keeps_its_columns():
    base = full_text(
        "§ 1 Fees\nProduct\tFee\nFAAA\t1\nFBBB\t2\nReports cost:\nReport\tPrice\nDaily\t3\nWeekly\t4"
    )
    amendment = ordinance("§ 1 Fees\nProduct\t<ins>Cap</ins>\tFee\nFAAA\t<ins>9</ins>\t1\n[...]\t\t\n[...]")
    figures = Figures(base, amendment)
    assert figures.table("section_1.table.fee") == {"FAAA": "1", "FBBB": "2"}
    assert figures.table("section_1.table.cap") == {"FAAA": "9", "FBBB": "unknown"}
    assert figures.table("section_1.table_2.price") == {"Daily": "3", "Weekly": "4"}


@pytest.mark.parametrize("omission", ["[...]", "[...]|[...]|[...]|[...]"])
def test_omission_in_an_inserted_column_does_not_put_it_on_the_old_side(omission):
    amendment = excerpt("<ins>Venue</ins>|Product|Screen|Block", "<ins>East</ins>|FAAA|1|2", omission)
    assert merged(book(*FEES), amendment) == (["East|FAAA|1|2", "[...]|FBBB|3|4", "[...]|FCCC|5|6"], [])


def test_column_that_has_lost_its_underlining_is_told_by_the_headings_of_the_base():
    amendment = excerpt("Product|Cap|Screen|Block", "FAAA|9|1|<del>2</del> 7", "[...]", legend=True)
    rows = ["FAAA|9|1|7", "FBBB|[...]|3|4", "FCCC|[...]|5|6"]
    assert merged(book(*FEES), amendment) == (rows, ["markup-lost"])


def test_unknown_cells_do_not_make_a_later_redline_doubt_that_all_rows_are_known():
    first = excerpt("Product|Screen|Block|<ins>Cap</ins>", "FAAA|1|2|<ins>9</ins>", "[...]")
    second = excerpt("Product|Screen|Block|Cap", "[...]", inserted("FNEW|7|8|9"), on="2022-03-01")
    rows = ["FAAA|1|2|9", "FBBB|3|4|[...]", "FCCC|5|6|[...]", "FNEW|7|8|9"]
    assert merged(book(*FEES), first, second) == (rows, [])


@pytest.mark.parametrize(
    ("heading", "figure", "omitted"),
    [
        (f"Fee ({change('EUR', 'cents')})", change(1, 100), "[...]"),
        (f"Fee (EUR{change('', ' thousand')})", change(1, "0.001"), "[...]"),
        (f"Fee ({change('EUR', 'USD')})", "1", "3"),
        (f"{change('Fee', 'Charge')} (EUR)", change(1, 2), "3"),
    ],
)
def test_omitted_rows_are_unknown_in_a_column_whose_figures_are_converted(heading, figure, omitted):
    base = book("Product|Fee (EUR)|Block", "FAAA|1|2", "FBBB|3|4")
    rows, codes = merged(base, excerpt(f"Product|{heading}|Block", f"FAAA|{figure}|2", "[...]"))
    assert (rows[1], codes) == (f"FBBB|{omitted}|4", [])
