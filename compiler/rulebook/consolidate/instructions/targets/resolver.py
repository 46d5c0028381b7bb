"""Resolves the place that an instruction names to the very characters, rows or provisions."""

import re
from itertools import product, takewhile
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.consolidate.instructions.context import EditContext, RejectedEditError, UnknownTextError
from rulebook.consolidate.instructions.targets.quoted_words import equals_quotation
from rulebook.consolidate.instructions.targets.siblings import (
    add_unknown,
    find_child,
    kind_among,
    nests_sections,
)
from rulebook.consolidate.instructions.targets.tables import find_column, find_row, row_labels
from rulebook.consolidate.instructions.targets.target import (
    EditTarget,
    choose_by_number,
    unit_name,
    whole_spans,
)
from rulebook.language.structure.sentences import Sentence, SentenceSpan
from rulebook.language.structure.structure_words import TABLE
from rulebook.model.address import Kind, Step, format_address
from rulebook.model.documents.instruction import InstructionPath, PathStep, TextUnit
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import join_phrases, say
from rulebook.model.provisions.edit import TreePath
from rulebook.model.provisions.numbering import labels_between
from rulebook.model.provisions.text import OMISSION, Grid, Items, Part, Passage

_BULLET = lazy_regex(r"[•▪●○■·–—-] ")
_CAPTION = lazy_regex(rf"{TABLE} (?P<label>\d+(?:\.\d+)*[a-z]?|[A-Z]{{1,4}})\b(?!.*\.$)")
_MOST_TARGETS = 2000
_SENTENCE_PARTS = (TextUnit.HALF_SENTENCE, TextUnit.LEAD_IN, TextUnit.TAIL)


