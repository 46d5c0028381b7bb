"""Checks the result of an instruction against its printed sentence.

It shares no logic with the parser, and reads no edit's action. Origins tell which characters came and went.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from rulebook.language import verb_words as words
from rulebook.language.labels import item_labels
from rulebook.language.typesetting import canonical
from rulebook.model.instruction import Instruction
from rulebook.model.phrase import NOTHING, Phrase, say
from rulebook.model.provision import Provision
from rulebook.model.status import Language
from rulebook.model.text import Passage, passages_of

_Origin = tuple[str, int]
_QUOTATION_MARK = re.compile('[„“”"«»‚‘’]')
_NO_INK = re.compile(r"[\W_]")


class _Fate(Enum):
    """What a sentence says of the words that it quotes."""

    COMES = auto()
    GOES = auto()
    STAYS = auto()  # it only says where
    UNTOLD = auto()


class _Quotation(NamedTuple):
    words: Passage
    role: _Fate


def find_fault(instruction: Instruction, before: Provision, after: Provision, language: Language) -> Phrase:
    """Return how the book after the instruction differs from what its sentence says. Empty if it does not."""
    old, new = _changed_passages(before, after, language)
    had, has = Counter(_origins(old)), Counter(_origins(new))
    gone, came = _ink(_only(old, had - has)), _ink(_only(new, has - had))
    kept = _ink(" ".join(passage.text for passage in new))
    # The label of an appendix says what it belongs to, and has no origins.
    labels = [{w.label for top in root.children for w in top.wordings.values()} for root in (before, after)]
    gone_labels, new_labels = _ink("".join(labels[0] - labels[1])), _ink("".join(labels[1] - labels[0]))
    quotations = list(_quotations(instruction.printed))
    for quoted, role in quotations:
        letters, own = _ink(quoted.text), list(_origins([quoted]))
        is_label = bool(item_labels(quoted.text) and " " not in quoted.text)
        if role is _Fate.COMES and letters not in came + new_labels:
            return say('"{}" is to be inserted, and would not be there', quoted.text)
        if role in (_Fate.GOES, _Fate.STAYS) and own and all(origin in has for origin in own):
            return say('"{}" is not to be inserted, and would be', quoted.text)
        if role is _Fate.GOES and letters not in gone + gone_labels and not is_label:
            return say('"{}" is to go, and would stay', quoted.text)
        if role is _Fate.STAYS and letters not in kept + gone + gone_labels:
            return say('"{}" does not stand where the text would change', quoted.text)
    # A sentence that only changes words takes nothing else away.
    if all(edit.old or edit.new for edit in instruction.edits) and not instruction.printed.text.endswith(":"):
        not_inserted = [_ink(q.words.text) for q in quotations if q.role is not _Fate.COMES]
        for letters in sorted(not_inserted, key=len)[::-1]:
            gone = gone.replace(letters, "") if letters else gone
        if gone and quotations and all(q.role is not _Fate.UNTOLD for q in quotations):
            return say("it would remove words that it does not quote")
    return _missing_text(instruction, has, language)


def _missing_text(instruction: Instruction, has: Counter[_Origin], language: Language) -> Phrase:
    """Return a message if any of the text after the colon is not in the book.

    A heading or a table's headings are not checked, since they may be repeated only to say where.
    """
    waiting = [edit.content for edit in instruction.edits if edit.content and not edit.omits]
    while waiting:
        node = waiting.pop()
        waiting += node.children
        for part in node.wordings[language].parts:
            if isinstance(part, Passage) and not all(origin in has for origin in _origins([part])):
                return say('its new text "{}" would not be there', part.text[:60])
    return NOTHING


def _quotations(sentence: Passage) -> Iterator[_Quotation]:
    spans = list(_outermost(sentence.text))
    outside = sentence.text
    for start, end in spans:
        outside = f'{outside[:start]}"{"_" * (end - start - 2)}"{outside[end:]}'
    position, role = 0, _Fate.UNTOLD
    for start, end in spans:
        role = _fate(outside[position:start], outside[end:], role)
        yield _Quotation(sentence.slice(start + 1, end - 1), role)
        position = end


def _outermost(text: str) -> Iterator[tuple[int, int]]:
    opened: list[int] = []
    for mark in _QUOTATION_MARK.finditer(text):
        at = mark.start()
        if text[at - 1 : at].isalpha() and text[at + 1 : at + 2].isalpha():
            continue  # an apostrophe
        opens = mark[0] in "„‚" or (text[at - 1 : at] in " (" and text[at + 1 : at + 2] not in " .,;")
        if opens or (not opened and mark[0] != "’"):
            opened.append(at)
        elif opened:
            start = opened.pop()
            yield from [] if opened else [(start, at + 1)]


def _fate(lead: str, rest: str, previous: _Fate) -> _Fate:
    """Tell a quotation's role by the words just before it, or else by the next verb."""
    verb = words.VERB.search(rest)
    if words.NAMES_A_PLACE.search(lead) or words.IN_A_TITLE.search(rest) or not (verb or lead.strip()):
        return _Fate.UNTOLD
    cues = ((words.GOING, _Fate.GOES), (words.COMING, _Fate.COMES), (words.BESIDE, _Fate.STAYS))
    found = [(cue.start(), role) for pattern, role in cues if (cue := pattern.search(lead))]
    if found:
        return max(found, key=lambda pair: pair[0])[1]
    if words.JOINS.fullmatch(lead) and (previous is _Fate.STAYS or not verb):
        return previous if previous is _Fate.STAYS else _Fate.UNTOLD
    if not verb:
        return _Fate.UNTOLD
    if verb["replaced"]:  # the second of "durch „a“ und die Angabe „b“ ersetzt" does not go
        return _Fate.GOES if words.REPLACED_BY.search(rest[: verb.end() + 10]) else _Fate.UNTOLD
    return _Fate.COMES if verb["inserted"] else _Fate.GOES


