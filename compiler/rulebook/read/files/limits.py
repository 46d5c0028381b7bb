"""The limits on what a reader accepts. Each lies well above a rulebook of 1,000 pages."""

from rulebook.model.errors import UnreadableError

MEGABYTE = 1_000_000
FILE_BYTES = 200 * MEGABYTE
MARKUP_BYTES = 60 * MEGABYTE  # an HTML or XML file, or the unpacked parts of a Word file that we read
SHEET_BYTES = 150 * MEGABYTE  # the unpacked sheets of a workbook, which are read as a stream
TEXT_CHARACTERS = 20_000_000
ROWS = 2_000_000  # of a workbook's sheets together, empty rows included
PARTS = 20_000
LINES = 300_000  # of a text; also the paragraphs and cells of a Word file
INLINE_MARKS = 500_000  # tags, emphasis and other markup in a text
PAGE_ELEMENTS = 600_000  # of HTML
ELEMENTS = 3_000_000  # with their attributes
STREAMED_ELEMENTS = 10_000_000  # the same, in one sheet
NESTING = 150
STYLE_TOKENS = 2_000_000  # words, signs and spaces in a page's style sheets
STYLE_COMPARISONS = 5_000_000
COLUMNS = 1_000
CELLS = 1_500_000


def check(amount: int, limit: int, what: str) -> None:
    """Refuse a document that has more than `limit` of `what`, a plural noun."""
    if amount > limit:
        raise UnreadableError(f"it has more than {limit:,} {what}, which is the limit; split the document")


def check_columns(columns: int) -> None:
    check(columns, COLUMNS, "columns in a table")


def check_cells(cells: int) -> None:
    check(cells, CELLS, "table cells")


def check_nesting(depth: int) -> None:
    check(depth, NESTING, "levels of nesting")
