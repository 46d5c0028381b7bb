"""Computes the automatic numbers of lists and headings as Word does."""

import re
from collections.abc import Callable

from msgspec import Struct

from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.numbering import to_letters, to_roman
from rulebook.read.files.markup import Element
from rulebook.read.word.elements import W, child_of, is_on, parse_unsigned, value_of
from rulebook.read.word.formatting.styles import WordStyles, read_indents

_LEVELS = 9
_PLACEHOLDER = lazy_regex(r"%(?P<level>[1-9])")
NUMBERING_FORMATS: dict[str, Callable[[int], str]] = {
    "lowerLetter": to_letters,
    "upperLetter": lambda count: to_letters(count).upper(),
    "lowerRoman": lambda count: to_roman(count).lower(),
    "upperRoman": to_roman,
    "decimalZero": lambda count: f"{count:02}",
    "ordinal": lambda count: f"{count}.",
    "chicago": lambda count: "*†‡§"[(count - 1) % 4] * min(20, (count + 3) // 4),
    "none": lambda count: "",
}


class ListLevel(Struct, frozen=True):
    start: int = 1
    format: str = "decimal"
    pattern: str = ""  # "%1.%2"
    restarts_after: int = _LEVELS  # a paragraph of a level above this one restarts the count
    is_legal: bool = False  # every part is written in digits
    style: str | None = None
    placement: dict[str, int] = {}
    is_hidden: bool = False


class ListDefinition(Struct, frozen=True):
    """One list of the file. Lists with the same `family` go on with each other's count."""

    family: str
    levels: dict[int, ListLevel]
    restarts: frozenset[int]  # the levels that start again where this list is first used


class Numbering:
    def __init__(self, root: Element | None, styles: WordStyles) -> None:
        self._styles = styles
        abstracts = [] if root is None else root.findall(W + "abstractNum")
        self._abstracts = {abstract.get(W + "abstractNumId"): abstract for abstract in abstracts}
        self._by_style = {
            link: abstract for abstract in abstracts if (link := value_of(abstract, "styleLink"))
        }
        lists = [] if root is None else root.findall(W + "num")
        self._lists = {element.get(W + "numId", ""): element for element in lists}
        self._schemes: dict[str, ListDefinition] = {}
        self._places: dict[str | None, tuple[str, int] | None] = {}  # by style

    def find_list_level(self, properties: Element | None) -> tuple[str, int] | None:
        """Return the list and the level of a paragraph with these properties."""
        if child_of(properties, "numPr") is not None:
            return self._resolve_list_level(properties)
        style = value_of(properties, "pStyle")
        if style not in self._places:
            self._places[style] = self._resolve_list_level(properties)
        return self._places[style]

    def _resolve_list_level(self, properties: Element | None) -> tuple[str, int] | None:
        chain = self._styles.chain(value_of(properties, "pStyle") or self._styles.default)
        sources = [child_of(properties, "numPr"), *(child_of(style, "pPr", "numPr") for style in chain)]
        list_id = next((found for source in sources if (found := value_of(source, "numId"))), None)
        if list_id not in self._lists:
            return None
        level = next((found for source in sources if (found := value_of(source, "ilvl"))), None)
        if level is None:
            style_ids = {style.get(W + "styleId", "") for style in chain[:1]}
            linked = (
                index for index, own in self.list_definition(list_id).levels.items() if own.style in style_ids
            )
            return list_id, next(linked, 0)
        return list_id, min(parse_unsigned(level), _LEVELS - 1)

    def list_definition(self, list_id: str) -> ListDefinition:
        if list_id not in self._schemes:
            element = self._lists[list_id]
            abstract = self._abstracts.get(value_of(element, "abstractNumId"))
            abstract = self._by_style.get(value_of(abstract, "numStyleLink") or "", abstract)
            definitions = (
                {} if abstract is None else {_level_index(lvl): lvl for lvl in abstract.iterfind(W + "lvl")}
            )
            starts = {}
            for override in element.iterfind(W + "lvlOverride"):
                if (definition := child_of(override, "lvl")) is not None:
                    definitions[_level_index(override)] = definition
                if start := value_of(override, "startOverride"):
                    starts[_level_index(override)] = start
            levels = {index: _read_level(own, starts.get(index)) for index, own in definitions.items()}
            family = "" if abstract is None else abstract.get(W + "abstractNumId", "")
            self._schemes[list_id] = ListDefinition(family, levels, frozenset(starts))
        return self._schemes[list_id]


def _level_index(element: Element) -> int:
    return parse_unsigned(element.get(W + "ilvl"))


def _read_level(element: Element, start: str | None) -> ListLevel:
    return ListLevel(
        parse_unsigned(
            start or value_of(element, "start"), 0 if child_of(element, "start") is not None else 1
        ),
        value_of(element, "numFmt") or "decimal",
        (value_of(element, "lvlText") or "")[:100],
        parse_unsigned(value_of(element, "lvlRestart"), _LEVELS),
        is_on(value_of(element, "isLgl")),
        value_of(element, "pStyle"),
        read_indents(child_of(element, "pPr")),
        is_on(value_of(element, "rPr", "vanish")),
    )


class LabelCounter:
    """Counts the paragraphs of one side, in their order."""

    def __init__(self, numbering: Numbering) -> None:
        self._numbering = numbering
        self._counts: dict[str, dict[int, int]] = {}
        self._started: set[tuple[str, int]] = set()

    def next_label(self, list_id: str, index: int) -> str:
        scheme = self._numbering.list_definition(list_id)
        levels, counts = scheme.levels, self._counts.setdefault(scheme.family, {})
        level = levels.get(index, ListLevel())
        if index in scheme.restarts and (list_id, index) not in self._started:
            self._started.add((list_id, index))
            counts.pop(index, None)
        counts[index] = counts.get(index, level.start - 1) + 1
        for other in range(_LEVELS):
            if other < index:
                counts.setdefault(other, levels.get(other, ListLevel()).start)
            elif other > index and index < levels.get(other, ListLevel()).restarts_after:
                counts.pop(other, None)
        if level.is_hidden:
            return ""
        if level.format == "bullet":
            return level.pattern if level.pattern in ("-", "–", "") else "•"

        def write_counter(placeholder: re.Match[str]) -> str:
            part = int(placeholder["level"]) - 1
            own = levels.get(part, ListLevel())
            return (str if level.is_legal else NUMBERING_FORMATS.get(own.format, str))(
                counts.get(part, own.start)
            )

        return _PLACEHOLDER.sub(write_counter, level.pattern).strip()
