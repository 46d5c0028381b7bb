"""Cuts the sentences on taking effect into clauses that each tie one subject to one day."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from rulebook.language.amendments import commencement_words as words
from rulebook.language.dates.whole_dates import MONTH
from rulebook.language.structure.labels import ITEM_LABEL, read_item_labels
from rulebook.language.structure.sentences import split_sentences
from rulebook.language.structure.structure_words import ARTICLE
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind
from rulebook.model.documents.instruction import TextUnit
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language
from rulebook.parse.commencement.days import DayPhrase, find_days
from rulebook.parse.instructions.places import read_places

_WORDS = Vocabulary("commencement_clauses")
_FLAGS = re.VERBOSE | re.IGNORECASE
_LONGEST_SENTENCE = 4000
STARTS = lazy_regex(rf"\b(?:{words.STARTS})(?<![^\W\d](?=[^\W\d]))", _FLAGS)
ENDS = lazy_regex(rf"\b(?:{words.ENDS})\b", _FLAGS)
_WEAK = lazy_regex(words.WEAK_STARTS, _FLAGS)
_DURATION = lazy_regex(rf"\b(?:{words.DURATION})", _FLAGS)
_FIGURE_STOP = lazy_regex(r"(?<=\d)\.")
_PAST = lazy_regex(words.PAST, _FLAGS)
_LIST_LABEL = (
    rf"(?:(?!\(\d|\d{{3}}|\d\d?\.\ ?(?:{MONTH}|\d|{_WORDS.any_of('DAY')})|[a-z]+\.\ ){ITEM_LABEL}|[-–•])\ "
)
_INNER_LABEL = lazy_regex(
    rf"(?:(?<=[:;]\ )|{_WORDS.any_of('BEFORE_LIST')}){_LIST_LABEL}|(?<=\d{{4}},\ ){_LIST_LABEL}", _FLAGS
)
_SENTENCE_NUMBER = lazy_regex(r"[⁰¹²³⁴-⁹]|(?<![^ ])\d(?=[A-ZÄÖÜ][a-zäöü]|§)")  # "²Sie", "2Sie"
_CROSS_REFERENCE = lazy_regex(rf"\b(?:{words.CROSS_REFERENCE})(?=\ )", _FLAGS)
_TOP_UNIT = lazy_regex(rf"§|{_WORDS.any_of('TOP_UNIT')}")
_ARTICLE = lazy_regex(rf"\b{ARTICLE}")
_OTHERWISE_PROVIDED = lazy_regex(words.OTHERWISE_PROVIDED, _FLAGS)
_EXCEPT = lazy_regex(
    rf"\b(?:{words.EXCEPT})(?:\ {_WORDS.any_of('THE')}\ {_WORDS.any_of('CHANGE')}\w*\ \w+)?(?=\ )", _FLAGS
)
_RELATIVE = _WORDS.compile(r",? \(?<RELATIVE_PRONOUN> ")
_VERB_LAST = _WORDS.compile(" <VERB_LAST>")
_SUBORDINATE = _WORDS.compile(r"<SUBORDINATE>\b")
_BREAK = lazy_regex(rf";|{_WORDS.any_of('AFTER_VERB')}")
_OPENS_AMENDMENTS = _WORDS.compile("<AMENDED_AS_FOLLOWS>")
_FROM = _WORDS.compile("<FROM>")
_HISTORY = _WORDS.compile("<EARLIER_VERSION>")
_BOUND = lazy_regex(  # between the two days of "am Tag nach der Verkündung, frühestens jedoch am ..."
    rf"""(?:\ {_WORDS.any_of("IN_FORCE")})? ,?\ (?:{_WORDS.any_of("HOWEVER")}\ )?
         (?:(?P<later>{_WORDS.any_of("AT_THE_EARLIEST")})|{_WORDS.any_of("AT_THE_LATEST")})
         (?:\ {_WORDS.any_of("HOWEVER_BEHIND")})?\ """,
    _FLAGS,
)
_HAS_SUBJECT = lazy_regex(
    rf"""[§\d] | \b(?:{words.THIS_DOCUMENT}|{words.REST}|{words.DOCUMENT_NOUN}
                     |{_WORDS.any_of("SUBJECT_NOUN")})\b""",
    _FLAGS,
)


class CommencementClause(NamedTuple):
    """One subject, and the day on which it starts or ends."""

    subject: str  # its words without the day
    day: date | None  # the first day, or the last where it `ends`
    ends: bool
    printed: str
    conditional: bool = False
    excepted: bool = False  # only taken out of another clause's day


def split_commencement_clauses(
    paragraphs: Sequence[str], language: Language, published: date | None
) -> Iterator[CommencementClause]:
    for printed, sentence in _split_sentences(paragraphs, language):
        if past := _PAST.search(sentence):  # "..., die am 2. Juni 2019 in Kraft getreten ist"
            sentence = sentence[: max(0, sentence.rfind(",", 0, past.start()))]
        if _DURATION.search(_FIGURE_STOP.sub("", sentence[:_LONGEST_SENTENCE])):
            yield CommencementClause("", None, True, printed)
        if not (STARTS.search(sentence[:_LONGEST_SENTENCE]) or ENDS.search(sentence)):
            continue
        if len(sentence) > _LONGEST_SENTENCE:
            yield CommencementClause("", None, False, printed)
            continue
        sentence, exceptions = _split_off_exceptions(_remove_cross_references(sentence), published)
        clauses = [
            clause
            for part in _split_parts(sentence, published)
            for clause in _read_clauses(part, not STARTS.search(sentence), printed, published)
        ]
        yield from clauses
        if any(not clause.ends for clause in clauses):
            yield from (clause._replace(printed=printed) for clause in exceptions)


def _split_sentences(paragraphs: Sequence[str], language: Language) -> Iterator[tuple[str, str]]:
    """Yield each sentence as printed, and without list labels. A sentence runs on through its enumeration."""
    printed: list[str] = []
    plain: list[str] = []
    for paragraph in (" ".join(_SENTENCE_NUMBER.sub("", one).split()) for one in paragraphs):
        listed = re.match(_LIST_LABEL, paragraph, _FLAGS)
        body, is_listed = (
            paragraph[listed.end() :] if listed else _strip_paragraph_label(paragraph),
            bool(listed),
        )
        goes_on = bool(plain) and (is_listed or body[:1].islower() or plain[-1].endswith((":", ",", ";")))
        for start, end in split_sentences(body, language):
            if plain and (start or not goes_on or plain[-1].endswith(".")):
                yield " ".join(printed), " ".join(plain)
                printed, plain = [], []
            printed.append(paragraph[: len(paragraph) - len(body) + end] if plain else body[start:end])
            separator = ", " if len(plain) > 1 and is_listed and plain[-1][-1:].isdigit() else ""
            plain.append(separator + _INNER_LABEL.sub("", _strip_paragraph_label(body[start:end])))
    if plain:
        yield " ".join(printed), " ".join(plain)


def _strip_paragraph_label(text: str) -> str:
    labels = [label for label in read_item_labels(text) if label.kind is Kind.PARAGRAPH]
    return text[labels[0].end :].lstrip() if labels else text


def _remove_cross_references(sentence: str) -> str:
    """Take out "Abweichend von Absatz 1", but not the "§ 3" that may follow at once."""
    sentence = _OTHERWISE_PROVIDED.sub("", sentence)
    for match in reversed(list(_CROSS_REFERENCE.finditer(sentence))):
        named = read_places(sentence, match.end())
        if named and named.paths[0][0].unit in (TextUnit.PARAGRAPH, TextUnit.SENTENCE, TextUnit.NUMBER):
            own = _TOP_UNIT.search(sentence, match.end(), named.end)
            sentence = sentence[: match.start()] + sentence[own.start() if own else named.end :]
    return sentence


def _split_off_exceptions(sentence: str, published: date | None) -> tuple[str, list[CommencementClause]]:
    """Take out "mit Ausnahme des § 3, der am ... in Kraft tritt", and return a clause for it too."""
    exceptions = []
    for match in reversed(list(_EXCEPT.finditer(sentence))):
        named = read_places(sentence, match.end())
        if not named:
            continue
        excepted = sentence[match.end() : named.end]
        if named.paths[0][0].unit is not TextUnit.ARTICLE:  # "Artikel 1 tritt mit Ausnahme von Nummer 2"
            excepted = f"{_find_sole_article(sentence[: match.start()] + sentence[named.end :])} {excepted}"
        end, clause = named.end, CommencementClause(excepted, None, False, "", excepted=True)
        relative = _RELATIVE.match(sentence, end)
        if relative and (
            day := next((d for d in _find_effective_days(sentence, published) if d.start >= end), None)
        ):
            verb = _VERB_LAST.match(sentence, day.end)
            subject = clause.subject + " " + sentence[relative.end() : day.start]
            if verb or not sentence[day.end :].partition(",")[0].strip(" .)"):
                end, clause = (
                    verb.end() if verb else day.end,
                    CommencementClause(subject, day.first, False, ""),
                )
        exceptions.append(clause)
        sentence = sentence[: match.start()] + sentence[end:]
    return sentence, exceptions


def _find_sole_article(text: str) -> str:
    """Find the words that name the one article, or the one item of it, that a sentence speaks of."""
    starts = [found.start() for found in _ARTICLE.finditer(text)]
    named = read_places(text, starts[0]) if len(starts) == 1 else None
    return text[starts[0] : named.end] if named and len(named.paths) == 1 else ""


def _find_effective_days(text: str, published: date | None) -> list[DayPhrase]:
    """Find the days that are not only cited. A day and its bound, "frühestens jedoch am ...", become one."""
    days: list[DayPhrase] = []
    for day in (day for day in find_days(text, published) if not day.cited):
        bound = _BOUND.fullmatch(text, days[-1].end, day.start) if days else None
        if bound:
            earlier = days.pop()
            choose = max if bound["later"] else min
            first = choose(earlier.first, day.first) if earlier.first and day.first else None
            day = DayPhrase(earlier.start, day.end, first, None)
        days.append(day)
    return days


def _split_parts(sentence: str, published: date | None) -> list[str]:
    """Cut a sentence into the parts that have a verb or a day of their own."""
    parts: list[str] = []
    position = 0
    for end in (*(match.start() for match in _BREAK.finditer(sentence)), len(sentence)):
        part, position = sentence[position:end], end
        stands_alone = STARTS.search(part) or ENDS.search(part) or _find_effective_days(part, published)
        if parts and (not stands_alone or _SUBORDINATE.match(part)):
            parts[-1] += part
        else:
            parts.append(part)
    return parts


def _read_clauses(
    part: str, ends: bool, printed: str, published: date | None
) -> Iterator[CommencementClause]:
    subordinate = _SUBORDINATE.search(part)
    start_verb, end_verb = STARTS.search(part), ENDS.search(part)
    if subordinate and start_verb and start_verb.start() < subordinate.start():
        part = part[: subordinate.start()]
    days = _find_effective_days(part, published)
    if start_verb and _OPENS_AMENDMENTS.fullmatch(start_verb[0]):
        # Its other dates are those of the book's earlier versions.
        days = [
            day for day in days if _FROM.match(part, day.start) and not _HISTORY.search(part, 0, day.start)
        ]
        part = part[: days[0].end] if days else part
        days = days[:1]
    if not days:
        is_weak = not start_verb or _WEAK.fullmatch(start_verb[0])
        if end_verb or not (is_weak or _VERB_LAST.search(part)):
            yield CommencementClause(part, None, bool(end_verb), printed)
        return
    between = [
        part[a:b] for a, b in zip((0, *(d.end for d in days)), (*(d.start for d in days), None), strict=True)
    ]
    if _HAS_SUBJECT.search(between[0]) or not _HAS_SUBJECT.search(between[-1]):
        subjects = [*between[:-2], f"{between[-2]} {between[-1]}"]
    else:
        subjects = [f"{between[0]} {between[1]}", *between[2:]]
    ends = bool(end_verb and not start_verb) or (ends and not start_verb)
    for day, subject in zip(days, subjects, strict=True):
        if ENDS.search(subject) or STARTS.search(subject):
            ends = bool(ENDS.search(subject)) and not _starts_despite_repeal(subject)
        is_end = day.closing or ends
        yield CommencementClause(
            subject, day.last if is_end else day.first, is_end, printed, bool(subordinate)
        )


def _starts_despite_repeal(subject: str) -> bool:
    """Tell whether it is like "Die Vorschrift, durch die § 3 aufgehoben wird, tritt ... in Kraft"."""
    verb = STARTS.search(subject)
    is_start = verb is not None and verb[0].lower() in _WORDS.listed("PLAIN_START")
    return is_start and not any(word in subject for word in _WORDS.listed("OUT_OF"))
