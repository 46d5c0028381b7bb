"""Holds all the words that a label can draw on, and puts them together."""

from collections.abc import Iterable
from typing import NamedTuple

from rulebook.parameters.labels.descriptions import FigureDescription
from rulebook.parameters.labels.quoting import Quote, count_content_words

_CLAUSE, _CONTEXT = 160, 120  # characters, where there is no need for more
_SAYS_ENOUGH = 3  # telling words in an item of a list


class Detail(NamedTuple):
    """What a label gives beyond the nearest heading and the clause."""

    lead_ins: int = 0
    headings: int = 0
    neighbour: int = 0  # which one, from 1
    has_sentence: bool = False
    has_figures: bool = False  # the others of its sentence
    kept: tuple[str, ...] = ()  # words that equal labels lack, which no cut may take
    is_long: bool = False
    has_address: bool = False

    def joined(self, other: "Detail") -> "Detail":
        return Detail._make(map(max, self, other))


class LabelDraft(NamedTuple):
    """The words for one parameter's label, in one version and one language."""

    address: str
    description: FigureDescription = FigureDescription()
    headings: tuple[str, ...] = ()  # the nearest first
    lead_ins: tuple[str, ...] = ()  # the phrase's own, and then those of the provisions above

    def label(self, detail: Detail, number: int = 1) -> str:
        """Return the label in that detail. `number` counts those that even the address leaves equal."""
        scale = 5 if detail.is_long else 1
        quote = self.description.sentence if detail.has_sentence else self.description.clause
        quote = (detail.has_figures and self.description.with_figures) or quote
        headings = _shorten_all(reversed(self.headings[: detail.headings + 1]), 2 * scale)
        body = self._write_body(quote.shorten(_CLAUSE * scale, detail.kept), detail, scale, headings)
        words, place = _join_filled(": ", " – ".join(headings), body), self.address
        place += f", #{number}" if number > 1 else ""
        return place if not words else f"{words} ({place})" if detail.has_address else words

    def words(self) -> set[str]:
        """Return the words of its sentence and of the lead-in to that."""
        return {word for text in (*self.description.sentence, *self.lead_ins[:1]) for word in text.split()}

    def _write_body(self, clause: str, detail: Detail, scale: int, headings: list[str]) -> str:
        description = self.description
        telling = count_content_words(" ".join((*description.place, clause)))
        lead_ins = self.lead_ins[: max(detail.lead_ins, self._count_lead_ins_needed(telling))]
        chosen = detail.neighbour or not (description.in_table or lead_ins or telling)
        neighbours = [
            each for each in description.neighbours[chosen - 1 : chosen] if chosen and each not in lead_ins
        ]
        before, near = _shorten_all(reversed(lead_ins), scale, detail.kept), _shorten_all(neighbours, scale)
        if not description.in_table:
            return _join_filled(". ", *near, _join_filled(": ", *before, clause))
        pieces = dict.fromkeys((*before, *near, *_shorten_all(description.place, scale)))
        return _join_filled(
            ": ", _join_filled(" – ", *(piece for piece in pieces if piece not in headings)), clause
        )

    def _count_lead_ins_needed(self, telling: int) -> int:
        enough = 1 if self.description.in_table and self.headings else _SAYS_ENOUGH
        for needed, lead_in in enumerate(self.lead_ins):
            if telling >= enough:
                return needed
            telling += count_content_words(lead_in)
        return len(self.lead_ins)


def _shorten_all(texts: Iterable[str], scale: int, kept: tuple[str, ...] = ()) -> list[str]:
    return [Quote(text).shorten(_CONTEXT * scale, kept) for text in texts if text]


def _join_filled(joint: str, *texts: str) -> str:
    return joint.join(filter(None, texts))
