"""Finds what a notice does to earlier letters: whether it postpones, corrects, extends or withdraws them."""

from collections.abc import Iterator, Sequence
from datetime import date

from rulebook.language.dates.whole_dates import find_dates
from rulebook.language.documents import cover_words, letterhead_words
from rulebook.language.documents import notice_words as words
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.documents.document import Revision, RevisionKind
from rulebook.model.documents.notice import number_key
from rulebook.parse.frame.letter_numbers import find_letter_numbers
from rulebook.parse.notices.letterhead import Letterhead
from rulebook.parse.notices.lines import LetterLine

_NEGATIONS = Vocabulary("document_parts").listed("NEGATION")
_KINDS = (
    (RevisionKind.POSTPONES, words.POSTPONES),
    (RevisionKind.CORRECTS, words.CORRECTS),
    (RevisionKind.EXTENDS, words.EXTENDS),
    (RevisionKind.WITHDRAWS, words.CANCELS),
)


def find_revisions(sentences: Sequence[LetterLine], head: Letterhead) -> list[Revision]:
    """Find the revisions by a verb in the sentence that names a letter, in the next one, or in the title."""
    texts = [line.text for line in sentences]
    in_title = _find_revision_kind(head.title)
    found = []
    for text, following in zip(texts, [*texts[1:], ""], strict=True):
        for start, end, name in _find_cited_letters(text, head.number):
            before, behind = text[:start], text[end:]
            is_subject = not letterhead_words.CITING.search(before) and words.IS_REPLACED.match(behind)
            if is_subject or words.REPLACES.search(before):
                kind: RevisionKind | None = RevisionKind.REPLACES
            elif words.CONFIRMS.search(before) and not any(word in before for word in _NEGATIONS):
                kind = None
            elif words.PLANNED.search(text) or words.CORRECTS.search(text) or text in head.title:
                kind = _find_revision_kind(text) or in_title or _find_revision_kind(following)
            else:
                is_plain = any(p.search(text) for p in (words.POSTPONES, words.CALLS_OFF, words.EXTENDS))
                kind = in_title or (_find_revision_kind(text) if is_plain else None)
            found += [Revision(kind, "", *name)] if kind else []
    if found:
        return list(dict.fromkeys(found))
    unnamed = (
        _find_revision_kind(text)
        for text in texts
        if words.PLANNED.search(text) and not words.CONFIRMS.search(text)
    )
    kind = (
        in_title
        if in_title in (RevisionKind.POSTPONES, RevisionKind.CORRECTS)
        else next(filter(None, unnamed), None)
    )
    return [Revision(kind, "")] if kind else []


def find_implied_revisions(sentences: Sequence[LetterLine], head: Letterhead) -> list[Revision]:
    """Return the revisions of a letter that has no such verb, but a former day: "(previously: 2 March)"."""
    names = [name for line in sentences for *_, name in _find_cited_letters(line.text, head.number)]
    return [Revision(RevisionKind.RECALLS, "", *name) for name in dict.fromkeys(names or [("", None)])]


def only_recalls(sentence: str, own_number: str) -> bool:
    """Tell whether a sentence names another letter, and does nothing to it."""
    return any(_find_cited_letters(sentence, own_number)) and not _find_revision_kind(sentence)


def _find_revision_kind(text: str) -> RevisionKind | None:
    kinds = (kind for kind, phrase in _KINDS if phrase.search(text))
    return None if cover_words.DENIES.search(text) else next(kinds, None)


def _find_cited_letters(text: str, own: str) -> Iterator[tuple[int, int, tuple[str, date | None]]]:
    """Yield where the text names another letter, and its number or its day."""
    for found in find_letter_numbers(text):
        numbers, end = [found["number"]], found.end()
        while further := letterhead_words.FURTHER_NUMBER.match(text, end):
            numbers, end = [*numbers, further["number"]], further.end()
        others = (number for number in numbers if number_key(number) != number_key(own))
        yield from ((found.start(), end, (number, None)) for number in others)
    for start, end, day in find_dates(text):
        if letter := words.EARLIER_LETTER.search(text[:start]):
            yield letter.start(), end, ("", day)