class TargetResolver(NamedTuple):
    """Resolves places in the book as it stands, or raises `RejectedEditError`."""

    context: EditContext
    may_add: bool = False  # a provision that no document shows gets a stand-in
    # An amendment that adds or removes sentences may go on counting them as before, or as they now stand.
    as_before: bool = False
    may_widen: bool = False  # where a part of a sentence cannot be found, the unit around it is taken

    def resolve_all(self, places: tuple[InstructionPath, ...]) -> list[EditTarget]:
        single = [one for place in places for one in self.expand_ranges(place)]
        if self.may_add:  # first, since a stand-in moves its siblings
            for place in single:
                self.resolve(place)
        return list(dict.fromkeys(map(self.resolve, single)))

    def expand_ranges(self, place: InstructionPath) -> list[InstructionPath]:
        """Return one place for each member of the ranges in this one."""
        choices: list[list[PathStep]] = []
        for depth, leg in enumerate(place):
            present = self._labels_at(tuple(legs[0] for legs in choices), leg) if leg.last else []
            labels = labels_between(leg.label, leg.last, present)
            if {leg.label, leg.last} <= set(present):  # a fee schedule skips numbers
                labels = [label for label in labels if label in present or leg.unit is not TextUnit.NUMBER]
            choices.append([replace(place[depth], label=label, last="") for label in labels])
        places = [one for one, _ in zip(product(*choices), range(_MOST_TARGETS + 1), strict=False)]
        if len(places) > _MOST_TARGETS:
            raise RejectedEditError(say("it names too many places"))
        return places

    def _labels_at(self, place: InstructionPath, leg: PathStep) -> list[str]:
        try:
            target = TargetResolver(self.context).resolve(place)
        except RejectedEditError:
            return []
        parent = self.context.at(target.path)
        kind, so_far = leg.unit.kind and kind_among(parent, leg.unit.kind), self.context.so_far
        children = (
            c for c in parent.children if c.kind is kind and (leg.fresh or c.id not in so_far.inserted)
        )
        labels = [so_far.former_labels.get(c.id, c.label) if leg.former else c.label for c in children]
        return labels or (row_labels(self.context, target) if target.path else [])

    def resolve(self, place: InstructionPath) -> EditTarget:
        target = EditTarget(())
        children = self.context.root.children
        is_schedule = place[:1] == (PathStep(TextUnit.APPENDIX),) and len(place) > 1
        if (
            is_schedule
            and children
            and not any(child.kind in (Kind.APPENDIX, Kind.SECTION) for child in children)
        ):
            place = place[1:]  # the "Gebührenverzeichnis" is the book itself
        is_in_article = [leg.unit for leg in place[:2]] == [TextUnit.ARTICLE, TextUnit.SECTION]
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

    def _check_article(self, article: PathStep, section: PathStep) -> None:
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

    def _resolve_provision(self, target: EditTarget, leg: PathStep) -> EditTarget:
        context = self.context
        index = find_child(context, target.path, leg, self._series(target) if target.spans else None)
        path = None if index is None else (*target.path, index)
        if target.unit in (TextUnit.ROW, TextUnit.COLUMN) and target.rows:
            return self._resolve_inside_row(target, leg)
        if path is None and target.path and leg.unit in (TextUnit.NUMBER, TextUnit.DECIMAL):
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
        if leg.heading and is_known and not equals_quotation(heading.text if heading else "", leg.heading):
            raise RejectedEditError(say('{} is not headed "{}"', self._name(path), leg.heading))
        return EditTarget(path)

    def _resolve_inside_row(self, target: EditTarget, leg: PathStep) -> EditTarget:
        """Widen an item or a sentence of a row to the row, if that is allowed. Those are no provisions."""
        if not self.may_widen:
            raise RejectedEditError(say("the {} {} of a row cannot be told", unit_name(leg.unit), leg.label))
        return target

    def _series(self, target: EditTarget) -> list[int]:
        parts = self._parts(target)
        return [part.series for span in target.spans if isinstance(part := parts[span.part], Items)]

    def _parts(self, target: EditTarget) -> tuple[Part, ...]:
        return self.context.wording(self.context.at(target.path)).parts

    def _name(self, path: TreePath) -> str:
        return format_address(self.context.address(path))

    def _resolve_text_unit(self, target: EditTarget, leg: PathStep) -> EditTarget:
        if target.rows and leg.unit not in (TextUnit.COLUMN, TextUnit.WORDING):
            return self._resolve_inside_row(target, leg)
        if leg.unit is TextUnit.HEADING:
            return EditTarget(
                self._division_beside(target.path, leg.label) if leg.label else target.path, TextUnit.HEADING
            )
        if leg.unit is TextUnit.SENTENCE:
            return self._resolve_sentence(target, leg)
        if leg.unit is TextUnit.WORDING and target.unit:
            return target
        parts, spans = self._parts(target), target.spans or self._spans_to_search(target, leg.unit)
        if leg.unit is TextUnit.WORDING:
            return EditTarget(target.path, leg.unit, spans)
        if leg.unit in (TextUnit.ROW, TextUnit.COLUMN):
            found = (find_row if leg.unit is TextUnit.ROW else find_column)(self.context, target, leg)
        else:
            captioned = _tables_by_caption(spans, parts) if leg.unit is TextUnit.TABLE and leg.label else {}
            chosen = (
                captioned.get(leg.label)
                if captioned
                else choose_by_number(_split_into_units(leg.unit, spans, parts), leg.label)
            )
            found = EditTarget(target.path, leg.unit, tuple(chosen)) if chosen else None
        is_whole = self.context.wording(self.context.at(target.path)).is_whole
        if found and (
            is_whole or target.spans or leg.unit in (TextUnit.ROW, TextUnit.COLUMN, TextUnit.TABLE)
        ):
            return found
        if not is_whole:
            raise UnknownTextError(say("no document shows all the text of {}", self._name(target.path)))
        if self.may_widen and target.rows and not (leg.heading or leg.label.isdecimal()):
            return target  # a row's note has no column
        if (
            self.may_widen
            and leg.unit in _SENTENCE_PARTS
            and not (leg.label and _split_into_units(leg.unit, spans, parts))
        ):
            return target
        named = join_phrases(" ", filter(None, (leg.noun or unit_name(leg.unit), leg.label)))
        raise RejectedEditError(say("{} has no one place that is its {}", self._name(target.path), named))

    def _spans_to_search(self, target: EditTarget, unit: TextUnit) -> tuple[SentenceSpan, ...]:
        """Return a provision's whole text, or for a part of a sentence the only sentence that has one."""
        parts = self._parts(target)
        if unit not in _SENTENCE_PARTS:
            return tuple(whole_spans(parts))
        sentences = self.context.sentences(self.context.at(target.path))
        if unit is TextUnit.HALF_SENTENCE:
            halved = [s.spans for s in sentences if _split_into_units(unit, s.spans, parts)]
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

    def _resolve_sentence(self, target: EditTarget, leg: PathStep) -> EditTarget:
        context, node = self.context, self.context.at(target.path)
        sentences = context.sentences(node)
        parts = {span.part for span in target.spans}
        number = int(leg.label) if leg.label.lstrip("-").isdecimal() else 0
        if target.unit is TextUnit.SUBPARAGRAPH:
            sentences = [
                sentence for sentence in sentences if any(s.part in parts for s in sentence.spans[:1])
            ]
        elif number > 0 and (origins := context.so_far.sentences.get(node.id)):
            as_before = self.as_before and not leg.fresh and node.id not in context.so_far.recounted
            if leg.former or as_before:
                number = origins.index(number) + 1 if number in origins else 0
        sentence = (
            choose_by_number(sentences, str(number)) if leg.label or len(sentences) != 1 else sentences[0]
        )
        is_whole = context.wording(node).is_whole
        if (
            sentence
            and sentence.spans
            and (is_whole or (number > 0 and _is_counted(sentence, self._parts(target))))
        ):
            return EditTarget(target.path, TextUnit.SENTENCE, sentence.spans, sentence.number)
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


