"""Sentences with their comparators, model-labelled. A "?" is none, with a note that says so."""

import random

import pytest

from figuring import of_section
from rulebook.language.comparators.settling import settle_comparators
from rulebook.language.figures.scanning import find_figures
from rulebook.language.numbers.digits import SEPARATORS


def table(lines):
    """Each line is a sentence, and after a bar the comparator of each figure, or "." for none."""
    return [tuple(map(str.strip, line.split(" | "))) for line in lines.strip().splitlines()]


def sides(text, language):
    found = find_figures(text, language, SEPARATORS[language]).figures
    return " ".join(figure.comparator or ("?" if figure.unread_word else ".") for figure in found)


def sides_after_audit(text, language):
    figures = of_section(text, language)
    values = [figures.setting(name).cells[0].value for name in figures.names]
    notes = sum(finding.code == "unread-comparator" for finding in figures.findings)
    return sorted(value.comparator for value in values if value.comparator), notes


def check(text, language, expected):
    assert sides(text, language) == expected
    comparators = sorted(side for side in expected.split() if side not in ".?")
    assert sides_after_audit(text, language) == (comparators, expected.count("?"))


@pytest.mark.parametrize(
    ("text", "expected"),
    table("""
    The open position must not, at any time, exceed 350. | <=
    A quote shall not, unless the desk agrees, be wider than 6 ticks. | <=
    The charge shall, in no event, exceed EUR 90. | <=
    In no event shall the total of all charges exceed EUR 90. | <=
    In no case may the margin be less than 8 %. | >=
    Under no circumstances may a member hold more than 20 % of an issue. | <=
    At no time shall the collateral fall below EUR 40,000. | >=
    The collateral shall at no time be lower than EUR 40,000. | >=
    No member may hold more than 900 contracts. | <=
    No member, whether acting alone or with others, may hold more than 900 contracts. | <=
    No member may, without the desk's consent, hold more than 900 contracts. | <=
    No member who trades for clients may hold more than 900 contracts. | <=
    No person shall own or control positions in excess of 4,000 contracts. | <=
    No bid or offer may exceed 700 lots. | <=
    Trading is continuous, and no bid or offer may exceed 700 lots. | <=
    None of the legs may be smaller than 25 lots. | >=
    Neither the bid nor the offer shall be less than 40 lots. | >=
    Neither leg may exceed 40 lots. | <=
    The size may be neither less than 10 lots nor more than 80 lots. | >= <=
    The size shall not be less than 10 lots or more than 80 lots. | >= <=
    The size shall not be less than 10 lots, nor shall it exceed 80 lots. | >= <=
    Notice is given not less than 10 nor more than 60 days before the meeting. | >= <=
    Notice is given not less than 10 days or more than 60 days before the meeting. | >= <=
    The spread must not be wider than 7 ticks. | <=
    The corridor cannot be narrower than 2 %. | >=
    The fee can't exceed EUR 12. | <=
    The rebate will never be greater than EUR 12. | <=
    A member is prohibited from holding more than 15 % of the open interest. | <=
    A member is prohibited from exceeding 600 contracts. | <=
    Members are not permitted to enter more than 50 orders. | <=
    It is forbidden to charge more than EUR 3. | <=
    A member shall refrain from sending more than 50 messages. | <=
    A member shall not buy, sell or hold more than 70 lots. | <=
    A member shall not hold, directly or indirectly, more than 10 % of the shares. | <=
    A member shall not allow its position to exceed 70 lots. | <=
    The price may not deviate from the last price by more than 4 %. | <=
    The price shall not differ from that price by more than 4 %. | <=
    The price shall not on that day rise above EUR 55. | <=
    An application shall not remain open for more than four months. | <=
    A suspension may not be imposed for a period exceeding 30 days. | <=
    An order must not have a value of more than EUR 2 million. | <=
    The fine shall not exceed, in the aggregate, EUR 5,000. | <=
    The fine shall not exceed an amount of EUR 5,000. | <=
    The fine (including costs) shall not (in any year) exceed EUR 5,000. | <=
    The ratio must not reach or exceed 30. | <
    The stake must not be equal to or greater than 30 %. | <
    The limit of 250 contracts must never be exceeded. | <=
    A member may add orders without exceeding 250 contracts. | <=
    The term is a period not to exceed 90 days. | <=
    The term may be extended for a period not exceeding a further six months. | <=
    If the volume does not exceed 500 lots, the fee is EUR 2. | <= .
    If no order exceeds 500 lots, the auction ends. | <=
    If the price does not, at the close, exceed EUR 5, the option lapses. | <=
    The desk shall ensure that no order is larger than 500 lots. | <=
    The fee shall not exceed EUR 20 unless the board agrees. | <=
    The fee must not exceed 2 % or EUR 20. | <= <=
    Bids shall not be quoted in increments smaller than EUR 0.01. | >=
    The fine shall not exceed EUR 100 for a day, or EUR 900 for a month. | <= <=
    The size must not be less than 10 lots and not more than 80 lots. | >= <=
    A member must not: (a) cancel orders; or (b) hold more than 70 lots. | <=
    """),
)
def test_english_negation_anywhere_in_the_clause_turns_the_comparison(text, expected):
    check(text, "en", expected)


