import pickle

from drafting import book_of, full_text, ordinance
from rulebook.compare import diff_latest, show_text
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.workspace.caching.packing import PackedBook, pack_book

BOOK = book_of(
    full_text("§ 1 Scope\nUnchanging words.\n§ 2 Fees\nThe fee is EUR 5.", as_of="2020-01-02"),
    ordinance("§ 2 Fees\nThe fee is EUR <del>5</del><ins>6</ins>.", effective="2021-03-01"),
    ordinance("§ 2 Fees\nThe fee is EUR <del>6</del><ins>7</ins>.", effective="2022-03-01"),
)
COMPILED = CompiledBook(BOOK)


def test_a_book_comes_back_equal_and_its_versions_share_their_nodes():
    loaded = PackedBook(pack_book(COMPILED)).whole
    assert loaded == COMPILED
    assert len({id(version.root.children[0]) for version in loaded.book.versions}) == 1


def test_what_versions_share_is_stored_once():
    # Once for the three versions, and once as the full text printed it.
    assert pack_book(COMPILED).count(b"Unchanging words.") == 2


def test_the_lazy_book_answers_as_the_whole_one():
    lazy = PackedBook(pack_book(COMPILED)).lazy()
    day = BOOK.versions[-1].start
    assert diff_latest(lazy) == diff_latest(COMPILED)
    assert show_text(lazy, "§ 2", day, blame=True) == show_text(COMPILED, "§ 2", day, blame=True)


def test_a_packed_book_can_be_sent_to_a_worker():
    packed = PackedBook(pack_book(COMPILED), lambda: ())
    assert pickle.loads(pickle.dumps(packed)).whole == packed.whole
