"""Keys a finding by the day that was first announced, so that its id outlives a postponement."""

from collections.abc import Callable, Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.consolidate.amendments.stages import find_stage
from rulebook.model.address import Address
from rulebook.model.books.book import ConsolidatedBook, EarlierSchedule, Version
from rulebook.model.findings.finding import Finding, finding_id
from rulebook.model.settings import BookSettings


def announced_days(earlier: Sequence[EarlierSchedule], address: Address, day: date) -> list[date]:
    """Return each day on which an amendment was to change the provision, in order, ending with `day`."""
    indices = ((belief.stages, find_stage(belief.stages, address)) for belief in earlier)
    days = (stages[index].effective for stages, index in indices if index is not None)
    return [*filter(None, days), day]


def announced_days_of(book: ConsolidatedBook, version: Version, address: Address) -> list[date]:
    """Return `announced_days` for a version. An amendment of its day that has not moved takes precedence."""
    own = [a for a in book.amendments if version.start in a.effective and a.has_copy_among(version.documents)]
    earlier = own[0].earlier if own and all(amendment.earlier for amendment in own) else ()
    return announced_days(earlier, address, version.start)


def key_by_first_day(
    finding: Finding, days: Sequence[date], key_on: Callable[[date], str], settings: BookSettings
) -> Finding:
    """Return the finding with the key of the first of the days, and that of a later one as its former key.

    A stored decision may be under the key of any of them.
    """
    key, *others = dict.fromkeys(map(key_on, days))
    decided = (own for own in others if settings.resolution_of(finding_id(finding.code, settings.id, own)))
    return replace(finding, key=key, former_key=next(decided, others[-1] if others else ""), day=days[-1])
