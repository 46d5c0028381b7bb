"""Finds full texts that include amendments which the corpus lacks.

What such a text changes is weakened back to the day on which those may have taken effect.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise

from rulebook.align.tokens import align_sequences, tokenise
from rulebook.align.wordings.revisions import match_revision
from rulebook.align.wordings.segments import Segment, split_segments
from rulebook.consolidate.amendments.acts import ONE_DAY, Act
from rulebook.consolidate.provisions.wordings import walk_wordings
from rulebook.consolidate.replay.edit_log import EditLog, walk_log
from rulebook.consolidate.schedule.events import EventAction, ReplayEvent, weakening_events
from rulebook.language.dates.whole_dates import find_dates, parse_date
from rulebook.language.documents.dating_words import REVISION_HISTORY
from rulebook.language.documents.included_amendments import NAMES_THE_LAST
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.books.book import EditionGap
from rulebook.model.documents.document import Form
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.findings.pending_caveat import Reach, Scope
from rulebook.model.phrase import Phrase, say
from rulebook.model.provisions.text import Grid, Passage, passages_of
from rulebook.model.provisions.tree import pair_differing
from rulebook.model.settings import BookSettings


def find_edition_gaps(
    acts: Sequence[Act], log: EditLog | None, settings: BookSettings
) -> tuple[list[ReplayEvent], list[EditionGap], list[Finding]]:
    """Return the events, gaps and findings for such texts. `log` is that of the whole history.

    A text that changes nothing hides no amendment that matters.
    """
    events: list[ReplayEvent] = []
    gaps: list[EditionGap] = []
    findings: list[Finding] = []
    amendments = [act for act in acts if not act.withdrawn and not act.is_whole]
    texts = [entry for entry in walk_log(log) if _is_full_text(entry.event)]
    for entry, previous in pairwise(texts):
        act, day = entry.event.act, entry.event.day
        gap = act and previous.event.act and _find_gap(act, previous.event.act, amendments, day)
        if not (act and gap and gap[0] < day):
            continue
        changed = list(_changed_words(entry))
        if not (changed or _adds_text(entry)):
            continue
        (start, missing), document = gap, act.lead.document
        finding = report(
            "missing-amendment",
            Severity.WARNING,
            say(
                "This text includes {}, which is missing. What it changes is inferred from {} until {}.",
                missing,
                start,
                day - ONE_DAY,
            ),
            settings.id,
            source=Source(document.id, document.path, quote=act.lead.portion.title),
            key=act.id,
        )
        findings.append(finding)
        if settings.accepts(finding.id):
            continue
        caveat = Caveat(Ground.MISSING_AMENDMENT, act.id, missing)
        gaps.append(EditionGap(start, day, caveat.why))
        events.append(ReplayEvent(start, EventAction.MARK, entry.event.issued))
        for scope in _scopes_of(changed):
            events += weakening_events(None, entry.event.issued, caveat, scope, start, day)
    return events, gaps, findings


def _is_full_text(event: ReplayEvent) -> bool:
    return event.action is EventAction.RESTATE and event.copies[0].portion.form is Form.FULL_TEXT


def _find_gap(text: Act, previous: Act, amendments: Sequence[Act], day: date) -> tuple[date, Phrase] | None:
    """Return the first day on which a missing amendment may have taken effect, and the words that name it."""
    last, number = _last_included(text)
    revisions = [own for own in _revision_days(text) if own < day]
    last = last or max(revisions, default=None)
    earlier_last, earlier_number = _last_included(previous)
    since = max(previous.days[0], earlier_last or date.min)
    held = {own for act in amendments for own in act.cited_days}
    between = [act for act in amendments if (earlier_last or date.min) <= (act.issued or date.min) <= day]
    numbers = [earlier_number or 0, *(act.ordinal or 0 for act in between)]
    listed = sorted({*_listed_days(text, last), *revisions})
    missing = [own for own in listed if own > (earlier_last or since) and own not in held]
    if number in numbers[1:]:
        missing = [own for own in missing if own != last]
    lacks_number = not last and number and number > max(numbers) and (earlier_number or not earlier_last)
    if not (missing or lacks_number):
        return None
    words = say("the amendment of {}", missing[0]) if missing else say("amendment no. {}", number)
    if missing and (len(listed) > 1 or number == max(numbers) + 1):
        return max(missing[0], since + ONE_DAY), words
    # Nothing says that it is the only one, so another may have followed the last that we have.
    known = (act.issued for act in between if act.issued and act.issued < (last or day))
    return max([since, *known]) + ONE_DAY, words


def _last_included(text: Act) -> tuple[date | None, int | None]:
    portions = [copy.portion for copy in text.copies]
    return (
        max(filter(None, (portion.last_amended for portion in portions)), default=None),
        max(filter(None, (portion.last_ordinal for portion in portions)), default=None),
    )


def _revision_days(text: Act) -> Iterator[date]:
    """Yield the days in the text's table of revisions."""
    for wording in walk_wordings(text.lead.portion.new):
        for above, grid in pairwise((wording.heading, *wording.parts)):
            if (
                isinstance(above, Passage)
                and isinstance(grid, Grid)
                and REVISION_HISTORY.fullmatch(above.text)
            ):
                yield from filter(None, (parse_date(cell.text) for cell in passages_of([grid])))


