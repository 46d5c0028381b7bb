"""Finds the elements that a selector selects.

cssselect2 parses selectors and tests their compounds. It walks all earlier siblings for each element, which
is too slow for a long table, so combinators and counts by type are followed here, for all elements at once.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import takewhile
from typing import Any, NamedTuple

import tinycss2
from cssselect2 import ElementWrapper, SelectorError, parser
from cssselect2.compiler import CompiledSelector
from tinycss2.ast import FunctionBlock, HashToken, IdentToken
from tinycss2.nth import parse_nth

from rulebook.model.patterns import lazy_regex
from rulebook.read.files import limits
from rulebook.read.files.markup import Element
from rulebook.read.html.css.rules import Token, Tokens

_PSEUDO_ELEMENTS = ("before", "after", "marker", "first-letter", "first-line")
_LOGICAL = ("is", "where", "not", "has")
_TESTED = lazy_regex(
    r"(?:first|last|only|nth|nth-last)-child|root|scope|empty|lang|(?:any-)?link|checked|\w+abled"
)
# No one points at the page, types in it or has followed a link.
_NEVER = lazy_regex(
    r"-.*|hover|active|visited|focus.*|target.*|host.*|(?:user-)?(?:in)?valid|indeterminate|autofill|modal"
    r"|placeholder-shown|popover-open|fullscreen|playing|paused|(?:in|out-of)-range"
)
_SAME_AS = {"defined": ":not([never-holds])", "open": "[open]", "required": "[required]"}
_SAME_AS |= {"first-of-type": ":nth-of-type(1)", "last-of-type": ":nth-last-of-type(1)"}
_SAME_AS |= {"only-of-type": ":nth-of-type(1):where(:nth-last-of-type(1))"}
_TWO_STEPS = lazy_regex(r"(?:^|,)\s*[>+~]\s*[^\s>+~,]++[\s>+~]++[^,]")  # :has(> a b), which it gets wrong
_STEPS_TO_PARSE = 20  # a token of a selector takes as long as this many comparisons
_PARSER_ERRORS = (SelectorError, SyntaxError, NotImplementedError, AttributeError, ValueError, MemoryError)


class Selection(NamedTuple):
    elements: Iterable[Element]
    pseudo_element: str
    specificity: tuple[int, int, int]
    is_sure: bool  # if not, it selects these elements at most


class _NotUnderstoodError(Exception):
    pass


class SelectorMatcher:
    def __init__(self, root: Element, *, ignores_case: bool) -> None:
        self._root = root
        self._fold = str.lower if ignores_case else str
        self._steps = 0
        self._named: dict[str, list[Element]] = defaultdict(list)  # by ".class" and "#id"
        self._counted: set[str] = set()
        self.classes: set[str] = set()  # those that a rule speaks of, in lower case
        self._wrappers = {root: _Wrapper.from_html_root(root)}
        self._wrappers[root].page = self
        for element in root.iterfind(".//*[@class]"):
            self._index(element, ".", "class")
        for element in root.iterfind(".//*[@id]"):
            self._index(element, "#", "id")
        self._index(root, ".", "class")
        self._index(root, "#", "id")

    def _index(self, element: Element, sign: str, attribute: str) -> None:
        for name in self.names(element, attribute):
            self._named[sign + name].append(element)

    def names(self, element: Element, attribute: str) -> set[str]:
        return set(self._fold(element.get(attribute, "")).split())

    def count_steps(self, steps: int) -> None:
        self._steps += steps
        limits.check(self._steps, limits.STYLE_COMPARISONS, "style rules to try on its elements")

    def may_match(self, selector: Tokens) -> bool:
        """Tell whether the page has each class and id that the selector calls for."""
        for before, token in zip([None, *selector], selector, strict=False):
            sign = "#" if token.type == "hash" else "." if token.type == "ident" and before == "." else ""
            if sign and sign + self._fold(token.value) not in self._named:
                return False
        return True

    def select(self, selector: Tokens) -> Selection | None:
        """Return what a selector selects, or None if it is invalid or selects no text, like `::selection`."""
        self.count_steps(_STEPS_TO_PARSE * len(selector))
        tokens: Tokens = []
        is_sure, pseudo_element = True, ""
        for colons, token in _count_colons(selector):
            name = _token_name(token)
            if colons > 1 or (colons and name in _PSEUDO_ELEMENTS):
                pseudo_element = name
                tokens += _tokenise(":where(*)")
            elif pseudo_element:
                return None
            else:
                try:
                    tokens += self._translate_token(colons, token, tokens)
                except _NotUnderstoodError:
                    tokens, is_sure = tokens + _tokenise(":not([never-holds])"), False
        if pseudo_element not in ("", *_PSEUDO_ELEMENTS):
            return None
        try:
            (parsed,) = parser.parse(tokens)
            found = self._select_tree(parsed.parsed_tree)
        except _PARSER_ERRORS:
            return None
        if pseudo_element.startswith("first-"):  # only a part of the element
            pseudo_element, is_sure = "", False
        if found:
            self.classes.update(_classes_in(selector))
        return Selection(found, pseudo_element, parsed.specificity, is_sure)

    def _translate_token(self, colons: int, token: Token, before: Tokens) -> Tokens:
        """Rewrite a token in the terms that cssselect2 knows."""
        name = _token_name(token)
        if not colons:
            if token.type == "hash":
                return [HashToken(0, 0, self._fold(token.value), token.is_identifier)]
            is_class = token.type == "ident" and before[-1:] == ["."]
            return [IdentToken(0, 0, self._fold(token.value)) if is_class else token]
        if name in _SAME_AS:
            return self._translate_all(_tokenise(_SAME_AS[name]))
        if _NEVER.fullmatch(name):
            return _tokenise("[never-holds]")
        if token.type == "function" and name in ("nth-of-type", "nth-last-of-type"):
            return _tokenise(f"[{self._count_types(name, token.arguments)}]")
        if token.type == "function" and name in _LOGICAL:
            if name == "has" and _TWO_STEPS.search(tinycss2.serialize(token.arguments)):
                raise _NotUnderstoodError
            return [*_tokenise(":"), FunctionBlock(0, 0, name, self._translate_all(token.arguments))]
        if not _TESTED.fullmatch(name):
            raise _NotUnderstoodError
        return [*_tokenise(":"), token]

    def _translate_all(self, selector: Tokens) -> Tokens:
        tokens: Tokens = []
        for colons, token in _count_colons(selector):
            # cssselect2 overlooks a bare "*" in the list of a :not().
            tokens += _tokenise(":where(*)") if token == "*" else self._translate_token(colons, token, tokens)
        return tokens

    def _count_types(self, name: str, arguments: Tokens) -> str:
        """Give an attribute to each element that `:nth-of-type` selects, and return its name."""
        try:
            formula = parse_nth(arguments or _tokenise("0"))
        except (*_PARSER_ERRORS, StopIteration):  # tinycss2 fails on a formula that breaks off, such as "2n-"
            formula = None
        if not formula:
            raise _NotUnderstoodError
        step, first = formula
        attribute = f"{name}_{step}_{first}"
        for parent in self._root.iter() if attribute not in self._counted else ():
            self.count_steps(1)
            seen: dict[object, int] = defaultdict(int)
            for child in parent.iterchildren(reversed="last" in name):
                seen[child.tag] += 1
                times, rest = divmod(seen[child.tag] - first, step) if step else (0, seen[child.tag] - first)
                if times >= 0 and not rest:
                    child.set(attribute, "")
        self._counted.add(attribute)
        return attribute

    def _select_tree(self, tree: Any) -> set[Element]:
        if not isinstance(tree, parser.CombinedSelector):
            candidates = self._find_candidates(tree)
            return self._filter_by_compound(tree, self._root.iter() if candidates is None else candidates)
        left = self._select_tree(tree.left)
        candidates = self._find_candidates(tree.right) if left and tree.combinator == " " else None
        if candidates is None:
            return self._filter_by_compound(tree.right, _follow_combinator(left, tree.combinator))
        self.count_steps(len(candidates))
        return self._filter_by_compound(
            tree.right, (e for e in candidates if not left.isdisjoint(e.iterancestors()))
        )

    def _find_candidates(self, compound: Any) -> list[Element] | None:
        """Return the elements with a class, id or tag that the compound names. None if it names none."""
        for simple in reversed(compound.simple_selectors):
            if isinstance(simple, parser.ClassSelector | parser.IDSelector):
                return self._named.get(repr(simple), [])
            if isinstance(simple, parser.LocalNameSelector):
                return self._tagged.get(simple.lower_local_name, [])
            if isinstance(simple, parser.MatchesAnySelector | parser.SpecificityAdjustmentSelector):
                trees = (each.parsed_tree for each in simple.selector_list)
                found = [self._find_candidates(getattr(tree, "right", tree)) for tree in trees]
                if None not in found:
                    return [element for elements in found for element in elements or ()]
        return None

    @cached_property
    def _tagged(self) -> dict[object, list[Element]]:
        tagged: dict[object, list[Element]] = defaultdict(list)
        for element in self._root.iter():
            tagged[element.tag].append(element)
        return tagged

    def _filter_by_compound(self, compound: Any, candidates: Iterable[Element]) -> set[Element]:
        elements = list(candidates)
        self.count_steps(len(elements))
        simple = compound.simple_selectors
        if not elements or not simple:
            return set(elements)
        if len(simple) == 1 and isinstance(simple[0], parser.LocalNameSelector):
            return {element for element in elements if element.tag == simple[0].lower_local_name}
        test = CompiledSelector(parser.Selector(compound)).test
        return {element for element in elements if test(self.wrap(element))}

    def wrap(self, element: Element) -> Any:
        if element not in self._wrappers and (parent := element.getparent()) is not None:
            for child in ElementWrapper.iter_children(self.wrap(parent)):
                child.page = self
                self._wrappers[child.etree_element] = child
        return self._wrappers[element]


class _Wrapper(ElementWrapper):  # type: ignore[misc]
    """Counts each step that a test takes through the page."""

    page: SelectorMatcher

    def _visit(self, elements: Iterable[Element]) -> Iterator[Any]:
        for element in elements:
            self.page.count_steps(1)
            yield self.page.wrap(element)

    @cached_property
    def classes(self) -> set[str]:
        return self.page.names(self.etree_element, "class")

    @cached_property
    def id(self) -> str:
        return "".join(self.page.names(self.etree_element, "id"))

    @property
    def ancestors(self) -> Iterator[Any]:
        return self._visit(self.etree_element.iterancestors())

    @property
    def previous_siblings(self) -> Iterator[Any]:
        return self._visit(self.etree_element.itersiblings(preceding=True))

    def iter_next_siblings(self) -> Iterator[Any]:
        return self._visit(self.etree_element.itersiblings())

    def iter_children(self) -> Iterator[Any]:
        return self._visit(self.etree_element)


def _follow_combinator(starts: set[Element], combinator: str) -> Iterator[Element]:
    for start in starts:
        if combinator == ">":
            yield from start
        elif combinator == " ":
            yield from start.iterdescendants() if starts.isdisjoint(start.iterancestors()) else ()
        elif (following := start.getnext()) is not None:
            yield following
            if combinator == "~":  # up to the next start, which goes on from there
                passed = takewhile(lambda sibling: sibling not in starts, start.itersiblings())
                yield from (after for sibling in passed if (after := sibling.getnext()) is not None)


def _tokenise(text: str) -> Tokens:
    return list(tinycss2.parse_component_value_list(text))


def _token_name(token: Token) -> str:
    return str(token.lower_name if token.type == "function" else getattr(token, "lower_value", ""))


def _count_colons(selector: Tokens) -> Iterator[tuple[int, Token]]:
    """Yield each token but the colons, with the number of colons before it."""
    colons = 0
    for token in selector:
        if token != ":":
            yield colons, token
        colons = colons + 1 if token == ":" else 0


def _classes_in(selector: Tokens) -> Iterator[str]:
    for before, token in zip([None, *selector], selector, strict=False):
        if token.type == "function":
            yield from _classes_in(token.arguments)
        elif token.type == "ident" and before == ".":
            yield token.lower_value
