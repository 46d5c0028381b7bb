"""Compares two versions of a book, which are chosen by their dates or by an amendment."""

from collections.abc import Collection, Iterator
from datetime import date, timedelta

from msgspec.structs import replace

from rulebook.compare.text_diff.provisions import ProvisionComparison
from rulebook.compare.values.parameters import diff_parameters
from rulebook.model.answers.display_names import book_title, document_name
from rulebook.model.answers.queries import Change, Difference, RuleToReview
from rulebook.model.books.book import Amendment, ConsolidatedBook, Version
from rulebook.model.books.compiled_book import CompiledBook, entry_at
from rulebook.model.errors import NothingKnownError
from rulebook.model.parameters.parameter import RuleBinding
from rulebook.model.status import Language


def diff_versions(
    compiled: CompiledBook, old: Version | None, new: Version | None, language: Language | None = None
) -> Difference:
    """Return what changes from `old` to `new`: provisions, parameters, and rules to review.

    A version of None stands for a time of which nothing is known. Wording is in `language` where possible.
    """
    book = compiled.book
    parameters = tuple(diff_parameters(compiled, old, new))
    with_new_figures = {change.provision_id for change in parameters if change.change is not Change.SHOWN}
    provisions = ProvisionComparison(book, old, new, language, with_new_figures)
    is_next = old and new and old.start < new.start and new.parent == old.number
    passed = _list_versions_between(book, old, new)
    documents = dict.fromkeys(document for version in passed for document in version.documents)
    return Difference(
        book.id,
        book_title(book, language),
        new.start - timedelta(days=1) if new and is_next else old.start if old else None,
        new.start if new else None,
        tuple(document_name(book, document) for document in documents),
        provisions.changes,
        parameters,
        tuple(_find_rules_to_review(compiled, old, new)),
        provisions.uncompared,
        tuple(dict.fromkeys(redated for version in passed for redated in version.redated)),
        (old.number if old else None, new.number if new else None),
    )


def diff_dates(
    compiled: CompiledBook,
    old_day: date,
    new_day: date,
    known_on: date | None = None,
    language: Language | None = None,
) -> Difference:
    """Compare the versions in force on two days. Raise `NothingKnownError` if neither is known."""
    old, new = (compiled.book.on(day, known_on) for day in (old_day, new_day))
    if old is None and new is None:
        raise NothingKnownError(f"No document shows {compiled.book.id} on {old_day} or on {new_day}.")
    return replace(diff_versions(compiled, old, new, language), old_day=old_day, new_day=new_day)


def diff_latest(
    compiled: CompiledBook, known_on: date | None = None, language: Language | None = None
) -> Difference:
    """Return what the latest amendment changed, over all its stages that follow each other."""
    timeline = compiled.book.timeline(known_on)
    starts = {day for amendment in compiled.book.amendments for day in amendment.effective_as_known(known_on)}
    # The end of a temporary amendment is not what that amendment changed.
    amended = [v for v in timeline if v.effective and v.documents and (v.start in starts or not v.changes)]
    last = next(reversed(amended), None)
    if last is None:
        raise NothingKnownError(f"{compiled.book.id} has no amendment with an effective date.")
    present = [a for a in compiled.book.amendments if a.has_copy_among(last.documents)]
    newest = max(present, key=lambda amendment: amendment.known or date.min, default=None)
    if newest and (replayed := _diff_retroactive(compiled, last, newest, language)):
        return replayed
    first = last
    for version in reversed(timeline[: timeline.index(last)]):
        if version.effective:
            if not set(version.documents) & set(last.documents):
                break
            first = version
    return diff_versions(compiled, compiled.book.parent_of(first), last, language)


def diff_documents(
    compiled: CompiledBook, document_ids: Collection[str], language: Language | None = None
) -> list[Difference]:
    """Return a difference for each day on which one of the documents, or a copy of it, takes effect."""
    book = compiled.book
    wanted = [a for a in book.amendments if a.has_copy_among(document_ids)]
    by_document = {copy.document: amendment for amendment in wanted for copy in amendment.copies}
    differences = []
    for version in book.versions:
        if version.effective and (present := [by_document[d] for d in version.documents if d in by_document]):
            oldest = min(present, key=lambda amendment: amendment.known or date.min)
            replayed = _diff_retroactive(compiled, version, oldest, language)
            differences.append(
                replayed or diff_versions(compiled, book.parent_of(version), version, language)
            )
    return differences


def diff_withdrawn(compiled: CompiledBook, document_ids: Collection[str]) -> Iterator[Difference]:
    """Yield what a withdrawal takes back, for each day on which a document was to take effect."""
    book = compiled.book
    for amendment in book.amendments:
        if not (amendment.withdrawn and amendment.has_copy_among(document_ids)):
            continue
        for believed in book.timeline(amendment.withdrawn - timedelta(days=1)):
            day = believed.start
            if day in amendment.effective and amendment.has_copy_among(believed.documents):
                yield replace(diff_versions(compiled, believed, book.on(day)), old_day=day, new_day=day)


def _diff_retroactive(
    compiled: CompiledBook, version: Version, amendment: Amendment, language: Language | None
) -> Difference | None:
    """Compare a retroactive amendment with the later full text that it replays over, if there is one."""
    days = {*amendment.effective, *(day for belief in amendment.earlier for day in belief.effective)}
    if version.start in days or not amendment.known:
        return None
    believed = compiled.book.on(version.start, amendment.known - timedelta(days=1))
    if believed is None or believed.start != version.start:
        return None
    if amendment.has_copy_among(believed.documents):
        return None  # the same amendment, as it was believed before a letter revised it
    documents = tuple(document_name(compiled.book, copy.document) for copy in amendment.copies if copy.used)
    return replace(diff_versions(compiled, believed, version, language), documents=documents)


def _list_versions_between(book: ConsolidatedBook, old: Version | None, new: Version | None) -> list[Version]:
    """Return the versions between the two in which something takes effect, the earliest first."""
    if old and (new is None or new.start < old.start):
        old, new = new, old
    return [version for version in book.passed_between(old, new) if version.effective][::-1]


def _find_rules_to_review(
    compiled: CompiledBook, old: Version | None, new: Version | None
) -> Iterator[RuleToReview]:
    in_force: dict[str, RuleBinding] = {}
    for rule in sorted(compiled.rules, key=lambda rule: rule.since or date.min):
        if new and (rule.since or date.min) <= new.start:
            in_force[rule.name] = rule
    for rule in in_force.values():
        reason = entry_at(rule.needs_review, compiled.book, new)
        before, after = (entry_at(rule.fingerprints, compiled.book, version) for version in (old, new))
        if reason and (before != after or not entry_at(rule.needs_review, compiled.book, old)):
            fit = entry_at(rule.fits, compiled.book, new)
            yield RuleToReview(rule.name, fit.provisions if fit else rule.provisions, reason, rule.reads)
