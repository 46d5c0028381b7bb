"""Tells what the negation in a clause does to a comparison in it.

A comparison is turned round only in the shapes of a clause that are listed here. Any other is unclear.
"""

import re
from enum import Enum, auto

from rulebook.language.comparators import clause_words as words
from rulebook.language.comparators.clauses import FIGURE, find_negations
from rulebook.language.comparators.comparator_phrases import FLAGS, ComparatorPhrase, find_phrase_before
from rulebook.language.comparators.comparator_words import ComparatorForm
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("negation_scope")
_COMMON = Vocabulary("common_words")
_GERMAN = Vocabulary("negation_scope", only="de")
_ENGLISH = Vocabulary("negation_scope", only="en")


class NegationEffect(Enum):
    NONE = auto()  # the comparison picks out things: "no fee is due for orders of less than 5"
    TURNS = auto()  # "must not hold more than 5"
    UNCLEAR = auto()


def _compile(form: str) -> re.Pattern[str]:
    return lazy_regex(form, FLAGS)


_ALTERNATIVE = _compile(
    rf"{FIGURE} [^{FIGURE}]{{0,60}}? \b{_WORDS.ALTERNATIVE} [ ] (?:{_WORDS.AFTER_ALTERNATIVE}[ ])? $"
)
_FORBIDS_THEM = _compile(  # after the figure: "orders of more than 5 may not be entered"
    rf"""\b (?: {words.ENGLISH_BAN} | {words.GERMAN_BAN} ) \b
    | \b {_WORDS.NOT_PERMITTED}
    | \b {_WORDS.MAY_NOT_BE}
    | \b {_WORDS.SHALL_NOT_BE} [ ] {_WORDS.ADMITTED}
    | \b {_WORDS.FORBIDDEN_PASSIVE} \b"""
)
_IS_CONDITION = _compile(rf"{_WORDS.OPENS_CONDITION}[ ]")
_HINDRANCE = _compile(f"{words.ENGLISH_HINDRANCE} | {words.GERMAN_HINDRANCE}")

# English
_MODAL = _compile(rf"\b{words.ENGLISH_MODAL}|\b(?:{words.ENGLISH_BAN}|{_ENGLISH.PERMITTED})\b")
_VERB = _compile(rf"\b(?:{words.ENGLISH.verb}|{_WORDS.FURTHER_VERB})\b")
_NEGATES_SUBJECT = _compile(rf"{_WORDS.NEGATES_SUBJECT} | {words.ENGLISH_NEVER}")
_ADVERBIAL = _compile(rf",[^,]*, | : | ,(?=\s*$) | \b {_WORDS.ADVERBIAL} \b")
_PERMISSION = _compile(rf"^{_WORDS.PERMISSION}\b[ ]?")
_NO_DUTY = _compile(rf"\b{_ENGLISH.NO_DUTY}")
_EXEMPTS = _compile(rf"\b{_ENGLISH.APPLIES}\b")
_ONLY_VERBS = _compile(rf"(?:{_WORDS.VERBS})? (?:[ ]?\b{_WORDS.PARTICLE})?")
_HAVING = _compile(_ENGLISH.HAVING)
_LETTING = _compile(_WORDS.LETTING)
_DESCRIBING = _compile(rf"\b{_ENGLISH.DESCRIBING}\b")
_OFFSET = _compile(rf"[ ]{_WORDS.BEFORE_EVENT}\b")

# German
_GERMAN_MODAL = _compile(rf"\b(?:{words.GERMAN_MODAL}|{words.GERMAN_BAN}|{_GERMAN.PERMITTED})\b")
_GERMAN_NO_DUTY = _compile(rf"\b{_GERMAN.NO_DUTY}\b")
_GERMAN_DESCRIBING = _compile(rf"\b{_GERMAN.DESCRIBING}[ ]$")
_NOUN_LAST = lazy_regex(r"\b[A-ZÄÖÜ]\w+ $")
_GERMAN_HAVING = _compile(rf"\b{_GERMAN.HAVING}\b")
_GERMAN_EXEMPTS = _compile(rf"\b{_GERMAN.APPLIES}\b")
_NEVER = _compile(rf"{_WORDS.NEVER}$")


