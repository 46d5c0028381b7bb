"""Random histories with sentences, lists and tables, whose redlines omit at every level.

No figure stands twice in a history, so each one tells which text it came from. With `repeats`, they come
from a small stock instead, and only the words tell them apart.
"""

import random
import re
from datetime import date, timedelta
from itertools import count
from typing import NamedTuple

from drafting import full_text, ordinance

START = date(2010, 1, 4)
_NOUNS = "order quote trade auction member trader share bond fund future option report limit price fee"
_VERBS = "entered deleted matched cleared settled reported changed suspended"
NOUNS, VERBS = _NOUNS.split(), _VERBS.split()
_STOCK = ["1", "2", "5", "12", "15", "25", "125", "250", "0.25", "0.5", "1.25", "1.5", "2.5", "12.5"]
_GERMAN = {
    r"(?<=\d)\.(?=\d)": ",",
    r"Each (\w+) that is (\w+) with a (\w+) for a (\w+) costs": r"Der Z\1 mit Z\2 und Z\3 für Z\4 kostet",
    r"for a (\w+) that is (\w+) with a (\w+);": r"für den Z\1, der mit dem Z\3 ge\2 wird;",
    "These fees apply": "Es gelten diese Gebühren",
    "The sizes are": "Die Größen sind",
    "Product": "Produkt",
    "Size": "Größe",
    "Fees": "Gebühren",
}


class Piece(NamedTuple):
    """A sentence, an item or a row. `words` has a place for the figure."""

    words: str
    figure: int | str
    serial: int  # it stays when the figure changes


class Paragraph(NamedTuple):
    sentences: tuple
    kind: str  # "", "list" or "table"
    members: tuple
    serial: int


class RichHistory:
    def __init__(self, seed, sections=3, amendments=5, repeats=False):
        self._chance, self._figures = random.Random(seed), count(101)
        self._stock = repeats and random.Random(f"figures {seed}")
        book = {
            n: [self._paragraph() for _ in range(self._chance.randint(1, 4))] for n in range(1, sections + 1)
        }
        self.days, self.books, self._bodies = [START], [book], []
        for _ in range(amendments):
            number = self._chance.randint(1, sections)
            section, lines = self._amend(book[number])
            book = book | {number: section}
            self._bodies.append("\n".join(["[...]", f"§ {number} Fees", *lines, "[...]"]))
            self.days.append(self.days[-1] + timedelta(days=30))
            self.books.append(book)
        self.redlines = [self.redline(ordinal) for ordinal in range(1, amendments + 1)]

    def redline(self, ordinal, language="en"):
        previous = self.days[ordinal - 1] - timedelta(days=10) if ordinal > 1 else None
        frame = {"ordinal": ordinal, "last_amended": previous, "legend": "marked", "language": language}
        return ordinance(_translated(self._bodies[ordinal - 1], language), self.days[ordinal], **frame)

    def full_text(self, index, language="en"):
        lines = []
        for number, paragraphs in self.books[index].items():
            lines += [f"§ {number} Fees", *(x for n, p in enumerate(paragraphs, 1) for x in _lines(p, n))]
        return full_text(_translated("\n".join(lines), language), self.days[index], language=language)

    def truth(self, index):
        """Each figure's provision."""
        places = {}
        for number, paragraphs in self.books[index].items():
            for n, paragraph in enumerate(paragraphs, 1):
                here = f"§ {number} ({n})"
                places |= {piece.figure: here for piece in paragraph.sentences}
                for m, piece in enumerate(paragraph.members, 1):
                    places[piece.figure] = f"{here} no. {m}" if paragraph.kind == "list" else here
        return places

    def _piece(self, kind):
        first, second, third = self._chance.sample(NOUNS, 3)
        verb, figure = self._chance.choice(VERBS), next(self._figures)
        words = {
            "": f"Each {first} that is {verb} with a {second} for a {third} costs EUR {{}}.",
            "list": f"EUR {{}} for a {first} that is {verb} with a {second};",
            "table": f"F{''.join(chr(65 + int(digit)) for digit in str(figure))}\t{{}}",
        }
        return Piece(words[kind], self._stock.choice(_STOCK) if self._stock else figure, figure)

    def _changed(self, piece):
        others = [figure for figure in _STOCK if figure != piece.figure]
        return piece._replace(figure=self._stock.choice(others) if self._stock else next(self._figures))

    def _paragraph(self):
        kind = self._chance.choice(["", "", "list", "table"])
        sentences = tuple(self._piece("") for _ in range(self._chance.randint(1, 3)))
        members = tuple(self._piece(kind) for _ in range(self._chance.randint(2, 4) if kind else 0))
        return Paragraph(sentences, kind, members, sentences[0].serial)

    def _amend(self, paragraphs):
        result, lines = [], []
        for old, paragraph in enumerate(paragraphs, 1):
            if self._chance.random() < 0.12:
                result.append(self._paragraph())
                lines += [_marked(line, "ins") for line in _lines(result[-1], len(result))]
            label, roll = _label("({})", old, len(result) + 1), self._chance.random()
            if roll < 0.1 and (result or old < len(paragraphs)):
                lines += [_marked(line, "del") for line in _lines(paragraph, old)]
            elif roll < 0.7:
                sentences, shown = self._edit(paragraph.sentences, "")
                members, below = self._edit(paragraph.members, paragraph.kind)
                result.append(paragraph._replace(sentences=sentences, members=members))
                lines += _laid_out(label, shown, paragraph.kind, below)
            else:
                result.append(paragraph)
                lines.append(self._chance.choice([f"{label} [...]", *["[...]"] * (old == len(result))]))
        return result, lines

    def _edit(self, pieces, kind):
        result, shown = [], []
        for old, piece in enumerate(pieces, 1):
            if self._chance.random() < 0.12:
                result.append(self._piece(kind))
                shown.append(_marked(_printed(result[-1], kind, len(result)), "ins"))
            roll, new = self._chance.random(), len(result) + 1
            label = _label("{}.", old, new) + " " if kind == "list" else ""
            if roll < 0.12 and (result or old < len(pieces)):
                shown.append(_marked(_printed(piece, kind, old), "del"))
                continue
            result.append(self._changed(piece) if roll < 0.45 else piece)
            if roll < 0.45:
                shown.append(
                    label + piece.words.format(f"<del>{piece.figure}</del> <ins>{result[-1].figure}</ins>")
                )
            elif roll < 0.75:
                shown.append(label + piece.words.format(piece.figure))
            elif (omission := label + ("[...]\t[...]" if kind == "table" else "[...]")) not in shown[-1:]:
                shown.append(omission)
        return tuple(result), shown


def _translated(text, language):
    for english, german in _GERMAN.items() if language == "de" else ():
        text = re.sub(english, german, text)
    return text


def _label(form, old, new):
    return form.format(old if old == new else f"<del>{old}</del><ins>{new}</ins>")


def _marked(line, tag):
    return "\t".join(f"<{tag}>{cell}</{tag}>" for cell in line.split("\t"))


def _printed(piece, kind, number):
    return f"{number}. " * (kind == "list") + piece.words.format(piece.figure)


def _laid_out(label, sentences, kind, members):
    lead = {"": [], "list": ["These fees apply:"], "table": ["The sizes are:"]}[kind]
    return [" ".join([label, *sentences, *lead]), *["Product\tSize"] * (kind == "table"), *members]


def _lines(paragraph, number):
    members = [_printed(piece, paragraph.kind, n) for n, piece in enumerate(paragraph.members, 1)]
    return _laid_out(
        f"({number})", [_printed(s, "", 0) for s in paragraph.sentences], paragraph.kind, members
    )
