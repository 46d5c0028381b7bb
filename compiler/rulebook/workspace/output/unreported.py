"""Lets a command that does not finish tell what it has done.

One that fails says so in its error, which carries its answer. For one that is killed, the cache keeps what it
had to report until a later command prints it, since the old state is gone by then.
"""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from msgspec import Struct
from msgspec.structs import astuple

from rulebook.model.errors import ChangedError, RulebookError
from rulebook.workspace.answers.results import PackageChanges
from rulebook.workspace.caching.cache import Cache
from rulebook.workspace.compiling.corpus import Corpus

UNREPORTED_ENTRY = "unreported"


class Unreported(Struct, frozen=True):
    documents: frozenset[str] = frozenset()  # the ids of those that an `add` has filed
    changes: PackageChanges = PackageChanges()  # against a package that is replaced by now

    def with_changes(self, changes: PackageChanges) -> "Unreported":
        pairs = zip(astuple(self.changes), astuple(changes), strict=True)
        joined = (old | new if isinstance(old, dict) else old + new for old, new in pairs)
        return Unreported(self.documents, PackageChanges(*joined))

    def with_documents(self, keys: Collection[str]) -> "Unreported":
        return Unreported(self.documents.union(keys), self.changes)


def read_unreported(cache: Cache) -> Unreported:
    return cache.get(UNREPORTED_ENTRY, Unreported) or Unreported()


def store_unreported(cache: Cache, unreported: Unreported) -> None:
    if unreported != read_unreported(cache):
        cache.put(UNREPORTED_ENTRY, unreported)
        cache.flush()


@contextmanager
def attaching_answer(corpus: Corpus, answer: object, saved: str) -> Iterator[None]:
    """Attach the answer and the line `saved` to an error, if the corpus's changes are on the disk by then."""
    try:
        yield
    except BaseException as error:
        if not isinstance(error, ChangedError) and corpus.is_saved():
            error.answer = answer  # type: ignore[attr-defined]  # Ctrl-C carries it too
            _add_line(error, f"{saved} `rulebook build` does the rest.")
        raise


@contextmanager
def adding_to_errors(consequence: str) -> Iterator[None]:
    """Add a line to any error of the block, which says what state the workspace is left in."""
    try:
        yield
    except ChangedError as error:  # the corpus is written, so it is too late to start over
        raise RulebookError(f"{error}\n{consequence}") from None
    except BaseException as error:
        _add_line(error, consequence)
        raise


def _add_line(error: BaseException, line: str) -> None:
    if isinstance(error, RulebookError):
        error.args = (f"{error}\n{line}",)
    else:
        error.add_note(line)
