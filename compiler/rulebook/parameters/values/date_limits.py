"""Starts, ends or weakens each figure according to the dates in its version's running text."""

from collections.abc import Iterator
from datetime import date, timedelta

from msgspec.structs import replace

from rulebook.align.matcher import group_by
from rulebook.language.periods.dated_provisions import LimitFinder, TimeLimit
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.documents.document import Form
from rulebook.model.findings.caveat import Absence, Caveat, Ground, Lack
from rulebook.model.findings.finding import Finding, Severity, report
from rulebook.model.parameters.inventory import InventoryItem, origin_of
from rulebook.model.parameters.parameter import ParameterCell, ParameterSetting
from rulebook.model.parameters.term import UNLIMITED
from rulebook.model.phrase import say
from rulebook.model.provisions.text import Passage
from rulebook.model.provisions.tree import find, walk


class UnclearDates:
    """Reports each sentence, heading or row whose dates put a figure in doubt."""

    def __init__(self, book: ConsolidatedBook) -> None:
        self._book = book
        self._believed = {c.document for a in book.amendments if not a.withdrawn for c in a.copies}
        self.findings: dict[str, Finding] = {}

    def report_words(
        self, words: str, place: Passage, provision: str, is_believed: bool = True
    ) -> tuple[Caveat, ...]:
        """Report unclear dates and return their caveat, or none if a user has accepted the finding.

        What is no longer believed is not reported.
        """
        book, key, document = self._book, normalise_typesetting(words), origin_of(place)[0]
        finding = report(
            "date-unused",
            Severity.WARNING,
            say(
                "It is not clear which figures the dates in “{}” bound, or on which days. On the days in "
                "doubt, they are inferred.",
                words,
            ),
            book.id,
            provision,
            source=book.source(place, 0, len(place.text)) if document in book.documents else None,
            key=key,
        )
        if is_believed and document in self._believed:
            self.findings.setdefault(key, finding)
        return () if book.settings.accepts(finding.id) else (Caveat(Ground.DATE_MAY_BOUND, key, words),)


class DateLimits:
    """Holds the limits in time that each version's text sets for its provisions."""

    def __init__(self, book: ConsolidatedBook, doubts: UnclearDates) -> None:
        self._doubts, finder = doubts, LimitFinder(book.binding)
        self._trunk_length = book.trunk_length
        self._by_version: list[dict[str, list[TimeLimit]]] = []
        self.changing: list[int] = []  # the versions whose limits are not their parent's
        replaced: dict[int | None, list[TimeLimit]] = {None: []}  # by version, the ends that a user has moved
        for version in book.states:
            limits = list(finder.limits(version.root))
            kept = replaced[version.parent]
            kept = [] if kept and _is_new_edition(book, version) else kept
            replaced[version.number] = gone = [*kept, *_find_redated_ends(limits, book, version)]
            found = group_by((each for each in limits if each not in gone), lambda limit: limit.provision)
            before = {} if version.parent is None else self._by_version[version.parent]
            self._by_version.append(before if found == before else found)
            self.changing += [version.number] * (found != before)
        self.provisions = {key for number in self.changing for key in self._by_version[number]}

    def find_for(self, item: InventoryItem, provision: str, version: Version) -> Iterator[TimeLimit]:
        """Yield the limits that cover the item in that version."""
        limits = self._by_version[version.number]
        for limit in (*limits.get(version.root.id, ()), *limits.get(provision, ())):
            start, end = item.first.span
            if limit.part in (None, item.first.place.part) and (
                not limit.span or (limit.span[0] < end and start < limit.span[1])
            ):
                yield limit

    def apply(self, setting: ParameterSetting, limits: list[TimeLimit], version: Version) -> ParameterSetting:
        """Return the setting as the limits leave it on the version's first day."""
        day, term = version.start, UNLIMITED
        for limit in limits:
            term = term.joined(limit.term)
        if not setting.key_names and setting.cells and setting.cells[0].value.number == 0:
            term = term.of_zero
        if lack := term.lack_on(day):
            first_day = term.period.first_day
            is_pending = lack.absence is Absence.NOT_YET
            if is_pending and first_day and self._ends_another(limits, first_day, version):
                lack = Lack(Absence.SUSPENDED, str(first_day - timedelta(days=1)))
            has_expired = any(limit.part is None and limit.term.lack_on(day) == lack for limit in limits)
            is_over = has_expired and lack.absence is Absence.LAPSED
            return ParameterSetting(
                setting.provision, lack=Lack(Absence.EXPIRED, lack.detail) if is_over else lack
            )
        for limit in (limit for limit in limits if any(doubt.has(day) for doubt in limit.term.doubts)):
            meant = {id(c) for c in setting.cells if not limit.codes or limit.codes & _codes_of(c)}
            place, is_believed = limit.sentence, version.number < self._trunk_length
            caveats = (
                self._doubts.report_words(place.text, place, setting.provision, is_believed) if meant else ()
            )
            cells = (
                replace(c, value=c.value.weakened(*caveats)) if id(c) in meant else c for c in setting.cells
            )
            setting = replace(setting, cells=tuple(cells)).weakened(*(() if limit.codes else caveats))
        return setting

    def _ends_another(self, limits: list[TimeLimit], first_day: date, version: Version) -> bool:
        """Tell whether another limit ends then, so that the text itself says what holds until that day."""
        provisions = {limit.provision for limit in limits}
        others = (each for provision in provisions for each in self._by_version[version.number][provision])
        return any(each not in limits for each in others if first_day in each.term.turning_days())


def _find_redated_ends(
    limits: list[TimeLimit], book: ConsolidatedBook, version: Version
) -> Iterator[TimeLimit]:
    """Yield the sentences that end a whole text or provision, to which a redating gives another end."""
    for end in version.given_ends:
        tops = filter(None, (find(version.root, address) for address in end.provisions))
        ids = {p.id for top in tops for _, p in walk(top)} if end.provisions else {version.root.id}
        for limit in (each for each in limits if each.provision in ids and each.part is None):
            is_own = origin_of(limit.sentence)[0] in version.documents or _is_new_edition(book, version)
            if is_own and limit.term.period.last_day and not limit.term.period.first_day:
                yield limit


def _is_new_edition(book: ConsolidatedBook, version: Version) -> bool:
    own = (each for each in book.amendments if each.has_copy_among(version.documents))
    return any(each.form is Form.FULL_TEXT and version.start in each.effective for each in own)


def _codes_of(cell: ParameterCell) -> set[str]:
    return {*cell.key, *(cell.record.codes if cell.record else ())}
