"""Each threshold has a case just on either side of it, and moving the threshold turns that case round."""

from decimal import Decimal

import pytest

from drafting import book_of, consolidated, document_of, full_text, ordinance, provision_of
from figuring import Figures
from rulebook.align import thresholds
from rulebook.align.books.copies import score_translation
from rulebook.align.covers.subjects import Attachment
from rulebook.align.wordings.excerpts import match_excerpt
from rulebook.align.wordings.segments import make_sentence
from rulebook.consolidate import route
from rulebook.model.provisions.text import Passage

BEFORE, AFTER = "2020-01-02", "2021-01-04"


def words(count, kept=None, other="y"):
    """So many different words, of which those after the first `kept` are replaced."""
    initials = ["x" if kept is None or at < kept else other for at in range(count)]
    return " ".join(f"{initial}{chr(97 + at)}xu" for at, initial in enumerate(initials))


def is_one_provision(old, new, was, now):
    book = book_of(full_text(old, BEFORE), full_text(new, AFTER))
    return provision_of(book, was, BEFORE).id == provision_of(book, now, AFTER).id


def renumbered_paragraph_is_followed(kept):
    old = f"§ 1 Fees\n(1) {words(20).capitalize()}."
    new = f"§ 1 Fees\n(1) Guests pay nothing.\n(2) {words(20, kept).capitalize()}."
    return is_one_provision(old, new, "§ 1 (1)", "§ 1 (2)")


def reworded_section_keeps_its_label_rather_than_its_heading(kept):
    old = f"§ 1 Fees\n{words(19).capitalize()}."
    new = f"§ 1 Charges\n{words(19, kept).capitalize()}.\n§ 2 Fees\nGuests pay nothing."
    return is_one_provision(old, new, "§ 1", "§ 1")


def paragraph_is_followed_into_another_section(length):
    fees = "§ 1 Fees\n(1) Every member pays the fees that are set out in these regulations."
    guests = "§ 2 Guests\n(1) Every guest of the exchange is admitted at the board's discretion."
    moved = f"(2) {words(length).capitalize()}."
    return is_one_provision(f"{fees}\n{moved}\n{guests}", f"{fees}\n{guests}\n{moved}", "§ 1 (2)", "§ 2 (2)")


def excerpt_is_placed(kept, rival=0):
    base = [make_sentence(Passage(words(20, n, other)), False) for n, other in ((kept, "y"), (rival, "z"))]
    return match_excerpt(base, [make_sentence(Passage(words(20)), False)], is_whole=True).old_of == {0: 0}


def excerpt_is_placed_despite_a_rival(lead):
    return excerpt_is_placed(19, 19 - lead)


def name_after_rewording(kept, figure):
    old, new = (
        f"§ 1 Fees\nThe {text} is EUR {n}." for text, n in ((words(20), 5), (words(20, kept), figure))
    )
    return Figures(full_text(old, BEFORE)).adding(full_text(new, AFTER)).said("section_1.eur")


def unchanged_figure_keeps_its_name(kept):
    return name_after_rewording(kept, 5) == "5 EUR"


def user_is_asked_about_a_changed_figure(kept):
    return name_after_rewording(kept, 6).startswith("unresolved")


def sharing(common, total=20):
    own = [(Decimal(n), "EUR") for n in range(total)]
    return frozenset(own), frozenset(own[:common])


def is_translation(labels):
    return score_translation(sharing(labels), sharing(20), is_same_issuer=True) > 0


def is_translation_under_another_name(figures):
    return score_translation(sharing(20), sharing(figures), is_same_issuer=False) > 0


def is_short_translation_under_another_name(figures):
    return score_translation(sharing(20), sharing(figures, figures), is_same_issuer=False) > 0


def amendment_may_be_for_the_book(kept):
    ours, theirs = (f"{text.title()} Rules for the Testbörse" for text in (words(4), words(4, kept, "z")))
    theirs = theirs.replace(" Rules", " Zonal Local Rules")
    texts = (
        full_text("§ 1 Fees\nThe fee is EUR 5.", title=ours),
        ordinance("§ 1 Fees\nIt is EUR <del>5</del> <ins>6</ins>.", title=theirs),
    )
    routing = route([document_of(text) for text in texts], {}, [], [])
    assert len(routing.portions) == 2
    return bool(routing.claims)


def text_with_another_title_is_a_new_edition(kept):
    old = full_text(f"§ 1 Fees\n{words(19).capitalize()}.", BEFORE)
    new = full_text(
        f"§ 1 Fees\n{words(19, kept).capitalize()}.", AFTER, title="Harbour Rules for the Testbörse"
    )
    return "other-title" not in [finding.code for finding in consolidated(old, new)[1]]


# A threshold, the question that it decides, the last input for yes and the first for no.
def cover_names_a_compound(letters):
    word = "tarif"[:letters]
    text = ordinance(f"§ 1 Preise\nDer Saal{word} ist <del>5</del> <ins>6</ins> Euro.", language="de")
    document = document_of(text)
    return Attachment(document.portions[0], document.frame, []).subject(word).is_about_a_change


CASES = [
    ("SAME_PROVISION", renumbered_paragraph_is_followed, 15, 14),
    ("SAME_PROVISION_UNDER_ITS_LABEL", reworded_section_keeps_its_label_rather_than_its_heading, 10, 9),
    ("WORDS_THAT_PROVE_A_MOVE", paragraph_is_followed_into_another_section, 8, 7),
    ("SAME_SENTENCE", excerpt_is_placed, 15, 14),
    ("SAME_CLAUSE", unchanged_figure_keeps_its_name, 15, 14),
    ("RELATED", user_is_asked_about_a_changed_figure, 6, 5),
    ("LEAD", excerpt_is_placed_despite_a_rival, 2, 1),
    ("TRANSLATION", is_translation, 10, 9),
    ("TRANSLATION_BY_ANOTHER_NAME", is_translation_under_another_name, 16, 15),
    ("FIGURES_THAT_PROVE_A_TRANSLATION", is_short_translation_under_another_name, 6, 5),
    ("NEAR_TITLE", amendment_may_be_for_the_book, 3, 2),
    ("LETTERS_THAT_NAME_A_COMPOUND", cover_names_a_compound, 5, 4),
    ("KEPT_BY_A_NEW_EDITION", text_with_another_title_is_a_new_edition, 9, 8),
]
each_case = pytest.mark.parametrize(("name", "question", "yes", "no"), CASES, ids=[case[0] for case in CASES])


def test_every_threshold_has_its_cases():
    assert {name for name in vars(thresholds) if name.isupper()} == {case[0] for case in CASES}


@each_case
def test_threshold_lies_between_its_two_cases(name, question, yes, no):
    assert (question(yes), question(no)) == (True, False)


@each_case
def test_it_is_that_threshold_which_decides_them(name, question, yes, no, monkeypatch):
    value = getattr(thresholds, name)
    step = 1 if isinstance(value, int) else 0.21 if name == "NEAR_TITLE" else 0.06
    monkeypatch.setattr(thresholds, name, value + step)
    assert not question(yes)
    monkeypatch.setattr(thresholds, name, value - step)
    assert question(no)
