import random

import pytest

from drafting import full_text, ordinance
from figuring import Figures

FEE = "section_1.eur"


def section(sentence):
    return f"§ 1 Fees\n{sentence}"


def rewritten(before, after):
    return Figures(full_text(section(before)), full_text(section(after), "2021-01-04"))


@pytest.mark.parametrize(
    "after",
    [
        "The fee is EUR 6 for shares.",
        "The fee is EUR 5 for bonds and EUR 6 for shares.",
        "The fee is EUR 6 for shares and EUR 5 for bonds.",
        "Bonds cost EUR 5. The fee is EUR 6 for shares.",
        "The exchange charges a fee of EUR 6 for shares.",
    ],
)
def test_name_follows_its_words_between_full_texts(after):
    figures = rewritten("The fee is EUR 5 for shares.", after)
    assert (figures.said(FEE), figures.codes) == ("6 EUR", [])


@pytest.mark.parametrize(
    "redline",
    [
        "The fee is <ins>EUR 5 or </ins>EUR <del>5</del><ins>6</ins>.",
        "The fee is <ins>EUR 5 or </ins>EUR <ins>6</ins><del>5</del>.",
        "The fee is EUR <del>5</del><ins>6</ins>.",
        "<del>The fee is EUR 5.</del><ins>The fee shall be EUR 6.</ins>",
    ],
)
def test_name_follows_the_marks_of_a_redline(redline):
    assert Figures(full_text(section("The fee is EUR 5.")), ordinance(section(redline))).said(FEE) == "6 EUR"


def test_name_of_a_struck_figure_does_not_pass_to_one_inserted_elsewhere():
    before = "The fee is EUR 5 for shares and EUR 6 for bonds."
    redline = "The fee is <del>EUR 5 for shares and </del>EUR 6 for bonds<ins> and EUR 5 for funds</ins>."
    figures = Figures(full_text(section(before)), ordinance(section(redline)))
    assert [figures.said(f"{FEE}{n}") for n in ("", "_2", "_3")] == ["absent", "6 EUR", "5 EUR"]
    assert figures.said(f"{FEE}_3", "2020-06-01") == "absent"


def test_figure_with_another_unit_is_another_figure():
    figures = rewritten("Pay within 10 days.", "Pay within 2 weeks.")
    assert (figures.said("section_1.days"), figures.said("section_1.weeks")) == ("absent", "2 weeks")


def test_name_is_unresolved_where_one_figure_becomes_two_until_someone_decides():
    figures = rewritten("The fee is EUR 5.", "The fee is EUR 6 for shares and EUR 7 for bonds.")
    assert figures.said(FEE) == "unresolved 6|7"
    assert figures.finding("unclear-name").candidates == ("EUR 6", "EUR 7")
    decided = figures.resolving("unclear-name", "EUR 7")
    assert (decided.said(FEE), decided.said(f"{FEE}_3"), decided.codes) == ("7 EUR", "7 EUR", [])
    assert figures.resolving("unclear-name").said(FEE) == "absent"


def test_unclear_name_has_a_value_only_while_its_candidates_agree():
    figures = rewritten("The fee is EUR 5.", "The fee is EUR 6 for shares and EUR 6 for bonds.")
    assert (figures.said(FEE), figures.codes) == ("6 EUR inferred", [])
    later = figures.adding(
        full_text(section("The fee is EUR 6 for shares and EUR 7 for bonds."), "2022-01-03")
    )
    assert (later.said(FEE), later.codes) == ("unresolved 6|7", ["unclear-name"])


def test_name_follows_renumbering_and_does_not_pass_to_the_new_paragraph():
    before = full_text(section("(1) The fee is EUR 5."))
    redline = "<ins>(1) The deposit is EUR 100.</ins>\n(<del>1</del><ins>2</ins>) The fee is EUR 5."
    figures = Figures(before).adding(ordinance(section(redline)))
    assert figures.said("section_1.para_1.eur") == "5 EUR"
    assert figures.setting("section_1.para_1.eur").provision == "§ 1 (2)"
    assert figures.said("section_1.para_1.eur_2") == "100 EUR"


def test_name_follows_its_sentence_into_a_new_paragraph():
    figures = rewritten("The fee is EUR 5.", "(1) The fee is EUR 6.\n(2) It is due at once.")
    assert (figures.names, figures.said(FEE)) == ([FEE], "6 EUR")


def test_figure_in_omitted_text_is_unknown_before_a_document_shows_it():
    excerpt = ordinance(section("The fee is EUR <del>5</del><ins>6</ins>. [...]"))
    figures = Figures(excerpt, full_text(section("The fee is EUR 6. The cap is 3 %."), "2022-01-03"))
    assert [figures.said("section_1.percent", on) for on in ("2021-06-01", "2022-01-03")] == [
        "unknown",
        "3 %",
    ]


