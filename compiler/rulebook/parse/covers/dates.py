"""Reads the starts and ends that a cover letter gives, each with the words that say what starts or ends."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from itertools import islice

from msgspec.structs import replace

from rulebook.language.amendments.commencement_words import COUNTS
from rulebook.language.dates.whole_dates import add_months, find_dates
from rulebook.language.documents import cover_topics
from rulebook.language.documents import cover_words as words
from rulebook.language.documents.letterhead_words import NUMBERED_COVER
from rulebook.model.documents.document import Aside, Cover, CoverDate, Stage
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language
from rulebook.parse.commencement.days import find_days
from rulebook.parse.commencement.stages import parse_commencement
from rulebook.parse.covers.clauses import (
    ClauseRole,
    DateClause,
    classify_clause,
    find_date_clauses,
    first_day_of,
    last_day_of,
)
from rulebook.parse.covers.sentences import CoverSentence

_DAY = timedelta(days=1)
_BRACKETS = lazy_regex(r" \([^()]{1,80}\)")


def read_cover_dates(
    sentences: Sequence[CoverSentence], about: Sequence[str], language: Language, published: date | None
) -> Cover:
    """Return a cover with its dates. `about` names, for each sentence, the announcement that it revises."""
    dates: list[CoverDate] = []
    called_off: list[date] = []
    asides = _find_asides(sentences)
    for sentence, name, aside in zip(_attach_text_above(sentences), about, asides, strict=True):
        clauses = [
            (clause, classify_clause(clause, sentence, published))
            for clause in find_date_clauses(sentence.text)
        ]
        called_off += [clause.day for clause, role in clauses if role is ClauseRole.CALLED_OFF and not aside]
        clauses = _settle_reverting(clauses, dates)
        found = _read_formal_dates(sentence, clauses, language, published)
        if found is None:
            found = list(_read_plain_dates(sentence, clauses, published))
        dates += [
            replace(said, subject=f"{sentence.antecedent} {said.subject}".strip(), about=name, aside=aside)
            for said in found
        ]
        is_dated = found or (dates and _goes_on_from(dates[-1], sentence))
        if is_dated and words.IS_TEMPORARY.search(sentence.text):
            dates[-1] = _apply_duration(dates[-1], sentence.text)
    has_start = any(said.stages for said in dates)
    return Cover(
        tuple(said for said in dates if not _is_recalled(said, published, has_start)),
        called_off=tuple(dict.fromkeys(called_off)),
        asides=tuple(filter(None, asides)),
    )


def _find_asides(sentences: Sequence[CoverSentence]) -> list[Aside | None]:
    """Return for each sentence the side matter that it is about, such as a rebate scheme, or None."""
    texts = [sentence.text for sentence in sentences]
    is_priced = any(cover_topics.PROGRAMME.search(text) and cover_topics.FEES.search(text) for text in texts)
    return [
        found and Aside(text, *found, is_priced and bool(cover_topics.PROGRAMME.search(found[0])))
        for text, found in zip(texts, map(_find_side_matter, sentences), strict=True)
    ]


def _find_side_matter(sentence: CoverSentence) -> tuple[str, str] | None:
    if found := cover_topics.find_side_matter(sentence.text):
        return found[0], " ".join((found[1], *sentence.items))
    # The terms of a scheme can follow in a list, or in a sentence that opens with "It".
    above = sentence.antecedent or sentence.lead_in
    if cover_topics.PROGRAMME.search(above):
        return cover_topics.find_side_matter(f"{above} {sentence.text}")
    # "The Board took the following decision:" is about what its items are about.
    listed = [found for item in sentence.items if (found := cover_topics.find_side_matter(item))]
    if not listed or len(listed) < len(sentence.items):
        return None
    matters, besides = zip(*listed, strict=True)
    return " ".join(matters), " ".join((sentence.text, *besides))


def _attach_text_above(sentences: Sequence[CoverSentence]) -> Iterator[CoverSentence]:
    """Give each field such as "Production start:" the text above it, where such fields give several days."""
    fields = [
        each for each in sentences if words.START_FIELD.match(each.text) and not (each.lead_in or each.items)
    ]
    days = {found.day for each in fields for found in islice(find_dates(each.text), 1)}
    above: list[str] = []
    for sentence in sentences:
        is_one_of_several = len(days) > 1 and sentence in fields
        yield sentence._replace(antecedent=" ".join(above)) if is_one_of_several else sentence
        if not any(find_dates(sentence.text)):
            above = [sentence.text] if words.SECTION_LABEL.match(sentence.text) else [*above, sentence.text]
        elif not words.IN_SIMULATION.search(sentence.text):
            above = []


def _settle_reverting(
    clauses: Sequence[tuple[DateClause, ClauseRole]], earlier: Sequence[CoverDate]
) -> list[tuple[DateClause, ClauseRole]]:
    """Turn each reverting into the end of the start before it. With no such start, it is the change."""
    starts = [stage.effective for said in earlier if not said.aside for stage in said.stages]
    starts += [clause.day for clause, role in clauses if role is ClauseRole.START]

    last_days = {said.last_day for said in earlier} | {clause.last_day for clause, _ in clauses}

    def settle(clause: DateClause, role: ClauseRole) -> tuple[DateClause, ClauseRole]:
        eve = first_day_of(clause) - _DAY
        follows_period = (
            role is ClauseRole.START and eve in last_days and words.THE_OLD_RULE.search(clause.words)
        )
        if follows_period or (
            role is ClauseRole.REVERTING and any(day and day < clause.day for day in starts)
        ):
            return clause._replace(day=eve), ClauseRole.END
        return clause, ClauseRole.START if role is ClauseRole.REVERTING else role

    return [settle(clause, role) for clause, role in clauses]


def find_end_of_duration(sentence: str, first_day: date) -> date | None:
    """Find the last day of something that lasts "for three months"."""
    found = words.FOR_A_WHILE.search(sentence)
    count = found and _read_count(found["count"].lower())
    if not found or not count or count > 999:
        return None
    if found["weeks"]:
        return first_day + _DAY * (7 * count - 1)
    later = add_months(first_day, count * (1 if found["months"] else 12))
    # A month from 31 January runs through the last day of February.
    return later if later.day < first_day.day else later - _DAY


def _read_count(word: str) -> int | None:
    return int(word) if word.isdecimal() else 1 if words.ONE.fullmatch(word) else COUNTS.get(word)


def _read_formal_dates(
    sentence: CoverSentence,
    clauses: Sequence[tuple[DateClause, ClauseRole]],
    language: Language,
    published: date | None,
) -> list[CoverDate] | None:
    """Read a sentence that names its provisions exactly, or prints no day. Return None for any other."""
    text = sentence.text
    if any(
        role is not ClauseRole.START or clause.last_day or first_day_of(clause) != clause.day
        for clause, role in clauses
    ):
        return None
    stages = parse_commencement([_BRACKETS.sub("", text)], language, published).stages_for("")
    is_exact = any(s.provisions or s.items for s in stages) and all(s.effective for s in stages)
    if not stages or (clauses and not is_exact):
        return None
    has_day = any(stage.effective for stage in stages)
    is_no_start = not has_day and (text.endswith(":") or words.WITHDRAWS.search(text))
    return [] if is_no_start or words.IN_SIMULATION.search(text) else [CoverDate(sentence.subject, stages)]


def _read_plain_dates(
    sentence: CoverSentence, clauses: Sequence[tuple[DateClause, ClauseRole]], published: date | None
) -> Iterator[CoverDate]:
    """Yield a sentence's starts and ends. If it has several, each is about the words of its own clause."""
    starts = [clause for clause, role in clauses if role is ClauseRole.START]
    ends = [clause for clause, role in clauses if role is ClauseRole.END]
    # Beside a day that is called off, it is that one which was "planned".
    has_old_day = any(role is ClauseRole.CALLED_OFF for _, role in clauses)
    is_open = words.CONDITION.search(words.PLANNED.sub("", sentence.whole) if has_old_day else sentence.whole)
    if len(starts) == len(ends) == 1 and not starts[0].last_day and words.NO_SUBJECT.match(ends[0].before):
        starts, ends = [starts[0]._replace(last_day=last_day_of(ends[0]))], []
    for clause in starts:
        day = (
            None if is_open or _reads_two_ways(sentence.text, clause.day, published) else first_day_of(clause)
        )
        subject = clause.words if len(starts) > 1 else sentence.subject
        yield CoverDate(subject, (Stage(day, printed=sentence.text),), clause.last_day)
    for clause in ends if not is_open else ():
        subject = clause.words if starts or len(ends) > 1 else sentence.subject
        yield CoverDate(subject, last_day=last_day_of(clause))


