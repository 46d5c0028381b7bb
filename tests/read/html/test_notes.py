import pytest

from read.html.pages import page, shown
from readings import read
from rulebook.model.reading.blocks import Role

AS_WRITTEN = {
    "Word": (
        "<a href=#_ftn1 name=_ftnref1><span class=MsoFootnoteReference><![if !supportFootnotes]>[1]<![endif]>"
        "</span></a>",
        "<div style=mso-element:footnote-list><hr><div id=ftn1><p class=MsoFootnoteText><a href=#_ftnref1 "
        "name=_ftn1><span class=MsoFootnoteReference>[1]</span></a> 15 days net.<p>No tax.</div></div>",
    ),
    "pasted from Word": (
        "<a href=#_ftn1>[1]</a>",
        "<p><a href=#_ftnref1 name=_ftn1>[1]</a> 15 days net. No tax.</p>",
    ),
    "LibreOffice": (
        "<a class=sdfootnoteanc name=sdfootnote1anc href=#sdfootnote1sym><sup>1</sup></a>",
        "<div id=sdfootnote1><p class=sdfootnote><a class=sdfootnotesym name=sdfootnote1sym "
        "href=#sdfootnote1anc>1</a>15 days net.</p><p class=sdfootnote>No tax.</p></div>",
    ),
    "LibreOffice as XHTML": (
        "<span class=Footnote_20_anchor><a href=#ftn1 id=body_ftn1>1</a></span>",
        "<p class=Footnote><span class=footnodeNumber><a id=ftn1 href=#body_ftn1>1</a></span>"
        "15 days net. No tax.",
    ),
    "pandoc": (
        "<a href=#fn1 class=footnote-ref id=fnref1 role=doc-noteref><sup>1</sup></a>",
        "<section class=footnotes role=doc-endnotes><hr><ol><li id=fn1><p>15 days net.<p>No tax."
        "<a href=#fnref1 class=footnote-back role=doc-backlink>↩︎</a></p></li></ol></section>",
    ),
    "roles": (
        "<a href=#n role=doc-noteref>1</a>",
        "</main><aside id=n role=doc-footnote><span>[<a role=doc-backlink href=#r>1</a>]</span>"
        "<p>15 days net. No tax.</aside>",
    ),
    "by hand": ("<sup><a href=#a>1</a></sup>", "<p id=a><sup>1</sup>15 days net. No tax."),
}


@pytest.mark.parametrize("producer", AS_WRITTEN)
def test_a_footnote_keeps_its_mark_and_is_one_paragraph(producer):
    mark, note = AS_WRITTEN[producer]
    body = f"<main><p>EUR 75{mark} a day.</p>{note}"
    assert shown(body) == "EUR 75^{1} a day. / ^{1} 15 days net. No tax."
    assert [block.role for block in read(page(body)).blocks] == [Role.BODY, Role.FOOTNOTE]


def test_two_marks_side_by_side_stay_two():
    assert shown("<p>EUR 75<a href=#_ftn1>[1]</a><a href=#_ftn2>[2]</a>") == "EUR 75^{1,2}"


def test_a_note_that_starts_with_its_own_number_keeps_it():
    body = "<p>Fee<a href=#fn1 role=doc-noteref>1</a><ol><li id=fn1><b>1</b> day of notice.</ol>"
    assert shown(body) == "Fee^{1} / ^{1} 1 day of notice."


def test_a_note_inside_a_sentence_follows_its_paragraph():
    body = "<p>EUR 75<a href=#n role=doc-noteref>2</a><span id=n role=doc-footnote>5 % off.</span> a day."
    assert shown(body) == "EUR 75^{2} a day. / ^{2} 5 % off."


def test_a_link_to_a_section_is_no_footnote():
    assert shown("<p>See no. <a href=#s2>2</a>.<p id=s2>2. Fees") == "See no. 2. / 2. Fees"


def test_a_note_that_starts_with_three_digits_is_not_questioned():
    body = "<p>Fee<a href=#fn1>1</a><ol><li id=fn1>100 lots at most.</ol>"
    assert shown(body) == "Fee^{1} / ^{1} 100 lots at most."


def test_notes_that_share_a_paragraph_keep_their_own_marks():
    body = "<p>Fee<a href=#fn1>1</a> and cap<a href=#fn2>2</a>"
    body += "<p><a name=fn1>1</a>5 days.<br><a name=fn2>2</a>Net."
    assert shown(body) == "Fee^{1} and cap^{2} / ^{1} 5 days. ^{2}Net."
