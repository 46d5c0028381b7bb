"""Finds where a document postpones, extends, corrects, replaces or withdraws an earlier one."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.dates.whole_dates import date_at, find_dates
from rulebook.language.documents import cover_topics
from rulebook.language.documents import cover_words as words
from rulebook.language.documents.letterhead_words import NUMBERED_COVER
from rulebook.language.numbers.ordinals import ordinal_value
from rulebook.model.documents.document import Frame, Revision, RevisionKind
from rulebook.parse.covers.clauses import find_date_clauses
from rulebook.parse.covers.sentences import CoverSentence
from rulebook.parse.frame.letter_numbers import find_series_before, number_of_match

_MOVING = (RevisionKind.POSTPONES, RevisionKind.EXTENDS, RevisionKind.WITHDRAWS)


class _Name(NamedTuple):
    """What a letter calls an earlier announcement by."""

    number: str = ""
    issued: date | None = None
    ordinal: int | None = None


def read_revisions(
    sentences: Sequence[CoverSentence], frame: Frame
) -> tuple[tuple[Revision, ...], list[str]]:
    """Return the revisions, and for each sentence the name of the announcement whose dates it gives.

    A letter that moves or withdraws changes and names no announcement gives a revision with no name.
    """
    subjects = list(zip((each.text for each in sentences), _find_subjects(sentences, frame), strict=True))
    named = list(dict.fromkeys(name for _, names in subjects for name in names))
    # A heading or an introduction may only name it, and a later sentence say what becomes of it.
    loose = [text for text, names in subjects if not names and _is_of_changes(text)]
    again = [text for text in loose if len(named) == 1 and words.NAMES_THEM_AGAIN.search(text)]
    revisions: dict[_Name, Revision] = {}
    for name in named:
        revision = _build_revision(
            name, [*(text for text, names in subjects if name in names), *again], frame
        )
        revisions[name] = replace(revision, is_unexplained=_leaves_unexplained(name, subjects))
    loose = [
        text for text in loose if cover_topics.THE_CHANGES.search(text) or cover_topics.FEES.search(text)
    ]
    if not named and any(_classify_sentence(text) in _MOVING for text in loose):
        revisions[_Name()] = _build_revision(_Name(), loose, frame)
    moving = {name: revision.name for name, revision in revisions.items() if revision.kind in _MOVING}
    about = [next((moving[name] for name in names if name in moving), "") for _, names in subjects]
    return tuple(revisions.values()), about


def revises_anything(revisions: Sequence[Revision]) -> bool:
    """Tell whether any of them does more than recall an earlier announcement."""
    return any(revision.kind is not RevisionKind.RECALLS for revision in revisions)


def _find_subjects(sentences: Sequence[CoverSentence], frame: Frame) -> Iterator[list[_Name]]:
    """Yield for each sentence the announcements that it names, or else those that it goes on about."""
    names: list[_Name] = []
    for above, sentence in zip([None, *sentences], sentences, strict=False):
        goes_on = (
            above and above.paragraph == sentence.paragraph and words.CONTINUES_SUBJECT.match(sentence.text)
        )
        names = _find_names(sentence.text, frame) or (names if goes_on or sentence.lead_in else [])
        yield names


def _find_names(sentence: str, frame: Frame) -> list[_Name]:
    """Find the announcements that a sentence names, other than the letter itself."""
    if numbers := [number_of_match(match) for match in _find_numbers(sentence)]:
        return [_Name(number) for number in numbers if number != frame.number]
    days = [day for m in words.ANNOUNCEMENT_OF.finditer(sentence) if (day := date_at(sentence, m.end()))]
    ordinals = [
        ordinal
        for match in words.NTH_ORDINANCE.finditer(sentence)
        if (ordinal := ordinal_value(match["ordinal"])) and ordinal != frame.ordinal
        if not words.CITES_A_VERSION.search(sentence, 0, match.start())
    ]
    return [_Name(ordinal=ordinal) for ordinal in ordinals] or [
        _Name(issued=each.day) for each in days if each.day != frame.known
    ]


def _find_numbers(sentence: str) -> Iterator[re.Match[str]]:
    for first in NUMBERED_COVER.finditer(sentence):
        match: re.Match[str] | None = first
        while match:
            yield match
            match = words.FURTHER_NUMBER.match(sentence, match.end())


def _names_changes(sentence: str) -> bool:
    topics = (cover_topics.THE_CHANGES, cover_topics.THEIR_START, cover_topics.FEES)
    return any(topic.search(sentence) for topic in topics)


def _is_of_changes(sentence: str) -> bool:
    return _names_changes(sentence) and _classify_sentence(sentence) is not RevisionKind.RECALLS


def _build_revision(name: _Name, sentences: Sequence[str], frame: Frame) -> Revision:
    printed = " ".join(sentences)
    naming = [text for text in sentences if name in _find_names(text, frame)]
    operative = [text for text in sentences if _classify_sentence(text) is not RevisionKind.RECALLS]
    # "They are postponed" is about what the sentence that names the announcement is about.
    if not any(text in naming and text.endswith(".") for text in operative):
        operative = [text for text in sentences if text in naming or text in operative]
    cited = (m for text in naming for m in NUMBERED_COVER.finditer(text))
    return Revision(
        _find_strongest_kind(sentences),
        printed,
        name.number,
        name.issued,
        is_retroactive=bool(words.RETROACTIVE.search(printed)),
        has_no_day=bool(words.NO_DAY_YET.search(printed) or words.FOR_GOOD.search(printed)),
        ends_early=bool(words.EARLY.search(printed)),
        ordinal=name.ordinal,
        series=next((find_series_before(m) for m in cited if number_of_match(m) == name.number), ""),
        operative=tuple(operative),
        cited_beside=tuple(
            n for text in naming for n in _find_separate_numbers(text) if n not in (name.number, frame.number)
        ),
        is_in_heading=any(not text.endswith(".") for text in naming),
    )


def _leaves_unexplained(name: _Name, subjects: Sequence[tuple[str, Sequence[_Name]]]) -> bool:
    """Tell whether the letter speaks of the announcement's changes beyond confirming or citing them."""
    # "We refer to Circular 7/20. The Board has dropped the plan."
    prose = [(text, names) for text, names in subjects if text.endswith(".")]
    if prose and name in prose[0][1] and not any(any(find_dates(text)) for text, _ in prose[1:]):
        decisions = (text for text, names in prose[1:2] if not names and words.DECIDES.search(text))
        if not all(map(_is_harmless, decisions)):
            return True
    is_the_topic = False
    for text, names in subjects:
        if name in names and (_names_changes(text) or words.IS_ITSELF_THE_SUBJECT.match(text)):
            is_the_topic, is_about_them = not words.CONFIRMS.search(text), True
        else:
            goes_on = words.POINTS_BACK.search(text) or cover_topics.THE_CHANGES.search(text)
            is_the_topic = is_the_topic and (not names or name in names)
            is_about_them = is_the_topic and bool(goes_on)
        if is_about_them and text.endswith(".") and not _is_harmless(text):
            return True
    return False


