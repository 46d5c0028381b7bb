"""What touches a figure is part of it, or the figure is not `stated`."""

import pytest

from figuring import of_section
from rulebook.audit.figures import _find_unread_part


def stated(figures):
    values = (cell.value for name in figures.names for cell in figures.setting(name).cells)
    return [f"{value.number:f}" for value in values if value.status == "stated"]


@pytest.mark.parametrize(
    ("language", "text", "misread"),
    [
        ("en", "The rate shall be – 0.35 %.", "0.35"),
        ("en", "The rate is (0.35 %).", "0.35"),
        ("de", "Es gilt der Kurs ./. 0,35 Euro.", "0.35"),
        ("de", "Der Saldo beträgt 250,00- EUR.", "250.00"),
        ("en", "The balance is USD 12.50-.", "12.50"),
        ("en", "The tick is 0.3/32 point.", "0.3"),
        ("en", "The tick is 0.3/32 point.", "32"),
        ("en", "Makers are paid (0.15) bps.", "0.15"),
        ("en", "The rate is 3 bps negative.", "3"),
        ("en", "The limit is $5 B.", "5"),
        ("en", "The fee is five dollars and ten cents.", "5"),
        ("en", "Trading closes at 1630.", "1630"),
        ("en", "Trading closes at four thirty p.m.", "4"),
        ("en", "Product\tFee\nFUTA\t0.20\nOPTB\t<0.15>", "0.15"),
        ("en", "Product\tTick (32nds)\nFUTA\t2\nOPTB\t4", "2"),
        ("de", "Die Gebühr beträgt Fr. -.50.", "50"),
        ("en", "A lot is 60,000 pounds of oil.", "60000"),
        ("en", "The cap is EUR 45,OOO.", "45"),
        ("en", "The cap is 7 lakh crore.", "700000"),
        ("en", "The cap is 7 m.", "7"),
        ("en", "The fee is one third (1/4) of one per cent.", "1"),
        ("en", "The rate is 3<sup>1</sup>/7 of it.", "3"),
        ("en", "The step is 5<sup>-3</sup> EUR.", "5"),
        ("en", "The step is 1.5^3 EUR.", "1.5"),
        ("de", "Die Gebühr beträgt 3 Euro und 20 Cent.", "3"),
        ("de", "Die Gebühr beträgt 30 karibische Dollar.", "30"),
        ("de", "Der Handel endet um halb 6 Uhr.", "360"),
        ("de", "Ware\tGebühr in EUR\nWeizen\t5\nMais\t7\nAlle Beträge in Tausend.", "5"),
        ("en", "The fee is Z$ 80.", "80"),
        ("en", "The fee is ₰80.", "80"),
        ("en", "Trading ends at half past 4 p.m.", "960"),
        ("en", "Product\tFee\nFUTA\t0.20\nOPTB\t0.15 CR", "0.15"),
        ("en", "Product\tMaker/Taker\nFUTA\t1/2\nOPTB\t3/4", "0.5"),
        ("en", "Product\tExpiry\nFUTA\t1/2\nOPTB\t3/15\nOPTC\t3/4", "0.5"),
        ("en", "Product\tLimit (in m)\nFUTA\t20\nOPTB\t15", "20"),
    ],
)
def test_figure_that_is_read_in_part_is_not_stated(language, text, misread):
    figures = of_section(text, language)
    assert misread not in stated(figures)
    assert "partial-figure" in figures.codes


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "The fee (EUR 5) is due in 3 days, and the cap – EUR 900 – in 10 days."),
        ("en", "The sizes are 100, 200 and 300 contracts."),
        ("en", "No fee is charged for orders with a value of less than EUR 500."),
        ("en", "The range is 5 % - 10 %."),
        ("en", "The range is EUR 0.50- 0.75, or EUR 1.00-EUR 2.00."),
        ("en", "The tick is ten cents ($0.10), and a block is 2,000 Euro-Bund futures."),
        ("en", "The fee is EUR 150<sup>1</sup> a day."),
        ("en", "Trading lasts from 9:00 to 17:30."),
        ("en", "A member who is not admitted and who enters more than 50 orders pays EUR 4."),
        ("de", "Die Frist beträgt zwei (2) Wochen. Der Abstand darf nicht mehr als 3 Prozent betragen."),
    ],
)
def test_ordinary_figures_stay_stated_and_quiet(language, text):
    figures = of_section(text, language)
    assert (figures.findings, len(stated(figures))) == ((), len(figures.names))
    assert figures.names


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("en", "A position shall not be costlier than EUR 300."),
        ("de", "Kein Auftrag darf teurer als 300 Euro sein."),
    ],
)
def test_negation_that_is_not_understood_leaves_no_comparator(language, text):
    figures = of_section(text, language)
    assert figures.said("section_1.eur") == "300 EUR"
    assert figures.finding("unread-comparator").severity == "note"


def test_unknown_kind_of_period_is_a_count_with_a_note():
    figures = of_section("Delivery takes 3 settlement days.")
    assert figures.said("section_1.number") == "3"
    assert "3 settlement days" in figures.finding("unread-unit").message


def test_decision_mends_a_figure_that_was_read_in_part():
    figures = of_section("The rate shall be – 0.35 %.").resolving("partial-figure", "-0.35 %")
    assert (figures.said("section_1.percent"), figures.codes) == ("-0.35 % corrected", [])


def test_accepting_the_finding_states_the_figure_as_it_was_read():
    figures = of_section("The fee is ₰80.")
    accepted = figures.resolving("partial-figure")
    assert [each.said("section_1.number") for each in (figures, accepted)] == ["80 inferred", "80"]


def test_no_limit_of_rows_hides_an_amount():
    rows = [f"F{chr(65 + n // 26)}{chr(65 + n % 26)}X\t{n + 1}\tas agreed" for n in range(600)]
    rows[550] = rows[550].replace("as agreed", "for each change EUR 77")
    figures = of_section("\n".join(["Product\tSize\tRemark", *rows]))
    assert "EUR 77" in figures.finding("unread-number").message


def test_the_same_words_are_audited_afresh_in_another_place():
    bodies = ["<0.15>", "Product\tFee\nFUTA\t0.20\nOPTB\t<0.15>"]
    reused = [stated(of_section(body)) for body in bodies]
    for body, expected in zip(bodies, reused, strict=True):
        _find_unread_part.cache_clear()
        assert stated(of_section(body)) == expected
    assert reused == [["0.15"], ["0.20"]]
