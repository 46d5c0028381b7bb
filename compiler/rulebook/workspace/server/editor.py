"""Carries out the requests of `serve --edit`. Each is one call of a method of `Workspace`."""

import json
import re
import secrets
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any

from msgspec import Struct
from msgspec.structs import asdict

from rulebook.model.errors import RulebookError
from rulebook.workspace.answers.rendering import render
from rulebook.workspace.answers.results import Recorded
from rulebook.workspace.decisions.recorder import find_author
from rulebook.workspace.server.live_site import LiveSite
from rulebook.workspace.server.site_handler import read_page

_ATTEMPTS = 4
# Given a guard, it returns a `Workspace` that calls the guard before each decision, while it holds the lock.
GuardedWorkspace = Callable[[Callable[[], None]], object]


class _Arguments(Struct, tag_field="method", tag=str.lower, forbid_unknown_fields=True, kw_only=True):
    """The arguments of a method of `Workspace`. Each subclass is named after its method."""

    by: str


class Resolve(_Arguments):
    finding: str
    text: str | None
    reason: str


class Correct(_Arguments):
    document: str
    old: str
    new: str
    nth: int
    reason: str


class Redate(_Arguments):
    document: str
    effective: str
    until: str | None
    provisions: tuple[str, ...]
    on: str | None
    reason: str


class Approve(_Arguments):
    document: str
    reading: str
    reason: str | None


class EditRequest(Struct, forbid_unknown_fields=True):
    decision: Resolve | Correct | Redate | Approve
    page: str  # the address of the page that asks
    stamp: str  # of that page, as it was served
    previewed: str = ""  # the `inputs` of the preview that the user agrees to


class OutOfDateError(RulebookError):
    """The page that asks no longer shows the workspace as it is."""


class _OvertakenError(Exception):
    """The workspace changed between the site's build and the decision's turn."""


class Editor:
    def __init__(self, site: LiveSite, guarded_workspace: GuardedWorkspace) -> None:
        self.site = site
        self.token = secrets.token_urlsafe(32)
        self.author = ""
        with suppress(RulebookError):
            self.author = find_author(site.root)
        self._workspace = guarded_workspace(self._require_site_current)

    def answer(self, request: EditRequest, page: Path) -> dict[str, Any]:
        """Preview or record the decision, and return it as `--json` prints it. The site is then rebuilt."""
        with self.site.lock:
            for _ in range(_ATTEMPTS):
                self.site.refresh(retry=True)
                if self.site.problem:
                    raise RulebookError(f"nothing can be decided while the build fails: {self.site.problem}")
                with suppress(_OvertakenError):
                    inputs, recorded = self.site.built_from, self._decide(request, page)
                    self.site.refresh()
                    return {**json.loads(render(recorded, "json")), "inputs": inputs}
        raise RulebookError("the workspace keeps changing; try again when the other commands have ended")

    def _require_site_current(self) -> None:
        """Let a decision go ahead only on the very files that the site was built from."""
        if self.site.stamp_inputs() != self.site.built_from:
            raise _OvertakenError

    def _decide(self, request: EditRequest, page: Path) -> Recorded:
        """Call the decision's method, as a dry run unless the user has seen a preview of these very inputs.

        An approval needs no preview, since its `reading` guards it.
        """
        decision = request.decision
        method: Callable[..., Recorded] = getattr(self._workspace, type(decision).__name__.lower())
        # The site is built apart, so that its failure is not taken for the decision's.
        call = partial(method, **asdict(decision), site=False)
        now = read_page(page)
        if isinstance(decision, Approve):
            is_current = f'data-reading="{decision.reading}"'.encode() in now
        else:
            # On a changed page, the nth place of a text may be another, and a finding may be settled.
            is_current = stamp_page(now) == request.stamp
            call = partial(call, dry_run=request.previewed != self.site.built_from)
        if not is_current:
            raise OutOfDateError("the page has changed since it was loaded")
        return call()


def stamp_page(page: bytes) -> str:
    """Return a digest of what a page shows, less its own stamp, which can change while nothing else does."""
    return sha256(re.sub(rb' data-stamp="\w+"', b"", page, count=1)).hexdigest()[:20]
