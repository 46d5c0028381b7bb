"""Finds the part of a document that `--book` means, and tells where that flag seems wrong."""

from collections.abc import Iterable, Sequence

from rulebook.align.books.titles import TitleLikeness
from rulebook.consolidate.amendments.entries import PortionEntry, is_omnibus
from rulebook.consolidate.routing.evidence import CandidateBook
from rulebook.language.text.stems import stems


def find_pinned_parts(parts: Sequence[PortionEntry], book_id: str, book: CandidateBook) -> list[PortionEntry]:
    """Return a document's parts that are about the book.

    Empty if it has several that cannot be told apart.
    """
    if not is_omnibus(parts[0].document):
        return list(parts)
    name = stems(book_id.partition("/")[2])

    def rank(part: PortionEntry) -> tuple[int, ...]:
        evidence = book.weigh_evidence(part)
        is_named = bool(name) and any(name <= stems(title) for title in part.titles)
        is_amended = not part.portion.form.is_whole and evidence.text >= 0
        fits = is_amended and (evidence.title >= TitleLikeness.SHORTER or max(evidence[1:]) > 0)
        if evidence.title is TitleLikeness.SAME:
            return 3, *evidence[1:]
        if fits:
            return 2, sum(evidence[1:]), evidence.title
        return (1, -len(stems(part.portion.title))) if is_named else (0,)

    chosen: list[PortionEntry] = []
    for language in dict.fromkeys(part.portion.language for part in parts):
        ranks = [(rank(part), part) for part in parts if part.portion.language == language]
        top = max(each for each, _ in ranks)
        best = {stems(part.portion.title) for each, part in ranks if each == top}
        if top > (0,) and len(best) == 1:
            chosen += [part for _, part in ranks if stems(part.portion.title) in best]
    return chosen


def is_for_another_book(entry: PortionEntry, book: CandidateBook, others: Iterable[CandidateBook]) -> bool:
    """Tell whether an amendment does not name the book, and either names another or does not fit its text."""
    texts = (e.portion for e in book.entries if e.portion.form.is_whole and e.portion.title)
    if entry.portion.form.is_whole or not entry.portion.title:
        return False
    if all(text.language != entry.portion.language for text in texts):
        return False
    evidence = book.weigh_evidence(entry)
    if evidence.title >= TitleLikeness.NEAR or evidence.code > 0:
        return False
    named = (
        other for other in others if other.shares_venue(entry) and other.likeness(entry) is TitleLikeness.SAME
    )
    return evidence.text < 0 or any(other.text_fit(entry.portion) >= evidence.text for other in named)