@pytest.mark.parametrize(
    ("text", "expected"),
    table("""
    Kein Auftrag darf 6 Mio. Euro übersteigen. | <=
    Keine Quote darf kleiner als 200 Stück sein. | >=
    Kein Teilnehmer, der für Kunden handelt, darf mehr als 900 Kontrakte halten. | <=
    Keine Order darf ein Volumen von mehr als 900 Stück haben. | <=
    Die Spanne darf nicht breiter sein als 4 Ticks. | <=
    Die Spanne darf zu keinem Zeitpunkt mehr als 4 % betragen. | <=
    Die Sicherheit darf 40.000 Euro nicht unterschreiten. | >=
    Die Sicherheit darf einen Betrag von 40.000 Euro zu keiner Zeit unterschreiten. | >=
    Die Position darf 15 % des ausstehenden Kapitals nicht übersteigen. | <=
    Die Position darf 15 % des Kapitals, das der Emittent ausweist, nicht übersteigen. | <=
    Das Entgelt darf 30 Euro je Auftrag in keinem Fall überschreiten. | <=
    Das Entgelt darf keinesfalls 30 Euro überschreiten. | <=
    In keinem Fall darf das Entgelt mehr als 30 Euro betragen. | <=
    Weder das Gebot noch das Angebot darf 50 Stück unterschreiten. | >=
    Die Größe darf weder weniger als 10 Stück noch mehr als 80 Stück betragen. | >= <=
    Die Frist darf nicht kürzer als 10 Tage und nicht länger als 60 Tage sein. | >= <=
    Die Frist darf nicht kürzer als 10 Tage oder länger als 60 Tage sein. | >= <=
    Der Preis darf vom Referenzpreis nicht um mehr als 4 % abweichen. | <=
    Der Preis darf den Referenzpreis nicht um mehr als 4 % unterschreiten. | <=
    Der Preis darf nicht unter 2 Euro liegen. | >=
    Der Anteil darf insgesamt nicht mehr als die Hälfte der Sitze betragen. | <=
    Das Entgelt darf 2 % oder 50 Euro nicht überschreiten. | <= <=
    Das Volumen darf innerhalb von 5 Tagen 900 Stück nicht überschreiten. | . <=
    Das Volumen darf 900 Stück innerhalb von 5 Tagen nicht überschreiten. | <= .
    Es ist untersagt, mehr als 15 % der Anteile zu halten. | <=
    Es ist nicht gestattet, mehr als 50 Aufträge einzustellen. | <=
    Die Grenze von 250 Kontrakten darf nicht überschritten werden. | <=
    Übersteigt der Umsatz 5 Mio. Euro nicht, entfällt das Entgelt. | <=
    Das Entgelt entfällt, wenn der Umsatz 5 Mio. Euro im Jahr nicht übersteigt. | <=
    Die Börse stellt sicher, dass kein Auftrag 500 Stück überschreitet. | <=
    Das Entgelt darf, soweit nichts anderes bestimmt ist, 30 Euro nicht übersteigen. | <=
    Der Quote darf 2 % nicht überschreiten und 900 Euro nicht unterschreiten. | <= >=
    Der Anteil darf 30 % nicht erreichen oder überschreiten. | <
    """),
)
def test_german_negation_anywhere_in_the_clause_turns_the_comparison(text, expected):
    check(text, "de", expected)


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    table("""
    en | If the member does not pay, the fine is more than EUR 100. | >
    en | A trade shall not stand if its price is off by more than 3 %. | >
    en | No fee is due where the volume exceeds 500 lots. | >
    en | A member who is not a market maker may hold more than 70 lots. | >
    en | A member may, if it is not suspended, hold more than 70 lots. | >
    en | No member who holds more than 10 % of the shares may vote. | >
    en | The member is not admitted and holds more than 70 lots. | >
    en | The order is not cancelled but is held for more than 5 minutes. | >
    en | Quotes are not binding; the spread may be wider than 4 ticks. | >
    en | Quotes are not binding. The spread may be wider than 4 ticks. | >
    en | Orders, whether or not they are executed, count if they rest for more than 5 seconds. | >
    en | The fee shall not exceed EUR 20 for orders of more than 500 lots. | <= >
    en | No fee is charged for orders of less than 5 lots. | <
    en | No fee is charged for orders of not more than 5 lots. | <=
    en | This rule does not apply to orders of more than 500 lots. | >
    en | Members with more than 50 traders may not use the small plan. | >
    en | A trade outside the No Bust Range is reviewed at more than 5 ticks. | >
    en | The ratio is fine if it is less than or equal to 3 once the day is over. | <=
    en | The stake is 5 % or more once the issue is closed. | >=
    en | The deviation equals or exceeds 5 %. | >=
    de | Weicht der Preis um mehr als 5 % ab, darf er nicht festgestellt werden. | >
    de | Bei einer Abweichung von mehr als 5 % darf kein Preis festgestellt werden. | >
    en | A guarantor that is not rated files accounts of its group not exceeding 12 months. | <=
    en | The rate is more than 2 % but not more than 4 %. | > <=
    en | If the volume of 500 lots is exceeded, the order is split. | >
    de | Zahlt der Teilnehmer nicht, so beträgt das Ordnungsgeld mehr als 100 Euro. | >
    de | Das Geschäft wird nicht aufgehoben, wenn der Schaden 500 Euro unterschreitet. | <
    de | Ein Teilnehmer, der nicht quotiert, darf mehr als 70 Kontrakte halten. | >
    de | Kein Teilnehmer, der mehr als 10 % der Anteile hält, darf abstimmen. | >
    de | Das gilt, wenn er nicht zugelassen ist und mehr als 50 Aufträge einstellt. | >
    de | Für Aufträge von weniger als 5 Stück wird kein Entgelt erhoben. | <
    de | Satz 1 gilt nicht für Aufträge mit mehr als 500 Stück. | >
    de | Die Zulassung erlischt, wenn sie seit mehr als sechs Monaten nicht genutzt wird. | >
    de | Übersteigt der Umsatz 5 Mio. Euro, wird kein Entgelt erhoben. | >
    de | Der Auftrag wird geteilt, wenn er 5 % des Tagesumsatzes übersteigt. | >
    """),
)
def test_negation_of_something_else_leaves_the_comparison_as_it_is(language, text, expected):
    check(text, language, expected)


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    table("""
    en | No member may not hold more than 70 lots. | ?
    en | A member is not prohibited from holding more than 70 lots. | ?
    en | Nothing prevents a member from holding more than 70 lots. | ?
    en | A member may not hold no more than 70 lots. | ?
    en | An order is accepted unless it exceeds 500 lots. | ?
    en | No fee is due unless the volume is greater than 500 lots. | ?
    en | A member need not hold more than 70 lots. | ?
    en | A member is not required to quote more than 70 lots. | ?
    en | A member may not enter orders of more than 500 lots. | ?
    en | Orders of more than 500 lots are not permitted. | ?
    en | Positions above 500 lots are prohibited. | ?
    en | The account has not been used for more than 30 days. | ?
    en | The fee is waived if a member does not buy, sell or lend more than 70 lots. | ?
    en | A member who is not admitted receives more than 3 warnings. | ?
    en | A member may not enter orders that exceed 500 lots. | ?
    en | A member must not buy or hold more than 70 lots once the market is closed. | ?
    en | The sum is paid to the Houseno later than 5 days after the trade. | ?
    en | No fine of more than EUR 5,000 may be imposed. | ?
    en | Quotes must never have a spread wider than 4 ticks or a size smaller than 10 lots. | <= ?
    en | The stake is not at least 5 %. | ?
    en | The price must not be between EUR 3 and EUR 5. | ? ?
    en | An order may be cancelled up to 30 minutes before the auction. | ?
    de | Kein Teilnehmer darf 70 Kontrakte nicht überschreiten. | ?
    de | Der Auftrag wird angenommen, es sei denn, er übersteigt 500 Stück. | ?
    de | Die Sicherheit muss 500 Euro nicht übersteigen. | ?
    de | Aufträge von mehr als 500 Stück sind unzulässig. | ?
    de | Mehr als 5 % darf kein Teilnehmer halten. | ?
    de | Ein Teilnehmer darf keine Aufträge mit mehr als 500 Stück eingeben. | ?
    de | Der Antrag kann bis zu 30 Tage vor dem Termin gestellt werden. | ?
    """),
)
def test_clause_that_is_not_understood_gives_no_comparator_and_a_note(language, text, expected):
    check(text, language, expected)


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    table("""
    en | The list is published no later than 30 days before the vote. | >=
    en | The list is published by the 30th day before the vote. | >=
    en | The list is published on or before the 5th business day preceding the vote. | >=
    en | The list is published 30 days before the vote at the latest. | >=
    en | Orders may be changed until 15 minutes before the close. | >=
    en | A request is made no later than two business days in advance. | >=
    en | A programme may be renewed no earlier than three months prior to its end. | <=
    en | A request made later than 10 days before the vote is void. | <
    en | The report is due no later than 10 days after the trade. | <=
    en | The report shall not be filed later than 10 days after the trade. | <=
    en | The report is due by the 5th business day of the month. | <=
    en | The vote is held no sooner than 14 days after the notice. | >=
    en | It is filed no earlier than 60 days but no later than 30 days before the vote. | <= >=
    en | The notice is given at least 30 days before the vote. | >=
    en | The notice is given not more than 30 days before the vote. | <=
    en | The notice is given 5 to 10 days before the vote. | >= <=
    en | The period is extended by 30 days before it ends. | .
    en | The report is due no later than 17:30. | <=
    en | The report is due by 17:30. | .
    de | Die Liste wird spätestens 30 Tage vor der Wahl ausgelegt. | >=
    de | Die Liste wird bis zum 25. Tag vor der Wahl ausgelegt. | >=
    de | Die Liste wird bis spätestens zum 19. Tag vor der Wahl ausgelegt. | >=
    de | Aufträge können bis 15 Minuten vor Handelsschluss geändert werden. | >=
    de | Der Antrag ist spätestens zwei Wochen im Voraus zu stellen. | >=
    de | Der Antrag ist frühestens drei Monate vor Ablauf zulässig. | <=
    de | Ab dem 10. Tag vor der Wahl liegt die Liste aus. | <=
    de | Die Sitzung findet frühestens am 5. Tag und spätestens am 14. Tag nach der Wahl statt. | >= <=
    de | Die Frist endet frühestens am 13. Tag und spätestens am 10. Tag vor der Wahl. | <= >=
    de | Die Meldung erfolgt nicht später als 15 Minuten nach dem Abschluss. | <=
    de | Die Meldung darf nicht später als 15 Minuten vor Handelsschluss eingehen. | >=
    de | Die Meldung erfolgt spätestens innerhalb von 3 Tagen. | <=
    de | Die Meldung erfolgt nicht später als 17:30 Uhr. | <=
    """),
)
def test_deadline_that_is_counted_backwards_is_a_least_period(language, text, expected):
    check(text, language, expected)


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    table("""
    en | The minimum size of an issue (single or in a series) shall be EUR 100,000. | >=
    en | The minimum amount that can be traded between members and clients is EUR 500. | >=
    en | For funds, the maximum spread is 4 %. | <=
    en | Quotes have a minimum size of 100 shares and a maximum spread of 4 %. | >= <=
    en | Maximum order value: EUR 2 million | <=
    en | Liability is limited to EUR 5,000. | <=
    en | The fee for breaching the maximum size is EUR 50. | .
    en | The minimum size is reduced by 20 %. | .
    en | The maximum spread is 2 % higher in a fast market. | .
    en | The minimum and maximum sizes are 10 and 80 lots. | . .
    de | Die Mindestgröße eines Auftrags beträgt 100 Stück. | >=
    de | Für Fonds beträgt der Höchstbetrag 900 Euro. | <=
    de | Es gilt ein Mindestentgelt in Höhe von 3 Euro. | >=
    de | Die Haftung ist auf 5.000 Euro je Fall begrenzt. | <=
    de | Das Entgelt für eine Änderung der Mindestgröße beträgt 50 Euro. | .
    """),
)
def test_value_of_a_minimum_or_a_maximum_is_a_bound(language, text, expected):
    check(text, language, expected)


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    table("""
    en | The fee is paid over a period of 5 years. | .
    en | The volume is averaged over 20 trading days. | .
    en | Bonds with a term of over 5 years are excluded. | >
    en | The fees are as set out below: EUR 5 for shares. | .
    en | The fee is EUR 2 up to EUR 500 and EUR 3 above that. | . <= .
    en | The member pays EUR 5 at least once a month. | .
    de | Das Entgelt wird über einen Zeitraum von 5 Jahren gezahlt. | .
    de | Die Börse stellt eine Rechnung über 500 Euro. | .
    de | Das gilt, wenn der Preis den Referenzpreis um 5 % überschreitet. | .
    de | Das gilt, wenn 3 Aufträge das Limit überschreiten. | .
    """),
)
def test_word_that_compares_something_else_is_no_comparator(language, text, expected):
    check(text, language, expected)


