"""Finds the days that users have given to each document. They hold for all copies of an amendment."""

from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from rulebook.consolidate.amendments.acts import Act, assign_act_ids
from rulebook.consolidate.amendments.copies import gather_acts
from rulebook.consolidate.amendments.entries import PortionEntry
from rulebook.language.dates.whole_dates import parse_date
from rulebook.model.documents.document import Document, Portion
from rulebook.model.findings.finding import finding_id
from rulebook.model.settings import BookSettings, Filing

_MOST_STAGES = 20  # a letter may have given it more than it prints


class DecidedDay(NamedTuple):
    article: str
    stage: int | None  # None for the whole amendment
    day: date


class UserDates(NamedTuple):
    document: str
    copies: frozenset[str]  # itself too
    days: tuple[DecidedDay, ...]
    flags: Filing  # the days with which any copy was added


def find_user_dates(
    settings: BookSettings, portions: Sequence[tuple[Document, Portion]]
) -> Iterator[UserDates]:
    acts, _ = gather_acts([PortionEntry(*pair) for pair in portions], settings)
    assign_act_ids(acts)
    for act in acts:
        copies, days = frozenset(copy.document.id for copy in act.copies), list(_resolved_days(act, settings))
        flags = Filing(effective=act.filing.effective, until=act.filing.until)
        for document, portion in act.copies:
            own = tuple(DecidedDay(portion.article, *each) for each in days)
            yield UserDates(document.id, copies, own, flags)


def _resolved_days(act: Act, settings: BookSettings) -> Iterator[tuple[int | None, date]]:
    keys: list[tuple[int | None, str, str]] = [
        (None, code, act.id) for code in ("date-conflict", "date-inferred")
    ]
    keys += [(stage, "date-unknown", f"{act.id} {stage}") for stage in range(_MOST_STAGES)]
    for stage, code, key in keys:
        made = settings.resolution_of(finding_id(code, settings.id, key))
        if day := made and parse_date(made.text):
            yield stage, day
