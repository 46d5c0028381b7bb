"""Whatever is omitted, lost or missing, a figure that we give is one that the book has."""

import random
import re
from datetime import timedelta

import pytest

from compiling import compiled
from drafting import consolidated, full_text, ordinance, text_of
from rich_histories import RichHistory
from rulebook.compare import diff_dates, list_parameters

SEEDS = range(25)


def without_underlining(texts):
    return [re.sub("</?(ins|u)>", "", text) for text in texts]


def figures(book, day, *statuses):
    entries = list_parameters(book, day).entries
    return {int(e.value.number): e.provision for e in entries if e.value.status in statuses}


@pytest.mark.parametrize("seed", SEEDS)
def test_replay_over_a_full_text_states_every_figure(seed):
    history = RichHistory(seed)
    texts = [history.full_text(0), *history.redlines]
    book = compiled(*texts)
    assert consolidated(*texts)[1] == []
    for index, day in enumerate(history.days):
        assert (
            figures(book, day, "stated", "inferred") == figures(book, day, "stated") == history.truth(index)
        )


@pytest.mark.parametrize("seed", SEEDS)
def test_excerpts_alone_state_what_they_show_and_report_each_figure_that_goes(seed):
    history = RichHistory(seed)
    book = compiled(*history.redlines)
    for index, redline in enumerate(history.redlines, 1):
        day, truth = history.days[index], history.truth(index)
        shown = set(map(int, re.findall(r"\b[1-9]\d\d\b", redline))) & truth.keys()
        assert shown <= figures(book, day, "stated").keys()
        assert figures(book, day, "stated", "inferred").items() <= truth.items()
        changes = diff_dates(book, day - timedelta(days=1), day).parameters
        assert {c.old.number for c in changes} - {None} == history.truth(index - 1).keys() - truth.keys()


@pytest.mark.parametrize("has_full_text", [True, False])
@pytest.mark.parametrize("seed", [*SEEDS, 102])
def test_lost_underlining_gives_no_wrong_figure(seed, has_full_text):
    history = RichHistory(seed)
    book = compiled(*[history.full_text(0)] * has_full_text, *without_underlining(history.redlines))
    for index, day in enumerate(history.days):
        assert figures(book, day, "stated", "inferred").items() <= history.truth(index).items()


@pytest.mark.parametrize("seed", [*SEEDS, 49, 50, 82, 88])
def test_amendments_in_either_language_give_no_wrong_figure(seed):
    history, chance = RichHistory(seed), random.Random(seed)
    languages = [chance.choice([["de"], ["en"], ["de", "en"]]) for _ in history.days]
    texts = [history.full_text(0, language) for language in languages[0]]
    texts += [history.redline(n, language) for n, own in enumerate(languages) if n for language in own]
    book = compiled(*texts)
    for index, day in enumerate(history.days):
        assert figures(book, day, "stated", "inferred").items() <= history.truth(index).items()


@pytest.mark.parametrize("seed", SEEDS)
def test_copy_with_no_marks_leaves_nothing_stated_that_it_has_changed(seed):
    history = RichHistory(seed, amendments=1)
    book = compiled(history.full_text(0), re.sub("</?(ins|del|u)>|~~", "", history.redlines[0]))
    assert figures(book, history.days[1], "stated").keys() <= history.truth(1).keys()


@pytest.mark.parametrize("missing", [1, 2])
@pytest.mark.parametrize("seed", SEEDS)
def test_what_is_stated_past_missing_amendments_is_true(seed, missing):
    history = RichHistory(seed)
    book = compiled(history.full_text(0), history.redlines[0], *history.redlines[1 + missing :])
    for index, day in enumerate(history.days):
        assert figures(book, day, "stated").items() <= history.truth(index).items()


def test_row_inserted_between_omissions_takes_the_place_that_a_later_excerpt_shows():
    head = "§ 3 Sizes\nProduct\tSize"
    texts = (
        full_text(f"{head}\nFAAA\t1\nFCCC\t3\nFDDD\t4"),
        ordinance(f"{head}\n[...]\t[...]\n<ins>FBBB</ins>\t<ins>2</ins>\n[...]\t[...]"),
        ordinance(
            f"{head}\n[...]\t[...]\nFBBB\t2\nFCCC\t<del>3</del><ins>7</ins>\n[...]\t[...]", "2022-03-01"
        ),
    )
    book, findings = consolidated(*texts)
    assert (findings, text_of(book, "§ 3", "2023-01-01")) == ([], "Product Size FAAA 1 FBBB 2 FCCC 7 FDDD 4")


@pytest.mark.parametrize("seed", [*SEEDS, 54, 58, 69])
def test_translation_with_no_marks_does_not_spoil_the_intact_copy(seed):
    history = RichHistory(seed, amendments=1)
    unmarked = re.sub("</?(ins|del|u)>|~~", "", history.redline(1, "en"))
    book = compiled(history.full_text(0, "de"), history.full_text(0), history.redline(1, "de"), unmarked)
    assert figures(book, history.days[1], "stated", "inferred") == history.truth(1)
