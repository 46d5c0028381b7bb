"""Makes the names that need no configuration, from a figure's address and its unit."""

import keyword
import re
import unicodedata
import zlib
from collections.abc import Iterable

from rulebook.language.products.row_names import key_name, make_identifier
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.language.text.stems import slug
from rulebook.model.address import Address, Kind, Step
from rulebook.model.parameters.inventory import Inventory, InventoryItem
from rulebook.model.parameters.parameter import Shape
from rulebook.model.phrase import Phrase, say

_STEPS = {
    Kind.DIVISION: "division",
    Kind.SECTION: "section",
    Kind.ARTICLE: "article",
    Kind.DECIMAL: "section",
    Kind.APPENDIX: "appendix",
    Kind.PARAGRAPH: "para",
    Kind.NUMBER: "no",
    Kind.LETTER: "lit",
}
_UNITS = {
    "": "number",
    "%": "percent",
    "‰": "per_mille",
    "pp": "percentage_points",
    "bp": "basis_points",
    "times": "multiple",
}
_LONGEST_HEADING = 40  # a longer one is named without its remarks in brackets
# What a snapshot and a group of parameters have of their own.
_RESERVED = frozenset({"on", "known_on", "strict", "explain"})


def _slugify(text: str) -> str:
    ascii_text = (
        unicodedata.normalize("NFKD", text.replace("§", " section ")).encode("ascii", "ignore").decode()
    )
    return "_".join(re.findall(r"[a-z0-9]+", ascii_text.lower()))


def _name_step(step: Step) -> str:
    if step.kind is not Kind.HEADING:
        return _slugify(f"{_STEPS[step.kind]} {step.label}")
    # A heading in another script has no letters that a name can take.
    words = re.sub(r" ?\(.*?\)", "", step.label) if len(step.label) > _LONGEST_HEADING else step.label
    name = slug(words).replace("-", "_") or f"{zlib.crc32(step.label.encode()):08d}"
    return f"heading_{name}" if find_name_problem(name) else name


def propose_names(address: Address, inventory: Inventory) -> dict[InventoryItem, tuple[str, int]]:
    """Return each item's name, and its number among those with that name. No word of it is translated."""
    path = ".".join(map(_name_step, address)) or "preamble"
    counts: dict[str, int] = {}
    names = {}
    # What a translation may say without a number comes last, so that it shifts no other figure's name.
    for item in sorted(inventory.items, key=lambda item: (item.is_named_last, item.is_idiom)):
        name = f"{path}.{_name_item(item)}"
        counts[name] = counts.get(name, 0) + 1
        names[item] = name, counts[name]
    return names


def make_heading_alias(name: str, item: InventoryItem) -> str:
    """Return a name such as `section_3.table.standard_fee`, or "" if the column's heading gives none."""
    if not item.table or item.shape.is_listing:
        return ""
    heading = strip_note_marks(item.context)
    others = [
        strip_note_marks(column.context) for column in item.table.columns if column.column != item.column
    ]
    # "Fee in EUR" is `fee`, unless "Fee in USD" stands beside it.
    leaf = (
        key_name(heading) if key_name(heading) not in map(key_name, others) else make_identifier(heading, 12)
    )
    if re.fullmatch(r"key(?:_.*)?|column_\d.*|rows", leaf):
        return ""
    return f"{name.rpartition('.')[0]}.{leaf.rstrip('_') + f'_{item.rank + 1}' if item.rank else leaf}"


def _name_item(item: InventoryItem) -> str:
    if item.shape is Shape.SECURITIES:
        return "securities"
    if item.table:
        table = "table" if item.table.number == 1 else f"table_{item.table.number}"
        return (
            f"{table}.rows"
            if item.shape is Shape.RECORDS
            else f"{table}.column_{item.printed_column or item.column}"
        )
    leaf = _UNITS.get(item.unit) or _slugify(item.unit)
    return f"{leaf}_" if keyword.iskeyword(leaf) else leaf


def find_name_problem(name: str, obstacle: str = "") -> Phrase | None:
    """Return why a name cannot be an attribute path, if so. `obstacle` is a given name in its way."""
    for piece in name.split("."):
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", piece) or keyword.iskeyword(piece):
            return say("“{}” is not a name that Python allows", piece)
    if (head := name.partition(".")[0]) in _RESERVED:
        return say("“{}” has another use", head)
    return say("it would hide {}, or be hidden by it", obstacle) if obstacle else None


class NameRegister:
    """The names that have been given. No name is the start of another."""

    def __init__(self, names: Iterable[str] = ()) -> None:
        self._names: set[str] = set()
        self._groups: dict[str, str] = {}
        self._next: dict[str, int] = {}
        for name in names:
            self.add(name)

    def add(self, name: str) -> None:
        self._names.add(name)
        for group in _groups_of(name):
            self._groups.setdefault(group, name)

    def obstacle(self, name: str) -> str:
        """Return the given name that stands in this one's way, or ""."""
        return self._groups.get(name) or next((n for n in (*_groups_of(name), name) if n in self._names), "")

    def claim(self, name: str, number: int) -> str:
        """Register and return the name with that number, or with the next free one."""
        while blocked := next((group for group in _groups_of(name) if group in self._names), ""):
            name = f"{blocked}_{name[len(blocked) :]}"
        while self.obstacle(claimed := name if number == 1 else f"{name.rstrip('_')}_{number}"):
            number = self._next[name] = max(number + 1, self._next.get(name, 0))
        self.add(claimed)
        return claimed


def _groups_of(name: str) -> list[str]:
    return [name[: match.start()] for match in re.finditer(r"\.", name)]
