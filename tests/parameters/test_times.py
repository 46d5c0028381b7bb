"""What headings, notes and other provisions say of a time: its half of the day, and its zone."""

import pytest

from drafting import full_text
from figuring import LATE, Figures, of_section
from rulebook.emit.reports.formatting import format_figure


def said(figures, on=LATE):
    settings = (figures.setting(name, on) for name in figures.names)
    return [format_figure(cell.value) for setting in settings for cell in setting.cells if not cell.is_repeat]


def book(text, **options):
    return Figures(full_text(text, **options))


@pytest.mark.parametrize(
    ("table", "times"),
    [
        ("Product\tClose (p.m.)\nGold\t1:30\nOil\t2:30", ["13:30", "14:30"]),
        ("Product\tClose (p.m. ET)\nGold\t1.30\nOil\t3", ["13:30 ET", "15:00 ET"]),
        ("Product\tOpen (a.m.)\tClose (p.m.)\nGold\t8:20\t1:30", ["08:20", "13:30"]),
        ("Session\tStart\nMorning\t9:00\nAfternoon\t1:00\nEvening\t7:00", ["09:00", "13:00", "19:00"]),
        (
            "Session\tHours\nAfternoon session\t11:30–2:00\nClose (p.m.)\t4:00–4:15",
            ["11:30", "16:00", "14:00", "16:15"],
        ),
        ("Product\tClose\nGold\t1600 hours\nOil\t1630 hours", ["16:00", "16:30"]),
        ("Product\tClose (CET)\nGold\t17.30\nOil\t22.00", ["17:30 CET", "22:00 CET"]),
        ("Product\tClose\nGold\t17.30\nOil\t22.00", ["17.30", "22.00"]),
    ],
)
def test_heading_of_a_column_or_a_row_places_its_times(table, times):
    figures = of_section(table)
    assert (said(figures), figures.codes) == (times, [])


def test_heading_of_a_provision_reaches_its_paragraphs_and_no_others():
    figures = book(
        "§ 1 Afternoon auction (Eastern Time)\n(1) The call starts at 2:00.\n(2) It ends at 2:10.\n"
        "§ 2 Reports\nReports are due at 9:00."
    )
    assert (said(figures), figures.codes) == (["14:00 ET", "14:10 ET", "09:00"], [])


def test_heading_of_a_decimal_unit_reaches_those_numbered_below_it():
    figures = book(
        "1 Hours (CET)\n1.1 Opening\nIt opens at 9:00.\n2 Reports\n2.1 Day\nThey are due at 18:00."
    )
    assert said(figures) == ["09:00 CET", "18:00"]


@pytest.mark.parametrize("heading", ["Evening trading", "Trading in the evening", "Trading in the afternoon"])
def test_name_of_a_session_does_not_move_a_time_of_the_24_hour_clock(heading):
    figures = book(f"§ 1 {heading}\n(1) Orders are taken from 8:00.\n(2) Trading ends at 22:00.")
    assert said(figures) == ["08:00", "22:00"]


def test_time_with_no_half_is_doubted_where_the_book_has_the_12_hour_clock():
    figures = book("§ 1 Hours\nIt opens at 9:30. It closes at 4:00.\n§ 2 Reports\nThey are due at 6 p.m.")
    assert said(figures) == ["09:30 (inferred)", "unresolved (04:00 or 16:00)", "18:00"]
    assert figures.codes == ["partial-figure"] * 2


def test_decision_gives_a_time_its_half():
    figures = book("§ 1 Hours\nIt closes at 4:00.\n§ 2 Reports\nThey are due at 6 p.m.")
    decided = figures.resolving("partial-figure", "4:00 p.m.")
    assert (said(decided), decided.codes) == (["16:00 (corrected)", "18:00"], [])


def test_morning_can_be_accepted():
    decided = of_section("It opens at 9:30. Reports are due at 6 p.m.").resolving("partial-figure")
    assert said(decided) == ["09:30", "18:00"]


@pytest.mark.parametrize(
    "text",
    ["Trading runs 9:30–4:00.", "It moves from 4:00 p.m. to 3:30.", "It closes at 4:00 or 1:00 p.m."],
)
def test_range_that_does_not_tell_the_half_is_not_guessed(text):
    figures = of_section(text)
    assert sum(time.startswith("unresolved") for time in said(figures)) == len(figures.codes) == 1


