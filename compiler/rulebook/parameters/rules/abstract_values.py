"""Models what Python's variables may hold, as far as the syntax of `rules.py` tells."""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from rulebook.parameters.rules.namespace import NameGroup, ParameterRead, RowKey

FunctionNode: TypeAlias = ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda


@dataclass(frozen=True)
class LiteralValue:
    value: str | int | float


@dataclass(frozen=True)
class PartialText:
    """A text of which only parts are known, with `*` for the others."""

    text: str


@dataclass(frozen=True)
class TupleValue:
    """A tuple, or what a list or a dictionary starts with."""

    values: tuple[AbstractValue, ...]


@dataclass(frozen=True, eq=False)
class Closure:
    function: FunctionNode
    scope: Scope


# All that an expression may be. None stands for whatever else.
AbstractValue: TypeAlias = frozenset[
    NameGroup | ParameterRead | LiteralValue | PartialText | TupleValue | Closure | None
]
Scope: TypeAlias = dict[str, AbstractValue]
OTHER: AbstractValue = frozenset({None})


def join_values(values: Iterable[AbstractValue]) -> AbstractValue:
    return frozenset().union(*values) or OTHER


def elements_of(value: AbstractValue) -> AbstractValue:
    """Return what a loop over the value gives."""
    return join_values(join_values(each.values) if isinstance(each, TupleValue) else OTHER for each in value)


def literal_key_of(value: AbstractValue) -> RowKey:
    """Return the key that the value spells out, which is empty unless it is certain."""
    only = next(iter(value)) if len(value) == 1 else None
    if isinstance(only, LiteralValue):
        return (only.value,)
    parts = [literal_key_of(part) for part in only.values] if isinstance(only, TupleValue) else []
    return tuple(key for part in parts for key in part) if all(parts) else ()


def concatenate_texts(parts: Iterable[AbstractValue]) -> AbstractValue:
    """Return what an f-string with these parts gives."""
    text = "".join(str(key[0]) if len(key := literal_key_of(part)) == 1 else "*" for part in parts)
    return frozenset({PartialText(text) if "*" in text else LiteralValue(text)})


def patterns_of(value: AbstractValue) -> list[str]:
    """Return a pattern for each text that the value may be and does not spell out."""
    return [
        each.text if isinstance(each, PartialText) else "*"
        for each in value
        if not isinstance(each, LiteralValue)
    ]


def count_bindings(node: ast.AST) -> Counter[str]:
    """Count how often each name is assigned or deleted within the node."""
    return Counter(name for each in ast.walk(node) for name in names_bound_by(each))


def names_bound_by(node: ast.AST) -> Iterator[str]:
    match node:
        case ast.Name(id=name, ctx=ast.Store() | ast.Del()) | ast.arg(arg=name):
            yield name
        case ast.alias(name=name, asname=asname):
            yield asname or name.partition(".")[0]
        case ast.MatchMapping(rest=str(name)):
            yield name
        case _ if isinstance(own := getattr(node, "name", None), str):
            yield own  # a function, a class, `except ... as`, a pattern


def widen_scope(scope: Scope, names: Iterable[str]) -> Scope:
    """Return a copy of the scope in which these names may also hold anything else."""
    return scope | {name: scope[name] | OTHER for name in names if name in scope}


def merge_scopes(scope: Scope, branches: Sequence[Scope]) -> None:
    for name in {name for branch in branches for name in branch}:
        scope[name] = join_values(branch[name] for branch in branches if name in branch)


def assign_target(target: ast.AST, value: AbstractValue, scope: Scope) -> None:
    if isinstance(target, ast.Name):
        scope[target.id] = value
    elif isinstance(target, ast.Starred):
        assign_target(target.value, OTHER, scope)
    elif isinstance(target, ast.Tuple | ast.List):
        width = len(target.elts)
        rows = [each.values if isinstance(each, TupleValue) else () for each in value]
        for index, part in enumerate(target.elts):
            assign_target(
                part, join_values(row[index] if len(row) == width else OTHER for row in rows), scope
            )


def arguments_of(function: FunctionNode) -> list[ast.arg]:
    own = function.args
    return [*own.posonlyargs, *own.args, *own.kwonlyargs, *filter(None, (own.vararg, own.kwarg))]


def defaults_of(function: FunctionNode) -> list[tuple[str, ast.expr]]:
    own = function.args
    pairs = [
        *zip(reversed([*own.posonlyargs, *own.args]), reversed(own.defaults), strict=False),
        *zip(own.kwonlyargs, own.kw_defaults, strict=True),
    ]
    return [(argument.arg, default) for argument, default in pairs if default]
