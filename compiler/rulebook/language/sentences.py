"""Splits legal text into sentences, and numbers them as lawyers cite them."""

import re
from typing import NamedTuple

from rulebook.language.citations import find_citations
from rulebook.language.dates import MONTH
from rulebook.model.address import Kind
from rulebook.model.numbering import ROMAN
from rulebook.model.provision import Provision
from rulebook.model.status import Language
from rulebook.model.text import OMISSION, Gap, Items, Passage


class _Words(NamedTuple):
    leading: frozenset[str]  # abbreviations that never end a sentence
    trailing: frozenset[str]  # those that can
    openers: frozenset[str]  # words that have a capital only at the start of a sentence
    before_ordinals: frozenset[str]


def _words(*lists: str) -> _Words:
    return _Words(*(frozenset(words.split()) for words in lists))


_WORDS: dict[Language, _Words] = {
    "de": _words(
        """abs art artt nr nrn ziff lit buchst halbs hs uabs unterabs vgl bzw gem ggf ggfs sog ca inkl exkl
        zzgl abzgl einschl insb insbes bspw evtl dr prof lfd bzgl z.b d.h i.v.m i.s.d i.s.v i.h.v i.d.f ivm
        gez""",
        """etc usw ff mio mrd tsd bgbl gvbl abl banz stk std min max mind sek co str tel anl anh abschn kap rn
        bd jan feb febr apr aug sep sept okt nov dez mwst ust vink eing ges allg az geb gesetzbl mtl jährl
        kfz""",
        """Der Die Das Dem Den Des Dies Diese Dieser Dieses Diesem Ein Eine Einer Eines Einem Einen Er Sie Es
        Für Bei Im In Ist Sind Wird Werden Soweit Sofern Wenn Auf Aus Mit Nach Von Vom Zu Zur Zum Als Dabei
        Hierbei Abweichend Satz Absatz Jede Jeder Jedes Alle Ab An Am Über Unter Darüber Hat Kann Bis Sonst
        Danach §""",
        """am im vom zum zur ab bis der die das dem den des ein eine einem einen einer jeden jedem jeder jedes
        und oder""",
    ),
    "en": _words(
        """no nos nr para paras par art arts sec sect subsec subpara lit cf e.g i.e mr mrs ms dr prof vs
        approx incl excl resp""",
        """etc seq seqq ff ltd inc co corp mil mio min max jan feb mar apr jun jul aug sep sept oct nov dec pp
        vol st""",
        """The This That These Those A An It If In For With Where When Any All Each Such Upon On At As To By
        No Paragraph Section Clause Sentence Unless There They Otherwise Notwithstanding §""",
        "",
    ),
}
_STOP = re.compile(
    r"""
    (?<![.!?]) [.!?] ["”“’'»«)]{0,3}                      # ... gilt.“
    (?= \s{1,9} ["„“‘'»«(]? (?P<next> [^\W_]{1,30} | § | \[(?:\.\.\.|…)\] ) )
    """,
    re.VERBOSE,
)
_LAST_WORDS = re.compile(r"(?:(?P<before>[^\W\d_]+)\s)?(?P<word>[\w.,]*)$")
_ORDINAL = re.compile(rf"\d{{1,3}}|{ROMAN}|\d\d?\.\d\d?")
_INITIALS = re.compile(r"(?:[^\W\d_]{1,2}\.)*[^\W\d_]")
_MONTH = re.compile(MONTH, re.IGNORECASE)
_CLOSED = re.compile(r"""[.!?]["”“’'»«)]{0,3}$""")


def split_sentences(text: str, language: Language) -> list[tuple[int, int]]:
    """The start and end of each sentence, without the space around it."""
    stops = list(_STOP.finditer(text))
    citations = find_citations(text, language) if stops else []
    citation_ends = {citation.end for citation in citations}
    inside = {at for citation in citations for at in range(citation.start, citation.end - 1)}
    ends = [
        stop.end()
        for stop in stops
        if stop.start() not in inside and _ends_sentence(text, stop, _WORDS[language], citation_ends)
    ]
    spans = []
    for start, end in zip([0, *ends], [*ends, len(text)], strict=True):
        piece = text[start:end]
        if piece.strip():
            spans.append((end - len(piece.lstrip()), start + len(piece.rstrip())))
    return spans


def _ends_sentence(text: str, stop: re.Match[str], words: _Words, citation_ends: set[int]) -> bool:
    following, at = stop["next"], stop.start()
    if following[0].islower():
        return False
    if text[at] != "." or at in citation_ends:
        return not following[0].isdecimal()
    last = _LAST_WORDS.search(text[max(0, at - 40) : at])
    word, before = (last["word"], last["before"] or "") if last else ("", "")
    is_opener = following in words.openers
    if word.lower() in words.leading or re.search(r"\b(?:z\. B|d\. h|i\. V\. m)$", text[max(0, at - 9) : at]):
        return False
    if word.lower() in words.trailing or _INITIALS.fullmatch(word):
        return is_opener and following not in ("§", "A")
    if _ORDINAL.fullmatch(word):
        if _MONTH.fullmatch(following) or following[0].isdecimal() or at == len(word):
            return False
        return is_opener or before.lower() not in words.before_ordinals
    return True


class Span(NamedTuple):
    """A stretch of `Wording.parts[part]`. A table or a list is there as a whole, with 0 and 0."""

    part: int
    start: int
    end: int


class Sentence(NamedTuple):
    number: int
    spans: tuple[Span, ...]
    is_certain: bool  # nothing that is omitted stands before it, so its number is right


def number_sentences(provision: Provision, language: Language) -> list[Sentence]:
    """The sentences of a provision's own text. A list or a table belongs to the sentence that introduces it.

    Footnotes have no number, and a section's paragraphs each count for themselves.
    """
    wording = provision.wordings.get(language)
    sentences: list[tuple[list[Span], bool]] = []
    is_certain, is_open, after_list = True, False, False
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
            sentences[-1][0].append(Span(index, 0, 0))
            is_open, after_list = not (items and _ends_closed(items[-1], language)), True
        elif not part.footnote:
            for start, end in split_sentences(part.text, language):
                text = part.text[start:end]
                if text != OMISSION:
                    if not (is_open and _goes_on(text, language, after_list)):
                        sentences.append(([], is_certain))
                    sentences[-1][0].append(Span(index, start, end))
                is_certain = is_certain and OMISSION not in text
                is_open, after_list = text != OMISSION and not _CLOSED.search(text[-5:]), False
    return [Sentence(n, tuple(spans), certain) for n, (spans, certain) in enumerate(sentences, 1)]


def _goes_on(text: str, language: Language, after_list: bool) -> bool:
    """A German sentence can go on with a noun, so there only an opening word shows a new one."""
    if not text[0].isupper() and text[0] != "§":
        return True
    return text.split()[0] not in _WORDS[language].openers and not after_list


def _ends_closed(item: Provision, language: Language) -> bool:
    wording = item.wordings.get(language)
    last = wording.parts[-1] if wording and wording.parts else None
    if isinstance(last, Passage):
        return bool(_CLOSED.search(last.text[-5:]))
    return bool(item.children) and _ends_closed(item.children[-1], language)
