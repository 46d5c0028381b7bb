"""Groups the portions that are about one book: by title, by the chain of amendments, or as translations."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import product

from rulebook.align.books.copies import Amount, amounts_of, score_translation
from rulebook.consolidate.amendments.entries import BookName, PortionEntry, book_name
from rulebook.consolidate.provisions.wordings import walk_wordings
from rulebook.consolidate.routing.issuers import may_be_same_issuer
from rulebook.language.documents.venue_names import proper_stems
from rulebook.language.text.stems import stems


def book_names(titles: Sequence[str], issuer: str, legal_basis: str) -> set[BookName]:
    """Return the names that a book with these titles goes by.

    One without the exchange also counts with it.
    """
    own = {book_name(title) for title in titles} - {frozenset()}
    if not own:
        return {stems(issuer) | {legal_basis}} if issuer and legal_basis else set()
    return own | {name | stems(issuer) for name in own if not name & proper_stems(issuer)}


def entry_names(entry: PortionEntry) -> set[BookName]:
    frame = entry.document.frame
    return book_names(entry.titles, frame.issuer, frame.legal_basis)


def group_by_book(entries: Sequence[PortionEntry]) -> list[list[int]]:
    """Return the entries' indices, grouped by book."""
    leader = list(range(len(entries)))

    def lead(index: int) -> int:
        while leader[index] != index:
            leader[index] = index = leader[leader[index]]
        return index

    for one, other in (
        *_pair_by_title(entries),
        *_pair_by_last_amendment(entries),
        *_pair_translations(entries),
    ):
        first, second = sorted((lead(one), lead(other)))
        leader[second] = first
    groups: dict[int, list[int]] = defaultdict(list)
    for index in range(len(entries)):
        groups[lead(index)].append(index)
    return list(groups.values())


def _pair_by_title(entries: Sequence[PortionEntry]) -> Iterator[tuple[int, int]]:
    by_name: dict[BookName, dict[str, list[int]]] = defaultdict(lambda: defaultdict(list))
    for index, entry in enumerate(entries):
        for name in entry_names(entry):
            by_name[name][entry.document.frame.issuer].append(index)
    for name, by_issuer in by_name.items():
        known = [issuer for issuer in by_issuer if issuer]
        names_exchange = any(name & proper_stems(issuer) for issuer in known)
        is_one = names_exchange or all(may_be_same_issuer(a, b) for a, b in product(known, known))
        for issuer, indices in by_issuer.items():
            yield from ((indices[0], index) for index in indices)
            yield from (
                (indices[0], by_issuer[k][0])
                for k in known
                if is_one or (issuer and may_be_same_issuer(issuer, k))
            )


def _pair_by_last_amendment(entries: Sequence[PortionEntry]) -> Iterator[tuple[int, int]]:
    """Pair an amendment with the one that it cites as the last, though the title has lost or gained words."""
    by_date: dict[tuple[date, date], list[int]] = defaultdict(list)
    for index, (document, portion) in enumerate(entries):
        for day in filter(None, {document.frame.decided, document.frame.signed}):
            if portion.issued:
                by_date[portion.issued, day].append(index)
    for index, (document, portion) in enumerate(entries):
        for earlier in (
            by_date[portion.issued, portion.last_amended] if portion.issued and portion.last_amended else ()
        ):
            ours, theirs = stems(portion.title), stems(entries[earlier].portion.title)
            is_related = ours and theirs and (ours < theirs or theirs < ours)
            issuer = entries[earlier].document.frame.issuer
            if is_related and may_be_same_issuer(document.frame.issuer, issuer):
                yield index, earlier


def _pair_translations(entries: Sequence[PortionEntry]) -> Iterator[tuple[int, int]]:
    """Pair entries of two languages with the same dates, provisions and numbers, unless there is a tie."""
    by_day: dict[tuple[date | None, bool], list[int]] = defaultdict(list)
    for index, entry in enumerate(entries):
        is_whole = entry.portion.form.is_whole
        for day in {entry.first_day, entry.document.frame.signed} - {None}:
            by_day[day, is_whole].append(index)
    for indices in by_day.values():
        german = [index for index in indices if entries[index].portion.language == "de"]
        english = [index for index in indices if entries[index].portion.language == "en"]
        scores = {
            pair: _score_as_translation(entries[pair[0]], entries[pair[1]])
            for pair in product(german, english)
        }
        for (one, other), score in scores.items():
            rivals = (
                rival
                for (a, b), rival in scores.items()
                if (a == one and not entry_names(entries[b]) & entry_names(entries[other]) and b != other)
                or (b == other and not entry_names(entries[a]) & entry_names(entries[one]) and a != one)
            )
            if score and all(rival < score for rival in rivals):
                yield one, other


def _score_as_translation(one: PortionEntry, other: PortionEntry) -> float:
    """Score how surely two entries are translations of one another. 0 means that they are not."""
    if one.document.id == other.document.id:
        return 2.0 if one.portion.article == other.portion.article else 0.0
    ours, theirs = one.document.frame, other.document.frame
    facts = ours.facts_beside(theirs)
    # One meeting amends several books, so only an ordinal makes the dates telling.
    is_same_act = bool(ours.ordinal and theirs.ordinal and (len(facts) >= 2 or ours.signed == theirs.signed))
    if not all(facts):
        return 0.0
    labels, is_same_issuer = (
        (one.shown_beside(other), other.shown_beside(one)),
        may_be_same_issuer(ours.issuer, theirs.issuer, letters=4),
    )
    score = score_translation(labels, (_amounts(one), _amounts(other)), is_same_act or is_same_issuer)
    # The same act is one text even where its copies have no figure in common.
    return score or (is_same_act and score_translation(labels, (frozenset(), frozenset()), True)) / 2


def _amounts(entry: PortionEntry) -> frozenset[Amount]:
    wordings = walk_wordings(entry.portion.new)
    language, separator = entry.portion.language, entry.document.decimal_separator
    return frozenset(amount for wording in wordings for amount in amounts_of(wording, language, separator))
