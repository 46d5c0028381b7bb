"""What a label says, and that no two of a version are equal."""

from datetime import date

import pytest

from drafting import TITLES, full_text, ordinance
from figuring import LATE, Figures, of_section
from histories import random_history
from rulebook.model.books.compiled_book import entry_at
from rulebook.model.settings import Override, Pointer


def labels(figures, on=LATE, known_on=None):
    return [figures.setting(name, on, known_on).label for name in figures.names]


def override(name):
    return Override(
        name=name, value="9", first_day=date(2021, 2, 1), by="desk-a", on=date(2021, 1, 4), reason="told"
    )


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("The admission fee is EUR 500.", ["The admission fee is EUR …"]),
        (
            "The fee is EUR 5 for members and EUR 8 for guests.",
            ["The fee is EUR … for members", "The fee is […] and EUR … for guests"],
        ),
        (
            "Members pay EUR 5 a day; late guests pay EUR 8 a day.",
            ["Members pay EUR … a day", "late guests pay EUR … a day"],
        ),
        (
            "Trading runs between 09:00 and 17:30.",
            ["Trading runs between … and […]", "Trading runs between […] and …"],
        ),
        ("Payment is due within five (5) days.", ["Payment is due within … days"]),
        (
            "The cap is EUR 2.5 million, and the rate is -0.5 %.",
            ["The cap is …", "The cap is […], and the rate is … %"],
        ),
        (
            "The entry fee is:\n1. EUR 5 for shares,\n2. EUR 8 for bonds traded off the order book.",
            ["The entry fee is: EUR … for shares", "EUR … for bonds traded off the order book"],
        ),
        ("Product\tFee¹\tCap\nFUTA\t1\t2\nOPTB\t3\t4\n¹ Without tax.", ["Fee", "Cap"]),
        (
            "Futures:\nProduct\tFee\nFUTA\t1\nFUTB\t2\nOptions:\nProduct\tFee\nOPTA\t3\nOPTB\t4",
            ["Futures – Fee", "Options – Fee"],
        ),
        (
            "Product\tHours\nFUTA\t08:00 - 22:00\nOPTB\t09:00 - 17:30",
            ["Hours: … - […]", "Hours: […] - …"],
        ),
        (
            "(1) Shares are settled daily. The fee is EUR 5.\n(2) Bonds settle weekly. The fee is EUR 8.",
            ["Shares are settled daily. The fee is EUR …", "Bonds settle weekly. The fee is EUR …"],
        ),
        (
            "(1) The fee is EUR 5.\n(2) The fee is EUR 8.",
            ["The fee is EUR … (§ 1 (1))", "The fee is EUR … (§ 1 (2))"],
        ),
    ],
)
def test_a_label_has_the_heading_and_as_many_words_as_tell_it_from_the_others(body, expected):
    assert labels(of_section(body)) == [f"Fees: {words}" for words in expected]


def test_a_german_clause_keeps_only_the_start_that_it_shares():
    figures = of_section("Die Gebühr beträgt für Mitglieder 5 Euro und für Gäste 8 Euro.", "de")
    assert labels(figures) == [
        "Gebühren: Die Gebühr beträgt für Mitglieder … Euro",
        "Gebühren: Die Gebühr beträgt […] für Gäste … Euro",
    ]


def test_equal_sections_are_told_apart_by_the_headings_above_them():
    body = "1 Futures\n1.1 Fees\nThe fee is EUR 5.\n2 Options\n2.1 Fees\nThe fee is EUR 8."
    assert labels(Figures(full_text(body))) == [
        "Futures – Fees: The fee is EUR …",
        "Options – Fees: The fee is EUR …",
    ]


def test_equal_sentences_of_one_provision_are_numbered():
    found = labels(of_section("The fee is EUR 5. " * 6))
    assert len(set(found)) == 6 and found[-1].endswith("(§ 1, #5)")


def test_a_list_in_prose_is_labelled_by_its_sentence():
    pointer = Pointer(provision="§ 1", kind="words", after=("accepts",), before=("at any time",))
    figures = of_section(
        "The system accepts limit orders and stop orders at any time.", names={"types": pointer}
    )
    assert labels(figures) == ["Fees: The system accepts … at any time"]


TIERS = "§ 1 Fees\nThe order fee is:\n1. EUR 5 up to 100 orders,\n2. EUR 4 up to 900 orders."


def test_another_figure_is_quoted_where_nothing_else_differs_unless_it_changes():
    figures = Figures(full_text(TIERS))
    assert labels(figures)[::2] == [f"Fees: The order fee is: EUR … up to {n} orders" for n in (100, 900)]
    overridden = figures.adding(overrides=(override(figures.names[3]),))
    assert not any("900" in label for label in labels(overridden))
    assert len(set(labels(overridden))) == 4
    amended = figures.adding(full_text(TIERS.replace("900", "800"), "2022-01-03"))
    assert not any(
        "900" in label or "800" in label for on in ("2021-01-01", LATE) for label in labels(amended, on)
    )


def test_a_heading_that_repeats_the_figure_does_not_give_it_away():
    figures = Figures(full_text("§ 1 Deadline of 15 minutes\nA request is made within 15 minutes."))
    assert labels(figures) == ["Deadline of […] minutes: A request is made within … minutes"]


