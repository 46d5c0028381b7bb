"""A better reading of a file shifts its characters, and the names of a lock must stay with their figures."""

from datetime import date

import pytest

from drafting import document_of, full_text
from figuring import Figures
from rulebook.model.findings.finding import finding_id
from rulebook.model.settings import Resolution

KEY = "0123456789ab"


def reading(*paragraphs, **options):
    """Each call stands for another release's reading of one file."""
    return Figures(document_of(full_text("\n".join(["§ 1 Fees", *paragraphs])), KEY), **options)


def values(figures):
    return {name.removeprefix("section_1."): figures.said(name) for name in figures.parameters}


@pytest.mark.parametrize("mended", ["are due on", "are  due on the very day of"])
def test_names_follow_their_figures_when_the_text_before_them_shifts(mended):
    fees = "(2) The fee is EUR 5 for shares, EUR 6 for bonds and EUR 7 for funds."
    before = reading("(1) Fees aredueon receipt.", fees)
    after = reading(f"(1) Fees {mended} receipt.", fees, lock=before.lock)
    assert values(after) == values(before)
    assert values(after)["para_2.eur_3"] == "7 EUR"


def test_a_figure_that_shifts_onto_the_offset_of_another_does_not_take_its_name():
    before = reading("(1) Pay EUR 5, EUR 6, EUR 7 in turn.")
    after = reading("(1) Pay weekly EUR 5, EUR 6, EUR 7 in turn.", lock=before.lock)
    assert values(after) == {"para_1.eur": "5 EUR", "para_1.eur_2": "6 EUR", "para_1.eur_3": "7 EUR"}


def test_a_figure_whose_own_words_are_mended_keeps_its_name():
    before = reading("(1) The fee is EUR 5 forshares.", "(2) The cap is EUR 9 a day.")
    after = reading("(1) The fee is EUR 5 for shares.", "(2) The cap is EUR 9 a day.", lock=before.lock)
    assert values(after) == {"para_1.eur": "5 EUR", "para_2.eur": "9 EUR"}


def test_a_name_stays_as_an_alias_when_its_figure_gains_a_unit():
    before = reading("(1) The fee is 500 QQQ for shares.", "(2) The cap is EUR 9 a day.")
    after = reading("(1) The fee is 500 CHF for shares.", "(2) The cap is EUR 9 a day.", lock=before.lock)
    (old,) = (name for name in before.names if "para_1" in name)
    assert after.parameters["section_1.para_1.chf"].aliases == (old,)
    assert after.said(old) == "500 CHF"


def test_the_name_of_a_number_that_is_no_figure_is_unknown_and_is_not_given_again():
    before = reading("(1) The fee is 35 for all, and members keep 12 days.", "(2) The cap is EUR 9 a day.")
    junk, kept = (name for name in before.names if "para_1" in name)
    after = reading(
        "(1) The Annex 35 for all, and members keep 12 days.", "(2) The cap is EUR 9 a day.", lock=before.lock
    )
    assert (before.said(junk), after.said(junk), after.said(kept)) == ("35", "unknown", "12 days")


def test_a_second_build_changes_nothing():
    before = reading("(1) The cap is 35, the fee is 500 QQQ forshares.", "(2) The cap is EUR 9.")
    after = reading(
        "(1) The Annex 35, the fee is 500 CHF for shares.", "(2) The cap is EUR 9.", lock=before.lock
    )
    assert (after.adding().lock, values(after.adding())) == (after.lock, values(after))


@pytest.mark.parametrize(("more", "said"), [("", "250 EUR"), (" Bonds cost EUR 2 53 0 too.", "unresolved")])
def test_a_format_1_decision_under_a_shifted_offset_applies_only_where_it_can_mean_one_place(more, said):
    text = f"(1) The fee is EUR 2 53 0 a year.{more}"
    damaged = next(finding for finding in reading(text).findings if finding.code == "damaged-figure")
    document, offset, printed = damaged.former_key.split(" ", 2)
    decision = Resolution(
        finding=finding_id(damaged.code, damaged.book, f"{document} {int(offset) - 7} {printed}"),
        code=damaged.code,
        provision="§ 1 (1)",
        text="250",
        by="desk",
        on=date(2024, 1, 2),
        reason="asked",
    )
    assert reading(text, resolutions=(decision,)).said("section_1.para_1.eur").startswith(said.split()[0])
