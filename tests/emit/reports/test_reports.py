import json

import pytest
from lxml import html
from markdown import markdown

from compiling import AFTER, BEFORE, compiled
from drafting import full_text
from rulebook.compare import (
    diff_latest,
    list_books,
    list_parameters,
    list_upcoming,
    mark_watched,
    show_text,
    trace_history,
    verify_parameters,
)
from rulebook.emit.reports import render
from rulebook.model.answers.queries import Change, Difference, Edit, FindingList, Impact, ProvisionChange
from rulebook.model.findings.advice import complete_advice
from rulebook.model.findings.finding import Finding, Severity, Source

TEXT = "§ 1 Scope\nIt binds all.\n§ 2 Fees\nEach order costs at least EUR {}."
DAMAGED = Finding(
    "damaged-figure",
    Severity.ERROR,
    "the old and the new figure have run together",
    "example/fees",
    "§ 4 (2)",
    Source("d", "corpus/example/fees/a.txt", number=41, quote="a fee of EUR 2 53 0", span=(13, 19)),
    'It is 250 or 230. Decide:\nrulebook resolve {id} --as 250 --reason "..."',
)


@pytest.fixture(scope="module")
def book():
    return compiled(full_text(TEXT.format("1,000")), full_text(TEXT.format("1,200"), "2021-03-01"))


def data(result):
    return json.loads(render(result, "json"))


def test_a_finding_reads_like_a_compilers():
    assert render(FindingList((complete_advice(DAMAGED),))) == (
        "error[damaged-figure] example/fees, § 4 (2)\n"
        "  corpus/example/fees/a.txt:41\n"
        "  41 | a fee of EUR 2 53 0\n"
        "     |              ^^^^^^ the old and the new figure have run together\n"
        "  It is 250 or 230. Decide:\n"
        f'  rulebook resolve {DAMAGED.id} --as 250 --reason "..."\n'
        "\n1 error.\n"
    )


def test_json_has_the_keys_of_the_contract(book):
    difference = data(diff_latest(book))
    [listed] = data(list_books([book.book]))["books"]
    verified = data(verify_parameters(book, f"name,value\n{book.parameters[0].name},7".encode(), AFTER))
    for found, keys in (
        (listed, "id title languages versions"),
        (listed["versions"][0], "effective status documents"),
        (data(show_text(book, "§ 2", AFTER)), "book provision on language status text"),
        (data(list_parameters(book, AFTER)), "book on parameters"),
        (
            data(list_parameters(book, AFTER))["parameters"][0],
            "name key provision value printed unit comparator status candidates source",
        ),
        (difference["provisions"][0], "provision change was"),
        (difference["parameters"][0], "name key provision change old new"),
        (data(FindingList((DAMAGED,)))["findings"][0], "id code severity book provision message source"),
        (verified, "compared differences"),
        (verified["differences"][0], "provision ours theirs"),
    ):
        assert set(keys.split()) <= set(found)
    assert [difference["parameters"][0][key] for key in ("key", "old", "new")] == [{}, "1000", "1200"]


@pytest.mark.parametrize(
    ("format", "marked"),
    [
        ("text", "[-1,000-]{+1,200+}"),
        ("markdown", "<del>1,000</del><ins>1,200</ins>"),
        ("html", "<del>1,000</del><ins>1,200</ins>"),
    ],
)
def test_the_impact_report_has_both_figures_the_citation_and_the_date(book, format, marked):
    report = render(Impact((diff_latest(book),), (DAMAGED,)), format)
    for expected in (marked, "at least 1000 EUR", "at least 1200 EUR", "§ 2", "2021-03-01", DAMAGED.id):
        assert expected in report


def test_hits_have_a_heading_of_their_own(book):
    assert "On the watch list" in render(mark_watched(diff_latest(book), ["§ 2"]))
    assert "On the watch list" not in render(mark_watched(diff_latest(book), ["§ 1"]))


def test_log_and_upcoming_print_the_change(book):
    for result in (trace_history(book, "§ 2"), list_upcoming([book], BEFORE)):
        assert "[-1,000-]{+1,200+}" in render(result)
        assert "2021-03-01" in render(result, "json")


def report_with(text):
    edits = (Edit("same", f"{text} "), Edit("inserted", text))
    change = ProvisionChange("§ 1", Change.CHANGED, "p", (), old=text, new=text, edits=edits)
    finding = Finding("x", Severity.WARNING, text, source=Source("d", text, quote=text, span=(0, 3)))
    return Impact((Difference("a/b", text, None, AFTER, provisions=(change,)),), (finding,))


@pytest.mark.parametrize("format", ["markdown", "html"])
def test_a_documents_text_stays_text(format):
    text = "1. <b>bold</b> *star* [link](target) `code` a|b {{ 7*7 }} &amp;"
    report = render(report_with(text), format)
    page = html.fromstring(report if format == "html" else markdown(report, extensions=["tables"]))
    assert not page.xpath("//b | //em | //a | //ol | //blockquote//code")
    assert page.xpath("//ins")[0].text_content() == text


@pytest.mark.parametrize("format", ["text", "json", "markdown", "html"])
def test_no_control_character_reaches_the_output(format):
    assert not set(render(report_with("fee\x1b[31m\x07\r\x9b\u202e"), format)) & set("\x1b\x07\r\x9b\u202e")
