"""The words and labels by which layout is recognised, in German and English."""

import re
from typing import NamedTuple

from rulebook.language.dates import MONTH


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


CONJUNCTIONS = _words("und oder sowie bzw. beziehungsweise and or and/or und/oder")
# "Order- und Quote-Eingaben", "pre- to post-trade"
AFTER_OPEN_HYPHEN = CONJUNCTIONS | _words("bzw u. noch als wie bis to nor")
# No paragraph ends with one of these, so a number that follows is no label.
BEFORE_A_NUMBER = _words(
    """§ §§ absatz absatzes absätze absätzen abs. satz satzes sätze sätzen s. nummer nummern nr. nrn. ziffer
    ziffern ziff. buchstabe buchstaben buchst. lit. artikel artikels art. anlage anhang abschnitt kapitel
    vom zum zur am im ab bis des der dem den das die nach gemäß gem. vgl. i.v.m. i.s.d. von in
    paragraph paragraphs para. clause clauses sentence sentences number numbers no. nos. section sections
    subsection article articles item items point letter annex appendix the of to under with through see"""
)
ABBREVIATIONS = BEFORE_A_NUMBER | _words("bzw. ggf. z.b. d.h. e.g. i.e. cf. inkl. zzgl. ca. mio. bgbl.")
HYPHENATED_PREFIXES = _words("non self cross off ex intra multi well third half e")
CONTENTS_HEADING = re.compile(
    r"(?:inhalt|inhalts(?:verzeichnis|übersicht|angabe)|gliederung|(?:table of )?contents?):?", re.IGNORECASE
)
PAGE_NUMBER = re.compile(
    r"""(?P<word>seite|page|blatt)?\ ?[-–—|\[]?\ ?(?P<number>\d{1,4}|[ivx]{1,6})\ ?[-–—\]]?  # Seite 2
        (?:\ ?(?:von|of|/)\ ?\d{1,4})?                                                  # von 5""",
    re.IGNORECASE | re.VERBOSE,
)
MARGIN_DELETION = re.compile(r"(?:Deleted|Gelöscht|hat gelöscht): ")

_OPENING = '[„“"‚‘«»]?'
_ITEM = re.compile(
    rf"""{_OPENING}(?:
        (?:(?P<bracketed>\((?:\d{{1,4}}[a-z]{{0,2}}|[a-z]{{1,2}}|[ivx]{{1,5}}|[A-Z])\))   # (2a)
          |(?P<closed>(?:\d{{1,3}}[a-z]?|[a-z]{{1,2}}|[a-z]{{3}}(?<=aaa|bbb|ccc|ddd)|[ivx]{{1,5}})\))  # aa)
          |(?P<dotted>(?:\d{{1,3}}[a-z]?|[a-zA-Z]|[IVX]{{1,5}}|[ivx]{{1,5}})\.)           # 3.
        ){{1,2}}                                          # twice where a redline renumbers: (2)(3)
        |(?P<decimal>\d{{1,2}}(?:\.\d{{1,2}}){{1,6}}\.?)  # 2.1.3
        |(?P<bullet>[•●○◦▪■□‣·–—−*-]|o(?!\ \.))
    )(?=\ |$)""",
    re.VERBOSE,
)
_SECTION = re.compile(
    rf"""{_OPENING}(?:§|Art\.|Artikel|Article|Section|Abschnitt|Kapitel|Chapter|Teil|Part|Anlage|Anhang|Annex)
         \ ?(?:\d{{1,4}}(?:\ ?[a-z]{{1,2}})?|[IVX]{{1,5}})(?=\ |$)   # § 17 b""",
    re.VERBOSE,
)
_DAY_AND_MONTH = re.compile(rf"\d\d?\. {MONTH}", re.IGNORECASE)
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii")
_SET_APART = re.compile(r"[\[(]? ?(?:(?:\. ?){3}|… ?)[\])]?|[-*_=–— ]{5,}")  # [...] or *****
_FIGURE = re.compile(
    r"(?:[<>≤≥+−-] ?)?(?:(?:EUR|CHF|USD|€) ?)?\d[\d.,' ]*(?:[–-] ?\d[\d.,]*)? ?(?:%|€|EUR|Euro|CHF|USD)?"
)


class Label(NamedTuple):
    kind: str  # a group of `_ITEM`, or "section"
    name: str  # without brackets and dots
    end: int

    @property
    def series(self) -> tuple[str, bool]:
        return self.kind, self.name[:1].isdigit()

    @property
    def is_first(self) -> bool:
        return self.kind == "bullet" or self.name in ("1", "a", "aa", "aaa", "i", "A", "I")

    def follows(self, other: "Label") -> bool:
        if self.kind == "bullet":
            return self.name == other.name
        before, after = other.name.rpartition(".")[2].lower(), self.name.rpartition(".")[2].lower()
        if before[:1].isdigit() and after[:1].isdigit():
            step = int(re.sub(r"\D", "", after)) - int(re.sub(r"\D", "", before))
            return step == 1 or (step == 0 and after > before)
        if before in _ROMAN[:-1] and after == _ROMAN[_ROMAN.index(before) + 1]:
            return True
        return len(before) == len(after) and ord(after[0]) == ord(before[0]) + 1


def label_of(text: str) -> Label | None:
    """What looks like a label at the start of a line. Whether it is one depends on the lines around it."""
    if match := _SECTION.match(text):
        return Label("section", match[0], match.end())
    if (match := _ITEM.match(text)) and not _DAY_AND_MONTH.match(text):
        kind = match.lastgroup or ""
        return Label(kind, match[kind].strip("()."), match.end())
    return None


def is_label(text: str) -> bool:
    label = label_of(text)
    return label is not None and label.end == len(text)


def is_set_apart(text: str) -> bool:
    return bool(_SET_APART.fullmatch(text))


def is_figure(text: str) -> bool:
    return len(text) < 40 and bool(_FIGURE.fullmatch(text))


def last_word(text: str) -> str:
    return text.rpartition(" ")[2].lstrip('(„“"').lower()


def ends_sentence(text: str) -> bool:
    return (
        text.rstrip('“”"‘’«»)]').endswith((".", ":", ";", "!", "?")) and last_word(text) not in ABBREVIATIONS
    )


def runs_on(text: str, following: str) -> bool:
    """Whether the words alone show that a sentence goes on in the following line."""
    if ends_sentence(text):
        return False
    word = last_word(text)
    if word in BEFORE_A_NUMBER:
        return True
    return not label_of(following) and (
        following[:1].islower() or text.endswith((",", "-")) or word in CONJUNCTIONS
    )
