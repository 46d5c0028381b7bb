"""Looks up the user's decisions on this stage's findings, and reports those that have no effect."""

from collections.abc import Iterable

from rulebook.model.findings.finding import Finding, Severity, finding_id, report
from rulebook.model.phrase import Phrase, say
from rulebook.model.settings import BookSettings, Resolution

DECIDABLE_CODES = frozenset(
    {
        *("damaged-figure", "ambiguous-number", "unread-number", "band-overlap", "band-gap", "invalid-isin"),
        *("duplicate-key", "translation-mismatch", "unclear-name", "override-amended"),
        *("partial-figure", "unread-table", "unread-comparator", "unread-unit"),
    }
)
# Of those, the ones that `--as` settles with other text for a span of a document.
REPAIRABLE_CODES = ("band-overlap", "band-gap", "invalid-isin", "duplicate-key", "partial-figure")
RETYPABLE_CODES = ("damaged-figure", "ambiguous-number", *REPAIRABLE_CODES)


_TEXT_GONE = say("its text is no longer in the book, or no longer raises that finding")


class Decisions:
    """The resolutions in a book's settings. It keeps track of which of them have had an effect."""

    def __init__(self, settings: BookSettings) -> None:
        self._book = settings.id
        self._by_finding = {r.finding: r for r in settings.resolutions if r.code in DECIDABLE_CODES}
        self._order = {made: at for at, made in enumerate(settings.resolutions)}
        self._fitting: set[str] = set()
        self._why_unfitting: dict[str, Phrase] = {}

    def has_any(self, *codes: str) -> bool:
        return any(resolution.code in codes for resolution in self._by_finding.values())

    def has_any_in(self, provision: str) -> bool:
        return any(resolution.provision == provision for resolution in self._by_finding.values())

    def find_decided_key(self, provision: str, keys: Iterable[str]) -> str | None:
        """Return the first of the keys under which a finding in that provision was decided."""
        codes = {each.code for each in self._by_finding.values() if each.provision == provision}
        ids = ((key, finding_id(code, self._book, key)) for key in keys for code in codes)
        return next((key for key, made in ids if made in self._by_finding), None)

    def on(self, code: str, *keys: str) -> Resolution | None:
        """Return the latest decision under any of a finding's keys. The caller notes whether it fits."""
        ids = (finding_id(code, self._book, key) for key in keys if self._by_finding)
        made = sorted(filter(None, map(self._by_finding.get, ids)), key=self._order.__getitem__)
        self._fitting.update(replaced.finding for replaced in made[:-1])
        return made[-1] if made else None

    def is_accepted(self, code: str, *keys: str) -> bool:
        resolution = self.on(code, *keys)
        return resolution is not None and not resolution.text

    def note_fitting(self, resolution: Resolution) -> None:
        self._fitting.add(resolution.finding)

    def note_unfitting(self, resolution: Resolution, why: Phrase) -> None:
        self._why_unfitting[resolution.finding] = why

    def note_remaining(self, finding: Finding) -> None:
        """Note a finding that is still there. A warning can be accepted, but an error needs the true text."""
        if not (resolution := self.on(finding.code, finding.key, finding.former_key)):
            return
        if resolution.text:
            self._why_unfitting.setdefault(resolution.finding, say("its text settles nothing"))
        elif finding.severity is Severity.ERROR:
            self._why_unfitting.setdefault(resolution.finding, say("it does not say what the text should be"))
        else:
            self.note_fitting(resolution)

    def report_stale(self) -> list[Finding]:
        return [
            report(
                "stale-decision",
                Severity.WARNING,
                say(
                    "The decision on {} {} has no effect: {}.",
                    resolution.code,
                    finding,
                    self._why_unfitting.get(finding, _TEXT_GONE),
                ),
                self._book,
                resolution.provision,
                key=finding,
            )
            for finding, resolution in self._by_finding.items()
            if finding not in self._fitting
        ]
