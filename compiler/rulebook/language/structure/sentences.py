"""Splits legal text into sentences, and numbers them as lawyers cite them."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from rulebook.language.dates.whole_dates import MONTH
from rulebook.language.structure.citations import find_citations
from rulebook.language.structure.structure_words import REPEALED, UNIT_FOLLOWS
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.numbering import ROMAN
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import OMISSION, Gap, Items, Passage
from rulebook.model.status import LANGUAGES, Language

_WORDS = Vocabulary("sentence_ends")


class _Words(NamedTuple):
    """One language's words around a full stop. The table `sentence_ends` explains each field."""

    leading: frozenset[str]
    trailing: frozenset[str]
    openers: frozenset[str]
    before_ordinals: frozenset[str]
    before_numbers: frozenset[str]
    counted: frozenset[str]


def _load_words(language: Language) -> _Words:
    entries = (_WORDS.by_language(field.upper())[language] for field in _Words._fields)
    return _Words(*(frozenset(entry.split()) for entry in entries))


_BY_LANGUAGE = {language: _load_words(language) for language in LANGUAGES}
_FULL_STOP = r"""[.!?]["”“’'»«)]{0,3}(?:[⁰¹²³⁴-⁹⁽*†‡][⁰¹²³⁴-⁹⁾,*†‡ᵃ-ᶻʰ-ʸ]{0,8})?"""  # with a footnote's mark
_STOP = lazy_regex(
    rf"""
    (?: (?<![.!?]) {_FULL_STOP}                            # ... gilt.“
      | ; (?=\ [A-ZÄÖÜ])                                   # an instruction has put it for a full stop
      | (?: (?<=[⁰¹²³⁴-⁹]\({_WORDS.REPEALED}) | (?<=[.)]\ \({_WORDS.REPEALED}) | (?<=^\({_WORDS.REPEALED}) )
        \) )                                               # a placeholder counts
    (?= \s{{1,9}} ["„“‘'»«(]? (?P<next> [^\W_]{{1,30}} | § | \[(?:\.\.\.|…)\] ) )
    """,
    re.VERBOSE,
)
_LAST_WORDS = lazy_regex(r"(?:(?P<before>[^\W\d_]+)\s)?(?P<word>[\w.,]*)$")
_ORDINAL = lazy_regex(rf"\d{{1,3}}|{ROMAN}|\d\d?\.\d\d?")
_INITIALS = lazy_regex(r"(?:[^\W\d_]{1,2}\.)*[^\W\d_]")
_SHORTENED = lazy_regex(_WORDS.SHORTENED)  # no word ends as "zusätzl" or "techn"
_NO_VOWEL = lazy_regex(r"[A-Z]?[b-df-hj-np-tv-xz]{2,}")
_INFLECTED = lazy_regex(_WORDS.INFLECTED)  # "mit vollendetem 18. Lebensjahr"
_CITING = ("§", *_WORDS.listed("CITING"))
_MONTH = lazy_regex(MONTH, re.IGNORECASE)
_CLOSED = lazy_regex(f"{_FULL_STOP}$")


class _Boundary(NamedTuple):
    """Whether a sentence ends at some place."""

    ends: bool
    is_sure: bool = True

    def decide(self, unsure_ends: bool | None) -> bool:
        return self.ends if self.is_sure or unsure_ends is None else unsure_ends


def split_sentences(text: str, language: Language, unsure_ends: bool | None = None) -> list[tuple[int, int]]:
    """Return the start and end of each sentence, without the space around it.

    A full stop that may or may not end one is taken the likelier way, or as `unsure_ends` says.
    """
    stops = list(_STOP.finditer(text))
    citations = find_citations(text, language) if stops else []
    citation_ends = {citation.end for citation in citations}
    inside = {at for citation in citations for at in range(citation.start, citation.end - 1)}
    ends = [
        stop.end()
        for stop in stops
        if stop.start() not in inside
        and _judge_full_stop(text, stop, _BY_LANGUAGE[language], citation_ends).decide(unsure_ends)
    ]
    spans = []
    for start, end in zip([0, *ends], [*ends, len(text)], strict=True):
        piece = text[start:end]
        if piece.strip():
            spans.append((end - len(piece.lstrip()), start + len(piece.rstrip())))
    return spans


def _judge_full_stop(text: str, stop: re.Match[str], words: _Words, citation_ends: set[int]) -> _Boundary:
    following, at = stop["next"], stop.start()
    if following[0].islower():
        return _Boundary(
            following in _WORDS.listed("REPEALED") and "(" in text[stop.end() : stop.start("next")]
        )
    if text[at] == ";":
        return _Boundary(False, following not in words.openers or following in _CITING)
    last = _LAST_WORDS.search(text[max(0, at - 40) : at])
    word, before = (last["word"], (last["before"] or "").lower()) if last else ("", "")
    is_number = following[0].isdecimal()
    if text[at] != "." or at in citation_ends:
        return _Boundary(not is_number, not is_number or stop[0] != ".")
    is_opener = following in words.openers and following not in _CITING
    if word.lower() in words.leading or re.search(
        rf"\b{_WORDS.SPACED_ABBREVIATION}$", text[max(0, at - 9) : at]
    ):
        return _Boundary(False)
    if word.lower() in words.trailing or _INITIALS.fullmatch(word) or _SHORTENED.fullmatch(word):
        goes_on = is_number or UNIT_FOLLOWS.match(following) or (following.isupper() and len(following) < 4)
        ends = following in words.openers and following not in ("§", "A")
        return _Boundary(ends, is_opener or bool(goes_on))
    if not _ORDINAL.fullmatch(word):
        # An abbreviation that we do not know: "Tel. 12", "die elektron. Order"
        is_cut = _NO_VOWEL.fullmatch(word) or (
            word.islower() and before in words.before_ordinals | words.before_numbers
        )
        return _Boundary(True, following in words.openers or not (is_cut or (is_number and len(word) < 5)))
    if _MONTH.fullmatch(following) or at == len(word):
        return _Boundary(False)
    if is_number:
        return _Boundary(False, before in words.before_ordinals or text.startswith(".", stop.end("next")))
    if before in words.before_ordinals:  # "am 31.12. Die", but "im 2. Satz"
        return _Boundary(
            is_opener or (following in words.openers and "." in word), is_opener or "." not in word
        )
    if following in words.openers:
        return _Boundary(True, is_opener or text[stop.end("next") :].lstrip(" §")[:1].isdecimal())
    if following.lower().endswith(tuple(words.counted)):
        return _Boundary(False)
    is_ordinal = before in words.before_numbers or _INFLECTED.fullmatch(before)
    return _Boundary(not is_ordinal, not words.before_ordinals)  # English writes no ordinal so


