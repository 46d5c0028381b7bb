"""A mutable provision, for as long as it is being parsed."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from rulebook.language.structure import structure_words as words
from rulebook.language.structure.labels import ProvisionLabel
from rulebook.model.address import Kind, Step
from rulebook.model.errors import UnreadableError
from rulebook.model.findings.caveat import OMITTED, REPEALED
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Items, Part, Passage, passages_of
from rulebook.model.status import Language

_MOST_LISTS = 1000
_REACH = 8  # origins: a break and the tags of a text file stand between old words and new


@dataclass
class DraftProvision:
    label: ProvisionLabel
    printed: Passage = field(default_factory=Passage)  # the label's own characters
    heading: Passage | None = None
    parts: list[Part] = field(default_factory=list)
    children: list[DraftProvision] = field(default_factory=list)
    series: int = 0
    open_before: bool = False
    open_end: bool = False
    indent: int | None = None
    id: str = ""

    @property
    def kind(self) -> Kind:
        return self.label.kind

    @property
    def last_text(self) -> str:
        last = self.parts[-1] if self.parts else None
        return last.text if isinstance(last, Passage) else ""

    def add_gap(self) -> None:
        if not (self.parts and isinstance(self.parts[-1], Gap)):
            self.parts.append(Gap())

    def add_child(self, child: DraftProvision, starts_list: bool) -> None:
        if starts_list or not self.children:
            child.series = self.children[-1].series + 1 if self.children else 0
            if child.series >= _MOST_LISTS:
                raise UnreadableError(
                    say("one provision has more than {} lists, which is the limit", f"{_MOST_LISTS:,}")
                )
            self.parts.append(Items(child.series))
        else:
            child.series = self.children[-1].series
        self.children.append(child)

    def walk(self) -> Iterator[DraftProvision]:
        yield self
        for child in self.children:
            yield from child.walk()

    @property
    def step(self) -> Step:
        return Step(self.kind, self.label.value)

    def origins(self) -> Iterator[int]:
        """Yield the origins of the characters of its label and its own text."""
        for passage in (self.printed, self.heading or Passage(), *passages_of(self.parts)):
            for start, end, trace in passage.runs():
                yield from range(trace.origin, trace.origin + end - start)

    def caption_place(self) -> range:
        """Return the origins in and beside a heading that serves as a label, where its replacement stands."""
        if self.kind is not Kind.HEADING or not self.heading:
            return range(0)
        origins = [self.heading.trace(at)[1] for at in range(len(self.heading.text))]
        return range(min(origins) - _REACH, max(origins) + _REACH + 1)

    def freeze(self, language: Language, document_id: str) -> Provision:
        """Return the finished provision. One with no text of its own may be repealed or omitted."""
        own = [part for part in self.parts if not isinstance(part, Items)]
        last = own[-1] if own and isinstance(own[-1], Passage) else self.heading
        lack = None
        if not self.children:
            if last is not None and len(own) <= 1 and words.REPEALED.fullmatch(last.text):
                lack = REPEALED
            elif own and all(isinstance(part, Gap) for part in own):
                lack = OMITTED
        wording = Wording(document_id, self.printed.text, self.heading, tuple(self.parts), lack=lack)
        return Provision(
            self.id,
            self.kind,
            self.label.value,
            {language: wording},
            tuple([child.freeze(language, document_id) for child in self.children]),
            self.series,
            self.open_before,
            self.open_end or lack is OMITTED,
        )
