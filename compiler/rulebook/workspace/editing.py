"""What the pages of `serve --edit` can ask for. Each request is one call of a method of `Workspace`."""

import json
import re
import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import Any

from msgspec import Struct
from msgspec.structs import asdict

from rulebook.model.errors import RulebookError
from rulebook.workspace.api import Workspace
from rulebook.workspace.authors import current_author
from rulebook.workspace.decisions import Decider
from rulebook.workspace.live_site import LiveSite
from rulebook.workspace.rendering import render
from rulebook.workspace.results import Recorded
from rulebook.workspace.site_handler import read_page

_ATTEMPTS = 4


class _Arguments(Struct, tag_field="method", tag=str.lower, forbid_unknown_fields=True, kw_only=True):
    """A subclass is named after its method, and its fields are that method's arguments."""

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


class Request(Struct, forbid_unknown_fields=True):
    decision: Resolve | Correct | Redate | Approve
    page: str  # the address of the page that asks
    stamp: str  # of that page, as it was served
    previewed: str = ""  # the `inputs` of the preview that the user agrees to


class OutOfDateError(RulebookError):
    """The page that asks no longer shows the workspace as it is."""


class _OvertakenError(Exception):
    """The workspace changed between the site's build and the decision's turn."""


class _WorkspaceAsShown(Workspace):
    """Decides only on the files that the site was built from, which it checks while it holds their lock."""

    def __init__(self, workspace: Workspace, site: LiveSite) -> None:
        vars(self).update(vars(workspace))
        self._site = site

    @contextmanager
    def _deciding(self, *arguments: Any, **options: Any) -> Iterator[Decider]:
        with super()._deciding(*arguments, **options) as decider:
            if self._site.stamp_inputs() != self._site.built:
                raise _OvertakenError
            yield decider


class Editor:
    def __init__(self, workspace: Workspace, site: LiveSite) -> None:
        self.site = site
        self.token = secrets.token_urlsafe(32)
        self.author = ""
        with suppress(RulebookError):
            self.author = current_author(site.root)
        self._workspace = _WorkspaceAsShown(workspace, site)

    def answer(self, request: Request, page: Path) -> dict[str, Any]:
        """The decision as `--json` prints it. Once it is recorded, the site is built again."""
        with self.site.turn:
            for _ in range(_ATTEMPTS):
                self.site.catch_up(retry=True)
                if self.site.problem:
                    raise RulebookError(f"nothing can be decided while the build fails: {self.site.problem}")
                with suppress(_OvertakenError):
                    inputs, recorded = self.site.built, self._decide(request, page)
                    self.site.catch_up()
                    return {**json.loads(render(recorded, "json")), "inputs": inputs}
        raise RulebookError("the workspace keeps changing; try again when the other commands have ended")

    def _decide(self, request: Request, page: Path) -> Recorded:
        """Only an approval is recorded without a preview of these very inputs. Its `reading` guards it."""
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
            call = partial(call, dry_run=request.previewed != self.site.built)
        if not is_current:
            raise OutOfDateError("the page has changed since it was loaded")
        return call()


def stamp_page(page: bytes) -> str:
    """Of what it shows. Its own stamp is left out, since that can change while nothing else does."""
    return sha256(re.sub(rb' data-stamp="\w+"', b"", page, count=1)).hexdigest()[:20]
