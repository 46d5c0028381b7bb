"""Numbers that are no figures: citations, dates, labels, codes, names, addresses and telephone numbers.

They give no parameter and no note, so each rule asks for a sign that leaves no doubt.
"""

import re
from collections.abc import Iterator

from rulebook.language.dates.time_words import UTC_OFFSET
from rulebook.language.dates.whole_dates import MONTH, find_dates
from rulebook.language.figures import non_figure_words as words
from rulebook.language.structure.citations import find_citations
from rulebook.language.structure.labels import ITEM_LABEL
from rulebook.language.units.measures import measure_after
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("codes_and_addresses")
_COMMON = Vocabulary("common_words")
_GERMAN = Vocabulary("codes_and_addresses", only="de")
_ENGLISH = Vocabulary("codes_and_addresses", only="en")

BLANK = "▯"
_Span = tuple[int, int]

_MONTH = rf"(?=[A-Z])(?i:{MONTH})"
_YEAR = r"(?:19|20)\d\d"
_NEVER = lazy_regex(
    rf"""
      (?<!\S) [(<]? (?:https?://|www\.) \S+
    | (?<![\w.,]) \d\d? {_COMMON.ORDINAL_MARK}? [ ]? (?:{_WORDS.AFTER_DAY}[ ](?:\d\d?\.?[ ])?)?
        {_MONTH} (?:[ ]{_YEAR}\b)?                                              # 1. Januar
    | \b {_MONTH} [ ] (?: {_YEAR} | [0-3]?\d {_COMMON.ORDINAL_SUFFIX} ) \b               # March 2016
    | (?<![\w.,]) [0-3]?\d \. [01]?\d \. (?=[ ][a-zäöü])                        # 31.12. eines Jahres
    | (?<![\w.,/]) (?: \d{{4}}/\d+ | \d{{1,4}}/\d{{4}} | \d{{1,4}}/\d{{1,4}}(?=/) )
        (?:/\w+){{0,4}} \b                                                      # 2014/65/EU
    | \b {_WORDS.GAZETTE} \b [^()]{{0,400}} (?=\))                     # (BGBl. I S. 1351)
    | (?<![\w.,]) \d\d? (?:\.\d\d?){{2,5}} (?!\w|[.,]\d|[ ]?(?:%|€|EUR|Euro))  # 2.1.3
    | (?<=UTC|GMT) {UTC_OFFSET}                                                 # UTC+8
    | (?<=\w) \( \d+ \)                                                         # form A(12)
    | ^ (?=\(?\d{{1,3}}\D) {ITEM_LABEL} (?=[ ]\D|$)                              # a label that opens the text
    """,
    re.VERBOSE,
)

