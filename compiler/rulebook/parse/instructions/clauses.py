"""Sorts a command's tokens into clauses, each with one verb and what it works on."""

from dataclasses import dataclass, field
from itertools import pairwise

from rulebook.model.documents.instruction import InstructionPath
from rulebook.model.reading.marked_text import MarkedText
from rulebook.parse.instructions.tokens import CommandToken

_VERBS = frozenset(
    "recast replace substitute delete insert append supplement prepend amend renumber recount".split()  # noqa: SIM905
)
_PREPOSITIONS = ("in", "after", "before", "by", "as", "to", "for")
_WORDS = ("words", "mark")
INSERTING = ("insert", "append", "supplement", "prepend")


class NotUnderstoodError(Exception):
    """The words are known, but they make no formula."""


@dataclass
class CommandClause:
    """One verb of a command, with the places and the words that it works on."""

    verb: str = ""
    scopes: list[tuple[InstructionPath, ...]] = field(default_factory=list)  # "in Absatz 1"
    places: list[tuple[InstructionPath, ...]] = field(default_factory=list)  # with no preposition
    named: tuple[InstructionPath, ...] = ()  # "folgender Absatz 3", "durch Absatz 3"
    to: tuple[InstructionPath, ...] = ()
    side: str = ""  # "after" or "before" the anchor
    anchor: CommandToken | None = None
    words: CommandToken | None = None
    by: CommandToken | None = None
    flags: set[str] = field(default_factory=set)
    opens_sentence: bool = False
    is_closed: bool = False  # its verb stands behind its words, so no later words are its own

    @property
    def has_object(self) -> bool:
        return bool(self.places or self.named or self.words or self.by or self.verb or "label" in self.flags)


def split_command_clauses(tokens: list[CommandToken]) -> list[CommandClause]:
    """Return the clauses of a command. Raises `NotUnderstoodError` if its tokens make none."""
    clauses = [CommandClause()]
    preposition = ""
    for token, following in zip(tokens, [*tokens[1:], CommandToken("stop")], strict=True):
        clause = clauses[-1]
        if token.role in ("and", "comma", "stop"):
            # A comma only sets off "In § 4," or ", wherever it appears,".
            is_aside = not clause.has_object or following.role in ("every", "and")
            is_aside = is_aside or (following.role == "verb" and "verb" not in clause.flags and not clause.by)
            if token.role != "comma" or not is_aside or (clause.side and following.role == clause.side):
                clauses.append(CommandClause(opens_sentence=token.role == "stop"))
            preposition = ""
        elif token.role in _PREPOSITIONS:
            preposition = token.role
        elif token.role == "instead":
            clause.verb = "replace"
            clause.flags.add("for")
        elif token.role in _VERBS:
            if clause.verb not in ("", "amend"):
                raise NotUnderstoodError
            clause.verb, clause.is_closed = token.role, bool(clause.words or clause.by)
        elif token.role == "place":
            _take_place(clause, token, preposition, is_new="next is new" in clause.flags)
            preposition = ""
        elif token.role in _WORDS:
            _take_words(clause, token, preposition)
            clause.is_closed = clause.is_closed and token is not clause.by
            preposition = ""
        else:
            clause.flags.add(token.role)
        clause.flags.discard("next is new")
        if token.role == "following" and following.role == "place":
            clause.flags.add("next is new")
    if not any(token.role in _VERBS or token.role in ("verb", "receives", "instead") for token in tokens):
        raise NotUnderstoodError
    return _complete_clauses(
        [clause for clause in clauses if clause.has_object or clause.anchor or clause.scopes]
    )


def _take_place(clause: CommandClause, token: CommandToken, preposition: str, is_new: bool) -> None:
    if preposition in ("after", "before") and not clause.anchor:
        clause.side, clause.anchor = preposition, token
    elif (is_new or preposition == "by") and not clause.named:
        clause.named = token.paths
    elif preposition == "in" and clause.verb != "renumber":
        clause.scopes.append(token.paths)
    elif preposition in ("as", "to", "in") and not clause.to:
        clause.to = token.paths
        clause.flags.add(preposition)
    elif preposition in ("", "for") and not is_new:
        clause.places.append(token.paths)
    else:
        raise NotUnderstoodError


