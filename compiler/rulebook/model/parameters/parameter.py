"""Named, dated figures and tables."""

from datetime import date
from decimal import Decimal
from enum import StrEnum

from msgspec import Struct

from rulebook.model.findings.caveat import Absence, Attested, Lack
from rulebook.model.findings.finding import Source
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import NOTHING, Phrase
from rulebook.model.settings import Override
from rulebook.model.status import Language, Status

POSITIONAL_NAME = lazy_regex(r".+\.table(?:_\d+)?_*\.column_\d+(?:_\d+)?")


class Shape(StrEnum):
    """The kind of a parameter, which says how its values are looked up."""

    FIGURE = "figure"
    TABLE = "table"  # one column of figures, looked up by the row's keys
    BANDS = "bands"  # one column of figures, looked up by a number (after any other keys)
    SECURITIES = "securities"  # keyed by ISIN; supports `in`
    WORDS = "words"  # a list in prose
    RECORDS = "records"  # the rows of a table that has no figures

    @property
    def is_listing(self) -> bool:
        """Tell whether its entries are texts, and no figures."""
        return self in (Shape.SECURITIES, Shape.WORDS, Shape.RECORDS)


class Value(Attested, frozen=True, omit_defaults=True):
    """One figure, or the lack of one."""

    number: Decimal | None = None  # scale applied; a time of day is minutes after midnight, unit "time"
    text: str | None = None  # in place of a number: a security's ISIN, an entry of a list in prose
    printed: str = ""
    unit: str = ""  # the same from either language: "%", "pp", "bp", "EUR", "times", "days"; "" for a count
    comparator: str | None = None
    candidates: tuple[Decimal, ...] = ()
    source: Source | None = None
    notes: tuple[str, ...] = ()  # the footnotes of its cell, its row and its headings
    zone: str | None = None  # of a time of day
    per: str | None = None  # what it is counted per: "contract", "user and month"
    override: Override | None = None  # the decision that puts it in the place of the printed one
    translated_notes: tuple[Language, tuple[str, ...]] | None = None  # where the translation has as many

    @property
    def is_not_applicable(self) -> bool:
        return self.lack is not None and self.lack.absence is Absence.NOT_APPLICABLE


class Band(Struct, frozen=True, omit_defaults=True):
    """A range of numbers by which a table's row is looked up."""

    lower: Decimal | None = None
    upper: Decimal | None = None
    includes_lower: bool = False
    includes_upper: bool = False


class Record(Attested, frozen=True, omit_defaults=True):
    """A table's row, which the cells of all its columns share. Its caveats are those on any of its words."""

    cells: tuple[str, ...] = ()  # as printed, in the order of its setting's `headings`
    name: str = ""  # the part of its key that can be reworded while its code stays
    codes: tuple[str, ...] = ()  # ISIN, product ID, fee number. The first is its identity.
    names: tuple[str, ...] = ()  # what else finds it beside its keys and codes: "M" for "P / M"
    groups: tuple[str, ...] = ()  # the outermost first
    other_groups: tuple[str, ...] = ()  # in the other language
    other_cells: tuple[str, ...] = ()  # likewise, where they differ


class CellPlace(Struct, frozen=True, array_like=True):
    """A span of a table's cell. It holds no row number, so it outlives a row inserted above."""

    document: str  # with `origin`, the first character of the cell's passage
    origin: int
    start: int
    end: int


class ParameterCell(Struct, frozen=True, omit_defaults=True):
    """One value of a parameter, and the key that finds it.

    A single figure is one cell with no key. A printed cell that lists several codes gives one for each.
    """

    value: Value
    key: tuple[str, ...] = ()  # in the order of its setting's `key_names`; a band's is last, as printed
    other_keys: tuple[tuple[str, ...], ...] = ()  # the same row in the other language
    band: Band | None = None  # None in a band table: set aside, so no look-up finds it
    wildcards: tuple[int, ...] = ()  # its keys that say "all other"
    details: dict[str, str] = {}  # the row's groups and its other text columns, by heading
    is_inserted: bool = False  # by a redline, into a table of which only some rows are known
    record: Record | None = None
    places: tuple[CellPlace, ...] = ()  # where a table prints it, in each language
    is_repeat: bool = False  # another parameter has it too, and lists and reports give that one
    other_notes: tuple[str, ...] = ()  # its footnotes in the other language

    @property
    def all_keys(self) -> tuple[tuple[str, ...], ...]:
        return (self.key, *self.other_keys)


