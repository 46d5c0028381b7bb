"""Which portions are about one book: by title, by the chain of amendments, or as translations."""

from datetime import date
from typing import NamedTuple

from rulebook.language.editions import qualifier_of
from rulebook.model.address import Kind
from rulebook.model.document import Document, Portion
from rulebook.model.names import stems
from rulebook.model.status import LANGUAGES

Name = frozenset[str]


class Entry(NamedTuple):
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

    def shown_beside(self, other: "Entry") -> frozenset[str]:
        """Those that can be held against the other's. A translation has other words for its headings."""
        tops = self.portion.new.children if self.portion.new else ()
        headings = {top.label for top in tops if top.kind is Kind.HEADING}
        is_translated = headings and self.portion.language != other.portion.language
        return self.shown - headings | {"heading"} if is_translated else self.shown


def is_omnibus(document: Document) -> bool:
    """Whether it is about several books."""
    portions = document.portions
    return len(portions) > 1 and any(
        len({full_name(p.title) for p in portions if p.language == language}) > 1 for language in LANGUAGES
    )


def full_name(title: str) -> Name:
    """With the words in brackets that tell it from a like book."""
    return stems(title) | qualifier_of(title)
