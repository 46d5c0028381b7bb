"""The grammar of labels: what the start of a text could be a label for.

Whether it is one depends on its neighbours, which the readers and the parsers weigh.
"""

import re
from functools import cache, lru_cache
from itertools import takewhile
from typing import NamedTuple

from rulebook.language.dates.whole_dates import MONTH
from rulebook.language.numbers.number_words import number_word_pattern, value_of_words
from rulebook.language.numbers.ordinals import ordinal_value
from rulebook.language.structure import structure_words as words
from rulebook.language.units.measures import measure_after
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Kind
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions import numbering
from rulebook.model.provisions.numbering import (
    COUNTINGS,
    ROMAN,
    RULE_NUMBER,
    SMALL_ROMAN,
    countings_of,
    is_next,
    roman_value,
)
from rulebook.model.provisions.text import OMISSION
from rulebook.model.status import LANGUAGES

_WORDS = Vocabulary("label_context")


class ProvisionLabel(NamedTuple):
    """One reading of the label that starts a text."""

    kind: Kind
    value: str  # as in an address
    end: int  # of the printed label
    style: str = ""  # an item's look, as its first would be printed: "(1)", "a)". A division's word.
    last: str = ""  # where it stands for a range: "§§ 5 bis 7"

    @property
    def counting(self) -> str:
        """Return the key of its way of counting in `COUNTINGS`."""
        return first if (first := self.style.strip("().")) in COUNTINGS else "1"


class ItemStyle(NamedTuple):
    kind: Kind
    depth: int  # how deep such a list usually stands
    is_addressable: bool = True  # its items are provisions. The others only start paragraphs and commands.


# By the look of a list's first label. "a)" and "a." never stand for two levels of one text, but converters
# mix them up, so a look with a closing bracket that is not listed counts as the one with a stop.
ITEM_STYLES = {
    "(1)": ItemStyle(Kind.PARAGRAPH, 0),
    "1.": ItemStyle(Kind.NUMBER, 1),
    "1)": ItemStyle(Kind.NUMBER, 1),
    "a.": ItemStyle(Kind.LETTER, 2),
    "(a)": ItemStyle(Kind.LETTER, 2),
    "aa.": ItemStyle(Kind.LETTER, 3),
    "(aa)": ItemStyle(Kind.LETTER, 3),
    "i.": ItemStyle(Kind.LETTER, 4),
    "(i)": ItemStyle(Kind.LETTER, 4),
    "aaa.": ItemStyle(Kind.LETTER, 5),
    "(aaa)": ItemStyle(Kind.LETTER, 5),
    "A.": ItemStyle(Kind.LETTER, 0, is_addressable=False),
    "(A)": ItemStyle(Kind.LETTER, 5),
    "(I)": ItemStyle(Kind.LETTER, 6),
    "I.": ItemStyle(Kind.DIVISION, 0, is_addressable=False),
}
RULE_LEVELS = ("(a)", "(1)", "(A)", "(i)", "(I)")  # as in Rule 7.31(a)(1)(A)(i)
_COUNT = "(?:" + "|".join(counting.pattern for counting in COUNTINGS.values()) + ")"
ITEM_LABEL = rf"(?:\({_COUNT}\)|{_COUNT}(?:\.\)|[.)]))"  # for a pattern that only passes over a label


