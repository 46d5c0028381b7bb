"""Decides which declarations reach an element, and which of them win."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rulebook.model.patterns import lazy_regex
from rulebook.read.files.markup import Element
from rulebook.read.html.css.properties import (
    GLOBAL_WORDS,
    INHERITED,
    CssDeclaration,
    Style,
    expand_declaration,
)
from rulebook.read.html.css.values import split_css

_VARIABLE = lazy_regex(r""""(?:[^"\\]|\\.)*+"|(?P<start>\bvar\()""", re.IGNORECASE)  # not inside a string
_LONGEST_VALUE = 2000  # characters: variables can double each other
_LONGEST_CHAIN = 30  # variables, each of which names the next


class StyleSheet(NamedTuple):
    text: str
    media: str = ""


class CascadedStyle(NamedTuple):
    style: Style
    variables: dict[str, str]


class _Match(NamedTuple):
    layer: tuple[float, ...]
    specificity: tuple[int, int, int]
    declarations: tuple[CssDeclaration, ...]
    is_sure: bool


class Cascade:
    def __init__(
        self, root: Element, sheets: Sequence[StyleSheet], *, ignores_case: bool, is_complete: bool
    ) -> None:
        self.is_complete = is_complete  # the file has every sheet that the page links
        self.classes: set[str] = set()  # those of the page that a rule speaks of, in lower case
        self._matches: list[_Match] = []
        self._numbers: dict[str, dict[Element, list[int]]] = defaultdict(lambda: defaultdict(list))
        if any(sheet.text.strip() for sheet in sheets):
            self._match_rules(root, sheets, ignores_case)
        self.pseudo_elements = tuple(sorted(name for name, found in self._numbers.items() if name and found))

    def _match_rules(self, root: Element, sheets: Sequence[StyleSheet], ignores_case: bool) -> None:
        from rulebook.read.html.css.rules import RuleReader
        from rulebook.read.html.css.selectors import SelectorMatcher

        selectors = SelectorMatcher(root, ignores_case=ignores_case)
        reader = RuleReader(selectors.may_match)
        for rule in (rule for sheet in sheets for rule in reader.read_rules(*sheet)):
            for found in filter(None, map(selectors.select, rule.selectors)):
                number, numbers = len(self._matches), self._numbers[found.pseudo_element]
                is_sure = rule.is_sure and found.is_sure
                self._matches.append(_Match(rule.layer, found.specificity, rule.declarations, is_sure))
                for element in found.elements:
                    numbers[element].append(number)
        self.classes = selectors.classes

    def matching_rules(self, element: Element, pseudo_element: str = "") -> tuple[int, ...]:
        """Return the numbers of the rules that select the element, or may select it."""
        return tuple(self._numbers[pseudo_element].get(element, ()))

    def is_sure(self, number: int) -> bool:
        return self._matches[number].is_sure

    def sets_property(self, numbers: Iterable[int], prefix: str) -> bool:
        """Tell whether one of these rules sets a property whose name starts so."""
        declarations = (each for number in numbers for each in self._matches[number].declarations)
        return any(each.name.startswith(prefix) for each in declarations)

    def compute(
        self, defaults: Style, numbers: Iterable[int], attribute: str, outer: CascadedStyle
    ) -> CascadedStyle:
        """Return what the defaults, these rules and the `style` attribute set on an element itself."""
        declarations = list(self._order_declarations(numbers, attribute))
        own = {name: value for name, value, _ in declarations if name.startswith("--")}
        variables = _Variables(outer.variables, own)
        style = dict(defaults)
        for name, value, _ in declarations:
            if name not in own:
                # A variable that is not set may be set in the sheet that the file lacks.
                filled = variables.fill(value) or ("unset" if self.is_complete else value)
                style |= expand_declaration(name, filled)
        for name, value in list(style.items()):
            if value in GLOBAL_WORDS:
                del style[name]
                style |= _resolve_global_value(name, value, defaults, outer.style)
        return CascadedStyle(style, variables.resolve_all())

    def _order_declarations(self, numbers: Iterable[int], attribute: str) -> Iterator[CssDeclaration]:
        matches = sorted((self._matches[number] for number in numbers), key=lambda match: match.specificity)
        inline: tuple[CssDeclaration, ...] = ()
        if attribute:
            from rulebook.read.html.css.rules import parse_style_attribute

            inline = parse_style_attribute(attribute)
        for is_important in (False, True):  # an important declaration of an earlier layer wins
            ranked = sorted(matches, key=lambda match: match.layer, reverse=is_important)
            for declarations in (*(match.declarations for match in ranked), inline):
                yield from (each for each in declarations if each.is_important == is_important)


def _resolve_global_value(name: str, word: str, defaults: Style, outer: Style) -> Style:
    if word.startswith("revert"):
        return {name: defaults[name]} if name in defaults else {}
    if name in INHERITED:
        return {name: INHERITED[name]} if word == "initial" else {}
    return {name: outer[name]} if word == "inherit" and name in outer else {}


class _Variables:
    def __init__(self, outer: dict[str, str], own: dict[str, str]) -> None:
        self._outer = outer
        self._waiting = {name: value for name, value in own.items() if value not in ("inherit", "unset")}
        self._own: dict[str, str | None] = {}

    def resolve_all(self) -> dict[str, str]:
        for name in list(self._waiting):
            self._resolve(name, 0)
        if all(self._outer.get(name) == value for name, value in self._own.items()):
            return self._outer
        return {name: value for name, value in (self._outer | self._own).items() if value is not None}

    def _resolve(self, name: str, depth: int) -> str | None:
        if name in self._waiting:
            written, self._own[name] = self._waiting.pop(name), None  # so a circle has no value
            self._own[name] = None if written == "initial" else self.fill(written, depth + 1)
        return self._own[name] if name in self._own else self._outer.get(name)

    def fill(self, value: str, depth: int = 0) -> str | None:
        """Return the value with its variables filled in. None if one is not set and has no fallback."""
        position = 0
        while found := _VARIABLE.search(value, position):
            position = found.end()
            if found["start"]:
                if depth > _LONGEST_CHAIN or len(value) > _LONGEST_VALUE:
                    return None
                whole = _cut_after_call(value[found.start() :])
                name, comma, fallback = whole[4:-1].partition(",")
                filled = self._resolve(name.strip(), depth)
                if filled is None and (not comma or (filled := self.fill(fallback, depth + 1)) is None):
                    return None
                value = value[: found.start()] + filled + value[found.start() + len(whole) :]
                position = found.start() + len(filled)
        return value.strip()


def _cut_after_call(text: str) -> str:
    """Return the call that starts the text: "var(--a, calc(1px))" of "var(--a, calc(1px)) 2px"."""
    return split_css(text, ")")[0] + ")"
