"""One command's hold on a workspace: its settings, its compiled corpus and, where needed, its lock."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from rulebook.model.compiled import CompiledBook
from rulebook.model.errors import RulebookError
from rulebook.model.finding import Finding
from rulebook.model.notice import Notice
from rulebook.workspace.cache import Cache
from rulebook.workspace.compilation import Compilation
from rulebook.workspace.config import Config, read_config
from rulebook.workspace.corpus import scan_corpus
from rulebook.workspace.exclusion import exclusively
from rulebook.workspace.pool import Workers


class Session(NamedTuple):
    config: Config
    compilation: Compilation

    def book(self, name: str) -> CompiledBook:
        return self.compilation.book(self.compilation.find_book(name)).whole

    def lazy_book(self, name: str) -> CompiledBook:
        """For a question about one or two versions."""
        return self.compilation.book(self.compilation.find_book(name)).lazy()

    def books(self, name: str | None) -> list[str]:
        """One, or without a name all. `VENUE/notices` names none."""
        if name is None:
            return list(self.compilation.books)
        return [] if self.compilation.is_notices(name) else [self.compilation.find_book(name)]

    def notices(self, name: str | None) -> list[Notice]:
        """Those of a book's venue, or without a name all."""
        return [n for n in self.compilation.notices if name is None or name.startswith(f"{n.venue}/")]

    def findings_against(self, after: Compilation) -> tuple[tuple[Finding, ...], tuple[Finding, ...]]:
        """Those that `after` brings or grades differently, and those that it settles."""
        try:
            old = self.compilation.all_findings()
        except RulebookError:  # the change is what mends the corpus
            old = []
        new = after.all_findings()
        old_grades, new_ids = {(f.id, f.severity) for f in old}, {f.id for f in new}
        return (
            tuple(f for f in new if (f.id, f.severity) not in old_grades),
            tuple(f for f in old if f.id not in new_ids),
        )


def _open(root: Path, workers: Workers) -> Session:
    cache = Cache(root)
    config = read_config(root)
    compilation = Compilation(scan_corpus(root, cache), cache, workers, config.approvals)
    if not compilation.is_cached:
        from rulebook.workspace.last_build import with_older_losses

        corpus = with_older_losses(compilation.corpus, root / config.package.path)
        compilation = Compilation(corpus, cache, workers, config.approvals)
    return Session(config, compilation)


@contextmanager
def changing(root: Path, workers: Workers) -> Iterator[Session]:
    """Nothing reaches the disk, not even the cache, unless the caller writes it."""
    with exclusively(root, workers.progress):
        yield _open(root, workers)


@contextmanager
def asking(root: Path, workers: Workers) -> Iterator[Session]:
    """A corpus that is in the cache was once whole, so only one that is not has to wait for the lock."""
    session = _open(root, workers)
    if not session.compilation.is_cached:
        with changing(root, workers) as session:
            if session.compilation.books or session.compilation.notices:
                session.compilation.cache.flush()
    yield session
    session.compilation.cache.flush()