_NUMBER = r"(?P<number>\d{1,4})(?: ?(?P<letter>[a-z])\b)?"
_UP_TO = rf"(?: ?{words.RANGE} ?§? ?(?P<last>\d{{1,4}}[a-z]?))?"
_SECTION = lazy_regex(rf"(?:§ ?|(?P<several>§§ ?)){_NUMBER}(?(several){_UP_TO})[.:]?(?= |$)")  # § 17 b
_ARTICLE = lazy_regex(rf"{words.ARTICLE} ?(?:{_NUMBER}|(?P<roman>{ROMAN})\b)[.:]?(?= |$)")  # Artikel 2
_DOTTED = r"[1-9]\d?(?:\.(?:0|[1-9]\d?)){1,7}[a-z]?"
_ITEMS_FOLLOW = lazy_regex(rf"(?:\({_COUNT}\)){{1,6}}(?=[.:]?(?: |$))")  # the "(a)(1)" of Rule 7.31(a)(1)
_DECIMAL = lazy_regex(rf"(?P<number>{_DOTTED})\.?(?= |$|{_ITEMS_FOLLOW.pattern})")  # 2.1.3
_RULE = lazy_regex(  # Rule 4.1, § 40.6, 588.A.
    rf"(?:{words.RULE} |§ ?(?=\d+\.\d)|(?=\d{{3,5}}\.[A-Z]\. ))(?P<number>{RULE_NUMBER})"
    rf"[.:]?(?= |$|{_ITEMS_FOLLOW.pattern})"
)
_ROMAN = lazy_regex(rf"(?P<before>{ROMAN})\.(?= [A-ZÄÖÜ][^\W\d]{{2}})")  # II. Handel
_CHAPTER = lazy_regex(r"(?P<number>[1-9]\d?[a-z]?)(?P<dot>\.)?(?= [A-ZÄÖÜ])")  # 8 Gebühren
_APPENDIX = lazy_regex(
    rf"""(?i:{words.APPENDIX})\b
    (?:\ (?P<number>\d{{1,3}}(?:\.\d\d?)?[a-z]?|{ROMAN}|[A-Z])(?![\w-]))?                    # Anlage 2
    (?:\ (?P<open>\()?(?i:{words.BELONGING_TO})\ (?:§\ ?|{_WORDS.SECTION}\ )
       (?P<section>\d{{1,4}})(?:\ ?(?P<letter>[a-z])\b)?
       (?P<rest>(?(open)[^()]*\)|(?!))
         |(?:\ {_WORDS.PARAGRAPH}\ \d\d?|\ \(\d\d?\))?\)?))?           # to § 17 b
    [.:]?(?=\ |$)""",
    re.VERBOSE,
)
_TABLE = lazy_regex(rf"{words.TABLE} (?P<number>{ROMAN}(?: ?[a-z]\b)?)[.:]?(?= |$)")  # Tabelle IV
_DIVISION_WORD = "|".join(word.replace("sub", "sub-?") for word in words.DIVISION_RANKS if word)
_DIVISION = lazy_regex(
    rf"""(?: (?P<before>[\w-]+\.?)\ (?P<word1>(?i:{_DIVISION_WORD}))   # III. Abschnitt, Erster Teil
           | (?P<word2>(?i:{_DIVISION_WORD}))\ (?P<after>\d{{1,3}}|{ROMAN}|[A-Z])(?:\ ?(?P<letter>[a-z])\b)? )
        [.:]?(?=\ |$)""",
    re.VERBOSE,
)
_SUBPART_WORD = "|".join(word for word, rank in words.DIVISION_RANKS.items() if rank == 2)
_SUBPART = lazy_regex(
    rf"""(?: (?!(?i:{_WORDS.NO_SUBPART}))(?i:{_DIVISION_WORD})\ (?P<after>{_DOTTED})[.:]?    # Subpart 1.26
           | (?P<before>{_DOTTED})\.?\ (?=[A-Z])(?i:(?:{_DIVISION_WORD})\ ?:|{_SUBPART_WORD}) ) # 1.5 Subpart:
        (?=\ |$)""",
    re.VERBOSE,
)
_ITEM = lazy_regex(
    rf"""(?P<open>\()?
    (?!\d{{4}}[.)]\ )(?P<value>\d{{1,3}}\ [a-z]|[a-z]\d|{_COUNT})     # 2 a, b1; no year
    (?P<close>(?(open)\)|(?:\.\)|[.)])))
    (?:\ ?(?:{_WORDS.RANGE}|[-–]|{_WORDS.JOINS_REPEALED})
       \ ?\(?(?P<last>\d{{1,3}}|[a-zA-Z]|{SMALL_ROMAN})[.)]    # (2) bis (4) [...]
       (?=\ (?:[(\[a-z*]|(?i-x:{words.NO_CHANGE}))))?
    (?=\ |$|§|(?<=\))[A-ZÄÖÜ\[]                                           # or (a)(1)
      |(?<=[a-z]\))\((?:\d{{1,3}}|[A-Z])\)|(?<=\d\))\([A-Za-z]{{1,4}}\)|(?<=[A-Z]\))\([a-z]{{1,4}}\))
    (?!(?<=\d\.)\ (?i:{MONTH}))""",
    re.VERBOSE,
)
_REPEATED_NUMBER = lazy_regex(r"\((?P<number>\d{1,3})\)")
_ABBREVIATION = lazy_regex(r"[a-z]\. ?[A-Za-z]{1,2}\.")  # z. B., i. V. m.
_DOUBLED = lazy_regex(rf"(?!\d+\.){ITEM_LABEL}(?={ITEM_LABEL}(?: |$))")
_LONGEST_LABEL = 80
_LONGEST_ITEM_LABEL = len("(XXXVIII)")
_LONGEST_HEADING = 260


