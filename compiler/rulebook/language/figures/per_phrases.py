"""Reads one phrase such as "per contract", "pro Monat und Nutzer", "/month" or "p.a."."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from rulebook.language.figures import per_words as words
from rulebook.language.figures.scanning import find_figures
from rulebook.language.numbers.digits import SEPARATORS
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.language.units.measures import scale_after
from rulebook.language.units.unit_words import PERIODS as PERIOD_UNITS
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.parameters.parameter import plain_number
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("per_context")
_COMMON = Vocabulary("common_words")

_FLAGS = re.VERBOSE | re.IGNORECASE
_MOST_NOUNS = 3

_ENDINGS = _WORDS.by_language("NOUN_ENDINGS")
_NAMES = {
    word: name
    for name, others in (words.PERIODS | words.THINGS).items()
    for word in (name.lower(), *others.split("|"))
}
_RECURRING = "|".join(f"(?P<period{at}>{form})" for at, form in enumerate(words.RECURRING.values()))
_ADVERB = lazy_regex(rf"(?:{_RECURRING}) (?:[ ]{words.SUM})? (?!\w)", _FLAGS)
_ADJECTIVE = lazy_regex(
    rf"""(?<![\w-]) (?:{_RECURRING})
    (?: (?<=s) (?={words.SUM}) \w+                                              # Jahresgebühr
      | (?: (?:[ ](?!{_WORDS.ENDS_ADJECTIVES}\b)[\w-]+){{0,2}}? [ ] (?P<sum>{words.SUM}) )? (?!\w) )""",
    _FLAGS,
)
OPENER = lazy_regex(
    rf"(?<![\w-]) (?<!{_WORDS.BEFORE_NO_OPENER}[ ]) (?:{words.OPENER})"
    rf" (?:[ ]|(?<={_WORDS.HYPHENATED_OPENER})-)",
    _FLAGS,
)
# Only a known noun counts after these, and only at the end of a phrase: not "im Monat Mai", "a day later".
_WEAK_OPENER = lazy_regex(rf"(?P<slash>/[ ]?) | {_WORDS.WEAK_OPENER}[ ]", re.VERBOSE)
_PHRASE_ENDS = lazy_regex(rf"$|[.,;:)]| \(| {_WORDS.AFTER_PHRASE}\b")
_JOINT = lazy_regex(rf"(?P<conjunction>[ ](?:{_COMMON.AND}|&)[ ]) | ,?[ ]?", re.VERBOSE)
_WORD = lazy_regex(r"[^\W\d_]+(?:-[^\W\d_]+)*(?![\w'’])(?!-)|[^\W\d_]+(?=[⁰¹²³⁴-⁹])")
_GERMAN_ADJECTIVES = lazy_regex(rf"(?:{_WORDS.ADJECTIVE}[ ]){{0,2}}")
_MAGNITUDE = lazy_regex(rf"(?:(?P<code>[A-Z]{{3}})[ ])?(?P<scale>(?i:{_WORDS.MAGNITUDE}))(?!\w)")
_FIGURE_FOLLOWS = lazy_regex(r" (?:[A-Z]{3} |[€$£])?\d")
_CLOSES_ADJECTIVE = lazy_regex(rf"(?:{words.SUM}|{_WORDS.ENDS_ADVERB})$", _FLAGS)


class Per(NamedTuple):
    """What a figure is counted per: things such as a contract, and a period such as a month."""

    things: frozenset[str] = frozenset()
    period: str = ""

    @property
    def text(self) -> str | None:
        """Return the words in one order, so that "pro Monat und Nutzer" and "per user per month" agree."""
        return " and ".join(filter(None, (*sorted(self.things), self.period))) or None

    def joined(self, other: "Per") -> "Per":
        return Per(self.things | other.things, self.period or other.period)

    def within(self, wider: "Per") -> "Per":
        """Add the period of a heading.

        What the heading counts is not added: a monthly cap is not per contract.
        """
        return Per(self.things, self.period or wider.period) if self.text else wider


PER_NOTHING = Per()


class PerPhrase(NamedTuple):
    start: int
    end: int
    per: Per


def _per_of_name(name: str) -> Per:
    return Per(period=name) if name in words.PERIODS else Per(frozenset({name}))


def _per_of_adverb(match: re.Match[str]) -> Per:
    return Per(period=next(name for at, name in enumerate(words.RECURRING) if match[f"period{at}"]))


def _look_up_noun(noun: str, language: Language) -> str | None:
    noun = noun.lower().replace("-", " ").replace("half year", "half-year")
    stems = (noun.removesuffix(ending) for ending in _ENDINGS[language])
    return next((_NAMES[stem] for stem in stems if stem in _NAMES and (stem == noun or len(stem) > 2)), None)


def _make_singular(noun: str) -> str:
    for plural, singular in _WORDS.meanings("IRREGULAR_PLURALS").items():
        noun = noun.replace(plural, singular)
    return noun


def _read_quantity(text: str, start: int, language: Language) -> PerPhrase | None:
    """Read the quantity of "per 1,000 shares" or "je 1 Mio. EUR"."""
    if found := _MAGNITUDE.match(text, start):  # as if it said "1 million"
        at = found.start("scale")
        whole = _read_quantity(f"{text[start:at]}1 {text[at : at + 40]}", 0, language)
        size = PerPhrase(0, found.end() - start + 2, _per_of_name(str(scale_after(text, at).scale)))
        return PerPhrase(start, start + (whole or size).end - 2, (whole or size).per)
    rest = text[start : start + 40]
    figures = find_figures(rest, language, SEPARATORS[language]).figures if re.search(r"\d", rest[:6]) else ()
    if not figures or figures[0].start or (figure := figures[0]).value is None:
        return None
    end, count = start + figure.end, plain_number(figure.value)
    if figure.unit in PERIOD_UNITS:
        return PerPhrase(start, end, Per(period=f"{count} {figure.unit}"))
    if figure.unit:
        return PerPhrase(start, end, _per_of_name(f"{count} {figure.unit}"))
    noun = _WORD.search(text, scale_after(text, start + figure.digits[1]).edge, end + 30)
    name = noun and noun.start() <= end + 1 and _look_up_noun(_make_singular(noun[0]), language)
    plural = name and (f"{name[:-1]}ies" if name.endswith("y") else f"{name}s")
    return PerPhrase(start, noun.end(), _per_of_name(f"{count} {plural}")) if noun and plural else None


def _read_german_noun(text: str, start: int, must_be_known: bool) -> PerPhrase | None:
    noun = _WORD.match(text, start)
    if not noun or (not noun[0][0].isupper() and not _look_up_noun(noun[0], "de")):
        return None
    name = _look_up_noun(noun[0], "de") or (None if must_be_known else noun[0].lower())
    return PerPhrase(start, noun.end(), _per_of_name(name)) if name else None


def _find_nouns_in_a_row(text: str, start: int) -> list[re.Match[str]]:
    nouns: list[re.Match[str]] = []
    while len(nouns) <= _MOST_NOUNS and (word := _WORD.match(text, start)) and word[0] not in CURRENCIES:
        noun, goes_on = word[0].lower(), text.startswith(" ", word.end())
        if nouns or not (goes_on and words.QUALIFIER.fullmatch(noun)):
            is_other = nouns and words.NO_NOUN_ENDING.search(noun) and noun not in _NAMES
            if noun in words.NO_NOUNS or (is_other and noun not in words.HEADS):
                break
            nouns.append(word)
        if not goes_on:
            break
        start = word.end() + 1
    return nouns


def _read_english_noun(text: str, start: int, must_be_known: bool) -> PerPhrase | None:
    """Read all the nouns in a row, since "per order book" is not per order."""
    found = _find_nouns_in_a_row(text, start)
    nouns = [word[0].lower() for word in found]
    if not nouns or len(nouns) > _MOST_NOUNS:
        return None
    name = _look_up_noun(" ".join(nouns), "en")
    is_noun = nouns[-1] in _NAMES or nouns[-1] in words.HEADS
    if not (name or must_be_known) and (is_noun or not (nouns[1:] or words.NO_NOUN_ENDING.search(nouns[0]))):
        name = " ".join(nouns)
    return PerPhrase(start, found[-1].end(), _per_of_name(name)) if name else None


def _read_noun(text: str, start: int, language: Language, must_be_known: bool = False) -> PerPhrase | None:
    if words.IDIOM.match(text, start):
        return None
    if language == "de" and (adjectives := _GERMAN_ADJECTIVES.match(text, start)):
        start = adjectives.end()
    read = _read_german_noun if language == "de" else _read_english_noun
    return _read_quantity(text, start, language) or read(text, start, must_be_known)


def _read_single_phrase(text: str, start: int, language: Language) -> PerPhrase | None:
    if opener := OPENER.match(text, start):
        own: Language = "de" if opener[0].lower().startswith(_WORDS.listed("OWN_OPENERS")) else language
        return _read_noun(
            text,
            opener.end(),
            own,
            language == "de" and opener[0].lower() in _WORDS.listed("MOSTLY_NO_OPENER"),
        )
    if adverb := _ADVERB.match(text, start):
        return PerPhrase(start, adverb.end(), _per_of_adverb(adverb))
    weak = _WEAK_OPENER.match(text, start)
    found = _read_noun(text, weak.end(), language, must_be_known=True) if weak else None
    if not (weak and found) or weak["slash"]:
        return found if found and not re.search(r"\d", found.per.text or "") else None
    is_plain = found.per.period in words.PERIODS or found.per.text in ("share", "contract", "lot")
    return found if is_plain and _ends_phrase(text, found) else None


def _ends_phrase(text: str, phrase: PerPhrase) -> bool:
    return bool(_PHRASE_ENDS.match(text, phrase.end))


def _extend_phrase(text: str, found: PerPhrase, language: Language) -> PerPhrase:
    """Return the phrase with what goes on after it, such as "per month" or "und Nutzer"."""
    while joint := _JOINT.match(text, found.end):
        more = _read_single_phrase(text, joint.end(), language)
        if joint["conjunction"] and not more:
            more = _read_noun(text, joint.end(), language, must_be_known=True)
            more = more if more and not re.search(r"\d", text[joint.end() : more.end]) else None
            more = more if more and (language == "de" or _ends_phrase(text, more)) else None
        # In "EUR 5 per order and per month EUR 10" the last phrase opens the next clause.
        is_next = more and joint[0].strip() and _FIGURE_FOLLOWS.match(text, more.end)
        if not more or is_next or (more.per.period and found.per.period):
            break
        found = PerPhrase(found.start, more.end, found.per.joined(more.per))
    return found


def per_phrase_at(text: str, start: int, language: Language) -> PerPhrase | None:
    found = _read_single_phrase(text, start, language)
    return _extend_phrase(text, found._replace(start=start), language) if found else None


def find_leading_phrases(text: str, language: Language) -> Iterator[PerPhrase]:
    """Yield the phrases that can stand before their figure, in order."""
    cues = [*OPENER.finditer(text), *_ADJECTIVE.finditer(text)]
    end = 0
    for cue in sorted(cues, key=re.Match.start):
        found = None
        if cue.re.pattern == OPENER.pattern:
            found = per_phrase_at(text, cue.start(), language)
        elif (
            cue["sum"]
            or _CLOSES_ADJECTIVE.search(cue[0])
            or text.endswith(_WORDS.listed("CHARGED"), 0, cue.start())
        ):
            found = PerPhrase(*cue.span(), _per_of_adverb(cue))
        if found and found.start >= end:
            end = found.end
            yield found


def is_adverb(text: str) -> bool:
    return bool(_ADVERB.match(text))


def read_bare_phrase(text: str, language: Language) -> PerPhrase | None:
    """Read a cell under a heading that stands for the "per": "Device", "Monat und Nutzer"."""
    noun = _read_noun(text, 0, language)
    return _extend_phrase(text, noun, language) if noun else None


def period_in_heading(heading: str) -> Per:
    """Read a heading that is only "Monthly" or "jährlich", perhaps with its currency."""
    found = _ADVERB.search(heading)
    rest = re.sub(rf"\b(?:{_WORDS.IN}|[A-Z]{{3}})\b|\W", "", _ADVERB.sub("", heading))
    return _per_of_adverb(found) if found and not rest else PER_NOTHING
