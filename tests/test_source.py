"""What keeps the source plain."""

import ast
from collections import Counter
from graphlib import TopologicalSorter
from pathlib import Path

import grimp

import rulebook

SOURCE = Path(rulebook.__file__).parent


def test_no_modules_import_each_other_in_a_circle():
    graph = grimp.build_graph("rulebook", cache_dir=None)
    imports = {module: graph.find_modules_directly_imported_by(module) for module in graph.modules}
    assert len(list(TopologicalSorter(imports).static_order())) == len(imports) > 100


def test_no_two_public_classes_share_a_name():
    """The runtime's names are those of the generated package, and stand apart."""
    trees = (ast.parse(path.read_bytes()) for path in SOURCE.rglob("*.py") if "runtime" not in path.parts)
    names = Counter(node.name for tree in trees for node in tree.body if isinstance(node, ast.ClassDef))
    assert [name for name, count in names.items() if count > 1 and not name.startswith("_")] == []
