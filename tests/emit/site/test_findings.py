"""Findings, notices and approvals on the site: where they lead, and in which language they show."""

import re

import pytest

from commands import FEES, Desk
from drafting import full_text, ordinance
from fault_desks import with_fault
from faulty import FAULTS
from rulebook.emit.site.history.finding_places import place_findings
from sites import compiled_of

TEXT = "§ 1 Scope\nIt applies.\n§ 2 Fees\n(1) A copy costs EUR 3.\n(2) A quote may deviate by {} ticks."
DAMAGED = full_text(TEXT.format("2 53 0"))
RENUMBERING = ordinance(
    """[...]\n§ 2 Fees\n<ins>(1) Fees are due at once.</ins>\n(<del>1</del><ins>2</ins>) A copy costs EUR 3.
    (<del>2</del><ins>3</ins>) [...]""",
    "2021-03-01",
)
REPEAL = ordinance("1. § 2 is repealed.", "2022-01-03", legend=False)


def place_of(code, *texts):
    compiled, _ = compiled_of(*texts)
    (finding,) = [each for each in compiled.findings if each.code == code]
    place = place_findings(compiled.book, compiled.findings).get(finding.id)
    return place and (place.address, str(place.day), str(place.first_day), place.end and str(place.end))


def test_a_finding_follows_its_provision_through_a_renumbering_and_ends_with_its_repeal():
    assert place_of("damaged-figure", DAMAGED, RENUMBERING, REPEAL) == (
        "§ 2 (2)",
        "2020-01-02",
        "2020-01-02",
        "2022-01-03",
    )


def test_a_finding_on_a_later_wording_is_not_about_the_earlier_one():
    later = ordinance(
        "[...]\n§ 2 Fees\n[...]\n(2) A quote may deviate by <del>9</del><ins>2 53 0</ins> ticks.",
        "2031-03-03",
    )
    assert place_of("damaged-figure", full_text(TEXT.format(9)), later) == (
        "§ 2 (2)",
        "2031-03-03",
        "2031-03-03",
        None,
    )


def test_a_finding_on_an_old_side_leads_to_the_eve():
    mending = ordinance("[...]\n§ 2 Fees\n[...]\n(2) A copy costs EUR <del>1.2,50</del><ins>4</ins>.")
    compiled, _ = compiled_of(mending)
    places = place_findings(compiled.book, compiled.findings).values()
    assert [(str(place.day), str(place.end)) for place in places if place.address] == [
        ("2021-02-28", "2021-03-01")
    ]


def test_an_instruction_for_a_paragraph_that_is_not_there_leads_to_its_section():
    stray = ordinance('1. In § 2 (7), the word "copy" is replaced by the word "print".', legend=False)
    assert place_of("not-applied", full_text(TEXT.format(9)), stray)[:2] == ("§ 2", "2021-03-01")


def test_a_finding_on_a_document_that_is_not_applied_leads_to_no_version():
    waiting = ordinance(
        "[...]\n§ 2 Fees\n(1) A copy costs EUR <del>3</del><ins>4</ins>.\n[...]",
        commencement="Article 1 shall take effect on the day on which the new trading system is launched.",
    )
    assert place_of("date-unknown", full_text(TEXT.format(9)), waiting) is None


@pytest.mark.parametrize(
    ("code", "link"),
    [
        ("unit-changed", "index.html?on=2021-02-01&amp;at="),
        ("heading-moved", "whole.html?on=2021-03-01"),
        ("not-applied", "whole.html?on=2021-01-04"),  # of a sheet, in a book with no preamble
    ],
)
def test_a_finding_on_a_name_or_a_sheet_leads_to_the_day_on_which_it_arises(tmp_path, code, link):
    desk = with_fault(tmp_path, [fault for fault in FAULTS if fault.code == code][-1])
    desk.run("build")
    page = (desk.root / f"site/build/books/{FEES}/findings.html").read_text("utf-8")
    assert link in page.partition(f"<code>{code}</code>")[2].partition("</h3>")[0]


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("findings"))
    desk.ok("init")
    desk.add(DAMAGED, "--book", FEES)
    desk.add(RENUMBERING)
    desk.add(REPEAL)
    desk.ok("build")
    return desk


def test_a_finding_s_link_leads_from_each_page_to_the_version_that_it_is_about(new_reader, desk):
    (finding,) = desk.findings("damaged-figure")
    reader = new_reader(desk.site_url)
    for page in ("index.html", f"books/{FEES}/findings.html", f"proofs/{finding['source']['document']}.html"):
        reader.open(page).follow(":is(#findings, .finding) a[href*='at=']")
        assert "2 53 0" in reader.text(".targeted") and "No document shows" not in reader.text()


def test_a_finding_and_its_advice_change_language_with_the_page(new_reader, desk):
    (finding,) = desk.findings("damaged-figure")
    reader = new_reader(desk.site_url)
    for page in ("index.html", f"books/{FEES}/findings.html", f"proofs/{finding['source']['document']}.html"):
        german = reader.open(f"{page}?lang=de").text()
        assert finding["message"] not in german and "Add the published" not in german and "2 53 0" in german
        reader.page.click("[data-switch=en]")
        assert finding["message"] in reader.text()


@pytest.fixture(scope="module")
def strict_desk(tmp_path_factory):
    """The sample, in which each document needs an approval and one notice has only its English copy."""
    desk = Desk(tmp_path_factory.mktemp("strict"))
    desk.ok("init", "--sample")
    config = desk.root / "rulebook.toml"
    config.write_text("approvals = 1\n" + config.read_text("utf-8"), "utf-8")
    desk.add(
        "Musterbörse Circular 031/25\n\n4 August 2025\n\nMaintenance of the test system\n\n"
        "Dear Sir or Madam,\n\nThe test system is closed on 6 September 2025.\n",
        "--form",
        "notice",
    )
    desk.run("build")
    return desk


def test_a_notice_shows_the_reader_s_copy_and_says_so_where_there_is_none(new_reader, strict_desk):
    reader = new_reader(strict_desk.site_url).open("notices.html?lang=de")
    reader.follow("a:has-text('Jahresende')")
    assert reader.text(".letter h2") == "Wortlaut · Deutsch" and "Kein deutscher Text" not in reader.text()
    reader.page.click("[data-switch=both]")
    assert reader.page.locator(".letter:visible").count() == 2
    assert "Nur auf Englisch" in reader.open("notices.html?lang=de").text("li:has-text('031/25')")
    shown = reader.follow("a:has-text('Maintenance')").text()
    assert "Kein deutscher Text bekannt" in shown and "The test system is closed" in shown
    reader.page.click("[data-switch=en]")
    assert "No German text" not in reader.text()


def test_the_start_page_counts_the_findings_on_notices_too(new_reader, strict_desk):
    found = strict_desk.run("check", "--json").json["findings"]
    shown = new_reader(strict_desk.site_url).open("index.html").text("#findings")
    assert 8 + int(re.search(r"and (\d+) more", shown)[1]) == sum(f["severity"] != "note" for f in found)


def test_a_proof_does_not_say_that_there_is_no_finding_beside_a_missing_approval(new_reader, strict_desk):
    finding = next(f for f in strict_desk.findings("unapproved") if "notices" in f["source"]["path"])
    reader = new_reader(strict_desk.site_url).open(f"proofs/{finding['source']['document']}.html")
    assert "lacks an approval" in reader.text("#left-over") and "no finding" not in reader.text()
    assert finding["message"] in reader.text("#approval")
    reader.page.click("[data-switch=de]")
    assert finding["message"] not in reader.text()