_CITY = r"[A-ZÄÖÜ][a-zäöüß]+"
_HOUSE = r"\d{1,4}[ ]?[a-z]?(?:[ ]?[-–/][ ]?\d{1,4})?"
_POSTCODE = rf"(?:[A-Z]{{1,2}}-)?\d{{4,5}}[ ]{_CITY}"
# Each opens with its number. The group `span` is blanked.
_CODES = lazy_regex(
    rf"""
    (?=[\d(+]) (?<![\w.,]) (?:
      \d{{1,3}} [ ] {_WORDS.STATUTE_BOOK}
        (?:[ ](?:§§?|{_WORDS.PART_OF_STATUTE_BOOK}))? [ ]? \d[\w.()–-]* (?<![.])        # 17 CFR 240.15c3-1
    | \+ [ ]? [1-9]\d{{0,2}} (?!(?:[ .,]\d{{3}})+(?![ -]?\d)) (?=(?:[ ()/.–-]{{0,3}}\d){{7}})
        (?:[ ()/.–-]{{1,3}}\d+){{1,7}}                                          # +44 (0)20 5550 0100
    | \+ [1-9]\d{{9,14}} \b
    | (?:1[-.])? (?:\(\d{{3}}\)[ ]?|\d{{3}}[-.]) \d{{3}} [-.] \d{{4}} \b        # (312) 555-0100
    | \(? 0[1-9]\d{{1,4}} \)? (?=(?:[ /–-]{{0,3}}\d){{6}})
        (?:[ /–-]{{1,3}}\d+){{1,5}} (?![.,:]\d)                                 # 069 555-0100
    | \d{{1,5}} [A-Z]? (?:[-–/]\d+)? ,? [ ] (?:(?:[A-Z][\w'’]*\.?|\d+{_COMMON.ORDINAL_SUFFIX})[ ]){{1,3}}
        (?:{words.ENGLISH_STREET}) (?![\w-])                                    # 20 South Quay Road
    | \d\d? (?:st|nd|rd|th|\.) [ ]
        (?i:{_WORDS.AFTER_ORDINAL}) \b
    | {_WORDS.FIXED_NAMES}
    )""",
    re.VERBOSE,
)
_AFTER_WORD = lazy_regex(
    rf"""
    \b (?=[A-ZÄÖÜ]) (?:
      (?:[\w-]{{0,30}}?(?i:{words.GERMAN_STREET})) [ ] {_HOUSE} \b (?:,?[ ]{_POSTCODE})?  # Hafenstraße 5
    | (?:[\w-]{{0,30}}?(?i:{words.GERMAN_PLACE})) [ ] {_HOUSE} ,? [ ] {_POSTCODE}
    | (?:D|CH|A)-\d{{4,5}} (?=[ ]{_CITY})
    | (?<=[a-z],[ ]) (?!EUR|USD)(?:[A-Z]{{2}}|{_WORDS.STATE})
        [ ] \d{{5}} (?:-\d{{4}})? (?![\w,]\d|[ ][a-z])                          # Chicago, IL 60699
    | [A-Z]{{2}}\d\d (?:[ ][A-Z\d]{{4}}){{3,7}} (?:[ ]\d{{1,3}}\b)?             # an IBAN
    | {_WORDS.COMMENTARY} [ ] \.\d\d \b | {_ENGLISH.PAGE_OF_PAGES} \b
    | {_WORDS.PLACE_BEFORE_POSTCODE} [ ](?:[-–][ ])? (?:\d{{3}}[ ]?\d{{3}}|[23]000)
        (?=[.,;)](?!\d)|$)
    | {_WORDS.NUMBERED_ACT}[ ] {_YEAR} \b | {_WORDS.ACT_OF_YEAR}[ ] {_YEAR} \b
    | {_GERMAN.PAGE_OF_PAGES} \b | {_WORDS.PUBLIC_LAW} [ ] \d+[-–]\d+
    )""",
    re.VERBOSE,
)
_NUMBER_CALLED = lazy_regex(
    rf"""\b (?:{words.CALLED}|{words.ACCOUNTS}|{words.REGISTERS}) \.?
    (?:[ -]{_WORDS.NUMBER}\.?)? :? (?:[ ]{_WORDS.BEFORE_TELEPHONE})? [ ]?
    (?P<number> (?=(?:[ ()/.+–-]{{0,3}}\d){{4}}) (?![1-9]\d?[.]?000\b)
      [(+]{{0,2}} \d+ (?:[ ()/.–-]{{1,3}}\d+){{0,7}} ) (?![.,]?\d)""",
    re.VERBOSE | re.IGNORECASE,
)
_POSTAL_LINE = lazy_regex(  # 60999 Hafenstadt, but not 25000 Nachrichten
    rf"(?:^|,[ ]|\b{_WORDS.BEFORE_POSTCODE}[ ]) (?P<number>\d{{3}}(?![05]0)\d\d) [ ]{_CITY}"
    rf"(?:[ /-]{_WORDS.IN_TOWN_NAME}?{_CITY})? (?=[,.)]|$)",
    re.VERBOSE,
)
_INDEX = lazy_regex(rf"\b(?:{words.INDICES}) (?![.,]?\d|[ ]\d{{3}}\b)", re.VERBOSE)

