"""Recasts, repeals and inserts the pieces of a provision's own text: sentences, headings, tables."""

from itertools import pairwise

from msgspec.structs import replace

from rulebook.consolidate.instructions.desk import Desk, RejectedEditError, Spot, UnknownTextError
from rulebook.consolidate.instructions.matching import joined
from rulebook.consolidate.instructions.omissions import with_omitted_parts
from rulebook.consolidate.instructions.quoted_provisions import inside, with_book_ids
from rulebook.consolidate.instructions.site import Site
from rulebook.consolidate.instructions.sites import Search
from rulebook.consolidate.instructions.words import Change, Stretch, put_words
from rulebook.language.sentences import Span
from rulebook.model.address import Kind
from rulebook.model.instruction import Action, Edit, Leg, Unit
from rulebook.model.phrase import say
from rulebook.model.provision import Provision
from rulebook.model.status import Status
from rulebook.model.text import Gap, Grid, Items, Part, Passage

_RUNNING_TEXT = (Unit.SENTENCE, Unit.HALF_SENTENCE, Unit.LEAD_IN, Unit.TAIL)


def change_heading(desk: Desk, spot: Spot, new: Passage | None, label: str = "") -> None:
    """The `label` that the new heading is quoted with says anew what an appendix belongs to."""
    node = desk.at(spot)
    if label and node.kind is Kind.APPENDIX:
        node = desk.reworded(node, replace(desk.wording(node), label=label))
    if node.kind is Kind.DIVISION and not (new or desk.wording(node).parts):  # it is nothing but its heading
        parent = desk.at(spot[:-1])
        desk.put(spot[:-1], replace(parent, children=tuple(c for c in parent.children if c is not node)))
    else:
        desk.put(spot, desk.reworded(node, replace(desk.wording(node), heading=new)))


def change_pieces(desk: Desk, sites: list[Site], edit: Edit) -> None:
    """The sites are in one provision."""
    sites = sorted(sites, key=lambda site: site.spans)
    if edit.action is Action.REPEAL:
        for site in reversed(sites):
            if site.spans and _ends_sentence(desk, site):
                index, begin, stop = site.spans[0]
                put_words(desk, Change(Stretch(site.spot, (index,), begin - len("; "), stop - 1), Passage()))
            elif site.spans:
                _splice(desk, site, site.spans[0], site.spans[-1], None, (site.number, 1))
        return
    first, last = sites[0], sites[-1]
    if first.unit is Unit.TABLE and edit.content and isinstance(desk.wording(edit.content).parts[0], Grid):
        parts = desk.wording(desk.at(first.spot)).parts  # its caption stays
        first = first._replace(spans=tuple(s for s in first.spans if isinstance(parts[s.part], Grid)))
    if any(second.number - one.number > 1 for one, second in pairwise(sites)):
        _recast_apart(desk, sites, edit)
        return
    if not first.spans:
        _splice(desk, first, Span(0, 0, 0), None, edit.content, (0, 0))
    elif edit.action is Action.RECAST:
        content = edit.content
        if content and first.spans[0][:2] == (0, 0):  # the first words are quoted with the label before them
            content = inside(desk, content, first.spot)
        content = _completed(desk, content, _text_of(desk, sites)) if content and edit.omits else content
        _splice(desk, first, first.spans[0], last.spans[-1], content, (first.number, len(sites)))
    elif edit.action in (Action.INSERT_BEFORE, Action.PREPEND):
        _check_number(edit, first.number)
        _splice(desk, _as_named(first, edit), first.spans[0], None, edit.content, (first.number, 0))
    else:
        _check_number(edit, last.number and last.number + 1)
        end = last.spans[-1]
        is_text = isinstance(desk.wording(desk.at(last.spot)).parts[end.part], Passage)
        start = Span(end.part, end.end, 0) if is_text else Span(end.part + 1, 0, 0)
        _splice(desk, _as_named(last, edit), start, None, edit.content, (last.number and last.number + 1, 0))


def take_sentences(desk: Desk, sites: list[Site]) -> Provision:
    """Removes sentences that follow each other from their provision, and returns them with their lists."""
    taken = _text_of(desk, sites)
    _splice(desk, sites[0], sites[0].spans[0], sites[-1].spans[-1], None, (sites[0].number, len(sites)))
    return taken


def _text_of(desk: Desk, sites: list[Site]) -> Provision:
    """Their provision, with only the text from the first site to the last."""
    node, first, last = desk.at(sites[0].spot), sites[0].spans[0], sites[-1].spans[-1]
    wording = desk.wording(node)
    upto = _cut(wording.parts, last.part, last.end)[0] if last.end else list(wording.parts[: last.part + 1])
    parts = tuple(_cut(tuple(upto), first.part, first.start)[1])
    children = tuple(child for child in node.children if Items(child.series) in parts)
    taken = replace(wording, heading=None, parts=parts, previous=None)
    return replace(node, wordings={desk.language: taken}, children=children)


