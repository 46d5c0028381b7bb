"""Replaces, deletes and inserts words."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.consolidate.instructions.context import EditContext, RejectedEditError, UnknownTextError
from rulebook.consolidate.instructions.targets.quoted_words import compile_quotation, replace_ranges
from rulebook.consolidate.instructions.targets.resolver import TargetResolver
from rulebook.consolidate.instructions.targets.target import EditTarget, whole_spans
from rulebook.model.address import Kind, format_address
from rulebook.model.documents.instruction import Operation, OperationKind, TextUnit
from rulebook.model.phrase import Phrase, say, verbatim
from rulebook.model.provisions.edit import TreePath
from rulebook.model.provisions.text import OMISSION, Gap, Grid, Items, Passage
from rulebook.model.status import Status

WORD_ACTIONS = (
    OperationKind.REPLACE_WORDS,
    OperationKind.INSERT_WORDS_BEFORE,
    OperationKind.INSERT_WORDS_AFTER,
)
_HEADING, _LABEL = (-1,), (-2,)
_UNKNOWN = Passage(OMISSION)


class TextRange(NamedTuple):
    path: TreePath
    slot: tuple[int, ...]  # a part, a part with a row and a column, the heading or the label
    start: int
    end: int


class WordChange(NamedTuple):
    where: TextRange
    new: Passage


def change_words(resolver: TargetResolver, edits: Sequence[Operation]) -> None:
    """Apply the word edits of one sentence.

    They all mean the text before it, unless one builds on another.
    """
    context = resolver.context
    try:
        _apply_changes(context, _find_all_changes(resolver, edits))
    except RejectedEditError:
        if len(edits) == 1 or not any(_builds_on(later, first) for first, later in pairwise(edits)):
            raise
        for edit in edits:
            _apply_changes(context, _find_changes(resolver, edit))


def _find_all_changes(resolver: TargetResolver, edits: Sequence[Operation]) -> list[WordChange]:
    """Find the changes of all edits.

    Words inside longer ones that the sentence also replaces are not meant.
    """
    changes: dict[int, list[WordChange]] = {}
    replaced: list[TextRange] = []
    for index, edit in sorted(enumerate(edits), key=lambda pair: -len(pair[1].old)):
        is_replacing = edit.action is OperationKind.REPLACE_WORDS
        changes[index] = _find_changes(resolver, edit, replaced if is_replacing and len(edit.old) > 1 else ())
        replaced += [change.where for change in changes[index] if is_replacing]
    return [change for index in sorted(changes) for change in changes[index]]


def _builds_on(later: Operation, first: Operation) -> bool:
    return later.action is not OperationKind.REPLACE_WORDS and bool(first.new and later.old in first.new.text)


def text_ranges(context: EditContext, target: EditTarget) -> Iterator[tuple[TextRange, Passage]]:
    """Yield the target's text in reading order, without its own heading. Unknown text is an omission."""
    node = context.at(target.path)
    wording = context.wording(node)
    if target.unit is TextUnit.HEADING:
        yield from _heading_ranges(context, target.path)
        return
    for span in target.spans or whole_spans(wording.parts):
        part = wording.parts[span.part]
        if isinstance(part, Passage):
            yield TextRange(target.path, (span.part,), span.start, span.end), part
        elif isinstance(part, Gap):
            yield TextRange(target.path, (span.part,), 0, len(OMISSION)), _UNKNOWN
        elif isinstance(part, Grid):
            yield from _cell_ranges(target, span.part, part)
        elif isinstance(part, Items):
            for index, child in enumerate(node.children):
                if child.series == part.series:
                    yield from _ranges_with_heading(context, (*target.path, index))
    if not target.unit:
        for path in context.covered_paths(target.path)[1:]:
            yield from _ranges_with_heading(context, path)


def _heading_ranges(context: EditContext, path: TreePath) -> Iterator[tuple[TextRange, Passage]]:
    node = context.at(path)
    wording = context.wording(node)
    if node.kind is Kind.APPENDIX and (rest := wording.label.find("(")) > 0:  # "Anlage 2 (zu § 3)"
        yield TextRange(path, _LABEL, rest, len(wording.label)), Passage(wording.label)
    heading = wording.heading or (Passage() if wording.is_whole else _UNKNOWN)
    yield TextRange(path, _HEADING, 0, len(heading.text)), heading


def _cell_ranges(target: EditTarget, part: int, grid: Grid) -> Iterator[tuple[TextRange, Passage]]:
    for y in target.rows or range(len(grid.rows)):
        for x, cell in enumerate(grid.rows[y]):
            if target.column in (None, x):
                yield TextRange(target.path, (part, y, x), 0, len(cell.passage.text)), cell.passage


def _ranges_with_heading(context: EditContext, path: TreePath) -> Iterator[tuple[TextRange, Passage]]:
    wording = context.wording(context.at(path))
    if wording.status is not Status.ABSENT:
        yield from _heading_ranges(context, path) if wording.heading else ()
        yield from text_ranges(context, EditTarget(path, TextUnit.WORDING))


def _find_changes(
    resolver: TargetResolver, edit: Operation, taken: Sequence[TextRange] = ()
) -> list[WordChange]:
    new = edit.new or Passage()
    changes = []
    # Words that a sentence has only once are found even if its parts cannot be told apart.
    may_widen = bool(edit.old) and not (edit.every or edit.at_end or edit.nth) and edit.old != "."
    for target in resolver._replace(may_widen=may_widen).resolve_all(edit.places):
        for found in _find_occurrences(resolver.context, target, edit, taken):
            if edit.action is OperationKind.INSERT_WORDS_BEFORE:
                found = found._replace(end=found.start)
            elif edit.action is OperationKind.INSERT_WORDS_AFTER:
                found = found._replace(start=found.end)
            changes.append(WordChange(found, new))
    return changes