_LABEL = rf"""(?:[A-Z]{{1,2}}[-.]?)? (?!0\.) \d{{1,6}} [A-Za-z]{{0,2}}
    (?:[./:-]\d{{1,6}}[A-Za-z]{{0,2}}\d?){{0,5}}
    (?:\.[A-Z]\b(?:\.(?=,))?)? (?:[ ]?\((?:\w{{1,4}}|{_WORDS.INCLUSIVE})\)){{0,5}}"""  # 19b-4(f)(6), 536.A
_NOT_DISTRIBUTED = "".join(
    rf"(?<!\b{word}[ ])" for word in _WORDS.listed("DISTRIBUTIVES")
)  # "per tier 5 EUR"
_LABELLED = lazy_regex(
    rf"""
    \b (?i: {_NOT_DISTRIBUTED} )
    (?: (?P<word> (?i:{words.CITED}|{words.KINDS}) | {words.CAPITALISED} | {words.STANDARDS} )
        (?:[ ](?:\([A-Z]{{2,3}}\)[ ])?(?:{_WORDS.NUMBER_ABBREVIATION}\.?[ ]|\#)?)  # Regulation (EU) No 600
      | (?i:{_WORDS.BEFORE_YEAR}) [ ] (?={_YEAR}\b)
      | (?P<month>{_MONTH}) \.? [ ] (?=[0-3]?\d\b) )                            # August 31
    (?P<number>{_LABEL}) (?![\w]|[.,]\d)
    """,
    re.VERBOSE,
)
_DOTTED = rf"[1-9]\d? \. (?!00)\d\d? (?![\w]|[.,]\d|[ ]\d|[ ]?{_WORDS.UNTIL_HOUR})"
_CITED_BARE = lazy_regex(
    rf"(?<![\w.,€$£-]) (?P<number>{_DOTTED}) (?P<there>{words.CITED_THERE})?", re.VERBOSE
)
_CITES = lazy_regex(rf"\b(?:{words.CITES}) [ ] $", re.VERBOSE | re.IGNORECASE)
_STATES_VALUE = lazy_regex(rf"\b{_WORDS.STATES_VALUE} $")
_NEXT_LABEL = lazy_regex(
    rf"""(?: (?P<comma>,)[ ]
      | ,?[ ](?:{_WORDS.JOINS_LABELS}|&)[ ] | [ ]?[–-][ ]? )
    (?P<number>{_LABEL}) (?![\w]|[.,]\d|[ ]\d{{3}}\b)""",
    re.VERBOSE,
)
_PLURAL = lazy_regex(rf"[ ] (?!(?:{words.NO_PLURALS})\b) {_ENGLISH.PLURAL}\b", re.VERBOSE)
_NOUN = lazy_regex(rf" {_GERMAN.PLURAL}\b")
_FIRST = lazy_regex(rf"\b{_WORDS.BEFORE_FIRST} (?P<number>1\.)(?= [A-ZÄÖÜ])")


def blank_non_figures(text: str, language: Language) -> str:
    """Return the text, of the same length, with `BLANK` in place of each number that is no figure."""
    citations = [(citation.start, citation.end) for citation in find_citations(text, language)]
    spans = citations + [(found.start, found.end) for found in find_dates(text)]
    spans += [match.span() for match in _NEVER.finditer(text)]
    blanked = _blank_spans(text, spans)
    if re.search(r"\d", blanked):
        spans = [
            *_find_codes_and_names(text),
            *_find_labels(text, language),
            *_find_bare_citations(blanked, language),
        ]
        blanked = _blank_spans(blanked, spans)
    return blanked


def counts_something(text: str, end: int, language: Language) -> bool:
    """Tell whether a plural follows the number that ends here."""
    return bool((_NOUN if language == "de" else _PLURAL).match(text, end))


