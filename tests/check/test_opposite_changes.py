from drafting import book_of, ordinance
from rulebook.check import check_book
from rulebook.model.books.compiled_book import CompiledBook

SWAP = "<del>{}</del><ins>{}</ins>"


def found(first, second):
    body = f"§ 1 Orders\nOrders cost money. The {first} may waive it.\n§ 2 Quotes\nThe {second} may waive it."
    return check_book(CompiledBook(book_of(ordinance(body))), [])


def test_two_sentences_that_change_places_are_reported_once():
    [finding] = found(SWAP.format("Board", "Council"), SWAP.format("Council", "Board"))
    assert (finding.code, finding.severity, finding.provision) == ("opposite-changes", "warning", "§ 1")
    assert "§ 2" in finding.message
    assert finding.source.quote[slice(*finding.source.span)] == "Council"


def test_the_same_change_twice_is_sound():
    assert found(SWAP.format("Board", "Council"), SWAP.format("Board", "Council")) == []