def effect_of_negation(
    before: str, phrase: ComparatorPhrase, after: str, language: Language
) -> tuple[NegationEffect, str]:
    """Return what the clause's negation does to the phrase, and the word of that negation.

    `before` is the clause up to the phrase, `after` that from the figure.
    """
    before, after = _blank_own_negations(before), _blank_own_negations(after)
    earlier, later = _find_distinct_negations(before, language), _find_distinct_negations(after, language)
    if not earlier:
        is_free_verb = phrase.form is ComparatorForm.VERB and language == "de"
        if later and is_free_verb:
            is_plain = len(later) == 1 and not _GERMAN_NO_DUTY.search(before + after)
            return NegationEffect.TURNS if is_plain else NegationEffect.UNCLEAR, later[0][0]
        is_forbidden = later and _is_forbidden_later(before, after, language)
        return (NegationEffect.UNCLEAR, later[0][0]) if is_forbidden else (NegationEffect.NONE, "")
    negation = earlier[-1]
    if len(earlier) > 1 or (later and language == "de"):
        return NegationEffect.UNCLEAR, negation[0]
    if spent := _find_earlier_comparison(before, negation.end()):
        if _ALTERNATIVE.search(before, spent):  # "shall not be less than 5 or more than 10"
            first = find_phrase_before(before, spent)
            assert first
            return effect_of_negation(before[: first.start], first, "", language)[0], negation[0]
        is_coordinated = re.search(rf"\b{_COMMON.AND_OR} (?:(?!{_WORDS.FOR})\w+ ){{0,3}}$", before[spent:])
        return NegationEffect.UNCLEAR if is_coordinated else NegationEffect.NONE, negation[0]
    read = _effect_in_german if language == "de" else _effect_in_english
    return read(before, negation, phrase, after), negation[0]


def _blank_own_negations(text: str) -> str:
    """Blank the negations that other figures have used up, such as the "no" of "no more than"."""
    for found in reversed(list(re.finditer(FIGURE, text))):
        phrase = find_phrase_before(text, found.start())
        if phrase and phrase.negation and not re.search(rf"\b{words.ENGLISH_MODAL} $", text[: phrase.start]):
            text = (
                text[: phrase.start]
                + " " * len(phrase.negation)
                + text[phrase.start + len(phrase.negation) :]
            )
    return text


def _find_distinct_negations(text: str, language: Language) -> list[re.Match[str]]:
    """Find the negations, and count "neither ... nor" and "no bid and no offer" as one."""
    found = find_negations(text, language)
    return found[:1] + [
        each
        for each in found[1:]
        if each[0].lower() not in _WORDS.listed("NOR")
        and not re.search(rf"\b{_COMMON.AND_OR} {_WORDS.SECOND_NEGATION}$", text[: each.end()][-16:])
    ]


def _find_earlier_comparison(before: str, start: int) -> int:
    """Return the place of the first figure after `start` that has a comparison of its own, or 0."""
    for found in re.compile(FIGURE).finditer(before, start):
        phrase = find_phrase_before(before, found.start(), start)
        if (
            phrase
            and phrase.form is not ComparatorForm.BOUND
            and _is_predicate(before[start : phrase.start], phrase)
        ):
            return found.start()
    return 0


def _is_predicate(between: str, phrase: ComparatorPhrase) -> bool:
    is_participle = phrase.words.endswith(_WORDS.listed("PARTICIPLE_ENDING")) and not between.endswith(
        _WORDS.listed("BEFORE_GERUND")
    )
    return not is_participle and not re.search(rf"\b{_WORDS.BEFORE_ATTRIBUTE} $", between)


