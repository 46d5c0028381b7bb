"""What the compiler says of a document on its proof page is there in both languages."""

import pytest

from commands import FEES, FIRST, FULL_TEXT, Desk
from fault_desks import fault, with_fault
from faulty import deciding
from german import english_in
from proofs import add, proof_of, words_of
from rulebook import Workspace
from rulebook.emit.site.base.words import WORDS
from rulebook.language.translating import translate_phrase
from rulebook.workspace.caching.fingerprints import content_id
from rulebook.workspace.proofs.audits import _LEFTOVER_KINDS


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path)
    desk.ok("init")
    return desk


def facts_in(language, page):
    return [words_of(each) for each in page.xpath("//dd//*[@class='either'][@lang=$code]", code=language)]


def test_proof_says_in_both_languages_what_a_draft_was_taken_for_and_why_it_changes_nothing(desk):
    desk.add(FULL_TEXT, "--book", FEES)
    page = proof_of(desk, add(desk, f"DRAFT\n\n{FIRST}"))
    assert facts_in("en", page)[-2:] == ["it marks its changes", "It is a draft, and is not applied."]
    assert facts_in("de", page)[-2:] == [
        "es kennzeichnet seine Änderungen",
        "Es ist ein Entwurf und wird nicht angewandt.",
    ]
    assert page.xpath("//h3/*[@data-word='left-over-text']")


def test_each_kind_of_left_over_has_a_word_that_is_its_name_in_english():
    kinds = sorted({*_LEFTOVER_KINDS.values(), "unread part"})
    assert [WORDS[f"left-over-{kind}"][0] for kind in kinds] == kinds


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("EUR 500", "EUR <ins>600", "denn danach bliebe <ins> offen."),
        ("FUTA\\t10 %", "FUTA\\t10 %\\nFUTC 15", "„FUTC 15“ hätte 1 Zelle, ihre Tabelle hat aber 2."),
    ],
)
def test_error_that_stops_a_correction_is_german_in_its_finding(tmp_path, old, new, cause):
    words = f'document = "{content_id(FULL_TEXT.encode())}", old = "{old}", new = "{new}"'
    desk = with_fault(tmp_path, fault("stale-correction", FULL_TEXT, toml=deciding("corrections", words)))
    (finding,) = Workspace(desk.root).check().findings
    assert cause in translate_phrase(finding.said)["de"]
    assert not english_in(finding.said)
