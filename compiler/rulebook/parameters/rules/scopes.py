"""Models what Python's variables may hold, as far as the syntax of `rules.py` tells."""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from rulebook.parameters.rules.namespace import Group, Keys, Read

Function: TypeAlias = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda


@dataclass(frozen=True)
class Literal:
    value: str | int | float


@dataclass(frozen=True)
class Pattern:
    """A text of which only parts are known, with `*` for the others."""

    text: str


@dataclass(frozen=True)
class Items:
    """A tuple, or what a list or a dictionary starts with."""

    values: tuple[Value, ...]


@dataclass(frozen=True, eq=False)
class Closure:
    function: Function
    scope: Scope


# All that an expression may be. None stands for whatever else.
Value: TypeAlias = frozenset[Group | Read | Literal | Pattern | Items | Closure | None]
Scope: TypeAlias = dict[str, Value]
OTHER: Value = frozenset({None})


def join(values: Iterable[Value]) -> Value:
    return frozenset().union(*values) or OTHER


def elements(value: Value) -> Value:
    """Return what a loop over the value gives."""
    return join(join(each.values) if isinstance(each, Items) else OTHER for each in value)


def literal_keys(value: Value) -> Keys:
    """Return the key that the value spells out, which is empty unless it is certain."""
    only = next(iter(value)) if len(value) == 1 else None
    if isinstance(only, Literal):
        return (only.value,)
    parts = [literal_keys(part) for part in only.values] if isinstance(only, Items) else []
    return tuple(key for part in parts for key in part) if all(parts) else ()


def concatenate(parts: Iterable[Value]) -> Value:
    """Return what an f-string with these parts gives."""
    text = "".join(str(key[0]) if len(key := literal_keys(part)) == 1 else "*" for part in parts)
    return frozenset({Pattern(text) if "*" in text else Literal(text)})


def patterns(value: Value) -> list[str]:
    """Return a pattern for each text that the value may be and does not spell out."""
    return [
        each.text if isinstance(each, Pattern) else "*" for each in value if not isinstance(each, Literal)
    ]


def count_bindings(node: ast.AST) -> Counter[str]:
    """Count how often each name is assigned or deleted within the node."""
    return Counter(name for each in ast.walk(node) for name in bound_by(each))


def bound_by(node: ast.AST) -> Iterator[str]:
    match node:
        case ast.Name(id=name, ctx=ast.Store() | ast.Del()) | ast.arg(arg=name):
            yield name
        case ast.alias(name=name, asname=asname):
            yield asname or name.partition(".")[0]
        case ast.MatchMapping(rest=str(name)):
            yield name
        case _ if isinstance(own := getattr(node, "name", None), str):
            yield own  # a function, a class, `except ... as`, a pattern


def widen(scope: Scope, names: Iterable[str]) -> Scope:
    """Return a copy of the scope in which these names may also hold anything else."""
    return scope | {name: scope[name] | OTHER for name in names if name in scope}


def merge(scope: Scope, branches: Sequence[Scope]) -> None:
    for name in {name for branch in branches for name in branch}:
        scope[name] = join(branch[name] for branch in branches if name in branch)


def assign(target: ast.AST, value: Value, scope: Scope) -> None:
    if isinstance(target, ast.Name):
        scope[target.id] = value
    elif isinstance(target, ast.Starred):
        assign(target.value, OTHER, scope)
    elif isinstance(target, ast.Tuple | ast.List):
        width = len(target.elts)
        rows = [each.values if isinstance(each, Items) else () for each in value]
        for index, part in enumerate(target.elts):
            assign(part, join(row[index] if len(row) == width else OTHER for row in rows), scope)


def arguments_of(function: Function) -> list[ast.arg]:
    own = function.args
    return [*own.posonlyargs, *own.args, *own.kwonlyargs, *filter(None, (own.vararg, own.kwarg))]


def defaults_of(function: Function) -> list[tuple[str, ast.expr]]:
    own = function.args
    pairs = [
        *zip(reversed([*own.posonlyargs, *own.args]), reversed(own.defaults), strict=False),
        *zip(own.kwonlyargs, own.kw_defaults, strict=True),
    ]
    return [(argument.arg, default) for argument, default in pairs if default]
