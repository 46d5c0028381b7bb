"""Reads one cell of a workbook: what it stores, and what its style shows of that."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from rulebook.model.errors import UnreadableError
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import Phrase, say
from rulebook.model.reading.blocks import UnreadPart
from rulebook.model.reading.marked_text import MarkedText
from rulebook.read.drafting.drafts import DraftRun, draft_text, is_word_run
from rulebook.read.files.markup import Element, name_of
from rulebook.read.sheet.layout import make_cell_text
from rulebook.read.sheet.number_formats.headings import CellContext
from rulebook.read.sheet.number_formats.numbers import parse_stored_number, print_number
from rulebook.read.sheet.xlsx.styles import ON, CellFont, CellStyle, WorkbookStyles, contrast_on_fill
from rulebook.read.typography.characters import write_subscript
from rulebook.read.typography.colours import Contrast
from rulebook.read.typography.number_caveats import ILLEGIBLE_SIZE, Typeface, make_caveat
from rulebook.read.typography.typefaces import TypefaceTable, resolve_faces

Runs = list[tuple[str, CellFont | None]]  # the pieces of a text, each with its font if it has one of its own
CellContent = Runs | Decimal | str  # a plain string is printed as it is: an error, a truth value or a date

_ESCAPED = lazy_regex(r"_x(?P<code>[0-9A-Fa-f]{4})_")
_FAINT = make_caveat(say("a cell's text has nearly the colour of its fill"))
_BY_RULE = make_caveat(
    say("a conditional format that is not understood may strike, hide or change a cell"), "unread-format"
)


class ShownCell(NamedTuple):
    text: MarkedText  # the number of a face stands in place of each origin
    is_bold: bool = False


class CellReader:
    """Reads the cells of all sheets, which share their strings and styles."""

    def __init__(self, styles: WorkbookStyles, epoch: datetime) -> None:
        self.styles, self.faces, self._epoch = styles, TypefaceTable(), epoch
        self.count = 0  # of the cells that the workbook has shown so far
        self._strings: list[Runs] = []

    def take_strings(self, items: Iterator[Element]) -> None:
        self._strings = [self._read_runs(item) for item in items]

    def read_content(self, cell: Element) -> tuple[CellContent, Phrase | None]:
        """Return what a cell stores, and what is wrong with it, if anything is."""
        parts = {name_of(part): part for part in cell}
        stored = (parts["v"].text or "").strip() if "v" in parts else ""
        kind = cell.get("t", "n")
        if kind == "s" and stored:
            if not stored.isdecimal() or int(stored[:12]) >= len(self._strings):
                raise UnreadableError("the file is damaged: a cell points at a text that is not there")
            return self._strings[int(stored[:12])], None
        if "is" in parts:
            return self._read_runs(parts["is"]), None
        if kind == "str":
            return [(_unescape(stored), None)] if stored else "", None
        if kind == "e":
            return stored, say("holds the error {}", stored)
        if not stored and "f" in parts:
            return "", say("holds a formula with no result; open the workbook and save it again")
        if kind == "b":
            return "TRUE" if stored in ON else "FALSE", None
        if kind == "d":
            return stored.removesuffix("Z").removesuffix("T00:00:00").replace("T", " "), None
        number = parse_stored_number(stored, "f" in parts)
        return stored if number is None else number, None

    def _read_runs(self, item: Element) -> Runs:
        runs: Runs = []
        for part in item:
            if name_of(part) == "t":
                runs.append((_unescape(part.text or ""), None))
            elif name_of(part) == "r":
                font = part.find("{*}rPr")
                own = None if font is None else self.styles.read_font(font)
                runs.append((_unescape(part.findtext("{*}t") or ""), own))
        return runs

    def show(self, content: CellContent, styles: list[CellStyle], context: CellContext) -> ShownCell:
        """Return what the first style shows, with a caveat if another would show something else."""
        shown = self._show_in_style(content, styles[0], context)
        for style in styles[1:]:
            other = self._show_in_style(content, style, context)
            if (other.text.text, other.text.marks) != (shown.text.text, shown.text.marks):
                text = shown.text or other.text
                # Words that are only hidden where they repeat those above change no figure.
                is_harmless = not (shown.text and other.text) and not any(map(str.isdigit, text.text))
                return ShownCell(text if is_harmless else self._add_caveat(text, _BY_RULE), shown.is_bold)
        return shown

    def _show_in_style(self, content: CellContent, style: CellStyle, context: CellContext) -> ShownCell:
        if isinstance(content, list):
            return self._show_text(content, style)
        font, caveat = style.font, None
        if isinstance(content, Decimal):
            content, caveat, colour = print_number(content, style.number_format, context, self._epoch)
            font = font if colour is None else font._replace(colour=self.styles.palette_colour(colour))
        seen = _contrast_in_cell(font, style)
        text = make_cell_text(content if seen > Contrast.NONE else "", font.mark)
        caveat = caveat or (_FAINT if seen <= Contrast.FAINT else None)
        return ShownCell(self._add_caveat(text, caveat) if caveat else text, font.is_bold)

    def _show_text(self, runs: Runs, style: CellStyle) -> ShownCell:
        if section := style.number_format.for_text:
            own = runs if section.kind in ("text", "unknown") or section.places == "general" else []
            runs = [run for run in ((section.before, None), *own, (section.after, None)) if run[0]]
            if section.colour is not None:
                style = style._replace(
                    font=style.font._replace(colour=self.styles.palette_colour(section.colour))
                )
        is_one_line = len(runs) == 1 and "\n" not in runs[0][0]
        if is_one_line and _contrast_in_cell(font := runs[0][1] or style.font, style) > Contrast.FAINT:
            return ShownCell(make_cell_text(runs[0][0], font.mark), font.is_bold)
        return self._show_rich_text([(text, own or style.font) for text, own in runs], style)

    def _show_rich_text(self, runs: list[tuple[str, CellFont]], style: CellStyle) -> ShownCell:
        pieces: list[DraftRun] = []
        weights = set()
        for text, font in runs:
            if (seen := _contrast_in_cell(font, style)) <= Contrast.NONE:
                pieces.append(DraftRun(" " * bool(pieces)))  # it still takes up room
                continue
            caveat = _FAINT if seen <= Contrast.FAINT and any(map(str.isdigit, text)) else None
            size = font.size or style.font.size
            face = Typeface(size, -3 * font.is_lowered, font.is_bold, font.is_italic, caveat=caveat)
            text = write_subscript(text, pieces[-1].text) if font.is_lowered and pieces else text
            pieces.append(DraftRun(text, font.mark, self.faces.number(face)))
            weights |= {font.is_bold} if is_word_run(text, font.mark) else set()
        return ShownCell(resolve_faces(draft_text(pieces), self.faces), weights == {True})

    def _add_caveat(self, text: MarkedText, caveat: UnreadPart) -> MarkedText:
        return MarkedText.of(text.text, text.marks, [self.faces.with_caveat(0, caveat)] * len(text))


def _contrast_in_cell(font: CellFont, style: CellStyle) -> Contrast:
    return Contrast.NONE if 0 < font.size <= ILLEGIBLE_SIZE else contrast_on_fill(font.colour, style.fill)


def _unescape(text: str) -> str:
    return _ESCAPED.sub(lambda found: chr(int(found["code"], 16)), text) if "_x" in text else text
