"""The frames and the structure of the five real announcements, as their README gives them."""

import pytest

from drafting import consolidated, document_of, provision_of, text_of, wording_of

CONDITIONS = "fwb-conditions-6th-amendment.en.txt"
RULES = "fwb-exchange-rules-14th-amendment.en.txt"
EUREX = "eurex-13th-amendment.en.txt"
TRADEGATE = ("tradegate-2016-03-21.en.txt", "tradegate-2016-07-18.de.txt")
LATER = "2017-01-02"


@pytest.fixture
def book_with(shared):
    return lambda *names: consolidated(*(shared / "announcements" / name for name in names))


@pytest.mark.parametrize(
    ("name", "ordinal", "dates", "marks"),
    [
        (CONDITIONS, 6, "2014-04-04 2014-04-09 2014-04-14 2013-12-03", "underlining-lost"),
        (RULES, 14, "2016-03-10 2016-03-17 2016-03-18 2015-11-17", "underlining-lost"),
        (EUREX, 13, "2016-03-10 2016-04-21 2016-05-01 2015-11-12", "lost"),
    ],
)
def test_ordinance_gives_its_four_dates_and_its_loss_of_marks(shared, name, ordinal, dates, marks):
    document = document_of(shared / "announcements" / name)
    frame, (portion,) = document.frame, document.portions
    (stage,) = portion.stages
    assert " ".join(map(str, (frame.decided, frame.signed, stage.effective, portion.last_amended))) == dates
    assert (frame.ordinal, portion.marks) == (ordinal, marks)
    assert "markup-lost" in [finding.code for finding in document.findings]


@pytest.mark.parametrize(
    ("name", "section", "count"), [(RULES, "§ 67", 7), (RULES, "§ 68a", 7), (EUREX, "§ 17b", 4)]
)
def test_section_has_its_paragraphs(book_with, name, section, count):
    paragraphs = provision_of(book_with(name)[0], section, LATER).children
    assert [paragraph.label for paragraph in paragraphs] == [str(n) for n in range(1, count + 1)]


def test_copy_with_no_marks_is_inferred_and_has_no_old_side(book_with):
    book, _ = book_with(EUREX)
    assert wording_of(book, "§ 17b (2)", "2016-05-01").status == "inferred"
    assert wording_of(book, "§ 17b (2)", "2016-04-30") is None


def test_tradegate_files_are_two_versions_dated_by_their_signing(book_with):
    book, findings = book_with(*TRADEGATE)
    assert [(str(v.effective), v.status) for v in book.versions] == [
        ("2016-03-21", "inferred"),
        ("2016-07-18", "inferred"),
    ]
    assert sorted((finding.code, finding.provision) for finding in findings) == [
        ("date-inferred", ""),
        ("date-inferred", ""),
        ("translation-stale", "no. 5"),
    ]
    assert [wording_of(book, "no. 5", day, "en").stale for day in ("2016-07-17", "2016-07-18")] == [
        False,
        True,
    ]
    assert "500" in text_of(book, "no. 5", LATER).rpartition("DE000")[2]
