"""Random redlines, and what a reader must give back for them."""

import random
from html import escape

from rulebook.model.reading.blocks import Paragraph
from rulebook.model.reading.marked_text import STRUCK, UNDERLINED

_WORDS = (
    "der die das und für wird nach einer Börse Handel Gebühr Teilnehmer Auftrag Preis zulässig höchstens "
    "Geschäftsführung Wertpapier beträgt täglich gemäß Ausführung § 74 Absatz (2) 1. Mai",
    "the of and shall be for with exchange trading fee participant order price official least management "
    "security daily paragraph (2) execution efficient quote",
)
GERMAN, ENGLISH = (words.split() for words in _WORDS)
TAGS = {0: "{}", UNDERLINED: "<u>{}</u>", STRUCK: "<s>{}</s>"}


def changed_figure(rng):
    return [
        (f"{rng.randint(1, 9)},", 0),
        (str(rng.randint(0, 9)), STRUCK),
        (str(rng.randint(0, 9)), UNDERLINED),
        ("00", 0),
    ]


def sentence(rng, words):
    """Runs of text, each with its mark."""
    runs = [(rng.choice(["Eurex", "Xetra", "Tradegate"]), 0)]
    for _ in range(rng.randint(1, 7)):
        phrase = " ".join(rng.choices(words, k=rng.randint(1, 7)))
        runs += [(" ", 0), (f"{words[0]} {phrase} {words[8]}", rng.choice([0, 0, 0, UNDERLINED, STRUCK]))]
        if rng.random() < 0.3:
            runs += [(" ", 0), *changed_figure(rng)]
    return [*runs, (".", 0)]


def random_redline(seed, words=None, sections=4, tables=True):
    """Blocks: ("heading" | "paragraph", runs) and ("table", rows of cells of runs)."""
    rng = random.Random(seed)
    words = words or rng.choice([GERMAN, ENGLISH])
    blocks = []
    for section in range(1, sections + 1):
        blocks.append(("heading", [(f"§ {section} {words[9].capitalize()} {rng.choice(words[8:16])}", 0)]))
        for number in range(1, rng.randint(2, 5)):
            blocks.append(("paragraph", [(f"({number}) ", 0), *sentence(rng, words)]))
            if rng.random() < 0.15:
                blocks.append(("paragraph", [("[...]", 0)]))
        if tables and rng.random() < 0.6:
            rows = [[[(title, 0)] for title in ("Product", "Floor", "Fee")]]
            for _ in range(rng.randint(2, 9)):
                mark = rng.choice([0, 0, 0, UNDERLINED, STRUCK])
                name = "".join(rng.choices("ABCDEFG", k=4))
                fee = [(f"0.{rng.randint(10, 99)}", mark)] if mark else changed_figure(rng)
                rows.append([[(name, mark)], [(str(rng.randint(1, 999)), mark)], fee])
            blocks.append(("table", rows))
    return blocks


def markup(runs, tags=TAGS):
    return "".join(tags[mark].format(escape(text)) for text, mark in runs)


def as_html(blocks):
    parts = []
    for kind, content in blocks:
        if kind == "table":
            head, *rows = [
                "<tr>" + "".join(f"<td>{markup(cell)}</td>" for cell in row) + "</tr>" for row in content
            ]
            parts.append(f"<table><thead>{head}</thead>{''.join(rows)}</table>")
        else:
            tag = "h3" if kind == "heading" else "p"
            parts.append(f"<{tag}>{markup(content)}</{tag}>")
    return "\n".join(parts)


def _spelled(runs):
    """The text, and a letter for each character's mark. A space at a line's end shows no mark."""
    marks = "".join(
        " " if character == " " else ".USB"[mark & 3] for text, mark in runs for character in text
    )
    return "".join(text for text, _ in runs), marks


def expected(blocks):
    return [
        [[_spelled(cell) for cell in row] for row in content] if kind == "table" else _spelled(content)
        for kind, content in blocks
    ]


def found(reading):
    return [
        _spelled(list(block.text.runs()))
        if isinstance(block, Paragraph)
        else [[_spelled(list(cell.text.runs())) for cell in row.cells] for row in block.rows]
        for block in reading.blocks
    ]