@pytest.mark.parametrize(
    ("language", "text", "expected"),
    [
        ("en", "(1) A member must not:\na) hold more than 70 lots; or\nb) exceed EUR 5.", ["<=", "<="]),
        ("en", "(1) No member may hold:\na) more than 70 lots;\nb) less than 5 %.", ["<=", ">="]),
        ("en", "(1) An order is not accepted if:\na) it exceeds 70 lots;\nb) it is late.", [">"]),
        ("en", "(1) A member must not trade. It must:\na) hold more than 70 lots;\nb) pay.", [">"]),
        ("de", "(1) Ein Teilnehmer darf nicht\n1. mehr als 70 Kontrakte halten,\n2. leer verkaufen.", ["<="]),
    ],
)
def test_item_of_a_list_is_read_with_its_lead_in(language, text, expected):
    assert sides_after_audit(text, language) == (expected, 0)


def test_item_under_an_exception_has_no_comparator():
    text = "(1) An order is accepted unless:\na) it exceeds 70 lots; or\nb) it is late."
    assert sides_after_audit(text, "en") == ([], 1)


def test_any_heap_of_clause_words_leaves_each_figure_its_number():
    words = """5 % | EUR 7 | 30 days | , | ; | : | ( | ) | . | – | not | no | nor | nicht | kein
    | darf | shall | is
    | exceed | more than | or more | no later than | before | vor | überschreiten | unless | if | that | wenn
    | die | and | or | but | between | minimum | of | ▮ | The | exceeded | be"""
    stock, chance = [word.strip() for word in words.split("|")], random.Random(14)
    for _ in range(400):
        chosen = chance.choices(stock, k=chance.randint(3, 30))
        for language in ("en", "de"):
            text = " ".join(chosen)
            alone = find_figures(text, language, ".").figures
            found = settle_comparators(text, alone, language, "No member may (5):")
            assert [figure.number for figure in found] == [figure.number for figure in alone]
            assert not any(figure.comparator and figure.unread_word for figure in found)
