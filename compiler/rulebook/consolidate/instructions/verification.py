"""Checks the result of an instruction against its printed sentence.

It shares no logic with the parser, and reads no edit's action. Origins tell which characters came and went.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from enum import Enum, auto
from typing import NamedTuple

from rulebook.language.amendments import verb_words as words
from rulebook.language.structure.labels import read_item_labels
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.documents.instruction import Instruction
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import NOTHING, Phrase, say
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Passage, passages_of
from rulebook.model.status import Language

_Origin = tuple[str, int]
_QUOTATION_MARK = lazy_regex('[„“”"«»‚‘’]')
_NOT_ALPHANUMERIC = lazy_regex(r"[\W_]")


class _Role(Enum):
    """What a sentence says of the words that it quotes."""

    COMES = auto()
    GOES = auto()
    STAYS = auto()  # it only says where
    UNTOLD = auto()


class _Quotation(NamedTuple):
    words: Passage
    role: _Role


def find_discrepancy(
    instruction: Instruction, before: Provision, after: Provision, language: Language
) -> Phrase:
    """Return how the book after the instruction differs from what its sentence says. Empty if it does not."""
    old, new = _changed_passages(before, after, language)
    had, has = Counter(_origins(old)), Counter(_origins(new))
    gone, came = (
        _letters_and_digits(_letters_with_origins(old, had - has)),
        _letters_and_digits(_letters_with_origins(new, has - had)),
    )
    kept = _letters_and_digits(" ".join(passage.text for passage in new))
    # The label of an appendix says what it belongs to, and has no origins.
    labels = [{w.label for top in root.children for w in top.wordings.values()} for root in (before, after)]
    gone_labels, new_labels = (
        _letters_and_digits("".join(labels[0] - labels[1])),
        _letters_and_digits("".join(labels[1] - labels[0])),
    )
    quotations = list(_read_quotations(instruction.printed))
    for quoted, role in quotations:
        letters, own = _letters_and_digits(quoted.text), list(_origins([quoted]))
        is_label = bool(read_item_labels(quoted.text) and " " not in quoted.text)
        if role is _Role.COMES and letters not in came + new_labels:
            return say('"{}" is to be inserted, and would not be there', quoted.text)
        if role in (_Role.GOES, _Role.STAYS) and own and all(origin in has for origin in own):
            return say('"{}" is not to be inserted, and would be', quoted.text)
        if role is _Role.GOES and letters not in gone + gone_labels and not is_label:
            return say('"{}" is to go, and would stay', quoted.text)
        if role is _Role.STAYS and letters not in kept + gone + gone_labels:
            return say('"{}" does not stand where the text would change', quoted.text)
    # A sentence that only changes words takes nothing else away.
    if all(edit.old or edit.new for edit in instruction.edits) and not instruction.printed.text.endswith(":"):
        not_inserted = [_letters_and_digits(q.words.text) for q in quotations if q.role is not _Role.COMES]
        for letters in sorted(not_inserted, key=len)[::-1]:
            gone = gone.replace(letters, "") if letters else gone
        if gone and quotations and all(q.role is not _Role.UNTOLD for q in quotations):
            return say("it would remove words that it does not quote")
    return _check_new_text(instruction, has, language)


def _check_new_text(instruction: Instruction, has: Counter[_Origin], language: Language) -> Phrase:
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


def _read_quotations(sentence: Passage) -> Iterator[_Quotation]:
    spans = list(_outermost_quotations(sentence.text))
    outside = sentence.text
    for start, end in spans:
        outside = f'{outside[:start]}"{"_" * (end - start - 2)}"{outside[end:]}'
    position, role = 0, _Role.UNTOLD
    for start, end in spans:
        role = _read_role(outside[position:start], outside[end:], role)
        yield _Quotation(sentence.slice(start + 1, end - 1), role)
        position = end


def _outermost_quotations(text: str) -> Iterator[tuple[int, int]]:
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


def _read_role(lead: str, rest: str, previous: _Role) -> _Role:
    """Tell a quotation's role by the words just before it, or else by the next verb."""
    verb = words.VERB.search(rest)
    if words.NAMES_A_PLACE.search(lead) or words.IN_A_TITLE.search(rest) or not (verb or lead.strip()):
        return _Role.UNTOLD
    cues = ((words.GOING, _Role.GOES), (words.COMING, _Role.COMES), (words.BESIDE, _Role.STAYS))
    found = [(cue.start(), role) for pattern, role in cues if (cue := pattern.search(lead))]
    if found:
        return max(found, key=lambda pair: pair[0])[1]
    if words.JOINS.fullmatch(lead) and (previous is _Role.STAYS or not verb):
        return previous if previous is _Role.STAYS else _Role.UNTOLD
    if not verb:
        return _Role.UNTOLD
    if verb["replaced"]:  # the second of "durch „a“ und die Angabe „b“ ersetzt" does not go
        return _Role.GOES if words.REPLACED_BY.search(rest[: verb.end() + 10]) else _Role.UNTOLD
    return _Role.COMES if verb["inserted"] else _Role.GOES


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


def _letters_with_origins(passages: Iterable[Passage], origins: Counter[_Origin]) -> str:
    """Return the characters with these origins. One that an act has put in several places counts as often."""
    left, found = origins.copy(), []
    for passage in passages:
        letters = (one for one in passage.text if one.isalnum())
        for letter, origin in zip(letters, _origins([passage]), strict=False):
            if left[origin] > 0:
                left[origin] -= 1
                found.append(letter)
    return "".join(found)


def _letters_and_digits(text: str) -> str:
    return _NOT_ALPHANUMERIC.sub("", normalise_typesetting(text))