def test_what_was_known_before_a_retroactive_amendment_keeps_the_name():
    later = ordinance(section("The fee is EUR <del>5</del><ins>6</ins>."), "2021-01-01", signed="2021-06-01")
    figures = Figures(full_text(section("The fee is EUR 5.")), later)
    assert figures.said(FEE, "2021-03-01") == "6 EUR"
    assert figures.said(FEE, "2021-03-01", known_on="2021-03-01") == "5 EUR"


def test_text_that_a_retroactive_amendment_overtakes_has_the_same_name():
    earlier = ordinance(
        section("The fee is EUR <del>5</del><ins>6</ins>."), "2019-06-01", signed="2020-03-02"
    )
    figures = Figures(full_text(section("The fee is EUR 5."), "2020-01-02"), earlier)
    assert (figures.names, figures.said(FEE)) == ([FEE], "6 EUR")
    assert figures.said(FEE, "2020-02-01", known_on="2020-02-01") == "5 EUR"


def test_name_crosses_from_an_english_text_to_a_german_amendment():
    english = full_text(section("The fee is EUR 5 for shares and EUR 6 for bonds."))
    redline = "§ 1 Gebühren\nFür Anleihen gelten <del>6</del><ins>8</ins> EUR und für Aktien 5 EUR."
    figures = Figures(english, ordinance(redline, language="de"))
    assert [figures.said(name) for name in (FEE, f"{FEE}_2")] == ["5 EUR", "8 EUR"]


KINDS = ["shares", "bonds", "funds", "warrants", "futures", "options", "notes", "rights", "swaps", "units"]


def random_history(seed, as_redlines):
    """Figures come before, between and after others in one sentence; they change, and they go."""
    chance = random.Random(seed)
    unused = chance.sample(KINDS, len(KINDS))
    clause = chance.choice(["EUR {1} for {0}", "for {0} {1} EUR"]).format
    fees = {unused.pop(): chance.randint(1, 4) for _ in range(2)}

    def sentence(fees):
        return section(f"The fee is {' and '.join(clause(*fee) for fee in fees.items())}.")

    texts, truths = [full_text(sentence(fees), "2020-01-02")], {"2020-01-02": fees}
    for year in range(2021, 2026):
        old, kinds = fees, list(fees)
        if len(kinds) > 2 and chance.random() < 0.3:
            kinds.remove(chance.choice(kinds))
        else:
            kinds.insert(chance.randint(0, len(kinds)), unused.pop())
        fees = {k: old[k] if k in old and chance.random() < 0.6 else chance.randint(1, 4) for k in kinds}
        pieces, has_kept = [], False
        for kind in kinds if len(kinds) > len(old) else old:
            if kind in old and kind in fees:
                amount = (
                    fees[kind]
                    if old[kind] == fees[kind]
                    else f"<del>{old[kind]}</del><ins>{fees[kind]}</ins>"
                )
                pieces.append(" and " * has_kept + clause(kind, amount))
                has_kept = True
            else:
                tag, text = (
                    ("ins", clause(kind, fees[kind])) if kind in fees else ("del", clause(kind, old[kind]))
                )
                pieces.append(f"<{tag}>{f' and {text}' if has_kept else f'{text} and '}</{tag}>")
        day = f"{year}-03-01"
        redline = ordinance(section(f"The fee is {''.join(pieces)}."), day, legend="marked")
        texts.append(redline if as_redlines else full_text(sentence(fees), day))
        truths[day] = fees
    return texts, truths


def meanings(figures, truths):
    """For each name, the kinds whose fee it gives on every date."""
    return {
        name: {
            kind
            for kind in KINDS
            if all(
                figures.said(name, day) == (f"{fees[kind]} EUR" if kind in fees else "absent")
                for day, fees in truths.items()
            )
        }
        for name in figures.parameters
    }


@pytest.mark.parametrize("as_redlines", [True, False])
@pytest.mark.parametrize("seed", range(15))
def test_names_stay_with_their_figures_over_a_random_history(seed, as_redlines):
    texts, truths = random_history(seed, as_redlines)
    at_once = Figures(*texts)
    assert all(meanings(at_once, truths).values())
    assert len(at_once.names) == len({kind for fees in truths.values() for kind in fees})
    assert Figures(*reversed(texts)).extraction.parameters == at_once.extraction.parameters

    # Added one by one in any order, each name still means what it meant when it was given.
    dated = random.Random(seed).sample(list(zip(truths, texts, strict=True)), len(texts))
    figures, given = Figures(dated[0][1]), {}
    for step, (day, text) in enumerate(dated):
        figures = figures.adding(text) if step else figures
        for name in figures.parameters.keys() - given.keys():
            cells = figures.setting(name, day).cells
            source = cells[0].value.source if cells else None
            given[name] = source and (day, source.document, source.span)
    for name, place in given.items():
        source = place and figures.setting(name, place[0]).cells[0].value.source
        assert name in figures.parameters
        assert not place or source.span == place[2]
    assert all(meanings(figures, truths).values())
