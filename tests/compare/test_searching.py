import pytest

from commands import FEES, FIRST, fee_desk
from compiling import AFTER, compiled
from drafting import full_text
from rulebook.compare import list_parameters
from rulebook.model.answers.queries import plain_value

ENGLISH = """
§ 1 Charges
(1) Admission costs EUR 50.
(2) A reminder costs EUR 5.
(3) A quote costs EUR 0.50.
(4) The deposit is EUR 1,200,000.
(5) A copy costs USD 2.50.
(6) An order costs EUR 2.50.
§ 2 Limits
(1) The margin is at least 3 %.
(2) Objections are raised within 3 days.
(3) Trading starts at 09:00 CET.
(4) Trading ends at 5:30 p.m.
(5) The penalty is EUR 1,000.
(6) The tick is EUR 1.
(7) The factor is 1.250 times the spread.
(8) The cap is EUR 2.4 million.
§ 3 Rebates
Product	Account	Rebate
Gold Futures (FGLD)	A	-7 %
Gold Futures (FGLD)	M	7 %
Index 600 Options (OIX1)	A	11 %
Index 60 Options (OIX10)	A	12 %
"""
TABLES = {
    "de": "§ 1 Entgelte\nLeistung\tGebühr\nKontoeröffnung\t10 Euro\nGroße Prüfung\t20 Euro\nCafé\t30 Euro",
    "en": "§ 1 Charges\nService\tFee\nNew account\tEUR 10\nMajor audit\tEUR 20\nCanteen\tEUR 30",
}


@pytest.fixture(scope="module")
def book():
    return compiled(full_text(ENGLISH))


@pytest.fixture(scope="module")
def bilingual():
    return compiled(*(full_text(text, language=language) for language, text in TABLES.items()))


def found(book, words):
    return [plain_value(entry.value) for entry in list_parameters(book, AFTER, search=words).entries]


@pytest.mark.parametrize(
    ("spellings", "values"),
    [
        ("1,200,000|1.200.000|1200000|1 200 000|1'200'000|1.2 million|1,2 Mio. Euro", ["1200000"]),
        ("0,5|0.50|0.5|€0.5|EUR0,50", ["0.50"]),
        ("50|50.00|50,0", ["50"]),
        ("2.5|2,50", ["2.50", "2.50"]),
        ("9:00|09:00|9 am|9 Uhr|09:00 cet", ["540"]),
        ("17:30|5:30|5:30 p.m.|17.30 Uhr", ["1050"]),
        ("3 %|3%|3 percent|at least 3 %", ["3"]),
        ("1,000|1.000|1000", ["1000"]),
        ("1.250|1,25", ["1.250"]),
        ("2.4|2,400,000|2,4", ["2400000"]),
        ("-7 %|-7|−7", ["-7"]),
    ],
)
def test_a_value_is_found_as_printed_and_as_a_number(book, spellings, values):
    assert {words: found(book, words) for words in spellings.split("|")} == dict.fromkeys(
        spellings.split("|"), values
    )


@pytest.mark.parametrize(
    "words", ["200", "30", "9", "1250", "0:50", "EUR 3", "50 %", "3 % days", "???", "(["]
)
def test_a_part_of_a_number_or_another_unit_is_not_found(book, words):
    assert found(book, words) == []


def test_a_figure_under_a_scale_is_found_with_it_and_without():
    scaled = compiled(full_text("§ 1 Limits\nProduct\tLimit (in million EUR)\nFUTA\t1,200\nOPTB\t12"))
    assert found(scaled, "1200") == found(scaled, "1.2 billion") == ["1200000000"]


def test_a_label_finds_its_own_figures_among_others(book):
    assert found(book, "reminder") == ["5"] and found(book, "costs charges COPY") == ["2.50"]
    for entry in list_parameters(book, AFTER).entries:
        assert entry in list_parameters(book, AFTER, search=f"{entry.value.printed} {entry.label}").entries


@pytest.mark.parametrize(
    ("words", "values"),
    [
        ("reminders", ["5"]),
        ("penalties", ["1000"]),
        ("the costs for copies", ["2.50"]),
        ("§ 2 (1)", ["3"]),
        ("§2 eur", ["1000", "1", "2400000"]),
        ("§ 5", []),
    ],
)
def test_plurals_small_words_and_sections_are_taken_as_people_mean_them(book, words, values):
    assert found(book, words) == values


def test_five_finds_neither_fifty_nor_the_fifth_paragraph(book):
    assert found(book, "5") == ["5"]


@pytest.mark.parametrize("words", ["EUR 2.50", "2,50 eur", "2.5 Euro"])
def test_a_currency_tells_two_amounts_apart(book, words):
    assert [entry.value.unit for entry in list_parameters(book, AFTER, search=words).entries] == ["EUR"]


def test_all_words_must_match_in_any_order_and_case(book):
    assert found(book, "fgld") == ["-7", "7"]
    assert found(book, "m GOLD rebate") == found(book, "Rebate, gold (M)") == ["7"]
    assert found(book, "gold options") == []


def test_a_number_in_a_key_or_a_code_is_matched_whole(book):
    assert found(book, "index 60") == found(book, "OIX10") == ["12"]
    assert found(book, "OIX1") == ["11"]


def test_a_name_or_an_alias_finds_its_figures(book):
    for parameter in book.parameters:
        own = list_parameters(book, AFTER, name=parameter.name).entries
        for name in (parameter.name, *parameter.aliases):
            assert set(map(repr, own)) <= set(map(repr, list_parameters(book, AFTER, search=name).entries))
    assert found(book, "section_1.para_2") == ["5"]


@pytest.mark.parametrize(
    ("spellings", "value"),
    [
        ("Kontoeröffnung|KONTOEROEFFNUNG|kontoeroffnung|eröffnung|ero\u0308ffnung|account new", "10"),
        (
            "große prüfungen gebühren|große prüfung|GROSSE PRUEFUNG|Prufung gebuehr|audit Gebühr|fee major",
            "20",
        ),
        ("cafe|CAFÉ", "30"),
    ],
)
def test_a_key_is_found_in_either_language_and_any_spelling(bilingual, spellings, value):
    assert [words for words in spellings.split("|") if found(bilingual, words) != [value]] == []


def test_an_unresolved_figure_is_found_by_each_of_its_candidates():
    text = "§ 1 Hours\n(1) Trading starts at 9:00 a.m.\n(2) The report is due at 4:00."
    damaged = compiled(full_text(text))
    assert found(damaged, "16:00") == found(damaged, "unresolved") == [None]


def test_the_command_searches_within_a_name_on_a_day_as_known_then(tmp_path):
    desk = fee_desk(tmp_path, FIRST)
    assert desk.values("2021-03-01", "--search", "600") == ["600"]
    assert desk.values("2021-02-28", "--search", "600") == []
    assert desk.values("2021-03-01", "--search", "500", "--known-on", "2021-01-01") == ["500"]
    assert desk.values("2021-03-01", "section_3", "--search", "futa", "--search", "%") == ["10"]
    missed = desk.ok("params", FEES, "section_2", "--search", "FUTA", "--on", "2021-03-01").out
    assert missed == f"No figure of {FEES} section_2 matches “FUTA” on 2021-03-01.\n"
    assert 'go in quotes: "admission fee"' in desk.run("params", FEES, "--search", "admission", "fee").err
