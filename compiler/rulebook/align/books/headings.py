"""Matches the headings of a price list in two editions, and in two languages. Their order tells little."""

from collections.abc import Callable, Hashable, Sequence
from functools import cache

from rulebook.align import thresholds
from rulebook.align.books.copies import Amount, amounts_of
from rulebook.align.matcher import Basis, Matching, Ties, by_key, by_similarity, match
from rulebook.align.tokens import content_words, similarity, words_of
from rulebook.language.text.footnotes import heading_words
from rulebook.model.address import UNDER, Kind
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Grid
from rulebook.model.status import Language


def heading_of(provision: Provision, language: Language) -> str:
    """Return the heading's words in that language, as a label has them, or an empty string."""
    wording = provision.wordings.get(language)
    return heading_words(wording.heading.text) if wording and wording.heading else ""


def has_headings(provisions: Sequence[Provision]) -> bool:
    return Kind.HEADING in [provision.kind for provision in provisions]


def match_headings(
    old: Sequence[Provision], new: Sequence[Provision], language: Language
) -> Matching[Provision]:
    """Match two editions. A list's tables look alike, so a heading with other words needs the same prices."""
    uppers = _find_upper_headings(old, language) | _find_upper_headings(new, language)
    prices = _make_price_scorer((*old, *new), language)

    def words(provision: Provision) -> str:
        return heading_of(provision, language).casefold()

    def subject(provision: Provision) -> frozenset[str]:
        """Return the heading's words without a year, and with the upper heading if the label has it."""
        heading = heading_of(provision, language)
        is_told_apart = heading and UNDER in provision.label.replace(heading, "")
        return content_words(words_of(f"{uppers[id(provision)] if is_told_apart else ''} {heading}"))

    def numbers(provision: Provision) -> set[str]:
        return {word for word in words_of(words(provision)) if not word.isalpha() and not _is_year(word)}

    def likeness(before: Provision, after: Provision) -> float:
        ours, theirs, share = subject(before), subject(after), prices(before, after)
        is_reworded = (
            ours and theirs and (ours <= theirs or theirs <= ours) and numbers(before) == numbers(after)
        )
        is_translated = not ours and share >= thresholds.SAME_PROVISION_UNDER_ITS_LABEL
        if is_reworded and (
            ours == theirs or _row_likeness(before, after, language) >= thresholds.SAME_PROVISION
        ):
            return 1 + share + (ours == theirs)
        return share if is_translated or share >= thresholds.SAME_PROVISION else 0

    def under_upper(provision: Provision) -> Hashable:
        return (uppers[id(provision)], words(provision)) if words(provision) else None

    def plain_label(provision: Provision) -> Hashable:
        return (
            None
            if provision.label.rpartition(UNDER)[2].isdecimal() and UNDER in provision.label
            else provision.step
        )

    return match(
        old,
        new,
        by_key(Basis.KEY, under_upper, Ties.NEVER),
        by_key(Basis.LABEL, plain_label, Ties.IN_ORDER),
        by_similarity(likeness, thresholds.LEAD),
        by_key(Basis.LABEL, lambda each: each.step, Ties.IN_ORDER),
        fits=lambda before, after: before.kind is after.kind,
    )


def match_translated_headings(
    first: Sequence[Provision], second: Sequence[Provision], language: Language
) -> Matching[Provision]:
    """Match two copies of one day, the second in `language`. What no price tells apart pairs in order."""
    prices = _make_price_scorer((*first, *second), language)

    def likeness(one: Provision, other: Provision) -> float:
        share = prices(one, other)
        return share * (share >= thresholds.SAME_PROVISION_UNDER_ITS_LABEL)

    return match(
        first,
        second,
        by_key(Basis.LABEL, lambda each: each.label),
        by_similarity(likeness, thresholds.LEAD),
        by_key(Basis.POSITION, lambda each: len(_grids_of(each, language))),
    )


def choose_label(base: Provision, new: Provision, language: Language) -> str:
    """Return a provision's label after a change. A heading's label stays in the language that gave it."""
    if new.kind is not Kind.HEADING:
        return new.label
    headings = {own: heading_of(base, own) for own in base.wordings}
    givers = {own for own, heading in headings.items() if heading and heading in base.label}
    return base.label if givers and language not in givers else new.label


def _is_year(word: str) -> bool:
    return len(word) == 4 and word.isdecimal() and word.startswith(("19", "20"))


def _find_upper_headings(provisions: Sequence[Provision], language: Language) -> dict[int, str]:
    """Map each provision's `id()` to the last heading before it that has no table."""
    found, upper = {}, ""
    for provision in provisions:
        is_upper = not _grids_of(provision, language)
        found[id(provision)] = "" if is_upper else upper
        upper = heading_of(provision, language).casefold() if is_upper else upper
    return found


def _grids_of(provision: Provision, language: Language) -> list[Grid]:
    own = language if language in provision.wordings else provision.best_language(language)
    return [part for part in (provision.wordings[own].parts if own else ()) if isinstance(part, Grid)]


def _row_likeness(one: Provision, other: Provision, language: Language) -> float:
    names = (
        [row[0].passage.text for grid in _grids_of(each, language) for row in grid.rows if row]
        for each in (one, other)
    )
    return similarity(*names)


def _make_price_scorer(
    provisions: Sequence[Provision], language: Language
) -> Callable[[Provision, Provision], float]:
    by_id = {id(provision): provision for provision in provisions}

    @cache
    def amounts(key: int) -> list[Amount]:
        provision = by_id[key]
        own = language if language in provision.wordings else provision.best_language(language)
        return amounts_of(provision.wordings[own], own) if own else []

    def likeness(one: Provision, other: Provision) -> float:
        ours, theirs = amounts(id(one)), amounts(id(other))
        return similarity(ours, theirs) if ours and theirs else 0

    return likeness
