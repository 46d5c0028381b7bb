"""Follows a path to the very characters, rows or provisions that it names."""

import re
from itertools import product, takewhile
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.consolidate.instructions.desk import Desk, RejectedEditError, Spot, UnknownTextError
from rulebook.consolidate.instructions.matching import is_same
from rulebook.consolidate.instructions.row_sites import find_column, find_row, row_labels
from rulebook.consolidate.instructions.siblings import add_unknown, find_child, kind_among, nests_sections
from rulebook.consolidate.instructions.site import Site, chosen_by, name_of, whole_spans
from rulebook.language.sentences import Sentence, Span
from rulebook.language.structure_words import TABLE
from rulebook.model.address import Kind, Step, format_address
from rulebook.model.instruction import Leg, Path, Unit
from rulebook.model.numbering import labels_between
from rulebook.model.phrase import joined, say
from rulebook.model.text import OMISSION, Grid, Items, Part, Passage

_BULLET = re.compile(r"[•▪●○■·–—-] ")
_CAPTION = re.compile(rf"{TABLE} (?P<label>\d+(?:\.\d+)*[a-z]?|[A-Z]{{1,4}})\b(?!.*\.$)")
_MOST_SITES = 2000
_RUNNING_PIECES = (Unit.HALF_SENTENCE, Unit.LEAD_IN, Unit.TAIL)


