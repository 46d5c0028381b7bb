"""Finds what only the whole book tells: which dollar "$" is, and whether a raised 6 marks a footnote."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from datetime import date
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

from rulebook.align.matcher import group_by
from rulebook.language.figures.signs import brackets_mean_minus
from rulebook.language.numbers.digits import read_in_lakhs
from rulebook.language.text.footnotes import USUAL_POWERS, marks_in, split_note
from rulebook.language.units.currency_words import LETTERS
from rulebook.language.units.local_currencies import (
    FAMILIES,
    counts_in_lakhs,
    find_currency_in_remark,
    find_declared_currency,
    find_named_currencies,
    has_letter_for,
    infer_local_currency,
)
from rulebook.model.documents.document import Document
from rulebook.model.parameters.figure import LaterCurrency, NumberFlaw, PrintedFigure
from rulebook.model.parameters.inventory import origin_of
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Grid, Part, Passage, passages_of
from rulebook.model.provisions.tree import walk

_UNIT = attrgetter("unit")
_DIGITS = lazy_regex(r"\d[\d.,]*")  # without them, the cells of a column are alike
_RAISED_AFTER_A_BASE = lazy_regex(r"(?<![\d.,×·x])(?<![×·x] )(?:10|2)(?P<mark>[⁰¹²³⁴-⁹]{1,2})(?![⁰¹²³⁴-⁹/⁄])")
_AFTER_A_LETTER = lazy_regex(rf"\b(?P<letter>[{''.join(LETTERS)}]) ?[-−–]?\d")
_TELLING_ROWS = 200  # of a long table


def has_shared_currency(figures: tuple[PrintedFigure, ...]) -> bool:
    """Tell whether a figure has a sign, such as "$", that several currencies share."""
    return not FAMILIES.keys().isdisjoint(map(_UNIT, figures))


class BookConventions:
    """Applies a book's conventions to figures. Its text is gone through only when a figure needs it."""

    def __init__(self, documents: Mapping[str, Document]) -> None:
        self._documents = documents
        self._texts = _BookTexts(documents)
        self._letters: dict[str, bool] = {}
        self._marks: dict[str, tuple[set[str], Counter[str]]] = {}

    def hide_footnote_marks(self, passage: Passage) -> str:
        """Return the text with daggers for each raised number that marks a footnote and is no exponent."""
        text = passage.text
        if text.isascii() or not passage.traces:
            return text
        for found in _RAISED_AFTER_A_BASE.finditer(text):
            notes, carriers = self._marks_of(passage.trace(found.start("mark"))[0])
            (mark,) = marks_in(found["mark"])
            if mark in notes and (carriers[mark] < 2 or mark not in USUAL_POWERS):
                text = text[: found.start("mark")] + "†" * len(mark) + text[found.end() :]
        return text

    def apply_number_formats(
        self, text: str, figures: tuple[PrintedFigure, ...]
    ) -> tuple[PrintedFigure, ...]:
        """Read "1,00,000" in a book that counts in lakhs, and drop "N500" in one that knows no naira."""
        if not any(f.number.flaw is NumberFlaw.MALFORMED or f.unit in LETTERS.values() for f in figures):
            return figures
        return tuple(self._read_lakhs(text, f) for f in figures if not self._is_code(text, f))

    def resolve_currencies(
        self, passage: Passage, figures: tuple[PrintedFigure, ...], around: str = ""
    ) -> tuple[PrintedFigure, ...]:
        """Give each shared sign its currency. `around` is the heading and the cells that may name it."""
        if not has_shared_currency(figures):
            return figures
        return tuple(self._resolve_currency(passage, f, around) if f.unit in FAMILIES else f for f in figures)

    def _resolve_currency(self, passage: Passage, figure: PrintedFigure, around: str) -> PrintedFigure:
        if named := _find_named_currency(figure, passage.text, around):
            return figure._replace(unit=named)
        own, later = self._texts.find_currencies(figure.unit or "", origin_of(passage, figure.digits[0])[0])
        return figure._replace(unit=own, later=later)

    def _is_code(self, text: str, figure: PrintedFigure) -> bool:
        found = _AFTER_A_LETTER.search(text, figure.start, figure.digits[0] + 1)
        if not found or (code := LETTERS[found["letter"]]) != figure.unit:
            return False
        if code not in self._letters:
            self._letters[code] = has_letter_for(code, "\n".join(self._texts.until()))
        return not (self._letters[code] or has_letter_for(code, text))

    def _read_lakhs(self, text: str, figure: PrintedFigure) -> PrintedFigure:
        """Read a number such as "1,92,000", which in a book without lakhs is damaged."""
        number = (
            read_in_lakhs(text[slice(*figure.digits)]) if figure.number.flaw is NumberFlaw.MALFORMED else None
        )
        return figure._replace(number=number) if number and self._counts_in_lakhs else figure

    @cached_property
    def meaning_of_brackets(self) -> bool | None:
        return brackets_mean_minus("\n".join(self._texts.until()))

    @cached_property
    def _counts_in_lakhs(self) -> bool:
        return any(map(counts_in_lakhs, self._texts.until()))

    def _marks_of(self, document_id: str) -> tuple[set[str], Counter[str]]:
        """Return the marks that the document has notes for, and how often each is carried."""
        if document_id not in self._marks:
            document = self._documents.get(document_id)
            passages = list(passages_of(_parts_of(document))) if document else []
            notes = {p.text: split_note(p.text) for p in passages if p.footnote or marks_in(p.text[:1])}
            carried = (mark for p in passages if p.text not in notes for mark in marks_in(p.text))
            self._marks[document_id] = {mark for mark, _ in notes.values()}, Counter(carried)
        return self._marks[document_id]


