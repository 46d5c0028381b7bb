"""The site that `serve` shows, kept in step with the files that it is built from."""

import threading
from collections.abc import Callable
from pathlib import Path

from rulebook.model.errors import RulebookError
from rulebook.workspace.answers.results import Built
from rulebook.workspace.caching.cache import digest
from rulebook.workspace.caching.fingerprints import stamp_folder
from rulebook.workspace.output.site_folders import find_built_site
from rulebook.workspace.system.crashes import describe_crash
from rulebook.workspace.system.layout import CONFIG, CORPUS, SITE_BUILD, SITE_CONFIG

OnBuild = Callable[[Built | RulebookError], object]


class LiveSite:
    def __init__(self, root: Path, build: Callable[[], Built], on_build: OnBuild | None) -> None:
        self.root = root
        self.folder = root / SITE_BUILD
        self.lock = threading.RLock()  # held by whoever builds or decides
        self.built_from = ""  # the inputs as the last build found them
        self.problem = ""  # why that build failed
        self._build, self._on_build = build, on_build

    def stamp_inputs(self) -> str:
        """Return a digest that changes whenever a file is touched that the site is built from."""

        def modified_at(path: str) -> int:
            try:
                return (self.root / path).stat().st_mtime_ns
            except OSError:
                return 0

        return digest(stamp_folder(self.root / CORPUS), modified_at(CONFIG), modified_at(SITE_CONFIG))

    def refresh(self, *, retry: bool = False) -> None:
        """Build if the inputs have changed, and with `retry` also if the last build failed."""
        with self.lock:
            # Taken first, so that a file which arrives during the build is not missed.
            inputs = self.stamp_inputs()
            if inputs == self.built_from and not (retry and self.problem):
                return
            outcome: Built | RulebookError
            try:
                outcome, self.problem = self._build(), ""
            except Exception as error:
                outcome = to_rulebook_error(error)
                self.problem = str(outcome)
            if not (self.problem and self.built_from):  # after a failure, the last pages are still shown
                self.folder = find_built_site(self.root)
            self.built_from = inputs
            if self._on_build:
                self._on_build(outcome)


def to_rulebook_error(error: Exception) -> RulebookError:
    """Turn any error into one that can be shown to the user, since a server outlives it."""
    return error if isinstance(error, RulebookError) else RulebookError(describe_crash(error))
