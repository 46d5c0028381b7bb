"""Applies the resolutions of a `book.toml` to findings, and reports those that have no effect."""

from collections.abc import Iterable, Iterator

from rulebook.language.dates.whole_dates import parse_date
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.findings.advice import complete_advice
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.phrase import say
from rulebook.model.settings import BookSettings

# While one of these stands, something is not applied or raises. Accepting it would only hide that.
_NEVER_ACCEPTED = ("date-unknown", "rule-needs-review")
STALE_DECISION = "stale-decision"


def drop_accepted(findings: Iterable[Finding], settings: BookSettings) -> list[Finding]:
    """Return the findings that users see, with their whole advice.

    A resolution with no text accepts a finding as it is, which drops it.
    """
    listed, accepted = [], set[str]()
    for finding in findings:
        if finding.is_acceptable and finding.code not in _NEVER_ACCEPTED and settings.accepts(*finding.ids):
            accepted.update(finding.ids)
        else:
            listed.append(finding)
    # Stages share codes, and one takes a decision on another's finding for stale.
    return [
        complete_advice(each) for each in listed if not (each.code == STALE_DECISION and each.key in accepted)
    ]


def report_unused_days(book: ConsolidatedBook) -> Iterator[Finding]:
    """Yield a warning for each day from `resolve` on which nothing takes effect.

    That happens when a better copy has come, or the text has gone.
    """
    days = {str(day) for amendment in book.amendments for day in amendment.effective}
    # A day that was redated is still what was believed before.
    days |= {str(d) for a in book.amendments if a.redated for belief in a.earlier for d in belief.effective}
    for decision in {decision.finding: decision for decision in book.settings.resolutions}.values():
        if decision.code.startswith("date-") and decision.text and str(parse_date(decision.text)) not in days:
            message = say(
                "The decision on {} has no effect: nothing starts on {}.", decision.finding, decision.text
            )
            yield report(STALE_DECISION, Severity.WARNING, message, book.id, key=decision.finding)
