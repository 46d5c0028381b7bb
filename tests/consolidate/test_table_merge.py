"""How a redline of a table is merged: what it shares, what it omits, and which row it means."""

import random
from datetime import date
from itertools import groupby
from operator import itemgetter

import pytest
from msgspec.structs import replace

from drafting import book_of, consolidated, document_of, full_text, ordinance, wording_of
from product_tables import product_history
from rulebook.consolidate import consolidate
from rulebook.model.provisions.provision import map_passages
from rulebook.model.provisions.sharing import find_unshared
from rulebook.model.provisions.text import Grid, GridCell, Passage
from rulebook.model.provisions.tree import TreeRewriter
from rulebook.model.settings import BookSettings, Resolution
from rulebook.model.status import Status
from table_texts import LATER, as_html, book, change, excerpt, grid_of, inserted, merged

BEFORE = "2020-06-01"
BLOCKS = (
    "Product|Venue|Account|Fee",
    *("FAAA|Book|A|1.10", "^|^|P|0.90", "^|Block|A|1.10", "^|^|P|0.90"),
    *("FBBB|Book|A|0.60", "^|^|P|0.50", "^|Block|A|0.60", "^|^|P|0.50"),
)
GROUPS = ("Account|Fee", "Screen", "A|0.60", "P|0.50", "M|0.20", "Block", "A|0.60", "P|0.40", "M|0.20")
STACKED = ("Contract|Fee", "Gold A-accounts|1.10", "P-accounts|0.90", "M-accounts|0.20")
STACKED += ("Tin A-accounts|0.60", "P-accounts|0.50", "M-accounts|0.20")


def html_book(*rows):
    return as_html(full_text, *rows)


def html_excerpt(*rows):
    return as_html(lambda body: ordinance(body), *rows)


def plain(rows):
    return [row.replace("^", "") for row in rows]


def with_row(rows, at, row):
    return [*rows[1:at], row, *rows[at + 1 :]]


def unshared_rows(*texts):
    """The last cells of the rows that the last version does not share with the first, or its old side."""
    result = book_of(*texts)
    before, after = (wording_of(result, "§ 1", on) for on in (BEFORE, LATER))
    return [
        [row[-1].passage.text for row in find_unshared(grid_of(other).rows, grid_of(after).rows)[1]]
        for other in (before, after.previous)
    ]


def test_headings_context_and_omitted_rows_stay_the_same_objects():
    rows = "Product|Fee", "FAAA|1", "FBBB|2", "FCCC|3", "FDDD|4"
    amendment = excerpt(rows[0], "[...]", "FBBB|2", inserted("FNEW|9"), f"FCCC|{change(3, 5)}", "[...]")
    assert unshared_rows(book(*rows), amendment) == [["9", "5"]] * 2


def test_rows_under_merges_stay_the_same_objects():
    amendment = html_excerpt(
        BLOCKS[0], "[...]|||", f"FBBB|Book|A|{change('0.60', '0.65')}", "^|^|P|0.50", "[...]|||"
    )
    assert unshared_rows(html_book(*BLOCKS), amendment) == [["0.65"]] * 2


def test_unmarked_rows_are_shared_by_both_sides_though_no_base_is_known():
    portion = document_of(excerpt("Product|Fee", "FAAA|1", f"FBBB|{change(2, 3)}")).portions[0]
    wording = portion.new.children[0].wordings["en"]
    assert len(find_unshared(grid_of(wording.previous).rows, grid_of(wording).rows)[1]) == 1


def test_each_version_of_a_long_table_has_only_its_changed_rows_of_its_own():
    history = list(product_history(60, 6, with_new_rows=True))
    result = book_of(*(text for text, _ in history))
    grids = [grid_of(version.root.children[0].wordings["en"]) for version in result.states if version.listed]
    for earlier, grid, (_, rows) in zip(grids, grids[1:], history[1:], strict=False):
        assert [tuple(passage.text for passage in row) for row in grid.filled()[1:]] == rows
        assert len(find_unshared(earlier.rows, grid.rows)[1]) == 6 and grid.memo is earlier.memo


