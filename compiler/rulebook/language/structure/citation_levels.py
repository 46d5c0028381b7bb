"""The smallest piece of a citation: a level's word and its label, such as "Absatz 2" or "second sentence"."""

import re
from functools import cache
from typing import NamedTuple

from rulebook.language.dates.whole_dates import MONTH
from rulebook.language.structure.citation_words import ENGLISH, GERMAN, UNITS, CitationLevel, CitationWords
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.numbering import DECIMAL, LETTERS, ROMAN, RULE_NUMBER, SMALL_ROMAN
from rulebook.model.status import Language

_WORDS = Vocabulary("citation_context")
_COMMON = Vocabulary("common_words")

_FLAGS = re.VERBOSE | re.IGNORECASE
# Neither a longer word, nor a figure such as 2,5 or 10:30, nor an act's number such as 600/2014.
_ENDS = r"(?![\w]|[.:]\d|/\d{2})"
_NUMBERED = lazy_regex(
    rf"""
      (?P<decimal>{DECIMAL}) (?![\w]|[.,:]\d)                              # 2.1.3
    | \( (?P<bracketed>\d{{1,3}}[a-z]?) \)                                   # (2a)
    | (?P<plain>\d{{1,5}}[a-z]{{0,2}}) {_ENDS}                                # 17b
    """,
    re.VERBOSE,
)
_LETTERS = f"(?:{LETTERS}|{SMALL_ROMAN})"
_LETTERED = lazy_regex(rf"\(?(?P<label>{_LETTERS})\)|(?P<bare>[a-z]{{1,3}})(?![\w'’-])")
_CAPITAL_LETTER = lazy_regex(rf"\((?P<label>[A-Z]|{ROMAN})\)|(?<=lit\. )(?P<bare>{ROMAN}|[A-Z])\b")
_RULE_NUMBER = lazy_regex(rf"{RULE_NUMBER}(?<=[A-Z])\b")  # 7.31-E
_CAPITAL = lazy_regex(rf"(?P<label>{ROMAN}[a-z]?|[A-Z]\d{{0,2}}){_ENDS}")
_SPACED_LETTER = lazy_regex(r"\ (?P<letter>[a-z])(?![\w)'’-]|\.\ ?[A-Za-z]\.)", re.VERBOSE)
_AFTER_A = lazy_regex(rf"$|[^\w\s]|\s(?:[(\d§–-]|(?i:{_WORDS.AFTER_SUFFIX_A}))")
_ARTICLE = rf"(?:{_WORDS.ARTICLE_IN_LIST}\ (?=\D))"
_PLURALS = _WORDS.listed("PLURAL_LEVELS")
_COUNTED = (CitationLevel.SUBPARAGRAPH, CitationLevel.SENTENCE, CitationLevel.HALF)


class CitedLevel(NamedTuple):
    """One level of a citation with its label, and where its words end."""

    level: CitationLevel
    label: str
    end: int
    plural: bool = False


