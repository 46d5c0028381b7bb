"""Matches the figures of running text. Figures compare by value, unit and order, never by their digits."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from rulebook.align import thresholds
from rulebook.align.matcher import (
    Basis,
    Matching,
    MatchStep,
    Ties,
    by_key,
    by_shared,
    by_similarity,
    group_by,
    match,
)
from rulebook.align.tokens import (
    Words,
    content_words,
    overlap,
    overlap_of_parts,
    tokenise,
    words_agree,
    words_of,
)
from rulebook.language.structure.citations import find_citations
from rulebook.language.text.function_words import CONJUNCTIONS
from rulebook.model.parameters.inventory import InventoryItem, Origin, origin_of
from rulebook.model.status import Language

_SEPARATORS = frozenset({",", ";", *CONJUNCTIONS})


@dataclass(slots=True, eq=False)
class FigureClause:
    """A figure with the words that belong to it: those of its sentence, up to its neighbours' clauses."""

    item: InventoryItem
    sentence: str  # with no citations, and with its figures' units in place of the figures
    position: int  # among the sentence's figures
    words: Words
    subject: frozenset[str]  # those that say what the figure is
    topic: frozenset[str]  # the same of its whole sentence
    heading: frozenset[str]  # and of its provision's heading

    @property
    def value(self) -> Hashable:
        return self if self.item.first.number is None else self.item.first.number


def build_figure_clauses(
    figures: Sequence[InventoryItem], language: Language, heading: str
) -> list[FigureClause]:
    clauses, headed = [], content_words(words_of(heading))
    for items in group_by(figures, lambda item: (id(item.first.passage), item.first.shift)).values():
        quote, shift = _blank_citations(items[0].first.quote, language), items[0].first.shift
        edges = [0, *(at + shift for item in items for at in item.first.span), len(quote)]
        around = tuple(quote[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True))
        sentence, topic, own = _divide_sentence(around, tuple(item.unit for item in items))
        clauses += [
            FigureClause(item, sentence, at, *own[at], topic, headed) for at, item in enumerate(items)
        ]
    return clauses


@lru_cache(maxsize=4096)  # the words stay while the figures change
def _divide_sentence(
    around: tuple[str, ...], units: tuple[str, ...]
) -> tuple[str, frozenset[str], tuple[tuple[Words, frozenset[str]], ...]]:
    """Return the sentence, its topic, and each figure's words and subject, from the text around them."""
    between = [[token.key.lower() for token in tokenise(text)] for text in around]
    words = [*_drop_punctuation(between[0])]
    for unit, tokens in zip(units, between[1:], strict=True):
        words += [f"#{unit}", *_drop_punctuation(tokens)]
    cuts = [([], between[0]), *map(_divide_between_figures, between[1:-1]), (between[-1], [])]
    lead: Words = ()
    clauses = []
    for position in range(len(units)):
        # "The fee is EUR 6 for shares and EUR 7 for bonds": a bare figure shares the words of the first.
        before = _drop_punctuation(cuts[position][1])
        lead = before if content_words(before) else lead
        own = (*lead, "#", *_drop_punctuation(cuts[position + 1][0]))
        clauses.append((own, content_words(own)))
    return " ".join(words), content_words(words), tuple(clauses)


def _blank_citations(text: str, language: Language) -> str:
    """Replace citations by spaces, since a citation changes whenever its target is renumbered."""
    characters = list(text)
    for citation in find_citations(text, language):
        characters[citation.start : citation.end] = " " * (citation.end - citation.start)
    return "".join(characters)


def _drop_punctuation(tokens: list[str]) -> Words:
    return tuple(token for token in tokens if token[-1:].isalnum())


def _divide_between_figures(tokens: list[str]) -> tuple[list[str], list[str]]:
    """Divide the words between two figures among them: "3 % for funds, and for bonds 4 %"."""
    marks = [at for at, token in enumerate(tokens) if token in _SEPARATORS]
    cut = 0 if marks[:1] == [0] else marks[-1] if marks else None
    return (tokens, tokens) if cut is None else (tokens[:cut], tokens[cut:])


def match_figures(
    old: Sequence[FigureClause], new: Sequence[FigureClause], is_copy: bool
) -> Matching[FigureClause]:
    """Match figures in one language. Neither its position nor being the only one left pairs a figure."""
    return match(
        old,
        new,
        by_shared(Basis.TRACE, _digit_origins),
        by_key(Basis.TRACE, _place_of, Ties.NEVER, fits=_keeps_a_word),
        by_key(
            Basis.TRACE,
            lambda each: (f := each.item.first.figure) and _neighbour_origins(each, f.digits),
            Ties.NEVER,
            fits=_keeps_a_word,
        ),
        by_key(Basis.TEXT, lambda each: (each.sentence, each.position, each.value)),
        by_key(Basis.TEXT, lambda each: (each.sentence, each.position), fits=_keeps_its_heading),
        by_key(Basis.KEY, lambda each: (each.item.unit, each.words, each.value), fits=_share_a_topic),
        by_similarity(_score_clauses, thresholds.LEAD),
        by_key(Basis.KEY, lambda each: _quantity_of(each) if is_copy else None),
        fits=lambda before, after: before.item.unit == after.item.unit,
    )