def test_what_is_known_of_shared_rows_is_not_worked_out_again():
    rows = tuple((GridCell(Passage(str(number))),) for number in range(50))
    grid, seen = Grid(rows), []

    def work(row, _above):
        seen.append(row)
        return row[0].passage.text

    grid.memo.derive(grid.rows, work)
    later = grid.with_rows((*rows[:20], (GridCell(Passage("new")),), *rows[20:]))
    assert later.memo.derive(later.rows, work)[19:22] == ("19", "new", "20") and len(seen) == 53


def test_another_version_of_a_table_has_its_own_omissions():
    wording = wording_of(book_of(book("Product|Fee", "FAAA|1")), "§ 1", LATER)
    assert wording.is_whole
    assert not map_passages(wording, lambda p: Passage("[...]") if p.text == "1" else p).is_whole
    assert wording.is_whole


@pytest.mark.parametrize(
    "omission",
    [("FBBB|[...]||",), ("FBBB|[...]|[...]|[...]",), ("FBBB|Book|A|0.60", "^|[...]||")],
    ids=["after its name", "in each column", "in an inner column"],
)
@pytest.mark.parametrize("is_html", [True, False])
def test_omission_in_a_merged_block_omits_only_its_rows(omission, is_html):
    rows = BLOCKS[0], "[...]|||", *omission, f"^|Block|A|{change('0.60', '0.65')}", "[...]|||"
    amendment = html_excerpt(*rows) if is_html else excerpt(*plain(rows))
    assert merged(html_book(*BLOCKS), amendment) == (with_row(BLOCKS, 7, "^|Block|A|0.65"), [])
    alone, findings = merged(amendment)
    assert alone[-3:] == ["[...]", f"FBBB{'' if is_html else '?'}|Block|A|0.65", "[...]"] and not findings


def test_row_inserted_in_a_merged_block_goes_to_the_end_of_that_block():
    amendment = html_excerpt(BLOCKS[0], "FAAA|[...]||", "^|" + inserted("Auction|A|0.30"), "[...]|||")
    rows, findings = merged(html_book(*BLOCKS), amendment)
    assert rows == [*BLOCKS[1:5], "FAAA|Auction|A|0.30", *BLOCKS[5:]] and not findings


@pytest.mark.parametrize(
    ("shown", "cell"),
    [
        (f"EUR {change('0.60', '0.65')} [...]", "EUR 0.65 a lot, at most EUR 9"),
        (f"[...] at most EUR {change(9, 8)}", "EUR 0.60 a lot, at most EUR 8"),
        (f"[...] a {change('lot', 'trade')}, [...]", "EUR 0.60 a trade, at most EUR 9"),
        ("[...] <ins>a day</ins>", "EUR 0.60 a lot, at most EUR 9 a day"),
    ],
)
def test_words_omitted_in_a_cell_come_from_the_base(shown, cell):
    base = book("Product|Fee", "FAAA|EUR 0.60 a lot, at most EUR 9", "FBBB|EUR 1")
    assert merged(base, excerpt("Product|Fee", f"FAAA|{shown}", "[...]")) == (
        [f"FAAA|{cell}", "FBBB|EUR 1"],
        [],
    )


def test_words_that_fit_two_places_of_a_cell_are_not_guessed():
    base = book("Product|Fee", "FAAA|EUR 5 or USD 5 a lot")
    assert merged(base, excerpt("Product|Fee", f"FAAA|[...] {change(5, 6)} [...]"))[1] == ["base-mismatch"]


def test_omitted_key_cell_is_found_by_the_other_cells():
    amendment = html_excerpt(BLOCKS[0], "[...]|||", f"[...]|Block|P|{change('0.90', '0.95')}", "[...]|||")
    assert merged(html_book(*BLOCKS), amendment) == (with_row(BLOCKS, 4, "^|^|P|0.95"), [])


ONE_FEE = "Product|Fee", "FAAA|5", "FBBB|^", "FCCC|^", "FDDD|5"


@pytest.mark.parametrize(
    "rows",
    [
        (f"FAAA|{change(5, 6)}", "[...]"),
        ("[...]", f"FBBB|{change(5, 6)}", "[...]"),
        (f"FAAA|{change(5, 6)}", "FBBB|", "[...]"),
        (f"FAAA|{change(5, 6)}", "FBBB|[...]", "[...]"),
    ],
)
def test_figure_that_is_merged_over_omitted_rows_changes_for_all(rows):
    assert merged(html_book(*ONE_FEE), excerpt(ONE_FEE[0], *rows)) == (with_row(ONE_FEE, 1, "FAAA|6"), [])