class SentenceSpan(NamedTuple):
    """A span of `Wording.parts[part]`. A table or a list is there as a whole, with 0 and 0."""

    part: int
    start: int
    end: int


class Sentence(NamedTuple):
    number: int
    spans: tuple[SentenceSpan, ...]
    is_certain: bool  # nothing that is omitted stands before it, so its number is right


def number_sentences(
    provision: Provision, language: Language, unsure_ends: bool | None = None
) -> list[Sentence]:
    """Return the sentences of a provision's own text.

    A list or a table belongs to the sentence that introduces it.

    Footnotes have no number, and a section's paragraphs each count for themselves. `unsure_ends` is as in
    `split_sentences`. With it, a sentence that may have slipped into a list's last item counts,
    and has no spans.
    """
    wording = provision.wordings.get(language)
    sentences: list[tuple[list[SentenceSpan], bool]] = []
    is_certain, is_open = True, False
    after: list[Provision] | None = None  # the items of the list just before; none, of a table
    lists: dict[int, list[Provision]] = {}
    for child in provision.children:
        lists.setdefault(child.series, []).append(child)
    for index, part in enumerate(wording.parts if wording else ()):
        if isinstance(part, Gap):
            is_certain = is_open = False
        elif not isinstance(part, Passage):
            items = lists.get(part.series) if isinstance(part, Items) else None
            if items and items[0].kind not in (Kind.NUMBER, Kind.LETTER):
                is_open = False
                continue
            if not sentences:
                sentences.append(([], is_certain))
            sentences[-1][0].append(SentenceSpan(index, 0, 0))
            after = items or []
            is_open = not _CLOSED.search(_end_of_list(after, language))
            if unsure_ends and not is_open:
                sentences += [([], is_certain) for _ in range(_count_extra_sentences(after, language))]
        elif not part.footnote:
            for start, end in split_sentences(part.text, language, unsure_ends):
                text = part.text[start:end]
                if text != OMISSION:
                    if not is_open or _judge_passage_start(text, language, after).decide(unsure_ends):
                        sentences.append(([], is_certain))
                    sentences[-1][0].append(SentenceSpan(index, start, end))
                is_certain = is_certain and OMISSION not in text
                is_open, after = text != OMISSION and not _CLOSED.search(text[-5:]), None
    return [Sentence(n, tuple(spans), certain) for n, (spans, certain) in enumerate(sentences, 1)]


def _judge_passage_start(text: str, language: Language, after: list[Provision] | None) -> _Boundary:
    """Judge whether a sentence starts with a passage that follows no full stop.

    A German sentence can go on with a noun.
    """
    first = text.split()[0]
    if not text[0].isupper() and text[0] != "§":
        return _Boundary(False)
    if first in _BY_LANGUAGE[language].openers and first not in _CITING:
        return _Boundary(True)
    if not after:
        return _Boundary(after is not None or first in _CITING, after is not None)
    # The full stop may have gone with a repealed item.
    if language == "en" or first in _CITING or _is_repealed(after[-1], language):
        return _Boundary(True, False)
    return _Boundary(False, _end_of_list(after, language).endswith(","))


def _count_extra_sentences(items: Sequence[Provision], language: Language) -> int:
    """Count the further sentences of the last item, where all others are mere parts of one sentence."""
    *others, last = [_own_passages(item, language) for item in items] or [[]]
    counts = [sum(len(split_sentences(text, language)) - 1 for text in texts) for texts in (*others, last)]
    is_one_sentence = (
        others and not any(counts[:-1]) and not any(t.endswith((".", ";")) for o in others for t in o)
    )
    return counts[-1] if is_one_sentence else 0


def _own_passages(item: Provision, language: Language) -> list[str]:
    parts = item.wordings[language].parts if language in item.wordings else ()
    return [part.text for part in parts if isinstance(part, Passage)]


def _is_repealed(item: Provision, language: Language) -> bool:
    return bool(REPEALED.fullmatch(" ".join(_own_passages(item, language))))


def _end_of_list(items: Sequence[Provision], language: Language) -> str:
    """Return the last few characters of a list, placeholders aside."""
    item = next((item for item in reversed(items) if not _is_repealed(item, language)), None)
    wording = item.wordings.get(language) if item else None
    if wording and wording.parts and isinstance(wording.parts[-1], Passage):
        return wording.parts[-1].text[-5:]
    return _end_of_list(item.children, language) if item else ""