def _tables_by_caption(
    spans: tuple[SentenceSpan, ...], parts: tuple[Part, ...]
) -> dict[str, list[SentenceSpan]]:
    """Return each table, from its caption to its last row, by the number in that caption."""
    tables: dict[str, list[SentenceSpan]] = {}
    waiting: list[SentenceSpan] = []
    label = ""
    for span in spans:
        part = parts[span.part]
        if caption := _CAPTION.match(part.text) if isinstance(part, Passage) else None:
            label, waiting = caption["label"], []
        waiting.append(span)
        if label and isinstance(part, Grid):
            tables[label] = list(waiting)
    return tables


def _split_into_units(
    unit: TextUnit, spans: tuple[SentenceSpan, ...], parts: tuple[Part, ...]
) -> list[list[SentenceSpan]]:
    lists = [index for index, span in enumerate(spans) if isinstance(parts[span.part], Items)]
    texts = {
        span: part for span in spans if isinstance(part := parts[span.part], Passage) and not part.footnote
    }
    if unit is TextUnit.PREAMBLE:
        return [list(takewhile(lambda span: isinstance(parts[span.part], Passage), spans))]
    if unit in (TextUnit.LEAD_IN, TextUnit.TAIL):
        return [list(spans[:index] if unit is TextUnit.LEAD_IN else spans[index + 1 :]) for index in lists]
    if unit is TextUnit.TABLE:
        return [[span] for span in spans if isinstance(parts[span.part], Grid)]
    if unit is TextUnit.DASH:
        return [[span] for span, passage in texts.items() if _BULLET.match(passage.text)]
    units: list[list[SentenceSpan]] = [[]]
    for index, span in enumerate(spans):
        text = texts[span].text if span in texts else ""
        if unit is TextUnit.SUBPARAGRAPH:
            if text[:1].isupper() and index:
                units.append([])
            units[-1].append(span)
            continue
        start = span.start
        for semicolon in re.compile("; ").finditer(text, span.start, span.end):
            units[-1].append(SentenceSpan(span.part, start, semicolon.start() + 1))
            units.append([])
            start = semicolon.end()
        units[-1].append(SentenceSpan(span.part, start, span.end))
    return units if len(units) > 1 or unit is TextUnit.SUBPARAGRAPH else []
