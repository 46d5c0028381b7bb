import random

import pytest

from drafting import book_of, consolidated
from histories import random_history, sentence
from rulebook.model.status import Status

SEEDS = range(20)


def texts(version):
    return {
        (int(section.label), int(paragraph.label)): paragraph.wordings["en"].parts[0].text
        for section in version.root.children
        for paragraph in section.children
        if paragraph.wordings["en"].status.has_value
    }


def truth(book):
    return {(number, n): sentence(p) for number, section in book.items() for n, p in enumerate(section, 1)}


@pytest.mark.parametrize("seed", SEEDS)
def test_replay_equals_the_full_text(seed):
    history = random_history(seed)
    book, findings = consolidated(history.full_text(0), *history.redlines)
    assert findings == []
    assert [list(texts(book.on(day)).items()) for day in history.days] == [
        sorted(truth(b).items()) for b in history.books
    ]


@pytest.mark.parametrize("seed", SEEDS)
def test_order_of_adding_never_matters(seed):
    history = random_history(seed)
    documents = [history.full_text(0), history.full_text(3), *history.redlines]
    assert consolidated(*documents) == consolidated(*random.Random(seed).sample(documents, len(documents)))


@pytest.mark.parametrize("seed", SEEDS)
def test_excerpts_alone_never_give_a_wrong_text(seed):
    history = random_history(seed, amendments=8)
    book, findings = consolidated(*history.redlines)
    assert findings == []
    for version in book.versions:
        true = history.books[sum(day <= version.start for day in history.days) - 1]
        assert texts(version).items() <= truth(true).items()


@pytest.mark.parametrize("seed", SEEDS)
def test_with_an_amendment_missing_no_wrong_text_is_stated(seed):
    history = random_history(seed, amendments=6)
    book, findings = consolidated(history.full_text(0), *history.redlines[:2], *history.redlines[3:])
    assert "missing-amendment" in [finding.code for finding in findings]
    for day, true in zip(history.days, history.books, strict=True):
        stated = {
            (int(section.label), int(paragraph.label)): wording.parts[0].text
            for section in book.on(day).root.children
            for paragraph in section.children
            if (wording := paragraph.wordings["en"]).status is Status.STATED
        }
        assert stated.items() <= truth(true).items()


@pytest.mark.parametrize("seed", range(10))
def test_what_was_known_on_a_day_is_the_replay_of_the_documents_known_by_then(seed):
    history = random_history(seed)
    whole = book_of(*history.redlines)
    for count, amendment in enumerate(whole.amendments, 1):
        part = book_of(*history.redlines[:count])
        known = whole.timeline(amendment.known)
        assert [(v.start, texts(v)) for v in known] == [(v.start, texts(v)) for v in part.versions]
