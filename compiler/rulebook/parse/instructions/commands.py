"""Tells a command from the text of a provision."""

import re

from rulebook.language.amendments import instruction_words as words
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import MarkedText
from rulebook.parse.instructions.annexes import ATTACHED, IN_THE_ANNEX
from rulebook.parse.instructions.clauses import NotUnderstoodError, split_command_clauses
from rulebook.parse.instructions.places import read_places
from rulebook.parse.instructions.quotes import blank_quotations, mask_quotations
from rulebook.parse.instructions.tokens import LONGEST_COMMAND, tokenise_command

_WORDS = Vocabulary("amending_items")
_FLAGS = re.VERBOSE | re.IGNORECASE
_VERB = lazy_regex(
    rf"\b(?:{words.COMMAND_VERBS}|{words.IMPERATIVES}|{_WORDS.any_of('AS_FOLLOWS_VERB')})\b", _FLAGS
)
FINITE_VERB = lazy_regex(rf"\b(?:{words.FINITE_VERBS})\b", _FLAGS)
CLOSES_ON_VERB = lazy_regex(
    rf"\b(?:{words.COMMAND_VERBS})(?:\ {_WORDS.any_of('AFTER_VERB')})?[.:;,]?$", _FLAGS
)
_PASSIVE = lazy_regex(rf"\b{_WORDS.any_of('PASSIVE')}(?:{words.COMMAND_VERBS})\b", _FLAGS)
_OPENING_WORD = lazy_regex(rf"(?:{_WORDS.any_of('OPENING')}\ )?", _FLAGS)
_FOLLOWS_COLON = lazy_regex(_WORDS.any_of("FOLLOWS_COLON"))
_COLON = lazy_regex(rf":(?!\d)|\ ?[—–](?=$|\ ?[\"„“])|{_WORDS.any_of('BEFORE_QUOTATION')}(?=\ [\"„“»])")


def find_command_end(hidden: str) -> re.Match[str] | None:
    """Find the colon between the command and the new text, in a text whose quotations are blanked."""
    colons = _COLON.finditer(hidden, 0, LONGEST_COMMAND)
    return next((c for c in colons if _VERB.search(hidden, max(0, c.start() - 300), c.start())), None)


def opens_with_place(text: str, position: int = 0) -> bool:
    opening = _OPENING_WORD.match(text, position)
    return read_places(text, opening.end() if opening else position) is not None


def is_formula(text: str) -> bool:
    """Tell whether every word of the text belongs to a drafting formula."""
    hidden = blank_quotations(text)
    colon = find_command_end(hidden)
    tokens = tokenise_command(mask_quotations(MarkedText.run(text[: colon.start() if colon else None], 0)))
    try:
        clauses = split_command_clauses(tokens) if tokens else []
    except NotUnderstoodError:
        return False
    has_subject = any(
        c.places or c.scopes or c.words or c.named or c.anchor or c.verb == "recount" for c in clauses
    )
    return (
        bool(clauses)
        and all(clause.verb for clause in clauses)
        and (has_subject or sum(token.role != "stop" for token in tokens or ()) > 1)
    )


def is_command(text: str) -> bool:
    """Tell whether the text orders a change, even if not all of it is understood."""
    if is_formula(text) or (opens_with_place(text) and ATTACHED.search(text[:600])):
        return True
    if IN_THE_ANNEX.search(text[:600]) and is_formula(IN_THE_ANNEX.sub("", text)):
        return True
    hidden = blank_quotations(text)
    head = hidden.partition(":")[0]
    has_verb = FINITE_VERB.search(head) and (CLOSES_ON_VERB.search(head[-60:]) or _PASSIVE.search(head))
    is_announcing = _FOLLOWS_COLON.search(head) and head != hidden
    return bool(has_verb and (opens_with_place(text) or '"' in head or is_announcing))
