"""Finds the figures that have all the words of a search in their label, names, row or value."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from decimal import Decimal
from functools import cached_property, lru_cache
from typing import NamedTuple

from rulebook.compare.values.rows import terms_of_row
from rulebook.language.numbers.digits import NO_EVIDENCE, read_number
from rulebook.language.text.function_words import FILLERS, PLURAL_ENDING
from rulebook.model.answers.queries import COMPARATOR_WORDS, format_time_of_day
from rulebook.model.parameters.figure import Number, PrintedFigure
from rulebook.model.parameters.parameter import (
    Parameter,
    ParameterCell,
    ParameterSetting,
    Value,
    plain_number,
)
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import LANGUAGES, Status

_DIGITS = r"\d+ (?:[.,:'’]\d+)*"  # 1,200.50    9:00    2.1.3
_NUMBER_IN_TEXT = lazy_regex(
    rf"""(?<!\w) (?<!\d[.,:]) (?: \d{{1,3}} (?:[ ]\d{{3}})+ (?:[.,]\d+)? (?![.,:]?\d)    # 1 200 000
                               | {_DIGITS} )""",
    re.VERBOSE,
)
_TERM = lazy_regex(
    rf"""(?P<number> (?>{_DIGITS}) (?![^\W\d]+\d) )
    | \w+ (?: (?: [.+] | (?<=\d)[,:](?=\d) ) \w+ )*         # fee    T+2    fees.order_2
    | [%‰€$£¥]""",
    re.VERBOSE,
)
_SPELLINGS = {
    spelling: f"(?:{umlaut}|{vowel}e{'?' * (spelling == vowel)})"
    for vowel, umlaut in ("aä", "oö", "uü")
    for spelling in (vowel, umlaut, f"{vowel}e")
}
_ACCENT = lazy_regex("(?<![aou])\u0308|[\u0300-\u0307\u0309-\u036f\u00ad\u200b-\u200d]")
_FOOTNOTE_MARK = lazy_regex("[⁰¹²³⁴-⁹®™]")
_SECTION = lazy_regex(r"§ ?(?P<number>\d+[a-z]?)\b(?: ?(?P<paragraph>\(\d+[a-z]?\)))?")
_MINUS = lazy_regex(r"-\d")
_LONGEST_SHORT_WORD = 2  # "M" is an account, and not a letter of "member"

_Numbers = frozenset[Decimal | str]  # what the digits mean, and the digits themselves


class _Amount(NamedTuple):
    """A figure in the search, read as a document's would be: "2,50 Euro", "1.2 million", "4 pm"."""

    start: int
    end: int
    numbers: frozenset[Decimal]
    unit: str | None


class _Term(NamedTuple):
    """One word or one number of the search."""

    word: re.Pattern[str] | None
    numbers: _Numbers = frozenset()
    amounts: tuple[_Amount, ...] = ()  # those that it is a part of
    beside: tuple[re.Pattern[str], ...] = ()  # what a value must have too: "3 %" does not find "3 days"


class _SearchedText:
    def __init__(self, *pieces: str) -> None:
        self.folded = _fold_text("\n".join(pieces))

    @cached_property
    def numbers(self) -> _Numbers:
        return frozenset().union(*map(_numbers_of, _NUMBER_IN_TEXT.findall(self.folded)))

    def has(self, term: _Term) -> bool:
        return bool(term.word.search(self.folded)) if term.word else not term.numbers.isdisjoint(self.numbers)


class FigureSearch:
    def __init__(self, words: str) -> None:
        cited = _SECTION.search(words)
        self._section = cited and re.compile(
            re.escape(" ".join(filter(None, ("§", *cited.groups())))) + r"(?!\w)"
        )
        self._terms = _read_terms(_SECTION.sub(" ", words, count=1))

    def cells_of(
        self, parameter: Parameter, setting: ParameterSetting, cells: Iterable[ParameterCell]
    ) -> Iterator[ParameterCell]:
        """Yield the cells that have each term somewhere. The digits in a name count as no number."""
        headings = (
            each[setting.column : setting.column + 1] for each in (setting.headings, setting.other_headings)
        )
        label = _SearchedText(
            setting.label or parameter.label, setting.other_label, *(text for own in headings for text in own)
        )
        if self._section and not self._section.search(f"{setting.provision}\n{label.folded}"):
            return
        names = _SearchedText(
            parameter.name, *parameter.aliases, *(setting.shared.names if setting.shared else ())
        )
        terms = [term for term in self._terms if not (label.has(term) or (term.word and names.has(term)))]
        for cell in cells:
            row = _SearchedText(*terms_of_row(cell), *cell.details.values())
            if all(row.has(term) or _matches_value(cell.value, term) for term in terms):
                yield cell


