from datetime import date, timedelta
from itertools import chain

import pytest

from circulars import OLD, TEXT, Circulars, circular, letter
from commands import FEES, FULL_TEXT, fee_desk
from compiling import compiled
from drafting import consolidated, day, document_of, full_text, ordinance
from figuring import Figures, describe
from histories import random_history, sentence
from rulebook.compare import diff_dates, diff_latest, list_upcoming
from rulebook.compare.values.parameters import list_parameters
from rulebook.model.settings import BookSettings, Filing, Resolution

BASE = full_text(
    "§ 1 Fees\n(1) The order fee is EUR 1, and the quote fee is EUR 2. A reminder costs EUR 3.\n"
    "(2) Admission costs EUR 500.\n§ 2 Products\nProduct\tFee in EUR\tSize\nFUTA\t10\t100\nFUTB\t20\t200\n"
    "FUTC\t30\t300\n§ 4 Notice\nThe period of notice is 4 weeks."
)
EVE, LAST, AFTER = "2021-02-28", "2021-06-30", "2021-07-01"
ORDER = "§ 1 Fees\n(1) The order fee is EUR {}, and the quote fee is EUR {}. A reminder costs EUR {}.\n[...]"
TABLE = "[...]\n§ 2 Products\nProduct\tFee in EUR\tSize\n{}\n[...]"
REBATE = "[...]\n<ins>§ 3 Rebate</ins>\n<ins>(1) It is 5 %.</ins>\n<ins>(2) Its cap is EUR 70.</ins>\n[...]"


def marked(old, new):
    return f"<del>{old}</del><ins>{new}</ins>"


def temporary(body, first="2021-03-01", last=LAST, subject="It", **frame):
    dates = (
        f"This ordinance takes effect on {day(first):%d.%m.%Y}. "
        f"{subject} shall cease to apply at the end of {day(last):%d.%m.%Y}."
    )
    return ordinance(body, first, commencement=dates, **frame)


def figures(book, on, known_on=None):
    """Each figure that is there, with its place."""
    entries = list_parameters(book, day(on), known_on and day(known_on)).entries
    return [
        (entry.name, entry.provision, *entry.key.values(), describe(entry.value))
        for entry in entries
        if entry.value.status != "absent"
    ]


def changed(book, on, known_on=None):
    """What differs from the eve of the temporary amendment."""
    return [each[-1] for each in figures(book, on, known_on) if each not in figures(book, EVE)]


@pytest.mark.parametrize(
    ("body", "frame"),
    [
        (ORDER.format(marked(1, 5), 2, 3), {}),
        (ORDER.format(1, 2, "3. <ins>A copy costs EUR 9</ins>"), {}),
        (
            ORDER.format(1, 2, 3).replace("A reminder costs EUR 3.", "<del>A reminder costs EUR 3.</del>"),
            {"legend": "marked"},
        ),
        (
            "§ 1 Fees\n[...]\n<ins>(2) A rebate of 5 % is granted.</ins>\n"
            + marked("(2)", "(3)")
            + " Admission costs EUR 500.\n[...]",
            {},
        ),
        (REBATE, {}),
        ("[...]\n<del>§ 4 Notice</del>\n<del>The period of notice is 4 weeks.</del>", {"legend": "marked"}),
        (TABLE.format(f"FUTA\t{marked(10, 11)}\t100\n[...]"), {}),
        (
            TABLE.format(
                "FUTA\t10\t100\n<del>FUTB</del>\t<del>20</del>\t<del>200</del>\nFUTC\t30\t300\n"
                "<ins>FUTD</ins>\t<ins>40</ins>\t<ins>400</ins>"
            ),
            {},
        ),
        (
            '1. In § 1 paragraph 2, "EUR 500" is replaced by "EUR 100".\n2. § 4 is repealed.',
            {"legend": False},
        ),
        ('1. After § 2, the following § 3 is inserted:\n"§ 3 Rebate\nIt is 5 %."', {"legend": False}),
        ('1. § 1 is recast as follows:\n"§ 1 Fees\nThe flat fee is EUR 99."', {"legend": False}),
    ],
)
def test_after_its_end_the_book_is_as_it_was(body, frame):
    book = compiled(BASE, temporary(body, **frame))
    assert figures(book, LAST) != figures(book, EVE)
    assert figures(book, AFTER) == figures(book, EVE)
    difference = diff_dates(book, day(EVE), day(AFTER))
    assert (difference.provisions, difference.parameters) == ((), ())
    sources = [[e.value.source for e in list_parameters(book, day(on)).entries] for on in (EVE, AFTER)]
    assert sources[0] == sources[1]


