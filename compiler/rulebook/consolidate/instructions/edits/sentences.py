"""Recasts, repeals and inserts parts of a provision's own text: sentences, headings and whole tables."""

from itertools import pairwise

from msgspec.structs import replace

from rulebook.consolidate.instructions.context import EditContext, RejectedEditError, UnknownTextError
from rulebook.consolidate.instructions.edits.omissions import fill_omitted_parts
from rulebook.consolidate.instructions.edits.quoted_provisions import assign_book_ids, strip_enclosing_labels
from rulebook.consolidate.instructions.edits.words import TextRange, WordChange, put_words
from rulebook.consolidate.instructions.targets.quoted_words import join_passages
from rulebook.consolidate.instructions.targets.resolver import TargetResolver
from rulebook.consolidate.instructions.targets.target import EditTarget
from rulebook.language.structure.sentences import SentenceSpan
from rulebook.model.address import Kind
from rulebook.model.documents.instruction import Operation, OperationKind, PathStep, TextUnit
from rulebook.model.phrase import say
from rulebook.model.provisions.edit import TreePath
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Gap, Grid, Items, Part, Passage
from rulebook.model.status import Status

_RUNNING_TEXT = (TextUnit.SENTENCE, TextUnit.HALF_SENTENCE, TextUnit.LEAD_IN, TextUnit.TAIL)


def change_heading(context: EditContext, path: TreePath, new: Passage | None, label: str = "") -> None:
    """Set or remove a heading. The `label` that it is quoted with says anew what an appendix belongs to."""
    node = context.at(path)
    if label and node.kind is Kind.APPENDIX:
        node = context.reword(node, replace(context.wording(node), label=label))
    if node.kind is Kind.DIVISION and not (
        new or context.wording(node).parts
    ):  # it is nothing but its heading
        parent = context.at(path[:-1])
        context.put(path[:-1], replace(parent, children=tuple(c for c in parent.children if c is not node)))
    else:
        context.put(path, context.reword(node, replace(context.wording(node), heading=new)))


def change_sentences(context: EditContext, targets: list[EditTarget], edit: Operation) -> None:
    """Recast or repeal sentences or other parts of one provision's text, or insert beside them."""
    targets = sorted(targets, key=lambda target: target.spans)
    if edit.action is OperationKind.REPEAL:
        for target in reversed(targets):
            if target.spans and _ends_sentence(context, target):
                index, begin, stop = target.spans[0]
                put_words(
                    context,
                    WordChange(TextRange(target.path, (index,), begin - len("; "), stop - 1), Passage()),
                )
            elif target.spans:
                _replace_text(context, target, target.spans[0], target.spans[-1], None, (target.number, 1))
        return
    first, last = targets[0], targets[-1]
    if (
        first.unit is TextUnit.TABLE
        and edit.content
        and isinstance(context.wording(edit.content).parts[0], Grid)
    ):
        parts = context.wording(context.at(first.path)).parts  # its caption stays
        first = first._replace(spans=tuple(s for s in first.spans if isinstance(parts[s.part], Grid)))
    if any(second.number - one.number > 1 for one, second in pairwise(targets)):
        _recast_apart(context, targets, edit)
        return
    if not first.spans:
        _replace_text(context, first, SentenceSpan(0, 0, 0), None, edit.content, (0, 0))
    elif edit.action is OperationKind.RECAST:
        content = edit.content
        if content and first.spans[0][:2] == (0, 0):  # the first words are quoted with the label before them
            content = strip_enclosing_labels(context, content, first.path)
        content = (
            _fill_omissions(context, content, _text_of(context, targets))
            if content and edit.omits
            else content
        )
        _replace_text(context, first, first.spans[0], last.spans[-1], content, (first.number, len(targets)))
    elif edit.action in (OperationKind.INSERT_BEFORE, OperationKind.PREPEND):
        _check_number(edit, first.number)
        _replace_text(
            context, _with_named_unit(first, edit), first.spans[0], None, edit.content, (first.number, 0)
        )
    else:
        _check_number(edit, last.number and last.number + 1)
        end = last.spans[-1]
        is_text = isinstance(context.wording(context.at(last.path)).parts[end.part], Passage)
        start = SentenceSpan(end.part, end.end, 0) if is_text else SentenceSpan(end.part + 1, 0, 0)
        _replace_text(
            context,
            _with_named_unit(last, edit),
            start,
            None,
            edit.content,
            (last.number and last.number + 1, 0),
        )


def take_sentences(context: EditContext, targets: list[EditTarget]) -> Provision:
    """Remove sentences that follow each other from their provision, and return them with their lists."""
    taken = _text_of(context, targets)
    _replace_text(
        context,
        targets[0],
        targets[0].spans[0],
        targets[-1].spans[-1],
        None,
        (targets[0].number, len(targets)),
    )
    return taken


