"""Reads style sheets as flat lists of rules, with nesting, conditions and layers worked out."""

import math
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import islice
from typing import Any, NamedTuple

import tinycss2
from tinycss2.ast import FunctionBlock, LiteralToken, WhitespaceToken

from rulebook.model.patterns import lazy_regex
from rulebook.read.files import limits
from rulebook.read.html.css.conditions import is_supported, media_holds
from rulebook.read.html.css.properties import CssDeclaration, canonical_property

Token = Any  # a node of tinycss2
Tokens = list[Token]

_EMBEDDED = lazy_regex(r"(?<![A-Za-z0-9+/])[A-Za-z0-9+/]{300,}")  # a font or a picture in base 64
_TOKEN = lazy_regex(r"[\w-]+|\s+|.")
_NO_STYLE_RULES = lazy_regex(
    r"-.*|charset|color-profile|counter-style|font-.*|import|keyframes|list|namespace|page|position-try"
    r"|starting-style|view-transition|viewport"
)
_SPACE = WhitespaceToken(0, 0, " ")


class CssRule(NamedTuple):
    selectors: list[Tokens]
    declarations: tuple[CssDeclaration, ...]
    layer: tuple[float, ...]  # a later layer is greater, and what stands in none is greatest
    is_sure: bool  # its conditions are known to hold


class _Context(NamedTuple):
    selectors: list[Tokens] | None = None  # of the rule around it
    layer: tuple[str, ...] = ()
    is_sure: bool = True


class RuleReader:
    def __init__(self, may_match: Callable[[Tokens], bool]) -> None:
        self._may_match = may_match  # a framework has thousands of rules, and a page needs few of them
        self._layers: dict[tuple[str, ...], int] = {}
        self._tokens = 0

    def read_rules(self, text: str, media: str = "") -> Iterator[CssRule]:
        if (holds := media_holds(media)) is not False:
            text = _EMBEDDED.sub("0", text)
            self._tokens = _count_tokens(text, self._tokens)
            nodes = tinycss2.parse_stylesheet(text, skip_comments=True, skip_whitespace=True)
            yield from self._read_block(nodes, _Context(is_sure=bool(holds)))

    def _read_block(self, nodes: Tokens, context: _Context) -> Iterator[CssRule]:
        waiting: Tokens = []
        for node in [*nodes, None]:
            if node is not None and node.type in ("declaration", "error"):
                waiting.append(node)
                continue
            if context.selectors and (declarations := _collect_declarations(waiting)):
                yield CssRule(
                    context.selectors, declarations, self._rank_layer(context.layer), context.is_sure
                )
            waiting = []
            if node is not None and node.type == "at-rule":
                yield from self._read_at_rule(node, context)
            elif node is not None and (selectors := self._read_selectors(node.prelude, context)):
                yield from self._read_block(_parse_contents(node), context._replace(selectors=selectors))

    def _read_at_rule(self, node: Token, context: _Context) -> Iterator[CssRule]:
        name, prelude = node.lower_at_keyword, tinycss2.serialize(node.prelude).strip()
        holds: bool | None = None  # as for @container, which asks for sizes that only a layout knows
        if name == "layer":
            for layer in (prelude or f"unnamed {len(self._layers)}").split(","):
                path = (*context.layer, *layer.strip().split("."))
                self._rank_layer(path)
            context, holds = context._replace(layer=path), True
        elif name in ("media", "supports"):
            holds = media_holds(prelude) if name == "media" else is_supported(prelude)
        elif name == "scope" and (bounds := [token for token in node.prelude if token.type == "() block"]):
            context = context._replace(selectors=self._read_selectors(bounds[0].content, context))
            holds = bool(context.selectors) and (len(bounds) == 1 or None)
        elif name == "property":
            yield from _register_property(prelude, _parse_contents(node))
        if holds is not False and name != "property" and not _NO_STYLE_RULES.fullmatch(name):
            yield from self._read_block(
                _parse_contents(node), context._replace(is_sure=context.is_sure and bool(holds))
            )

    def _rank_layer(self, layer: tuple[str, ...]) -> tuple[float, ...]:
        limits.check_nesting(len(layer))
        paths = (layer[: depth + 1] for depth in range(len(layer)))
        return (*(self._layers.setdefault(path, len(self._layers)) for path in paths), math.inf)

    def _read_selectors(self, prelude: Tokens, context: _Context) -> list[Tokens]:
        selectors = _split_at_commas(prelude)
        if context.selectors:
            selectors = [_resolve_nesting(selector, context.selectors) for selector in selectors]
            # Each "&" repeats the rule around it, so that a short sheet can stand for a very long one.
            for selector in selectors:
                self._tokens = _count_tokens(tinycss2.serialize(selector), self._tokens)
        return list(filter(self._may_match, selectors))


