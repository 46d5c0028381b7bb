"""Finds what a rule reads, by following its first argument through the syntax of `rules.py`.

Where an expression may be one of several things, a name is missing only if none of them has it.
"""

from __future__ import annotations

import ast
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from itertools import product
from typing import NamedTuple

from rulebook.parameters.rules.abstract_values import (
    OTHER,
    AbstractValue,
    Closure,
    FunctionNode,
    LiteralValue,
    Scope,
    TupleValue,
    arguments_of,
    assign_target,
    concatenate_texts,
    count_bindings,
    defaults_of,
    elements_of,
    join_values,
    literal_key_of,
    merge_scopes,
    names_bound_by,
    patterns_of,
    widen_scope,
)
from rulebook.parameters.rules.namespace import (
    MissingName,
    NameGroup,
    ParameterRead,
    Resolved,
    RowKey,
    RuleNamespace,
)

_BOOK = NameGroup("")
_BRANCHING = (ast.If, ast.IfExp, ast.BoolOp, ast.Match, ast.comprehension)
_HARMLESS_DECORATORS = ("cache", "lru_cache")
_DEEPEST_CALL = 12


class RuleReads(NamedTuple):
    reads: list[ParameterRead]
    misses: list[MissingName]


def find_reads(tree: ast.Module, rules: Collection[str], namespace: RuleNamespace) -> dict[str, RuleReads]:
    """Return what each rule's function reads. The reads of a rule that it calls are not its own."""
    walks, bindings = {}, count_bindings(tree)
    for node in tree.body:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef) and node.name in rules:
            walks[node.name] = walk = _Interpreter(tree, rules, namespace)
            with suppress(RecursionError):
                walk.start(node, bindings)
    # A helper that serves several groups may ask each only for what it has.
    found = {node for walk in walks.values() for node in walk.found}
    bodies = (list(ast.walk(function)) for function in tree.body)
    branching = (nodes for nodes in bodies if any(isinstance(each, _BRANCHING) for each in nodes))
    excused = {node for nodes in branching for node in nodes if node in found}
    return {name: walk.collect_reads(excused) for name, walk in walks.items()}