def test_merged_figure_is_split_where_the_excerpt_shows_it_both_ways():
    amendment = excerpt(ONE_FEE[0], f"FAAA|{change(5, 6)}", "FBBB|5", "[...]")
    assert merged(html_book(*ONE_FEE), amendment) == (["FAAA|6", "FBBB|5", "FCCC|^", "FDDD|5"], [])


def test_guessed_merge_stays_guessed_when_its_row_changes_or_its_first_row_goes():
    rows = "Product|Cap|Account|Fee", "FAAA|50|A|3", "||P|2", "||M|1"
    changed = excerpt(rows[0], "[...]", f"FAAA|50|P|{change(2, 4)}", "[...]")
    assert merged(book(*rows), changed) == (["FAAA|50|A|3", "^?|^?|P|4", "^?|^?|M|1"], [])
    struck = excerpt(rows[0], "FAAA|50|<del>A</del>|<del>3</del>", "||P|2", "||M|1")
    assert merged(book(*rows), struck) == (["FAAA?|50?|P|2", "^?|^?|M|1"], [])


@pytest.mark.parametrize(
    ("shown", "at"),
    [
        (("[...]", "Block", "[...]", "{}"), 8),
        (("Screen", "[...]", "{}", "[...]"), 4),
        (("[...]", "{}", "Block", "[...]"), 4),
        (("[...]", "P|0.40", "{}"), 8),
        (("[...]", "{}", "[...]", "P|0.40", "[...]"), 4),
    ],
)
def test_row_that_two_groups_have_is_told_by_its_neighbours(shown, at):
    rows = (row.format(f"M|{change('0.20', '0.25')}") for row in shown)
    assert merged(book(*GROUPS), excerpt(GROUPS[0], *rows)) == (with_row(GROUPS, at, "M|0.25"), [])


@pytest.mark.parametrize(("shown", "at"), [((STACKED[1], "[...]"), 3), (("[...]", STACKED[4], "[...]"), 6)])
def test_name_stacked_on_its_first_account_tells_the_rows_below(shown, at):
    amendment = excerpt(STACKED[0], *shown, f"M-accounts|{change('0.20', '0.25')}", "[...]")
    assert merged(book(*STACKED), amendment) == (with_row(STACKED, at, "M-accounts|0.25"), [])


def test_row_that_two_tables_have_is_told_by_the_headings_above_it():
    tables = "§ 1 Fees\nScreen\tFee\nA\t1\nP\t2\nM\t3\nBlock trades cost:\nBlock\tFee\nA\t1\nP\t2\nM\t3"
    amendment = ordinance(f"§ 1 Fees\nScreen\tFee\n[...]\t\nP\t{change(2, 4)}\n[...]\t\n[...]")
    result, findings = consolidated(full_text(tables), amendment)
    grids = [part for part in wording_of(result, "§ 1", LATER).parts if isinstance(part, Grid)]
    assert [grid.rows[2][1].passage.text for grid in grids] == ["4", "2"] and not findings


def test_change_that_may_be_either_of_two_rows_leaves_both_unresolved():
    amendment = excerpt(GROUPS[0], "[...]", f"A|{change('0.60', '0.65')}", "[...]")
    rows, findings = merged(book(*GROUPS), amendment)
    assert rows == [row.replace("0.60", "0.60!") for row in GROUPS[1:]] and findings == ["not-applied"]
    assert wording_of(book_of(book(*GROUPS), amendment), "§ 1", LATER).overall_status is Status.UNRESOLVED


def test_acceptance_that_is_written_by_hand_picks_neither_of_the_two_rows():
    texts = book(*GROUPS), excerpt(GROUPS[0], "[...]", f"A|{change('0.60', '0.65')}", "[...]")
    (finding,) = consolidated(*texts)[1]
    accepted = Resolution(by="desk-a", on=date(2022, 1, 3), finding=finding.id, code=finding.code)
    result = book_of(*texts, settings=BookSettings("test/fees", resolutions=(accepted,)))
    assert wording_of(result, "§ 1", LATER).overall_status is Status.UNRESOLVED


