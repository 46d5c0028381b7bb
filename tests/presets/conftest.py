import pytest

from generated_code import load
from real_books import compile_announcements


@pytest.fixture(scope="session")
def compiled(shared):
    """The four real books, from the five announcements."""
    return compile_announcements(
        {path.name: path.read_bytes() for path in shared.glob("announcements/*.txt")}
    )


@pytest.fixture(scope="session")
def opened(compiled, tmp_path_factory):
    """By book id: the package and the book's module."""
    return {book: load(tmp_path_factory.mktemp("preset"), whole) for book, whole in compiled.items()}
