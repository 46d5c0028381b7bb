"""The methods of `Workspace` that record a decision in a `book.toml`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Self

from rulebook.model.errors import RulebookError
from rulebook.workspace.answers.results import Recorded
from rulebook.workspace.arguments import Day, File, to_date, to_optional_date
from rulebook.workspace.compiling.session import open_for_writing, restart_on_change
from rulebook.workspace.system.workers import Workers

if TYPE_CHECKING:
    from rulebook.workspace.decisions.recorder import DecisionRecorder


@restart_on_change
class DecisionCommands:
    root: Path
    _workers: Workers
    _guard: Callable[[], None] | None = None

    def correct(
        self,
        document: File,
        old: str,
        new: str,
        *,
        nth: int | None = None,
        reason: str,
        by: str | None = None,
        site: bool = True,
        dry_run: bool = False,
    ) -> Recorded:
        """Patch what the reader saw. `old` and `new` are written as `read` prints text."""
        from rulebook.workspace.decisions.correct import correct_reading

        with self._deciding(by, reason, site, dry_run) as recorder:
            return correct_reading(recorder, str(document), old, new, nth)

    def resolve(
        self,
        finding: str,
        text: str | None = None,
        *,
        reason: str,
        by: str | None = None,
        site: bool = True,
        dry_run: bool = False,
    ) -> Recorded:
        """Settle a finding with the text that the document should print. Without a text, accept it."""
        from rulebook.workspace.decisions.resolve import resolve_finding

        with self._deciding(by, reason, site, dry_run) as recorder:
            return resolve_finding(recorder, finding, text)

    def review(
        self, book: str, rule: str, *, reason: str, by: str | None = None, site: bool = True
    ) -> Recorded:
        """Record that a rule still fits its provisions' new wording."""
        from rulebook.workspace.decisions.sign_off import review_rule

        with self._deciding(by, reason, site) as recorder:
            return review_rule(recorder, book, rule)

    def approve(
        self,
        document: File,
        *,
        by: str | None = None,
        reason: str | None = None,
        site: bool = True,
        reading: str | None = None,
    ) -> Recorded:
        """Record who has checked a document as it is read now.

        If `reading` is given, it must be the fingerprint of that reading, or the approval is refused.
        """
        from rulebook.workspace.decisions.sign_off import approve_document

        with self._deciding(by, reason, site) as recorder:
            return approve_document(recorder, str(document), reading)

    def name(
        self,
        book: str,
        name: str,
        new_name: str,
        *,
        first_day: Day | None = None,
        reason: str | None = None,
        by: str | None = None,
        site: bool = True,
        dry_run: bool = False,
    ) -> Recorded:
        """Give the parameter `name` a better name. The old one keeps working.

        With `first_day`, `new_name` is a name that exists. From that day on it gives the figure `name`.
        """
        from rulebook.workspace.decisions.name import give_name

        with self._deciding(by, reason, site, dry_run) as recorder:
            return give_name(recorder, book, name, new_name, to_optional_date(first_day))

    def override(
        self,
        book: str,
        name: str,
        value: Decimal | int | str,
        *,
        first_day: Day,
        last_day: Day | None = None,
        key: Mapping[str, str] | None = None,
        notice: str | None = None,
        reason: str | None = None,
        by: str | None = None,
        site: bool = True,
    ) -> Recorded:
        """Set a figure, or with `key` a table's cell, for a period that includes both days.

        It needs a `reason`, or the `notice` that announces it, by number, id or path.
        """
        from rulebook.workspace.decisions.override import override_figure

        if reason is None and notice is None:
            raise RulebookError("an override needs a reason, or a notice to cite")
        text = format(value, "f") if isinstance(value, Decimal) else str(value)
        with self._deciding(by, reason, site) as recorder:
            return override_figure(
                recorder, book, name, text, key or {}, to_date(first_day), to_optional_date(last_day), notice
            )

    def withdraw(
        self, document: str, *, on: Day | None = None, reason: str, by: str | None = None, site: bool = True
    ) -> Recorded:
        """Stop believing a document from `on`, or from today. It is named by id, path or number."""
        from rulebook.workspace.decisions.withdraw import withdraw_document

        with self._deciding(by, reason, site) as recorder:
            return withdraw_document(recorder, document, to_optional_date(on))

    def redate(
        self,
        document: File,
        effective: Day,
        *,
        until: Day | None = None,
        provisions: str | Iterable[str] = (),
        on: Day | None = None,
        reason: str,
        by: str | None = None,
        site: bool = True,
        dry_run: bool = False,
    ) -> Recorded:
        """Move or end a document, or some of its provisions, as known from `on`, or from today."""
        from rulebook.workspace.decisions.redate import redate_document

        cited = [provisions] if isinstance(provisions, str) else list(provisions)
        days = to_date(effective), to_optional_date(until)
        with self._deciding(by, reason, site, dry_run) as recorder:
            return redate_document(recorder, str(document), *days, cited, to_optional_date(on))

    def confirm(
        self, book: str, *, reason: str | None = None, by: str | None = None, site: bool = True
    ) -> Recorded:
        """Record that nothing newer is published today."""
        from rulebook.workspace.decisions.sign_off import confirm_book

        with self._deciding(by, reason, site) as recorder:
            return confirm_book(recorder, book)

    @contextmanager
    def _deciding(
        self, by: str | None, reason: str | None, site: bool, dry_run: bool = False
    ) -> Iterator[DecisionRecorder]:
        from rulebook.workspace.decisions.recorder import DecisionRecorder

        with open_for_writing(self.root, self._workers) as session:
            recorder = DecisionRecorder(session, by, reason, site, dry_run)
            if self._guard:
                self._guard()
            yield recorder

    def _copy_with_guard(self, guard: Callable[[], None]) -> Self:
        """Return a copy that calls `guard` before each decision, once it holds the workspace's lock."""
        from copy import copy

        guarded = copy(self)
        guarded._guard = guard
        return guarded
