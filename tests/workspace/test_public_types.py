"""A program can name the type of each answer, and of each part of one."""

import ast
import inspect
import re
from pathlib import Path
from typing import get_args, get_type_hints

from msgspec import Struct

import rulebook

# How a status, a place and a message are kept inside. A program reads `status`, `reason`, `provision`,
# `message`, `advice` and `evidence` instead.
INNER_FIELDS = {"caveats", "lack", "address", "old_address", "places", "phrase", "advice_phrases", "why"}
ERRORS_AND_CALLS = {"NothingKnownError", "RulebookError", "read_file", "render"}


def own_types(hint, found):
    """Adds the compiler's classes in an annotation, and those in their fields."""
    if inspect.isclass(hint) and hint.__module__.startswith("rulebook.") and hint not in found:
        found.add(hint)
        if issubclass(hint, Struct | tuple):
            for field, inner in get_type_hints(hint).items():
                if field not in INNER_FIELDS and not field.startswith("_"):
                    own_types(inner, found)
    for argument in get_args(hint):
        own_types(argument, found)


def answer_types():
    methods = [each for name, each in inspect.getmembers(rulebook.Workspace, callable) if name[0] != "_"]
    public = {name: getattr(rulebook, name) for name in rulebook.__all__}
    found = set()
    for call in (*methods, rulebook.read_file):
        answer = call.__annotations__["return"]
        # An answer that is neither exported nor imported beside its method is a NameError.
        scope = public | inspect.unwrap(call).__globals__
        own_types(eval(answer, scope) if isinstance(answer, str) else answer, found)
    return found


def test_the_types_of_all_answers_and_their_parts_are_exported_and_no_others():
    types = answer_types()
    assert {each.__name__ for each in types} == set(rulebook.__all__) - ERRORS_AND_CALLS
    assert [each for each in types if getattr(rulebook, each.__name__) is not each] == []


def test_a_type_checker_is_told_of_the_very_objects_that_a_program_gets():
    tree = ast.parse(Path(rulebook.__file__).read_text("utf-8"))
    checked = next(node for node in tree.body if isinstance(node, ast.If))
    told = {}
    exec(ast.unparse(checked.body), {}, told)
    assert told == {name: getattr(rulebook, name) for name in rulebook.__all__}


def test_the_manual_names_each_type():
    manual = (Path(__file__).parents[2] / "docs" / "api.md").read_text("utf-8")
    assert set(rulebook.__all__) - set(re.findall(r"`(\w+)", manual)) == set()
