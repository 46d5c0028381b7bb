"""Reads what `rules.py` declares, from its syntax tree."""

from __future__ import annotations

import ast
import keyword
import warnings
from collections.abc import Collection, Iterator
from datetime import date
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from rulebook.language.structure.citations import parse_address
from rulebook.model.address import Address
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.phrase import Phrase, join_phrases, say
from rulebook.model.settings import BookSettings

_OPTIONS = ("written_for", "wordings", "since", "name")
# They count, and turn a share into a percentage. As one side of a comparison they are thresholds.
_ARITHMETIC_NUMBERS = (1, 100)
_NUMBER_MAKERS = frozenset({"Decimal", "Fraction", "exact", "float", "int", "met_by"})


class RuleDeclaration(Struct, frozen=True):
    """One version of a rule."""

    name: str
    function: str
    provisions: tuple[Address, ...]
    written_for: tuple[date, ...]
    wordings: tuple[str, ...]
    since: date | None
    source: Source
    until: date | None = None  # the first day of the rule's next version


class _RulesError(Exception):
    def __init__(self, line: int | None, cause: Phrase) -> None:
        self.line, self.cause = line, cause


class RulesFile(NamedTuple):
    book: str
    lines: list[str]
    tree: ast.Module

    def source(self, line: int | None) -> Source:
        quote = self.lines[line - 1].strip() if line and line <= len(self.lines) else ""
        return Source("", f"corpus/{self.book}/rules.py", number=line, quote=quote)


def read_declarations(
    settings: BookSettings, taken: Collection[str]
) -> tuple[RulesFile, list[RuleDeclaration], list[Finding]]:
    """Return the parsed file, its rules and its findings. `taken` are the parameters' attributes.

    One error voids the whole file: without a later version, an earlier one would go on answering.
    """
    text = settings.rules.removeprefix("\ufeff").replace("\r\n", "\n")
    file = RulesFile(settings.id, text.split("\n"), ast.Module([], []))
    try:
        file = file._replace(tree=_parse_file(text))
        declarations = _end_at_next_version(list(_find_declarations(file, taken)))
    except _RulesError as fault:
        place = say("rules.py, line {}", fault.line) if fault.line else "rules.py"
        finding = report(
            "invalid-rule",
            Severity.ERROR,
            join_phrases(": ", (place, fault.cause)),
            settings.id,
            source=file.source(fault.line),
            key="rules.py",
        )
        return file, [], [finding]
    findings = (
        _report_literal_figure(node, file)
        for node in sorted(_find_literal_figures(file.tree), key=lambda node: node.lineno)
    )
    return file, declarations, list({finding.id: finding for finding in findings}.values())


def _parse_file(text: str) -> ast.Module:
    try:
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(text)
            # Some errors, such as a stray `return`, only show on compiling. The code is thrown away.
            compile(tree, "rules.py", "exec", dont_inherit=True)
    except SyntaxError as error:
        raise _RulesError(error.lineno, say("syntax error: {}", error.msg)) from None
    except (ValueError, RecursionError, MemoryError) as error:
        raise _RulesError(None, say("Python cannot read it: {}", error)) from None
    return tree


def _find_declarations(file: RulesFile, taken: Collection[str]) -> Iterator[RuleDeclaration]:
    tree = file.tree
    aliases = {"rule"} | {a.asname for a in ast.walk(tree) if isinstance(a, ast.alias) and a.name == "rule"}
    functions: set[str] = set()
    for node in ast.walk(tree):
        if not isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef):
            continue
        if node.name in functions and node in tree.body:
            raise _RulesError(
                node.lineno, say('{} is defined twice; name a later version with name="..."', node.name)
            )
        for call in (d for d in node.decorator_list if _name_of(d) in aliases):
            if node not in tree.body or call is not node.decorator_list[0]:
                raise _RulesError(
                    call.lineno, say("@rule must be the first decorator of a top-level function")
                )
            if not isinstance(call, ast.Call) or not call.args:
                raise _RulesError(
                    call.lineno, say('{} names no provision, as in @rule("§ 4 (2)", ...)', node.name)
                )
            if not (node.args.posonlyargs or node.args.args):
                raise _RulesError(
                    node.lineno, say("{} must take the parameters as its first argument", node.name)
                )
            functions.add(node.name)
            yield _read_decorator(node.name, call, file, taken)


