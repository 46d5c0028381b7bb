"""Holds what a build takes over, from the build before or from the replay, against the fresh result."""

from msgspec import msgpack

from drafting import full_text, ordinance
from figuring import Figures
from rulebook.language.figures.scanning import FigureScan, find_figures
from rulebook.model.provisions.tree import pair_differing
from rulebook.parameters.scanning.scanner import ScanMemo

TEXTS = (
    "The fee is at least EUR 1,200.50, and at most 2.50 million, unless it is waived.",
    "Das Entgelt beträgt 1.200 EUR, mindestens aber zwei bis drei Prozent.",
    "Trading ends at 5:30 p.m., and a rebate of -0.10 % holds for 10⁶ contracts or 1.2.3 lots.",
    "No figure stands here.",
)


def test_stored_scans_equal_fresh_ones_for_each_language_and_separator():
    questions = [(text, language, mark) for text in TEXTS for language in ("de", "en") for mark in ".,"]
    first = ScanMemo()
    for question in questions:
        first.find_figures(*question)
    second = ScanMemo(msgpack.decode(msgpack.encode(first.used), type=dict[str, FigureScan]))
    for question in questions:
        assert repr(second.find_figures(*question)) == repr(find_figures(*question))


def test_a_scan_that_no_text_needs_any_more_is_dropped():
    first = ScanMemo()
    first.find_figures(TEXTS[0], "en", ".")
    second = ScanMemo(first.used)
    second.find_figures(TEXTS[1], "de", ",")
    assert second.used.keys().isdisjoint(first.used)


def test_a_versions_recorded_edits_still_hold_after_damage_is_settled():
    book = Figures(
        full_text("§ 1 Scope\nWords.\n§ 2 Fees\nThe fee is EUR 250.", as_of="2020-01-02"),
        ordinance("§ 2 Fees\nThe fee is EUR 250300.", effective="2021-03-01"),
        ordinance("§ 1 Scope\n<del>Words</del><ins>Terms</ins>.", effective="2022-03-01"),
    ).book
    assert any(p.damage for p in book.versions[-1].root.children[1].wordings["en"].parts)
    for version in book.states:
        parent = book.parent_of(version)
        assert list(book.edits_of(version)) == list(pair_differing(parent and parent.root, version.root))
