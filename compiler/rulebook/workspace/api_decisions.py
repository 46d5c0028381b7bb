"""The methods of `Workspace` that write to a `book.toml`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING

from rulebook.model.errors import RulebookError
from rulebook.workspace.arguments import Day, File, to_date, to_optional_date
from rulebook.workspace.pool import Workers
from rulebook.workspace.restarting import restarting
from rulebook.workspace.results import Recorded
from rulebook.workspace.session import changing

if TYPE_CHECKING:
    from rulebook.workspace.decisions import Decider


@restarting
class DecisionCommands:
    root: Path
    _workers: Workers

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
        """Patches what the reader saw. `old` and `new` are written as `read` prints text."""
        from rulebook.workspace.correcting import correct

        with self._deciding(by, reason, site, dry_run) as decider:
            return correct(decider, str(document), old, new, nth)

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
        """Settles a finding with the text that the document should print, or without one accepts it."""
        with self._deciding(by, reason, site, dry_run) as decider:
            return decider.resolve(finding, text)

    def review(
        self, book: str, rule: str, *, reason: str, by: str | None = None, site: bool = True
    ) -> Recorded:
        """Records that a rule still fits its provisions' new wording."""
        with self._deciding(by, reason, site) as decider:
            return decider.review(book, rule)

    def approve(
        self,
        document: File,
        *,
        by: str | None = None,
        reason: str | None = None,
        site: bool = True,
        reading: str | None = None,
    ) -> Recorded:
        """Records who has checked a document as it is read now. It is refused if that is not `reading`."""
        with self._deciding(by, reason, site) as decider:
            return decider.approve(str(document), reading)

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
        """Gives the parameter `name` a better name. The old one keeps working.

        With `first_day`, `new_name` is a name that exists. From that day on it gives the figure `name`.
        """
        from rulebook.workspace.naming import give_name

        with self._deciding(by, reason, site, dry_run) as decider:
            return give_name(decider, book, name, new_name, to_optional_date(first_day))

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
        """Sets a figure, or with `key` a table's cell, for a period that includes both days.

        It needs a `reason`, or the `notice` that announces it, by number, id or path.
        """
        if reason is None and notice is None:
            raise RulebookError("an override needs a reason, or a notice to cite")
        text = format(value, "f") if isinstance(value, Decimal) else str(value)
        with self._deciding(by, reason, site) as decider:
            return decider.override(
                book, name, text, key or {}, to_date(first_day), to_optional_date(last_day), notice
            )

    def withdraw(
        self, document: str, *, on: Day | None = None, reason: str, by: str | None = None, site: bool = True
    ) -> Recorded:
        """From `on`, or from today, the document is no longer believed. It is named by id, path or number."""
        with self._deciding(by, reason, site) as decider:
            return decider.withdraw(document, to_optional_date(on))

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
        """Moves or ends a document, or some of its provisions, as known from `on`, or from today."""
        cited = [provisions] if isinstance(provisions, str) else list(provisions)
        days = to_date(effective), to_optional_date(until)
        with self._deciding(by, reason, site, dry_run) as decider:
            return decider.redate(str(document), *days, cited, to_optional_date(on))

    def confirm(
        self, book: str, *, reason: str | None = None, by: str | None = None, site: bool = True
    ) -> Recorded:
        """Records that nothing newer is published today."""
        with self._deciding(by, reason, site) as decider:
            return decider.confirm(book)

    @contextmanager
    def _deciding(
        self, by: str | None, reason: str | None, site: bool, dry_run: bool = False
    ) -> Iterator[Decider]:
        from rulebook.workspace.decisions import Decider

        with changing(self.root, self._workers) as session:
            yield Decider(session, by, reason, site, dry_run)
