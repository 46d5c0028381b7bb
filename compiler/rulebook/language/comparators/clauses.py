"""Cuts a sentence into clauses, so that a negation counts for the figures of its own clause only.

In the sentence, each figure is a run of `FIGURE`.
"""

import re
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from rulebook.language.comparators.clause_words import (
    ENGLISH,
    ENGLISH_BAN,
    ENGLISH_MODAL,
    GERMAN,
    GERMAN_BAN,
    GERMAN_MODAL,
    ClauseWords,
)
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

_WORDS = Vocabulary("clause_context")
_COMMON = Vocabulary("common_words")

FIGURE = "▮"
_REACH = 600  # no clause is read further from its figure
_DEEPEST = 12
_FLAGS = re.VERBOSE | re.IGNORECASE
_ITEM_LABEL = lazy_regex(rf"\s*(?:{_COMMON.AND_OR} )?(?:\(?\w{{1,4}}\)|[•▪–-])?")
_IS_LISTING = lazy_regex(rf",|\b{_COMMON.AND_OR}\b")
_OPENS_ASIDE = lazy_regex(rf"\b{_WORDS.OPENS_ASIDE}\s*$", re.IGNORECASE)
_FORBIDS = lazy_regex(
    rf"\b(?:{ENGLISH_MODAL}|{ENGLISH_BAN}|{GERMAN_MODAL}|{GERMAN_BAN}|{_WORDS.PERMITTED})\b", _FLAGS
)
_EXEMPTS = lazy_regex(rf"\b{_WORDS.EXEMPTS}\b")
_STATES_A_CASE = lazy_regex(rf"(?i:\b{_WORDS.STATES_A_CASE})(?: \w+)?,$")
_TAKES_A_CLAUSE = lazy_regex(rf"\b{_WORDS.TAKES_A_CLAUSE}$")
_VERB_FIRST = lazy_regex(rf"{_WORDS.VERB_FIRST}\b")
GOES_ON_PHRASE = lazy_regex(  # "less than or equal to", "5 % or more"
    rf"""[ ]{_WORDS.CONTINUES_COMPARATOR}\b""",
    _FLAGS,
)
_OPENS_SUBJECT = lazy_regex(rf"\s*{_WORDS.OPENS_SUBJECT}\b", re.I)
_IN_PHRASE = lazy_regex(rf"\b{_WORDS.REACHES},? {_COMMON.OR} $")  # equals or exceeds
_OWN_SUBJECT = lazy_regex(rf"\s*{_WORDS.OWN_SUBJECT}?", re.I)


class ClauseAroundFigure(NamedTuple):
    """A figure's clause, without the clauses inside it. Each figure is one `FIGURE`."""

    before: str
    after: str
    exception: str = ""  # the word for which it may say what does not hold: "unless"
    doubt: str = ""  # a negation outside it that may reach into it


class _Patterns(NamedTuple):
    joint: re.Pattern[str]
    negation: re.Pattern[str]
    exception: re.Pattern[str]
    idiom: re.Pattern[str]


@cache
def _compile_patterns(language: Language) -> _Patterns:
    words: ClauseWords = GERMAN if language == "de" else ENGLISH
    kinds = ("exception", "condition", "relative", "contrast", "coordinator", "verb")
    joints = "|".join(f"(?P<{kind}>{getattr(words, kind)})" for kind in kinds)
    return _Patterns(
        lazy_regex(
            rf"""(?P<figure>{FIGURE}+) | (?<![\w-]) (?:{joints}) (?![\w-]) | (?P<comma>,(?!\d)|[ ][–—](?=[ ]))
              | (?P<bracket>[(\[]) | (?P<closing>[)\]]) | (?P<semicolon>;|[•▪]) | (?P<colon>:(?!\d))""",
            _FLAGS,
        ),
        lazy_regex(rf"\b(?:{words.negation})\b", _FLAGS),
        lazy_regex(rf"\b(?:{words.exception})\b", _FLAGS),
        lazy_regex(rf"\b(?:{words.idiom})(?!(?<=\w)\w)", _FLAGS),
    )


def find_negations(text: str, language: Language) -> list[re.Match[str]]:
    return list(_compile_patterns(language).negation.finditer(text))


def may_govern_items(lead_in: str, language: Language) -> bool:
    """Tell whether the start of a sentence has a word that can change the comparators of the
    list after it.
    """
    patterns = _compile_patterns(language)
    return bool(patterns.negation.search(lead_in) or patterns.exception.search(lead_in))


