"""Resolves the place that an instruction names to the very characters, rows or provisions."""

import re
from itertools import product, takewhile
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.consolidate.instructions.desk import Desk, RejectedEditError, UnknownTextError
from rulebook.consolidate.instructions.matching import is_same
from rulebook.consolidate.instructions.row_sites import find_column, find_row, row_labels
from rulebook.consolidate.instructions.siblings import add_unknown, find_child, kind_among, nests_sections
from rulebook.consolidate.instructions.site import Site, chosen_by, name_of, whole_spans
from rulebook.language.sentences import Sentence, Span
from rulebook.language.structure_words import TABLE
from rulebook.model.address import Kind, Step, format_address
from rulebook.model.edit import TreePath
from rulebook.model.instruction import Leg, Path, Unit
from rulebook.model.numbering import labels_between
from rulebook.model.phrase import joined, say
from rulebook.model.text import OMISSION, Grid, Items, Part, Passage

_BULLET = re.compile(r"[•▪●○■·–—-] ")
_CAPTION = re.compile(rf"{TABLE} (?P<label>\d+(?:\.\d+)*[a-z]?|[A-Z]{{1,4}})\b(?!.*\.$)")
_MOST_SITES = 2000
_RUNNING_PIECES = (Unit.HALF_SENTENCE, Unit.LEAD_IN, Unit.TAIL)


