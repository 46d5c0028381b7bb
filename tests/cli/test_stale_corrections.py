"""A correction that no longer fits what is read."""

import pytest

from circulars import Circulars, attachment, circular, letter
from commands import FIRST, amendment, fee_desk
from correcting import correct, desk_with, document, figures
from renditions import as_word


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path)


def read_otherwise(desk, old, new):
    """What an upgrade does to a correction: its words are no longer those that the reader gives."""
    desk.book_file().write_text(desk.book_file().read_text().replace(f'old = "{old}"', f'old = "{new}"'))


def test_patch_that_no_longer_fits_is_an_error_and_its_provision_gives_no_figure(desk):
    correct(desk, "is EUR 500", "is EUR 550")
    read_otherwise(desk, "is EUR 500", "is EUR 5 00")
    (finding,) = desk.findings("stale-correction")
    assert (finding["severity"], finding["source"]["line"]) == ("error", 11)
    assert figures(desk)[:2] == [(None, "unresolved"), ("2", "stated")]
    desk.ok("resolve", finding["id"], "--reason", "Read rightly now")
    assert figures(desk)[0] == ("500", "stated")


def test_patch_that_the_reader_has_caught_up_with_is_a_warning(desk):
    correct(desk, "is EUR 500", "is EUR 550")
    desk.book_file().write_text(
        desk.book_file().read_text().replace("EUR 500", "EUR 5 00").replace("550", "500")
    )
    assert [each["severity"] for each in desk.findings("stale-correction")] == ["warning"]
    assert figures(desk)[0] == ("500", "inferred")


def test_patch_to_a_date_that_no_longer_fits_weakens_all_that_the_document_changes(tmp_path):
    desk = fee_desk(tmp_path, FIRST)
    correct(desk, "on 1 March 2021", "on 1 May 2021", day="2021")
    read_otherwise(desk, "on 1 March 2021", "on 1March 2021")
    assert figures(desk, "2021-04-01")[:2] == [(None, "unresolved"), ("2", "stated")]


def test_missed_row_whose_patch_no_longer_fits_is_not_taken_for_absent(desk):
    correct(desk, "OPTB\t20 %", "OPTB\t20 %\nOPTC\t30 %")
    read_otherwise(desk, r"OPTB\t20 %", r"OPTB\t20%")
    assert {status for _, status in figures(desk)[2:]} == {"unresolved"}


def make_stale(desk, path, old, new):
    desk.ok("correct", path, old, new, "--reason", "Misread")
    for file in desk.root.glob("corpus/*/*/book.toml"):
        file.write_text(file.read_text().replace('", new = ', '~", new = '))
    assert [each["severity"] for each in desk.findings("stale-correction")] == ["error"]


SECOND_FEE = "(2) The fee for each order is EUR 2."


@pytest.mark.parametrize(
    ("shown", "old", "new", "in_doubt"),
    [
        (SECOND_FEE, "EUR 2.", "EUR <del>2</del><ins>3</ins>.", ".?.."),
        ("[...]", "</ins>.", f"</ins>.\n{SECOND_FEE.replace('2.', '<del>2</del><ins>3</ins>.')}", "??.."),
        ("[...]", "<del>500</del><ins>600</ins>", "500", "?..."),
        ("[...]", "§ 2 Fees", "§ 1 Fees", "????"),
        ("[...]", "[...]", "[...]\n§ 3 Discounts\n<ins>None is given.</ins>", "????"),
    ],
)
def test_stale_patch_to_a_redline_weakens_what_it_would_change(tmp_path, shown, old, new, in_doubt):
    desk = fee_desk(tmp_path, FIRST.replace("[...]", shown))
    make_stale(desk, document(desk, "2021"), old, new)
    marks = {"stated": ".", "unresolved": "?"}
    assert "".join(marks[status] for _, status in figures(desk, "2021-03-01")) == in_doubt
    assert [status for _, status in figures(desk, "2021-02-28")] == ["stated"] * 4


def test_stale_patch_to_an_old_figure_weakens_the_days_before_the_amendment(tmp_path):
    desk = desk_with(tmp_path, amendment(550, 600))
    make_stale(desk, document(desk, "2021"), "550", "500")
    assert figures(desk, "2021-02-28") == [(None, "unresolved")]


@pytest.mark.parametrize(
    ("old", "new", "day"), [("March", "January", "2021-01-01"), ("June", "September", "2021-09-30")]
)
def test_stale_patch_to_a_date_weakens_the_days_up_to_the_corrected_one(tmp_path, old, new, day):
    desk = fee_desk(tmp_path, amendment(500, 600, "1 March 2021. It expires at the end of 30 June 2021"))
    make_stale(desk, document(desk, "2021"), old, new)
    assert figures(desk, day)[:2] == [(None, "unresolved"), ("2", "stated")]
    assert figures(desk, "2020-12-31")[0] == ("500", "stated")


RAISED = "The Management Board decided to raise the fee with effect from 18 March 2024."
POSTPONED = "The changes announced in Circular 021/24 are postponed to 25 March 2024."


@pytest.mark.parametrize(
    ("texts", "old"),
    [
        ((letter(RAISED, "021/24", "26.02.2024"), attachment()), "18 March"),
        ((circular(RAISED), letter(POSTPONED)), "25 March"),
    ],
    ids=["cover", "later letter"],
)
def test_stale_patch_to_a_letter_weakens_the_announcement_that_it_dates(tmp_path, texts, old):
    desk = Circulars(tmp_path, *texts)
    (path,) = (each for each in desk.root.glob("corpus/*/*/*.txt") if old in each.read_text())
    make_stale(desk, path, old, "29 April")
    assert desk.timeline("03-17", "04-01") == ["", "None unresolved"]


def test_stale_patch_to_a_spare_copy_weakens_its_place(tmp_path):
    desk = fee_desk(tmp_path, FIRST)
    spare = document(desk, "2021")
    desk.add(as_word(FIRST.replace("del>", "s>").replace("ins>", "u>")))
    make_stale(desk, spare, "600", "650")
    assert figures(desk, "2021-03-01")[:2] == [(None, "unresolved"), ("2", "stated")]


@pytest.mark.parametrize("read", ["EUR 2", "xyz"])
def test_patch_whose_words_are_not_on_its_line_is_not_applied_elsewhere(desk, read):
    correct(desk, "EUR 500", "EUR 550")
    read_otherwise(desk, "EUR 500", read)
    assert figures(desk)[:2] == [(None, "unresolved"), ("2", "stated")]
