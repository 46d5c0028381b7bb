"""Builds one book, with all its versions, from the documents that were routed to it."""

from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.consolidate.acts import Act
from rulebook.consolidate.amendments import gather_acts
from rulebook.consolidate.chain import find_gaps
from rulebook.consolidate.due_letters import revise_acts
from rulebook.consolidate.edition_gaps import find_edition_gaps
from rulebook.consolidate.grouping import Entry
from rulebook.consolidate.history import History
from rulebook.consolidate.left_over import pending_events
from rulebook.consolidate.pending import Claim
from rulebook.consolidate.prospective import find_early_texts, postpone_anticipating
from rulebook.consolidate.replay import Replay
from rulebook.consolidate.schedule import schedule
from rulebook.language.editions import without_edition
from rulebook.language.title_words import VENUE_IN_TITLE
from rulebook.model.book import Book
from rulebook.model.caveat import Ground
from rulebook.model.document import Document, Form, Portion
from rulebook.model.finding import Finding
from rulebook.model.names import stems
from rulebook.model.settings import BookSettings
from rulebook.model.status import LANGUAGES, Language


def consolidate(
    settings: BookSettings, portions: Sequence[tuple[Document, Portion]], claims: Sequence[Claim] = ()
) -> tuple[Book, list[Finding]]:
    """Return the book with all its versions, and the findings. The order of `portions` does not matter."""
    entries = [Entry(*pair) for pair in portions]
    acts, findings = gather_acts(entries, settings)
    claims = [*claims, *revise_acts(acts, settings)]
    events, of_dates = schedule(acts, settings)
    gaps, of_chain = find_gaps(acts)
    is_rulebook = any(entry.portion.form is not Form.TABLE for entry in entries)
    caveats, left_over = pending_events(acts, claims, settings)
    history = History(events + gaps + caveats, Replay(settings, is_rulebook))
    is_postponed, caveat_count = postpone_anticipating(events, acts, history), len(caveats)
    if is_postponed or any(c.ground is Ground.DATE_UNUSED for event in caveats for c in event.caveats):
        # Only the book tells what a date in an excerpt is about.
        caveats, left_over = pending_events(acts, claims, settings, history.versions)
    if is_postponed or len(caveats) != caveat_count:
        history = History(events + gaps + caveats, history.options)
    # These gaps show only in a finished replay, and then it is done again with their caveats.
    log = history.state_before(date.max).log
    between, edition_gaps, of_editions = find_edition_gaps(acts, log, settings)
    early, of_early = find_early_texts(log, settings)
    if between or early:
        history = History(events + gaps + caveats + between + early, history.options)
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
    book = Book(
        settings,
        _titles(acts, settings, is_rulebook),
        tuple(sorted(filter(languages.__contains__, LANGUAGES), key=lambda own: own != settings.binding)),
        tuple(history.versions),
        history.trunk_length,
        history.knowledge,
        tuple(act.to_amendment() for act in acts),
        documents,
        history.lifespans,
        tuple(edition_gaps),
    )
    placed = (_placed(finding, book) for finding in findings)
    return book, list({finding.id: finding for finding in placed}.values())


def _titles(acts: Sequence[Act], settings: BookSettings, is_rulebook: bool) -> dict[Language, str]:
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
            titles[portion.language] = without_edition(portion.new_title or portion.title)
    return {**titles, **settings.display_titles} or {acts[0].lead.portion.language: settings.id}


def _placed(finding: Finding, book: Book) -> Finding:
    source = finding.source
    if source and not source.path and source.document in book.documents:
        source = replace(source, path=book.documents[source.document].path)
    return replace(finding, book=book.id, source=source)
