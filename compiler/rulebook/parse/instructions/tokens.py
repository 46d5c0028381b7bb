"""Cuts a command into places, quoted words and the phrases between them, alike in both languages."""

import re
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.amendments import instruction_words as words
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.documents.instruction import InstructionPath, PathStep, TextUnit
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import MarkedText
from rulebook.parse.instructions.legs import read_paraphrase
from rulebook.parse.instructions.places import FoundPlaces, read_places, read_table_place
from rulebook.parse.instructions.quotes import MaskedCommand

_WORDS = Vocabulary("amending_commands")
_FLAGS = re.VERBOSE | re.IGNORECASE
LONGEST_COMMAND = 6000
_PHRASES = {name: lazy_regex(rf"(?:{p})(?:(?<!\w)|(?!\w))", _FLAGS) for name, p in words.PHRASES.items()}
_DETERMINER = rf"(?:(?:{words.ARTICLES}|{_WORDS.any_of('INDEFINITE_ARTICLE')})\ )?"
_AMOUNT = rf"(?:(?:{words.CURRENCIES})\ ?)?\d(?:[\d.,]*\d)?(?:,-+)?(?:\ ?(?:{words.CURRENCIES}))?"
_NTH = rf"""(?: (?P<nth>{"|".join(words.ORDINALS)}) {_WORDS.any_of("ORDINAL_ENDING")}?
                \ {_WORDS.any_of("OCCURRENCE_OF")}? )?"""
_QUOTED = lazy_regex(  # die Wörter "0"
    rf"""{_DETERMINER} {_NTH} (?:{_WORDS.any_of("BEFORE_QUOTED_WORDS")}\ )?
         (?:(?:{words.WORD_NOUNS}):?\ (?:{_WORDS.any_of("OF")}\ )?)?
         "(?P<number>\d+)"(?!\ {_WORDS.any_of("COLUMN_AS_WORD")})""",
    _FLAGS,
)
_UNQUOTED = lazy_regex(  # der Betrag von 5,00 Euro
    rf"""{_DETERMINER}
         (?P<noun>{_WORDS.any_of("AMOUNT")}\ (?:{_WORDS.any_of("OF")}\ )?)?
         (?P<amount>{_AMOUNT}) (?!\w)""",
    _FLAGS,
)
_CURRENCY = lazy_regex(words.CURRENCIES, _FLAGS)
_MARKS = {
    mark: lazy_regex(
        rf"""{_DETERMINER} (?P<final>{_WORDS.any_of("FINAL")}\ )? (?:{_WORDS.any_of("ENSUING")}\ )?
             {_NTH} (?:{names}) (?!\w|\ \(?\d|\ \(?[a-z]\))""",
        _FLAGS,
    )
    for mark, names in words.MARKS.items()
}
_FOLLOWING_WORDS = lazy_regex(rf"(?:{_WORDS.any_of('NEW')}\ )?(?:{words.WORD_NOUNS})(?!\w)", _FLAGS)
_A_NEW = lazy_regex(rf"{_WORDS.any_of('HOW_MANY')}\ (?:{_WORDS.any_of('FURTHER')}\ )?", _FLAGS)
_PARAGRAPH_LABEL = _WORDS.compile(r'<PARAGRAPH_LABEL> (?P<label>"\d+"|\(\d\d?\))')
_FINITE = lazy_regex(rf",?\ (?:{words.FINITE_VERBS}|{_WORDS.any_of('BECOMES_TO')})\b", _FLAGS)
_VERB_AFTER_SUBJECT = lazy_regex(rf" {_WORDS.any_of('VERB_AFTER_SUBJECT')}\b")
_LINK = lazy_regex(rf",?\ (?:{words.AND})\ |,\ ", _FLAGS)
_LINK_TO_SCOPE = lazy_regex(rf"(?:\ (?:{words.AND})|,)\ {_WORDS.any_of('IN')}\ ", _FLAGS)
_ACT = lazy_regex(  # "der Hafenordnung vom ...", up to the sentence's verb
    rf"""(?:(?:{words.ARTICLES}|{_WORDS.any_of("BEFORE_ACT")})\ ){{1,2}} (?:[^\s"§]+\ ){{0,6}}?
         (?:[\w-]*-)?(?:{words.ACT_NOUNS}|(?-i:[A-Z]\w*[GOV]))\b""",
    _FLAGS,
)
_ACT_ENDS = lazy_regex(
    rf"""\ {_WORDS.any_of("VERB_AFTER_ACT")}\b | ,(?=\ (?:{_WORDS.any_of("OBJECT_AFTER_ACT")}|"\d))""",
    re.VERBOSE,
)
_SUPPLEMENTED_BY = _WORDS.listed("SUPPLEMENTED_BY")  # "um einen Punkt ergänzt" adds no full stop
_NAMING_WORD = {TextUnit[name]: word for name, word in _WORDS.meanings("UNIT_NAMES").items()}