def _text_of(context: EditContext, targets: list[EditTarget]) -> Provision:
    """Return the targets' provision with only the text from the first target to the last."""
    node, first, last = context.at(targets[0].path), targets[0].spans[0], targets[-1].spans[-1]
    wording = context.wording(node)
    upto = (
        _split_parts(wording.parts, last.part, last.end)[0]
        if last.end
        else list(wording.parts[: last.part + 1])
    )
    parts = tuple(_split_parts(tuple(upto), first.part, first.start)[1])
    children = tuple(child for child in node.children if Items(child.series) in parts)
    taken = replace(wording, heading=None, parts=parts, previous=None)
    return replace(node, wordings={context.language: taken}, children=children)


def _fill_omissions(context: EditContext, content: Provision, old: Provision) -> Provision:
    """Return the new sentences with the old text for what they leave out."""
    if content.children:
        raise RejectedEditError(say("it leaves text out of a part of a provision, and does not say which"))
    wording = context.wording(content)
    parts = fill_omitted_parts(context, context.wording(old), wording.parts, content.open_end)
    children = tuple(child for child in old.children if Items(child.series) in parts)
    return replace(content, wordings={context.language: replace(wording, parts=parts)}, children=children)


def _with_named_unit(target: EditTarget, edit: Operation) -> EditTarget:
    return target._replace(unit=edit.named[0][-1].unit) if edit.named else target


def _check_number(edit: Operation, number: int) -> None:
    """Reject a new sentence that would not get the number which the instruction gives it."""
    leg = edit.named[0][-1] if edit.named else None
    if (
        number
        and leg
        and leg.unit is TextUnit.SENTENCE
        and leg.label.isdecimal()
        and int(leg.label) != number
    ):
        raise RejectedEditError(say("the new sentence {} would be sentence {}", leg.label, number))


def _recast_apart(context: EditContext, targets: list[EditTarget], edit: Operation) -> None:
    """Recast sentences that do not follow each other: "Die Sätze 1 und 3 werden wie folgt gefasst"."""
    content = edit.content
    sentences = context.sentences(content) if content and not content.children else []
    if not content or edit.action is not OperationKind.RECAST or edit.omits or len(sentences) != len(targets):
        raise RejectedEditError(say("the new sentences cannot be matched to the old ones"))
    wording = content.wordings[context.language]
    for target, sentence in reversed(list(zip(targets, sentences, strict=True))):
        chosen = ((wording.parts[span.part], span) for span in sentence.spans)
        parts = tuple(p.slice(span.start, span.end) if isinstance(p, Passage) else p for p, span in chosen)
        one = replace(content, wordings={context.language: replace(wording, parts=parts)})
        _replace_text(context, target, target.spans[0], target.spans[-1], one, (target.number, 1))


def _ends_sentence(context: EditContext, target: EditTarget) -> bool:
    """Tell whether the target is a later half of a sentence, whose closing mark must stay."""
    part, span = context.wording(context.at(target.path)).parts[target.spans[0].part], target.spans[0]
    is_half = target.unit is TextUnit.HALF_SENTENCE and len(target.spans) == 1
    if not (is_half and isinstance(part, Passage) and span.start > 1):
        return False
    if part.text[span.end - 1] not in ".,;":
        raise RejectedEditError(say("it does not say how the words before the semicolon are to end"))
    return True


def add_sentences(resolver: TargetResolver, path: TreePath, edit: Operation) -> None:
    """Add sentences at the start or the end of a provision, or where their number says."""
    context = resolver.context
    node = context.at(path)
    wording = context.wording(node)
    leg = edit.named[0][-1] if edit.named else PathStep(TextUnit.SENTENCE)
    if leg.unit is TextUnit.SENTENCE and any(child.kind is Kind.PARAGRAPH for child in node.children):
        raise RejectedEditError(say("it does not say which paragraph takes the new sentence"))
    sentences = context.sentences(node)
    is_first = edit.action in (OperationKind.PREPEND, OperationKind.INSERT_BEFORE)
    number = 1 if is_first else len(sentences) + 1
    if leg.unit is TextUnit.SENTENCE and leg.label.isdecimal() and wording.is_whole:
        number = min(number, max(1, int(leg.label)))
        _check_number(edit, number)
    own = [
        index for index, part in enumerate(wording.parts) if not (isinstance(part, Passage) and part.footnote)
    ]
    start = SentenceSpan(0 if is_first or not own else own[-1] + 1, 0, 0)
    if not is_first and number <= len(sentences):
        if not sentences[number - 1].spans:
            raise RejectedEditError(say("sentence {} cannot be told from the list before it", number))
        start = sentences[number - 1].spans[0]
    elif not is_first and own and isinstance(last := wording.parts[own[-1]], Passage):
        start = SentenceSpan(own[-1], len(last.text), 0)
    _replace_text(context, EditTarget(path, leg.unit), start, None, edit.content, (number, 0))