def _listed_days(text: Act, last: date | None) -> list[date]:
    """Return the days of all the text's amendments where it lists them, and else that of the last."""
    mentions = (
        m for copy in text.copies for m in copy.document.ledger.dates if m.day == last and not m.scope
    )
    notes = (mention.source.quote for mention in mentions if not NAMES_THE_LAST.search(mention.source.quote))
    days = {found.day for note in notes for found in find_dates(note) if last and found.day < last}
    return sorted(days | {last}) if last else []


def _changed_words(entry: EditLog) -> Iterator[Passage]:
    """Yield the sentences, cells and figures of the book before that the text does not have."""
    for old, new in pair_differing(entry.before, entry.after):
        for language, was in old.provision.wordings.items() if old else ():
            wording = new.provision.wordings.get(language) if new else None
            if wording is None or (wording.stale and not was.stale):
                yield from passages_of(was.parts)
            elif wording.parts is not was.parts:
                before, after = split_segments(was.parts, language), split_segments(wording.parts, language)
                successors = match_revision(before, after).new_of
                for at, segment in enumerate(before):
                    yield from (
                        _changed_words_in(segment, after[successors[at]])
                        if at in successors
                        else segment.passages
                    )


def _adds_text(entry: EditLog) -> bool:
    """Tell whether the text has a provision, a sentence or a row more than the book before."""
    for old, new in pair_differing(entry.before, entry.after):
        if not old:
            return True
        for language, wording in new.provision.wordings.items() if new else ():
            was = old.provision.wordings.get(language)
            if was and len(split_segments(wording.parts, language)) > len(
                split_segments(was.parts, language)
            ):
                return True
    return False


def _changed_words_in(old: Segment, new: Segment) -> Iterator[Passage]:
    if old.text == new.text:
        return
    if isinstance(old.part, Passage) and isinstance(new.part, Passage):
        before, after = tokenise(old.part.text), tokenise(new.part.text)
        runs = [r for r in align_sequences([t.key for t in before], [t.key for t in after]) if not r.is_same]
        sides = [side for run in runs for side in (before[run.old], after[run.new])]
        # Other words may change what any of the sentence's figures means.
        if all(len(side) == 1 and side[0].key[-1].isdigit() for side in sides):
            yield from (old.part.slice(side[0].start, side[0].end) for side in sides[::2])
        else:
            yield old.part
    elif len(old.cells) == len(new.cells):
        pairs = zip(old.cells, new.cells, strict=True)
        yield from (
            a.passage
            for a, b in pairs
            if normalise_typesetting(a.passage.text) != normalise_typesetting(b.passage.text)
        )
    else:
        kept = {normalise_typesetting(passage.text) for passage in new.passages}
        yield from (passage for passage in old.passages if normalise_typesetting(passage.text) not in kept)


def _scopes_of(passages: Sequence[Passage]) -> Iterator[Scope]:
    origins: dict[str, set[tuple[int, int]]] = defaultdict(set)
    for start, end, trace in (run for passage in passages for run in passage.runs()):
        origins[trace.document].add((trace.origin, trace.origin + end - start))
    return (Scope(Reach.WORDS, document, tuple(sorted(own))) for document, own in sorted(origins.items()))
