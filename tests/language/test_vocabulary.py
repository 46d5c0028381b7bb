"""The tables of words: each language has the same ones, and nothing but words."""

import ast
import re
from pathlib import Path

import pytest

import rulebook
from rulebook.language.vocabulary import TABLE_FOLDERS, Vocabulary

SOURCE = Path(rulebook.__file__).parent
TABLES = [
    path for folder in TABLE_FOLDERS.values() for path in (SOURCE / "language" / folder).glob("[!_]*.py")
]
TOPICS = sorted({path.stem for path in TABLES})


def entries(path):
    tree = ast.parse(path.read_text("utf-8"))
    assigned = [node.targets[0] for node in tree.body if isinstance(node, ast.Assign)]
    assigned += [node.target for node in tree.body if isinstance(node, ast.AnnAssign)]
    return [target.id for target in assigned if not target.id.startswith("_")]


@pytest.mark.parametrize("topic", TOPICS)
def test_languages_have_the_same_entries_in_the_same_order(topic):
    first, *others = (entries(SOURCE / "language" / each / f"{topic}.py") for each in TABLE_FOLDERS.values())
    assert first and others == [first] * len(others)


def test_tables_hold_no_logic():
    logic = ast.FunctionDef | ast.ClassDef | ast.Lambda
    trees = {path: ast.parse(path.read_text("utf-8")) for path in TABLES}
    assert [path for path, tree in trees.items() if any(isinstance(n, logic) for n in ast.walk(tree))] == []


def test_phrase_is_found_in_any_language_and_either_case():
    old = Vocabulary("columns").whole_word("OLD_FIGURES")
    assert old.findall("Bisherige Gebühr / CURRENT fee / gold") == ["Bisherige", "CURRENT"]


def test_entry_keeps_its_spaces_inside_a_verbose_pattern():
    pattern = re.compile(rf"{Vocabulary('band_bounds').FROM} [ ] \d", re.VERBOSE)
    assert pattern.findall("von 1, starting at 2, startingat 3") == ["von 1", "starting at 2"]


def test_vocabulary_of_one_language_has_no_words_of_the_other():
    assert re.findall(Vocabulary("common_words", only="de").BETWEEN, "between, zwischen") == ["zwischen"]