def _changed_passages(
    before: Provision, after: Provision, language: Language
) -> tuple[list[Passage], list[Passage]]:
    """Return the passages of each book that the other does not share."""
    sides: tuple[list[Passage], list[Passage]] = ([], [])
    level = [before], [after]
    while level[0] or level[1]:
        shared = {id(node) for node in level[0]} & {id(node) for node in level[1]}
        changed = [[node for node in nodes if id(node) not in shared] for nodes in level]
        for passages, nodes in zip(sides, changed, strict=True):
            for wording in (node.wordings[language] for node in nodes if language in node.wordings):
                passages += filter(None, (wording.heading, *passages_of(wording.parts)))
        level = (
            [c for node in changed[0] for c in node.children],
            [c for node in changed[1] for c in node.children],
        )
    shared = set(map(id, sides[0])) & set(map(id, sides[1]))
    return [p for p in sides[0] if id(p) not in shared], [p for p in sides[1] if id(p) not in shared]


def _origins(passages: Iterable[Passage]) -> Iterator[_Origin]:
    """Yield the origins of the passages' letters and digits."""
    for passage in passages:
        for start, end, trace in passage.runs():
            text = passage.text[start:end]
            yield from ((trace.document, trace.origin + at) for at, one in enumerate(text) if one.isalnum())


def _only(passages: Iterable[Passage], origins: Counter[_Origin]) -> str:
    """Return the characters with these origins. One that an act has put in several places counts as often."""
    left, found = origins.copy(), []
    for passage in passages:
        letters = (one for one in passage.text if one.isalnum())
        for letter, origin in zip(letters, _origins([passage]), strict=False):
            if left[origin] > 0:
                left[origin] -= 1
                found.append(letter)
    return "".join(found)


def _ink(text: str) -> str:
    return _NO_INK.sub("", canonical(text))