def _find_named_currency(figure: PrintedFigure, text: str, around: str) -> str | None:
    family, printed = FAMILIES[figure.unit or ""], text[figure.start : figure.end]
    if figure.unit == "GBP" and "£" in printed + around:
        return figure.unit
    if country := find_currency_in_remark(text, figure.end, family):
        return country
    # One with no sign of its own has its neighbour's: "USD 5 to 10".
    for words in (_DIGITS.sub(" ", printed), around, *([] if family.is_in(printed) else [text])):
        if len(named := find_named_currencies(words, family)) == 1:
            return next(iter(named))
    return None


class _Texts(NamedTuple):
    prose: str
    cells: str


class _BookTexts:
    """All that a book's documents have said by each day."""

    def __init__(self, documents: Mapping[str, Document]) -> None:
        self._documents = documents
        self._currencies: dict[tuple[str, date], str] = {}

    def until(self, day: date = date.max) -> _Texts:
        return _join_texts(texts for printed, texts in self._by_day.items() if printed <= day)

    def find_currencies(self, shared: str, document_id: str) -> tuple[str, LaterCurrency | None]:
        """Return what a shared sign means in this document, and what else it comes to mean later."""
        days, family = list(self._by_day) or [date.max], FAMILIES[shared]
        first, last = self._currency_on(shared, days[0]), self._currency_on(shared, days[-1])
        known = [code for code in (first, last) if code != family.unspecified or code == family.default]
        if len(set(known)) < 2 or document_id not in self._documents:
            return known[-1] if known else last, None
        printed = _day_of(self._documents[document_id])
        own = self._currency_on(shared, printed)
        if own == last:
            return own, None
        turn = next(day for day in days if day > printed and self._currency_on(shared, day) == last)
        return first if own == family.unspecified != family.default else own, LaterCurrency(last, turn)

    def _currency_on(self, shared: str, day: date) -> str:
        """Return what the sign means on that day, by the latest declaration if there is one."""
        if (shared, day) not in self._currencies:
            family = FAMILIES[shared]
            earlier = (texts for printed, texts in reversed(self._by_day.items()) if printed <= day)
            declared = next(
                filter(None, (find_declared_currency(family, texts.prose) for texts in earlier)), None
            )
            self._currencies[shared, day] = declared or infer_local_currency(family, *self.until(day))
        return self._currencies[shared, day]

    @cached_property
    def _by_day(self) -> dict[date, _Texts]:
        documents = sorted(self._documents.values(), key=lambda document: (_day_of(document), document.id))
        return {day: _join_texts(map(_texts_of, own)) for day, own in group_by(documents, _day_of).items()}


def _day_of(document: Document) -> date:
    starts = (stage.effective for portion in document.portions for stage in portion.stages)
    return min(filter(None, starts), default=document.frame.known or date.min)


def _texts_of(document: Document) -> _Texts:
    parts = list(_parts_of(document))
    titles = (document.frame.title, document.frame.issuer, *(portion.title for portion in document.portions))
    rows = (row for part in parts if isinstance(part, Grid) for row in part.rows[:_TELLING_ROWS])
    return _Texts(
        "\n".join((*titles, *(part.text for part in parts if isinstance(part, Passage)))),
        "\n".join(cell.passage.text for row in rows for cell in row),
    )


def _join_texts(texts: Iterable[_Texts]) -> _Texts:
    """Join the texts, keeping a reprinted line only once."""
    each = list(texts)
    prose, cells = (
        "\n".join(dict.fromkeys(line for own in each for line in own[kind].split("\n"))) for kind in (0, 1)
    )
    return _Texts(prose, cells)


def _parts_of(document: Document) -> Iterator[Part]:
    for root in filter(None, (portion.new for portion in document.portions)):
        for wording in (w for _, provision in walk(root) for w in provision.wordings.values()):
            yield from filter(None, (wording.heading, *wording.parts))
