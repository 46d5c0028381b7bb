"""Statuses come from one table, and no code reads a message."""

import ast
from pathlib import Path

from rulebook.model.findings.caveat import EFFECTS, OMITTED, Absence, Caveat, Ground, Lack
from rulebook.model.parameters.parameter import Value

SOURCE = Path(__file__).parents[2] / "compiler" / "rulebook"
LOST, GAP = Caveat(Ground.MARKS_LOST, "a"), Caveat(Ground.MISSING_AMENDMENT, "b", "the third amendment")


def modules_with(*words):
    for path in SOURCE.rglob("*.py"):
        text = path.read_text("utf-8")
        if any(word in text for word in words):
            yield path.relative_to(SOURCE).as_posix(), ast.parse(text)


def test_every_ground_and_absence_has_its_status():
    assert EFFECTS.keys() == set(Ground)
    assert {effect.status for effect in EFFECTS.values()} == {"corrected", "inferred", "unresolved"}
    assert {Lack(absence).status for absence in Absence} == {"unknown", "absent"}


def test_the_gravest_caveat_gives_the_status_and_comes_first():
    value = Value().weakened(LOST, Caveat(Ground.DUPLICATE_KEY))
    assert (value.status, value.reason.split(";")[0]) == (
        "unresolved",
        "two rows give different figures for this key",
    )


def test_settling_a_doubt_removes_its_own_caveat_and_no_other():
    value = Value().weakened(LOST, GAP).without(LOST)
    assert (value.status, value.reason) == ("inferred", "the third amendment is missing")
    assert value.without(GAP).status == "stated"


def test_what_is_not_there_is_not_weakened():
    assert Value(lack=OMITTED).weakened(LOST).status == "unknown"


def is_status(node):
    return isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "Status"


def questions_in(node):
    """Where a status is only asked about: in a comparison, a table's keys, or a list of statuses."""
    if isinstance(node, ast.Compare) or (isinstance(node, ast.Tuple) and all(map(is_status, node.elts))):
        return [node]
    return filter(None, node.keys) if isinstance(node, ast.Dict) else []


def test_only_the_table_gives_a_status_other_than_stated():
    setters = set()
    for name, tree in modules_with("Status."):
        asking = (part for node in ast.walk(tree) for part in questions_in(node))
        asked = {id(inner) for part in asking for inner in ast.walk(part)}
        if any(
            is_status(node) and node.attr != "STATED" and id(node) not in asked for node in ast.walk(tree)
        ):
            setters.add(name)
    assert setters == {"model/findings/caveat.py"}


def test_no_code_searches_a_message_or_a_reason():
    def is_words(node):
        return isinstance(node, ast.Attribute) and node.attr in ("message", "reason", "advice")

    def searches(node):
        if isinstance(node, ast.Compare):
            return isinstance(node.ops[0], ast.In | ast.NotIn) and is_words(node.comparators[0])
        method = node.func.attr if isinstance(node, ast.Call) and isinstance(node.func, ast.Attribute) else ""
        is_search = method in ("startswith", "endswith", "find", "search", "match", "fullmatch", "findall")
        return is_search and any(map(is_words, (node.func.value, *node.args)))

    modules = modules_with(".message", ".reason", ".advice")
    assert [(name, n.lineno) for name, tree in modules for n in ast.walk(tree) if searches(n)] == []
    assert any(map(searches, ast.walk(ast.parse('"lost" in base.reason'))))
