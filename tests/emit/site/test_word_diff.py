"""The browser marks the same words as the compiler, and sets them in the same way."""

import json
from pathlib import Path
from random import Random

import pytest

from rulebook.compare import diff_words
from rulebook.emit.site.changes.redline_text import render_redline
from rulebook.model.answers.queries import LIST

# By topic: the old text, the new one, and the two with their marks. U+FDD0 is the place of a list.
VECTORS = json.loads((Path(__file__).parent / "vectors/words.json").read_text("utf-8"))
MARKS = {"same": "{}", "deleted": "[-{}-]", "inserted": "{{+{}+}}"}
WORDS = (
    *(
        "the",
        "fee",
        "Gebühr",
        "is",
        "of",
        "Stop-Limit",
        "Börsen-",
        "ordnung",
        "„x“",
        '"x"',
        "–",
        "-",
        ",",
        ".",
    ),
    *("5", "-5", "1,200", "1 200", "1\u202f200", "17 b", "2²", "%", "≤", "<=", "…", "....", "[...]", "<b>&"),
)
HEADING = "Product\tFee\tCap"
_SET = """([all, heading]) => all.map((edits) => {
  const text = Rulebook.dom.el("div", null, Rulebook.redline.blocks(edits, new Set([heading])));
  for (const word of text.querySelectorAll("[data-word]")) word.removeAttribute("lang");
  return text.innerHTML.replace(/ data-values="..?"| class=""/g, "");
})"""
_PARSE = "all => all.map((html) => Rulebook.dom.parse(`<div>${html}</div>`).innerHTML)"


@pytest.fixture
def page(new_reader, site):
    return new_reader(f"{site.as_uri()}/").open("books/test/fees/compare.html").page


def in_browser(page, pairs):
    script = "text => JSON.stringify(JSON.parse(text).map((pair) => Rulebook.diff.byWord(...pair)))"
    return json.loads(page.evaluate(script, json.dumps(pairs)))


def in_python(pairs):
    return [[[edit.kind, edit.text] for edit in diff_words(*pair)] for pair in pairs]


def random_pair(random, most_lines):
    def words(most):
        return " ".join(random.choices(WORDS, k=random.randrange(most)))

    def line():
        cells = (f"P{random.randrange(300)}" * (random.random() < 0.9), *(words(3) for _ in range(2)))
        return (
            "\t".join(cells)
            if random.random() < share_of_rows
            else words(14) + LIST * (random.random() < 0.2)
        )

    def edited(text):
        start = random.randrange(len(text) + 1)
        return text[:start] + random.choice((words(4), "\t", "")) + text[start + random.randrange(12) :]

    share_of_rows = random.choice((0, 0.5, 1))
    old = [HEADING, *(line() for _ in range(random.randrange(most_lines)))][random.randrange(2) :]
    new = list(old)
    for _ in range(random.randrange(1, 5)):
        at = random.randrange(len(new) + 1)
        new[at : at + 1] = random.choice(
            ([], [line()], [line(), *new[at : at + 1]], [*map(edited, new[at : at + 1])])
        )
    return "\n".join(old), "\n".join(new)


def random_pairs():
    random = Random(1)
    return [random_pair(random, lines) for lines in (*[3] * 500, *[8] * 300, *[150] * 40)]


def test_both_give_the_marks_of_the_vectors(page):
    vectors = [vector for own in VECTORS.values() for vector in own]
    pairs = [vector[:2] for vector in vectors]
    for results in (in_python(pairs), in_browser(page, pairs)):
        marked = ["".join(MARKS[kind].format(text) for kind, text in edits) for edits in results]
        assert marked == [vector[2] for vector in vectors]


def test_both_mark_the_same_words_in_random_texts(page):
    pairs = random_pairs()
    for pair, ours, theirs in zip(pairs, in_python(pairs), in_browser(page, pairs), strict=True):
        assert ours == theirs, pair


def test_both_pair_the_rows_of_a_table_too_long_for_the_best_alignment(page):
    old = [f"P{row}\t{row}" for row in range(7200)]
    new = [f"P{row}\t{row}.5" for row in range(7200) if row != 9]
    pairs = [("\n".join(old), "\n".join(new))]
    [edits] = in_python(pairs)
    assert ["deleted", "\nP9\t9"] in edits and edits[-2:] == [["deleted", "7199"], ["inserted", "7199.5"]]
    assert in_browser(page, pairs) == [edits]


def test_both_set_the_same_paragraphs_and_tables(page):
    pairs = [*(vector[:2] for own in VECTORS.values() for vector in own), *random_pairs()[::3]]
    ours = page.evaluate(_PARSE, [render_redline(diff_words(*pair), {HEADING}) for pair in pairs])
    for pair, one, other in zip(pairs, ours, page.evaluate(_SET, [in_python(pairs), HEADING]), strict=True):
        assert one == other, pair