RAISED = temporary(ORDER.format(marked(1, 5), 2, 3))


def test_the_end_is_upcoming_and_is_not_the_latest_amendment():
    book = compiled(BASE, RAISED)
    [event] = list_upcoming([book], date(2021, 4, 1)).events
    assert event.effective == day(AFTER)
    assert [(c.old.number, c.new.number) for c in event.difference.parameters] == [(5, 1)]
    assert [(c.old.number, c.new.number) for c in diff_latest(book).parameters] == [(1, 5)]


@pytest.mark.parametrize(
    ("first", "second", "expected"),
    [
        (RAISED, ORDER.format(5, marked(2, 6), 3), ["6 EUR"]),
        (RAISED, ORDER.format(5, 2, marked(3, 7)), ["7 EUR"]),
        (RAISED, ORDER.format(marked(5, 8), marked(2, 6), 3), ["unresolved 8", "6 EUR"]),
        (RAISED, ORDER.format(marked(1, 5), 2, 3), ["5 EUR"]),
        (
            temporary(TABLE.format(f"FUTA\t{marked(10, 11)}\t100\nFUTB\t{marked(20, 21)}\t200\n[...]")),
            TABLE.format(f"FUTA\t11\t{marked(100, 150)}\nFUTB\t{marked(21, 22)}\t200\n[...]"),
            ["unresolved 22", "150"],
        ),
        (
            temporary(REBATE),
            f"[...]\n§ 3 Rebate\n[...]\n(2) Its cap is EUR {marked(70, 80)}.\n[...]",
            ["unresolved 80"],
        ),
        (
            temporary(TABLE.format(f"FUTA\t{marked(10, 11)}\t100\n[...]")),
            "[...]\n§ 2 Products\nProduct\tFee in EUR\tSize\t<ins>Tick</ins>\nFUTA\t11\t100\t<ins>1</ins>\n"
            "FUTB\t20\t200\t<ins>2</ins>\nFUTC\t30\t300\t<ins>3</ins>\n[...]",
            ["1", "2", "3"],
        ),
    ],
)
def test_only_what_was_amended_again_is_unresolved(first, second, expected):
    book = compiled(BASE, first, ordinance(second, "2021-05-01"))
    assert changed(book, AFTER) == expected
    assert not any("unresolved" in each for each in changed(book, LAST))


def test_accepting_the_finding_keeps_the_later_amendment():

    texts = BASE, RAISED, ordinance(ORDER.format(marked(5, 8), 2, 3), "2021-05-01")
    [finding] = consolidated(*texts)[1]
    assert (finding.code, finding.provision) == ("amended-meanwhile", "§ 1 (1)")
    accepted = Resolution(finding=finding.id, code=finding.code, by="desk", on=day(AFTER))
    book = compiled(*texts, settings=BookSettings("test/fees", resolutions=(accepted,)))
    assert changed(book, AFTER) == ["8 EUR"]


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        (temporary(ORDER.format(marked(5, 8), 2, 3), "2021-04-01", "2021-04-30"), [["5 EUR"], [], []]),
        (
            temporary(ORDER.format(marked(5, 8), 2, 3), "2021-04-01", "2021-09-30"),
            [["8 EUR"], ["unresolved 8"], []],
        ),
        (temporary(ORDER.format(marked(1, 5), 2, 3), "2021-06-01", "2021-09-30"), [["5 EUR"], ["5 EUR"], []]),
        (temporary(ORDER.format(marked(1, 5), 2, 3), AFTER, "2021-09-30"), [["5 EUR"], ["5 EUR"], []]),
        (
            temporary(ORDER.format(5, marked(2, 6), 3), "2021-06-01", "2021-09-30"),
            [["5 EUR", "6 EUR"], ["6 EUR"], []],
        ),
    ],
)
def test_each_of_two_temporary_amendments_takes_back_its_own_change(second, expected):
    book = compiled(BASE, RAISED, second)
    assert [changed(book, on) for on in (LAST, AFTER, "2021-10-01")] == expected