def _completed(desk: Desk, content: Provision, old: Provision) -> Provision:
    """New sentences, with the old text for what they leave out."""
    if content.children:
        raise RejectedEditError(say("it leaves text out of a part of a provision, and does not say which"))
    wording = desk.wording(content)
    parts = with_omitted_parts(desk, desk.wording(old), wording.parts, content.open_end)
    children = tuple(child for child in old.children if Items(child.series) in parts)
    return replace(content, wordings={desk.language: replace(wording, parts=parts)}, children=children)


def _as_named(site: Site, edit: Edit) -> Site:
    return site._replace(unit=edit.named[0][-1].unit) if edit.named else site


def _check_number(edit: Edit, number: int) -> None:
    """A new sentence that is said to be the third shows whether we count as the drafter does."""
    leg = edit.named[0][-1] if edit.named else None
    if number and leg and leg.unit is Unit.SENTENCE and leg.label.isdecimal() and int(leg.label) != number:
        raise RejectedEditError(say("the new sentence {} would be sentence {}", leg.label, number))


def _recast_apart(desk: Desk, sites: list[Site], edit: Edit) -> None:
    """As in "Die Sätze 1 und 3 werden wie folgt gefasst"."""
    content = edit.content
    sentences = desk.sentences(content) if content and not content.children else []
    if not content or edit.action is not Action.RECAST or edit.omits or len(sentences) != len(sites):
        raise RejectedEditError(say("the new sentences cannot be matched to the old ones"))
    wording = content.wordings[desk.language]
    for site, sentence in reversed(list(zip(sites, sentences, strict=True))):
        chosen = ((wording.parts[span.part], span) for span in sentence.spans)
        parts = tuple(p.slice(span.start, span.end) if isinstance(p, Passage) else p for p, span in chosen)
        one = replace(content, wordings={desk.language: replace(wording, parts=parts)})
        _splice(desk, site, site.spans[0], site.spans[-1], one, (site.number, 1))


def _ends_sentence(desk: Desk, site: Site) -> bool:
    """It is a later half of a sentence, whose closing mark must stay."""
    part, span = desk.wording(desk.at(site.spot)).parts[site.spans[0].part], site.spans[0]
    is_half = site.unit is Unit.HALF_SENTENCE and len(site.spans) == 1
    if not (is_half and isinstance(part, Passage) and span.start > 1):
        return False
    if part.text[span.end - 1] not in ".,;":
        raise RejectedEditError(say("it does not say how the words before the semicolon are to end"))
    return True


def add_sentences(search: Search, spot: Spot, edit: Edit) -> None:
    """At the start or the end of a provision, or where their number says."""
    desk = search.desk
    node = desk.at(spot)
    wording = desk.wording(node)
    leg = edit.named[0][-1] if edit.named else Leg(Unit.SENTENCE)
    if leg.unit is Unit.SENTENCE and any(child.kind is Kind.PARAGRAPH for child in node.children):
        raise RejectedEditError(say("it does not say which paragraph takes the new sentence"))
    sentences = desk.sentences(node)
    is_first = edit.action in (Action.PREPEND, Action.INSERT_BEFORE)
    number = 1 if is_first else len(sentences) + 1
    if leg.unit is Unit.SENTENCE and leg.label.isdecimal() and wording.is_whole:
        number = min(number, max(1, int(leg.label)))
        _check_number(edit, number)
    own = [
        index for index, part in enumerate(wording.parts) if not (isinstance(part, Passage) and part.footnote)
    ]
    start = Span(0 if is_first or not own else own[-1] + 1, 0, 0)
    if not is_first and number <= len(sentences):
        if not sentences[number - 1].spans:
            raise RejectedEditError(say("sentence {} cannot be told from the list before it", number))
        start = sentences[number - 1].spans[0]
    elif not is_first and own and isinstance(last := wording.parts[own[-1]], Passage):
        start = Span(own[-1], len(last.text), 0)
    _splice(desk, Site(spot, leg.unit), start, None, edit.content, (number, 0))