@lru_cache(maxsize=4096)
def parse_style_attribute(attribute: str) -> tuple[CssDeclaration, ...]:
    attribute = _EMBEDDED.sub("0", attribute)
    _count_tokens(attribute)
    return _collect_declarations(
        tinycss2.parse_blocks_contents(attribute, skip_comments=True, skip_whitespace=True)
    )


def _count_tokens(text: str, tokens: int = 0) -> int:
    """Add the text's tokens to the count, and check the limit before any memory is spent on them."""
    tokens += sum(1 for _ in islice(_TOKEN.finditer(text), limits.STYLE_TOKENS + 1))
    limits.check(tokens, limits.STYLE_TOKENS, "words and signs in its style sheets")
    return tokens


def _parse_contents(node: Token) -> Tokens:
    return list(tinycss2.parse_blocks_contents(node.content or [], skip_whitespace=True))


def _collect_declarations(nodes: Iterable[Token]) -> tuple[CssDeclaration, ...]:
    return tuple(
        CssDeclaration(name, tinycss2.serialize(node.value).strip(), node.important)
        for node in nodes
        if node.type == "declaration"
        and (name := node.name if node.name.startswith("--") else canonical_property(node.lower_name))
    )


def _register_property(name: str, nodes: Tokens) -> Iterator[CssRule]:
    """Yield the rule that gives a variable of @property its first value."""
    said = {n.lower_name: tinycss2.serialize(n.value).strip() for n in nodes if n.type == "declaration"}
    if name.startswith("--"):
        selector = tinycss2.parse_component_value_list("*" if said.get("inherits") == "false" else "html")
        yield CssRule([selector], (CssDeclaration(name, said.get("initial-value", "initial")),), (-1,), True)


def _split_at_commas(tokens: Tokens) -> list[Tokens]:
    parts: list[Tokens] = [[]]
    for token in tokens:
        if token == ",":
            parts.append([])
        elif parts[-1] or token.type != "whitespace":
            parts[-1].append(token)
    for part in parts:
        while part and part[-1].type == "whitespace":
            part.pop()
    return list(filter(None, parts))


def _resolve_nesting(selector: Tokens, outer: list[Tokens]) -> Tokens:
    """Yield the selector with the rule around it in place of "&"."""
    listed = [token for each in outer for token in (LiteralToken(0, 0, ","), *each)][1:]
    any_outer = [LiteralToken(0, 0, ":"), FunctionBlock(0, 0, "is", listed)]

    def replace_ampersands(tokens: Tokens) -> Iterator[Token]:
        for token in tokens:
            if token.type == "function":
                yield FunctionBlock(0, 0, token.name, list(replace_ampersands(token.arguments)))
            else:
                yield from any_outer if token == "&" else [token]

    start = outer[0] if len(outer) == 1 else any_outer  # :is() cannot hold "::before"
    if selector[0] == "&":
        return [*start, *replace_ampersands(selector[1:])]
    if selector[0] == ":" and selector[1:2] and getattr(selector[1], "lower_value", "") == "scope":
        return [*start, *replace_ampersands(selector[2:])]
    return (
        list(replace_ampersands(selector))
        if "&" in tinycss2.serialize(selector)
        else [*start, _SPACE, *selector]
    )