@pytest.mark.parametrize(
    "text",
    [
        "It opens at 9:00.",
        "It opens at 9:30 and closes at 4:00 p.m.",
        "It opens at 08:00. Lunch is at 12:30. It closes at 5 p.m.",
        "It opens at 9:00 and ends at 17:30. New York opens at 9:30 a.m.",
        "The night session runs from 7:00 to 2:00. Reports are due at 18:00.",
    ],
)
def test_ordinary_times_raise_nothing(text):
    figures = of_section(text)
    assert not figures.findings
    assert not any("(" in time for time in said(figures))


HOURS = "Product\tClose\nGold\t13:30"


@pytest.mark.parametrize(
    "text",
    [
        f"§ 1 Hours\n{HOURS}\n\nAll times are Eastern Time.",
        f"§ 1 Hours\n{HOURS}\n\n(Eastern Time)",
        f"§ 1 Hours\nClosing times (ET)\n\n{HOURS}",
        f"§ 1 Hours\n(1) These hours apply:\n{HOURS}\n(2) All times are in ET.",
        f"§ 1 Terms\nReferences to time are to Eastern Time.\n§ 2 Hours\n{HOURS}",
        "§ 1 Terms\nAll times are Eastern Time.\n§ 2 Hours\nIt closes at 13:30.",
        "§ 1 Hours\nProduct\tClose\tZone\nGold\t13:30\tET",
        "§ 1 Hours\nProduct\tClose*\nGold\t13:30\n\n* Eastern Time",
        "§ 1 Hours\n(1) The times are, in Eastern Time:\na) for gold, 13:30;\nb) for oil, none.",
    ],
)
def test_zone_comes_from_wherever_the_book_says_it(text):
    assert said(book(text)) == ["13:30 ET"]


def test_note_can_put_all_times_in_the_afternoon():
    assert said(of_section("Product\tClose\nGold\t1:30\n\nAll times are p.m. Eastern Time.")) == ["13:30 ET"]


def test_hours_of_training_are_no_time_and_raise_nothing():
    figures = of_section("A trader is certified after 1000 hours of training, at 9:00 (UTC+8).")
    assert (said(figures), figures.findings) == (["1000 hours", "09:00 UTC+8"], ())


def test_each_table_has_the_zone_of_its_own_note():
    text = f"{HOURS}\n\nAll times are CET.\n\nProduct\tOpen\nOil\t14:00\n\nAll times are UTC."
    assert said(of_section(text)) == ["13:30 CET", "14:00 UTC"]


def test_note_to_one_table_is_not_about_another_section():
    figures = book(f"§ 1 Hours\n{HOURS}\n\nAll times are CET.\n§ 2 Reports\nThey are due at 18:00.")
    assert said(figures) == ["13:30 CET", "18:00"]


def test_code_of_a_product_is_no_zone():
    assert said(of_section("Product\tCode\tClose\nCotton (CT)\tCT\t14:20")) == ["14:20"]


def test_zone_that_changes_elsewhere_changes_the_time_and_keeps_its_name():
    text = "§ 1 Terms\nAll times in these Rules are {}.\n§ 2 Hours\nIt closes at 17:30."
    figures = Figures(
        full_text(text.format("CET"), "2020-01-02"), full_text(text.format("UTC"), "2021-01-04")
    )
    assert (said(figures, "2020-06-01"), said(figures), figures.codes) == (["17:30 CET"], ["17:30 UTC"], [])


def test_heading_makes_a_translation_agree():
    figures = Figures(
        full_text("§ 1 Auktion\n(1) Sie beginnt um 14:00 Uhr.\n(2) Sie ist kurz.", language="de"),
        full_text("§ 1 Auction (p.m.)\n(1) It starts at 2:00.\n(2) It is short."),
    )
    assert (said(figures), figures.codes) == (["14:00"], [])


def test_midnight_takes_no_name_that_a_later_time_had():
    figures = of_section("Orders lapse at midnight. Trading starts at 8:00.")
    assert figures.said("section_1.time") == "480 time"
