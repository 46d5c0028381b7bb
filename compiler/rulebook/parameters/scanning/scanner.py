"""Finds a passage's figures by the conventions of the document that it comes from."""

from collections.abc import Mapping
from decimal import Decimal

from rulebook.language.comparators.settling import settle_comparators
from rulebook.language.figures.scanning import FigureScan, find_figures
from rulebook.language.figures.signs import read_brackets_as_minus, read_dash_as_minus
from rulebook.language.numbers.digits import NO_EVIDENCE, SEPARATORS, read_number
from rulebook.language.numbers.numerals import NumeralStyle, find_numerals
from rulebook.model.documents.document import Document
from rulebook.model.parameters.figure import Number, PrintedFigure
from rulebook.model.parameters.inventory import find_damage, origin_of
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Damage, Passage
from rulebook.model.status import Language, Status
from rulebook.parameters.decisions import Decisions
from rulebook.parameters.scanning.conventions import BookConventions
from rulebook.parameters.scanning.place_keys import PlaceKeys

_LONGEST_FIGURE = 32  # longer damage is to words, and the figures in it stay apart
_SMALL_IN_BRACKETS = lazy_regex(r"\(\d\d?\)")  # a label, unless the book says what brackets mean
_DIGITS = lazy_regex(r"\d(?:.*\d)?")


class Scanner:
    """Finds the figures in the passages of one language."""

    def __init__(
        self, documents: Mapping[str, Document], language: Language, places: PlaceKeys, decisions: Decisions
    ) -> None:
        self.language, self.places, self.decisions = language, places, decisions
        self.conventions = BookConventions(documents)
        self._documents = documents

    def keys(self, passage: Passage, span: tuple[int, int]) -> tuple[str, str]:
        """Return the key of a finding about this span, and its former key."""
        return self.places.keys(origin_of(passage, span[0]), passage.text[slice(*span)])

    def separator(self, passage: Passage) -> str:
        """Return the decimal separator of the passage's document."""
        document = self._documents.get(passage.traces[0].document) if passage.traces else None
        separator = (document and document.decimal_separator) or SEPARATORS[self.language]
        # In a sheet with no evidence, candidates and decisions are written with a point.
        return "." if separator == NO_EVIDENCE and passage.damage else separator

    def scan(self, passage: Passage, lead_in: str = "") -> FigureScan:
        """Return the figures of running text. `lead_in` starts its sentence, if it is an item of a list."""
        scan = self.scan_cell(passage)
        figures = self.conventions.resolve_currencies(passage, scan.figures)
        if lead_in:
            figures = settle_comparators(passage.text, figures, self.language, lead_in)
        return scan._replace(figures=figures)

    def read_cell_sign(
        self, text: str, figures: tuple[PrintedFigure, ...], has_ranges: bool
    ) -> tuple[PrintedFigure, ...]:
        """Read a cell's dash or brackets as a minus. Beside ranges, a dash may stand for an open end."""
        if not figures and _SMALL_IN_BRACKETS.fullmatch(text) and self.conventions.meaning_of_brackets:
            return (PrintedFigure(0, len(text), (1, len(text) - 1), Number(Decimal(text[1:-1])), sign=-1),)
        if len(figures) != 1 or figures[0].end - figures[0].start == len(text):
            return figures
        figure = figures[0] if has_ranges else read_dash_as_minus(text, figures[0])
        negative = read_brackets_as_minus(text, figure)
        if negative is figure:
            return (figure,)
        meaning = self.conventions.meaning_of_brackets  # German accounts have no such custom
        return (negative if meaning or (meaning is None and self.language == "en") else figure,)

    def scan_cell(self, passage: Passage) -> FigureScan:
        """Return a cell's figures. A "$" is US dollars here, since its column may yet say otherwise.

        An unresolved span counts as one figure that has no number, whatever it prints.
        """
        text, masked = self.conventions.hide_footnote_marks(passage), set()
        for damage in passage.damage:
            if damage.status is Status.UNRESOLVED and (span := self._find_numeral_span(passage, damage)):
                text = text[: span[0]] + self._make_placeholder(text, *span) + text[span[1] :]
                masked.add(damage.start)
        scan = find_figures(text, self.language, self.separator(passage))
        if (figures := self.conventions.apply_number_formats(text, scan.figures)) is not scan.figures:
            scan = scan._replace(figures=figures)
        if not masked:
            return scan
        figures = tuple(
            figure._replace(number=Number(None))
            if any(damage.start in masked for damage in find_damage(passage, *figure.digits))
            else figure
            for figure in scan.figures
        )
        return scan._replace(figures=figures)

    def _make_placeholder(self, text: str, start: int, end: int) -> str:
        """Return one numeral of the span's length and kind."""
        first = next(find_numerals(text[start : end + 8], self.language, "."), None)
        if first and first.style is NumeralStyle.TIME:
            return text[start:end] if end - start < 8 else "0:" + "0" * (end - start - 5) + ":00"
        return "7" * (end - start)

    def _find_numeral_span(self, passage: Passage, damage: Damage) -> tuple[int, int] | None:
        """Return the span from the first numeral of a damaged figure to its last."""
        if damage.end - damage.start > _LONGEST_FIGURE:
            return None
        if digits := _DIGITS.search(passage.text, damage.start, damage.end):
            return digits.span()
        words = list(find_numerals(passage.text[damage.start : damage.end], self.language, "."))
        return (damage.start + words[0].start, damage.start + words[-1].end) if words else None

    def read_candidate(self, printed: str, passage: Passage) -> Decimal | None:
        """Return the one number in a candidate or a decision, without sign and scale."""
        separator = self.separator(passage).replace(NO_EVIDENCE, ".")
        numerals = list(find_numerals(printed, self.language, separator))
        return numerals[0].number.value if len(numerals) == 1 else read_number(printed, separator).value
