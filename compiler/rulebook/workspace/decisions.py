"""Records decisions. Each is compiled in memory first, and one that does not take is refused."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date
from functools import partial

from msgspec.structs import replace

from rulebook.model.comparison import plain_number
from rulebook.model.errors import RulebookError
from rulebook.model.notice import Notice, number_key
from rulebook.model.settings import (
    Approval,
    BookSettings,
    Decision,
    Override,
    Redating,
    Resolution,
    Review,
    Withdrawal,
)
from rulebook.model.status import Status
from rulebook.workspace.approving import standing, sum_up_approval, tell_lapses
from rulebook.workspace.arguments import find_document
from rulebook.workspace.authors import current_author
from rulebook.workspace.book_edits import new_book_file, with_decision
from rulebook.workspace.building import write_out
from rulebook.workspace.compilation import Compilation
from rulebook.workspace.layout import BOOK_FILE, book_path
from rulebook.workspace.overriding import find_cell, read_value
from rulebook.workspace.replacing import compare_builds
from rulebook.workspace.resolving import check_settled, find_target, settling_text
from rulebook.workspace.results import Recorded
from rulebook.workspace.session import Session
from rulebook.workspace.site_folders import find_built_site
from rulebook.workspace.unreported import telling_saved


class Decider:
    def __init__(
        self, session: Session, by: str | None, reason: str | None, site: bool, dry_run: bool
    ) -> None:
        """`reason` is None where the decision needs none."""
        if (reason is not None and not reason.strip()) or (by is not None and not by.strip()):
            raise RulebookError("a decision needs a reason and a name, and neither may be empty")
        self.session = session
        self.before = session.compilation
        self._site = site
        self._dry_run = dry_run
        self.by = by or current_author(self.before.corpus.root)
        self.reason = reason or ""
        self.today = date.today()

    def confirm(self, name: str) -> Recorded:
        book = self.before.find_book(name)
        decision = Decision(by=self.by, on=self.today, reason=self.reason)
        return self.record([book], "confirmations", decision, f"{book} is current as of {self.today}.")

    def withdraw(self, name: str, on: date | None) -> Recorded:
        key = find_document(self.before.corpus, name, self.before.notices)
        library = self.before.library
        books = [
            book
            for book in library.books_of(key)
            or [book for k, book in library.routing.homes.items() if k == key]
            if all(earlier.document != key for earlier in library.settings(book).withdrawals)
        ]
        day = on or self.today
        recorded = None if day == self.today else self.today
        decision = Withdrawal(by=self.by, on=day, reason=self.reason, document=key, recorded=recorded)
        return self.record(books, "withdrawals", decision, f"{library.documents[key].path} is withdrawn.")

    def redate(
        self, name: str, effective: date, until: date | None, provisions: Sequence[str], on: date | None
    ) -> Recorded:
        from rulebook.workspace.redating import check_redated, describe_redating, list_redatings

        library = self.before.library
        key = find_document(self.before.corpus, name, library.notices)
        asked = Redating(
            by=self.by,
            on=on or self.today,
            reason=self.reason,
            document=key,
            effective=effective,
            until=until,
            provisions=tuple(provisions),
            recorded=None if on in (None, self.today) else self.today,
        )
        lines = [(library.home_of(made.document), made) for made in list_redatings(self.before, asked)]

        def sum_up(after: Compilation) -> str:
            for _, made in lines:
                check_redated(made, after)
            return " ".join(describe_redating(made, after) for _, made in lines)

        return self._record_lines("redatings", lines, sum_up)

    def review(self, name: str, rule: str) -> Recorded:
        from rulebook.parameters.rules import figures_to_review, wordings_to_review

        compiled = self.session.lazy_book(name)
        wordings, figures = wordings_to_review(compiled.rules, rule), figures_to_review(compiled.rules, rule)
        decision = Review(
            by=self.by, on=self.today, reason=self.reason, rule=rule, wordings=wordings, figures=figures
        )
        books = [compiled.book.id] if wordings or figures else []
        names = ", ".join(dict.fromkeys(mark.rpartition(":")[0] for mark in figures))
        summary = f"The rule {rule} fits its provisions' wording" + f", and what became of {names}" * bool(
            names
        )
        return self.record(books, "reviews", decision, f"{summary}.")

    def approve(self, name: str, reading: str | None) -> Recorded:
        key = find_document(self.before.corpus, name, self.before.notices)
        library, path = self.before.library, self.before.corpus.documents[key]
        own = standing(library, key)
        if reading not in (None, own.reading):
            raise RulebookError(f"the reading of {path} has changed since it was shown; check it again")
        decision = Approval(by=self.by, on=self.today, reason=self.reason, document=key, reading=own.reading)
        books = [] if own.is_approved_by(self.by) else [library.home_of(key)]

        def sum_up(after: Compilation) -> str:
            findings, now = after.findings_by_document.get(key, []), standing(after.library, key)
            if not now.is_approved_by(self.by):
                raise RulebookError(f"{path} cannot be approved where it lies; `rulebook add` it first")
            return sum_up_approval(path, now, after.approvals, findings)

        return self._record_lines("approvals", [(book, decision) for book in books], sum_up)

    def override(
        self,
        name: str,
        parameter: str,
        value: str,
        keys: Mapping[str, str],
        first: date,
        last: date | None,
        cited: str | None,
    ) -> Recorded:
        if last and last < first:
            raise RulebookError(f"the period ends on {last}, before it starts on {first}")
        book = self.before.find_book(name)
        entry = find_cell(self.before, book, parameter, keys, first)
        number = read_value(value, entry.value.unit)
        notice = None if cited is None else self._find_notice(cited, book, first, last or first)
        citation = f"notice {notice.number or notice.id}, {notice.title}" if notice else ""
        decision = Override(
            by=self.by,
            on=self.today,
            reason="; ".join(filter(None, (self.reason, citation))),
            notice=notice.id if notice else "",
            name=entry.name,
            value=plain_number(number),
            first_day=first,
            last_day=last,
            key=entry.key,
        )

        def check(after: Compilation) -> None:
            taken = find_cell(after, book, entry.name, entry.key, first).value
            if (taken.status, taken.number) != (Status.CORRECTED, number):
                raise RulebookError(f"{entry.name} cannot be overridden on {first}: it is {taken.status}")

        period = f"from {first} to {last}" if last else f"from {first} on"
        summary = " ".join(filter(None, (entry.name, *entry.key.values(), "is", value, period)))
        return self.record([book], "overrides", decision, f"{summary}.", check)

    def _find_notice(self, name: str, book: str, first: date, last: date) -> Notice:
        """Two venues may use one number, so that of the book comes first."""
        notices = self.before.notices
        own = [
            notice for notice in self.session.notices(book) if number_key(notice.number) == number_key(name)
        ]
        key = find_document(self.before.corpus, name, own or notices)
        notice = next((n for n in notices if any(copy.document == key for copy in n.copies)), None)
        if notice is None:
            raise RulebookError(
                f"{self.before.corpus.documents[key]} is no notice; `rulebook list` shows them"
            )
        if not notice.stands_for(first, last):
            raise RulebookError(f"the notice {name} is withdrawn, or called off for that period")
        return notice

    def resolve(self, name: str, text: str | None) -> Recorded:
        target = find_target(self.before, name)
        decision = Resolution(
            by=self.by,
            on=self.today,
            reason=self.reason,
            finding=target.id,
            code=target.code,
            provision=target.provision,
            text=settling_text(target, text),
        )
        outcome = f"resolved as {decision.text}" if decision.text else "accepted"
        summary = f"{target.code} {target.id} is {outcome}."
        check = partial(check_settled, self.before, target, decision.text)
        return self.record([target.book], "resolutions", decision, summary, check)

    def record(
        self,
        books: Sequence[str],
        kind: str,
        decision: Decision,
        summary: str,
        check: Callable[[Compilation], None] | None = None,
    ) -> Recorded:
        def sum_up(after: Compilation) -> str:
            if check:
                check(after)
            return summary

        return self._record_lines(kind, [(book, decision) for book in books], sum_up)

    def _record_lines(
        self, kind: str, lines: Sequence[tuple[str, Decision]], sum_up: Callable[[Compilation], str]
    ) -> Recorded:
        """Each decision goes into its book's file. `sum_up` says what then holds, or refuses."""
        changes: dict[str, bytes | None] = {}
        for book, decision in lines:
            if decision not in getattr(self.before.library.settings(book), kind)[-1:]:
                path = book_path(book, BOOK_FILE)
                changes[path] = with_decision(changes.get(path) or self.book_file(book), kind, decision)
        return self.record_files(changes, sum_up)

    def book_file(self, book: str) -> bytes:
        return self.before.corpus.book_file(book, BOOK_FILE) or new_book_file(BookSettings(book))

    def record_files(
        self, changes: dict[str, bytes | None], sum_up: Callable[[Compilation], str]
    ) -> Recorded:
        after = self.before.changed(changes)
        summary = " ".join((sum_up(after), *tell_lapses(self.before, after)))
        findings, settled = self.session.findings_against(after)
        figures = compare_builds(self.before, after, self.session.config.package)
        recorded = Recorded(summary, tuple(changes), findings, settled, figures, self._dry_run)
        if self._dry_run:
            return recorded
        # A decision keeps a site current, but does not start one.
        has_site = self._site and find_built_site(after.corpus.root).is_dir()
        with telling_saved(after.corpus, recorded, "The decision is recorded."):
            unbuilt = write_out(after, self.session.config, site=has_site, before=self.before)
        return replace(recorded, unbuilt=unbuilt)