def test_context_that_may_be_either_of_two_rows_is_harmless():
    amendment = excerpt(GROUPS[0], "[...]", "A|0.60", "[...]", f"P|{change('0.40', '0.45')}", "[...]")
    assert merged(book(*GROUPS), amendment) == (with_row(GROUPS, 7, "P|0.45"), [])


def test_old_figure_that_only_another_group_has_is_a_mismatch():
    amendment = excerpt(GROUPS[0], "[...]", "Block", "[...]", f"P|{change('0.50', '0.55')}", "[...]")
    assert merged(book(*GROUPS), amendment) == (with_row(GROUPS, 7, "P|0.55"), ["base-mismatch"])


@pytest.mark.parametrize("new", [("X|0.10",), ("Auction", "A|0.60", "P|0.40")])
def test_insertion_between_omissions_goes_to_the_end_of_the_group_shown(new):
    amendment = excerpt(GROUPS[0], "Screen", "[...]", *map(inserted, new), "[...]")
    assert merged(book(*GROUPS), amendment) == ([*GROUPS[1:5], *new, *GROUPS[5:]], [])


def test_insertion_under_a_stacked_name_stays_with_it():
    amendment = excerpt(*STACKED[:2], "[...]", inserted("X-accounts|0.10"), "[...]")
    assert merged(book(*STACKED), amendment) == ([*STACKED[1:4], "X-accounts|0.10", *STACKED[4:]], [])


def test_inserted_row_is_not_taken_for_the_same_row_of_another_group():
    rows = (*GROUPS, "X|0.10")
    amendment = excerpt(rows[0], "Screen", "[...]", inserted("X|0.10"), "[...]")
    assert merged(book(*rows), amendment) == ([*rows[1:5], "X|0.10", *rows[5:]], [])


def test_insertion_under_no_group_is_in_doubt_only_where_rows_are_known_by_their_groups():
    amendment = excerpt(GROUPS[0], "[...]", inserted("X|0.10"), "[...]")
    assert merged(book(*GROUPS), amendment) == ([*GROUPS[1:], "X!|0.10!"], ["not-applied"])
    assert merged(book(GROUPS[0], "Metals", "Gold|1", "Grain", "Rye|2"), amendment)[1] == []


def test_excerpts_of_two_groups_add_up_with_no_full_text():
    first = excerpt(GROUPS[0], "Screen", "A|0.60", f"P|{change('0.50', '0.55')}", "[...]")
    second = excerpt(GROUPS[0], "[...]", "Block", f"A|{change('0.60', '0.65')}", "[...]", on="2022-03-01")
    rows, findings = merged(first, second)
    assert [row for row in rows if row != "[...]"] == ["Screen", "A|0.60", "P|0.55", "Block", "A|0.65"]
    assert not findings


def test_group_row_of_plain_text_is_the_one_that_spans_the_base():
    base = html_book("Account|Buy|Sell", "Screen", "A|1|2", "Block", "A|1|2")
    base = base.replace('rowspan="1">Screen', 'colspan="3">Screen').replace(
        'rowspan="1">Block', 'colspan="3">Block'
    )
    amendment = excerpt("Account|Buy|Sell", "[...]", "Block", f"A|1|{change(2, 3)}")
    assert merged(base, amendment) == (["Screen|<|<", "A|1|2", "Block|<|<", "A|1|3"], [])


def random_excerpt(chance, table):
    """Amends two groups of the table, and gives the rows that show it: a group, an account and a fee."""
    chosen = chance.sample(sorted(table), 2)
    for group, rows in table.items():
        if group not in chosen:
            yield None, "[...]"
        for row in list(rows) if group in chosen else ():
            (account, fee), roll = row, chance.random()
            if roll < 0.3:
                row[1] = "12"[fee == "1"]
                yield group, f"{account}|{change(fee, row[1])}"
            elif roll < 0.38 and len(rows) > 2:
                rows.remove(row)
                yield group, f"<del>{account}</del>|<del>{fee}</del>"
                continue
            else:
                yield group, f"{account}|{fee}" if roll < 0.5 else "[...]"
            new = [chance.choice("BCDEFGHJ"), chance.choice("12")]
            if chance.random() < 0.15 and new[0] not in dict(rows):
                rows.insert(rows.index(row) + 1, new)
                yield group, inserted("|".join(new))