NO_OTHER_ROWS = Attested(lack=Lack(Absence.NOT_IN_TABLE))
ROWS_NOT_SHOWN = Attested(lack=Lack(Absence.ROWS_NOT_SHOWN))


class SharedPlace(Struct, frozen=True):
    """For a name that continues at another place: where it is in one version, and which other parameters give
    that figure.
    """

    provision_id: str
    listed_as: str  # the parameter that lists and reports give. The cells of the others are repeats.
    names: tuple[str, ...]  # of all of them, with their aliases


class TableHead(Struct, frozen=True, array_like=True):
    """What the columns of one printed table share, in one language."""

    language: Language
    number: int  # among its provision's tables
    caption: str
    headings: tuple[str, ...]
    figure_columns: tuple[int, ...]
    notes: tuple[tuple[str, str], ...]  # each footnote's mark and words


class ParameterSetting(Attested, frozen=True, omit_defaults=True):
    """What a parameter is in one version. Where the whole has no value, neither has any cell."""

    provision: str = ""  # the address then
    cells: tuple[ParameterCell, ...] = ()
    key_names: tuple[str, ...] = ()
    # What holds for a key that no row covers: absent in a whole table, unknown where rows are omitted,
    # unresolved where a band was set aside.
    other_rows: Attested = NO_OTHER_ROWS
    headings: tuple[str, ...] = ()  # of all the table's columns
    column: int = 0  # its own among them
    other_headings: tuple[str, ...] = ()  # in the other language
    text_columns: tuple[int, ...] = ()  # those that hold neither figures nor bands
    heading_band: Band | None = None  # in a matrix, the numbers that its own heading covers
    band_unit: str = ""  # of the number that finds a band
    label: str = ""  # in that version's words, also where it has no value there
    other_label: str = ""  # in the other language, where that has a current text
    shared: SharedPlace | None = None
    label_language: Language | None = None
    heads: tuple[TableHead, ...] = ()  # of the table that prints it, and then of its translation

    @property
    def uncovered(self) -> Status:
        return self.other_rows.status

    @property
    def why(self) -> Phrase:
        return (self.status.has_value and self.other_rows.why) or super().why


class Parameter(Struct, frozen=True):
    """A named figure, table column or list, through all versions of its book."""

    name: str  # dotted; each piece is an identifier, and no name is the start of another
    aliases: tuple[str, ...]  # names that it had before, which keep working
    shape: Shape
    provision_id: str
    # By `Version.number`: an entry for the first version, and for each in which it differs from that
    # version's parent, if only in its source or its label.
    settings: dict[int, ParameterSetting]
    label: str = ""  # the latest of its settings', and the one for days on which it has none
    # The products that its headings, its caption and its clause name, the outermost first, in the form of
    # `language/products/subjects.py`. Entries are by `Version.number`, where these change.
    subjects: dict[int, tuple[str, ...]] = {}


class Mention(Struct, frozen=True, array_like=True):
    """Where a figure stands in running text, so that a page can link it. In a table, `CellPlace` tells."""

    name: str
    part: int  # index into `Wording.parts`
    start: int
    end: int


# By provision id, then `Version.number` (entries as in `Parameter.settings`), then language.
Mentions = dict[str, dict[int, dict[Language, tuple[Mention, ...]]]]


class RuleFit(Struct, frozen=True):
    """How a rule stands to its provisions, and to the figures that it reads, in one version."""

    provisions: tuple[str, ...]  # their addresses then
    status: Status = Status.STATED  # or why there is no wording to hold the rule against
    needs_review: bool = False
    why: Phrase = NOTHING

    @property
    def reason(self) -> str:
        return str(self.why)


class RuleBinding(Struct, frozen=True):
    """One version of a rule in `rules.py`, and whether it fits the wording."""

    name: str
    function: str  # the Python function that implements this version
    provisions: tuple[str, ...]
    since: date | None
    # By `Version.number`, entries as in `Parameter.settings`: why it needs review there, or "".
    needs_review: dict[int, str]
    fingerprints: dict[int, str]
    fits: dict[int, RuleFit] = {}  # entries as in `needs_review`
    pending: tuple[str, ...] = ()  # fingerprints of the wordings that findings ask to review
    pending_figures: tuple[str, ...] = ()  # and of the ends and new units of figures that it reads
    reads: tuple[str, ...] = ()  # the parameters that its syntax shows it to read, by their own names


def plain_number(number: Decimal) -> str:
    """Return the number with no exponent, and with the decimal places that the document prints."""
    return format(number, "f")
