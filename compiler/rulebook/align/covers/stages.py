"""Pairs the starts that a cover letter gives with the changes of one attachment."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.align.covers.subjects import Attachment, ChangedLine, LineFit, SentenceSubject
from rulebook.model.documents.document import CoverDate, Stage

_Stages = tuple[Stage, ...]


class _Start(NamedTuple):
    subject: SentenceSubject
    stages: _Stages  # several where one formal sentence dates several provisions

    @property
    def day(self) -> date | None:
        return self.stages[0].effective


class _Choice(NamedTuple):
    """The start that a changed line takes, and how well its words fit that line."""

    stage: Stage
    fit: LineFit


def choose_stages(dates: Sequence[CoverDate], attachment: Attachment) -> tuple[_Stages, _Stages]:
    """Return the attachment's stages, and the other days that may be meant for some of it."""
    starts = [_read_start(said, attachment) for said in dates if said.stages]
    starts = [start for start in starts if not start.subject.is_foreign]
    if not starts:
        return (), ()
    has_several_days = len({stage.effective for start in starts for stage in start.stages}) > 1
    if has_several_days and (stages := _assign_days(starts, attachment.lines)):
        return stages, ()
    if any(start.subject.is_named and not start.subject.is_partial for start in starts):
        starts = [
            start for start in starts if start.subject.is_about_a_change or not start.subject.may_be_foreign
        ]
    own = _choose_likeliest(starts).stages
    days = {stage.effective for stage in own}
    return own, tuple(stage for start in starts for stage in start.stages if stage.effective not in days)


def _read_start(said: CoverDate, attachment: Attachment) -> _Start:
    subject = attachment.subject(said.subject)
    # In a cover letter, "Annex 2" is the attachment, and not an appendix of the book.
    if subject.has_numbers and len(said.stages) == 1:
        return _Start(subject, (replace(said.stages[0], provisions=()),))
    return _Start(subject, said.stages)


def _choose_likeliest(starts: Sequence[_Start]) -> _Start:
    """Choose a start, first one that is said of all. An open day counts only if it is about the changes."""
    best = max(starts, key=lambda start: (len(start.stages), not start.subject.is_partial, not start.day))
    if best.day or best.subject.is_about_it:
        return best
    return next((start for start in starts if start.day), best)


def _assign_days(starts: Sequence[_Start], lines: Sequence[ChangedLine]) -> _Stages:
    """Return a stage for each day, or none unless the cover tells for every change which day is meant."""
    if any(len(start.stages) > 1 for start in starts):
        return ()
    general = [start for start in starts if not start.subject.is_about_a_change]
    named = [start for start in general if start.subject.is_named]
    defaults = named or [start for start in general if start.subject.is_rest] or general
    choices = [choice for index in range(len(lines)) if (choice := _choose_start(index, starts, defaults))]
    days = {choice.stage.effective for choice in choices}
    unused = [start.subject for start in starts if start.day not in days]
    if len(choices) < len(lines) or not _is_convincing(choices, unused, defaults):
        return ()
    if len(days) != 1:
        return _build_stages([choice.stage for choice in choices], lines)
    is_only_named = named and all(subject.may_be_foreign for subject in unused)
    is_explained = is_only_named or all(choice.fit.is_sure for choice in choices)
    return (replace(choices[0].stage, provisions=()),) if is_explained else ()


def _choose_start(index: int, starts: Sequence[_Start], defaults: Sequence[_Start]) -> _Choice | None:
    """Choose the start that fits the line best, or else a default. Return None if two days tie."""
    fitting = [_Choice(start.stages[0], start.subject.fits[index]) for start in starts]
    best = max(choice.fit.rank for choice in fitting)
    winners = [choice for choice in fitting if choice.fit.rank == best > 0]
    winners = winners or [_Choice(start.stages[0], LineFit()) for start in defaults]
    return winners[0] if len({choice.stage.effective for choice in winners}) == 1 else None


def _is_convincing(
    choices: Sequence[_Choice], unused: Sequence[SentenceSubject], defaults: Sequence[_Start]
) -> bool:
    """Tell whether the choices hold. Shared words count only if each change and day has its partner."""
    if any(subject.is_about_a_change for subject in unused):
        return False
    has_rest = any(start.subject.is_rest for start in defaults)
    is_complete = not unused and (has_rest or all(choice.fit.rank for choice in choices))
    return is_complete or all(choice.fit.is_sure or not choice.fit.rank for choice in choices)


def _build_stages(chosen: Sequence[Stage], lines: Sequence[ChangedLine]) -> _Stages:
    """Return stages by provision, of which the earliest takes the rest.

    Days that share a provision must have rows of their own there.
    """
    by_day = {stage.effective: stage for stage in reversed(chosen)}
    ordered = sorted(by_day.values(), key=lambda stage: stage.effective or date.max)
    stages = [Stage(first.effective, printed=first.printed) for first in ordered[:1]]
    for stage in ordered[1:]:
        own = [line for line, its in zip(lines, chosen, strict=True) if its.effective == stage.effective]
        for address in dict.fromkeys(line.address for line in own):
            others = [line for line in lines if line.address[: len(address)] == address and line not in own]
            codes = (
                _find_own_codes([line for line in own if line.address == address], others) if others else ()
            )
            if not address or not all(codes):
                return ()
            stages.append(Stage(stage.effective, provisions=(address,), printed=stage.printed, rows=codes))
    return tuple(stages)


def _find_own_codes(rows: Sequence[ChangedLine], others: Sequence[ChangedLine]) -> tuple[str, ...]:
    """Find for each row a code that none of the others has, or an empty string."""
    taken = frozenset().union(*(line.codes for line in others))
    return tuple(dict.fromkeys(min(row.codes - taken, default="") if row.is_own_row else "" for row in rows))
