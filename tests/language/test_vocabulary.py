"""The tables of words: each language has the same ones, and nothing but words."""

import ast
import re
from functools import cache
from pathlib import Path

import pytest

import rulebook
from rulebook.language.vocabulary import TABLE_FOLDERS, Vocabulary

SOURCE = Path(rulebook.__file__).parent
TABLES = [
    path for folder in TABLE_FOLDERS.values() for path in (SOURCE / "language" / folder).glob("[!_]*.py")
]
TOPICS = sorted({path.stem for path in TABLES})
OPENED_TOPIC = re.compile(r"""Vocabulary\(\s*["'](\w+)""")


def entries(path):
    tree = ast.parse(path.read_text("utf-8"))
    statements = [node for node in tree.body if isinstance(node, ast.Assign | ast.AnnAssign)]
    assigned = [node.targets[0] if isinstance(node, ast.Assign) else node.target for node in statements]
    return [target.id for target in assigned if not target.id.startswith("_")]


@pytest.mark.parametrize("topic", TOPICS)
def test_languages_have_the_same_entries_in_the_same_order(topic):
    first, *others = (entries(SOURCE / "language" / each / f"{topic}.py") for each in TABLE_FOLDERS.values())
    assert first and others == [first] * len(others)


@pytest.fixture(scope="module")
def sources():
    return {path: path.read_text("utf-8") for path in SOURCE.rglob("*.py") if path not in TABLES}


@cache
def opened_topics(text):
    return OPENED_TOPIC.findall(text)


def readers_of(topic, sources):
    """Return the source of the modules that open a topic, and of those that import one of them."""
    openers = [path for path, text in sources.items() if topic in opened_topics(text)]
    imports = re.compile("|".join(rf"import .*\b{path.stem}\b|\.{path.stem} import" for path in openers))
    mentioning = (text for text in sources.values() if any(path.stem in text for path in openers))
    return [*(sources[path] for path in openers), *filter(imports.search, mentioning)]


@pytest.mark.parametrize("topic", TOPICS)
def test_every_entry_is_used(topic, sources):
    tables = [path for path in TABLES if path.stem == topic]
    own = [path.read_text("utf-8") for path in tables]
    text = "\n".join([*own, *readers_of(topic, sources)])
    used = set(re.findall(r"""["'<.]([A-Z][A-Z\d_]*)\b""", text))  # by name, placeholder or attribute
    if "._fields" in text:  # a record with a field for each entry
        used |= {field.upper() for field in re.findall(r"^    (\w+): ", text, re.MULTILINE)}
    names = (node for table in own for node in ast.walk(ast.parse(table)) if isinstance(node, ast.Name))
    used |= {name.id for name in names if isinstance(name.ctx, ast.Load)}
    assert [entry for entry in entries(tables[0]) if entry not in used] == []


def test_audit_and_parsers_share_no_topic(sources):
    for path, text in sources.items():
        is_audit = path.stem.startswith("audit_") or "audit" in path.relative_to(SOURCE).parts
        topics = opened_topics(text)
        assert [topic for topic in topics if topic.startswith("audit_") != is_audit] == [], path


def test_placeholder_stands_for_an_entry_in_all_languages():
    start = Vocabulary("covers").compile("<STARTS_BEFORE>(?: <ARTICLE>)? $")
    assert [start.search(text)[0] for text in ("gilt ab dem ", "as of the ")] == ["ab dem ", "as of the "]


def test_one_language_can_go_first_or_alone():
    assert Vocabulary("frames", first="en").alternatives("PRONOUN") == "It|Sie"
    assert Vocabulary("frames", only="de").alternatives("PRONOUN") == "Sie"


def test_spaces_of_an_entry_count_in_a_verbose_pattern():
    assert re.fullmatch(Vocabulary("commencement").alternatives("REST"), "im Übrigen", re.VERBOSE)


def test_tables_hold_no_logic():
    logic = ast.FunctionDef | ast.ClassDef | ast.Lambda
    trees = {path: ast.parse(path.read_text("utf-8")) for path in TABLES}
    assert [path for path, tree in trees.items() if any(isinstance(n, logic) for n in ast.walk(tree))] == []


def test_phrase_is_found_in_any_language_and_either_case():
    old = Vocabulary("columns").compile(r"\b<OLD_FIGURES>\b")
    assert old.findall("Bisherige Gebühr / CURRENT fee / gold") == ["Bisherige", "CURRENT"]


def test_entry_keeps_its_spaces_inside_a_verbose_pattern():
    pattern = re.compile(rf"{Vocabulary('band_bounds').FROM} [ ] \d", re.VERBOSE)
    assert pattern.findall("von 1, starting at 2, startingat 3") == ["von 1", "starting at 2"]


def test_vocabulary_of_one_language_has_no_words_of_the_other():
    assert re.findall(Vocabulary("common_words", only="de").BETWEEN, "between, zwischen") == ["zwischen"]