def _take_words(clause: CommandClause, token: CommandToken, preposition: str) -> None:
    if preposition in ("after", "before") and not clause.anchor:
        clause.side, clause.anchor = preposition, token
    elif preposition in ("by", "as", "to") and not clause.by:
        clause.by = token
    elif preposition == "for" and not clause.by:  # "x" is substituted for "y"
        clause.words, clause.by = token, clause.words
        clause.flags.add("for")
    elif not clause.words and preposition not in ("after", "before", "by", "as", "to"):
        clause.words = token
    elif not clause.by and ("for" in clause.flags or preposition == "in"):
        clause.by = token
    elif not clause.anchor and not preposition:  # "dem Wort „a“ werden die Wörter „b“ angefügt"
        clause.anchor, clause.words = clause.words, token
    else:
        raise NotUnderstoodError


def _complete_clauses(clauses: list[CommandClause]) -> list[CommandClause]:
    """Give each clause the verb that it shares, and join "ein Komma und die Wörter ..." into one object."""
    merged: list[CommandClause] = []
    for clause in clauses:
        if not clause.verb and len(clause.places) + bool(clause.to) == 2 and not clause.words:
            clause.verb = "renumber"
        if not clause.verb and clause.named and "receives" in clause.flags:
            clause.verb = "supplement"
        if not (merged and _absorb_clause(merged[-1], clause)):
            merged.append(clause)
    for index in reversed(range(len(merged))):
        clause, later = merged[index], merged[index + 1 : index + 2]
        if clause.verb:
            continue
        shares = bool(later) and not later[0].opens_sentence
        earlier = next((c.verb for c in reversed(merged[:index]) if c.verb), "")
        clause.verb = "replace" if clause.by else later[0].verb if shares else earlier
        if shares and not clause.by and later[0].verb == clause.verb:
            clause.by = later[0].by
            if clause.anchor and not clause.words:
                clause.words = later[0].words
            clause.flags |= later[0].flags & {"every"}
    for first, second in pairwise(merged):
        if "every" in first.flags and first.verb == second.verb and "verb" not in second.flags:
            second.flags.add("every")
    return merged


def _absorb_clause(first: CommandClause, second: CommandClause) -> bool:
    """Merge the second clause into the first if it only goes on with its object. Tell whether it does."""
    if not second.words or second.scopes or second.places or second.anchor or second.opens_sentence:
        return False
    if (first.verb, second.verb) == ("delete", "insert") and first.words and "end" not in second.flags:
        first.verb, first.by = "replace", second.words  # by striking "a" and inserting "b"
        return True
    if first.is_closed or (first.verb and (second.verb or second.by)):
        return False
    if first.by and not second.by and (second.verb == "replace" or _is_one_object(first.by, second, "")):
        first.by = _join_words(first.by, second.words)
    elif first.words and not first.by and _is_one_object(first.words, second, first.verb or second.verb):
        first.words, first.by = _join_words(first.words, second.words), second.by
    else:
        return False
    first.verb = first.verb or second.verb
    first.flags |= second.flags
    first.is_closed = second.is_closed
    return True


def _is_one_object(first: CommandToken, second: CommandClause, verb: str) -> bool:
    has_mark = "mark" in (token.role for token in (first, second.words) if token)
    return (has_mark or verb in INSERTING) and second.verb in ("", verb or "replace")


def _join_words(first: CommandToken, second: CommandToken) -> CommandToken:
    if not first.words or not second.words:
        raise NotUnderstoodError
    text: MarkedText = first.words.joined(second.words, "" if second.words.text[0] in ",;.:" else " ")
    return CommandToken("words", words=text)
