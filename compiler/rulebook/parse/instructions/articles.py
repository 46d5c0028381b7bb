"""Parses an amending article into instructions, each with the place that its parent items give it."""

import re
from collections.abc import Iterator, Sequence
from itertools import dropwhile, islice
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.amendments import instruction_words as words
from rulebook.language.structure.structure_words import REPEALED
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import TOP_KINDS, Address
from rulebook.model.documents.instruction import (
    Instruction,
    InstructionPath,
    Operation,
    OperationKind,
    PathStep,
    TextUnit,
    address_of,
)
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.numbering import labels_between
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.tree import walk
from rulebook.model.reading.blocks import Block, texts_of
from rulebook.model.reading.marked_text import ANY_DELETION, MarkedText
from rulebook.model.reading.redline_sides import accept_changes
from rulebook.model.status import Language
from rulebook.parse.blocks.passages import to_passage
from rulebook.parse.instructions.annexes import ATTACHED, IN_THE_ANNEX, find_annexed_text, find_annexes
from rulebook.parse.instructions.clauses import NotUnderstoodError
from rulebook.parse.instructions.commands import FINITE_VERB
from rulebook.parse.instructions.edits import CommandParser, Paths, resolve_paths
from rulebook.parse.instructions.items import AmendingItem, split_items
from rulebook.parse.instructions.new_text import NewText
from rulebook.parse.instructions.places import WORD_START, read_places
from rulebook.parse.instructions.quotes import MaskedCommand, mask_quotations
from rulebook.parse.instructions.tokens import tokenise_command

_WORDS = Vocabulary("amending_items")
_WHOLE_BOOK: Paths = ((),)
_CONTENTS: Paths = ((PathStep(TextUnit.CONTENTS),),)
_MOST_OPENING_PARAGRAPHS = 8
_ON_CONTENTS = lazy_regex(
    rf"(?:\w+\ ){{0,2}}(?:{words.PIECES[TextUnit.CONTENTS]})\b(?!{_WORDS.any_of('FURTHER_PLACE')})",
    re.IGNORECASE,
)
_ON_AN_ENTRY = lazy_regex(rf"(?:\w+\ ){{1,2}}(?:{words.ENTRY_FOR})(?=\ )", re.IGNORECASE)
_SCOPE_WORD = _WORDS.compile("<SCOPE> ")
_AT_AN_ANCHOR = lazy_regex(rf"{_WORDS.any_of('ANCHOR')} ")
_FOLLOWING = lazy_regex(rf"\b(?:{words.PHRASES['following']})\b", re.VERBOSE | re.IGNORECASE)
_HISTORY = lazy_regex(rf"\b{_WORDS.any_of('LAST_AMENDED')}\b.{{0,300}}?(?= {_WORDS.any_of('FIRST_VERB')} |$)")
_TAKES_EFFECT = lazy_regex(rf"\b{_WORDS.any_of('TAKES_EFFECT')}\b")
_UNCHANGED = lazy_regex(rf"\b{_WORDS.any_of('REMAINS')} (?:\w+ ){{0,2}}{_WORDS.any_of('UNCHANGED')}")
_IS_RECAST: str = _WORDS.listed("IS_RECAST")[0]


class _Level(NamedTuple):
    style: str  # of its label; empty if it has none
    label: str
    context: Paths  # where its sub-items apply


def parse_instructions(
    blocks: Sequence[Block], language: Language, document_id: str
) -> tuple[Instruction, ...]:
    """Return the instructions of one amending article, or none if it amends in another way.

    One that is not understood has the action `UNCLEAR`. One on the contents or the title has no edits.
    """
    is_marked = any(text.has(ANY_DELETION) for text in texts_of(blocks))
    found = split_items(accept_changes(blocks) if is_marked else blocks)
    items = list(islice(found, _MOST_OPENING_PARAGRAPHS))
    if not _opens_with_instruction(items):
        return ()
    # The title and the preamble of an amendment that has no articles.
    items = list(
        dropwhile(lambda item: not (item.is_command or _read_opening_place(item.command.text)), items)
    )
    items = _inline_annexes([*items, *found])
    instructions = tuple(_build_instructions(items, language, document_id))
    # A redline may announce each of its excerpts with "wird wie folgt geändert".
    edits = [edit for instruction in instructions for edit in instruction.edits]
    quoted = [edit for edit in edits if edit.content]
    is_excerpt = is_marked or any(
        edit.loose and edit.content and _has_omissions(edit.content) for edit in quoted
    )
    if is_excerpt and all(edit.content or edit.action is OperationKind.UNCLEAR for edit in edits):
        return ()
    return instructions


