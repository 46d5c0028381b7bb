"""Pairs a document with its portion on one book. Documents are routed and replayed in such entries."""

from datetime import date
from typing import NamedTuple

from rulebook.language.documents.editions import qualifier_of
from rulebook.language.text.stems import stems
from rulebook.model.address import Kind
from rulebook.model.documents.document import Document, Portion
from rulebook.model.status import LANGUAGES

BookName = frozenset[str]


class PortionEntry(NamedTuple):
    """What one document says of one book in one language."""

    document: Document
    portion: Portion

    @property
    def titles(self) -> list[str]:
        return list(filter(None, (self.portion.title, *self.portion.other_titles, self.portion.new_title)))

    @property
    def days(self) -> list[date]:
        return [stage.effective for stage in self.portion.stages if stage.effective]

    @property
    def first_day(self) -> date | None:
        return min(self.days, default=None)

    @property
    def shown(self) -> frozenset[str]:
        """The labels of the top-level provisions that it shows or amends."""
        steps = [child.step for child in self.portion.new.children] if self.portion.new else []
        steps += [instruction.target[0] for instruction in self.portion.instructions if instruction.target]
        return frozenset(step.label for step in steps if step.kind is not Kind.DIVISION)

    def shown_beside(self, other: "PortionEntry") -> frozenset[str]:
        """Return the labels that can be compared with the other's. Translated headings count as one label."""
        tops = self.portion.new.children if self.portion.new else ()
        headings = {top.label for top in tops if top.kind is Kind.HEADING}
        is_translated = headings and self.portion.language != other.portion.language
        return self.shown - headings | {"heading"} if is_translated else self.shown


def is_omnibus(document: Document) -> bool:
    """Tell whether the document is about several books."""
    portions = document.portions
    return len(portions) > 1 and any(
        len({book_name(p.title) for p in portions if p.language == language}) > 1 for language in LANGUAGES
    )


def book_name(title: str) -> BookName:
    """Return the stems of a title, with the words in brackets that tell it from a similar book."""
    return stems(title) | qualifier_of(title)
