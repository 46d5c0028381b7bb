"""Chooses the columns by which a table's rows are looked up."""

import keyword
import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, field

from rulebook.language.numbers import plain
from rulebook.language.table_words import CODES_HEADING
from rulebook.language.units import CURRENCIES
from rulebook.parameters.tables.bands import BandKey, find_band_key
from rulebook.parameters.tables.columns import Body, Column, Content

_CODE = re.compile(r"[A-Z][A-Z0-9]{1,11}")
_BETWEEN_CODES = re.compile(r"\s?[,;]\s?(?:and |und )?| (?:and|und|or|oder) | / ")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})


@dataclass(slots=True)
class Key:
    name: str
    texts: list[str]  # one for each row
    column: Column | None = None


@dataclass(slots=True)
class Layout:
    keys: list[Key] = field(default_factory=list)  # the leftmost text columns
    further: list[Key] = field(default_factory=list)  # those needed beyond them, to tell rows apart
    band: BandKey | None = None
    values: list[Column] = field(default_factory=list)
    details: list[Column] = field(default_factory=list)
    isins: Column | None = None


def lay_out(body: Body) -> Layout:
    columns = [column for column in body.columns if column.content is not Content.EMPTY]
    layout = Layout(isins=next((c for c in columns if c.content is Content.ISINS), None))
    leading = [layout.isins] if layout.isins else _leading(columns)
    labels = [c for c in columns if c.content is Content.LABELS]
    rest = [c for c in columns if c not in leading and c not in labels]
    layout.keys = [_key(column) for column in leading]
    is_unique = _distinct(layout.keys) == len(body.rows)
    if band := find_band_key(rest, body, stands_alone=not leading or is_unique):
        if leading and is_unique and len(body.rows) > 1:  # "Tier A | 0 to 10": the text only names the band
            layout.keys, rest = ([], [*leading, *rest]) if not layout.isins else (layout.keys, rest)
        if not (layout.isins and is_unique):
            layout.band, rest = band, [column for column in rest if column not in band.columns]
    if not layout.keys and not layout.band:
        if len(body.rows) == 1 and not body.omitted_before:
            layout.values = [column for column in rest if column.content is Content.FIGURES]
            layout.details = [column for column in rest if column not in layout.values]
            return layout
        if not labels and len(rest) < 2:
            return layout
        layout.keys = [_key(labels[0] if labels else rest.pop(0))]
    _add_further_keys(layout, body, labels, rest)
    used = [key.column for key in layout.further]
    layout.values = [c for c in rest if c.content is Content.FIGURES and c not in used]
    layout.details = [c for c in rest if c.content is not Content.FIGURES and c not in used]
    return layout


def _leading(columns: list[Column]) -> list[Column]:
    leading = []
    for column in columns:
        if column.content is Content.FIGURES:
            break
        if column.content is Content.TEXT:
            leading.append(column)
    return leading


def _add_further_keys(layout: Layout, body: Body, labels: list[Column], rest: list[Column]) -> None:
    band = [Key("", layout.band.texts)] if layout.band else []
    distinct = _distinct(layout.keys + band)
    if distinct == len(body.rows):
        return
    last_value = max((c.index for c in rest if c.content is Content.FIGURES), default=-1)
    # Figures tell rows apart only where that is the table's design, and not for one row that is there twice.
    repeats = Counter(zip(*(key.texts for key in layout.keys + band), strict=True)).values()
    is_nested = sum(count > 1 for count in repeats) * 3 >= len(repeats)
    options = [Key("group", body.groups)] if any(body.groups) else []
    options += [
        _key(c)
        for c in rest
        if c.index < last_value and (is_nested or (c.content is Content.TEXT and not layout.isins))
    ]
    options += [
        _key(c) for c in labels if not layout.isins and all(key.column is not c for key in layout.keys)
    ]
    # One column that does it alone is better than several that only help.
    alone = next((key for key in options if _distinct([*layout.keys, *band, key]) == len(body.rows)), None)
    for key in [alone] if alone else options:
        if (more := _distinct([*layout.keys, *layout.further, *band, key])) > distinct:
            layout.further.append(key)
            distinct = more


def _distinct(keys: list[Key]) -> int:
    return len(set(zip(*(key.texts for key in keys), strict=True)))


def _key(column: Column) -> Key:
    """An empty cell repeats the one above it. A number is the same key from either language."""
    texts: list[str] = []
    for row, cell in enumerate(column.cells):
        figures = column.scans[row].figures if column.content is Content.FIGURES else ()
        if len(figures) == 1 and figures[0].digits == (0, len(cell.text)) and figures[0].value is not None:
            texts.append(plain(figures[0].value))
        else:
            texts.append(cell.text or (texts[-1] if texts else ""))
    return Key("isin" if column.content is Content.ISINS else key_name(column.heading), texts, column)


def key_name(heading: str) -> str:
    """ "Remaining maturity in years" gives `remaining_maturity`."""
    words = re.sub(r"\(.*?\)|\[.*?\]| in \S+$", " ", heading[:200].lower()).translate(_UMLAUTS)
    name = "_".join(
        re.findall(r"[a-z0-9]+", unicodedata.normalize("NFKD", words).encode("ascii", "ignore").decode())[:5]
    )
    if not name or name[0].isdecimal():
        return f"key_{name}".rstrip("_")
    return f"{name}_" if keyword.iskeyword(name) or name == "self" else name


def distinct_names(names: list[str]) -> tuple[str, ...]:
    return tuple(name if name not in names[:at] else f"{name}_{at + 1}" for at, name in enumerate(names))


def codes_in(text: str, heading: str) -> list[str]:
    """The codes that a cell lists, or else the cell: "FINX FVOL" is two keys, and "EURO STOXX" is one."""
    if " " not in text and "," not in text and ";" not in text:
        return [text]
    codes = _BETWEEN_CODES.split(text)
    if len(codes) == 1:
        codes = text.split()
        lengths = {len(code) for code in codes}
        if min(lengths, default=0) < 3 or (len(lengths) > 1 and not CODES_HEADING.search(heading)):
            return [text]
    is_pair = " / " in text and CURRENCIES.issuperset(codes)
    return list(dict.fromkeys(codes)) if all(map(_CODE.fullmatch, codes)) and not is_pair else [text]