def _find_occurrences(
    context: EditContext, target: EditTarget, edit: Operation, taken: Sequence[TextRange]
) -> list[TextRange]:
    name = verbatim(format_address(context.address(target.path))) if target.path else say("the book")
    name = say("{} sentence {}", name, target.number) if target.number else name
    texts = list(text_ranges(context, target))
    if not edit.old:
        return [_find_edge(texts, edit, name)]
    found = _find_matches(texts, edit)
    if edit.nth:
        found = [found[edit.nth - (edit.nth > 0)]] if abs(edit.nth) <= len(found) else []
    found = [
        one
        for one in found
        if not any(one[:2] == t[:2] and t.start <= one.start < one.end <= t.end for t in taken)
    ]
    if not target.unit and (edit.every or not found) and not edit.nth:
        found += _find_matches(list(_heading_ranges(context, target.path)), edit)
    if not found:
        is_open = any(OMISSION in passage.text for _, passage in texts) or any(
            context.at(path).open_end or (path != target.path and context.at(path).open_before)
            for path in (context.paths_below(target.path) if not target.unit else ())
        )
        if is_open:
            raise UnknownTextError(say('no document shows the text of {} with "{}"', name, edit.old))
        if edit.at_end:
            raise RejectedEditError(say('{} does not end with "{}"', name, edit.old))
        raise RejectedEditError(say('{} does not have "{}"', name, edit.old))
    if len(found) > 1 and not edit.every:
        raise RejectedEditError(say('{} has "{}" {} times', name, edit.old, len(found)))
    return found


def _find_matches(texts: list[tuple[TextRange, Passage]], edit: Operation) -> list[TextRange]:
    # "Der Punkt" is one that ends a sentence, never that of an abbreviation.
    at_end = edit.at_end or (edit.old == "." and not (edit.after or edit.before or edit.nth))
    if at_end:
        texts = _running_text(texts)[-1:]
    found = []
    for extent, passage in texts:
        for match in compile_quotation(edit.old).finditer(passage.text, extent.start):
            if match.end() > extent.end:
                break
            if at_end and passage.text[match.end() : extent.end].strip(" ,;." if len(edit.old) > 1 else ""):
                continue
            if _is_beside(passage.text, match, edit):
                found.append(extent._replace(start=match.start(), end=match.end()))
    return found


def _running_text(texts: list[tuple[TextRange, Passage]]) -> list[tuple[TextRange, Passage]]:
    return [(extent, passage) for extent, passage in texts if passage.text and not passage.footnote]


def _is_beside(text: str, match: re.Match[str], edit: Operation) -> bool:
    if edit.after:
        near = compile_quotation(edit.after).finditer(text, max(0, match.start() - 2 * len(edit.after) - 2))
        return any(m.end() <= match.start() and not text[m.end() : match.start()].strip() for m in near)
    start = match.end() + text.startswith(" ", match.end())
    return not edit.before or bool(compile_quotation(edit.before).match(text, start))


def _find_edge(texts: list[tuple[TextRange, Passage]], edit: Operation, name: Phrase) -> TextRange:
    """Return the range for an insertion at a place's start or end. Mere words go before the full stop."""
    texts = _running_text(texts)
    if not texts:
        raise RejectedEditError(say("{} has no text", name))
    is_start = edit.action is OperationKind.INSERT_WORDS_BEFORE
    extent, passage = texts[0 if is_start else -1]
    text = passage.text[extent.start : extent.end]
    if text.startswith(OMISSION) if is_start else text.endswith(OMISSION):
        raise UnknownTextError(say("no document shows the text of {}", name))
    closes = bool(edit.new and edit.new.text.endswith((".", ";", ",", ":")))
    return extent._replace(end=extent.end - (text.endswith(".") and not closes))


def _apply_changes(context: EditContext, changes: list[WordChange]) -> None:
    ordered = sorted(changes, key=lambda change: change.where)
    for first, second in pairwise(change.where for change in ordered):
        if first[:2] == second[:2] and second.start < first.end:
            raise RejectedEditError(say("two of its changes overlap"))
    for _, group in groupby(reversed(ordered), key=lambda change: change.where[:2]):
        put_words(context, *reversed(list(group)))


def put_words(context: EditContext, *changes: WordChange) -> None:
    """Write the changes into the book. They are in one passage, and in order."""
    path, slot = changes[0].where[:2]
    splices = [(where.start, where.end, new) for where, new in changes]
    node = context.at(path)
    wording = context.wording(node)
    if slot == _LABEL:
        wording = replace(wording, label=replace_ranges(Passage(wording.label), splices).text)
    elif slot == _HEADING:
        wording = replace(wording, heading=replace_ranges(wording.heading or Passage(), splices))
    else:
        part = wording.parts[slot[0]]
        if isinstance(part, Grid):
            _, y, x = slot
            row = part.rows[y]
            cell = replace(row[x], passage=replace_ranges(row[x].passage, splices))
            part = part.with_rows((*part.rows[:y], (*row[:x], cell, *row[x + 1 :]), *part.rows[y + 1 :]))
        elif isinstance(part, Passage):
            part = replace_ranges(part, splices)
        kept = () if isinstance(part, Passage) and not part.text else (part,)
        wording = replace(wording, parts=(*wording.parts[: slot[0]], *kept, *wording.parts[slot[0] + 1 :]))
    context.put(path, context.reword(node, wording))
