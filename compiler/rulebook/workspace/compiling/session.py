"""Opens a workspace for one command, and starts the command over if a file changes under it."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import wraps
from pathlib import Path
from types import FunctionType
from typing import Any, NamedTuple, TypeVar

from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.documents.notice import Notice
from rulebook.model.errors import ChangedError
from rulebook.workspace.caching.cache import Cache
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.corpus import scan_corpus
from rulebook.workspace.system.locking import locking_workspace
from rulebook.workspace.system.workers import Workers
from rulebook.workspace.toml_files.config import Config, read_config

_Class = TypeVar("_Class", bound=type)
_TRIES = 5


class Session(NamedTuple):
    """A workspace's settings and its compiled corpus, as one command sees them."""

    config: Config
    compilation: Compilation

    def book(self, name: str) -> CompiledBook:
        return self.compilation.book(self.compilation.find_book(name)).whole

    def lazy_book(self, name: str) -> CompiledBook:
        """Return a book that decodes only what is read. It suits a question about one or two versions."""
        return self.compilation.book(self.compilation.find_book(name)).lazy()

    def books(self, name: str | None) -> list[str]:
        """Return the id of the book that is named, or without a name all ids. `VENUE/notices` gives none."""
        if name is None:
            return list(self.compilation.books)
        return [] if self.compilation.is_notices(name) else [self.compilation.find_book(name)]

    def notices(self, name: str | None) -> list[Notice]:
        """Return the notices of a book's venue, or without a name all notices."""
        return [n for n in self.compilation.notices if name is None or name.startswith(f"{n.venue}/")]


def _open_session(root: Path, workers: Workers) -> Session:
    cache = Cache(root)
    config = read_config(root)
    compilation = Compilation(scan_corpus(root, cache), cache, workers, config.approvals)
    if not compilation.is_cached:
        from rulebook.workspace.compiling.last_build import add_losses_to_old_locks

        corpus = add_losses_to_old_locks(compilation.corpus, root / config.package.path)
        compilation = Compilation(corpus, cache, workers, config.approvals)
    return Session(config, compilation)


@contextmanager
def open_for_writing(root: Path, workers: Workers) -> Iterator[Session]:
    """Yield a session that holds the workspace's lock. Only the caller writes anything, even the cache."""
    with locking_workspace(root, workers.progress):
        yield _open_session(root, workers)


@contextmanager
def open_for_reading(root: Path, workers: Workers) -> Iterator[Session]:
    """Yield a session for a question, and save the cache afterwards.

    It waits for the lock only if the corpus is not in the cache: one that is cannot be half written.
    """
    session = _open_session(root, workers)
    if not session.compilation.is_cached:
        with open_for_writing(root, workers) as session:
            if session.compilation.books or session.compilation.notices:
                session.compilation.cache.flush()
    yield session
    session.compilation.cache.flush()


def restart_on_change(commands: _Class) -> _Class:
    """Make each public method of the class try again on a `ChangedError`."""
    for name, method in list(vars(commands).items()):
        if isinstance(method, FunctionType) and not name.startswith("_"):
            setattr(commands, name, _add_restarts(method))
    return commands


def _add_restarts(method: Callable[..., Any]) -> Callable[..., Any]:
    @wraps(method)
    def run(*arguments: Any, **options: Any) -> Any:
        arguments = tuple(map(_make_reusable, arguments))
        options = {name: _make_reusable(value) for name, value in options.items()}
        for _ in range(_TRIES - 1):
            with suppress(ChangedError):
                return method(*arguments, **options)
        return method(*arguments, **options)

    return run


def _make_reusable(value: object) -> object:
    """Turn an iterator such as `folder.glob("*.pdf")` into a list, since the first try would use it up."""
    return list(value) if isinstance(value, Iterator) else value