def _is_forbidden_later(before: str, after: str, language: Language) -> bool:
    if _IS_CONDITION.match(before):  # "bei einer Abweichung von mehr als 5 % darf kein"
        return False
    if _FORBIDS_THEM.search(after):
        return True
    # "Mehr als 5 % darf kein Mitglied halten"
    is_fronted = not _GERMAN_DESCRIBING.search(before) and not before.endswith(_WORDS.listed("SINCE"))
    return language == "de" and is_fronted and bool(_GERMAN_MODAL.search(before + after))


def _effect_in_english(
    before: str, negation: re.Match[str], phrase: ComparatorPhrase, after: str
) -> NegationEffect:
    head, rest = before[: negation.start()], before[negation.end() :]
    is_verb = phrase.form is ComparatorForm.VERB and not phrase.words.endswith(
        _WORDS.listed("PARTICIPLE_ENDING")
    )
    if _NO_DUTY.search(head[-8:]) or _HINDRANCE.match(before, negation.start()):
        return NegationEffect.UNCLEAR
    if _NEGATES_SUBJECT.fullmatch(negation[0]) and not _VERB.search(head):
        verb = _VERB.search(rest)
        if not verb:  # "no order exceeds 5", but "no order above 5 is charged"
            return NegationEffect.TURNS if is_verb else _effect_in_negated_subject(after)
        rest = rest[verb.end() :] if verb[0] not in _WORDS.listed("VERBS_OF_HAVING") else rest[verb.start() :]
        is_inverted = negation[0].lower() not in _WORDS.listed("NEGATIVE_PRONOUNS")
        if is_inverted:  # "in no event shall the fee be"
            rest = re.sub(rf"^.*?(?=\b{_WORDS.INFINITIVE}\b)", "", rest)
    elif (
        negation[0].lower() in _WORDS.listed("NEGATIVE_ARTICLE") and not is_verb
    ):  # "shall hold no position of more than 5"
        return NegationEffect.UNCLEAR if _MODAL.search(head) else NegationEffect.NONE
    elif not (
        _VERB.search(head[-60:])
        or _MODAL.match(negation[0])
        or negation[0].endswith(_WORDS.listed("CONTRACTED_NEGATION"))
    ):
        return NegationEffect.UNCLEAR  # "orders not executed"
    predicate = _PERMISSION.sub("", " ".join(_ADVERBIAL.sub(" ", rest).replace(",", " or").split()))
    return _effect_of_predicate(predicate, phrase, bool(_MODAL.search(before)), after)


def _effect_in_negated_subject(after: str) -> NegationEffect:
    is_forbidden = re.search(rf"\b(?:{_WORDS.PASSIVE_AUXILIARY} {_WORDS.ADMITTED}|{_WORDS.ALLOWED})", after)
    return NegationEffect.UNCLEAR if is_forbidden or not _VERB.search(after) else NegationEffect.NONE


