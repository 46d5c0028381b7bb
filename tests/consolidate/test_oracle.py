"""Random histories with repeated and decimal figures, held against (name, key, day) to value."""

import random
import re
from decimal import Decimal

import pytest

from compiling import compiled
from drafting import consolidated
from oracle import judge
from rich_histories import RichHistory

SEEDS = [*range(14), 46]


def without_underlining(text):
    return re.sub("</?(ins|u)>", "", text)


def without_marks(text):
    return re.sub("</?(ins|del|u)>|~~", "", text)


def in_either_language(history, chance):
    languages = [chance.choice([["de"], ["en"], ["de", "en"]]) for _ in history.days]
    texts = [history.full_text(0, language) for language in languages[0]]
    return texts + [history.redline(n, language) for n, own in enumerate(languages) if n for language in own]


def some_damaged(history, chance):
    damages = [without_marks, without_underlining, str, str]
    return [history.full_text(0), *(chance.choice(damages)(text) for text in history.redlines)]


# The documents that arrive, and the least share of all figures on all days that must be stated.
CORPORA = {
    "redlines": (lambda h, _: [h.full_text(0), *h.redlines], 1.0),
    "full texts": (lambda h, _: [h.full_text(at) for at in range(len(h.days))], 0.99),
    "either language": (in_either_language, 0.96),
    "no underlining": (lambda h, _: [h.full_text(0), *map(without_underlining, h.redlines)], 0.96),
    "some damaged": (some_damaged, 0.75),
    "no marks": (lambda h, _: [h.full_text(0), *map(without_marks, h.redlines)], 0.45),
    "one missing": (lambda h, _: [h.full_text(0), h.redlines[0], *h.redlines[2:]], 0.38),
    "excerpts alone": (lambda h, _: h.redlines, 0.33),
}


@pytest.mark.slow
@pytest.mark.parametrize("corpus", CORPORA)
def test_every_stated_figure_is_its_names_own_and_enough_are_stated(corpus):
    documents, least = CORPORA[corpus]
    verdicts = {}
    for seed in SEEDS:
        history = RichHistory(seed, repeats=True)
        verdicts[seed] = judge(history, compiled(*documents(history, random.Random(seed))))
    assert {seed: verdict.wrong for seed, verdict in verdicts.items() if verdict.wrong} == {}
    assert sum(v.right for v in verdicts.values()) >= least * sum(v.total for v in verdicts.values())


def test_the_oracle_sees_two_figures_under_each_others_names():
    history = RichHistory(1, repeats=True)
    book = compiled(history.full_text(0), *history.redlines)
    first, second, *rest = history.books[0][1][0].sentences
    assert Decimal(first.figure) != Decimal(second.figure)
    swapped = first._replace(figure=second.figure), second._replace(figure=first.figure), *rest
    history.books[0][1][0] = history.books[0][1][0]._replace(sentences=swapped)
    assert sorted(fault.split("[")[0] for fault in judge(history, book, days=[0]).wrong) == [
        "section_1.para_1.eur",
        "section_1.para_1.eur_2",
    ]


@pytest.mark.parametrize("seed", [25, 187, 251, 303, 344])
def test_insertion_between_two_omissions_is_no_mismatch_for_a_later_excerpt(seed):
    history = RichHistory(seed, sections=2, amendments=8)
    assert consolidated(history.full_text(0), *history.redlines)[1] == []