class CitationGrammar:
    """The patterns for one language's citation words."""

    def __init__(self, words: CitationWords) -> None:
        levels = "|".join(f"(?P<{level.name}>{word})" for level, word in words.levels.items())
        any_level = "|".join(words.levels.values())
        any_ordinal = "|".join(words.ordinals) + rf"|\d\d?{_COMMON.ORDINAL_MARK}|{ROMAN}\."
        self._words = words
        self.word = lazy_regex(rf"(?:{levels})(?:(?<=[§.])|(?![^\W\d]))\ ?", _FLAGS)
        self.ordinal = lazy_regex(rf"(?P<ordinal>{any_ordinal})\ ", _FLAGS)
        self.of = lazy_regex(rf"\ (?:{words.of})\ ", _FLAGS)
        self.appendix_to = lazy_regex(rf"\ ?(?P<bracket>\()?(?:{words.appendix_to})\ ", _FLAGS)
        self.start = lazy_regex(
            rf"""§ | (?<![\w.-]) (?: (?:(?:{any_ordinal})\ )? (?:{any_level}) (?:(?<=\.)|(?![^\W\d]))
                | (?:{words.cues})\ (?P<decimal>\d\d?(?:\.\d\d?){{2,6}}) (?![\w]|[.,]\d) )""",
            _FLAGS,
        )
        self.joiner = lazy_regex(
            rf"""(?P<range>\ (?:{words.ranges})\ |\ ?[–-]\ ?)
               | ,?\ (?:{words.conjunctions})\ {_ARTICLE}? | ,\ ? {_ARTICLE}?""",
            _FLAGS,
        )
        self.following = lazy_regex(rf"\ ?(?:{words.following})", re.VERBOSE)
        self.article = lazy_regex(rf"\b(?:{words.articles})\ $", _FLAGS)
        self.act = lazy_regex(rf"\ {words.act}", re.VERBOSE)
        self.reads_a_as_article = words is ENGLISH

    def unit(self, text: str, position: int) -> CitedLevel | None:
        """Read the word and label that start at `position`."""
        word = self.word.match(text, position)
        if not word:
            return self._read_ordinal_unit(text, position)
        level = CitationLevel[word.lastgroup or ""]
        unit = self.label(text, word.end(), level, at_start=position == 0)
        # "Section III" is a division, and "point (a)" a letter.
        if not unit and level in (CitationLevel.SECTION, CitationLevel.PARAGRAPH) and "§" not in word[0]:
            roman = self.label(text, word.end(), CitationLevel.DIVISION)
            unit = roman if roman and level is CitationLevel.SECTION and roman.label[0] in "IVX" else None
        if not unit and level >= CitationLevel.PARAGRAPH and text.startswith("(", word.end()):
            unit = self.label(text, word.end(), CitationLevel.LETTER)
        plural = word[0].count("§") > 1 or word[0].lower().rstrip(". ") in _PLURALS
        return unit._replace(plural=plural) if unit else None

    def label(
        self, text: str, position: int, level: CitationLevel, at_start: bool = False
    ) -> CitedLevel | None:
        """Read a label of that level, without its word."""
        if level is CitationLevel.LETTER:
            if found := _CAPITAL_LETTER.match(text, position):
                return CitedLevel(level, found["label"] or found["bare"], found.end())
            found = _LETTERED.match(text, position)
            if not found or (found["bare"] and not re.fullmatch(_LETTERS, found["bare"])):
                return None
            return CitedLevel(level, found["label"] or found["bare"], found.end())
        outer = level in (CitationLevel.DIVISION, CitationLevel.APPENDIX)
        if (outer or level is CitationLevel.ARTICLE) and (capital := _CAPITAL.match(text, position)):
            return CitedLevel(level, capital["label"], capital.end())
        if level in (CitationLevel.SECTION, CitationLevel.DECIMAL) and (
            rule := _RULE_NUMBER.match(text, position)
        ):
            return CitedLevel(CitationLevel.DECIMAL, rule[0], rule.end())
        found = _NUMBERED.match(text, position)
        if not found:
            return None
        if decimal := found["decimal"]:
            if has_unit(text, found.end()) or re.search(r"\.0\d\d", decimal):
                return None
            return CitedLevel(level if outer else CitationLevel.DECIMAL, decimal, found.end())
        label, end = found["bracketed"] or found["plain"], found.end()
        if label.endswith("ff"):
            label, end = label[:-2], end - 2
        if level in _COUNTED:
            return CitedLevel(level, label, end) if label.isdecimal() and 0 < int(label) < 100 else None
        spaced = _SPACED_LETTER.match(text, end) if label.isdecimal() and found["plain"] else None
        if spaced and self._is_suffix(text, spaced, at_start):
            label, end = label + spaced["letter"], spaced.end()
        return CitedLevel(level, label, end)

    def _is_suffix(self, text: str, spaced: re.Match[str], at_start: bool) -> bool:
        """Tell whether a letter after a space belongs to the label.

        It does in "§ 17 b", but neither in "under § 5 a fee is due" nor in "§ 5 f. gilt".
        """
        after = text[spaced.end() : spaced.end() + 12]
        if spaced["letter"] == "a" and self.reads_a_as_article:
            return bool(_AFTER_A.match(after)) or (at_start and after[1:2].isupper())
        return not (spaced["letter"] in "fu" and re.match(r"\.[ ,)](?![A-ZÄÖÜ][a-zäöü]+\b)", after))

    def _read_ordinal_unit(self, text: str, position: int) -> CitedLevel | None:
        """Read a level whose label is an ordinal: "second sentence", "2. Halbsatz", "III. Abschnitt"."""
        found = self.ordinal.match(text, position)
        word = found and self.word.match(text, found.end())
        if not found or not word:
            return None
        level, printed = CitationLevel[word.lastgroup or ""], found["ordinal"]
        names = enumerate(map(_compile, self._words.ordinals), 1)
        named = next((number for number, name in names if name.fullmatch(printed)), None)
        label = str(named) if named else printed.rstrip(".stndrh")
        end = word.end(word.lastgroup or 0)
        # A sentence can end in a number, and the next begin with a citation: "... beträgt 5. Satz 2 gilt".
        if printed.endswith(".") and self.label(text, word.end(), level):
            return None
        if level is CitationLevel.SECTION or word[0].lower().startswith(_WORDS.listed("SUBSECTION")):
            level = CitationLevel.DIVISION
        if level is CitationLevel.DIVISION and named and self.reads_a_as_article and word[0].islower():
            return None  # "the first part of the day"
        is_known = level is CitationLevel.DIVISION or (
            level in (*_COUNTED, CitationLevel.PARAGRAPH) and label.isdecimal()
        )
        return CitedLevel(level, label, end) if is_known else None


@cache
def compile_grammar(language: Language | None) -> CitationGrammar:
    """Return the grammar of a language.

    With no language it has the words of both, and "Paragraph" is the English one.
    """
    if language:
        return CitationGrammar(GERMAN if language == "de" else ENGLISH)
    levels = {level: f"{GERMAN.levels[level]}|{words}" for level, words in ENGLISH.levels.items()}
    levels[CitationLevel.SECTION] = rf"{ENGLISH.levels[CitationLevel.SECTION]}|{_WORDS.TYPED_SECTION}"
    ordinals = tuple(map("|".join, zip(GERMAN.ordinals, ENGLISH.ordinals, strict=True)))
    both = {name: f"{getattr(GERMAN, name)}|{getattr(ENGLISH, name)}" for name in ("of", "appendix_to")}
    return CitationGrammar(
        ENGLISH._replace(levels=levels, ordinals=ordinals, of=both["of"], appendix_to=both["appendix_to"])
    )


def continues_as_figure(text: str, end: int) -> bool:
    """Tell whether the number that ends at `end` goes on as a figure or a date."""
    return bool(_compile(rf",\d|\ \d{{3}}\b|\.?\ {MONTH}\.?\ \d|\.\ {MONTH}").match(text, end)) or has_unit(
        text, end
    )


def has_unit(text: str, end: int) -> bool:
    return end < len(text) and bool(_compile(rf"\ ?(?:{UNITS})").match(text, end))


@cache
def _compile(form: str) -> re.Pattern[str]:
    return re.compile(form, _FLAGS)