def _effect_of_predicate(
    predicate: str, phrase: ComparatorPhrase, is_forbidden: bool, after: str
) -> NegationEffect:
    """Return the effect by the `predicate`, which stands between the negated verb and the phrase."""
    if _EXEMPTS.search(predicate) or _NO_DUTY.search(predicate):
        describes = re.search(_WORDS.EXEMPTED_THINGS, predicate)
        is_exemption = describes and (
            not _NO_DUTY.search(predicate) or re.search(_WORDS.REQUIRED_FOR, predicate)
        )
        is_charged = (
            is_forbidden
            and predicate in _WORDS.listed("BE_CHARGED")
            and phrase.form is ComparatorForm.COMPARISON
        )
        return (
            NegationEffect.NONE
            if is_exemption
            else NegationEffect.TURNS
            if is_charged
            else NegationEffect.UNCLEAR
        )
    if _LETTING.fullmatch(predicate):  # "shall not allow its position to exceed"
        return NegationEffect.TURNS
    if re.search(rf"\b{_ENGLISH.AND}\b", predicate) and not _ONLY_VERBS.fullmatch(
        predicate.replace(" and ", " or ")
    ):
        return NegationEffect.UNCLEAR
    if phrase.form is ComparatorForm.VERB and not phrase.words.endswith(_WORDS.listed("PARTICIPLE_ENDING")):
        is_another_verb = predicate and phrase.words.split()[0].endswith(
            _WORDS.listed("THIRD_PERSON_ENDINGS")
        )
        return (
            NegationEffect.UNCLEAR
            if is_another_verb or re.search(rf"\b{_WORDS.BEFORE_INFINITIVE}$", predicate)
            else NegationEffect.TURNS
        )
    if re.search(
        rf"\b{_WORDS.BEFORE_DURATION}$", predicate
    ):  # "has not traded for more than 30 days" is a long time without trades
        return NegationEffect.TURNS if is_forbidden else NegationEffect.UNCLEAR
    if (
        _ONLY_VERBS.fullmatch(predicate)
        or _HAVING.fullmatch(predicate)
        or re.search(rf"\b{_WORDS.BEFORE_MEASURE}$", predicate)
    ):
        return (
            NegationEffect.UNCLEAR if re.search(rf"\b{_ENGLISH.AND}\b", predicate) else NegationEffect.TURNS
        )
    if is_forbidden:
        is_adverbial = phrase.form is ComparatorForm.SEQUENCE or (
            phrase.form is ComparatorForm.COMPARISON and _OFFSET.match(after)
        )
        return (
            NegationEffect.TURNS
            if is_adverbial and not predicate.endswith(_WORDS.listed("OF"))
            else NegationEffect.UNCLEAR
        )
    return NegationEffect.NONE if _DESCRIBING.search(predicate) else NegationEffect.UNCLEAR


def _effect_in_german(
    before: str, negation: re.Match[str], phrase: ComparatorPhrase, after: str
) -> NegationEffect:
    clause, rest = f"{before} {after}", before[negation.end() :]
    is_forbidden = bool(_GERMAN_MODAL.search(clause))
    if _GERMAN_NO_DUTY.search(clause) or _HINDRANCE.match(before, negation.start()):
        return NegationEffect.UNCLEAR
    is_pronoun = negation[0].lower().startswith(_WORDS.listed("NEGATIVE_PRONOUN_STEM")) and not _NEVER.search(
        before[: negation.end()]
    )
    if re.search(rf"\b{_GERMAN.COORDINATOR}\b", rest) and not (is_pronoun and _GERMAN_MODAL.search(rest)):
        return NegationEffect.UNCLEAR
    if "," in rest and not (
        (is_forbidden and re.search(_WORDS.INFINITIVE_WITH_PARTICLE, after)) or ",," in rest
    ):
        return NegationEffect.UNCLEAR
    if phrase.form is ComparatorForm.VERB:
        return NegationEffect.TURNS
    if _GERMAN_DESCRIBING.search(before) or (
        phrase.form is ComparatorForm.PREPOSITION and _NOUN_LAST.search(before)
    ):
        if not is_forbidden or _GERMAN_EXEMPTS.search(clause):
            return NegationEffect.UNCLEAR if _GERMAN_HAVING.search(clause) else NegationEffect.NONE
        is_in_subject = is_pronoun and not _GERMAN_MODAL.search(before)
        if is_in_subject:
            return (
                NegationEffect.UNCLEAR
                if re.search(rf"\b{_WORDS.PASSIVE_AT_END}\b", after)
                else NegationEffect.NONE
            )
        return (
            NegationEffect.TURNS
            if _GERMAN_HAVING.search(after) and not before.endswith(_WORDS.listed("WITH"))
            else NegationEffect.UNCLEAR
        )
    if (_GERMAN_EXEMPTS.search(clause) and not is_forbidden) or before.endswith(_WORDS.listed("SINCE")):
        return NegationEffect.UNCLEAR
    return (
        NegationEffect.TURNS
        if is_forbidden or is_pronoun or len(rest.split()) < 3
        else NegationEffect.UNCLEAR
    )