def _blank_spans(text: str, spans: list[_Span]) -> str:
    if not spans:
        return text
    characters = list(text)
    for start, end in spans:
        characters[start:end] = BLANK * (end - start)
    return "".join(characters)


def _has_unit(text: str, end: int) -> bool:
    """Tell whether a unit or a scale follows. Things that are counted are no unit here: "Tier 1 members"."""
    measure = measure_after(text, end)
    return bool(measure.unit) or measure.scale > 1


def _find_codes_and_names(text: str) -> Iterator[_Span]:
    for match in (*_CODES.finditer(text), *_AFTER_WORD.finditer(text)):
        if not match[0][-1].isdecimal() or measure_after(text, match.end()).unit is None:
            yield match.span()
    for match in (*_NUMBER_CALLED.finditer(text), *_POSTAL_LINE.finditer(text), *_FIRST.finditer(text)):
        if measure_after(text, match.end("number")).unit is None:
            yield match.span("number")
    for match in _INDEX.finditer(text):
        if not _has_unit(text, match.end()) or text[match.end() :][:6].lower() in _WORDS.listed("INDEX"):
            yield match.span()


def _find_labels(text: str, language: Language) -> Iterator[_Span]:
    """Find the numbers after a word such as "Rule" or "Tier", to the end of their list."""
    for match in _LABELLED.finditer(text):
        number, end = match["number"], match.end()
        if _has_unit(text, end):
            continue
        is_counting = measure_after(text, end).unit == "" or (
            counts_something(text, end, language) and (language == "en" or len(number) > 1)
        )
        if is_counting and (match["word"] or match["month"]) and not _may_qualify(match, language):
            continue
        if match["month"] and not number.isdecimal():
            continue
        yield match.span("number")
        yield from _find_further_labels(text, match, language) if not match["month"] else ()


def _may_qualify(match: re.Match[str], language: Language) -> bool:
    """Tell whether the label may qualify the plural after it.

    "Tier 1 members" and "Rule 144 securities" count nothing, but "in Gruppe 5 Mitglieder" may.
    """
    word, number = match["word"] or "", match["number"]
    if language == "de" or not word:
        return not number.isdecimal()
    return (word[0].isupper() and (len(number) < 2 or number[-1] != "0")) or len(number) < 2


def _find_further_labels(text: str, first: re.Match[str], language: Language) -> Iterator[_Span]:
    previous, position = first["number"], first.end()
    is_plural = not first["word"] or bool(re.search(rf"{_WORDS.PLURAL_ENDING}$", first["word"]))
    while (match := _NEXT_LABEL.match(text, position)) and not _has_unit(text, match.end()):
        number, position = match["number"], match.end()
        if previous.isdecimal() and number.isdecimal():
            step = int(number) - int(previous)
            is_near = 0 < step <= (200 if is_plural else 3 if match["comma"] else 9)
            is_counting = measure_after(text, position).unit == "" or counts_something(
                text, position, language
            )
            if not is_near or (is_counting and step > 2):
                return
        elif ("." in previous) != ("." in number) and (number[0] == "0" or not is_plural):
            return
        yield match.span("number")
        previous = number


def _find_bare_citations(text: str, language: Language) -> Iterator[_Span]:
    """Find the citations that have no word for their level: "subject to 4.3", "4.3 above"."""
    for match in _CITED_BARE.finditer(text):
        before, end = text[max(0, match.start() - 24) : match.start()], match.end("number")
        is_cited = _CITES.search(before) or (match["there"] and not _STATES_VALUE.search(before))
        is_counting = language == "en" and counts_something(text, end, language)
        if not is_cited or is_counting or measure_after(text, end).edge > end:
            continue
        yield match.span("number")
        while (more := _NEXT_LABEL.match(text, end)) and re.match(_DOTTED, more["number"], re.VERBOSE):
            end = more.end()
            if measure_after(text, end).edge > end:
                break
            yield more.span("number")
