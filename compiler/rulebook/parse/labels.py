"""What the start of a paragraph could be a label for. Whether it is one depends on its neighbours."""

import re
from functools import lru_cache
from typing import NamedTuple

from rulebook.language import structure_words as words
from rulebook.language.dates import MONTH
from rulebook.language.ordinals import ordinal_value, roman_value
from rulebook.model.address import Kind
from rulebook.model.text import OMISSION


class Label(NamedTuple):
    kind: Kind
    value: str  # as in an address
    end: int  # of the printed label
    style: str = ""  # an item's look, as its first would be printed: "(1)", "a)". A division's word.
    last: str = ""  # where it stands for a range: "§§ 5 bis 7"


_NUMBER = r"(?P<number>\d{1,4})(?: ?(?P<letter>[a-z])\b)?"
_UP_TO = rf"(?: ?{words.RANGE} ?§? ?(?P<last>\d{{1,4}}[a-z]?))?"
_SECTION = re.compile(rf"(?:§ ?|(?P<several>§§ ?)){_NUMBER}(?(several){_UP_TO})[.:]?(?= |$)")  # § 17 b
_ARTICLE = re.compile(rf"{words.ARTICLE} ?(?:{_NUMBER}|(?P<roman>[IVX]+)\b)[.:]?(?= |$)")  # Artikel 2
_DECIMAL = re.compile(r"(?P<number>[1-9]\d?(?:\.(?:0|[1-9]\d?)){1,7}[a-z]?)\.?(?= |$)")  # 2.1.3
_RULE = re.compile(rf"{words.RULE} (?P<number>\d{{1,4}}(?:\.\d{{1,3}}){{0,5}}[a-z]?)[.:]?(?= |$)")  # Rule 4.1
_ROMAN = re.compile(r"(?P<before>[IVX]{1,6})\.(?= [A-ZÄÖÜ][^\W\d]{2})")  # II. Handel
_CHAPTER = re.compile(r"(?P<number>[1-9]\d?[a-z]?)(?P<dot>\.)?(?= [A-ZÄÖÜ])")  # 8 Gebühren
_APPENDIX = re.compile(
    rf"""(?i:{words.APPENDIX})\b
    (?:\ (?P<number>\d{{1,3}}(?:\.\d\d?)?[a-z]?|[IVX]+|[A-Z])(?![\w-]))?                    # Anlage 2
    (?:\ \(?(?i:{words.BELONGING_TO})\ (?:§\ ?|Section\ )(?P<section>\d{{1,4}})(?:\ ?(?P<letter>[a-z])\b)?
       (?P<rest>(?:\ (?:Abs(?:atz|\.)|[Pp]aragraph)\ \d\d?|\ \(\d\d?\))?\)?))?             # to § 17 b
    [.:]?(?=\ |$)""",
    re.VERBOSE,
)
_TABLE = re.compile(rf"{words.TABLE} (?P<number>[IVX]+(?: ?[a-z]\b)?)[.:]?(?= |$)")  # Tabelle IV
_DIVISION_WORD = "|".join(word.replace("sub", "sub-?") for word in words.DIVISION_RANKS if word)
_DIVISION = re.compile(
    rf"""(?: (?P<before>[\w-]+\.?)\ (?P<word1>(?i:{_DIVISION_WORD}))   # III. Abschnitt, Erster Teil
           | (?P<word2>(?i:{_DIVISION_WORD}))\ (?P<after>\d{{1,3}}|[IVXL]+|[A-Z])(?:\ ?(?P<letter>[a-z])\b)? )
        [.:]?(?=\ |$)""",
    re.VERBOSE,
)
_ITEM = re.compile(
    rf"""(?P<open>\()?
    (?P<value>\d{{1,3}}(?:\ ?[a-z](?=[.)]))?|[ivx]{{2,5}}|(?P<same>[a-z])(?P=same){{0,2}})
    (?P<close>(?(open)\)|(?:\.\)|[.)])))
    (?:\ ?(?:bis|to|through|[-–])\ ?\(?(?P<last>\d{{1,3}}|[a-z])[.)](?=\ [(\[a-z]))?      # (2) bis (4) [...]
    (?=\ |$|(?<=\))[A-ZÄÖÜ\[])(?!(?<=\d\.)\ (?i:{MONTH}))""",
    re.VERBOSE,
)
_ABBREVIATION = re.compile(r"[a-z]\. ?[A-Za-z]{1,2}\.")  # z. B., i. V. m.
_LONGEST_LABEL = 80
_LONGEST_HEADING = 260


def top_label(text: str) -> Label | None:
    return _top_label(text[:_LONGEST_LABEL])