def test_it_ends_in_a_full_text_that_includes_it():
    edition = BASE.replace("02.01.2020", "01.05.2021").replace("EUR 1,", "EUR 5,").replace("500", "600")
    assert changed(compiled(BASE, RAISED, edition), AFTER) == ["600 EUR"]


def test_a_redline_that_was_drafted_before_the_end_does_not_bring_it_back():
    later = ordinance(ORDER.format(5, 2, marked(3, 7)), "2021-08-01", signed="2021-06-01")
    book = compiled(BASE, RAISED, later)
    assert [changed(book, on) for on in ("2021-07-31", "2021-08-01")] == [[], ["7 EUR"]]


def test_a_retroactive_one_does_not_replay_over_a_full_text_from_after_its_end():
    late = temporary(ORDER.format(marked(1, 5), 2, 3), signed="2021-10-01")
    book = compiled(BASE, BASE.replace("02.01.2020", "01.08.2021"), late)
    assert [changed(book, on) for on in (LAST, AFTER, "2021-12-01")] == [["5 EUR"], [], []]


def test_an_end_that_a_later_announcement_moves_is_still_what_was_believed():

    body = ORDER.format(marked(1, 5), 2, 3) + "\n<ins>§ 3 Rebate</ins>\n<ins>It is 5 %.</ins>\n[...]"
    first, second = temporary(body), temporary(body, last="2021-12-31", signed="2021-06-15")
    filings = {document_of(second).id: Filing(supersedes=document_of(first).id)}
    book = compiled(BASE, first, second, settings=BookSettings("test/fees", filings=filings))
    assert [changed(book, on) for on in (AFTER, "2022-01-01")] == [["5 EUR", "5 %"], []]
    assert [changed(book, on, "2021-06-14") for on in (LAST, AFTER)] == [["5 EUR", "5 %"], []]


def test_the_old_side_returns_where_no_other_document_shows_the_text():
    book = compiled(
        temporary(
            TABLE.format(
                f"FUTA\t{marked(10, 11)}\t100\n<ins>FUTD</ins>\t<ins>40</ins>\t<ins>400</ins>\n[...]"
            )
        )
    )
    assert figures(book, AFTER) == figures(book, EVE) != []


def test_text_that_no_document_shows_without_the_amendment_is_unknown():
    recast = temporary('1. § 1 is recast as follows:\n"§ 1 Fees\nThe flat fee is EUR 99."', legend=False)
    assert [Figures(recast).said("section_1.eur", on) for on in (LAST, AFTER)] == ["99 EUR", "unknown"]


@pytest.mark.parametrize(("subject", "expected"), [("The amendments to § 4", "4 weeks"), ("§ 4", "absent")])
def test_an_end_can_name_a_provision_or_the_changes_to_it(subject, expected):
    body = ORDER.format(marked(1, 5), 2, 3) + f"\n§ 4 Notice\nThe period of notice is {marked(4, 6)} weeks."
    found = Figures(BASE, temporary(body, subject=subject))
    assert [found.said(found.names[at], AFTER) for at in (0, -1)] == ["5 EUR", expected]


def test_a_translation_that_was_not_amended_is_current_again():
    german = full_text("§ 1 Entgelt\nEs ist 1 EUR.", language="de")
    found = Figures(
        german, full_text("§ 1 Fee\nIt is EUR 1."), temporary(f"§ 1 Fee\nIt is EUR {marked(1, 2)}.")
    )
    assert [found.said(found.names[0], on) for on in (LAST, AFTER)] == ["2 EUR", "1 EUR"]
    assert not found.book.on(day(AFTER)).root.children[0].wordings["de"].stale


