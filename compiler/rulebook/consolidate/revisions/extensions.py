"""Moves an amendment's end where a later ordinance replaces the end date in that amendment's own text."""

from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.consolidate.amendments.acts import Act, change_portions, keep_earlier_state
from rulebook.language.dates.whole_dates import find_dates
from rulebook.language.documents.included_amendments import NAMES_AN_AMENDMENT
from rulebook.model.documents.document import Expiry, Portion
from rulebook.model.documents.instruction import Instruction


def apply_extensions(acts: Sequence[Act], known_by: date) -> None:
    """Apply each such instruction and take it out of its act. One that fits no single end stays unapplied."""
    amendments = [act for act in acts if not act.is_whole and not act.withdrawn]
    due = [act for act in amendments if (act.known or date.min) <= known_by]
    for act in sorted(due, key=lambda act: (act.known or date.min, act.lead.document.id)):
        portion = act.lead.portion
        for instruction in portion.instructions if NAMES_AN_AMENDMENT.search(portion.title) else ():
            if (days := _replaced_days(instruction)) and _move_end(act, amendments, *days):
                _drop_replacement(act, days)


def _replaced_days(instruction: Instruction) -> tuple[date, date] | None:
    texts = [text for edit in instruction.edits if edit.new for text in (edit.old, edit.new.text)]
    days = [[found.day for found in find_dates(text)] for text in texts]
    return (days[0][0], days[1][0]) if list(map(len, days)) == [1, 1] else None


def _move_end(extension: Act, amendments: Sequence[Act], old: date, new: date) -> bool:
    # The printed day is the last one, or the first without the amendment.
    ends = [
        (act, expiry)
        for act in amendments
        for expiry in _ends_of(act)
        if (old - expiry.last_day).days in (0, 1) and act is not extension and not act.filing.until
    ]
    first_day = extension.filing.effective or extension.lead.first_day
    if len(ends) != 1 or not first_day or (first_day - ends[0][1].last_day).days > 1:
        return False
    act, expiry = ends[0]

    def moved(own: Expiry) -> Expiry:
        is_meant = own.provisions == expiry.provisions if own.is_given else own.last_day == expiry.last_day
        return replace(own, last_day=expiry.last_day + (new - old), is_given=False) if is_meant else own

    keep_earlier_state(act, extension.known or first_day)
    change_portions(act, lambda portion: replace(portion, expiries=tuple(map(moved, portion.expiries))))
    return True


def _ends_of(act: Act) -> list[Expiry]:
    """Return the act's ends, with the printed one in the place of any that a user has given."""
    printed = {
        end.provisions: end for s in act.earlier for end in s.lead.portion.expiries if not end.is_given
    }
    return [printed.get(end.provisions, end) if end.is_given else end for end in act.lead.portion.expiries]


def _drop_replacement(act: Act, days: tuple[date, date]) -> None:
    def without(portion: Portion) -> Portion:
        return replace(
            portion, instructions=tuple(i for i in portion.instructions if _replaced_days(i) != days)
        )

    change_portions(act, without)
