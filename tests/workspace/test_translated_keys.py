"""A key in either language finds its row, also after an amendment that came in only one."""

import pytest

from commands import Desk
from manual_pages import run_python

ENGLISH = """Fee Regulations for the Testbörse

As of 2 January 2020

§ 1 Fees

The following fees are charged for each order:

| Product | Fee |
|---|---|
| Shares | EUR 3 |
| Bonds | EUR 5 |
| All other products | EUR 9 |
"""
GERMAN = """Gebührenordnung für die Testbörse

Stand: 2. Januar 2020

§ 1 Gebühren

Für jede Order werden die folgenden Gebühren erhoben:

| Produkt | Gebühr |
|---|---|
| Aktien | 3 Euro |
| Anleihen | 5 Euro |
| Alle anderen Produkte | 9 Euro |
"""
LATER = {
    "en": ENGLISH.replace("2 January 2020", "1 March 2021").replace("EUR 5", "EUR 6"),
    "de": GERMAN.replace("2. Januar 2020", "1. März 2021").replace("5 Euro", "6 Euro"),
}


@pytest.mark.parametrize("language", LATER)
def test_key_of_the_stale_language_finds_its_own_row_and_not_that_for_all_others(tmp_path, language):
    desk = Desk(tmp_path)
    desk.ok("init")
    latest = LATER[language].replace("2021", "2022").replace(" 3 ", " 4 ")
    for text in (GERMAN, ENGLISH, LATER[language], latest):
        desk.add(text, "--book", "testboerse/fees")
    program = """
from generated.testboerse import fees
for day in ("2020-06-01", "2021-06-01", "2022-06-01"):
    table = fees.on(day).section_1.table.column_2
    print(*(table[key] for key in ("Shares", "Aktien", "Bonds", "Anleihen", "Funds")))
"""
    assert run_python(desk, program).splitlines() == ["3 3 5 5 9", "3 3 6 6 9", "4 4 6 6 9"]