def test_a_full_text_ends_with_its_amendments_and_revives_nothing():
    edition = BASE.replace("02.01.2020", "01.01.2021").replace("500", "600")
    amendment = ordinance(ORDER.format(marked(1, 5), 2, 3))
    filings = {document_of(edition).id: Filing(until=day(LAST))}
    found = Figures(BASE, edition, amendment, filings=filings)
    assert {found.said(name, AFTER) for name in found.names} == {"absent"}


def test_the_end_of_a_full_text_does_not_end_the_next_one():
    filings = {document_of(BASE).id: Filing(until=day(LAST))}
    found = Figures(BASE, BASE.replace("02.01.2020", "01.01.2021"), filings=filings)
    assert found.said(found.names[0], AFTER) == "1 EUR"


@pytest.mark.parametrize("seed", range(40))
def test_in_a_random_history_only_what_is_amended_again_does_not_return(seed):
    history = random_history(seed, amendments=3)
    end = history.days[-1] + timedelta(days=30)
    start = f"Article 1 shall take effect on {history.days[1]:%d.%m.%Y}."
    first = history.redlines[0].replace(start, f"{start} It ceases to apply at the end of {end:%d.%m.%Y}.")
    book, findings = consolidated(history.full_text(0), first, *history.redlines[1:])
    version, codes = book.on(end + timedelta(days=1)), [finding.code for finding in findings]
    before, during, now = (dict(chain(*history.books[at].values())) for at in (0, 1, -1))
    expected = {
        sentence((words, figure))
        for words in before | now
        if (figure := (before if now.get(words) == during.get(words) else now).get(words))
        and (now.get(words) == during.get(words) or before.get(words) == during.get(words))
    }
    wordings = [
        paragraph.wordings["en"] for section in version.root.children for paragraph in section.children
    ]
    stated = {w.parts[0].text for w in wordings if w.overall_status == "stated"}
    assert stated <= expected
    # A provision in the place of a deleted one is that one, amended again.
    assert stated == expected or (before.keys() - during.keys() and "amended-meanwhile" in codes)


def test_an_expired_sheet_revives_nothing(tmp_path):
    desk = fee_desk(tmp_path)
    desk.add(FULL_TEXT.replace("§ 3 Discounts", "Appendix 1").replace("2 January 2020", "3 January 2020"))
    sheet = desk.file("sheet.csv", "Product;Discount\nFUTA;30 %\nOPTB;40 %\n")
    flags = "--book", FEES, "--appendix", "Appendix 1", "--effective", "2021-03-01", "--until", LAST
    desk.ok("add", sheet, "--no-site", *flags)
    assert [list(filter(None, desk.values(on))) for on in (LAST, AFTER)] == [
        ["500", "2", "30", "40"],
        ["500", "2"],
    ]


def test_an_extension_by_letter_keeps_it_in_a_full_text_that_includes_it(tmp_path):
    words = "The Management Board decided to raise the fee for FALP from 18 March 2024 until 30 June 2024."
    extension = letter(
        "The measure announced in Circular 021/24 is extended until 31 December 2024.", day="20.06.2024"
    )
    edition = TEXT["en"].format(**OLD | {"fee": 6, "block": 300}).replace("02.01.2024", "01.05.2024")
    desk = Circulars(tmp_path, circular(words), edition, extension)
    assert desk.timeline("04-01", "07-01", "2025-01-01") == ["6", "6 300", "300"]
    assert (desk.on("07-01", "--known-on", "2024-06-19"), desk.alarms) == ("300", [])


def test_an_ordinance_that_amends_its_end_date_extends_it():
    title = "First Amendment Ordinance to the Fee Regulations for the Testbörse"
    words = 'In Article 2, "30.06.2021" is replaced by "31.12.2021".'
    texts = BASE, RAISED, ordinance(words, "2021-06-20", legend=False, title=title)
    book = compiled(*texts)
    assert [changed(book, on) for on in (AFTER, "2022-01-01")] == [["5 EUR"], []]
    assert (changed(book, AFTER, "2021-06-01"), consolidated(*texts)[1]) == ([], [])
