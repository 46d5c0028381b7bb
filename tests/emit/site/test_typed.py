"""A typed number or citation means the same to the commands and to the browser."""

import json
from pathlib import Path

import pytest

from drafting import full_text
from rulebook.compare.searching import Search
from rulebook.emit.site.values import display
from sites import compiled_of

SENTENCES = {"en": "§ 9 Limit\nThe limit is {}.", "de": "§ 9 Grenze\nDie Grenze beträgt {}."}


def vectors(name):
    return json.loads((Path(__file__).parent / "vectors" / f"{name}.json").read_text("utf-8"))


@pytest.fixture
def page(new_reader, site):
    return new_reader(f"{site.as_uri()}/").open("search.html").page


def test_a_typed_number_finds_the_same_figures_as_in_params(page):
    finds = "([all, text]) => all.filter(typed => Rulebook.matching.patterns(typed).every(p => p.test(text)))"
    for vector in vectors("numbers"):
        language, typed = vector["language"], vector["finds"] + vector["misses"]
        compiled, _ = compiled_of(full_text(SENTENCES[language].format(vector["printed"]), language=language))
        (parameter,) = compiled.parameters
        (setting,) = (each for each in parameter.settings.values() if each.cells)
        found = [words for words in typed if any(Search(words).cells_of(parameter, setting, setting.cells))]
        assert found == vector["finds"]
        for text in (vector["printed"], display(setting.cells[0].value)):
            assert page.evaluate(finds, [typed, text]) == vector["finds"], text
