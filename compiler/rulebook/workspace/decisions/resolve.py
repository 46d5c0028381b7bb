"""The command `resolve`: finds the finding that a user means, and records a resolution that settles it."""

from difflib import get_close_matches
from functools import partial
from typing import NamedTuple

from rulebook.language.dates.whole_dates import parse_date
from rulebook.model.errors import RulebookError
from rulebook.model.findings.finding import Finding, Severity, words_in_span
from rulebook.model.settings import Resolution
from rulebook.workspace.answers.results import Recorded
from rulebook.workspace.arguments import SHORTEST_ID
from rulebook.workspace.compiling.compilation import Compilation
from rulebook.workspace.compiling.resolutions import STALE_DECISION
from rulebook.workspace.decisions.recorder import DecisionRecorder


class _NamedFinding(NamedTuple):
    id: str
    book: str
    code: str
    provision: str


def resolve_finding(recorder: DecisionRecorder, name: str, text: str | None) -> Recorded:
    target = _find_finding(recorder.before, name)
    decision = Resolution(
        by=recorder.by,
        on=recorder.today,
        reason=recorder.reason,
        finding=target.id,
        code=target.code,
        provision=target.provision,
        text=_normalise_text(target, text),
    )
    outcome = f"resolved as {decision.text}" if decision.text else "accepted"
    summary = f"{target.code} {target.id} is {outcome}."
    check = partial(_check_settled, recorder.before, target, decision.text)
    return recorder.record([target.book], "resolutions", decision, summary, check)


def _find_finding(compilation: Compilation, name: str) -> _NamedFinding:
    """Find a finding by its id or the start of it. One that is resolved already can be decided again."""
    targets = {
        decision.finding: _NamedFinding(decision.finding, book, decision.code, decision.provision)
        for book, file in compilation.library.book_files.items()
        if book in compilation.books
        for decision in file.settings.resolutions
    }
    findings = compilation.all_findings()
    targets |= {f.id: _NamedFinding(f.id, f.book, f.code, f.provision) for f in findings}
    found = [key for key in targets if len(name) >= SHORTEST_ID and key.startswith(name.lower())]
    # A script may still name a finding by the id that format 1 gave it.
    found = list(dict.fromkeys(f.id for f in findings if name.lower() in f.ids)) or found
    if len(found) == 1:
        return targets[found[0]]
    near = found or get_close_matches(name, targets, 1)
    hint = f"Did you mean {' or '.join(near)}?" if near else "`rulebook check` lists their ids"
    raise RulebookError(f"there is no finding {name!r}. {hint}")


def _normalise_text(target: _NamedFinding, text: str | None) -> str:
    if text is None:
        return ""
    if not text.strip():
        raise RulebookError("--as needs a text; leave it out to accept the finding as it is")
    if not target.code.startswith("date-"):
        return text.strip()
    if day := parse_date(text):
        return day.isoformat()
    raise RulebookError(f"{target.code} is settled by a date such as 2016-05-01, and {text!r} is none")


def _check_settled(before: Compilation, target: _NamedFinding, text: str, after: Compilation) -> None:
    """Raise if the finding still stands after the resolution, or a new one objects to its text."""
    old, new = set(before.findings(target.book)), after.findings(target.book)
    complaints = [f.message for f in new if f not in old and _objects_to(f, text)]
    remaining = next(
        (f for f in new if f.id == target.id and (f in old or f.severity is not Severity.NOTE)), None
    )
    if not (remaining or complaints) and text and target.code.startswith("date-"):
        _refuse_overtaken_day(after, target.book, text)
    if not (remaining or complaints):
        return
    lines = [
        f"--as {text!r} does not settle {target.code} {target.id}."
        if text
        else f"{target.code} {target.id} cannot be accepted as it is."
    ]
    lines += complaints
    if remaining:
        lines += [f"The candidates for --as: {', '.join(remaining.candidates)}."] * bool(remaining.candidates)
        lines.append(remaining.advice)
    raise RulebookError("\n".join(filter(None, lines)))


def _objects_to(finding: Finding, text: str) -> bool:
    """Tell whether a new finding rejects the text itself. A true text can bring other faults to light."""
    is_about_it = finding.source and words_in_span(finding.source) == text
    is_refusal = finding.severity is Severity.ERROR and bool(text and is_about_it)
    return is_refusal or finding.code == STALE_DECISION


def _refuse_overtaken_day(after: Compilation, book: str, day: str) -> None:
    """Raise if a redating overrules the day from `--as`, which would then be recorded in vain."""
    amendments = after.book(book).book.amendments if book in after.books else ()
    if all(day not in map(str, amendment.effective) for amendment in amendments):
        for amendment in (each for each in amendments if each.redated):
            if any(day in map(str, belief.effective) for belief in amendment.earlier):
                document = amendment.redated[-1].decision.document
                raise RulebookError(
                    f'a redating goes before that; run: rulebook redate {document} {day} --reason "..."'
                )