def _reads_two_ways(text: str, day: date, published: date | None) -> bool:
    unsure = (text[each.start : each.end] for each in find_days(text, published) if not each.first)
    return any(found.day == day for printed in unsure if "/" in printed for found in find_dates(printed))


def _goes_on_from(said: CoverDate, sentence: CoverSentence) -> bool:
    return bool(sentence.antecedent and said.stages and said.stages[0].printed == sentence.antecedent)


def _apply_duration(said: CoverDate, sentence: str) -> CoverDate:
    if said.last_day or len(said.stages) != 1 or not (first_day := said.stages[0].effective):
        return said
    return replace(said, last_day=find_end_of_duration(sentence, first_day))


def _is_recalled(said: CoverDate, published: date | None, has_start: bool) -> bool:
    """Tell whether the letter only looks back at this date, and does not announce it."""
    if not said.stages:
        # An end beside another circular's number is that one's. A bare letter gives it to that circular.
        return bool(NUMBERED_COVER.search(said.subject)) and not said.about and has_start
    day, printed = said.stages[0].effective, said.stages[0].printed
    looks_back = NUMBERED_COVER.search(printed) or words.OF_THE_PAST.search(printed)
    is_new = words.RETROACTIVE.search(printed) or words.CORRECTS.search(printed)
    return bool(published and day and day < published and looks_back and not is_new)