def read_top_label(text: str) -> ProvisionLabel | None:
    """Read the label of a section, an article, an appendix, a division or a decimal unit that starts the
    text.
    """
    return _read_top_label(text[:_LONGEST_LABEL])


@lru_cache(maxsize=8192)  # the frame, the outline and both sides each ask
def _read_top_label(text: str) -> ProvisionLabel | None:
    if match := _SECTION.match(text):
        return ProvisionLabel(
            Kind.SECTION, match["number"] + (match["letter"] or ""), match.end(), last=match["last"] or ""
        )
    if match := _ARTICLE.match(text):
        number = match["number"] or str(roman_value(match["roman"]))
        return ProvisionLabel(Kind.ARTICLE, number + (match["letter"] or ""), match.end())
    if match := _APPENDIX.match(text):
        belonging = f"to § {match['section']}{match['letter'] or ''}" if match["section"] else ""
        return ProvisionLabel(Kind.APPENDIX, match["number"] or belonging, match.end())
    if match := _TABLE.match(text):
        return ProvisionLabel(Kind.APPENDIX, match["number"].replace(" ", ""), match.end(), "table")
    if match := _SUBPART.match(text):
        return ProvisionLabel(Kind.DECIMAL, match["after"] or match["before"], match.end(), "subpart")
    if (match := _DIVISION.match(text)) and (division := _make_division_label(match)):
        return division
    if match := _RULE.match(text):
        return ProvisionLabel(Kind.DECIMAL, match["number"], match.end(), "rule")
    if (match := _ROMAN.match(text)) and (value := roman_value(match["before"])):
        return ProvisionLabel(Kind.DIVISION, str(value), match.end())
    match = _DECIMAL.match(text) or _CHAPTER.match(text)
    if match and not words.UNIT_FOLLOWS.match(text, match.end() + 1):
        return ProvisionLabel(
            Kind.DECIMAL, match["number"], match.end(), "1." if match[0].endswith(".") else "1"
        )
    return None


def _make_division_label(match: re.Match[str]) -> ProvisionLabel | None:
    printed = match["before"] or match["after"]
    is_letter = len(printed.rstrip(".")) == 1 and printed[0] in "ABCDEFGH"
    number = printed[0] if is_letter else ordinal_value(printed)
    word = (match["word1"] or match["word2"]).lower().replace("-", "")
    return (
        ProvisionLabel(Kind.DIVISION, f"{number}{match['letter'] or ''}", match.end(), word)
        if number
        else None
    )


def read_item_labels(text: str, any_style: bool = False) -> list[ProvisionLabel]:
    """Return the readings of an item's label, the likeliest first: "(i)" is the ninth letter or the first
    numeral.

    `any_style` also takes those whose items are no provisions.
    """
    match = _ITEM.match(text) if _may_start_with_item(text) else None
    if not match or _ABBREVIATION.match(text):
        return []
    return list(_make_item_labels(*match.group("open", "value", "close", "last"), match.end(), any_style))


def _may_start_with_item(text: str) -> bool:
    """Tell quickly whether a bracket or a stop comes early enough to end an item's label."""
    start = text[:_LONGEST_ITEM_LABEL]
    return ")" in start or "." in start


@lru_cache(maxsize=1024)  # a book has few labels, and many times each
def _make_item_labels(
    opening: str | None, printed: str, closing: str, last: str | None, end: int, any_style: bool
) -> tuple[ProvisionLabel, ...]:
    value = printed.replace(" ", "")
    labels = []
    for first in countings_of(value if value[0].isdigit() else value.rstrip("0123456789")):
        look = f"({first})" if opening else first + closing[0]
        look = look if look in ITEM_STYLES or opening else f"{first}."
        if (style := ITEM_STYLES.get(look)) and (any_style or style.is_addressable):
            labels.append(ProvisionLabel(style.kind, value, end, look, last or ""))
    return tuple(labels)


