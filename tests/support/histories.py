"""Random histories of a book: its true text on every day, and the redlines that lead from one to the next."""

import random
from dataclasses import dataclass
from datetime import date, timedelta

from drafting import full_text, ordinance

START = date(2010, 1, 4)
_NOUNS = (
    "order quote trade auction member trader share bond fund future option report limit price fee account"
)
_VERBS = "entered deleted matched cleared settled reported changed suspended"


@dataclass
class History:
    """A book is a dict from a section's number to its paragraphs. A paragraph is (words, figure)."""

    days: list
    books: list
    redlines: list

    def full_text(self, index, title=None):
        lines = []
        for number, paragraphs in sorted(self.books[index].items()):
            lines += [_heading(number), *(f"({n}) {sentence(p)}" for n, p in enumerate(paragraphs, 1))]
        return full_text("\n".join(lines), self.days[index], title=title)


def sentence(paragraph):
    return f"{paragraph[0]} costs EUR {paragraph[1]}."


def _heading(number):
    return f"§ {number} Fees of class {_NOUNS.split()[number % 16]}"


def _paragraph(chance):
    first, second, third = chance.sample(_NOUNS.split(), 3)
    verb = chance.choice(_VERBS.split())
    return f"Each {first} that is {verb} with a {second} for a {third}", chance.randrange(10, 990)


def random_history(seed, sections=4, amendments=5, title=None):
    chance = random.Random(seed)
    book = {2 * n: [_paragraph(chance) for _ in range(chance.randint(1, 4))] for n in range(1, sections + 1)}
    history = History([START], [book], [])
    for ordinal in range(1, amendments + 1):
        book, lines = dict(book), ["[...]"]
        for number in sorted(chance.sample(range(1, 2 * sections + 1), 2)):
            lines += [*_amend_section(book, number, chance), "[...]"]
        day = history.days[-1] + timedelta(days=chance.randint(11, 14))
        previous = history.days[-1] - timedelta(days=10) if ordinal > 1 else None
        frame = {"ordinal": ordinal, "last_amended": previous, "title": title, "legend": "marked"}
        history.redlines.append(ordinance("\n".join(lines), day, **frame))
        history.days.append(day)
        history.books.append(book)
    return history


def _amend_section(book, number, chance):
    if number not in book:
        book[number] = [_paragraph(chance)]
        return [f"<ins>{_heading(number)}</ins>", f"<ins>(1) {sentence(book[number][0])}</ins>"]
    if chance.random() < 0.1 and len(book) > 1:
        lines = [_heading(number), *(f"({n}) {sentence(p)}" for n, p in enumerate(book.pop(number), 1))]
        return [f"<del>{line}</del>" for line in lines]
    lines, result = [_heading(number)], []
    for old, paragraph in enumerate(book[number], 1):
        if chance.random() < 0.15:
            result.append(_paragraph(chance))
            lines.append(f"<ins>({len(result)}) {sentence(result[-1])}</ins>")
        new = len(result) + 1
        label = f"({old})" if old == new else f"(<del>{old}</del><ins>{new}</ins>)"
        roll = chance.random()
        if roll < 0.15 and (result or old < len(book[number])):
            lines.append(f"<del>({old}) {sentence(paragraph)}</del>")
        elif roll < 0.55:
            result.append((paragraph[0], paragraph[1] + chance.randint(1, 9)))
            figure = f"<del>{paragraph[1]}</del><ins>{result[-1][1]}</ins>"
            lines.append(f"{label} {sentence((paragraph[0], figure))}")
        else:
            result.append(paragraph)
            ways = [f"{label} {sentence(paragraph)}", f"{label} [...]", *["[...]"] * (old == new)]
            lines.append(chance.choice(ways))
    book[number] = result
    return lines
