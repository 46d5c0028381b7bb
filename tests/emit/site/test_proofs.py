"""Proof pages, as files of the site."""

import re
import shutil
from io import BytesIO

import pytest
from lxml import html
from PIL import Image

import circulars
from commands import FEES, FIRST, SECOND, Desk, amendment, fee_desk, snapshot
from drafting import full_text, ordinance
from emit.site.test_files import dead_links
from office_files import docx, paragraph, sheet_data, tracked, xlsx
from proofs import FIRST_AS_PDF, add, note_on, notes, pdf_of, proof_of, spots, words_of
from rulebook import Workspace
from rulebook.model.errors import RulebookError
from rulebook.workspace.proofs import planning
from rulebook.workspace.server.site_handler import draw_page

SCOPE = "§ 1 Scope\nIt applies.\n"


@pytest.fixture
def desk(tmp_path):
    return fee_desk(tmp_path)


@pytest.fixture
def empty(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    return desk


def site_of(desk):
    return desk.root / "site/build"


def test_a_figure_a_mark_and_a_date_each_say_what_became_of_them(desk):
    page = proof_of(desk, add(desk, FIRST))
    assert notes(page, "figure") == ["EUR 600 600 EUR section_2.para_1.eur Stated was 500 EUR"]
    assert notes(page, "deletion") == ["Deletion, Insertion: § 2 (1) · See the change"]
    assert notes(page, "date")[0] == "1 March 2021 2021-03-01 Start"
    assert "amendment-" in note_on(spots(page, "insertion")[0]).xpath("a/@href")[1]
    assert words_of(page.get_element_by_id("changed")).endswith("section_2.para_1.eur 500 EUR 600 EUR")
    assert "(1) The admission fee is EUR <del>500</del><ins>600</ins>." in words_of(
        page.get_element_by_id("at-9")
    )
    assert dead_links(site_of(desk)) == []


def test_a_number_that_is_no_figure_is_a_citation_a_label_or_a_key(empty):
    body = "§ 2 Fees\n(1) Under § 1 it is at most 30 %.\nSize\tFee\nup to 100\tEUR 5\nover 100\tEUR 4"
    page = proof_of(empty, add(empty, full_text(SCOPE + body)))
    assert notes(page, "figure")[0].startswith("30 % ≤ 30 %")
    kinds = {(spot.text, spot.get("data-number")) for spot in spots(page, "number")}
    assert {("1", "citation"), ("1", "label"), ("100", "key")} <= kinds


def test_what_an_amendment_or_a_translation_only_repeats_is_linked_to_its_parameter(empty):
    table = "§ 2 {}\n{}\tFee\nFUTA\t{} %\nOPTB\t20 %\n{} EUR 7."
    add(empty, full_text(SCOPE + table.format("Fees", "Product", 10, "A reminder costs")))
    change = "<del>10</del><ins>15</ins>"
    english = add(empty, ordinance(table.format("Fees", "Product", change, "A reminder costs")))
    german = add(
        empty, ordinance(table.format("Gebühren", "Produkt", change, "Eine Mahnung kostet"), language="de")
    )
    for document in (english, german):
        said = [note_on(spot) for spot in spots(proof_of(empty, document), "figure")]
        assert [bool(note.xpath("a[contains(@href, 'parameters.html')]")) for note in said] == [True] * 3
        assert ["was" in words_of(note) for note in said] == [True, False, False]


def test_what_is_left_over_is_the_audits_list_and_comes_first_with_its_finding(empty):
    body = (
        "§ 2 Fees\nThe fee is EUR 5. The waiver ends on 30 June 2030.\n§ 3 Limits\nThe limit is 2 53 0 ticks."
    )
    document = add(
        empty, ordinance(body.replace("5", "<del>4</del><ins>5</ins>", 1)) + "\nA copy costs EUR 9.\n"
    )
    page, audit = proof_of(empty, document), empty.run("audit", document, "--json").json
    entries = page.xpath("//*[@id='left-over']//li")
    assert (
        [q.text for q in page.xpath("//*[@id='left-over']//h3/q")]
        == [e["text"] for e in audit["left_over"]]
        != []
    )
    findings = empty.run("check", "--json").json["findings"]
    assert sorted(page.xpath("//@data-finding")) == sorted(finding["id"] for finding in findings)
    for entry in entries:
        (link,) = entry.xpath("p/a/@href")
        assert words_of(page.get_element_by_id(link[1:])) == entry.xpath("string(.//mark)")
    assert entries[-1].sourceline < page.get_element_by_id("reading").sourceline
    assert dead_links(site_of(empty)) == []


def test_a_finding_that_quotes_nothing_leads_to_its_provision_and_each_copy_has_its_own_figure(desk):
    copies = [add(desk, amendment(500, new)) for new in (600, 700)]
    pages = [proof_of(desk, document) for document in copies]
    places = [spot for page in pages for spot in spots(page, "finding")]
    assert [words_of(place)[:17] for place in places] == ["The admission fee"] * 2
    assert [notes(page, "figure")[0].split()[2] for page in pages] == ["600", "700"]


def findings_on(page):
    return page.xpath("//*[@data-finding]/h3/code/text()")


def is_all_clear(page):
    return bool(page.find_class("all-clear"))


def test_copies_that_differ_both_show_the_finding_until_one_is_withdrawn(desk):
    copies = [add(desk, amendment(500, new)) for new in (600, 700)]
    pages = [proof_of(desk, document) for document in copies]
    assert [(findings_on(page), is_all_clear(page)) for page in pages] == [(["copies-differ"], False)] * 2
    links = [link for page in pages for link in page.xpath("//a[*/@data-word='unused-copy']/@href")]
    assert links in ([f"{document}.html"] for document in copies)
    assert dead_links(site_of(desk)) == []
    desk.ok("withdraw", copies[0], "--reason", "A draft")
    assert is_all_clear(proof_of(desk, copies[1]))


def test_a_translation_with_another_figure_says_so_and_both_texts_show_the_finding(empty):
    bodies = {
        "de": "§ 2 Gebühren\nDie Gebühr beträgt <del>500</del><ins>650</ins> EUR.",
        "en": "§ 2 Fees\nThe fee is EUR <del>500</del><ins>600</ins>.",
    }
    documents = [
        add(empty, ordinance(body, language=language), "--book", "a/fees")
        for language, body in bodies.items()
    ]
    german, english = (proof_of(empty, document) for document in documents)
    assert findings_on(german) == findings_on(english) == ["translation-mismatch"]
    assert "This document says 600 EUR" in notes(english, "figure")[0]
    assert "This document says" not in notes(german, "figure")[0]
    assert notes(english, "finding")[0].startswith("EUR 600 ")


def test_a_figure_that_another_documents_finding_weakens_is_listed_as_in_doubt(desk):
    body = "§ 2 Fees\n(1) The admission fee is EUR 550.\n"
    body += "(2) The fee for each order is EUR <del>2</del><ins>3</ins>."
    text = ordinance(body)
    copies = [add(desk, text), add(desk, pdf_of(text))]
    for page in (proof_of(desk, document) for document in copies):
        assert words_of(page.find_class("doubted")[0]) == "Figures in doubt: 1 EUR 550"
        assert (findings_on(page), is_all_clear(page)) == (["base-mismatch"], False)


def test_the_changed_figures_include_a_new_one_and_a_struck_one_but_none_that_is_only_repeated(desk):
    body = """§ 2 Fees
        (1) The admission fee is EUR 500.
        <del>(2) The fee for each order is EUR 2.</del>
        <ins>§ 2a Reminders</ins>
        <ins>A reminder costs EUR 15.</ins>"""
    rows = proof_of(desk, add(desk, ordinance(body))).xpath("//*[@id='changed']//tr[td]")
    assert [words_of(row) for row in rows] == [
        "Struck: EUR 2 2 EUR \N{EN DASH}",
        "section_2a.eur \N{EN DASH} 15 EUR",
    ]


def test_a_correction_is_told_in_words_that_the_site_translates_and_its_marks_show_as_marks(desk):
    document = add(desk, FIRST)
    desk.ok("correct", document, "<ins>600</ins>", "<ins>650</ins>", "--reason", "Misread")
    (note,) = map(note_on, spots(proof_of(desk, document), "correction"))
    assert (words_of(note), note.xpath("q/ins/text()")) == ("Corrected Printed as 600", ["600"])
    told = "Korrigiert von „600“ zu „650“."
    assert any(told in page.read_text("utf-8") for page in site_of(desk).glob("books/*/*/*.html"))


def test_an_amendments_page_names_who_redated_it(desk):
    desk.ok(
        "redate", add(desk, FIRST), "2021-04-01", "--on", "2021-02-20", "--reason", "Later", "--by", "desk-b"
    )
    pages = [
        words_of(html.parse(str(page)).getroot()) for page in site_of(desk).glob("books/*/*/amendment-*")
    ]
    assert any("Redated by desk-b, known from 2021-02-20" in page for page in pages)


def test_only_a_page_with_a_change_has_a_picture_and_the_others_are_drawn_on_request(desk):
    document = add(desk, FIRST_AS_PDF)
    pictures = snapshot(site_of(desk) / "proofs" / document)
    assert list(pictures) == ["page-2.png"]
    links = proof_of(desk, document).xpath("//*[@class='no-picture']/p/a/@href")
    assert [link.rpartition("/")[2] for link in links] == [f"{document}.pdf#page={n}" for n in (1, 3)]
    before = snapshot(desk.root, cache=True)
    assert draw_page(desk.root, document, 2) == pictures["page-2.png"] != draw_page(desk.root, document, 3)
    assert snapshot(desk.root, cache=True) == before
    text = next(path.stem for path in site_of(desk).glob("proofs/*.html") if path.stem != document)
    for arguments in ((document, 4), (document, 0), (document, 2**70), ("../x", 1), (text, 1)):
        with pytest.raises(RulebookError):
            draw_page(desk.root, *arguments)


def test_a_new_edition_has_pictures_of_the_pages_that_differ_and_the_first_has_none(empty):
    def edition(fee, day):
        return pdf_of(
            full_text(SCOPE, day), f"§ 2 Fees\n\nThe fee is EUR {fee}.", "§ 3 Term\n\nIt is 3 months."
        )

    add(empty, edition(5, "2020-01-02"))
    second = add(empty, edition(6, "2021-01-04"))
    assert list(site_of(empty).glob("proofs/*/*.png")) == [site_of(empty) / "proofs" / second / "page-2.png"]


def _boxes(page, spot, picture):
    """Those of its outline, in pixels of the picture."""
    (link,) = page.xpath("//svg/a[@href=$to]", to=f"#{spot.get('id')}")
    *_, width, height = map(float, link.getparent().get("viewbox").split())
    across, down = picture.width / width, picture.height / height
    boxes = (map(float, box) for box in re.findall(r"M(\S+) (\S+?)h(\S+?)v(\S+?)h", link[0].get("d")))
    return [(x * across, y * down, (x + w) * across, (y + h) * down) for x, y, w, h in boxes]


def _assert_outlines_the_blue(desk, document, lines):
    page, picture = (
        proof_of(desk, document),
        Image.open(BytesIO(draw_page(desk.root, document, 1))).convert("RGB"),
    )
    (figure,) = spots(page, "figure")
    boxes, pixels = _boxes(page, figure, picture), picture.tobytes()
    is_blue = (blue > red + 100 for red, blue in zip(pixels[::3], pixels[2::3], strict=True))
    blue = [divmod(at, picture.width) for at, each in enumerate(is_blue) if each]
    assert blue and all(any(a <= x <= c and b <= y <= d for a, b, c, d in boxes) for y, x in blue)
    assert len(boxes) == lines and all(max(c - a, d - b) < 80 for a, b, c, d in boxes)


@pytest.mark.slow
@pytest.mark.parametrize("setup", [{}, {"rotation": 90}, {"rotation": 180, "crop": (40, 300, 650, 680)}])
def test_a_figure_that_runs_over_two_lines_is_outlined_in_both_on_a_turned_or_cropped_page(empty, setup):
    text = "§ 2 Fees\n\nThe fee that each participant of the exchange pays for each of its orders is "
    text += "<b>EUR</b>\n<b>1,500</b> in all."
    document = add(empty, pdf_of(f"{full_text(SCOPE)}\n{text}", **setup))
    _assert_outlines_the_blue(empty, document, lines=2)


def test_a_corrected_figure_is_outlined_where_the_printed_one_stands(empty):
    document = add(empty, pdf_of(full_text(f"{SCOPE}§ 2 Fees\nThe limit is <b>1,500</b> in all.")))
    empty.ok("correct", document, "1,500", "27", "--reason", "misread", "--by", "desk-a")
    _assert_outlines_the_blue(empty, document, lines=1)
    page = proof_of(empty, document)
    assert notes(page, "correction") == ["Corrected Printed as 1,500"]
    assert "1,500 → 27 by desk-a" in words_of(page.xpath("//dl")[0])
    assert (site_of(empty) / "proofs" / document / "page-1.png").is_file()


def test_the_arguments_on_a_figure_correct_that_very_figure_also_after_other_corrections(empty):
    body = "§ 2 Fees\n(1) R&D costs EUR 50.\n(2) An order costs EUR 50.\n(3) A quote costs EUR 500."
    document = add(empty, full_text(SCOPE + body), "--book", FEES)
    for place, new, values in (
        (1, "EUR 5", "50 5 500"),
        (2, "EUR 50", "50 5 50"),
        (2, "EUR 7", "50 5 7"),
        (1, "EUR 8", "50 8 7"),
    ):
        figure = spots(proof_of(empty, document), "figure")[place]
        empty.ok(
            "correct", document, figure.get("data-old"), new, "--nth", figure.get("data-nth"), "--reason", "x"
        )
        assert empty.values("2020-06-01") == values.split()


def test_a_decision_on_a_figure_leaves_the_reading_that_approve_expects(empty):
    document = add(empty, full_text(SCOPE + "§ 2 Fees\nThe cap is 7 m."))
    (finding,) = Workspace(empty.root).check().findings
    empty.ok("resolve", finding.id, "--as", "7 million", "--reason", "checked")
    reading = proof_of(empty, document).xpath("string(//@data-reading)")
    Workspace(empty.root).approve(document, by="compliance", reading=reading)


def test_the_head_and_the_list_tell_who_approved_and_what_has_lapsed(desk):
    document = add(desk, FIRST)
    reading = proof_of(desk, document).xpath("string(//@data-reading)")
    Workspace(desk.root).approve(document, by="compliance", reading=reading)
    assert "Approved by compliance" in words_of(proof_of(desk, document).get_element_by_id("approval"))
    desk.ok("correct", document, "600", "650", "--reason", "misread")
    (desk.root / "rulebook.toml").write_text("format = 1\napprovals = 1\n")
    desk.run("build")
    page = proof_of(desk, document)
    assert "Not approved Lapsed by compliance" in words_of(page.get_element_by_id("approval"))
    assert page.xpath("string(//@data-reading)") != reading and not page.xpath("//@data-finding")
    listed = html.parse(str(site_of(desk) / "proofs.html")).xpath("//p[@class='badges']")
    assert list(map(words_of, listed)) == ["Not approved Lapsed Error: 1", "Not approved Error: 1"]
    assert dead_links(site_of(desk)) == []


def test_a_correction_that_is_taken_back_leaves_no_trace_on_the_proof(desk):
    document = add(desk, FIRST)
    before = words_of(proof_of(desk, document))
    for old, new in (("600", "650"), ("650", "600")):
        desk.ok("correct", document, old, new, "--reason", "misread")
    assert words_of(proof_of(desk, document)) == before


def test_the_head_tells_of_a_redating_and_a_withdrawal(desk):
    document = add(desk, FIRST)
    desk.ok("redate", document, "2021-04-01", "--on", "2021-02-20", "--reason", "postponed", "--by", "desk-a")
    head = words_of(proof_of(desk, document).xpath("//dl")[0])
    assert "Effective2021-04-01" in head and re.search("from 2021-04-01, by desk-a on .*: postponed", head)
    desk.ok("withdraw", document, "--on", "2021-02-22", "--reason", "void")
    assert "Withdrawn or superseded on 2021-02-22" in words_of(
        proof_of(desk, document).find_class("title")[0]
    )


def test_a_word_file_a_sheet_a_notice_and_a_cover_have_a_proof_and_an_original_that_opens(desk):
    change = paragraph("(1) The admission fee is EUR ", tracked("del", "500"), tracked("ins", "600"), ".")
    word = docx("".join(change if "<del>" in line else paragraph(line) for line in FIRST.split("\n\n")))
    sheet = xlsx({"Fees": sheet_data(("Product", "Fee in EUR"), ("FUTA", 1.5), ("OPTB", 2))})
    notice = circulars.letter("The exchange is closed on 24 December 2024.", "030/24")
    cover = circulars.letter(
        "The Trading Conditions are amended with effect from 1 April 2024, as set out in the attachment."
    )
    documents = [
        add(desk, word),
        add(desk, sheet, "--book", "testboerse/products", "--effective", "2021-01-04"),
        add(desk, notice),
        add(desk, cover),
    ]
    pages = [proof_of(desk, document) for document in documents]
    assert [words_of(page.xpath("//dd/b")[0]) for page in pages] == [
        "Redline",
        "Table",
        "Notice",
        "Cover letter",
    ]
    assert [len(spots(page, "figure")) for page in pages] == [1, 2, 0, 0]
    assert [bool(page.xpath("//*[@class='file']")) for page in pages] == [False, False, True, True]
    assert "24 December 2024 2024-12-24 Announced day" in notes(pages[2], "date")
    assert (site_of(desk) / f"books/testboerse/products/documents/{documents[1]}.xlsx").read_bytes() == sheet
    assert dead_links(site_of(desk)) == []


def test_an_attachment_leads_to_the_cover_that_dates_it(empty):
    add(empty, circulars.TEXT["en"].format(**circulars.OLD), "--book", circulars.BOOK)
    cover = add(
        empty, circulars.letter("The Trading Conditions are amended with effect from 1 April 2024.", "021/24")
    )
    page = proof_of(empty, add(empty, circulars.attachment(fee=6)))
    assert f"{cover}.html" in page.xpath("//dd/a/@href") and not spots(page, "date")
    assert "1 April 2024 2024-04-01 Start" in notes(proof_of(empty, cover), "date")


def test_a_documents_words_and_a_users_stay_text(empty):
    hostile = '&lt;img src=x onerror="alert(1)"&gt; {{ x }} \'"'
    body = (
        f"§ 2 Fees\nThe fee {hostile} is EUR <del>4</del><ins>5</ins>.\nProduct\tFee\n{hostile}\t5 %\nB\t6 %"
    )
    document = add(empty, ordinance(body, title=f"Fee Regulations {hostile} for the Testbörse"))
    empty.ok("correct", document, "6 %", "7 %", "--reason", "<img src=x>", "--by", "<img src=x>")
    empty.ok("approve", document, "--by", "<img src=x>")
    for page in (proof_of(empty, document), html.parse(str(site_of(empty) / "proofs.html")).getroot()):
        assert not page.xpath("//img | //@onerror") and "<img src=x" in words_of(page)


def test_a_long_document_comes_in_parts_that_hold_each_line_once(empty, monkeypatch):
    monkeypatch.setattr("rulebook.model.answers.proof._PART_CHARACTERS", 300)
    sections = "\n".join(f"§ {n} Fees\nThe fee is EUR {n}.\nIt is due at once." for n in range(1, 20))
    text = full_text(sections).replace(".\n\nIt", ".\nIt") + "\nThe waiver ends on 30 June 2030.\n"
    document = add(empty, text)
    parts = [html.parse(str(path)) for path in site_of(empty).glob(f"proofs/{document}*.html")]
    lines = sorted(int(key[3:]) for part in parts for key in part.xpath("//@id[starts-with(., 'at-')]"))
    assert len(parts) > 2 and lines == [n for n, line in enumerate(text.split("\n"), 1) if line]
    assert sum(len(spots(part, "figure")) for part in parts) == 19
    assert dead_links(site_of(empty)) == []


def test_an_amendment_makes_only_its_own_proof_and_reads_no_file_twice(desk, monkeypatch):
    add(desk, FIRST_AS_PDF)
    made, make_proof = [], planning.make_proof
    monkeypatch.setattr(
        planning, "make_proof", lambda d, *rest: made.append(d.subject.document.id) or make_proof(d, *rest)
    )
    monkeypatch.setattr(planning, "make_cached_reading", None)
    assert [add(desk, SECOND)] == made


@pytest.mark.slow
def test_the_site_after_each_decision_is_that_of_a_cold_build(desk, tmp_path):
    second = add(desk, SECOND)
    steps = [
        ("add", desk.file("first.txt", amendment(500, 600))),
        ("approve", second, "--by", "compliance"),
        ("correct", second, "750", "760", "--reason", "misread"),
        ("override", FEES, "section_2.para_1.eur", "9", "--from", "2020-01-02", "--reason", "waived"),
        ("redate", second, "2022-07-01", "--on", "2022-05-20", "--reason", "postponed"),
        ("withdraw", second, "--reason", "void"),
    ]
    for number, step in enumerate(steps):
        desk.ok(*step)
        cold = Desk(tmp_path, f"cold-{number}")
        shutil.copytree(desk.root, cold.root, ignore=shutil.ignore_patterns(".rulebook", "docs", "build"))
        cold.run("build")
        assert snapshot(site_of(desk)) == snapshot(site_of(cold)), step


def test_a_proof_is_made_even_if_the_cache_has_lost_the_reading(desk, monkeypatch):
    document = add(desk, FIRST)
    desk.ok("correct", document, "600", "650", "--reason", "misread")
    before = snapshot(site_of(desk))
    shutil.rmtree(desk.root / "site/docs")
    monkeypatch.setattr(planning, "reading_cache_entry", lambda *_: "lost")
    desk.ok("build")
    assert snapshot(site_of(desk)) == before
