"""Gives each attachment of a circular the starts and ends that its cover letter has for it."""

from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.align.covers.stages import choose_stages
from rulebook.align.covers.subjects import Attachment, SentenceSubject, find_printed_days
from rulebook.model.address import Address
from rulebook.model.documents.document import Cover, CoverDate, Expiry, Frame, Portion, Stage


def apply_cover(portion: Portion, cover: Cover, frame: Frame, titles: Sequence[str]) -> Portion:
    """Return the portion with the cover's dates and summary. Its own date stays, and the cover's is a rival.

    `titles`: of all the books that the circular amends.
    """
    attachment = Attachment(portion, frame, titles)
    asides = tuple(aside for aside in cover.asides if not attachment.is_touched_by(aside))
    dates = [said for said in cover.dates if not said.about] or list(cover.dates)
    if any(said.stages and said.aside not in asides for said in dates):
        dates = [said for said in dates if said.aside not in asides]
    else:
        asides = ()  # the circular has no other start, so that matter is its main one
    stages, rivals = choose_stages(dates, attachment)
    own = stages if not portion.stages or _repeats_header(stages, portion) else portion.stages
    taken = {stage.effective for stage in own}
    rivals = tuple(stage for stage in (*stages, *rivals) if stage.effective and stage.effective not in taken)
    dated = portion if portion.expiries else apply_ends(dates, attachment, own)
    return replace(
        dated, stages=own, rival_stages=portion.rival_stages + rivals, summary=cover.summary, asides=asides
    )


def _repeats_header(stages: Sequence[Stage], portion: Portion) -> bool:
    """Tell whether the cover repeats the running header's one day for all. It then knows better."""
    header, *further = portion.stages
    return not (further or header.printed) and any(stage.effective == header.effective for stage in stages)


def apply_ends(dates: Sequence[CoverDate], attachment: Attachment, stages: Sequence[Stage]) -> Portion:
    """Return the portion with the ends that are sure, or else with all of them as rivals.

    A day that its own text prints is left to that text.
    """
    portion, days = attachment.portion, {stage.effective for stage in stages if stage.effective}
    ending = [(said, said.last_day) for said in dates if said.last_day]
    printed = find_printed_days(portion) if ending else set()
    sure: list[Expiry] = []
    doubtful: set[date] = set()
    for said, last_day in ending:
        subject = attachment.subject(said.subject)
        if last_day < min(days, default=date.min) or last_day in printed or subject.is_foreign:
            continue
        provisions = _find_ending_provisions(said, subject, attachment, days)
        if provisions is None:
            doubtful.add(last_day)
        else:
            sure.append(Expiry(last_day, provisions))
    last_days = {expiry.last_day for expiry in sure}
    whole = [expiry for expiry in sure if not expiry.provisions]
    if len(last_days) == 1 and doubtful <= (last_days if whole else set()):
        return replace(portion, expiries=tuple(dict.fromkeys(whole or sure)))
    return replace(portion, rival_ends=tuple(sorted(last_days | doubtful))) if sure or doubtful else portion


def _find_ending_provisions(
    said: CoverDate, subject: SentenceSubject, attachment: Attachment, days: set[date]
) -> tuple[Address, ...] | None:
    """Find the provisions whose changes end: an empty tuple for all of them, and None if it is not sure."""
    if said.stages and said.stages[0].effective not in days:
        return None
    is_its_period = bool(said.stages) and len(days) == 1
    if subject.is_about_all and (is_its_period or not said.stages):
        return ()
    if is_its_period and (subject.is_about_each_change or len(attachment.lines) == 1):
        return ()
    fits = list(zip(attachment.lines, subject.fits, strict=True))
    named = tuple(dict.fromkeys(line.address for line, fit in fits if fit.is_sure))
    others = [line.address for line, fit in fits if not fit.is_sure]
    is_apart = not any(other[: len(address)] == address for address in named for other in others)
    return named if named and is_apart and all(fit.is_sure or not fit.rank for _, fit in fits) else None