@lru_cache(maxsize=8192)  # the frame, the outline and both sides each ask
def _top_label(text: str) -> Label | None:
    if match := _SECTION.match(text):
        return Label(
            Kind.SECTION, match["number"] + (match["letter"] or ""), match.end(), last=match["last"] or ""
        )
    if match := _ARTICLE.match(text):
        number = match["number"] or str(roman_value(match["roman"]))
        return Label(Kind.ARTICLE, number + (match["letter"] or ""), match.end())
    if match := _APPENDIX.match(text):
        belonging = f"to § {match['section']}{match['letter'] or ''}" if match["section"] else ""
        return Label(Kind.APPENDIX, match["number"] or belonging, match.end())
    if match := _TABLE.match(text):
        return Label(Kind.APPENDIX, match["number"].replace(" ", ""), match.end(), "table")
    if (match := _DIVISION.match(text)) and (division := _division(match)):
        return division
    if match := _RULE.match(text):
        return Label(Kind.DECIMAL, match["number"], match.end(), "rule")
    if (match := _ROMAN.match(text)) and (value := roman_value(match["before"])):
        return Label(Kind.DIVISION, str(value), match.end())
    match = _DECIMAL.match(text) or _CHAPTER.match(text)
    if match and not words.UNIT_FOLLOWS.match(text, match.end() + 1):
        return Label(Kind.DECIMAL, match["number"], match.end(), "1." if match[0].endswith(".") else "1")
    return None


def _division(match: re.Match[str]) -> Label | None:
    printed = match["before"] or match["after"]
    is_letter = len(printed.rstrip(".")) == 1 and printed[0] in "ABCDEFGH"
    number = printed[0] if is_letter else ordinal_value(printed)
    word = (match["word1"] or match["word2"]).lower().replace("-", "")
    return Label(Kind.DIVISION, f"{number}{match['letter'] or ''}", match.end(), word) if number else None


def item_labels(text: str) -> list[Label]:
    """The readings of an item's label: "(i)" is the ninth letter or the first numeral."""
    match = _ITEM.match(text)
    if not match or _ABBREVIATION.match(text):
        return []
    value = match["value"].replace(" ", "")
    if value[0].isdigit():
        kind = Kind.PARAGRAPH if match["open"] else Kind.NUMBER
        firsts = ["1"]
    else:
        kind = Kind.LETTER
        firsts = ["a" * len(value)] * (len(set(value)) == 1) + ["i"] * bool(
            roman_value(value) and value[0] != "l"
        )
    # "a)" and "a." never stand for two levels of one text, but converters mix them up.
    shape = "({})" if match["open"] else "{})" if kind is Kind.NUMBER and match["close"] == ")" else "{}."
    return [Label(kind, value, match.end(), shape.format(first), match["last"] or "") for first in firsts]


def position(label: Label) -> tuple[int, str]:
    """Its place in its list, from 1, and the letter of one that was put in later: (2, "a")."""
    if label.value.isdecimal():
        return int(label.value), ""
    if digits := re.fullmatch(r"(?:\d+\.)*(\d+)([a-z]?)", label.value):
        return int(digits[1]), digits[2]
    if "i" in label.style:
        return roman_value(label.value) or 0, ""
    return ord(label.value[:1].lower() or "a") - ord("a") + 1, ""


def follows(previous: Label | None, label: Label) -> bool:
    """Nothing can be missing between them. With no `previous`: it is the first of its list."""
    if previous is None:
        return position(label) == (1, "")
    before = position(previous._replace(value=previous.last) if previous.last else previous)
    next_letter = chr(ord(before[1]) + 1) if before[1] else "a"
    return position(label) in ((before[0] + 1, ""), (before[0], next_letter))


def covered(label: Label) -> list[str]:
    """The labels that a range stands for."""
    if label.value.isdigit() and label.last.isdigit() and 0 < int(label.last) - int(label.value) <= 200:
        return [str(number) for number in range(int(label.value), int(label.last) + 1)]
    return [label.value, label.last] if label.last and label.last != label.value else [label.value]


def reads_as_heading(text: str) -> bool:
    """Whether these words, after a label or on the line below it, are a heading and not a sentence."""
    text = text.removesuffix(OMISSION).strip()
    if not text or words.REPEALED.fullmatch(text):
        return True
    ends_sentence = text[-1] in ",;:" or (text[-1] == "." and not re.search(r"\b(?:etc|usw|e\. ?V)\.$", text))
    opens_badly = text[0].islower() and text[1:2].islower()
    return not (
        ends_sentence or opens_badly or len(text) > _LONGEST_HEADING or words.CITATION_GOES_ON.match(text)
    )
