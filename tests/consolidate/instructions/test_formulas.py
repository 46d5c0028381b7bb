"""Each file in cases/ has a rulebook, and then amendments to it.

After an amendment, `--- old => new` is a change that it must make, and `!!!` lists the provisions that a
misfit must leave unresolved. All other text must stay.
"""

from pathlib import Path

import pytest

from amending import amended
from rulebook.model.provisions.tree import walk


def cases():
    for path in sorted((Path(__file__).parent / "cases").glob("*.txt")):
        book, *amendments = path.read_text(encoding="utf-8").split("\n=== ")
        for amendment in amendments:
            name, *lines = amendment.strip().split("\n")
            yield pytest.param(book.strip(), lines, path.stem[-2:], id=f"{path.stem}: {name}")


@pytest.mark.parametrize(("book", "lines", "language"), list(cases()))
def test_an_amendment_makes_exactly_its_changes(book, lines, language):
    expected = book
    for line in (line for line in lines if line.startswith("--- ")):
        old, new = line[4:].replace("\\n", "\n").split(" =>")
        assert expected.count(old) == 1
        expected = expected.replace(old, new.removeprefix(" "))
    unresolved = [name for line in lines if line.startswith("!!! ") for name in line[4:].split("; ")]

    result = amended(book, "\n".join(line for line in lines if line[:3] not in ("---", "!!!")), language)

    assert [finding.message for finding in result.findings if not unresolved] == []
    assert result.text == expected
    assert result.unresolved == unresolved
    assert [finding.code for finding in result.findings] == ["not-applied"] * bool(unresolved)
    ids = [node.id for _, node in walk(result.root)]
    assert len(ids) == len(set(ids))
