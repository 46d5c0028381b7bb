"""The finding that a resolution is about, and whether the resolution settles it."""

from collections.abc import Iterable, Iterator
from difflib import get_close_matches
from typing import NamedTuple

from rulebook.language.dates import parse_date
from rulebook.model.advice import with_commands
from rulebook.model.book import Book
from rulebook.model.errors import RulebookError
from rulebook.model.finding import Finding, Severity, marked_words, report
from rulebook.model.phrase import say
from rulebook.model.settings import BookSettings
from rulebook.workspace.arguments import SHORTEST_ID
from rulebook.workspace.compilation import Compilation
from rulebook.workspace.redating import refuse_overtaken

# While one of these stands, something is not applied or raises. Accepting it would only hide that.
_NEVER_ACCEPTED = ("date-unknown", "rule-needs-review")
_STALE = "stale-decision"


class Target(NamedTuple):
    id: str
    book: str
    code: str
    provision: str


def without_accepted(findings: Iterable[Finding], settings: BookSettings) -> list[Finding]:
    """Those that users see, each with its whole advice. A resolution with no text accepts one as it is."""
    listed, accepted = [], set[str]()
    for finding in findings:
        if finding.is_acceptable and finding.code not in _NEVER_ACCEPTED and settings.accepts(*finding.ids):
            accepted.update(finding.ids)
        else:
            listed.append(finding)
    # Stages share codes, and one takes a decision on another's finding for stale.
    return [with_commands(each) for each in listed if not (each.code == _STALE and each.key in accepted)]


def unused_decisions(book: Book) -> Iterator[Finding]:
    """Days that a user gave and nothing takes effect on: a better copy has come, or the text has gone."""
    days = {str(day) for amendment in book.amendments for day in amendment.effective}
    # A day that was redated is still what was believed before.
    days |= {str(d) for a in book.amendments if a.redated for belief in a.earlier for d in belief.effective}
    for made in {made.finding: made for made in book.settings.resolutions}.values():
        if made.code.startswith("date-") and made.text and str(parse_date(made.text)) not in days:
            message = say("The decision on {} has no effect: nothing starts on {}.", made.finding, made.text)
            yield report(_STALE, Severity.WARNING, message, book.id, key=made.finding)


def find_target(compilation: Compilation, name: str) -> Target:
    """A finding that is resolved is no longer listed, but can be decided again."""
    targets = {
        made.finding: Target(made.finding, book, made.code, made.provision)
        for book, file in compilation.library.files.items()
        if book in compilation.books
        for made in file.settings.resolutions
    }
    findings = compilation.all_findings()
    targets |= {f.id: Target(f.id, f.book, f.code, f.provision) for f in findings}
    found = [key for key in targets if len(name) >= SHORTEST_ID and key.startswith(name.lower())]
    # A script may still name a finding by the id that format 1 gave it.
    found = list(dict.fromkeys(f.id for f in findings if name.lower() in f.ids)) or found
    if len(found) == 1:
        return targets[found[0]]
    near = found or get_close_matches(name, targets, 1)
    hint = f"Did you mean {' or '.join(near)}?" if near else "`rulebook check` lists their ids"
    raise RulebookError(f"there is no finding {name!r}. {hint}")


def settling_text(target: Target, text: str | None) -> str:
    if text is None:
        return ""
    if not text.strip():
        raise RulebookError("--as needs a text; leave it out to accept the finding as it is")
    if not target.code.startswith("date-"):
        return text.strip()
    if day := parse_date(text):
        return day.isoformat()
    raise RulebookError(f"{target.code} is settled by a date such as 2016-05-01, and {text!r} is none")


def check_settled(before: Compilation, target: Target, text: str, after: Compilation) -> None:
    old, new = set(before.findings(target.book)), after.findings(target.book)
    complaints = [f.message for f in new if f not in old and _objects_to(f, text)]
    standing = next(
        (f for f in new if f.id == target.id and (f in old or f.severity is not Severity.NOTE)), None
    )
    if not (standing or complaints) and text and target.code.startswith("date-"):
        refuse_overtaken(after, target.book, text)
    if not (standing or complaints):
        return
    lines = [
        f"--as {text!r} does not settle {target.code} {target.id}."
        if text
        else f"{target.code} {target.id} cannot be accepted as it is."
    ]
    lines += complaints
    if standing:
        lines += [f"The candidates for --as: {', '.join(standing.candidates)}."] * bool(standing.candidates)
        lines.append(standing.advice)
    raise RulebookError("\n".join(filter(None, lines)))


def _objects_to(finding: Finding, text: str) -> bool:
    """A true correction can bring another fault to light, so only a finding about the text itself counts."""
    is_about_it = finding.source and marked_words(finding.source) == text
    is_refusal = finding.severity is Severity.ERROR and bool(text and is_about_it)
    return is_refusal or finding.code == _STALE