def split_clauses(sentence: str, language: Language) -> list[ClauseAroundFigure]:
    """Return the clause of each figure, in their order."""
    patterns, cutter, position = _compile_patterns(language), _ClauseSplitter(language), 0
    sentence = patterns.idiom.sub("", sentence)
    cutter.top.has_verb = language == "de" and bool(_VERB_FIRST.match(sentence))  # "Weicht der Preis ab,"
    while found := patterns.joint.search(sentence, position):
        cutter.top.parts.append(sentence[position : found.start()])
        position = found.end()
        cutter.take(found.lastgroup or "", found[0], sentence[position : position + 40])
        if found["semicolon"] and (label := _ITEM_LABEL.match(sentence, position)):
            position = label.end()
    cutter.top.parts.append(sentence[position:])
    found_clauses = {at: clause for draft in cutter.drafts for at, clause in draft.finish()}
    return [found_clauses[at] for at in range(cutter.figures)]


class _FigureSlot(NamedTuple):
    number: int
    doubt: str


@dataclass(eq=False)
class _OpenClause:
    """A clause whose parts are still being collected."""

    kind: str = "main"  # or the group of the pattern that opened it
    exception: str = ""
    parts: list[str | _FigureSlot] = field(default_factory=list)
    has_verb: bool = False
    is_set_off: bool = False  # a comma opened it, so the next one closes it
    is_in_aside: bool = False  # "does not, at any time": the next comma closes nothing
    joint: int = 0  # the part from which a further verb makes a clause of its own
    is_joint_fixed: bool = False
    doubt: str = ""  # holds until the next verb
    doubt_in_lists: str = ""  # of a clause that a comma may not have ended: "if it does not buy, sell or"
    resumed_at: int = 0

    def text(self, start: int = 0) -> str:
        parts = self.parts[max(start, len(self.parts) - _REACH // 4) :]
        return "".join(part if isinstance(part, str) else FIGURE for part in parts)

    def finish(self) -> list[tuple[int, ClauseAroundFigure]]:
        figures = [part for part in self.parts if isinstance(part, _FigureSlot)]
        text = "".join(part if isinstance(part, str) else FIGURE for part in self.parts) if figures else ""
        text = " ".join(text.split()).replace(" ,", ",")
        places = (found.start() for found in re.finditer(FIGURE, text))
        return [
            (
                n,
                ClauseAroundFigure(
                    text[max(0, at - _REACH) : at], text[at + 1 : at + _REACH], self.exception, doubt
                ),
            )
            for (n, doubt), at in zip(figures, places, strict=True)
        ]


class _ClauseSplitter:
    """Takes the joints of a sentence in order, and keeps a stack of the clauses that are open."""

    def __init__(self, language: Language) -> None:
        self.language, self.figures = language, 0
        self.drafts = [_OpenClause()]
        self._stack = list(self.drafts)
        self._lead_in: _OpenClause | None = None  # what stands before a colon holds for each item after it

    @property
    def top(self) -> _OpenClause:
        return self._stack[-1]

    def take(self, kind: str, word: str, following: str) -> None:
        match kind:
            case "figure":
                self._add_figure()
            case "exception" | "condition" | "relative" | "bracket":
                self._open(kind, word, following)
            case "closing":
                self._close_bracket(word)
            case "comma":
                self._take_comma(following)
            case "coordinator":
                self._coordinate(word, following)
            case "verb":
                self._take_verb(word)
            case "contrast":
                self._replace_top(_OpenClause(self.top.kind, self.top.exception))
            case "colon":
                self._mark_joint(": ", following)
                text = self.top.text().replace(FIGURE, "#")
                self._lead_in = _OpenClause(self.top.kind, self.top.exception, [text], self.top.has_verb)
            case _:
                self._start_item()

    def _add_figure(self) -> None:
        top = self.top
        is_listing = top.doubt_in_lists and _IS_LISTING.search(top.text(top.resumed_at))
        top.parts.append(_FigureSlot(self.figures, top.doubt or (top.doubt_in_lists if is_listing else "")))
        self.figures += 1

    def _negation_of(self, text: str) -> str:
        return next((found[0] for found in find_negations(text, self.language)), "")

    def _open(self, kind: str, word: str, following: str) -> None:
        outer = self.top.text()[-_REACH:].rstrip()
        draft = _OpenClause(
            kind, word.rstrip(",") if kind == "exception" else "", is_set_off=outer.endswith(",")
        )
        if kind == "condition" and re.search(rf"\b{_COMMON.AND_OR}$", outer):
            draft.exception = self.top.exception
        # "shall not exceed that price by more than" and "shall not when trading hold" open no clause.
        is_determiner = word.lower() in _WORDS.listed("THAT") and not re.match(
            rf" {_WORDS.VERB_AFTER_THAT}\b", following
        )
        if kind != "bracket" and (is_determiner or _OPENS_ASIDE.search(outer[-12:])):
            draft.doubt = self._negation_of(outer)
        # "may not enter orders that exceed 5" both forbids and describes.
        if kind == "relative" and _FORBIDS.search(outer) and not _EXEMPTS.search(outer):
            draft.exception = self._negation_of(outer)
        # "It is not permitted that the" denies what the clause says.
        is_complement = word in _WORDS.listed("THAT") and _TAKES_A_CLAUSE.search(outer[-40:])
        if is_complement or (
            word in _WORDS.listed("OPENS_COMPLEMENT") and not _STATES_A_CASE.search(outer[-40:])
        ):
            draft.exception = self._negation_of(f"{outer[-120:]} ")
        if len(self._stack) > _DEEPEST:
            self._stack.pop()
        self.drafts.append(draft)
        self._stack.append(draft)

    def _replace_top(self, draft: _OpenClause) -> None:
        self.drafts.append(draft)
        self._stack[-1] = draft

    def _close_bracket(self, word: str) -> None:
        depth = next((at for at, d in reversed(list(enumerate(self._stack))) if d.kind == "bracket"), 0)
        if depth:
            del self._stack[depth:]
        else:
            self.top.parts.append(word)

    def _start_item(self) -> None:
        lead_in = self._lead_in or _OpenClause()
        if self.top.kind != "bracket":
            self._stack[1:] = []
        self._replace_top(_OpenClause(self.top.kind, lead_in.exception, [*lead_in.parts], lead_in.has_verb))
        self.top.joint = len(self.top.parts)

    def _take_comma(self, following: str) -> None:
        top, joint = self.top, _compile_patterns(self.language).joint.match("," + following, 2)
        opens_clause = joint and joint.lastgroup in ("exception", "condition", "relative")
        is_aside = top.is_in_aside or (self.language == "en" and _OPENS_ASIDE.search(top.text()[-12:]))
        if top.kind in ("main", "bracket") or is_aside or (opens_clause and not top.is_set_off):
            top.is_in_aside = bool(is_aside) and not top.is_in_aside and not opens_clause
            # "Zahlt er nicht, so beträgt": what stands before the comma is a whole clause.
            top.has_verb |= following.startswith(_WORDS.listed("OPENS_MAIN_CLAUSE")) or top.text().endswith(
                _WORDS.listed("ENDS_CLAUSE")
            )
        else:
            self._close()
            self.top.doubt_in_lists = self._negation_of(top.text())
            self.top.resumed_at = len(self.top.parts) + 1
        self._mark_joint(",", following)

    def _close(self) -> None:
        """End the clause, and those around it that no comma opened."""
        while len(self._stack) > 1 and self.top.kind != "bracket":
            if self._stack.pop().is_set_off and (self.language == "en" or not self.top.has_verb):
                return
            if self.top.kind == "main":
                return

    def _coordinate(self, word: str, following: str) -> None:
        top = self.top
        last = [part for part in top.parts[-2:] if part != " "]
        # A German subordinate clause ends with its verb.
        if self.language == "de" and top.kind != "main" and top.has_verb and len(last) == 1:
            self._replace_top(_OpenClause(top.kind, top.exception, is_set_off=top.is_set_off))
        elif GOES_ON_PHRASE.match(following):
            top.parts.append(word)
        else:
            self._mark_joint(word, following)

    def _mark_joint(self, word: str, following: str) -> None:
        """Note where a further verb would start a new clause.

        In ", and no bid or offer may", the clause starts before "no".
        """
        top = self.top
        top.parts.append(word)
        if not top.is_joint_fixed:
            top.joint = len(top.parts)
            negations = find_negations(following, self.language)
            top.is_joint_fixed = bool(negations) and negations[0].start() <= 1

    def _take_verb(self, word: str) -> None:
        top = self.top
        follows_joint = bool(top.joint) and not top.text(top.joint).strip()
        if self._is_of_outer_clause(follows_joint):
            self._stack.pop()
            self._take_verb(word)
            return
        if top.has_verb and top.joint and not _IN_PHRASE.search(top.text()[-24:]):
            self._split_at_joint(follows_joint)
        top = self.top
        top.parts.append(word)
        top.has_verb, top.joint, top.is_joint_fixed, top.doubt, top.doubt_in_lists = True, 0, False, "", ""

    def _split_at_joint(self, shares_subject: bool) -> None:
        top = self.top
        draft = _OpenClause(top.kind, top.exception, top.parts[top.joint :], is_set_off=top.is_set_off)
        del top.parts[top.joint :]
        self._replace_top(draft)
        if shares_subject and re.match(rf"\W*{_WORDS.NEGATED_SUBJECT}\b", top.text(), re.IGNORECASE):
            draft.parts.append("no ")
        # In "must not buy or hold more than 5 once the market is closed", no clause starts at "or".
        if not _OPENS_SUBJECT.match(draft.text()) and (negation := self._negation_of(top.text())):
            draft.parts = [p if isinstance(p, str) else p._replace(doubt=negation) for p in draft.parts]

    def _is_of_outer_clause(self, follows_joint: bool) -> bool:
        """Tell whether the verb belongs to the clause around a relative one.

        English sets no comma before the second verb of "a member who is absent may".
        """
        top = self.top
        if self.language != "en" or top.kind != "relative" or follows_joint or self._stack[-2].has_verb:
            return False
        return top.has_verb or not _OWN_SUBJECT.fullmatch(top.text())
