"""Records decisions. Each is compiled in memory first, and one that does not take is refused."""

import re
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from difflib import get_close_matches

from rulebook.compare import params
from rulebook.model.comparison import ParameterEntry, plain_number
from rulebook.model.errors import RulebookError
from rulebook.model.finding import Finding
from rulebook.model.settings import BookSettings, Decision, Override, Resolution, Review, Withdrawal
from rulebook.model.status import Status
from rulebook.workspace.arguments import SHORTEST_ID, find_document
from rulebook.workspace.authors import current_author
from rulebook.workspace.book_edits import new_book_file, with_decision
from rulebook.workspace.building import write_out
from rulebook.workspace.compilation import Compilation
from rulebook.workspace.layout import BOOK_FILE, SITE_BUILD, book_path
from rulebook.workspace.results import Recorded
from rulebook.workspace.session import Session

_PLAIN_DECIMAL = re.compile(r"-?[0-9]{1,30}(?:\.[0-9]{1,30})?")  # -0.25
_TIME = re.compile(r"(?P<hours>[01]?[0-9]|2[0-4]):(?P<minutes>[0-5][0-9])")  # 17:30


class Decider:
    def __init__(self, session: Session, by: str | None, reason: str | None, site: bool) -> None:
        """`reason` is None where the decision needs none."""
        if (reason is not None and not reason.strip()) or (by is not None and not by.strip()):
            raise RulebookError("a decision needs a reason and a name, and neither may be empty")
        self._session = session
        self._before = session.compilation
        self._site = site
        self._by = by or current_author(self._before.corpus.root)
        self._reason = reason or ""
        self._today = date.today()

    def confirm(self, name: str) -> Recorded:
        book = self._before.find_book(name)
        decision = Decision(by=self._by, on=self._today, reason=self._reason)
        return self._record([book], "confirmations", decision, f"{book} is current as of {self._today}.")

    def withdraw(self, name: str, on: date | None) -> Recorded:
        key = find_document(self._before.corpus, name)
        library = self._before.library
        routed = [
            book for book, pairs in library.routing.portions.items() if any(d.id == key for d, _ in pairs)
        ]
        books = [
            book
            for book in sorted(routed or [book for k, book in library.routing.homes.items() if k == key])
            if all(earlier.document != key for earlier in library.settings(book).withdrawals)
        ]
        decision = Withdrawal(by=self._by, on=on or self._today, reason=self._reason, document=key)
        return self._record(books, "withdrawals", decision, f"{library.documents[key].path} is withdrawn.")

    def review(self, name: str, rule: str) -> Recorded:
        from rulebook.parameters.rules import wordings_to_review

        compiled = self._session.lazy_book(name)
        wordings = wordings_to_review(compiled.rules, rule)
        decision = Review(by=self._by, on=self._today, reason=self._reason, rule=rule, wordings=wordings)
        books = [compiled.book.id] if wordings else []
        return self._record(books, "reviews", decision, f"The rule {rule} fits its provisions' wording.")

    def override(
        self, name: str, parameter: str, value: str, keys: Mapping[str, str], first: date, last: date | None
    ) -> Recorded:
        if last and last < first:
            raise RulebookError(f"the period ends on {last}, before it starts on {first}")
        book = self._before.find_book(name)
        entry = _cell(self._before, book, parameter, keys, first)
        number = _number(value, entry.value.unit)
        decision = Override(
            by=self._by,
            on=self._today,
            reason=self._reason,
            name=entry.name,
            value=plain_number(number),
            first_day=first,
            last_day=last,
            key=entry.key,
        )

        def check(after: Compilation) -> None:
            taken = _cell(after, book, entry.name, entry.key, first).value
            if (taken.status, taken.number) != (Status.CORRECTED, number):
                raise RulebookError(f"{entry.name} cannot be overridden on {first}: it is {taken.status}")

        period = f"from {first} to {last}" if last else f"from {first} on"
        summary = " ".join(filter(None, (entry.name, *entry.key.values(), "is", value, period)))
        return self._record([book], "overrides", decision, f"{summary}.", check)

    def resolve(self, name: str, text: str | None) -> Recorded:
        finding = self._finding(name)
        if text is not None and not text.strip():
            raise RulebookError("--as needs a text; leave it out to accept the finding as it is")
        decision = Resolution(
            by=self._by,
            on=self._today,
            reason=self._reason,
            finding=finding.key if finding.message == "" else finding.id,
            code=finding.code,
            provision=finding.provision,
            text=_settling_text(finding, text.strip()) if text else "",
        )

        def check(after: Compilation) -> None:
            pass

        summary = (
            f"{finding.code} {decision.finding} is {f'resolved as {decision.text}' if text else 'accepted'}."
        )
        return self._record([finding.book], "resolutions", decision, summary, check)

    def _finding(self, name: str) -> Finding:
        findings = {finding.id: finding for finding in self._before.all_findings()}
        found = [key for key in findings if len(name) >= SHORTEST_ID and key.startswith(name.lower())]
        if len(found) == 1:
            return findings[found[0]]
        near = found or get_close_matches(name, findings, 1)
        hint = f"Did you mean {' or '.join(near)}?" if near else "`rulebook check` lists their ids"
        raise RulebookError(f"there is no finding {name!r}. {hint}")

    def _record(
        self,
        books: Sequence[str],
        kind: str,
        decision: Decision,
        summary: str,
        check: Callable[[Compilation], None] | None = None,
    ) -> Recorded:
        changes: dict[str, bytes | None] = {}
        for book in books:
            if decision not in getattr(self._before.library.settings(book), kind)[-1:]:
                text = self._before.corpus.book_file(book, BOOK_FILE) or new_book_file(BookSettings(book))
                changes[book_path(book, BOOK_FILE)] = with_decision(text, kind, decision)
        after = self._before.changed(changes)
        if check:
            check(after)
        findings, settled = self._session.findings_against(after)
        # A decision keeps a site current, but does not start one.
        write_out(after, self._session.config, site=self._site and (after.corpus.root / SITE_BUILD).is_dir())
        return Recorded(summary, tuple(changes), findings, settled)