def _is_harmless(sentence: str) -> bool:
    text = cover_topics.strip_reasons(sentence)
    if (
        cover_topics.find_side_matter(sentence)
        or words.DENIES.search(text)
        or words.NEEDS_NO_ACTION.search(text)
    ):
        return True
    is_qualified = words.NEGATION.search(text) or words.QUALIFIES.search(text)
    return not is_qualified and bool(words.CONFIRMS.search(text) or words.POINTS_TO_IT.search(text))


def _find_separate_numbers(sentence: str) -> list[str]:
    """Return the sentence's numbers unless they are one enumeration. Its verb may then be about only one."""
    found = list(_find_numbers(sentence))
    gaps = (sentence[one.end() : other.start()] for one, other in pairwise(found))
    is_one_list = all(not gap or words.JOINS_NUMBERS.fullmatch(gap) for gap in gaps)
    return [] if is_one_list else list(map(number_of_match, found))


def _find_strongest_kind(sentences: Sequence[str]) -> RevisionKind:
    kinds = set(map(_classify_sentence, sentences))
    if RevisionKind.POSTPONES in kinds or any(map(words.NO_DAY_YET.search, sentences)):
        # "They will not take effect. A new date will be announced."
        kinds = {RevisionKind.POSTPONES if kind is RevisionKind.WITHDRAWS else kind for kind in kinds}
    return max(kinds, key=list(RevisionKind).index)


def _classify_sentence(sentence: str) -> RevisionKind:
    text = cover_topics.strip_reasons(sentence)
    if (
        words.DENIES.search(text)
        or words.ONLY_POSSIBLE.search(text)
        or cover_topics.find_side_matter(sentence)
    ):
        return RevisionKind.RECALLS
    is_called_off = any(find_dates(text)) and any(
        c.follows(words.CALLED_OFF) for c in find_date_clauses(text)
    )
    for kind, is_said in (
        (RevisionKind.REPLACES, words.REPLACES_ANNOUNCEMENT.search(text)),
        (RevisionKind.CORRECTS, words.CORRECTS.search(text)),
        (RevisionKind.EXTENDS, words.EXTENDS.search(text)),
        (RevisionKind.POSTPONES, words.POSTPONES.search(text) or is_called_off),
        (RevisionKind.WITHDRAWS, words.WITHDRAWS.search(text)),
    ):
        if is_said:
            return kind
    return RevisionKind.RECALLS