def give_unplaced(search: Search, edit: Edit, error: UnknownTextError) -> None:
    """New sentences for a provision whose text is not all known. What stands around them is unknown."""
    desk, path = search.desk, edit.places[0]
    site = search.site(path[:-1])
    node = desk.at(site.spot)
    wording = desk.wording(node)
    if edit.action is Action.REPEAL and wording.status is Status.UNKNOWN:
        return
    if not edit.content or site.unit or len({place[:-1] for place in edit.places}) > 1:
        raise error
    is_first = path[-1].label == "1" and edit.action in (Action.RECAST, Action.INSERT_BEFORE)
    is_first = is_first and path[-1].unit is not Unit.HALF_SENTENCE
    # Instructions go through a text in its order, so what this amendment has given stands before.
    kept = len(wording.parts) if node.id in desk.notes.before else 0
    kept = kept or next((i for i, part in enumerate(wording.parts) if isinstance(part, Gap)), 0)
    parts = () if is_first else wording.parts[:kept]
    lead = () if is_first or (parts and isinstance(parts[-1], Gap)) else (Gap(),)
    children = tuple(child for child in node.children if Items(child.series) in parts)
    node = replace(node, children=children, open_end=True)
    desk.put(site.spot, desk.with_parts(node, (*parts, *lead, Gap())))
    _splice(desk, site, Span(len(parts) + len(lead), 0, 0), None, edit.content, (0, 0))


def _splice(
    desk: Desk, site: Site, start: Span, end: Span | None, content: Provision | None, counted: tuple[int, int]
) -> None:
    """Puts `content` in place of the text from the start of `start` to the end of `end`, if there is one.

    `counted` has the number of the first sentence that this touches, and how many go.
    """
    node = desk.at(site.spot)
    parts = desk.wording(node).parts
    head, tail = _cut(parts, start.part, start.start)
    if end:
        is_text = isinstance(parts[end.part], Passage)
        tail = _cut(parts, end.part, end.end)[1] if is_text else list(parts[end.part + 1 :])
    gone = [child for child in node.children if Items(child.series) not in (*head, *tail)]
    new, children = _renumbered_lists(desk, node, content, [child.series for child in gone])
    kept = [child for child in node.children if Items(child.series) in (*head, *tail)]
    children = list(with_book_ids(desk, children, gone, desk.address(site.spot)))
    last = parts[(end or start).part] if (end or start).part < len(parts) else None
    ends_inside = isinstance(last, Passage) and (end.end if end else start.start) < len(last.text)
    is_running = site.unit in _RUNNING_TEXT
    whole = run_together(head, new, is_running and start.start > 0)
    whole = run_together(whole, tail, is_running and ends_inside and (bool(new) or start.start > 0))
    order = [part.series for part in whole if isinstance(part, Items)]
    everyone = sorted((*kept, *children), key=lambda child: order.index(child.series))
    changed = desk.with_parts(replace(node, children=tuple(everyone)), tuple(whole))
    if site.unit is Unit.WORDING and end:
        restated = replace(desk.wording(changed), lack=None, caveats=(), stale=False)
        changed = replace(desk.reworded(changed, restated), open_end=False)
    desk.put(site.spot, changed)
    _note_sentences(desk, node, changed, *counted)


def _cut(parts: tuple[Part, ...], index: int, offset: int) -> tuple[list[Part], list[Part]]:
    part = parts[index] if index < len(parts) else None
    if not offset or not isinstance(part, Passage):
        return list(parts[:index]), list(parts[index:])
    left = part.slice(0, len(part.text[:offset].rstrip()))
    right = part.slice(len(part.text) - len(part.text[offset:].lstrip()))
    return [*parts[:index], *[left] * bool(left.text)], [*[right] * bool(right.text), *parts[index + 1 :]]


def run_together(first: list[Part], second: list[Part], is_one_passage: bool) -> list[Part]:
    if (
        is_one_passage
        and first
        and second
        and isinstance(first[-1], Passage)
        and isinstance(second[0], Passage)
    ):
        return [*first[:-1], joined(first[-1], second[0]), *second[1:]]
    return [*first, *second]


def _renumbered_lists(
    desk: Desk, node: Provision, content: Provision | None, freed: list[int]
) -> tuple[list[Part], list[Provision]]:
    """The content's parts and children, with series that the provision does not use for other lists."""
    if not content:
        return [], []
    highest = max((child.series for child in node.children), default=-1)
    own = list(dict.fromkeys(child.series for child in content.children))
    series = dict(
        zip(own, [*dict.fromkeys(freed), *range(highest + 1, highest + 1 + len(own))], strict=False)
    )
    parts = content.wordings[desk.language].parts
    return (
        [Items(series[part.series]) if isinstance(part, Items) else part for part in parts],
        [replace(child, series=series[child.series]) for child in content.children],
    )


def _note_sentences(desk: Desk, before: Provision, after: Provision, number: int, gone: int) -> None:
    if not number:
        return
    count = len(desk.sentences(before))
    added = len(desk.sentences(after)) - count + gone
    origins = desk.notes.sentences.get(before.id, tuple(range(1, count + 1)))
    middle = (*origins[number - 1 : number - 1 + gone], *[None] * added)[: max(0, added)]
    desk.notes.sentences[before.id] = (*origins[: number - 1], *middle, *origins[number - 1 + gone :])