def _settling_text(finding: Finding, text: str) -> str:
    from rulebook.language.dates import parse_date

    if not finding.code.startswith("date-"):
        return text
    if day := parse_date(text):
        return day.isoformat()
    raise RulebookError(f"{finding.code} is settled by a date such as 2016-05-01, and {text!r} is none")


def _cell(
    compilation: Compilation, book: str, name: str, keys: Mapping[str, str], day: date
) -> ParameterEntry:
    compiled = compilation.book(book).lazy()
    entries = params(compiled, day, name=name).entries
    chosen = [p.name for p in compiled.parameters if name in (p.name, *p.aliases)]
    if not chosen:
        raise RulebookError(f"{name} is a group; name one parameter, such as {entries[0].name}")
    entries = tuple(entry for entry in entries if entry.name == chosen[0])
    first = entries[0]
    if first.shape in ("securities", "words"):
        raise RulebookError(f"{name} is a list, and only a figure can be overridden")
    if len(entries) == 1 and not first.key and first.value.status in (Status.UNKNOWN, Status.ABSENT):
        raise RulebookError(f"{name} is {first.value.status} on {day}, so the period cannot start then")
    if keys.keys() != first.key.keys():
        wanted = " ".join(f"--key {key}={value!r}" for key, value in first.key.items())
        raise RulebookError(
            f"{name} is a table; name a cell, as in {wanted}" if wanted else f"{name} has no keys"
        )
    for key, value in keys.items():
        fitting = tuple(entry for entry in entries if _same_key(entry.key[key], value))
        if not fitting:
            near = get_close_matches(value, [entry.key[key] for entry in entries], 1, 0)
            raise RulebookError(f"{name} has no row with {key} {value!r} on {day}. Did you mean {near[0]!r}?")
        entries = fitting
    return entries[0]


def _same_key(printed: str, typed: str) -> bool:
    if _PLAIN_DECIMAL.fullmatch(printed) and _PLAIN_DECIMAL.fullmatch(typed):
        return Decimal(printed) == Decimal(typed)
    return printed.casefold() == typed.casefold()


def _number(text: str, unit: str) -> Decimal:
    if unit == "time" and (time := _TIME.fullmatch(text)):
        return Decimal(int(time["hours"]) * 60 + int(time["minutes"]))
    bare = text.strip().removeprefix(unit).removesuffix(unit).strip()
    if unit == "time" or not _PLAIN_DECIMAL.fullmatch(bare):
        wanted = (
            "a time such as 17:30"
            if unit == "time"
            else "a plain decimal such as 1200.50, with the scale applied"
        )
        raise RulebookError(f"{text!r} is no value: write {wanted}")
    return Decimal(bare)
