"""Builds one book, with all its versions, from the documents that were routed to it."""

from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.consolidate.amendments.acts import Act
from rulebook.consolidate.amendments.claims import CaveatClaim
from rulebook.consolidate.amendments.copies import gather_acts
from rulebook.consolidate.amendments.entries import PortionEntry
from rulebook.consolidate.replay.apply_event import ReplayOptions
from rulebook.consolidate.replay.edition_gaps import find_edition_gaps
from rulebook.consolidate.replay.history import BookHistory
from rulebook.consolidate.replay.prospective import find_texts_ahead_of_redating, postpone_prospective_texts
from rulebook.consolidate.revisions.revise import revise_acts
from rulebook.consolidate.schedule.left_over import schedule_caveats
from rulebook.consolidate.schedule.missing_amendments import find_missing_amendments
from rulebook.consolidate.schedule.scheduler import schedule_acts
from rulebook.language.documents.editions import strip_edition
from rulebook.language.documents.title_words import VENUE_IN_TITLE
from rulebook.language.text.stems import stems
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.documents.document import Document, Form, Portion
from rulebook.model.findings.caveat import Ground
from rulebook.model.findings.finding import Finding
from rulebook.model.settings import BookSettings
from rulebook.model.status import LANGUAGES, Language


def consolidate(
    settings: BookSettings, portions: Sequence[tuple[Document, Portion]], claims: Sequence[CaveatClaim] = ()
) -> tuple[ConsolidatedBook, list[Finding]]:
    """Return the book with all its versions, and the findings. The order of `portions` does not matter."""
    entries = [PortionEntry(*pair) for pair in portions]
    acts, findings = gather_acts(entries, settings)
    claims = [*claims, *revise_acts(acts, settings)]
    events, of_dates = schedule_acts(acts, settings)
    gaps, of_chain = find_missing_amendments(acts)
    is_rulebook = any(entry.portion.form is not Form.TABLE for entry in entries)
    caveats, left_over = schedule_caveats(acts, claims, settings)
    history = BookHistory(events + gaps + caveats, ReplayOptions(settings, is_rulebook))
    is_postponed, caveat_count = postpone_prospective_texts(events, acts, history), len(caveats)
    if is_postponed or any(c.ground is Ground.DATE_UNUSED for event in caveats for c in event.caveats):
        # Only the book tells what a date in an excerpt is about.
        caveats, left_over = schedule_caveats(acts, claims, settings, history.versions)
    if is_postponed or len(caveats) != caveat_count:
        history = BookHistory(events + gaps + caveats, history.options)
    # These gaps show only in a finished replay, and then it is done again with their caveats.
    log = history.state_before(date.max).log
    between, edition_gaps, of_editions = find_edition_gaps(acts, log, settings)
    early, of_early = find_texts_ahead_of_redating(log, settings)
    if between or early:
        history = BookHistory(events + gaps + caveats + between + early, history.options)
    acts.sort(key=lambda act: (min(act.days, default=date.max), act.issued or date.min, act.id))
    used = {entry.document.id: entry.document for act in acts if not act.withdrawn for entry in act.used}
    findings += [
        finding
        for _, document in sorted(used.items())
        for finding in document.findings
        if finding.code != "markup-lost" or document.id not in history.with_intact_marks
    ]
    findings += of_dates + of_chain + of_editions + of_early + left_over + history.findings
    documents = {entry.document.id: entry.document for entry in sorted(entries, key=lambda e: e.document.id)}
    languages = {entry.portion.language for entry in entries if entry.portion.form is not Form.TABLE}
    languages = languages or set(history.versions[0].root.wordings if history.versions else ())
    book = ConsolidatedBook(
        settings,
        _choose_titles(acts, settings, is_rulebook),
        tuple(sorted(filter(languages.__contains__, LANGUAGES), key=lambda own: own != settings.binding)),
        tuple(history.versions),
        history.trunk_length,
        history.knowledge,
        tuple(act.to_amendment() for act in acts),
        documents,
        history.lifespans,
        tuple(edition_gaps),
    )
    placed = (_with_book_and_path(finding, book) for finding in findings)
    return book, list({finding.id: finding for finding in placed}.values())


def _choose_titles(acts: Sequence[Act], settings: BookSettings, is_rulebook: bool) -> dict[Language, str]:
    titles: dict[Language, str] = {}
    for portion in (portion for act in acts for _, portion in act.used if portion.title):
        earlier = titles.get(portion.language, "")
        # An amending text declines the title and cuts it short, so any other source is better.
        is_short = stems(portion.title) <= stems(earlier) and not VENUE_IN_TITLE.search(portion.title)
        is_declined = stems(portion.title) == stems(earlier) and not portion.form.is_whole
        is_passing = earlier and (
            portion.form is Form.INSTRUCTIONS or is_short or is_declined or portion.title.isupper()
        )
        if portion.new_title or not (is_passing or (is_rulebook and portion.form is Form.TABLE)):
            titles[portion.language] = strip_edition(portion.new_title or portion.title)
    return {**titles, **settings.display_titles} or {acts[0].lead.portion.language: settings.id}


def _with_book_and_path(finding: Finding, book: ConsolidatedBook) -> Finding:
    source = finding.source
    if source and not source.path and source.document in book.documents:
        source = replace(source, path=book.documents[source.document].path)
    return replace(finding, book=book.id, source=source)
