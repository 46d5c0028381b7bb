"""Classifies a grid's rows and their cells. A row that versions share is read once."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from rulebook.language.figures.bands import is_beyond, read_band
from rulebook.language.figures.scanning import FigureScan
from rulebook.language.periods.table_periods import may_be_dated
from rulebook.language.products.isin import looks_like_isin
from rulebook.language.products.row_names import ACCOUNT, is_code
from rulebook.language.products.table_words import (
    ALL_OTHERS,
    BLANK_CELL,
    CODE_HEADING,
    DITTO,
    FREE_CELL,
    PRODUCT,
    THING_HEADING,
    TOTAL_CELL,
)
from rulebook.language.structure.labels import ITEM_LABEL
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.language.units.measures import measure_in_cell
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.numbering import DECIMAL, LETTERS
from rulebook.model.provisions.text import OMISSION, Grid, GridCell, Passage
from rulebook.model.reading.blocks import Merge
from rulebook.parameters.scanning.scanner import Scanner

_WORD = lazy_regex(r"[^\W\d_]{2,}")
_LABEL = lazy_regex(rf"{ITEM_LABEL}|(?:{DECIMAL}|\d{{1,3}} ?[a-z]?|{LETTERS})\.?")
_MOST_WORDS = 8  # around the figures of a cell that is not prose
_NO_FIGURES = FigureScan()


class CellType(Enum):
    NOTHING = auto()
    BLANK = auto()  # "n.a.", "tbd", an omission, or a ditto mark with nothing above it
    FREE = auto()  # "free of charge"
    ISIN = auto()
    CURRENCY = auto()
    UNIT = auto()
    WORDS = auto()
    FIGURE = auto()


class CellKind(NamedTuple):
    content: CellType
    figures: int = 0
    is_amount: bool = False  # a figure beyond doubt, as "10 Year Notes" is not
    is_band: bool = False
    is_code: bool = False
    is_merged: bool = False  # with the one above
    is_label: bool = False
    is_closed_label: bool = False  # "1." or "a)"
    has_comma: bool = False
    may_be_dated: bool = False


class RowKind(Enum):
    """What a row looks like. Its neighbours decide whether it heads a group or a table."""

    OMITTED = auto()
    EMPTY = auto()
    SPANNING = auto()
    LONE = auto()  # a name, perhaps after a label, and nothing else
    WORDY = auto()  # several cells, none with a figure
    TOTAL = auto()
    DATA = auto()


HEADING_KINDS = (RowKind.SPANNING, RowKind.LONE)  # those that can head a group


@dataclass(frozen=True, slots=True, eq=False)
class RowPattern:
    """The look of a row. Rows that look alike share one, so a table is judged by a few and their counts."""

    kind: RowKind
    cells: tuple[CellKind, ...]
    indent: int
    is_bold: bool
    is_account: bool


@dataclass(slots=True, eq=False)
class PrintedRow:
    """A row of a grid, with merged cells and ditto marks filled in."""

    own: tuple[GridCell, ...]
    cells: tuple[Passage, ...]  # under a merge or a ditto mark, the passage that it repeats
    texts: tuple[str, ...]
    scans: tuple[FigureScan, ...]
    pattern: RowPattern
    name_at: int  # its first cell that is no label
    guessed: frozenset[int]  # cells that are only taken to repeat the one above
    stands_alone: bool  # a total, or a product with no code: its empty cells repeat nothing

    @property
    def name(self) -> str:
        return self.texts[self.name_at]


class RowReader:
    def __init__(self, scanner: Scanner) -> None:
        self._scanner = scanner
        # Each row holds its cells and passages, so the ids stay.
        self._rows: dict[object, PrintedRow] = {}
        self._repeating: dict[int, tuple[int, ...]] = {}
        self._patterns: dict[tuple[object, ...], RowPattern] = {}

    def read_rows(self, grid: Grid) -> list[PrintedRow]:
        rows: list[PrintedRow] = []
        known = self._rows.get
        titles = (
            [strip_note_marks(cell.passage.text) for cell in grid.rows[0][:2]] if grid.header_rows else []
        )
        is_named = len(titles) == 2 and bool(
            CODE_HEADING.fullmatch(titles[0]) and THING_HEADING.fullmatch(titles[1])
        )
        for cells in grid.rows:
            rows.append(
                known(id(cells)) or self._read_below(cells, rows, len(rows) == grid.header_rows, is_named)
            )
        return rows

    def _read_below(
        self, own: tuple[GridCell, ...], rows: list[PrintedRow], is_first: bool, is_named: bool
    ) -> PrintedRow:
        """Read a row that is new, or repeats the one above. With `is_named`, a name follows each code."""
        if id(own) not in self._repeating:
            self._repeating[id(own)] = tuple(
                at for at, cell in enumerate(own) if cell.merge is Merge.ABOVE or _is_ditto(cell)
            )
        places, above = self._repeating[id(own)], rows[-1] if rows and rows[-1].own else None
        repeated = {at: above.cells[at] for at in places if above and not (is_first and _is_ditto(own[at]))}
        guessed = frozenset(
            at for at in repeated if own[at].is_merge_guessed or (above and at in above.guessed)
        )
        # It stands where the name that it repeats stands.
        is_unnamed = bool(own) and (0 in places or not own[0].passage.text)
        style = (
            (above.pattern.indent, above.pattern.is_bold)
            if above and is_unnamed and above.pattern.kind not in HEADING_KINDS
            else None
        )
        stands_alone = is_unnamed and (0 in guessed or 0 not in places) and _names_a_product(own, is_named)
        key = (
            (id(own), stands_alone, guessed, style, *map(id, repeated.values()))
            if places or is_unnamed
            else id(own)
        )
        if key not in self._rows:
            self._rows[key] = self._read_row(own, repeated, guessed, style, stands_alone)
        return self._rows[key]

    def _read_row(
        self,
        own: tuple[GridCell, ...],
        repeated: dict[int, Passage],
        guessed: frozenset[int],
        style: tuple[int, bool] | None,
        stands_alone: bool,
    ) -> PrintedRow:
        is_total = any(TOTAL_CELL.fullmatch(cell.passage.text) for cell in own[:4] if cell.passage.text)
        cells: list[Passage] = []
        for at, cell in enumerate(own):
            is_left = cell.merge is Merge.LEFT and cells
            is_repeat = at in repeated and not ((is_total or stands_alone) and at in guessed)
            cells.append(cells[-1] if is_left else repeated[at] if is_repeat else cell.passage)
        read = [self._classify_cell(passage, at in repeated, not at) for at, passage in enumerate(cells)]
        kinds = tuple(kind for _, kind in read)
        texts = tuple(passage.text for passage in cells)
        name_at = int(len(own) > 2 and kinds[0].is_label and kinds[1].content is CellType.WORDS)
        row_kind = (
            RowKind.TOTAL
            if is_total and any(kind.figures for kind in kinds)
            else _classify_row(own, texts, kinds, name_at)
        )
        first = own[name_at] if own else GridCell()
        # Fee numbers nest as indents do.
        indent = first.indent + (texts[0].rstrip(".").count(".") if name_at else 0)
        is_account = bool(own) and bool(ACCOUNT.fullmatch(strip_note_marks(texts[name_at])))
        look = (row_kind, kinds, *(style or (indent, first.is_bold)), is_account)
        pattern = self._patterns.get(look) or self._patterns.setdefault(look, RowPattern(*look))
        return PrintedRow(
            own,
            tuple(cells),
            texts,
            tuple(scan for scan, _ in read),
            pattern,
            name_at,
            guessed,
            is_total or stands_alone,
        )

    def _classify_cell(
        self, passage: Passage, is_merged: bool, may_be_label: bool
    ) -> tuple[FigureScan, CellKind]:
        text = passage.text
        if not text:
            return _NO_FIGURES, CellKind(CellType.NOTHING, is_merged=is_merged)
        if looks_like_isin(text):
            return _NO_FIGURES, CellKind(CellType.ISIN, is_merged=is_merged)
        scan, bare = self._scanner.scan_cell(passage), strip_note_marks(text) or text
        first = scan.figures[0] if scan.figures else None
        content = (
            CellType.FIGURE
            if _is_figure_cell(text, scan)
            else CellType.WORDS
            if first
            else _classify_words(bare)
        )
        is_whole = first is not None and first.end - first.start == len(bare)
        is_label = may_be_label and bool(_LABEL.fullmatch(text))
        return scan, CellKind(
            content,
            len(scan.figures),
            content is CellType.FIGURE
            and first is not None
            and (is_whole or first.unit in CURRENCIES or first.unit in ("%", "bp")),
            is_beyond(text) or (first is not None and read_band(text, scan.figures) is not None),
            is_code(bare),
            is_merged,
            is_label,
            is_label and text[-1] in ".)",
            ", " in text,
            may_be_dated(text),
        )


def _is_ditto(cell: GridCell) -> bool:
    return 0 < len(cell.passage.text) < 6 and bool(DITTO.fullmatch(cell.passage.text))


def _names_a_product(own: tuple[GridCell, ...], is_named: bool) -> bool:
    """Tell whether a row whose first cell is empty names a product in its second."""
    name = strip_note_marks(own[1].passage.text) if len(own) > 2 else ""
    return bool(name) and (is_named or bool(ALL_OTHERS.fullmatch(name) and PRODUCT.search(name)))


def _classify_words(text: str) -> CellType:
    if BLANK_CELL.fullmatch(text) or text == OMISSION or DITTO.fullmatch(text):
        return CellType.BLANK
    if FREE_CELL.fullmatch(text):
        return CellType.FREE
    if text.count(" ") < 4 and (measure := measure_in_cell(text)) and measure.unit:
        return CellType.CURRENCY if measure.unit in CURRENCIES else CellType.UNIT
    return CellType.WORDS


def _classify_row(
    own: tuple[GridCell, ...], texts: tuple[str, ...], kinds: tuple[CellKind, ...], name_at: int
) -> RowKind:
    printed = set(texts) - {""}
    if not own or printed == {OMISSION}:
        return RowKind.OMITTED
    if not printed:
        return RowKind.EMPTY
    rest = own[name_at + 1 :]
    if rest and all(cell.merge is Merge.LEFT for cell in rest):
        return RowKind.SPANNING
    is_rest_empty = not any(cell.passage.text or cell.merge is Merge.ABOVE for cell in rest)
    if rest and is_rest_empty and own[name_at].passage.text:
        return RowKind.LONE if kinds[name_at].content is not CellType.ISIN else RowKind.DATA
    is_wordy = all(
        kind.content in (CellType.NOTHING, CellType.WORDS, CellType.UNIT, CellType.CURRENCY) for kind in kinds
    )
    return RowKind.WORDY if is_wordy else RowKind.DATA


def _is_figure_cell(text: str, scan: FigureScan) -> bool:
    if not scan.figures:
        return False
    first = scan.figures[0]
    if first.end - first.start == len(text):
        return True
    is_adjective = "-" in text[first.digits[1] : first.digits[1] + 1] and text[first.end - 1].isalpha()
    words_before = len(_WORD.findall(text, 0, first.start))
    most_before = 4 if first.comparator else 2
    if first.in_words or (is_adjective and first.unit != "times") or words_before > most_before:
        return False
    return len(_WORD.findall(text)) <= _MOST_WORDS * len(scan.figures) and (
        first.unit is not None or bool(first.comparator) or not words_before
    )