def _read_decorator(
    function: str, call: ast.Call, file: RulesFile, taken: Collection[str]
) -> RuleDeclaration:
    line = call.lineno
    options = {option.arg or "**": _read_strings(option.value) for option in call.keywords}
    for option, values in options.items():
        if option not in _OPTIONS:
            raise _RulesError(line, say("@rule has no option {}; it has {}", option, ", ".join(_OPTIONS)))
        if option in ("since", "name") and len(values) != 1:
            raise _RulesError(line, say("{} takes one string", option))
    (name,) = options.get("name", (function,))
    if not name.isidentifier() or keyword.iskeyword(name) or name.startswith("_") or name == "rules":
        raise _RulesError(line, say("{} cannot be a rule's name", repr(name)))
    if name in taken:
        raise _RulesError(line, say("the rule {} would hide the parameters of that name; rename it", name))
    since = tuple(_read_date(text, line) for text in options.get("since", ()))
    written_for = tuple(_read_date(text, line) for text in options.get("written_for", ())) or since
    if not written_for:
        raise _RulesError(line, say("{} needs written_for, the date of the wording that it implements", name))
    provisions = tuple(
        _read_address(text, line) for argument in call.args for text in _read_strings(argument)
    )
    wordings = options.get("wordings", ())
    first_day = since[0] if since else None
    return RuleDeclaration(name, function, provisions, written_for, wordings, first_day, file.source(line))


def _end_at_next_version(declarations: list[RuleDeclaration]) -> list[RuleDeclaration]:
    """Return the versions of the rules, each ending where its next one starts."""
    periods = []
    for declaration in declarations:
        starts = [other.since or date.min for other in declarations if other.name == declaration.name]
        own = declaration.since or date.min
        if starts.count(own) > 1:
            cause = say(
                "two versions of {} start on the same day; give the later one `since`", declaration.name
            )
            raise _RulesError(declaration.source.number, cause)
        periods.append(replace(declaration, until=min((day for day in starts if day > own), default=None)))
    return periods


def _read_strings(node: ast.expr) -> tuple[str, ...]:
    strings = []
    for item in node.elts if isinstance(node, ast.Tuple | ast.List) else [node]:
        if not (isinstance(item, ast.Constant) and isinstance(item.value, str)):
            raise _RulesError(
                item.lineno, say("@rule takes only literal strings, since a build never runs rules.py")
            )
        strings.append(item.value)
    return tuple(strings)


def _read_date(text: str, line: int) -> date:
    try:
        return date.fromisoformat(text)
    except ValueError:
        raise _RulesError(line, say("{} is not an ISO date such as '2016-05-01'", repr(text))) from None


def _read_address(text: str, line: int) -> Address:
    address = parse_address(text)
    if address is None:
        raise _RulesError(line, say("{} is not a provision such as '§ 27 (2)'", repr(text)))
    return address


def _name_of(node: ast.AST) -> str:
    node = node.func if isinstance(node, ast.Call) else node
    return node.id if isinstance(node, ast.Name) else node.attr if isinstance(node, ast.Attribute) else ""


def _find_literal_figures(tree: ast.Module) -> Iterator[ast.Constant]:
    """Yield the numbers that the file holds itself, except indices, keys and digits to round to."""
    stack: list[tuple[ast.AST, bool]] = [(tree, False)]
    while stack:
        node, is_compared = stack.pop()
        makes_number = isinstance(node, ast.Call) and _name_of(node) in _NUMBER_MAKERS
        children = list(ast.iter_child_nodes(node))
        if isinstance(node, ast.Subscript):
            children = [node.value]
        elif isinstance(node, ast.Call) and _name_of(node) in ("round", "quantize"):
            children = [node.func, *(node.args[:1] if _name_of(node) == "round" else ())]
        for child in children:
            compared = isinstance(node, ast.Compare) or (is_compared and makes_number)
            if not isinstance(child, ast.Constant):
                stack.append((child, compared))
            elif (number := _read_number(child.value, makes_number)) and (
                compared or number not in _ARITHMETIC_NUMBERS
            ):
                yield child


def _read_number(value: object, may_be_text: bool) -> float | None:
    if isinstance(value, str) and may_be_text:
        return float(value) if value.lstrip("-").replace(".", "", 1).isdecimal() else None
    return value if isinstance(value, int | float) and not isinstance(value, bool) else None


def _report_literal_figure(node: ast.Constant, file: RulesFile) -> Finding:
    source = file.source(node.lineno)
    return report(
        "figure-in-rule",
        Severity.WARNING,
        say("rules.py, line {}, has a figure of its own, which no amendment would update", node.lineno),
        file.book,
        source=source,
        key=source.quote,
    )
