"""Records decisions. Each is compiled in memory first, and one that has no effect is refused."""

import getpass
import subprocess
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path

from msgspec.structs import replace

from rulebook.model.errors import RulebookError
from rulebook.model.settings import BookSettings, Decision
from rulebook.workspace.answers.results import Recorded
from rulebook.workspace.compiling.approvals import describe_lapses
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.session import Session
from rulebook.workspace.output.build import write_compilation
from rulebook.workspace.output.package_changes import compare_builds
from rulebook.workspace.output.site_folders import find_built_site
from rulebook.workspace.output.unreported import attaching_answer
from rulebook.workspace.system.layout import BOOK_FILE, book_path
from rulebook.workspace.toml_files.book_edits import append_decision, new_book_file


class DecisionRecorder:
    """Records one command's decision, with its author, reason and day."""

    def __init__(
        self, session: Session, by: str | None, reason: str | None, site: bool, dry_run: bool
    ) -> None:
        """Refuse an empty name or reason. `reason` is None where the decision needs none."""
        if (reason is not None and not reason.strip()) or (by is not None and not by.strip()):
            raise RulebookError("a decision needs a reason and a name, and neither may be empty")
        self.session = session
        self.before = session.compilation
        self._site = site
        self._dry_run = dry_run
        self.by = by or find_author(self.before.corpus.root)
        self.reason = reason or ""
        self.today = date.today()

    def record(
        self,
        books: Sequence[str],
        kind: str,
        decision: Decision,
        summary: str,
        check: Callable[[Compilation], None] | None = None,
    ) -> Recorded:
        """Record a decision in each of the books. `check` gets the new compilation, and may refuse."""

        def summarise(after: Compilation) -> str:
            if check:
                check(after)
            return summary

        return self.record_lines(kind, [(book, decision) for book in books], summarise)

    def record_lines(
        self, kind: str, lines: Sequence[tuple[str, Decision]], summarise: Callable[[Compilation], str]
    ) -> Recorded:
        """Record each decision in its book's file. `summarise` says what then holds, or refuses."""
        changes: dict[str, bytes | None] = {}
        for book, decision in lines:
            if decision not in getattr(self.before.library.settings(book), kind)[-1:]:
                path = book_path(book, BOOK_FILE)
                changes[path] = append_decision(
                    changes.get(path) or self.read_book_file(book), kind, decision
                )
        return self.record_files(changes, summarise)

    def read_book_file(self, book: str) -> bytes:
        return self.before.corpus.read_book_file(book, BOOK_FILE) or new_book_file(BookSettings(book))

    def record_files(
        self, changes: dict[str, bytes | None], summarise: Callable[[Compilation], str]
    ) -> Recorded:
        """Compile the corpus with these files, and write all out unless it is a dry run."""
        after = self.before.with_changes(changes)
        summary = summarise(after)
        if self.before.library.document_decisions.approvals:
            lapses = describe_lapses(self.before.approvers, after.approvers, self.before.corpus.documents)
            summary = " ".join((summary, *lapses))
        findings, settled = self.before.compare_findings(after)
        figures = compare_builds(self.before, after, self.session.config.package)
        recorded = Recorded(summary, tuple(changes), findings, settled, figures, self._dry_run)
        if self._dry_run:
            return recorded
        # A decision keeps a site current, but does not start one.
        has_site = self._site and find_built_site(after.corpus.root).is_dir()
        with attaching_answer(after.corpus, recorded, "The decision is recorded."):
            unbuilt = write_compilation(after, self.session.config, site=has_site, before=self.before)
        return replace(recorded, unbuilt=unbuilt)


def find_author(root: Path) -> str:
    """Return git's `user.name`, or else the login."""
    with suppress(OSError, subprocess.SubprocessError):
        command = ["git", "config", "user.name"]
        answer = subprocess.run(command, cwd=root, capture_output=True, stdin=subprocess.DEVNULL, timeout=10)
        if name := answer.stdout.decode(errors="replace").strip():
            return name
    try:
        return getpass.getuser()
    except (OSError, KeyError, ImportError):
        raise RulebookError("who decides this? Give your name with --by") from None