def _opens_with_instruction(items: list[AmendingItem]) -> bool:
    """Tell whether a command comes before any text of a provision."""
    has_lead = is_under_heading = False
    for item in items:
        command = mask_quotations(item.command)
        text = command.text.text
        names_place = bool(_find_places(command))
        if item.is_command and (names_place or command.quotes or item.content):
            return True
        is_sentence = bool(FINITE_VERB.search(text)) or text.endswith(".")
        if is_sentence and is_under_heading:
            return False
        is_listed = item.label is not None and item.label.style != "(1)"
        if has_lead and is_sentence and names_place and (is_listed or _read_opening_place(text)):
            return True
        has_lead = has_lead or item.is_command
        is_under_heading = is_under_heading or bool(not is_sentence and _read_opening_place(text))
    return False


def _inline_annexes(items: list[AmendingItem]) -> list[AmendingItem]:
    """Make each command that points to an annex quote it. An annex that none points to is unclear."""
    if items[-1].is_command or not items[-1].content:
        return items
    annexes = find_annexes(items.pop().content)
    claims = {i: found for i, item in enumerate(items) if (found := _rewrite_as_quoting(item.command))}
    for index, command in claims.items():
        item = items[index]
        legs = [
            path[-1] for path in _find_places(mask_quotations(command)) if path[-1].unit is TextUnit.APPENDIX
        ]
        if not ATTACHED.search(item.command.text[:600]) and _AT_AN_ANCHOR.match(command.text):
            legs = legs[1:]
        labels = [one for leg in legs for one in labels_between(leg.label.partition(" to ")[0], leg.last)]
        content = find_annexed_text(annexes, labels, item.command.text, len(claims) == 1)
        if content and not item.content:
            items[index] = item._replace(command=command, content=content, is_command=True)
    unclaimed = (one.heading.text for one in annexes if not claims and not one.is_wrapper)
    return [*items, *(AmendingItem(None, heading, heading, (), True) for heading in unclaimed)]


def _rewrite_as_quoting(command: MarkedText) -> MarkedText | None:
    """Return a command that points to an annex as if it quoted its text, and None for any other."""
    if found := ATTACHED.search(command.text[:600]):
        return command.slice(0, found.start()) + command.stand_in(found.start(), _IS_RECAST)
    found = IN_THE_ANNEX.search(command.text[:600])
    return command.slice(0, found.start()) + command.slice(found.end()) if found else None


def _is_on_contents(command: MaskedCommand, context: Paths) -> bool:
    """Tell whether a command changes only the table of contents.

    In an appendix, "die Angabe zu Nummer 3" is a row.
    """
    text = command.text.text
    if all(path and path[0].unit is TextUnit.CONTENTS for path in context):
        return True
    if entry := _ON_AN_ENTRY.match(text):
        named = read_places(text, entry.end())
        unit = named.paths[0][0].unit if named else None
        return context == _WHOLE_BOOK and bool(unit and (unit.kind in TOP_KINDS or unit is TextUnit.CONTENTS))
    return bool(_ON_CONTENTS.match(text)) and len(_read_opening_place(text)) < 2


def _has_omissions(content: Provision) -> bool:
    nodes = (node for _, node in walk(content))
    return any(node.open_end or not all(w.is_whole for w in node.wordings.values()) for node in nodes)


def _read_opening_place(text: str) -> Paths:
    opening = _SCOPE_WORD.match(text)
    named = read_places(text, opening.end() if opening else 0)
    return named.paths if named else ()


def _build_instructions(
    items: list[AmendingItem], language: Language, document_id: str
) -> Iterator[Instruction]:
    levels: list[_Level] = []
    for item, following in zip(items, [*items[1:], None], strict=False):
        command = mask_quotations(item.command)
        context = _enter_level(levels, item, command)
        number = tuple(level.label for level in levels if level.label)
        number += (item.label.value,) if item.label and item.label.value else ()
        style = item.label.style if item.label else ""
        # With no labels, only the next command shows whether it belongs to this one.
        has_sub_items = bool(following) and (
            following.label.style not in (style, *(level.style for level in levels))
            if following and following.label
            else bool(following and following.is_command)
        )
        edits: list[Operation] = []
        opens: Paths = ()
        if _is_on_contents(command, context):
            opens = _CONTENTS
        elif item.is_command:
            edits, opens = _parse_command(command, context, NewText(item.content, language, document_id))
            if opens and not has_sub_items and all(opens):
                edits.append(Operation(OperationKind.UNCLEAR, opens))
        elif (
            has_sub_items
            and not FINITE_VERB.search(command.text.text)
            and not command.text.text.endswith(".")
        ):
            opens = resolve_paths(context[:1], _read_opening_place(command.text.text))  # "Zu § 5 Gebühren"
        elif _is_lost_command(item, command):
            edits = [_build_unclear_edit(command, context)]
            opens = edits[0].places if has_sub_items and item.label else ()
        if item.label or opens:
            levels.append(_Level(style, item.label.value if item.label else "", opens or context))
        printed = to_passage(item.printed, document_id)
        groups = _group_by_provision([edit for edit in map(_drop_contents_and_title, edits) if edit.places])
        yield from (Instruction(number, _target_of(group[0]), printed, tuple(group)) for group in groups)
        if not groups and (edits or opens == _CONTENTS):  # it changes no text, but can be given a day
            yield Instruction(number, (), printed)


