"""The German catalogue is whole. The source is read, so a message counts even if no test provokes it."""

import ast
import re
import tomllib
from collections import Counter
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from string import Formatter

import rulebook
from rulebook.language.translating import german_templates
from rulebook.model.findings.advice import is_command
from rulebook.model.findings.caveat import EFFECTS, Absence, Lack

SOURCE = Path(rulebook.__file__).parent
MECHANISM = ("model/phrase.py", "model/findings/finding.py", "model/findings/caveat.py")
STAGES = ("read", "parse", "audit", "consolidate", "parameters", "check", "compare", "workspace", "model")


@cache
def sources() -> dict[str, str]:
    files = sorted(SOURCE.rglob("*.py"))
    return {file.relative_to(SOURCE).as_posix(): file.read_text("utf-8") for file in files}


@cache
def calls() -> list[tuple[str, str, ast.Call]]:
    """Each with its file and the name that it calls."""
    return [
        (file, node.func.id, node)
        for file, text in sources().items()
        if "rulebook.model.phrase" in text or "Finding" in text or file in MECHANISM
        for node in ast.walk(ast.parse(text))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name)
    ]


def literals(node: ast.expr) -> Iterator[str | None]:
    """The strings that an expression can be, with None for what is not spelled out."""
    if isinstance(node, ast.IfExp):
        yield from literals(node.body)
        yield from literals(node.orelse)
    else:
        yield node.value if isinstance(node, ast.Constant) and isinstance(node.value, str) else None


def templates() -> set[str]:
    said = (text for _, name, call in calls() if name == "say" for text in literals(call.args[0]))
    reasons = [effect.words for effect in EFFECTS.values()] + [Lack(each).why.template for each in Absence]
    return {text for text in (*said, *reasons) if text}


def places(template: str) -> list[int]:
    fields = [field for _, field, _, _ in Formatter().parse(template) if field is not None]
    template.format(*fields)  # raises where numbered and plain places are mixed
    return sorted(int(field) if field else index for index, field in enumerate(fields))


def test_each_template_is_spelled_out_where_it_is_said() -> None:
    hidden = [
        f"{file}:{call.lineno}"
        for file, name, call in calls()
        if (name == "say" and None in literals(call.args[0]))
        or (name == "Phrase" and file not in MECHANISM and "rulebook.model.phrase" in sources()[file])
    ]
    assert hidden == []


def test_each_template_is_given_a_value_for_each_place() -> None:
    short = [
        f"{file}:{call.lineno}"
        for file, name, call in calls()
        if name == "say" and not any(isinstance(each, ast.Starred) for each in call.args)
        for text in literals(call.args[0])
        if text and max(places(text), default=-1) >= len(call.args) - 1
    ]
    assert short == []


def test_each_template_with_a_word_has_a_german_one() -> None:
    worded = {each for each in templates() if re.search("[A-Za-z]", each) and not is_command(each)}
    assert len(worded) > 100
    assert sorted(worded - set(german_templates())) == []


def test_a_german_template_has_the_places_of_the_english_one() -> None:
    pairs = german_templates().items()
    assert [english for english, german in pairs if set(places(english)) != set(places(german))] == []


def test_no_german_template_is_left_over() -> None:
    assert sorted(set(german_templates()) - templates()) == []


def test_no_template_stands_in_two_files() -> None:
    files = (SOURCE / "language" / "german_phrases").glob("*.toml")
    counts = Counter(key for file in files for key in tomllib.loads(file.read_text("utf-8")))
    assert [key for key, count in counts.items() if count > 1] == []


def test_a_stage_words_a_finding_only_through_phrases() -> None:
    def sets_words(call: ast.Call) -> bool:
        return any(
            each.arg in ("message", "advice") and "finding" in ast.unparse(call.args[0]).lower()
            for each in call.keywords
        )

    around = [
        f"{file}:{call.lineno}"
        for file, name, call in calls()
        if file.startswith(STAGES) and file not in MECHANISM
        if name == "Finding" or (name == "replace" and call.args and sets_words(call))
    ]
    assert around == []
