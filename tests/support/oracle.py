"""Holds a compiled random history against the truth: (name, key, day) to value.

A name is tied to a sentence, an item or a table on the first day that it is `stated`, by the words around its
figure. From then on, and before, it may give only that one's figure.
"""

import re
from decimal import Decimal
from typing import NamedTuple

from rich_histories import NOUNS, VERBS
from rulebook.compare import list_parameters


class Verdict(NamedTuple):
    wrong: list[str]
    right: int  # figures that are given under a name
    total: int


def judge(history, book, statuses=("stated",), days=None, known_on=None):
    """`days`: the indices of those to judge."""
    truths = [_truth(state) for state in history.books]
    given = [
        [e for e in list_parameters(book, day, known_on).entries if e.value.status in statuses]
        for day in history.days
    ]
    owners, wrong, right, total = {}, [], 0, 0
    for status in statuses:
        for truth, entries in zip(truths, given, strict=True):
            for entry in (entry for entry in entries if entry.value.status == status):
                if owner := _owner(entry, truth):
                    owners.setdefault(entry.name, owner)
    for index in range(len(truths)) if days is None else days:
        found = set()
        for entry in given[index]:
            place = owners.get(entry.name), *entry.key.values()
            expected = truths[index].get(place)
            if expected and (entry.value.number, entry.provision) == expected[:2]:
                found.add(place)
            else:
                said = f"{entry.name}{[*entry.key.values()]} on day {index} is {entry.value.number}"
                wrong.append(f"{said} in {entry.provision}, not {expected and expected[:2]}")
        right, total = right + len(found), total + len(truths[index])
    return Verdict(wrong, right, total)


def _truth(state):
    """By (owner,) or (owner, key): the value, the provision and the words."""
    truth = {}
    for number, paragraphs in state.items():
        for n, paragraph in enumerate(paragraphs, 1):
            here = f"§ {number} ({n})"
            for piece in paragraph.sentences:
                truth[piece.serial,] = Decimal(piece.figure), here, piece.words
            for m, piece in enumerate(paragraph.members, 1):
                if paragraph.kind == "table":
                    truth[-paragraph.serial, piece.words.split("\t")[0]] = Decimal(piece.figure), here, ""
                else:
                    truth[piece.serial,] = Decimal(piece.figure), f"{here} no. {m}", piece.words
    return truth


def _owner(entry, truth):
    if entry.key:
        return next((place[0] for place in truth if place[1:] == tuple(entry.key.values())), None)
    quoted = _subject(entry.value.source.quote)
    fitting = [
        place[0]
        for place, (_, provision, words) in truth.items()
        if words and provision == entry.provision and _subject(words) == quoted
    ]
    return fitting[0] if len(fitting) == 1 else None


def _subject(sentence):
    """Its nouns in order, and its verb. They are the same in both languages."""
    return [re.findall(rf"(?:\b|Z|ge)({'|'.join(stock)})\b", sentence) for stock in (NOUNS, VERBS)]