class _Interpreter:
    """Runs one rule on abstract values, and notes each parameter that it may read."""

    def __init__(self, tree: ast.Module, rules: Collection[str], namespace: RuleNamespace) -> None:
        self._tree, self._rules, self._namespace = tree, rules, namespace
        self._reads: list[tuple[ast.AST, ParameterRead]] = []
        self._misses: list[tuple[ast.expr, str]] = []
        self._tested: set[str] = set()  # by `in`, `hasattr` or a default, so the rule can do without them
        self._answers: dict[object, AbstractValue] = {}
        self._calls: list[
            tuple[FunctionNode, list[AbstractValue]]
        ] = []  # those under way, with what they return
        self._rebound: list[str] = []
        self.found: set[ast.AST] = set()

    def start(self, rule: FunctionNode, bindings: Counter[str]) -> None:
        """Run the module's assignments, and then the rule. `bindings` are those of the whole module."""
        module: Scope = {}
        for node in self._tree.body:
            if isinstance(node, ast.FunctionDef) and (node.name in self._rules or _is_plain_function(node)):
                module[node.name] = frozenset({Closure(node, module)})
            elif isinstance(node, ast.Assign | ast.AnnAssign):
                self._run([node], module)
                module |= widen_scope(module, (name for name in count_bindings(node) if bindings[name] > 1))
        first, *others = (argument.arg for argument in arguments_of(rule))
        self._call(Closure(rule, module), [], {first: frozenset({_BOOK})} | dict.fromkeys(others, OTHER))

    def collect_reads(self, excused: Collection[ast.AST]) -> RuleReads:
        misses = {
            MissingName(node.end_lineno or node.lineno, name)
            for node, name in self._misses
            if node not in excused and not any(f"{name}.".startswith(f"{own}.") for own in self._tested)
        }
        return RuleReads(sorted({read for _, read in self._reads}, key=repr), sorted(misses))

    def _call(self, closure: Closure, given: Sequence[AbstractValue], named: Scope) -> AbstractValue:
        function, key = closure.function, (closure, tuple(given), frozenset(named.items()))
        is_recursive = any(function is caller for caller, _ in self._calls)
        if key in self._answers or is_recursive or len(self._calls) > _DEEPEST_CALL:
            return self._answers.get(key, OTHER)
        # A nested function sees a variable as it is when it is called, which may be later.
        scope = widen_scope(closure.scope, self._rebound)
        names = [argument.arg for argument in arguments_of(function)]
        positional = names[: len(function.args.posonlyargs) + len(function.args.args)]
        defaults = {name: self._evaluate(node, scope) for name, node in defaults_of(function)}
        scope |= dict.fromkeys(names, OTHER) | defaults | dict(zip(positional, given, strict=False))
        scope |= {name: value for name, value in named.items() if name in names}
        outer = self._rebound
        self._rebound = [name for name, count in count_bindings(function).items() if count > 1]
        self._calls.append((function, []))
        self._run([ast.Return(function.body)] if isinstance(function, ast.Lambda) else function.body, scope)
        self._answers[key], self._rebound = join_values(self._calls.pop()[1]), outer
        return self._answers[key]

    def _run(self, statements: Iterable[ast.AST], scope: Scope) -> None:
        for node in statements:
            match node:
                case ast.Assign(targets=targets, value=source):
                    self._assign(targets, source, scope)
                case ast.AnnAssign(target=target, value=ast.expr() as source):
                    self._assign([target], source, scope)
                case ast.Return(value=ast.expr() as source):
                    self._calls[-1][1].append(self._evaluate(source, scope))
                case ast.If(test=test, body=body, orelse=orelse):
                    self._evaluate(test, scope)
                    self._run_branches([body, orelse], scope)
                case ast.For() | ast.While() | ast.Try() | ast.Match():
                    self._run_in_any_order(node, scope)
                case ast.FunctionDef() | ast.AsyncFunctionDef():
                    scope[node.name] = self._define(node, scope)
                case _:
                    self._evaluate(node, scope)

    def _assign(self, targets: Sequence[ast.expr], source: ast.expr, scope: Scope) -> AbstractValue:
        value = self._evaluate(source, scope)
        for target in targets:
            self._evaluate(target, scope)
            assign_target(target, value, scope)
        return value

    def _run_branches(self, blocks: Sequence[Sequence[ast.AST]], scope: Scope) -> None:
        scopes = [dict(scope) for _ in blocks]
        for block, own in zip(blocks, scopes, strict=True):
            self._run(block, own)
        merge_scopes(scope, scopes)

    def _run_in_any_order(self, node: ast.For | ast.While | ast.Try | ast.Match, scope: Scope) -> None:
        """Run a loop, `try` or `match`, any part of which may run after any other, or not at all."""
        items = elements_of(self._evaluate(node.iter, scope)) if isinstance(node, ast.For) else OTHER
        scope |= widen_scope(scope, count_bindings(node))
        blocks: list[Sequence[ast.AST]]
        if isinstance(node, ast.For):
            assign_target(node.target, items, scope)
            blocks = [node.body, node.orelse]
        elif isinstance(node, ast.While):
            blocks = [[node.test, *node.body], node.orelse]
        elif isinstance(node, ast.Try):
            blocks = [[*node.body, *node.orelse], node.finalbody, *([each] for each in node.handlers)]
        else:
            blocks = [[node.subject], *([each] for each in node.cases)]
        self._run_branches(blocks, scope)

    def _define(self, function: FunctionNode, scope: Scope) -> AbstractValue:
        """Return a closure, and run it at once, since whoever calls it may be out of sight."""
        closure = Closure(function, scope)
        self._call(closure, [], {})
        return frozenset({closure})

    def _evaluate(self, node: ast.AST, scope: Scope) -> AbstractValue:
        match node:
            case ast.Name(id=name, ctx=ast.Load()):
                return scope.get(name, OTHER)
            case ast.Attribute(ctx=ast.Load()):
                base, pieces = _split_attributes(node)
                return self._follow_attributes(node, self._evaluate(base, scope), [pieces])
            case ast.Subscript(ctx=ast.Load()):
                return self._evaluate_subscript(node, scope)
            case ast.Call():
                return self._evaluate_call(node, scope)
            case ast.Compare(left=left, ops=[ast.In() | ast.NotIn()], comparators=[right]):
                key = literal_key_of(self._evaluate(left, scope))
                self._tested.update(map(str, key) if _BOOK in self._evaluate(right, scope) else ())
            case (
                ast.BinOp(left=left, right=right)
                | ast.Compare(
                    left=left, ops=[ast.Lt() | ast.LtE() | ast.Gt() | ast.GtE()], comparators=[right]
                )
            ):
                self._check_operands([left, right], scope)
            case ast.IfExp(test=test, body=body, orelse=orelse):
                self._evaluate(test, scope)
                return self._evaluate(body, scope) | self._evaluate(orelse, scope)
            case ast.BoolOp(values=values):
                return join_values([self._evaluate(each, scope) for each in values])
            case ast.NamedExpr(target=target, value=source):
                return self._assign([target], source, scope)
            case ast.Lambda():
                return self._define(node, scope)
            case _:
                return self._evaluate_literal(node, scope)
        return OTHER

    def _evaluate_literal(self, node: ast.AST, scope: Scope) -> AbstractValue:
        """Return what a constant, an f-string or a collection may be. Any other node is only walked."""
        match node:
            case ast.Constant(value=str() | int() | float() as constant):
                return frozenset({LiteralValue(constant)})
            case ast.JoinedStr(values=parts):
                return concatenate_texts([self._evaluate(each, scope) for each in parts])
            case ast.FormattedValue(value=source, conversion=-1, format_spec=None):
                return self._evaluate(source, scope)
            case ast.Dict(keys=keys, values=parts):
                self._run(filter(None, keys), scope)
                return frozenset({TupleValue(tuple(self._evaluate(each, scope) for each in parts)), None})
            case ast.Tuple(elts=parts, ctx=ast.Load()) | ast.List(elts=parts, ctx=ast.Load()):
                items = frozenset({TupleValue(tuple(self._evaluate(each, scope) for each in parts))})
                is_fixed = isinstance(node, ast.Tuple) and not _has_star(parts)
                return items if is_fixed else items | OTHER
            case ast.ListComp() | ast.SetComp() | ast.DictComp() | ast.GeneratorExp():
                self._run_comprehension(node, dict(scope))
            case _:
                scope |= dict.fromkeys(names_bound_by(node), OTHER)
                own = dict(scope) if isinstance(node, ast.ClassDef) else scope
                self._run(ast.iter_child_nodes(node), own)
        return OTHER

    def _check_operands(self, operands: Sequence[ast.expr], scope: Scope) -> None:
        """Note a group of names that stands in place of a figure as a missing name."""
        for node in operands:
            ends = (
                each.prefix.rstrip(".") if isinstance(each, NameGroup) else ""
                for each in self._evaluate(node, scope)
            )
            self._record_results(node, [(end or None, True) for end in ends])

    def _run_comprehension(
        self, node: ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp, scope: Scope
    ) -> None:
        for loop in node.generators:
            assign_target(loop.target, elements_of(self._evaluate(loop.iter, scope)), scope)
            self._run(loop.ifs, scope)
        self._run([node.key, node.value] if isinstance(node, ast.DictComp) else [node.elt], scope)

    def _follow_attributes(
        self, node: ast.expr, base: AbstractValue, paths: Sequence[Sequence[str]]
    ) -> AbstractValue:
        starts = [each for each in base if isinstance(each, NameGroup | ParameterRead)]
        steps = [self._namespace.follow(start, path) for start in starts for path in paths]
        return self._record_results(node, steps + [(None, False)] * (len(starts) < len(base)))

    def _record_results(self, node: ast.expr, steps: Sequence[tuple[Resolved, bool]]) -> AbstractValue:
        self._reads += [(node, end) for end, _ in steps if isinstance(end, ParameterRead)]
        missing = sorted(end for end, _ in steps if isinstance(end, str))
        if missing and len(missing) == len(steps):
            self._misses.append((node, missing[0]))
        elif any(isinstance(end, NameGroup | ParameterRead) for end, _ in steps):
            self.found.add(node)
        return frozenset(None if goes_on or isinstance(end, str) else end for end, goes_on in steps) or OTHER

    def _evaluate_subscript(self, node: ast.Subscript, scope: Scope) -> AbstractValue:
        index, first = self._evaluate(node.slice, scope), len(self._reads)
        base = self._evaluate(node.value, scope)
        self._reads += [
            (node.value, each) for each in base if isinstance(each, ParameterRead)
        ]  # also in a variable
        self._narrow_to_row(node.value, first, literal_key_of(index), has_default=False)
        names = [each.value if isinstance(each, LiteralValue) else None for each in index]
        steps: list[tuple[Resolved, bool]] = []
        for each in base:
            if each == _BOOK:
                steps += [(self._namespace.look_up(n) if isinstance(n, str) else None, False) for n in names]
                steps += [
                    (end, False) for each in patterns_of(index) for end in self._namespace.match_names(each)
                ]
            elif isinstance(each, NameGroup):
                steps.append((self._namespace.find_matrix(each) or each.prefix.rstrip("."), True))
            else:
                steps.append((None, True))
        is_collection = any(isinstance(each, TupleValue) for each in base)
        return join_values([self._record_results(node, steps), *[elements_of(base)] * is_collection])

    def _narrow_to_row(self, table: ast.expr, first: int, key: RowKey, has_default: bool) -> None:
        """Narrow what was just read of the table to the row that the key spells out."""
        self._reads[first:] = [
            (node, read._replace(key=key, has_default=has_default) if key and node is table else read)
            for node, read in self._reads[first:]
        ]

    def _evaluate_call(self, node: ast.Call, scope: Scope) -> AbstractValue:
        given = [self._evaluate(each, scope) for each in node.args]
        named = {each.arg or "**": self._evaluate(each.value, scope) for each in node.keywords}
        first, name = len(self._reads), node.func.id if isinstance(node.func, ast.Name) else ""
        if name in ("getattr", "hasattr") and name not in scope and len(given) > 1:
            return self._evaluate_getattr(
                node, given[0], given[1], may_lack=name == "hasattr" or len(given) > 2
            )
        callees = self._evaluate(node.func, scope)
        if isinstance(node.func, ast.Attribute) and node.func.attr == "get" and given:
            self._narrow_to_row(node.func, first, literal_key_of(given[0]), has_default=True)
        if _has_star(node.args) or "**" in named:
            given = given[: next((at for at, each in enumerate(node.args) if _has_star([each])), len(given))]
        if name in self._rules and given:
            given[0] = OTHER
        closures = sorted((each for each in callees if isinstance(each, Closure)), key=_position_of)
        answers = [self._call(closure, given, named) for closure in closures]
        return join_values(answers + [OTHER] * (len(closures) < len(callees)))

    def _evaluate_getattr(
        self, node: ast.Call, base: AbstractValue, name: AbstractValue, may_lack: bool
    ) -> AbstractValue:
        pieces = [
            each.value for each in name if isinstance(each, LiteralValue) and isinstance(each.value, str)
        ]
        groups = [each for each in base if isinstance(each, NameGroup)]
        if may_lack:
            self._tested.update(group.prefix + piece for group in groups for piece in pieces)
        is_open = may_lack or len(pieces) < len(name)
        for group, pattern in product(groups, patterns_of(name)):
            pieces += self._namespace.match_members(group, pattern)
        return self._follow_attributes(node, base | OTHER if is_open else base, [[piece] for piece in pieces])


def _split_attributes(node: ast.expr) -> tuple[ast.expr, list[str]]:
    """Split `p.fees.rate` into `p` and its attributes."""
    pieces = []
    while isinstance(node, ast.Attribute):
        pieces.append(node.attr)
        node = node.value
    return node, pieces[::-1]


def _is_plain_function(helper: ast.FunctionDef) -> bool:
    """Tell whether it has no decorator that may hand it other arguments."""
    called = (each.func if isinstance(each, ast.Call) else each for each in helper.decorator_list)
    return all(ast.unparse(each).rpartition(".")[2] in _HARMLESS_DECORATORS for each in called)


def _has_star(nodes: Iterable[ast.expr]) -> bool:
    return any(isinstance(node, ast.Starred) for node in nodes)


def _position_of(closure: Closure) -> tuple[int, int]:
    return closure.function.lineno, closure.function.col_offset