def could_be_clause(text: str, label: ProvisionLabel) -> bool:
    """Tell whether a decimal label can open a clause: "2.2 report each breach", but not "2.2 per cent"."""
    return (
        label.style in ("1", "1.")
        and "." in label.value
        and text[label.end + 1 : label.end + 2].islower()
        and measure_after(text, label.end).unit is None
        and not words.JOINS_LABELS.match(text, label.end + 1)
    )


def repeats_number_word(before: str, after: str) -> bool:
    """Tell whether two texts meet inside "ten (10)", so that "(10)" is no label."""
    if not (before.rstrip()[-1:].isalpha() and (figure := _REPEATED_NUMBER.match(after))):
        return False
    words = before[-80:].lower().split()
    endings = (" ".join(words[at:]) for at in range(len(words)))
    equal = (each for each in endings if value_of_words(each) == int(figure["number"]))
    return any(_compile_number_word().fullmatch(each) for each in equal)


@cache
def _compile_number_word() -> re.Pattern[str]:
    return re.compile("|".join(f"(?:{number_word_pattern(language)})" for language in LANGUAGES), re.I)


def end_of_items(text: str, label: ProvisionLabel) -> int:
    """Return where the labels end that are joined to `label`, as in "Rule 7.31(a)(1)"."""
    joined = _ITEMS_FOLLOW.match(text, label.end)
    return joined.end() if joined else label.end


@lru_cache(maxsize=8192)  # the readers ask several times of each line
def leading_item_label(text: str) -> ProvisionLabel | None:
    """Read an item's label for the layout, in any style.

    Where a redline prints two, as in "(2)(3)", it is the second.
    """
    if not _may_start_with_item(text):
        return None
    word = text.partition(" ")[0]
    first = _DOUBLED.match(text) if word.count(")") + word.count(".") > 1 else None
    start = first.end() if first else 0
    labels = read_item_labels(text[start : start + _LONGEST_LABEL], any_style=True)
    if not labels or (first and labels[0].style[-1] != first[0][-1]):
        return next(iter(read_item_labels(text[:_LONGEST_LABEL], any_style=True)), None) if first else None
    return labels[0]._replace(end=start + labels[0].end) if start else labels[0]


def position_of_label(label: ProvisionLabel) -> tuple[int, str]:
    """Return the label's place in its list, from 1, and the letter of one that was put in later: (2, "a")."""
    return numbering.position_in_list(label.value, label.counting)


def is_next_item(previous: ProvisionLabel | None, label: ProvisionLabel) -> bool:
    """Tell whether no item can be missing between the two.

    With no `previous`, tell whether `label` opens its list.
    """
    return is_next(previous and (previous.last or previous.value), label.value, label.counting)


def is_next_top_label(previous: ProvisionLabel | None, label: ProvisionLabel) -> bool:
    """Tell whether no label of the top level can be missing between the two.

    After 2.1.3 come 2.1.3.1, 2.1.4, 2.2, 3 and 3.1.
    """
    before = previous.value.split(".") if previous else []
    own = label.value.split(".")
    shared = sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], zip(before, own, strict=False)))
    if shared == len(own):
        return False
    elder = before[shared] if shared < len(before) else None
    is_first = own[shared].strip("0") == "" and elder is None
    return (is_first or is_next(elder, own[shared], "1")) and all(
        piece.lstrip("0") in ("", "1") for piece in own[shared + 1 :]
    )


def expand_label_range(label: ProvisionLabel) -> list[str]:
    """Return the labels that a range stands for."""
    return numbering.labels_between(label.value, label.last)


def reads_as_heading(text: str) -> bool:
    """Tell whether these words, after a label or on the line below it, are a heading and not a sentence."""
    text = text.removesuffix(OMISSION).strip()
    if not text or words.REPEALED.fullmatch(text):
        return True
    ends_sentence = text[-1] in ",;:" or (
        text[-1] == "." and not re.search(rf"\b{_WORDS.ENDS_HEADING}\.$", text)
    )
    opens_badly = text[0].islower() and text[1:2].islower()
    return not (
        ends_sentence or opens_badly or len(text) > _LONGEST_HEADING or words.CITATION_GOES_ON.match(text)
    )
