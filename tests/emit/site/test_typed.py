"""A typed number or citation means the same to the commands and to the browser."""

import json
from pathlib import Path

import pytest

from drafting import full_text
from rulebook.compare.values.search import FigureSearch
from rulebook.emit.site.base.values import format_value
from rulebook.language.structure.citations import parse_address
from rulebook.language.structure.cited_books import typed_names
from rulebook.model.address import Kind, format_address
from rulebook.model.answers.display_names import known_titles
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
        found = [
            words for words in typed if any(FigureSearch(words).cells_of(parameter, setting, setting.cells))
        ]
        assert found == vector["finds"]
        for text in (vector["printed"], format_value(setting.cells[0].value)):
            assert page.evaluate(finds, [typed, text]) == vector["finds"], text


def test_a_shown_value_is_not_found_by_its_digits_alone(page):
    finds = "typed => Rulebook.matching.patterns(typed, {isShown: true})[0].test('1.250 EUR')"
    assert [page.evaluate(finds, typed) for typed in ("1,25", "1250", "1,250")] == [True, False, False]


def test_a_typed_citation_is_read_as_the_commands_read_it(page):
    def read(typed):
        address = parse_address(typed)
        return format_address(address) if address and address[0].kind is not Kind.HEADING else None

    addresses = vectors("citations")["addresses"]
    assert {typed: read(typed) for typed in addresses} == addresses
    in_browser = page.evaluate("typed => typed.map(Rulebook.parseCitation)", list(addresses))
    assert dict(zip(addresses, in_browser, strict=True)) == addresses


def test_a_typed_name_means_the_same_books_in_the_browser(page, books):
    names = {each.book.id: typed_names(each.book.id, known_titles(each.book)) for each, _ in books}
    for typed, expected in vectors("citations")["names"].items():
        assert (
            sorted(book for book, own in names.items() if any(name.fits(typed) for name in own)) == expected
        )
        assert page.evaluate("typed => Rulebook.citation.booksNamed(typed)", typed) == expected