class Search(NamedTuple):
    desk: Desk
    may_add: bool = False  # a provision that no document shows gets a stand-in
    # An amendment that adds or removes sentences may go on counting them as before, or as they now stand.
    as_before: bool = False
    may_widen: bool = False  # a part of a sentence that cannot be told stands for all of the place above it

    def sites(self, paths: tuple[Path, ...]) -> list[Site]:
        single = [one for path in paths for one in self.spelled_out(path)]
        if self.may_add:  # first, since a stand-in moves its siblings
            for path in single:
                self.site(path)
        return list(dict.fromkeys(map(self.site, single)))

    def spelled_out(self, path: Path) -> list[Path]:
        """With one path for each member of a range."""
        choices: list[list[Leg]] = []
        for depth, leg in enumerate(path):
            present = self._labels_at(tuple(legs[0] for legs in choices), leg) if leg.last else []
            labels = labels_between(leg.label, leg.last, present)
            if {leg.label, leg.last} <= set(present):  # a fee schedule skips numbers
                labels = [label for label in labels if label in present or leg.unit is not Unit.NUMBER]
            choices.append([replace(path[depth], label=label, last="") for label in labels])
        paths = [one for one, _ in zip(product(*choices), range(_MOST_SITES + 1), strict=False)]
        if len(paths) > _MOST_SITES:
            raise RejectedEditError(say("it names too many places"))
        return paths

    def _labels_at(self, path: Path, leg: Leg) -> list[str]:
        try:
            site = Search(self.desk).site(path)
        except RejectedEditError:
            return []
        parent = self.desk.at(site.spot)
        kind, notes = leg.unit.kind and kind_among(parent, leg.unit.kind), self.desk.notes
        children = (
            c for c in parent.children if c.kind is kind and (leg.fresh or c.id not in notes.inserted)
        )
        labels = [notes.former_labels.get(c.id, c.label) if leg.former else c.label for c in children]
        return labels or (row_labels(self.desk, site) if site.spot else [])

    def site(self, path: Path) -> Site:
        site = Site(())
        children = self.desk.root.children
        is_schedule = path[:1] == (Leg(Unit.APPENDIX),) and len(path) > 1
        if (
            is_schedule
            and children
            and not any(child.kind in (Kind.APPENDIX, Kind.SECTION) for child in children)
        ):
            path = path[1:]  # the "Gebührenverzeichnis" is the book itself
        if [leg.unit for leg in path[:2]] == [Unit.ARTICLE, Unit.SECTION] and not nests_sections(self.desk):
            self._check_article(*path[:2])
            path = path[1:]
        for leg in path:
            site = self._provision(site, leg) if leg.unit.kind else self._piece(site, leg)
        return site

    def _check_article(self, article: Leg, section: Leg) -> None:
        """In a book with no articles, it is the amendment's own."""
        steps = [
            child.step for child in self.desk.root.children if child.kind in (Kind.ARTICLE, Kind.SECTION)
        ]
        wanted = Step(Kind.SECTION, section.label)
        above = [step for step in takewhile(wanted.__ne__, steps) if step.kind is Kind.ARTICLE]
        if above and above[-1].label != article.label:
            raise RejectedEditError(
                say("article {} has no § {} that can be told", article.label, section.label)
            )

    def _provision(self, site: Site, leg: Leg) -> Site:
        desk = self.desk
        index = find_child(desk, site.spot, leg, self._series(site) if site.spans else None)
        spot = None if index is None else (*site.spot, index)
        if site.unit in (Unit.ROW, Unit.COLUMN) and site.rows:
            return self._inside_row(site, leg)
        if spot is None and site.spot and leg.unit in (Unit.NUMBER, Unit.DECIMAL):
            if row := find_row(desk, site, leg):
                return row
            # An item may be cited without the part of the appendix, or the item, that it stands in.
            nested = [
                s
                for s in desk.within(site.spot)
                if (desk.at(s).kind, desk.at(s).label) == (Kind.NUMBER, leg.label)
                and ("." in leg.label or desk.at(s[:-1]).kind is Kind.DIVISION)
            ]
            spot = nested[0] if len(nested) == 1 else None
        if spot is None:
            spot = (*site.spot, add_unknown(desk, site.spot, leg, self.may_add))
        heading = desk.wording(desk.at(spot)).heading
        is_known = heading or desk.wording(desk.at(spot)).is_whole
        if leg.heading and is_known and not is_same(heading.text if heading else "", leg.heading):
            raise RejectedEditError(say('{} is not headed "{}"', self._name(spot), leg.heading))
        return Site(spot)

    def _inside_row(self, site: Site, leg: Leg) -> Site:
        """A row's own items and sentences are no provisions."""
        if not self.may_widen:
            raise RejectedEditError(say("the {} {} of a row cannot be told", name_of(leg.unit), leg.label))
        return site

    def _series(self, site: Site) -> list[int]:
        parts = self._parts(site)
        return [part.series for span in site.spans if isinstance(part := parts[span.part], Items)]

    def _parts(self, site: Site) -> tuple[Part, ...]:
        return self.desk.wording(self.desk.at(site.spot)).parts

    def _name(self, spot: Spot) -> str:
        return format_address(self.desk.address(spot))

    def _piece(self, site: Site, leg: Leg) -> Site:
        if site.rows and leg.unit not in (Unit.COLUMN, Unit.WORDING):
            return self._inside_row(site, leg)
        if leg.unit is Unit.HEADING:
            return Site(self._division_beside(site.spot, leg.label) if leg.label else site.spot, Unit.HEADING)
        if leg.unit is Unit.SENTENCE:
            return self._sentence(site, leg)
        if leg.unit is Unit.WORDING and site.unit:
            return site
        parts = self._parts(site)
        spans = site.spans or tuple(whole_spans(parts))
        if leg.unit in (Unit.LEAD_IN, Unit.TAIL) and not site.spans:
            sentences = self.desk.sentences(self.desk.at(site.spot))
            listing = [s.spans for s in sentences if any(isinstance(parts[p.part], Items) for p in s.spans)]
            spans = listing[0] if len(listing) == 1 else spans
        elif leg.unit is Unit.HALF_SENTENCE and not site.spans:
            sentences = self.desk.sentences(self.desk.at(site.spot))
            halved = [s.spans for s in sentences if _pieces(leg.unit, s.spans, parts)]
            spans = halved[0] if len(halved) == 1 else ()
        if leg.unit is Unit.WORDING:
            return Site(site.spot, leg.unit, spans)
        if leg.unit in (Unit.ROW, Unit.COLUMN):
            found = (find_row if leg.unit is Unit.ROW else find_column)(self.desk, site, leg)
        else:
            captioned = _captioned(spans, parts) if leg.unit is Unit.TABLE and leg.label else {}
            chosen = (
                captioned.get(leg.label)
                if captioned
                else chosen_by(_pieces(leg.unit, spans, parts), leg.label)
            )
            found = Site(site.spot, leg.unit, tuple(chosen)) if chosen else None
        is_whole = self.desk.wording(self.desk.at(site.spot)).is_whole
        if found and (is_whole or site.spans or leg.unit in (Unit.ROW, Unit.COLUMN, Unit.TABLE)):
            return found
        if not is_whole:
            raise UnknownTextError(say("no document shows all the text of {}", self._name(site.spot)))
        if self.may_widen and site.rows and not (leg.heading or leg.label.isdecimal()):
            return site  # a row's note has no column
        if (
            self.may_widen
            and leg.unit in _RUNNING_PIECES
            and not (leg.label and _pieces(leg.unit, spans, parts))
        ):
            return site
        piece = joined(" ", filter(None, (leg.noun or name_of(leg.unit), leg.label)))
        raise RejectedEditError(say("{} has no one place that is its {}", self._name(site.spot), piece))

    def _division_beside(self, spot: Spot, side: str) -> Spot:
        siblings = self.desk.root.children
        step = 1 if side == "after" else -1
        beside = (
            (siblings[spot[0] + 1 :] if step > 0 else siblings[: spot[0]][::-1]) if len(spot) == 1 else ()
        )
        if sum(1 for _ in takewhile(lambda one: one.kind is Kind.DIVISION, beside)) != 1:
            where = say("after") if step > 0 else say("before")
            raise RejectedEditError(say("no one heading stands {} {}", where, self._name(spot)))
        return (spot[0] + step,)

    def _sentence(self, site: Site, leg: Leg) -> Site:
        desk, node = self.desk, self.desk.at(site.spot)
        sentences = desk.sentences(node)
        parts = {span.part for span in site.spans}
        number = int(leg.label) if leg.label.lstrip("-").isdecimal() else 0
        if site.unit is Unit.SUBPARAGRAPH:
            sentences = [
                sentence for sentence in sentences if any(s.part in parts for s in sentence.spans[:1])
            ]
        elif number > 0 and (origins := desk.notes.sentences.get(node.id)):
            as_before = self.as_before and not leg.fresh and node.id not in desk.notes.recounted
            if leg.former or as_before:
                number = origins.index(number) + 1 if number in origins else 0
        sentence = chosen_by(sentences, str(number)) if leg.label or len(sentences) != 1 else sentences[0]
        is_whole = desk.wording(node).is_whole
        if (
            sentence
            and sentence.spans
            and (is_whole or (number > 0 and _is_counted(sentence, self._parts(site))))
        ):
            return Site(site.spot, Unit.SENTENCE, sentence.spans, sentence.number)
        if not is_whole:
            raise UnknownTextError(
                say("no document shows sentence {} of {}", leg.label, self._name(site.spot))
            )
        raise RejectedEditError(say("{} has no sentence {}", self._name(site.spot), leg.label))


def _is_counted(sentence: Sentence, parts: tuple[Part, ...]) -> bool:
    """An omission inside it may hide the end of one sentence and the start of another."""
    texts = (part.text[s.start : s.end] for s in sentence.spans if isinstance(part := parts[s.part], Passage))
    return sentence.is_certain and not any(OMISSION in text for text in texts)


def _captioned(spans: tuple[Span, ...], parts: tuple[Part, ...]) -> dict[str, list[Span]]:
    """By the number in its caption, each table from that caption to its last row."""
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
    pieces: list[list[Span]] = [[]]
    for index, span in enumerate(spans):
        text = texts[span].text if span in texts else ""
        if unit is Unit.SUBPARAGRAPH:
            if text[:1].isupper() and index:
                pieces.append([])
            pieces[-1].append(span)
            continue
        start = span.start
        for semicolon in re.compile("; ").finditer(text, span.start, span.end):
            pieces[-1].append(Span(span.part, start, semicolon.start() + 1))
            pieces.append([])
            start = semicolon.end()
        pieces[-1].append(Span(span.part, start, span.end))
    return pieces if len(pieces) > 1 or unit is Unit.SUBPARAGRAPH else []