def test_a_heading_does_not_go_on_giving_a_figure_that_was_amended_or_overridden():
    body = "§ 1 The 15-minute rule\n(1) A request is made within 15 minutes.\n(2) The fee is EUR 5."
    figures = Figures(full_text(body + "\n§ 2 Quotes of 15 minutes\nThe cap is EUR 7."))
    assert labels(figures)[1] == "The 15-minute rule: The fee is EUR …"
    amended = figures.adding(ordinance(body.replace("within 15", "within <del>15</del><ins>10</ins>")))
    for changed in (amended, figures.adding(overrides=(override(figures.names[0]),))):
        assert labels(changed) == [
            "The […]-minute rule: A request is made within … minutes",
            "The […]-minute rule: The fee is EUR …",
            "Quotes of 15 minutes: The cap is EUR …",
        ]


def test_long_sentences_keep_the_words_in_which_they_differ():
    sentence = (
        "An order that a member enters for its own account or for that of a client in a share of the {} "
        "segment is rejected by the trading system without any further notice to the member or to its "
        "client if its limit deviates from the last price by more than {} %."
    )
    first, second = labels(of_section(f"{sentence.format('Prime', 3)}\n{sentence.format('Growth', 5)}"))
    assert "the Prime segment" in first and "the Growth segment" in second
    assert "Prime" not in second and len(second) < 200


def test_a_list_under_a_dateline_goes_by_its_title():
    rows = "ISIN\tName\tSize\nDE0007164600\tAlpha AG\t10\nDE0007236101\tBeta AG\t20"
    figures = Figures(f"Block Sizes of the Testbörse\nAs of: 2 January 2020\n{rows}")
    assert labels(figures)[-1] == "Block Sizes of the Testbörse: Size"


BASE = full_text("§ 1 Fees\n(1) The fee is EUR 5.\n(2) The cap is EUR 70.")


def test_a_new_value_or_an_override_leaves_the_label_as_it_is():
    raised = ordinance("§ 1 Fees\n(1) The fee is EUR <del>5</del><ins>6</ins>.\n[...]")
    figures = Figures(BASE, raised, overrides=(override("section_1.para_1.eur"),))
    assert {s.label for s in figures.parameters["section_1.para_1.eur"].settings.values()} == {
        "Fees: The fee is EUR …"
    }


def test_a_label_follows_the_heading_of_its_section_as_it_was_known():
    retitled = ordinance("§ 1 <del>Fees</del><ins>Charges</ins>\n[...]", signed="2021-06-01")
    figures = Figures(BASE, retitled)
    assert labels(figures, "2021-02-28")[1] == "Fees: The cap is EUR …"
    assert (
        labels(figures, "2021-03-01")[1]
        == figures.extraction.parameters[1].label
        == "Charges: The cap is EUR …"
    )
    assert labels(figures, "2021-03-01", "2021-05-01")[1] == "Fees: The cap is EUR …"


def test_a_label_follows_the_heading_of_its_part():
    body = "Part I Futures\n§ 1 Fees\nThe fee is EUR 5.\nPart II Options\n§ 2 Fees\nThe fee is EUR 8."
    figures = Figures(full_text(body), full_text(body.replace("Options", "Warrants"), "2022-01-03"))
    assert labels(figures, "2021-01-01")[1] == "Options – Fees: The fee is EUR …"
    assert labels(figures)[1] == "Warrants – Fees: The fee is EUR …"


def test_a_figure_that_is_gone_leaves_the_short_label_to_the_one_in_force():
    old, new = (f"§ 1 Fees\nProduct\tFee\tCap\nFUTA\t{fee}\t2\nOPTB\t{fee}\t4" for fee in ("1 %", "EUR 1"))
    figures = Figures(full_text(old), full_text(new, "2022-01-03"))
    for day in ("2021-01-01", LATE):
        by_label = {figures.setting(name, day).label: figures.setting(name, day) for name in figures.names}
        assert len(by_label) == 3 and by_label["Fees: Fee"].status == "stated"


def test_the_text_that_gives_the_values_gives_the_label_whichever_came_first():
    german = full_text(
        "§ 1 Gebühren\n(1) Die Gebühr beträgt 5 Euro.\n(2) Die Grenze ist 70 Euro.", language="de"
    )
    for texts in ((BASE, german), (german, BASE)):
        setting = Figures(*texts).setting("section_1.para_1.eur")
        assert setting.label == "Gebühren: Die Gebühr beträgt … Euro"
        assert setting.other_label == "Fees: The fee is EUR …"


@pytest.mark.parametrize("seed", range(4))
def test_labels_differ_in_each_version_of_a_random_history(seed):
    history = random_history(seed, 8, 12, TITLES["en"])
    figures = Figures(history.full_text(0, TITLES["en"]), *history.redlines)
    parameters = figures.extraction.parameters
    assert len(parameters) > 8
    for version in figures.book.states:
        found = {entry_at(each.settings, figures.book, version).label for each in parameters}
        assert len(found - {""}) == len(parameters)