class Search(NamedTuple):
    """Resolves places in the book as it stands, or raises `RejectedEditError`."""

    context: Desk
    may_add: bool = False  # a provision that no document shows gets a stand-in
    # An amendment that adds or removes sentences may go on counting them as before, or as they now stand.
    as_before: bool = False
    may_widen: bool = False  # where a part of a sentence cannot be found, the unit around it is taken

    def resolve_all(self, places: tuple[Path, ...]) -> list[Site]:
        single = [one for place in places for one in self.expand_ranges(place)]
        if self.may_add:  # first, since a stand-in moves its siblings
            for place in single:
                self.resolve(place)
        return list(dict.fromkeys(map(self.resolve, single)))

    def expand_ranges(self, place: Path) -> list[Path]:
        """Return one place for each member of the ranges in this one."""
        choices: list[list[Leg]] = []
        for depth, leg in enumerate(place):
            present = self._labels_at(tuple(legs[0] for legs in choices), leg) if leg.last else []
            labels = labels_between(leg.label, leg.last, present)
            if {leg.label, leg.last} <= set(present):  # a fee schedule skips numbers
                labels = [label for label in labels if label in present or leg.unit is not Unit.NUMBER]
            choices.append([replace(place[depth], label=label, last="") for label in labels])
        places = [one for one, _ in zip(product(*choices), range(_MOST_SITES + 1), strict=False)]
        if len(places) > _MOST_SITES:
            raise RejectedEditError(say("it names too many places"))
        return places

    def _labels_at(self, place: Path, leg: Leg) -> list[str]:
        try:
            target = Search(self.context).resolve(place)
        except RejectedEditError:
            return []
        parent = self.context.at(target.path)
        kind, so_far = leg.unit.kind and kind_among(parent, leg.unit.kind), self.context.so_far
        children = (
            c for c in parent.children if c.kind is kind and (leg.fresh or c.id not in so_far.inserted)
        )
        labels = [so_far.former_labels.get(c.id, c.label) if leg.former else c.label for c in children]
        return labels or (row_labels(self.context, target) if target.path else [])

    def resolve(self, place: Path) -> Site:
        target = Site(())
        children = self.context.root.children
        is_schedule = place[:1] == (Leg(Unit.APPENDIX),) and len(place) > 1
        if (
            is_schedule
            and children
            and not any(child.kind in (Kind.APPENDIX, Kind.SECTION) for child in children)
        ):
            place = place[1:]  # the "Gebührenverzeichnis" is the book itself
        is_in_article = [leg.unit for leg in place[:2]] == [Unit.ARTICLE, Unit.SECTION]
        if is_in_article and not nests_sections(self.context):
            self._check_article(*place[:2])
            place = place[1:]
        for leg in place:
            target = (
                self._resolve_provision(target, leg)
                if leg.unit.kind
                else self._resolve_text_unit(target, leg)
            )
        return target

    def _check_article(self, article: Leg, section: Leg) -> None:
        """Reject a section that stands in another article.

        In a book with none, the article is the amendment's.
        """
        steps = [
            child.step for child in self.context.root.children if child.kind in (Kind.ARTICLE, Kind.SECTION)
        ]
        wanted = Step(Kind.SECTION, section.label)
        above = [step for step in takewhile(wanted.__ne__, steps) if step.kind is Kind.ARTICLE]
        if above and above[-1].label != article.label:
            raise RejectedEditError(
                say("article {} has no § {} that can be told", article.label, section.label)
            )

    def _resolve_provision(self, target: Site, leg: Leg) -> Site:
        context = self.context
        index = find_child(context, target.path, leg, self._series(target) if target.spans else None)
        path = None if index is None else (*target.path, index)
        if target.unit in (Unit.ROW, Unit.COLUMN) and target.rows:
            return self._resolve_inside_row(target, leg)
        if path is None and target.path and leg.unit in (Unit.NUMBER, Unit.DECIMAL):
            if row := find_row(context, target, leg):
                return row
            # An item may be cited without the part of the appendix, or the item, that it stands in.
            nested = [
                s
                for s in context.paths_within(target.path)
                if (context.at(s).kind, context.at(s).label) == (Kind.NUMBER, leg.label)
                and ("." in leg.label or context.at(s[:-1]).kind is Kind.DIVISION)
            ]
            path = nested[0] if len(nested) == 1 else None
        if path is None:
            path = (*target.path, add_unknown(context, target.path, leg, self.may_add))
        heading = context.wording(context.at(path)).heading
        is_known = heading or context.wording(context.at(path)).is_whole
        if leg.heading and is_known and not is_same(heading.text if heading else "", leg.heading):
            raise RejectedEditError(say('{} is not headed "{}"', self._name(path), leg.heading))
        return Site(path)

    def _resolve_inside_row(self, target: Site, leg: Leg) -> Site:
        """Widen an item or a sentence of a row to the row, if that is allowed. Those are no provisions."""
        if not self.may_widen:
            raise RejectedEditError(say("the {} {} of a row cannot be told", name_of(leg.unit), leg.label))
        return target

    def _series(self, target: Site) -> list[int]:
        parts = self._parts(target)
        return [part.series for span in target.spans if isinstance(part := parts[span.part], Items)]

    def _parts(self, target: Site) -> tuple[Part, ...]:
        return self.context.wording(self.context.at(target.path)).parts

    def _name(self, path: TreePath) -> str:
        return format_address(self.context.address(path))

    def _resolve_text_unit(self, target: Site, leg: Leg) -> Site:
        if target.rows and leg.unit not in (Unit.COLUMN, Unit.WORDING):
            return self._resolve_inside_row(target, leg)
        if leg.unit is Unit.HEADING:
            return Site(
                self._division_beside(target.path, leg.label) if leg.label else target.path, Unit.HEADING
            )
        if leg.unit is Unit.SENTENCE:
            return self._resolve_sentence(target, leg)
        if leg.unit is Unit.WORDING and target.unit:
            return target
        parts, spans = self._parts(target), target.spans or self._spans_to_search(target, leg.unit)
        if leg.unit is Unit.WORDING:
            return Site(target.path, leg.unit, spans)
        if leg.unit in (Unit.ROW, Unit.COLUMN):
            found = (find_row if leg.unit is Unit.ROW else find_column)(self.context, target, leg)
        else:
            captioned = _captioned(spans, parts) if leg.unit is Unit.TABLE and leg.label else {}
            chosen = (
                captioned.get(leg.label)
                if captioned
                else chosen_by(_pieces(leg.unit, spans, parts), leg.label)
            )
            found = Site(target.path, leg.unit, tuple(chosen)) if chosen else None
        is_whole = self.context.wording(self.context.at(target.path)).is_whole
        if found and (is_whole or target.spans or leg.unit in (Unit.ROW, Unit.COLUMN, Unit.TABLE)):
            return found
        if not is_whole:
            raise UnknownTextError(say("no document shows all the text of {}", self._name(target.path)))
        if self.may_widen and target.rows and not (leg.heading or leg.label.isdecimal()):
            return target  # a row's note has no column
        if (
            self.may_widen
            and leg.unit in _RUNNING_PIECES
            and not (leg.label and _pieces(leg.unit, spans, parts))
        ):
            return target
        named = joined(" ", filter(None, (leg.noun or name_of(leg.unit), leg.label)))
        raise RejectedEditError(say("{} has no one place that is its {}", self._name(target.path), named))

    def _spans_to_search(self, target: Site, unit: Unit) -> tuple[Span, ...]:
        """Return a provision's whole text, or for a part of a sentence the only sentence that has one."""
        parts = self._parts(target)
        if unit not in _RUNNING_PIECES:
            return tuple(whole_spans(parts))
        sentences = self.context.sentences(self.context.at(target.path))
        if unit is Unit.HALF_SENTENCE:
            halved = [s.spans for s in sentences if _pieces(unit, s.spans, parts)]
            return halved[0] if len(halved) == 1 else ()
        listing = [s.spans for s in sentences if any(isinstance(parts[p.part], Items) for p in s.spans)]
        return listing[0] if len(listing) == 1 else tuple(whole_spans(parts))

    def _division_beside(self, path: TreePath, side: str) -> TreePath:
        siblings = self.context.root.children
        step = 1 if side == "after" else -1
        beside = (
            (siblings[path[0] + 1 :] if step > 0 else siblings[: path[0]][::-1]) if len(path) == 1 else ()
        )
        if sum(1 for _ in takewhile(lambda one: one.kind is Kind.DIVISION, beside)) != 1:
            where = say("after") if step > 0 else say("before")
            raise RejectedEditError(say("no one heading stands {} {}", where, self._name(path)))
        return (path[0] + step,)

    def _resolve_sentence(self, target: Site, leg: Leg) -> Site:
        context, node = self.context, self.context.at(target.path)
        sentences = context.sentences(node)
        parts = {span.part for span in target.spans}
        number = int(leg.label) if leg.label.lstrip("-").isdecimal() else 0
        if target.unit is Unit.SUBPARAGRAPH:
            sentences = [
                sentence for sentence in sentences if any(s.part in parts for s in sentence.spans[:1])
            ]
        elif number > 0 and (origins := context.so_far.sentences.get(node.id)):
            as_before = self.as_before and not leg.fresh and node.id not in context.so_far.recounted
            if leg.former or as_before:
                number = origins.index(number) + 1 if number in origins else 0
        sentence = chosen_by(sentences, str(number)) if leg.label or len(sentences) != 1 else sentences[0]
        is_whole = context.wording(node).is_whole
        if (
            sentence
            and sentence.spans
            and (is_whole or (number > 0 and _is_counted(sentence, self._parts(target))))
        ):
            return Site(target.path, Unit.SENTENCE, sentence.spans, sentence.number)
        if not is_whole:
            raise UnknownTextError(
                say("no document shows sentence {} of {}", leg.label, self._name(target.path))
            )
        raise RejectedEditError(say("{} has no sentence {}", self._name(target.path), leg.label))


