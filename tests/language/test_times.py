"""Times of day and their zones, as one sentence or cell gives them."""

import pytest

from rulebook.language.dates.zones import read_times_statement, zones_of_times
from rulebook.language.figures.scanning import find_figures
from rulebook.language.numbers.digits import SEPARATORS
from rulebook.model.answers.queries import format_time_of_day


def figures(text, language):
    return find_figures(text, language, SEPARATORS[language]).figures


def read(text, language="en"):
    found = figures(text, language)
    return " ".join(
        format_time_of_day(f.value) if f.unit == "time" else f"{f.value}{f.unit or ''}" for f in found
    )


def zones(text, language="en"):
    spans = [(f.start, f.end) for f in figures(text, language) if f.unit == "time"]
    return zones_of_times(text, spans)


@pytest.mark.parametrize(
    "printed",
    [
        *(
            "4:00 p.m.",
            "4:00 P.M.",
            "4:00PM",
            "4 pm",
            "4 p. m.",
            "4.00 p.m",
            "4:00p",
            "4:00\u202fPM",
            "four p.m.",
        ),
        *(
            "4 in the afternoon",
            "four o'clock in the afternoon",
            "1600 hours",
            "1600hrs",
            "16.00 hours",
            "16h00",
        ),
    ],
)
def test_every_spelling_of_the_afternoon_is_read(printed):
    assert read(f"Trading ends at {printed} on each day") == "16:00"


@pytest.mark.parametrize(
    ("text", "times"),
    [
        ("from 2:00 to 6:00 p.m.", "14:00 18:00"),
        ("11 to 1 p.m.", "11:00 13:00"),
        ("9:30–4 pm", "09:30 16:00"),
        ("between 2 and 4 p.m.", "14:00 16:00"),
        ("from 10 to 2 a.m.", "22:00 02:00"),
        ("from 9 a.m. to 5.", "09:00 17:00"),
        ("from 1:00 p.m. to 5:30", "13:00 17:30"),
        ("from 10 p.m. to 2:00", "22:00 02:00"),
        ("at 10:00, 11:00 and 2:00 p.m.", "10:00 11:00 14:00"),
        ("at 2, 3 or 4 p.m.", "14:00 15:00 16:00"),
        ("9:00–11:30 and 1:00–4:00 p.m.", "09:00 11:30 13:00 16:00"),
        ("from 06:00 to 9:00 p.m.", "06:00 21:00"),
        ("from noon to 3:00", "12:00 15:00"),
        ("from 9 to noon", "09:00 12:00"),
        ("from 1:00 to 19:00", "01:00 19:00"),
        ("at 9:00 CET / 3:00 a.m. ET", "09:00 03:00"),
        ("in the afternoon from 2:00 to 4:00", "14:00 16:00"),
    ],
)
def test_half_of_the_day_is_carried_through_a_range_or_list(text, times):
    assert read(text) == times


@pytest.mark.parametrize(
    ("text", "times"),
    [
        ("um 3 Uhr nachmittags", "15:00"),
        ("nachmittags um 3 Uhr", "15:00"),
        ("von 8 bis 10 Uhr abends", "20:00 22:00"),
        ("um 2 Uhr nachts", "02:00"),
        ("bis 12 Uhr mittags", "12:00"),
        ("um neun Uhr", "09:00"),
        ("ab 9.00 h", "09:00"),
        ("bis 12:30 am Folgetag", "12:30"),
        ("höchstens 10 am Tag", "10"),
        ("ab Mitternacht", "00:00"),
        ("bis Mitternacht", "24:00"),
    ],
)
def test_german_names_the_part_of_the_day_and_has_no_am(text, times):
    assert read(text, "de") == times


@pytest.mark.parametrize(
    ("text", "times"),
    [
        ("Orders are valid until midnight.", "24:00"),
        ("Orders expire at 12 midnight.", "24:00"),
        ("The day starts at midnight.", "00:00"),
        ("from midnight to 6:00", "00:00 06:00"),
        ("between 10 p.m. and midnight", "22:00 24:00"),
        ("from 8 p.m. to 12 a.m.", "20:00 24:00"),
        ("at 12:00 a.m. or 12:30 a.m. or 12 p.m.", "00:00 00:30 12:00"),
        ("by twelve noon, or by Noon, or by midday", "12:00 12:00 12:00"),
        ("the midday auction and the noon rate", ""),
    ],
)
def test_midnight_starts_or_ends_the_day(text, times):
    assert read(text) == times


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("0800-1630", "08:00 16:30"),
        ("between 1900 and 2000 hours", "19:00 20:00"),
        ("The deadline is 1200 hours.", "12:00"),
        ("by 1100 hours of the next business day", "11:00"),
        ("1500 hours London time", "15:00"),
        ("after 1000 hours of training", "1000hours"),
        ("at least 1200 hours", "1200hours"),
        ("It is reduced by 1000 hours.", "1000hours"),
        ("between 1000 and 1500 hours a year", "1000hours 1500hours"),
        ("after 2.50 hours", "2.50hours"),
        ("EUR 10 p.m.", "10EUR"),
    ],
)
def test_hours_are_a_time_only_where_the_words_say_so(text, found):
    assert read(text) == found


@pytest.mark.parametrize(
    ("text", "names"),
    [
        ("8:30AM – 3:00PM (CT)", ["CT", "CT"]),
        ("at 4 p.m. Eastern Time", ["ET"]),
        ("at 4 p.m., Central European Summer Time", ["CEST"]),
        ("from 9.00 to 17.30 (Hong Kong time)", ["Hong Kong time"] * 2),
        ("at 9:00 Almaty time", ["Almaty time"]),
        ("at 9:00 (UTC+01:00)", ["UTC+1"]),
        ("8:00 UTC-10:00 UTC", ["UTC", "UTC"]),
        ("It opens at 9:00 and closes at 17:30 CET.", ["CET", "CET"]),
        ("at 16:00 CET (15:00 GMT) or 17:00", ["CET", "GMT", "CET"]),
        ("at 9:00 (15:00 CET)", [None, "CET"]),
        ("at 9:00 in New York, which is 15:00 CET", [None, "CET"]),
        ("CT futures close at 14:20", [None]),
    ],
)
def test_zone_belongs_to_the_times_beside_it(text, names):
    assert zones(text) == names


def test_german_zone_has_its_english_name():
    text = "9 Uhr MEZ, 10 Uhr Londoner Zeit oder 11 Uhr (Ortszeit Frankfurt am Main)"
    assert zones(text, "de") == ["CET", "London time", "Frankfurt time"]


@pytest.mark.parametrize(
    ("text", "zone"),
    [
        ("Note: All times are Eastern Time (ET).", "ET"),
        ("Times shown are CT unless otherwise noted.", "CT"),
        ("Alle Zeitangaben beziehen sich auf die mitteleuropäische Zeit.", "CET"),
        ("Zeitzone: ME(S)Z", "CET/CEST"),
        ("All times for US products are ET.", None),
        ("All times are CET, except for US products.", None),
        ("Clocks must at all times show UTC.", None),
    ],
)
def test_only_a_statement_about_all_times_gives_their_zone(text, zone):
    found = read_times_statement(text)
    assert (found and found.context.zone) == zone