class CommandToken(NamedTuple):
    role: str  # a key of the phrase table, or "place", "words", "mark" or "label"
    paths: tuple[InstructionPath, ...] = ()
    words: MarkedText | None = None  # none in "folgende Wörter", where they come after the colon
    nth: int = 0


def tokenise_command(command: MaskedCommand) -> list[CommandToken] | None:
    """Return the command's tokens, or None if any word is not understood."""
    text = command.text.text
    tokens: list[CommandToken] = []
    position = 0
    while position < len(text) <= LONGEST_COMMAND:
        if text[position] == " ":
            position += 1
            continue
        found = _read_token(command, position, tokens)
        if not found:
            return None
        tokens += [token for token in found[0] if token.role != "filler"]
        position = found[1]
    return tokens or None


def _read_token(
    command: MaskedCommand, position: int, before: list[CommandToken]
) -> tuple[list[CommandToken], int] | None:
    """Return the tokens that start at `position`, and where they end."""
    text = command.text.text
    previous = before[-1].role if before else ""
    for role in ("recount", "recast"):
        if phrase := _PHRASES[role].match(text, position):
            return [CommandToken(role)], phrase.end()
    if label := _PARAGRAPH_LABEL.match(text, position):
        number = _unmask_labels(((PathStep(TextUnit.PARAGRAPH, label["label"]),),), command)[0][
            0
        ].label.strip('"()')
        return [
            CommandToken("label"),
            CommandToken("place", ((PathStep(TextUnit.PARAGRAPH, number),),)),
        ], label.end()
    paraphrase = read_paraphrase(text, position) if previous != "place" else None
    if not paraphrase and (found := _read_words(command, position, previous)):
        return found
    if named := _read_place_list(text, position, before) or (
        paraphrase and FoundPlaces(((paraphrase.leg,),), paraphrase.end)
    ):
        return [CommandToken("place", _unmask_labels(named.paths, command))], named.end
    return _read_other_token(command, position, before)


def _read_other_token(
    command: MaskedCommand, position: int, before: list[CommandToken]
) -> tuple[list[CommandToken], int] | None:
    """Read what is neither a cited place nor words to change: a phrase, an act's name, or a table's row."""
    text = command.text.text
    previous = before[-1].role if before else ""
    if previous == "following" and (noun := _FOLLOWING_WORDS.match(text, position)):
        return [CommandToken("words")], noun.end()
    if (new := _A_NEW.match(text, position)) and (named := read_places(text, new.end(), unlabelled=True)):
        return [CommandToken("following"), CommandToken("place", named.paths)], named.end
    if previous in ("", "in", "place") and (act := _ACT.match(text, position)):
        verb = _ACT_ENDS.search(text, act.end())
        if verb and not any(token.role == "verb" for token in before):
            return [
                CommandToken("filler") if previous == "place" else CommandToken("place", ((),))
            ], verb.start()
    for role, pattern in _PHRASES.items():
        if phrase := pattern.match(text, position):
            return [CommandToken(role)], phrase.end()
    if previous != "words" and (
        named := read_table_place(text, position, is_scope=previous in ("in", "place"))
    ):
        narrows = [token.role for token in before[-3:]] == ["in", "place", "comma"]  # "In Annex 1, service 2"
        return [
            *[CommandToken("in")] * narrows,
            CommandToken("place", _unmask_labels(named.paths, command)),
        ], named.end
    return None