def _matches_value(value: Value, term: _Term) -> bool:
    numbers = (value.number,) if value.number is not None and value.status.has_value else value.candidates
    if any(each.unit in (None, value.unit) and not each.numbers.isdisjoint(numbers) for each in term.amounts):
        return True
    text = _SearchedText(*filter(None, _spell_value(value, numbers)))
    if term.word:
        return text.has(term)
    # A scale makes a printed number larger, and nothing makes it smaller: "1.250 times" is not 1250.
    most = max((number.copy_abs() for number in numbers), default=None)
    printed = (n for n in text.numbers if isinstance(n, str) or most is None or n <= most)
    own = {*numbers, *printed}
    return not term.numbers.isdisjoint(own) and all(word.search(text.folded) for word in term.beside)


def _spell_value(value: Value, numbers: Iterable[Decimal]) -> Iterator[str | None]:
    """Yield the value's words as the document prints them, and as `rulebook params` does."""
    yield from (value.printed, value.text, value.unit, value.zone, value.per and f"per {value.per}")
    yield from map(format_time_of_day if value.unit == "time" else plain_number, numbers)
    yield COMPARATOR_WORDS.get(value.comparator or "")
    yield None if value.status is Status.STATED else value.status


def _read_terms(words: str) -> list[_Term]:
    words = " ".join(unicodedata.normalize("NFKC", _FOOTNOTE_MARK.sub(" ", words)).split())
    found = list(_TERM.finditer(words))
    if not found:  # signs alone are looked for as they are
        return [_Term(re.compile(re.escape(word))) for word in words.split()]
    amounts = _read_amounts(words) if re.search(r"\d", words) else []
    terms = []
    for token in [each for each in found if each[0] not in FILLERS] or found:
        own = tuple(each for each in amounts if _is_within(token, each))
        if token["number"]:
            numbers = _numbers_of(token[0]).union(*(each.numbers for each in own if each.unit != "time"))
            terms.append(
                _Term(None, numbers, own, tuple(p for each in own for p in _find_required_signs(each, found)))
            )
        else:
            terms.append(_Term(_compile_word(token[0]), amounts=own))
    return terms


def _read_amounts(words: str) -> list[_Amount]:
    from rulebook.language.figures.scanning import find_figures  # it is slow to load

    def read_amount(figure: PrintedFigure) -> _Amount:
        readings = _list_readings(figure.number, words[slice(*figure.digits)])
        return _Amount(figure.start, figure.end, frozenset(map(figure.apply, readings)), figure.unit or None)

    scans = (find_figures(words, language, NO_EVIDENCE) for language in LANGUAGES)
    return list(dict.fromkeys(read_amount(figure) for scan in scans for figure in scan.figures))


def _is_within(token: re.Match[str], amount: _Amount) -> bool:
    return amount.start <= token.start() and token.end() <= amount.end


def _find_required_signs(amount: _Amount, tokens: list[re.Match[str]]) -> Iterator[re.Pattern[str]]:
    """Yield patterns for its minus, currency or percent sign. "Shares" may be meant for the label."""
    if any(number < 0 for number in amount.numbers):
        yield _MINUS
    if amount.unit and not amount.unit.islower():
        yield from (_compile_word(t[0]) for t in tokens if _is_within(t, amount) and not t["number"])


def _compile_word(word: str) -> re.Pattern[str]:
    """Return a pattern that finds the word in compounds, in the singular, and in any umlaut spelling."""
    word = _fold_text(word)
    pattern = _spell_umlauts_any_way(word)
    if word.isalpha() and (ending := PLURAL_ENDING.search(word)):
        pattern += rf"|{_spell_umlauts_any_way(word[: ending.start()])}[ey]?\b"
    if len(word) <= _LONGEST_SHORT_WORD and word.isalpha():
        pattern = rf"(?<![^\W\d_]){pattern}(?![^\W\d_])"
    ends_in_number = re.search(r"(?<!\d)\d{1,3}$", word)  # "para_1" is not "para_10", but an ISIN can be cut
    return re.compile(pattern + r"(?!\d)" * bool(ends_in_number))


def _spell_umlauts_any_way(word: str) -> str:
    return re.sub(r"[aou]e|.", lambda found: _SPELLINGS.get(found[0]) or re.escape(found[0]), word)


def _fold_text(text: str) -> str:
    """Return the text in lower case, with plain spaces, and with no accents but umlauts."""
    if text.isascii():
        return text.lower()
    letters = unicodedata.normalize("NFKD", _FOOTNOTE_MARK.sub(" ", text)).casefold()
    return unicodedata.normalize("NFC", _ACCENT.sub("", letters))


@lru_cache(maxsize=4096)
def _numbers_of(digits: str) -> _Numbers:
    return frozenset((_normalise_digits(digits), *_list_readings(read_number(digits, NO_EVIDENCE), digits)))


def _list_readings(number: Number, digits: str) -> tuple[Decimal, ...]:
    """Return its values with either decimal separator, except that "1,000" does not mean 1."""
    if number.value is not None:
        return (number.value,)
    return number.readings[-1:] if digits.endswith("0") else number.readings


def _normalise_digits(digits: str) -> str:
    """Return one spelling for "2,5" and "2.5", and for "09:00" and "9:00"."""
    return re.sub(r"^0(?=\d:)", "", digits).replace(",", ".")
