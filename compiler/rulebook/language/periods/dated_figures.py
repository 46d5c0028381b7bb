"""Which figures of a sentence or a cell its dates bound: "until 30 June 2024 EUR 1, then EUR 2".

A date that stands where it may pick out things, or set a deadline, bounds nothing and is left to the audit.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from rulebook.language.figures.scanning import find_figures
from rulebook.language.numbers.digits import SEPARATORS
from rulebook.language.periods import period_words as words
from rulebook.language.periods.grammar import MAY_HAVE_A_DATE, FoundPeriod, content_words, find_periods
from rulebook.language.structure.citations import find_citations
from rulebook.language.text.stems import stem
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.parameters.term import ALWAYS, UNLIMITED, DatePeriod, Term
from rulebook.model.status import Language

_MOST_MARKS = 60  # figures and periods. A longer sentence is a list, which the audit weakens as a whole.


class DatedFigure(NamedTuple):
    figure: PrintedFigure
    term: Term
    subject: frozenset[str]  # the stems that say what it is for. None, where it only goes on from another.
    adds: bool = False  # it comes on top of another
    is_step: bool = False  # another rises or falls by it


class DatedSentence(NamedTuple):
    figures: tuple[DatedFigure, ...]
    periods: tuple[FoundPeriod, ...] = ()  # those that it has applied
    masked: str = ""  # with `#` for each figure, `@` for each period and `§` for each citation


class _Token(NamedTuple):
    """A figure, a period, or a word such as "thereafter" in a sentence."""

    start: int
    end: int
    figure: PrintedFigure | None = None
    found: FoundPeriod | None = None  # neither: "thereafter" or "until then"


def term_of(found: FoundPeriod) -> Term:
    """Return the term that a period gives a figure. With no year, every day is in doubt."""
    if found.period == ALWAYS:
        return Term(doubts=(ALWAYS,))
    if found.is_vague:
        return Term(found.period).in_doubt
    last = found.period.last_day
    return Term(found.period, doubts=(DatePeriod(last, last),) * found.is_last_day_unsure)


def waiver_of(found: FoundPeriod) -> Term:
    return term_of(found) if found.period == ALWAYS else Term(pauses=(found.period,), is_waiver=True)


@lru_cache(maxsize=4096)
def read_dated_sentence(text: str, language: Language, earlier: DatePeriod = ALWAYS) -> DatedSentence:
    """Return the sentence's figures, each with the term that the sentence's dates give it.

    `earlier` is the last period of the sentence before, to which "thereafter" may refer.
    """
    return _SentenceReader(text, language, earlier).result()


class _SentenceReader:
    """Binds the periods of one sentence to its figures."""

    def __init__(self, text: str, language: Language, earlier: DatePeriod) -> None:
        periods = find_periods(text)
        scan = find_figures(text, language, SEPARATORS[language])
        marks = [_Token(p.start, p.end, found=p) for p in periods]
        others = [_Token(f.start, f.end, f) for f in scan.figures]
        for pattern in (words.UNTIL_THEN, words.THEREAFTER) if periods or earlier != ALWAYS else ():
            others += [_Token(*found.span()) for found in pattern.finditer(text)]
        for mark in others:
            marks += [mark] * all(
                mark.end <= other.start or other.end <= mark.start for other in marks[:_MOST_MARKS]
            )
        self.text, self.earlier, self.marks = text, earlier, sorted(marks, key=lambda mark: mark.start)
        cited = list(text)
        for citation in find_citations(text, language):
            cited[citation.start : citation.end] = ["§", *[""] * (citation.end - citation.start - 1)]
        edges = [0, *(at for mark in self.marks for at in mark[:2]), len(text)]
        self.gaps = ["".join(cited[a:b]) for a, b in zip(edges[::2], edges[1::2], strict=True)]
        self.figures = [at for at, mark in enumerate(self.marks) if mark.figure]
        self.masked = self._between(-1, len(self.marks))
        self.terms: dict[int, Term] = {}

    def _between(self, first: int, last: int) -> str:
        """Return the masked text between two marks."""
        inner = ("#" if self.marks[at].figure else "@" for at in range(first + 1, last))
        return "".join(gap + sign for gap, sign in zip(self.gaps[first + 1 :], (*inner, ""), strict=False))

    def _is_apart(self, one: int, other: int) -> bool:
        return one != other and bool(words.CLAUSE_BREAK.search(self._between(*sorted((one, other)))))

    def result(self) -> DatedSentence:
        applied = self._bind() if self.figures and len(self.marks) <= _MOST_MARKS else ()
        is_long = len(self.marks) > _MOST_MARKS
        figures = (
            DatedFigure(figure, self.terms.get(at, UNLIMITED), *self._read_subject(at))
            for at in self.figures
            if (figure := self.marks[at].figure) and not is_long
        )
        return DatedSentence(tuple(figures), applied, self.masked)

    def _read_subject(self, at: int) -> tuple[frozenset[str], bool, bool]:
        """Return the stems that say what a figure is for, whether it adds to another, and whether it is a
        step.

        The stems are those of its own clause, and of the clauses before it that have no figure.
        """
        previous = max((other for other in self.figures if other < at), default=-1)
        following = min((other for other in self.figures if other > at), default=len(self.marks))
        before, after = self._between(previous, at), self._between(at, following)
        before = words.CLAUSE_BREAK.split(before, 1)[-1] if previous >= 0 else before
        after = words.CLAUSE_BREAK.split(after, 1)[0] if following < len(self.marks) else after
        own = f"{before} {after}"
        step = words.CHANGES.search(self.masked) and words.CHANGED_TO.search(before)
        return (
            frozenset(map(stem, content_words(own))),
            bool(words.ADDS.search(own)),
            bool(step and step["by"]),
        )

    def _bind(self) -> tuple[FoundPeriod, ...]:
        timed = self._find_governing_terms()
        if not timed:
            return ()
        if words.WAIVED.search(self.masked) and len(timed) == 1 and (found := self.marks[min(timed)].found):
            return self._waive(found)
        former = {at: term for at in self.figures if (term := self._term_if_replaced(at, timed))}
        scopes = {
            at: self._find_scope(at, timed, [f for f in self.figures if f not in former]) for at in timed
        }
        owned = {figure for own, _ in scopes.values() for figure in own}
        for at, (own, others) in scopes.items():
            if words.NEGATION.search(self.masked) and self.marks[at].found and len(timed) == 1:
                return ()
            terms = dict.fromkeys(own, timed[at])
            terms |= {
                f: timed[at] if is_sure else self._doubt_term(f, at, timed[at])
                for f, is_sure in others
                if f not in owned
            }
            for figure, term in terms.items():
                self.terms[figure] = self.terms.get(figure, UNLIMITED).joined(term)
        if not self.terms:
            return ()
        self.terms |= former
        is_told = any(not self.marks[at].found for at in timed)
        return tuple(found for at in timed if (found := self.marks[at].found) and (scopes[at][0] or is_told))

    def _doubt_term(self, figure: int, at: int, term: Term) -> Term:
        """Return the doubt that a period leaves on a figure which it may not reach.

        In "is EUR 1 and will go up to EUR 2 on ...", the period may be the one in which EUR 1 is over.
        """
        is_changed = figure < at and words.CHANGES.search(self._between(figure, at))
        return Term(doubts=(term.period,)) if is_changed else term.in_doubt

    def _find_governing_terms(self) -> dict[int, Term]:
        """Return, by their index, the terms of the marks that say when the sentence holds."""
        dated = {at: m.found for at, m in enumerate(self.marks) if m.found and self._is_adverbial(at)}
        timed = {at: term_of(found) for at, found in dated.items()}
        for at, mark in enumerate(self.marks):
            if mark.figure or mark.found:
                continue
            before = [found.period for other, found in dated.items() if other < at]
            if words.UNTIL_THEN.fullmatch(self.text, mark.start, mark.end):
                periods = (*before[-1:], self.earlier, *(found.period for found in dated.values()))
                told = next((p.before for p in periods if p.before), ())
            else:
                told = (before[-1] if before else self.earlier).after
            if told:
                timed[at] = Term(told[0])
        if dated.keys() == timed.keys() and all(found.may_be_deadline for found in dated.values()):
            is_fragment = not any(word[0].islower() for word in re.findall(r"\w{5,}", self.masked))
            states = words.STATES.search(self.masked) or words.WAIVED.search(self.masked)
            if words.DUTY.search(self.masked) or not (
                states or is_fragment or words.CHANGES.search(self.masked)
            ):
                return {}
        return dict(sorted(timed.items()))

    def _is_adverbial(self, at: int) -> bool:
        """Tell whether a period says when the sentence holds, and does not pick out things."""
        before = self._between(-1, at)
        clause = re.split(":", words.CLAUSE_BREAK.split(before)[-1])[-1]
        start = max(map(before.rfind, ",;("))
        if words.SUBORDINATE.search(before, max(0, start)) or words.PARTICIPLE.match(self.gaps[at + 1]):
            return False
        follows_period = at and self.marks[at - 1].found and not content_words(self.gaps[at])
        if follows_period and not self._is_adverbial(at - 1):
            return False
        if words.OPENS_CLAUSE.fullmatch(clause.rstrip()):
            # "For cards, valid until ..., the fee is" is about the cards.
            is_apposition = words.HOLDS.search(clause) and before != clause
            return not is_apposition or (self.figures[0] < at and self._is_named(self.figures[0]))
        if words.AFTER_A_FIGURE.search(clause):
            # "Members with a turnover of EUR 5 million in 2023" are picked out by it.
            lead = content_words(before.partition("#")[0])
            is_given = (
                not lead or ":" in before or words.GIVES.search(before) or self._is_named(self.figures[0])
            )
            return bool(is_given) and not words.MEASURES_A_THING.search(clause)
        if not words.AFTER_A_VERB.search(clause):
            return False
        # "Cards worth EUR 50 are valid until ..." is about the cards.
        own = [figure for figure in self.figures if figure < at and not self._is_apart(figure, at)]
        return not own or self._is_named(own[0])

    def _is_named(self, figure: int) -> bool:
        before = self._between(-1, figure)
        return not before or bool(words.NAMES_ITS_FIGURE.search(before))

    def _waive(self, found: FoundPeriod) -> tuple[FoundPeriod, ...]:
        if not self._is_named(self.figures[0]):
            return ()
        term = waiver_of(found)
        self.terms = dict.fromkeys(self.figures, term if len(self.figures) == 1 else term.in_doubt)
        return (found,)

    def _term_if_replaced(self, at: int, timed: dict[int, Term]) -> Term | None:
        """Return the term of a figure that another replaces: the first of "from EUR 1 to EUR 2", or that of
        "instead of EUR 1".
        """
        periods = tuple(term.period for term in timed.values() if term.period != ALWAYS)
        later = next((other for other in self.figures if other > at), None)
        changed = later and words.CHANGES.search(self.masked) and words.CHANGED_TO.search(self.gaps[later])
        if changed and later and not self._is_apart(at, later):
            return Term(doubts=periods) if changed["by"] else Term(pauses=periods)
        return (
            Term(pauses=periods) if len(self.figures) > 1 and words.REPLACED.search(self.gaps[at]) else None
        )

    def _find_scope(
        self, at: int, timed: dict[int, Term], figures: list[int]
    ) -> tuple[list[int], list[tuple[int, bool]]]:
        """Return the figures of the period's own clause, and others with whether it surely reaches them."""
        near = [f for f in figures if ";" not in self._between(*sorted((f, at)))]
        before, after = [f for f in near if f < at], [f for f in near if f > at]
        lead = self._between(-1, at)
        is_in_brackets = lead.rfind("(") > lead.rfind(")")
        if is_in_brackets:
            after = [f for f in after if ")" not in self._between(at, f)]
        opens = bool(
            words.OPENS_CLAUSE.fullmatch(re.split(":", words.CLAUSE_BREAK.split(lead)[-1])[-1].rstrip())
        )
        if after and (not before or self._looks_ahead(at, before[-1], after[0])):
            if self._is_apart(at, after[0]) and not opens:
                return [], []
            stop = min((other for other in timed if other > after[0]), default=len(self.marks))
            own = [f for f in after if f < stop and (f == after[0] or not self._is_apart(after[0], f))]
            rest = (f for f in after if f < stop and f not in own)
            return own, [(f, self._goes_on(own[-1], f)) for f in rest]
        if not before or (self._is_apart(before[-1], at) and not opens):
            return [], []
        since = max((other for other in timed if other < before[-1]), default=-1)
        own = [f for f in before if f > since and not self._is_apart(f, before[-1])]
        is_alone = is_in_brackets or after or not self._read_subject(own[0])[0]
        return own, [(f, False) for f in before if f > since and f not in own and not is_alone]

    def _goes_on(self, figure: int, later: int) -> bool:
        """Tell whether the later figure has neither a verb nor a date of its own."""
        between = self._between(figure, later)
        return not (words.VERB.search(between) or "@" in between or MAY_HAVE_A_DATE.search(between))

    def _looks_ahead(self, at: int, previous: int, following: int) -> bool:
        """Tell whether a period between two figures is about the following one."""
        is_cut_off, is_closed = self._is_apart(previous, at), self._is_apart(at, following)
        if is_cut_off != is_closed:
            return is_cut_off
        if is_closed:
            return not words.CONJUNCTION.search(self._between(at, following))
        # The lines of a cell run together, so its first and its last mark tell their order.
        found = self.marks[at].found
        is_until = found is not None and found.period.first_day is None and self.marks[0].figure
        return not (self.marks[0].figure and not self.marks[-1].figure) and not is_until