def _read_nth(found: re.Match[str]) -> int:
    return int(words.ORDINALS[found["nth"].lower()]) if found["nth"] else 0


def _read_words(
    command: MaskedCommand, position: int, previous: str
) -> tuple[list[CommandToken], int] | None:
    """Read the words to change: a quotation, an amount, or the name of a mark of punctuation."""
    text = command.text.text
    if (quoted := _QUOTED.match(text, position)) and int(quoted["number"]) < len(command.quotes):
        return [
            CommandToken("words", words=command.quotes[int(quoted["number"])], nth=_read_nth(quoted))
        ], quoted.end()
    amount = _UNQUOTED.match(text, position)
    if amount and (amount["noun"] or _CURRENCY.search(amount["amount"])):
        return [CommandToken("words", words=command.text.slice(*amount.span("amount")))], amount.end()
    is_item = previous == "following" or text.endswith(_SUPPLEMENTED_BY, 0, position)
    for mark, pattern in _MARKS.items():
        if (named := pattern.match(text, position)) and not is_item:
            token = CommandToken("mark", words=command.text.stand_in(position, mark), nth=_read_nth(named))
            return [token, *([CommandToken("end")] if named["final"] else [])], named.end()
    return None


def _read_place_list(text: str, position: int, before: list[CommandToken]) -> FoundPlaces | None:
    previous = before[-1].role if before else ""
    clause = before[max((i + 1 for i, t in enumerate(before) if t.role in ("and", "stop")), default=0) :]
    has_verb = any(token.role in ("verb", "renumber") for token in clause)
    named = read_places(text, position, unlabelled=previous == "following", headings=not has_verb)
    if not named:
        return _read_bare_labels(text, position, before) if has_verb else None
    # In "Absatz 2 wird Absatz 3 und Absatz 4 wird ...", the list ends before the next clause's subject.
    scope = _LINK_TO_SCOPE.search(text, position, named.end) if previous != "in" else None
    links = list(_LINK.finditer(text, position, named.end)) if _FINITE.match(text, named.end) else []
    # So does the place of "In Section 4, paragraph 2 is deleted".
    if previous == "in" and _VERB_AFTER_SUBJECT.match(text, named.end):
        links = [link for link in links if link[0] == ", "]
        has_verb = not any(token.role in ("words", "place") for token in clause)
    if has_verb and (scope or links):
        subjects = [link for link in links if read_places(text, link.end())]
        if cut := scope or (subjects[-1] if subjects else None):
            return read_places(text[: cut.start()], position)
    return named


def _read_bare_labels(text: str, position: int, before: list[CommandToken]) -> FoundPlaces | None:
    """Read labels with no unit, such as the end of "Die Absätze 2 und 3 werden 3 und 4"."""
    unit = next(
        (token.paths[0][-1].unit for token in reversed(before) if token.paths and token.paths[0]), None
    )
    word = _NAMING_WORD.get(unit) if unit else None
    if not word or not re.match(r"\(?\d|\(?[a-z]\)", text[position : position + 3]):
        return None
    named = read_places(f"{word} {text[position:]}")
    return named and FoundPlaces(named.paths, position + named.end - len(word) - 1)


def _unmask_labels(paths: tuple[InstructionPath, ...], command: MaskedCommand) -> tuple[InstructionPath, ...]:
    def unmask(name: str) -> str:
        number = name.strip('"')
        if number == name or not number.isdecimal() or int(number) >= len(command.quotes):
            return name
        return f'"{command.quotes[int(number)].text}"'

    return tuple(
        tuple(replace(leg, label=unmask(leg.label), heading=unmask(leg.heading)) for leg in path)
        for path in paths
    )