def _enter_level(levels: list[_Level], item: AmendingItem, command: MaskedCommand) -> Paths:
    """Leave the levels that the item does not belong to, and return the place where it applies."""
    styles = [level.style for level in levels]
    if item.label and item.label.style in styles:
        del levels[styles.index(item.label.style) :]
    elif not item.label and (places := _find_places(command)) and places[0][0].unit.kind in TOP_KINDS:
        is_below = levels and levels[-1].context[0] and levels[-1].context[0][0].unit is TextUnit.APPENDIX
        if not (is_below and places[0][0].unit is TextUnit.DECIMAL):
            kept = [level._replace(context=_WHOLE_BOOK) for level in levels if level.style][:1]
            levels[:] = kept
    return levels[-1].context if levels else _WHOLE_BOOK


def _parse_command(command: MaskedCommand, context: Paths, content: NewText) -> tuple[list[Operation], Paths]:
    """Return the command's edits, and the place where its sub-items apply."""
    tokens = tokenise_command(command)
    try:
        if tokens:
            read = CommandParser(tokens, context, content)
            return read.edits, read.opens
    except NotUnderstoodError:
        pass
    unclear = _build_unclear_edit(command, context)
    if not content.blocks and re.search(words.AMENDED, command.text.text):
        is_opening = unclear.places == _WHOLE_BOOK  # only the act's name was not understood
        return [] if is_opening else [unclear], unclear.places
    return [unclear], ()


def _build_unclear_edit(command: MaskedCommand, context: Paths) -> Operation:
    """Return an edit that names all that the command may touch."""
    following = _FOLLOWING.search(command.text.text)
    new = read_places(command.text.text, following.end()) if following else None
    try:
        places = resolve_paths(context, _find_places(command) or _WHOLE_BOOK)
        named = resolve_paths(places[:1], new.paths) if new else ()
    except NotUnderstoodError:
        places, named = context, ()
    return Operation(
        OperationKind.UNCLEAR, places, named, old=command.quotes[0].text if command.quotes else ""
    )


def _find_places(command: MaskedCommand) -> Paths:
    text = _HISTORY.sub("", command.text.text[:2000])
    found: list[InstructionPath] = []
    position = 0
    for word in WORD_START.finditer(text):
        if word.start() >= position and (named := read_places(text, word.start())):
            outer = next((path for path in reversed(found) if path[0].unit.kind in TOP_KINDS), ())
            is_inner = outer and named.paths[0][0].unit.kind not in TOP_KINDS
            if is_inner and found[-1] == outer[:1]:
                found.pop()  # "In § 4 wird Absatz 2 ..."
            found += [outer[:1] + path if is_inner else path for path in named.paths]
            position = named.end
    return tuple(found)


def _is_lost_command(item: AmendingItem, command: MaskedCommand) -> bool:
    """Tell whether an item that is not known for a command is probably one all the same."""
    text = command.text.text
    if not text or REPEALED.fullmatch(text) or _UNCHANGED.search(text) or _TAKES_EFFECT.search(text):
        return False
    places = _read_opening_place(text)
    is_sentence = bool(FINITE_VERB.search(text)) or text.endswith(".")
    return bool(item.label or (places and (is_sentence or places[0][0].unit is TextUnit.SECTION)))


def _drop_contents_and_title(edit: Operation) -> Operation:
    """Drop the edit's places in the table of contents and the title, which are no part of the text."""
    if any(path[-1].unit is TextUnit.CONTENTS for path in edit.named):
        return replace(edit, places=())
    places = (p for p in edit.places if not (p and p[0].unit in (TextUnit.CONTENTS, TextUnit.HEADING)))
    return replace(edit, places=tuple(places))


def _group_by_provision(edits: list[Operation]) -> list[list[Operation]]:
    """Split the same change in several provisions into a group for each, as they can have different days."""
    if not edits or any(e.places != edits[0].places or e.content or e.named for e in edits):
        return [edits] if edits else []
    if edits[0].action is OperationKind.UNCLEAR:
        return [edits]
    groups: dict[Address, list[InstructionPath]] = {}
    for path in edits[0].places:
        groups.setdefault(address_of(path), []).append(path)
    return [[replace(edit, places=tuple(paths)) for edit in edits] for paths in groups.values()]


def _target_of(edit: Operation) -> Address:
    """Return the provision that an edit is about. For an insertion, that is the new one."""
    if (
        edit.named
        and edit.action not in (OperationKind.RENUMBER, OperationKind.RECAST, OperationKind.UNCLEAR)
        and edit.named[0][-1].label
    ):
        return address_of(edit.named[0])
    return address_of(edit.places[0])