def _digit_origins(clause: FigureClause) -> Iterator[Origin]:
    entry = clause.item.first
    if entry.figure and entry.passage.traces:
        yield from (origin_of(entry.passage, at) for at in range(*entry.figure.digits))


def _neighbour_origins(clause: FigureClause, span: tuple[int, int]) -> Hashable:
    """Return the origins on either side of a span. If they stay, a redline has replaced only the figure."""
    passage, (start, end) = clause.item.first.passage, span
    left = start - 1 - (passage.text[start - 1 : start] == " ")
    right = end + (passage.text[end : end + 1] == " ")
    sides = tuple(origin_of(passage, at) if 0 <= at < len(passage.text) else None for at in (left, right))
    # A full stop can outlive the sentence that it closed.
    has_word = any(passage.text[at : at + 1].isalpha() for at in (left, right) if at >= 0)
    return sides if passage.traces and has_word else None


def _quantity_of(clause: FigureClause) -> Hashable:
    figure = clause.item.first.figure
    return clause.item.unit, clause.value, figure and figure.comparator


def _place_of(clause: FigureClause) -> Hashable:
    return _neighbour_origins(clause, clause.item.first.span)


def _keeps_a_word(old: FigureClause, new: FigureClause) -> bool:
    """Tell whether a word that says what the figure is stays. If none does, only its place is left."""
    return not (old.subject and new.subject) or not old.subject.isdisjoint(new.subject)


def _keeps_its_heading(old: FigureClause, new: FigureClause) -> bool:
    """Tell whether the headings agree, where only they say what the figure is: "The amount is EUR 5"."""
    return bool(old.topic) or not (old.heading and new.heading) or not old.heading.isdisjoint(new.heading)


def _share_a_topic(old: FigureClause, new: FigureClause) -> bool:
    return words_agree(old.topic, new.topic) or overlap(old.topic, new.topic) >= thresholds.RELATED


def _score_clauses(old: FigureClause, new: FigureClause) -> float:
    """Score two figures, with 0 unless the words that say what they are agree."""
    has_value = old.value == new.value
    if not (has_value or _keeps_its_heading(old, new)):
        return 0
    is_named = bool(overlap_of_parts(old.subject, new.subject)) or (has_value and bool(old.topic & new.topic))
    is_same = words_agree(old.subject, new.subject) and (is_named or old.subject == new.subject)
    share = overlap(old.subject, new.subject)
    if not (is_same or (has_value and share >= thresholds.SAME_CLAUSE)) or not _share_a_topic(old, new):
        return 0
    figures = old.item.first.figure, new.item.first.figure
    comparators = {figure.comparator or "" for figure in figures if figure}
    if {comparator[:1] for comparator in comparators} == {"<", ">"}:
        return 0  # a floor does not become a cap
    has_comparator = len(comparators) == 1
    return 1 + share + overlap(old.topic, new.topic) + (2 * has_value + has_comparator) * thresholds.LEAD


def find_candidates(
    gone: FigureClause, fresh: Sequence[FigureClause], kept: Collection[tuple[str, str]]
) -> list[InventoryItem]:
    """Find the unmatched figures that are near enough to ask the user about.

    `kept`: the sentences that a redline keeps, before and after. There its marks have said what is struck.
    """
    return [
        new.item
        for new in fresh
        if gone.value == new.value
        or overlap_of_parts(gone.topic, new.topic) >= thresholds.RELATED
        or gone.topic == new.topic
        or (_place_of(gone) and _place_of(gone) == _place_of(new))
        if (gone.sentence, new.sentence) not in kept or words_agree(gone.subject, new.subject)
    ]


def match_translated_figures(
    old: Sequence[FigureClause], new: Sequence[FigureClause], by_order: bool
) -> Matching[FigureClause]:
    """Match figures in two languages by unit and value. With `by_order`, those that differ pair in order."""
    by_unit = [group_by(side, lambda clause: clause.item.unit) for side in (old, new)]
    # "3 and 4" beside "4 and 5": the order and the values tell different stories.
    turns = {
        clause: at
        for unit, olds in by_unit[0].items()
        if len(olds) == len(news := by_unit[1].get(unit, []))
        if Counter(each.value for each in olds) != Counter(each.value for each in news)
        for side in (olds, news)
        for at, clause in enumerate(side)
    }
    steps: list[MatchStep[FigureClause]] = [
        by_key(Basis.KEY, lambda each: (each.item.unit, each.value, turns.get(each)))
    ]
    if by_order:
        steps += [
            by_key(Basis.KEY, lambda each: (each.item.unit, each.value)),
            by_key(Basis.POSITION, lambda each: each.item.unit),
            # What only one language says with a number has no place in the order.
            by_key(Basis.POSITION, lambda each: None if each.item.is_idiom else each.item.unit),
        ]
    return match(old, new, *steps)
