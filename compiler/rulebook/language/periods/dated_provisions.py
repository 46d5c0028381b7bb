"""What the dates in a book's running text limit: figures, provisions, or the whole book."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.periods import period_words as words
from rulebook.language.periods.dated_figures import (
    DatedFigure,
    DatedSentence,
    find_replacements,
    has_all_stems,
    read_dated_sentence,
    term_of,
    waiver_of,
)
from rulebook.language.periods.grammar import (
    MAY_HAVE_A_DATE,
    content_words,
    find_periods,
    last_day_named,
    term_in_heading,
)
from rulebook.language.periods.table_periods import is_note, term_in_note
from rulebook.language.products.row_names import is_code
from rulebook.language.structure.citations import find_citations
from rulebook.language.structure.sentences import number_sentences, split_sentences
from rulebook.language.text.footnotes import marks_in, split_note
from rulebook.language.text.stems import stem
from rulebook.model.address import Kind
from rulebook.model.parameters.term import ALWAYS, UNLIMITED, DatePeriod, Term
from rulebook.model.provisions.address_resolution import complete_address, locate
from rulebook.model.provisions.citation import Target
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Grid, Items, Passage
from rulebook.model.provisions.tree import PlacedProvision, subordinates, walk
from rulebook.model.status import Language

_LONGEST_SUBJECT = 4  # words
_LONGEST_UNCLEAR = 1000  # characters. A longer sentence is a list, which is left to the audit.


class TimeLimit(NamedTuple):
    """A term that a sentence gives to a provision, to a part of it, or to one figure."""

    provision: str  # its id. The book's own stands for all.
    term: Term
    sentence: Passage  # that gives the dates
    part: int | None = None  # None: all of the provision's own text
    span: tuple[int, int] | None = None  # None: all of the part
    codes: frozenset[str] = frozenset()  # of the rows that it may be about, where that is not all


class _Sentence(NamedTuple):
    placed: PlacedProvision
    language: Language
    part: int
    start: int
    passage: Passage  # the sentence alone
    reading: DatedSentence

    def limit(self, figure: DatedFigure, term: Term, by: Passage) -> TimeLimit:
        span = self.start + figure.figure.start, self.start + figure.figure.end
        return TimeLimit(self.placed.provision.id, term, by, self.part, span)

    def limits(self, term: Term, by: Passage) -> list[TimeLimit]:
        return [self.limit(figure, term, by) for figure in self.reading.figures]


class LimitFinder:
    """Finds the time limits in a book's versions, and reads each section only once while it
    stays the same.
    """

    def __init__(self, binding: Language) -> None:
        self._binding = binding
        # Each holds its section, so the id stays. None for one that cites others, and is read each time.
        self._known: dict[int, tuple[Provision, list[TimeLimit] | None]] = {}
        self._undated: set[int] = set()  # those of them that limit nothing, as most do

    def limits(self, root: Provision) -> list[TimeLimit]:
        found = _SectionReader(root, PlacedProvision((), root), self._binding).limits
        for top in [top for top in root.children if id(top) not in self._undated]:
            known = self._known.get(id(top))
            if known and known[1] is not None:
                found += known[1]
            else:
                section = _SectionReader(root, PlacedProvision((top.step,), top), self._binding)
                self._known[id(top)] = top, None if section.cites_others else section.limits
                found += section.limits
                if not (section.cites_others or section.limits):
                    self._undated.add(id(top))
        return found


class _SectionReader:
    """Collects in `limits` what the dates of one section limit."""

    def __init__(self, root: Provision, top: PlacedProvision, binding: Language) -> None:
        self.root, self.top, self.binding = root, top, binding
        self.cites_others = False
        self.limits: list[TimeLimit] = []
        provisions = list(walk(top.provision, top.address)) if top.address else [top]
        if not any(self._has_periods(placed.provision) for placed in provisions):
            return
        self.sentences = list(self._read_sentences(provisions))
        for placed in provisions:
            self.limits += self._limit_by_heading(placed)
        for at, sentence in enumerate(self.sentences):
            dated = (each for each in sentence.reading.figures if each.term != UNLIMITED)
            count = len(self.limits)
            self.limits += [sentence.limit(each, each.term, sentence.passage) for each in dated]
            self.limits += self._limit_by_footnotes(sentence)
            self.limits += self._limit_rows(sentence, provisions)
            if not sentence.reading.figures and find_periods(sentence.passage.text):
                self.limits += self._limit_by_statement(at)
            if len(self.limits) == count and not sentence.passage.footnote:
                self.limits += self._limit_by_unclear_date(sentence)
        self.limits += self._limit_replaced_figures()

    def _has_periods(self, provision: Provision) -> bool:
        language = provision.best_language(self.binding)
        wording = provision.wordings[language] if language else None
        texts = (
            (p.text for p in (wording.heading, *wording.parts) if isinstance(p, Passage)) if wording else ()
        )
        dated = filter(MAY_HAVE_A_DATE.search, texts)
        return any(find_periods(text) or words.SCHEME_ENDS.search(text) for text in dated)

    def _read_sentences(self, provisions: list[PlacedProvision]) -> Iterator[_Sentence]:
        earlier = ALWAYS
        for placed in provisions:
            language = placed.provision.best_language(self.binding)
            for index, part in enumerate(placed.provision.wordings[language].parts) if language else ():
                if not isinstance(part, Passage) or not language:
                    continue
                skip = len(part.text) - len(split_note(part.text)[1]) if is_note(part) else 0
                for start, end in split_sentences(part.text[skip:], language):
                    passage = part.slice(skip + start, skip + end)
                    reading = read_dated_sentence(passage.text, language, earlier)
                    passage = passage if part.footnote or not skip else replace(passage, footnote=True)
                    yield _Sentence(placed, language, index, skip + start, passage, reading)
                    periods = reading.periods if reading.figures else find_periods(passage.text)
                    earlier = periods[-1].period if periods else ALWAYS

    def _with_clauses_before(self) -> list[_Sentence]:
        """Return the section's sentences.

        A clause such as 4.2 that has no figure goes on from 4.1, so it gets those of the clauses before it
        too.
        """
        top = self.top.provision
        if top.kind is not Kind.DECIMAL or any(each.reading.figures for each in self.sentences):
            return self.sentences
        self.cites_others = True
        before = takewhile(lambda other: other is not top, self.root.children)
        number = top.label.rpartition(".")[0]
        clauses = (
            c for c in before if c.kind is Kind.DECIMAL and number and c.label.rpartition(".")[0] == number
        )
        return [
            *self._read_sentences([each for c in clauses for each in walk(c, (c.step,))]),
            *self.sentences,
        ]

    def _limit_by_heading(self, placed: PlacedProvision) -> list[TimeLimit]:
        language = placed.provision.best_language(self.binding)
        heading = placed.provision.wordings[language].heading if language else None
        term = term_in_heading(heading.text) if heading and placed.address else UNLIMITED
        return self._limit_whole(placed, term, heading) if heading and term != UNLIMITED else []

    def _limit_whole(self, placed: PlacedProvision, term: Term, by: Passage) -> list[TimeLimit]:
        lower = subordinates(self.root, placed.provision) if len(placed.address) == 1 else ()
        self.cites_others |= bool(lower)
        return [TimeLimit(each.id, term, by) for top in (placed.provision, *lower) for _, each in walk(top)]

    def _limit_by_unclear_date(self, sentence: _Sentence) -> list[TimeLimit]:
        """Return the doubt from a date that bounds nothing for sure: that of a payment, or
        of a scheme's end.
        """
        by, masked = sentence.passage, sentence.reading.masked
        last = last_day_named(by.text) if len(by.text) <= _LONGEST_UNCLEAR else None
        if not last or words.SUBORDINATE.search(masked) or words.NEGATION.search(masked):
            return []
        if "§" not in masked and words.SCHEME_ENDS.search(by.text):
            # What is withdrawn on the first of a month is gone on that day.
            term = Term(doubts=(DatePeriod(last),) if last.day == 1 else DatePeriod(None, last).after)
            about = [sentence] if sentence.reading.figures else self._with_clauses_before()
            return [limit for each in about for limit in each.limits(term, by)]
        periods = (found for found in find_periods(by.text) if not found.may_be_deadline)
        paid = (found for found in periods if words.IS_PAID.search(by.text, 0, found.start))
        return [limit for found in paid for limit in sentence.limits(term_of(found).in_doubt, by)]

    def _limit_by_footnotes(self, sentence: _Sentence) -> Iterator[TimeLimit]:
        """Yield the limits from the sentence's footnotes.

        A mark right after a figure is that figure's. Elsewhere it is the sentence's.
        """
        text, figures = sentence.passage.text, sentence.reading.figures
        parts = sentence.placed.provision.wordings[sentence.language].parts
        notes = (part for part in parts if isinstance(part, Passage) and is_note(part))
        for note in notes if figures and not sentence.passage.footnote and marks_in(text) else ():
            mark, term = split_note(note.text)[0], term_in_note(note.text, sentence.language)
            if mark in marks_in(text) and term != UNLIMITED:
                own = [each for each in figures if mark in marks_in(text[each.figure.end :][:3] + ".")]
                term = term if own or len(figures) == 1 else term.in_doubt
                yield from (sentence.limit(each, term, note) for each in own or figures)

    def _limit_rows(self, sentence: _Sentence, provisions: list[PlacedProvision]) -> Iterator[TimeLimit]:
        """Put the rows of a product in doubt, since a dated figure for it may take the place of one in its
        row.
        """
        figures = (each for each in sentence.reading.figures if each.term.period != ALWAYS and not each.adds)
        if doubts := tuple(each.term.period for each in figures):
            codes = frozenset(filter(is_code, re.findall(r"\w+", sentence.reading.masked)))
            for _, provision in provisions if codes else ():
                yield TimeLimit(provision.id, Term(doubts=doubts), sentence.passage, codes=codes)

    def _limit_replaced_figures(self) -> Iterator[TimeLimit]:
        """Pause each figure whose place a dated one takes, in this section or a cited one."""
        dated = [s for s in self.sentences if s.reading.periods and words.DEROGATES.search(s.passage.text)]
        cited = [
            placed
            for s in dated
            for _, placed in self._find_cited(s)
            if placed.address[:1] != self.top.address
        ]
        others = self._read_sentences(
            [each for placed in cited for each in walk(placed.provision, placed.address)]
        )
        owners = [
            (s, f) for s in (*others, *self.sentences) if not s.passage.footnote for f in s.reading.figures
        ]
        for at, other, is_sure in find_replacements([figure for _, figure in owners]):
            (sentence, figure), (rival, replaced) = owners[at], owners[other]
            is_near = rival.placed.provision is sentence.placed.provision or not (
                sentence.part or sentence.start
            )
            pause = Term(pauses=(figure.term.period,))
            is_sure = is_sure and (is_near or sentence in dated)
            yield rival.limit(replaced, pause if is_sure else pause.in_doubt, sentence.passage)

    def _find_cited(self, sentence: _Sentence) -> Iterator[tuple[Target, PlacedProvision]]:
        citations = find_citations(sentence.passage.text, sentence.language)
        for target in (t for c in citations if not (c.act or c.is_dated) for t in c.targets):
            ends = (target.first, target.last or target.first)
            addresses = [complete_address(self.root, end, sentence.placed.address) for end in ends]
            self.cites_others |= addresses[0][:1] != self.top.address
            first, last = (locate(self.root, address) if address else None for address in addresses)
            parent = first and (
                locate(self.root, first.address[:-1]) if first.address[1:] else PlacedProvision((), self.root)
            )
            if first and last and parent:
                ids = [child.id for child in parent.provision.children]
                start, stop = (
                    ids.index(p.provision.id) if p.provision.id in ids else -1 for p in (first, last)
                )
                between = parent.provision.children[start : max(start, stop) + 1]
                yield from ((target, PlacedProvision((*parent.address, each.step), each)) for each in between)

    def _limit_by_statement(self, at: int) -> list[TimeLimit]:
        """Return the limits from a sentence with no figure, such as "This section expires on 31 December
        2024".
        """
        sentence = self.sentences[at]
        masked, by, periods = sentence.reading.masked, sentence.passage, find_periods(sentence.passage.text)
        is_waiver = bool(words.WAIVED.search(masked))
        if (
            by.footnote
            or words.SUBORDINATE.search(masked)
            or (words.NEGATION.search(masked) and not is_waiver)
        ):
            return []
        if is_waiver and len(periods) > 1:
            return []
        term = UNLIMITED
        for found in periods:
            term = term.joined(waiver_of(found) if is_waiver else term_of(found))
        if masked.rstrip().endswith(":") and not is_waiver:
            return self._limit_by_lead_in(sentence, term)
        verbs = (words.WAIVED, words.ENDS, words.STARTS, words.HOLDS, words.VERB)
        if not any(verb.search(masked) for verb in verbs[:-1]):
            return []
        # "No fee is charged" keeps its noun.
        subject = words.WAIVED.sub(lambda found: found["noun"] or "", masked)
        for verb in verbs[1:]:
            subject = verb.sub("", subject)
        subject = " ".join(w for w in re.findall(r"[\w§-]+", subject) if not words.IDLE_WORD.fullmatch(w))
        return self._limit_subject(at, subject, term)

    def _limit_subject(self, at: int, subject: str, term: Term) -> list[TimeLimit]:
        sentence = self.sentences[at]
        by, own = sentence.passage, sentence.placed
        earlier = [s for s in self.sentences[:at] if s.placed.provision is own.provision]
        subject = words.PROVISIONS_OF.sub("", subject)
        is_pronoun = bool(words.PRONOUN.fullmatch(subject))
        previous = self.sentences[at - 1].passage.text if at else ""
        if words.THIS_BOOK.fullmatch(subject) or (is_pronoun and words.THIS_BOOK.match(previous)):
            # When the book starts is its document's date.
            ending = term._replace(period=DatePeriod(None, term.period.last_day))
            return [TimeLimit(self.root.id, ending, by)] if term.period.last_day else []
        if words.THIS_SECTION.fullmatch(subject) and own.address:
            return self._limit_whole(self.top, term, by)
        if (named := words.THIS_PROVISION.fullmatch(subject)) and own.address:
            is_alone = not earlier and not own.provision.children and named["vague"]
            return self._limit_whole(self.top if is_alone else own, term, by)
        if "§" in subject and not content_words(subject):
            return [
                limit for cited in self._find_cited(sentence) for limit in self._limit_cited(*cited, term, by)
            ]
        if is_pronoun:
            figures = earlier[-1].reading.figures if earlier else ()
            is_price = earlier and words.PRICE.search(
                earlier[-1].passage.text[: figures[0].figure.start] if figures else ""
            )
            return earlier[-1].limits(term if is_price else term.in_doubt, by) if figures else []
        return self._limit_by_noun(at, subject, term)

    def _limit_cited(
        self, target: Target, placed: PlacedProvision, term: Term, by: Passage
    ) -> list[TimeLimit]:
        if target.first.row or target.first.half or target.first.subparagraph:
            return self._limit_whole(placed, term.in_doubt, by)
        if not target.sentence or target.first.sentence_depth < len(target.first.address):
            return self._limit_whole(placed, term, by)
        last = (target.last and target.last.sentence) or target.sentence
        sentences = number_sentences(
            placed.provision, placed.provision.best_language(self.binding) or self.binding
        )
        return [
            TimeLimit(
                placed.provision.id,
                term if each.is_certain else term.in_doubt,
                by,
                part,
                (start, end) if end else None,
            )
            for each in sentences[target.sentence - 1 : last]
            for part, start, end in each.spans
        ]

    def _limit_by_noun(self, at: int, subject: str, term: Term) -> list[TimeLimit]:
        """Limit the sentences that give what the subject names: the rebate of "The rebate is granted until
        ...".
        """
        sentence, nouns = self.sentences[at], content_words(subject)
        if not 0 < len(nouns) <= _LONGEST_SUBJECT or not any(map(words.PRICE.fullmatch, nouns[:3])):
            return []
        wanted, by = frozenset(map(stem, nouns)), sentence.passage
        cited = [placed for _, placed in self._find_cited(sentence)]
        pool = (
            list(self._read_sentences([each for p in cited for each in walk(p.provision, p.address)]))
            or self._with_clauses_before()
        )
        giving = [s for s in pool if s.reading.figures and not s.passage.footnote]
        named = [
            s for s in giving if has_all_stems(frozenset(map(stem, content_words(s.passage.text))), wanted)
        ]
        near = [s for s in named if s.placed.provision is sentence.placed.provision]
        if words.POINTS_BACK.match(subject) and at and self.sentences[at - 1] in named:
            near = [self.sentences[at - 1]]
        if not named and not cited and len(nouns) > 1:
            # "The fee is waived for market makers": it may be about any figure that the noun names.
            price = frozenset(stem(noun) for noun in nouns[:3] if words.PRICE.fullmatch(noun))
            named = [
                s for s in giving if has_all_stems(frozenset(map(stem, content_words(s.passage.text))), price)
            ]
            term = term.in_doubt
        if named := near or named:
            is_sure = len(named) == 1 or len(cited) > 0
            return [limit for s in named for limit in s.limits(term if is_sure else term.in_doubt, by)]
        # The figures may stand in a table, or go by another name.
        places = cited or [self.top]
        heading = next((w.heading.text for w in self.top.provision.wordings.values() if w.heading), "")
        is_sure = bool(cited) or has_all_stems(frozenset(map(stem, content_words(heading))), wanted)
        has_table = any(
            isinstance(p, Grid) for w in sentence.placed.provision.wordings.values() for p in w.parts
        )
        if not (is_sure or has_table) or not self.top.address:
            return []
        is_sure = is_sure and not (has_table and term.pauses)
        limits = [
            limit for p in places for limit in self._limit_whole(p, term if is_sure else term.in_doubt, by)
        ]
        codes = frozenset(filter(is_code, subject.split()))
        return [each._replace(codes=codes) for each in limits] if has_table and not is_sure else limits

    def _limit_by_lead_in(self, sentence: _Sentence, term: Term) -> list[TimeLimit]:
        """Limit the table or the list after a sentence such as "Until 30 June 2024, the following fees
        apply:".
        """
        masked, provision = sentence.reading.masked, sentence.placed.provision
        lead = masked.partition("@")[0]
        is_adverbial = words.OPENS_CLAUSE.fullmatch(lead.rstrip()) or words.STATES_BEFORE.search(lead)
        if not is_adverbial or words.DUTY.search(masked) or words.PARTICIPLE.match(masked.partition("@")[2]):
            return []
        following = provision.wordings[sentence.language].parts[sentence.part + 1 :][:1]
        if any(isinstance(part, Grid) for part in following):
            return [TimeLimit(provision.id, term, sentence.passage, sentence.part + 1)]
        series = [part.series for part in following if isinstance(part, Items)]
        items = (child for child in provision.children if child.series in series)
        return [TimeLimit(each.id, term, sentence.passage) for item in items for _, each in walk(item)]