def find_replacements(figures: Sequence[DatedFigure]) -> Iterator[tuple[int, int, bool]]:
    """Yield each dated figure, the figure for the same thing whose place it takes, and
    whether that is sure.
    """
    subjects = [each.subject for each in figures]
    heads = list(range(len(figures)))  # the figure that each goes on from
    for at, (figure, term, subject, *_) in enumerate(figures):
        alike = (other for other in reversed(range(at)) if _is_comparable(figures[other].figure, figure))
        if not subject and term != UNLIMITED and (other := next(alike, None)) is not None:
            subjects[at], heads[at] = subjects[other], heads[other]
    for at, (figure, term, subject, adds, is_step) in enumerate(figures):
        if term.period == ALWAYS or adds:
            continue
        if is_step:
            changed = [o for o in range(at) if has_all_stems(subjects[o], subject)]
            yield from ((at, other, False) for other in (changed if subject else changed[-1:]))
            continue
        rivals = [
            other
            for other, each in enumerate(figures)
            if term.period.overrules(each.term.period) and _is_comparable(each.figure, figure)
        ]
        same = [o for o in rivals if heads[o] == heads[at] or (subjects[at] and subjects[o] == subjects[at])]
        same = same or [o for o in rivals if subjects[at] and has_all_stems(subjects[o], subjects[at])]
        undated = [other for other in same if figures[other].term.period == ALWAYS]
        yield from ((at, o, len(undated) < 2 or heads[o] == heads[at]) for o in same)
        if not same:
            yield from ((at, o, False) for o in rivals if subjects[o] and subjects[o] < subjects[at])


