"""Amendments that are shuffled and damaged at random must give a sound tree, and no exception."""

from pathlib import Path
from random import Random

import pytest

from amending import amended
from rulebook.model.address import Kind
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Items
from rulebook.model.provisions.tree import walk

pytestmark = pytest.mark.slow

CASES = sorted((Path(__file__).parent / "cases").glob("*.txt"))


def damaged(random, amendments):
    lines = [line for one in random.sample(amendments, 3) for line in one.split("\n")[1:]]
    words = "\n".join(line for line in lines if line[:3] not in ("---", "!!!")).split(" ")
    for _ in range(random.randint(0, 3)):
        at = random.randrange(len(words))
        words[at : at + random.randint(0, 1)] = random.sample(words, random.randint(0, 1))
    return " ".join(words)


def check(path, seed):
    random = Random(seed)
    book, *amendments = path.read_text(encoding="utf-8").split("\n=== ")
    root = book if seed % 4 else Provision("root", Kind.BOOK, "")
    for document_id in ("first", "second"):
        result = amended(root, damaged(random, amendments), path.stem[-2:], document_id)
        root = result.root
        ids = [node.id for _, node in walk(root)]
        assert len(ids) == len(set(ids))
        assert all(finding.source.quote for finding in result.findings)
        for _, node in walk(root):
            lists = {p.series for w in node.wordings.values() for p in w.parts if isinstance(p, Items)}
            assert not node.wordings or {child.series for child in node.children} <= lists


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_damaged_amendments_leave_a_sound_tree(path):
    for seed in range(60):
        check(path, seed)