def _is_counted(sentence: Sentence, parts: tuple[Part, ...]) -> bool:
    """Tell whether a sentence's number is sure.

    An omission in it may hide where one ends and another starts.
    """
    texts = (part.text[s.start : s.end] for s in sentence.spans if isinstance(part := parts[s.part], Passage))
    return sentence.is_certain and not any(OMISSION in text for text in texts)


def _captioned(spans: tuple[Span, ...], parts: tuple[Part, ...]) -> dict[str, list[Span]]:
    """Return each table, from its caption to its last row, by the number in that caption."""
    tables: dict[str, list[Span]] = {}
    waiting: list[Span] = []
    label = ""
    for span in spans:
        part = parts[span.part]
        if caption := _CAPTION.match(part.text) if isinstance(part, Passage) else None:
            label, waiting = caption["label"], []
        waiting.append(span)
        if label and isinstance(part, Grid):
            tables[label] = list(waiting)
    return tables


def _pieces(unit: Unit, spans: tuple[Span, ...], parts: tuple[Part, ...]) -> list[list[Span]]:
    lists = [index for index, span in enumerate(spans) if isinstance(parts[span.part], Items)]
    texts = {
        span: part for span in spans if isinstance(part := parts[span.part], Passage) and not part.footnote
    }
    if unit is Unit.PREAMBLE:
        return [list(takewhile(lambda span: isinstance(parts[span.part], Passage), spans))]
    if unit in (Unit.LEAD_IN, Unit.TAIL):
        return [list(spans[:index] if unit is Unit.LEAD_IN else spans[index + 1 :]) for index in lists]
    if unit is Unit.TABLE:
        return [[span] for span in spans if isinstance(parts[span.part], Grid)]
    if unit is Unit.DASH:
        return [[span] for span, passage in texts.items() if _BULLET.match(passage.text)]
    units: list[list[Span]] = [[]]
    for index, span in enumerate(spans):
        text = texts[span].text if span in texts else ""
        if unit is Unit.SUBPARAGRAPH:
            if text[:1].isupper() and index:
                units.append([])
            units[-1].append(span)
            continue
        start = span.start
        for semicolon in re.compile("; ").finditer(text, span.start, span.end):
            units[-1].append(Span(span.part, start, semicolon.start() + 1))
            units.append([])
            start = semicolon.end()
        units[-1].append(Span(span.part, start, span.end))
    return units if len(units) > 1 or unit is Unit.SUBPARAGRAPH else []