def add_to_unknown_text(resolver: TargetResolver, edit: Operation, error: UnknownTextError) -> None:
    """Put new sentences in a provision whose text is not all known. What stands around them is unknown."""
    context, place = resolver.context, edit.places[0]
    target = resolver.resolve(place[:-1])
    node = context.at(target.path)
    wording = context.wording(node)
    if edit.action is OperationKind.REPEAL and wording.status is Status.UNKNOWN:
        return
    if not edit.content or target.unit or len({each[:-1] for each in edit.places}) > 1:
        raise error
    is_first = place[-1].label == "1" and edit.action in (OperationKind.RECAST, OperationKind.INSERT_BEFORE)
    is_first = is_first and place[-1].unit is not TextUnit.HALF_SENTENCE
    # Instructions go through a text in its order, so what this amendment has given stands before.
    kept = len(wording.parts) if node.id in context.so_far.before else 0
    kept = kept or next((i for i, part in enumerate(wording.parts) if isinstance(part, Gap)), 0)
    parts = () if is_first else wording.parts[:kept]
    lead = () if is_first or (parts and isinstance(parts[-1], Gap)) else (Gap(),)
    children = tuple(child for child in node.children if Items(child.series) in parts)
    node = replace(node, children=children, open_end=True)
    context.put(target.path, context.replace_parts(node, (*parts, *lead, Gap())))
    _replace_text(context, target, SentenceSpan(len(parts) + len(lead), 0, 0), None, edit.content, (0, 0))


def _replace_text(
    context: EditContext,
    target: EditTarget,
    start: SentenceSpan,
    end: SentenceSpan | None,
    content: Provision | None,
    counted: tuple[int, int],
) -> None:
    """Put `content` in place of the text from `start` to the end of `end`. With no `end`, insert it.

    `counted` has the number of the first sentence that this touches, and how many go.
    """
    node = context.at(target.path)
    parts = context.wording(node).parts
    head, tail = _split_parts(parts, start.part, start.start)
    if end:
        is_text = isinstance(parts[end.part], Passage)
        tail = _split_parts(parts, end.part, end.end)[1] if is_text else list(parts[end.part + 1 :])
    gone = [child for child in node.children if Items(child.series) not in (*head, *tail)]
    new, children = _assign_list_series(context, node, content, [child.series for child in gone])
    kept = [child for child in node.children if Items(child.series) in (*head, *tail)]
    children = list(assign_book_ids(context, children, gone, context.address(target.path)))
    last = parts[(end or start).part] if (end or start).part < len(parts) else None
    ends_inside = isinstance(last, Passage) and (end.end if end else start.start) < len(last.text)
    is_running = target.unit in _RUNNING_TEXT
    whole = concat_parts(head, new, is_running and start.start > 0)
    whole = concat_parts(whole, tail, is_running and ends_inside and (bool(new) or start.start > 0))
    order = [part.series for part in whole if isinstance(part, Items)]
    all_children = sorted((*kept, *children), key=lambda child: order.index(child.series))
    changed = context.replace_parts(replace(node, children=tuple(all_children)), tuple(whole))
    if target.unit is TextUnit.WORDING and end:
        restated = replace(context.wording(changed), lack=None, caveats=(), stale=False)
        changed = replace(context.reword(changed, restated), open_end=False)
    context.put(target.path, changed)
    _record_sentence_numbers(context, node, changed, *counted)


def _split_parts(parts: tuple[Part, ...], index: int, offset: int) -> tuple[list[Part], list[Part]]:
    part = parts[index] if index < len(parts) else None
    if not offset or not isinstance(part, Passage):
        return list(parts[:index]), list(parts[index:])
    left = part.slice(0, len(part.text[:offset].rstrip()))
    right = part.slice(len(part.text) - len(part.text[offset:].lstrip()))
    return [*parts[:index], *[left] * bool(left.text)], [*[right] * bool(right.text), *parts[index + 1 :]]


def concat_parts(first: list[Part], second: list[Part], is_one_passage: bool) -> list[Part]:
    """Concatenate two lists of parts. With `is_one_passage`, the passages that meet become one."""
    if (
        is_one_passage
        and first
        and second
        and isinstance(first[-1], Passage)
        and isinstance(second[0], Passage)
    ):
        return [*first[:-1], join_passages(first[-1], second[0]), *second[1:]]
    return [*first, *second]


def _assign_list_series(
    context: EditContext, node: Provision, content: Provision | None, freed: list[int]
) -> tuple[list[Part], list[Provision]]:
    """Return the content's parts and children, with series that the provision's other lists do not use."""
    if not content:
        return [], []
    highest = max((child.series for child in node.children), default=-1)
    own = list(dict.fromkeys(child.series for child in content.children))
    series = dict(
        zip(own, [*dict.fromkeys(freed), *range(highest + 1, highest + 1 + len(own))], strict=False)
    )
    parts = content.wordings[context.language].parts
    return (
        [Items(series[part.series]) if isinstance(part, Items) else part for part in parts],
        [replace(child, series=series[child.series]) for child in content.children],
    )


def _record_sentence_numbers(
    context: EditContext, before: Provision, after: Provision, number: int, gone: int
) -> None:
    if not number:
        return
    count = len(context.sentences(before))
    added = len(context.sentences(after)) - count + gone
    origins = context.so_far.sentences.get(before.id, tuple(range(1, count + 1)))
    middle = (*origins[number - 1 : number - 1 + gone], *[None] * added)[: max(0, added)]
    context.so_far.sentences[before.id] = (*origins[: number - 1], *middle, *origins[number - 1 + gone :])