def under_groups(rows):
    yield "Account|Fee"
    for group, run in groupby(rows, itemgetter(0)):
        yield from [group] * bool(group) + [row for _, row in run]


def in_blocks(rows):
    yield "Product|Account|Fee"
    for group, run in groupby(rows, itemgetter(0)):
        yield from (f"{'' if at else group}|{row}" if group else row for at, (_, row) in enumerate(run))


@pytest.mark.parametrize("layout", [under_groups, in_blocks])
@pytest.mark.parametrize("has_full_text", [True, False])
@pytest.mark.parametrize("seed", range(15))
def test_random_excerpts_keep_each_fee_in_its_group(layout, has_full_text, seed):
    chance = random.Random(seed)
    table = {
        group: [[name, chance.choice("12")] for name in "APM"] for group in ("Gold", "Tin", "Zinc", "Rye")
    }
    texts = [
        book(*layout((group, "|".join(row)) for group, rows in table.items() for row in rows))
    ] * has_full_text
    texts += [
        excerpt(*layout(random_excerpt(chance, table)), on=f"{year}-03-01") for year in range(2021, 2026)
    ]
    result, findings = consolidated(*texts)
    records, group = [], None
    for cells in (
        [cell.text for cell in row] for row in grid_of(wording_of(result, "§ 1", LATER)).filled()[1:] if row
    ):
        group = cells[0] if len(cells) > 2 or cells[1] in ("", "[...]") else group
        records += [(group, *cells[-2:])] * cells[-1].isdigit()
    truth = [(group, *row) for group, rows in table.items() for row in rows]
    assert sorted(records) == sorted(row for row in truth if has_full_text or row in records)
    assert records and not findings


def styled(text, **styles):
    """A document whose first cells have the weight and the indent given for their texts."""

    def row(cells):
        is_bold, indent = styles.get(cells[0].passage.text, (False, 0)) if cells else (False, 0)
        return cells and (replace(cells[0], is_bold=is_bold, indent=indent), *cells[1:])

    def wording(each):
        parts = (replace(p, rows=tuple(map(row, p.rows))) if isinstance(p, Grid) else p for p in each.parts)
        return replace(each, parts=tuple(parts), previous=each.previous and wording(each.previous))

    rewrite = TreeRewriter(lambda p: replace(p, wordings={"en": wording(p.wordings["en"])}))
    document = document_of(text)
    [portion] = document.portions
    return document, replace(portion, new=rewrite(portion.new), old=portion.old and rewrite(portion.old))


def styles_after(amendment):
    base = styled(book("Account|Fee", "Screen", "A|1", "P|2"), Screen=(True, 1), A=(False, 2), P=(False, 2))
    result, _ = consolidate(BookSettings("test/fees"), [base, amendment])
    rows = grid_of(wording_of(result, "§ 1", LATER)).rows[1:]
    return {row[0].passage.text: (row[0].is_bold, row[0].indent) for row in rows}


def test_changed_and_disputed_rows_keep_the_style_of_the_base():
    found = styles_after(styled(excerpt("Account|Fee", "[...]", f"A|{change(1, 3)}", "P|7"), A=(True, 0)))
    assert found == {"Screen": (True, 1), "A": (False, 2), "P": (False, 2)}


def test_inserted_row_is_indented_as_its_matched_neighbour_is():
    text = excerpt("Account|Fee", "[...]", "P|2", inserted("Late|5"), inserted("M|4"))
    found = styles_after(styled(text, Late=(False, 1)))
    assert (found["Late"], found["M"]) == ((False, 3), (False, 2))


def test_rows_inserted_by_plain_text_are_set_like_the_nearest_of_their_kind():
    found = styles_after(styled(excerpt("Account|Fee", "[...]", "P|2", inserted("Block"), inserted("M|4"))))
    assert (found["Block"], found["M"]) == ((True, 1), (False, 2))


def test_row_that_an_instruction_recasts_keeps_its_style():
    document = document_of(ordinance("1. In § 1, the row “A” is recast as follows:\nA\t9", legend=False))
    assert document.portions[0].instructions
    assert styles_after((document, document.portions[0]))["A"] == (False, 2)