def has_all_stems(subject: frozenset[str], others: frozenset[str]) -> bool:
    """Tell whether `subject` has each of the other stems, also as the end of a compound: "Gebühr" in
    "Mahngebühr".
    """
    return all(
        any(own == word or (len(word) > 4 and own.endswith(word)) for own in subject) for word in others
    )


def _is_comparable(one: PrintedFigure, other: PrintedFigure) -> bool:
    # "The minimum is 5. From July it is 6" names the minimum once.
    is_implied = not (one.is_compared or other.is_compared or (one.comparator and other.comparator))
    return (one.unit == other.unit or not (one.unit and other.unit)) and (
        is_implied or one.comparator == other.comparator
    )


def terms_in_cell(text: str, language: Language) -> list[tuple[PrintedFigure, Term]]:
    """Return each figure of a cell with its term, or nothing if its dates bound none of them."""
    sentence = read_dated_sentence(text, language)
    terms = [each.term for each in sentence.figures]
    for at, other, is_sure in find_replacements(sentence.figures):
        pause = Term(pauses=(sentence.figures[at].term.period,))
        terms[other] = terms[other].joined(pause if is_sure else pause.in_doubt)
    return [
        (each.figure, term) for each, term in zip(sentence.figures, terms, strict=True) if sentence.periods
    ]
