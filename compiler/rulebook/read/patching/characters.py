"""Rewrites printed lines. Characters that stay keep their origins, and the marks that are not printed."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from html import unescape
from itertools import chain, groupby

from rapidfuzz.distance import Indel

from rulebook.language.text.footnotes import raise_digits
from rulebook.model.errors import RulebookError
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.blocks import BlockRow, Paragraph
from rulebook.model.reading.marked_text import COLOUR_BITS, DELETED, INSERTED, RAISED
from rulebook.read.patching.edits import MARKUP, WORD
from rulebook.read.printing import tag_of

_PIECE = lazy_regex(rf"{MARKUP}|[\s\S]")
_WORD = lazy_regex(WORD)
_MARKS = {"": 0, "ins": INSERTED, "del": DELETED}


@dataclass(frozen=True, slots=True)
class Character:
    """A character of a printed line, or the tab after a cell, or the break after a line."""

    text: str
    mark: int = 0
    origin: int | None = None  # None where a correction adds it
    line: int | None = None  # of the file's own reading
    patch: int | None = None  # the number of the edit that wrote it
    shown: str = ""  # as `read` prints it, where it is raised

    @property
    def is_break(self) -> bool:
        return self.text in "\t\n"


_Piece = list[Character]  # a line or a word


def characters_of(block: Paragraph | BlockRow, line: int) -> Iterator[Character]:
    texts = [block.text] if isinstance(block, Paragraph) else [cell.text for cell in block.cells]
    for number, text in enumerate(texts, 1):
        shown = raise_digits(text).text
        for own, mark, origin, raised in zip(text.text, text.marks, text.origins, shown, strict=True):
            yield Character(own, mark, origin, line, shown=raised)
        yield Character("\n" if number == len(texts) else "\t", line=line)


def parse_lines(printed: str, confirmed: range, patch: int) -> list[Character]:
    """Return the characters of lines as `read` prints them.

    Those at `confirmed` count as written by the patch.
    """
    characters: list[Character] = []
    tag = ""
    for found in _PIECE.finditer(f"{printed}\n"):
        piece = found[0]
        if len(piece) > 1 and piece.startswith("<"):
            if (tag and piece != f"</{tag}>") or (not tag and piece.startswith("</")):
                raise RulebookError(
                    say("it would leave {} inside <{}>", piece, tag)
                    if tag
                    else say("it would leave {} unopened", piece)
                )
            tag = "" if tag else piece[1:-1]
        elif piece in "\t\n":
            if characters and characters[-1].text == " ":
                characters.pop()
            characters.append(Character(piece))
        elif piece != " " or (characters and not characters[-1].text.isspace()):
            own = patch if found.start() in confirmed else None
            characters.append(Character(unescape(piece), _MARKS[tag], patch=own))
    if tag:
        raise RulebookError(say("it would leave <{}> open", tag))
    return characters


def rewrite_characters(old: Sequence[Character], new: Sequence[Character], patch: int) -> list[Character]:
    """Return `new`, but with the original characters of `old` wherever lines or words are the same."""

    def spelling(piece: _Piece) -> Hashable:
        return _text_of(piece), *(tag_of(each.mark) for each in piece), any(c.patch == patch for c in piece)

    def kind(word: _Piece) -> Hashable:
        return tag_of(word[0].mark) if word[0].text.isdigit() else id(word)

    # Equal lines pair first, then equal words, and among the other words a number pairs with a number.
    pairs = [(list(old), list(new))]
    for split, key in ((_split_lines, spelling), (_split_words, spelling), (_split_words, kind)):
        pairs = [
            pair
            for before, after in pairs
            for pair in (
                [(before, after)]
                if spelling(before) == spelling(after)
                else _pair_pieces(split(before), split(after), key)
            )
        ]
    result: list[Character] = []
    for before, after in pairs:
        result += (
            before
            if spelling(before) == spelling(after)
            else _inherit_origins(before, after, result[-1:], patch)
        )
    return result


def split_after(characters: Sequence[Character], separators: str) -> list[list[Character]]:
    """Split the characters into pieces that each end with their separator."""
    pieces: list[list[Character]] = [[]]
    for character in characters:
        pieces[-1].append(character)
        if character.text in separators:
            pieces.append([])
    return pieces[:-1]


def match_lines(lines: Sequence[Sequence[Character]]) -> dict[int, int]:
    """Map each line to the line of the file from which it has the most characters."""
    shared = Counter(
        (at, each.line)
        for at, line in enumerate(lines)
        for each in line
        if each.line is not None and each.origin is not None
    )
    matched: dict[int, int] = {}
    taken = set()
    for (at, old), _ in shared.most_common():
        if at not in matched and old not in taken:
            matched[at] = old
            taken.add(old)
    return matched


def _split_words(characters: Sequence[Character]) -> list[list[Character]]:
    runs = (list(run) for _, run in groupby(characters, lambda each: tag_of(each.mark)))
    return [run[slice(*word.span())] for run in runs for word in _WORD.finditer(_text_of(run))]


def _text_of(characters: Sequence[Character]) -> str:
    return "".join(each.shown or each.text for each in characters)


def _split_lines(characters: Sequence[Character]) -> list[_Piece]:
    return split_after(characters, "\n")


def _pair_pieces(
    olds: list[_Piece], news: list[_Piece], key: Callable[[_Piece], Hashable]
) -> list[tuple[_Piece, _Piece]]:
    """Pair the pieces with equal keys, and the stretches between. A lone space does not end a stretch."""
    numbers: dict[Hashable, int] = {}
    old_keys, new_keys = ([numbers.setdefault(key(p), len(numbers)) for p in own] for own in (olds, news))
    pairs: list[tuple[_Piece, _Piece]] = []
    is_open = False
    for step in Indel.opcodes(old_keys, new_keys):
        before, after = olds[step.src_start : step.src_end], news[step.dest_start : step.dest_end]
        if step.tag == "equal" and not (is_open and _text_of(list(chain(*before))) == " "):
            pairs += zip(before, after, strict=True)
            is_open = False
        else:
            start = pairs.pop() if is_open else ([], [])
            pairs.append(([*start[0], *chain(*before)], [*start[1], *chain(*after)]))
            is_open = True
    return pairs


def _inherit_origins(
    old: Sequence[Character], new: Sequence[Character], previous: Sequence[Character], patch: int
) -> Iterator[Character]:
    """Give new characters the origins of those that they replace, so that a figure keeps its name."""
    replaced = [each for each in old if not each.is_break]
    taken = {each.origin for each in previous} | {None}
    free = iter({each.origin: each for each in replaced if each.origin not in taken}.values())
    # Whether a mark is drawn or tracked, and in which colour, is not printed. The legend may turn on both.
    marks = {tag_of(each.mark): each.mark & ~RAISED for each in (*previous, *replaced) if not each.is_break}
    if not replaced:
        marks = {tag: mark if tag else mark & ~COLOUR_BITS for tag, mark in marks.items()}
    for character in new:
        if character.is_break:
            yield character
        else:
            model = next(free, character)
            mark = marks.get(tag_of(character.mark), character.mark)
            yield replace(character, mark=mark, origin=model.origin, line=model.line, patch=patch)
