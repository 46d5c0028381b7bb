"""Quotes a text with its figures left out, so that no override or amendment can make the quote wrong."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterable
from operator import attrgetter
from typing import NamedTuple

from rulebook.language.comparators.clauses import GOES_ON_PHRASE
from rulebook.language.text.footnotes import strip_note_marks
from rulebook.language.text.function_words import CONJUNCTIONS, FUNCTION_WORDS
from rulebook.language.units.currency_codes import CURRENCIES
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.text import Passage

OWN_FIGURE = "…"  # the place of the figure that is labelled
LEFT_OUT = "[…]"  # another figure, or words

_REACH = 600  # no sentence is quoted further from its figure
_MOST_FIGURES = 12  # nor past more figures
_WORTH_A_CUT = 25  # characters
_JOINER = "|".join(sorted(CONJUNCTIONS))
_BREAK = lazy_regex(rf"\([^()]*\)|(?P<mark>[,;])(?: (?:{_JOINER})\b\.?)? |(?<!-)(?P<word> (?:{_JOINER})\.? )")
_REPEATED = lazy_regex(r" ?[(\[][^()\[\]]*[)\]]")  # "five (5) days"
_ONLY_A_UNIT = lazy_regex(r"[^\d,:]{0,24}")
_BULLET = lazy_regex(r"^[•▪–-] ")
_WORD = lazy_regex(r"[^\W\d_]{3,}")
_OMISSIONS = lazy_regex(r"\[(?:…|\.\.\.)\](?: \[(?:…|\.\.\.)\])*")
_EDGES = " ,;:"


class Blank(NamedTuple):
    """A span that is not quoted, and the unit that stays on either side of it."""

    start: int
    end: int
    before: str = ""
    after: str = ""


class Quote(NamedTuple):
    """The words before and after a figure. A quote with no figure has all its words in `before`."""

    before: str = ""
    own: str = ""
    after: str = ""

    def shorten(self, width: int, kept: Collection[str] = ()) -> str:
        """Return the text, cut to about `width` characters. Each cut spares one word of `kept`."""
        after = self.after
        room = max(width // 2, width - len(self.before))
        if len(after) > room + _WORTH_A_CUT:
            start = after[:room].rpartition(" ")[0]
            after = f"{start.rstrip(_EDGES)} {_leave_out(after[len(start) :], kept)}"
        text = f"{_cut_middle(self.before, max(width // 2, width - len(after)), kept)}{self.own}{after}"
        return _OMISSIONS.sub(LEFT_OUT, text)


class BlankedPassage:
    """A passage that is quoted without its figures."""

    def __init__(self, passage: Passage, blanks: Iterable[Blank] = ()) -> None:
        self.text = passage.text
        self._blanks = sorted(set(blanks))
        damaged = [
            Blank(d.start, d.end)
            for d in passage.damage
            if d.is_open and not self._blanks_between(d.start, d.end)
        ]
        self._blanks = sorted(self._blanks + damaged)

    def words(self, start: int = 0, end: int | None = None) -> str:
        return _trim_edges(self._quote_span(start, len(self.text) if end is None else end))

    def sentence(self, own: Blank, start: int, end: int) -> Quote:
        first, last = self._find_reach(own, start, end)
        return self._quote_around(own, first, last, LEFT_OUT * (first > start))

    def clause(self, own: Blank, start: int, end: int) -> Quote:
        """Quote the figure's clause, with the start of the sentence if the clause has no subject."""
        first, last = self._find_reach(own, start, end)
        earlier, later = self._blanks_between(first, own.start), self._blanks_between(own.end, last)
        backwards, forwards = [own, *reversed(earlier)], [own, *later]
        before = next(filter(None, map(self._find_break, backwards[1:], backwards)), None)
        after = next(filter(None, map(self._find_break, forwards, forwards[1:])), None)
        opening = LEFT_OUT * (first > start)
        if before and not opening:
            opening = self._choose_opening(self.words(start, earlier[0].start), before, own)
        return self._quote_around(own, before[1] if before else first, after[0] if after else last, opening)

    def _find_reach(self, own: Blank, start: int, end: int) -> tuple[int, int]:
        """Return the span of the whole words of its sentence that are near enough to be quoted."""
        at = bisect_left(self._blanks, own.start, key=attrgetter("start"))
        first = max(own.start - _REACH, self._blanks[at - _MOST_FIGURES].end if at >= _MOST_FIGURES else 0)
        last = min(
            [
                own.end + _REACH,
                *(each.start for each in self._blanks[at + _MOST_FIGURES : at + _MOST_FIGURES + 1]),
            ]
        )
        return (
            start if first <= start else self.text.find(" ", first, own.start) + 1 or own.start,
            end if last >= end else max(own.end, self.text.rfind(" ", own.end, last)),
        )

    def _choose_opening(self, words: str, joint: tuple[int, int], own: Blank) -> str:
        """Return what a clause needs of its sentence's first words.

        In "The fee is for members EUR 5 and for guests EUR 8", the second one goes on from "The fee is".
        """
        clause = self.text[joint[1] : own.start]
        first = clause.partition(" ")[0]
        if first in FUNCTION_WORDS and count_content_words(shared := words.rpartition(f" {first} ")[0]):
            return f"{shared} {LEFT_OUT}"
        return (
            f"{words} {LEFT_OUT}{self.text[slice(*joint)]}"
            if words and count_content_words(clause) < 2
            else ""
        )

    def _find_break(self, left: Blank, right: Blank) -> tuple[int, int] | None:
        """Return the strongest break between two figures. "Between 09:00 and 17:30" has none."""
        if not count_content_words(self.text[left.end : right.start]):
            return None

        def strength(found: re.Match[str]) -> tuple[bool, ...]:
            touches = found.start() == left.end or found.end() == right.start
            return (
                found["mark"] == ";",
                touches,
                bool(found["mark"]) and len(found[0]) > 2,
                bool(found["mark"]),
            )

        found = _BREAK.finditer(self.text, left.end, right.start)
        breaks = [
            each for each in found if each.lastgroup and not GOES_ON_PHRASE.match(self.text, each.end() - 1)
        ]
        return max(reversed(breaks), key=strength).span() if breaks else None

    def _quote_around(self, own: Blank, start: int, end: int, opening: str) -> Quote:
        before, after = (
            self._quote_span(start, own.start) + own.before,
            own.after + self._quote_span(own.end, end),
        )
        before, _, after = _trim_edges(f"{opening} {before}\0{after}").partition("\0")
        return Quote(before, OWN_FIGURE, after)

    def _blanks_between(self, start: int, end: int) -> list[Blank]:
        first = bisect_right(self._blanks, start, key=attrgetter("end"))
        return self._blanks[first : bisect_left(self._blanks, end, key=attrgetter("start"))]

    def _quote_span(self, start: int, end: int) -> str:
        pieces = []
        for blank in self._blanks_between(start, end):
            pieces += [self.text[start : blank.start], blank.before, LEFT_OUT, blank.after]
            start = max(start, blank.end)
        return "".join((*pieces, self.text[start:end])).replace("\0", "")


def make_blank(figure: PrintedFigure, text: str) -> Blank:
    """Return the figure's blank. Its unit stays; its sign, scale and repetition in words are left out."""
    first, last = figure.digits
    before, after = text[figure.start : first], _REPEATED.sub("", text[last : figure.end])
    if figure.sign < 0:
        before, after = "", after.rstrip(")-")
    is_plain = figure.scale == 1 and _ONLY_A_UNIT.fullmatch(before + after)
    return Blank(figure.start, figure.end, *((before, after) if is_plain else ()))


def count_content_words(text: str) -> int:
    """Count the words that say what a figure is."""
    return sum(word.lower() not in FUNCTION_WORDS and word not in CURRENCIES for word in _WORD.findall(text))


def tidy_text(text: str) -> str:
    """Return the text on one line, with no marks of footnotes."""
    return " ".join(strip_note_marks(text).split()).strip(_EDGES)


def _trim_edges(text: str) -> str:
    """Remove a bullet, and what only led on to the next clause or item."""
    words = _BULLET.sub("", tidy_text(text).removesuffix("."))
    rest, _, last = words.rpartition(" ")
    words = (rest if last in CONJUNCTIONS else words).strip(_EDGES)
    return words.removesuffix(")") if words.count(")") > words.count("(") else words


def _cut_middle(text: str, width: int, kept: Collection[str]) -> str:
    """Cut the middle, since a sentence starts with its subject and ends with what leads to the figure."""
    if len(text) <= width + _WORTH_A_CUT:
        return text
    start, end = text[: width // 2], text[-width // 2 :]
    start, end = start.rpartition(" ")[0] or start, end.partition(" ")[2] or end
    return f"{start.rstrip(_EDGES)} {_leave_out(text[len(start) : -len(end)], kept)} {end}"


def _leave_out(text: str, kept: Collection[str]) -> str:
    """Return `[…]`, or with a word of `kept` something like `[…] in the DAX segment […]`."""
    words = text.split()
    at = next((at for at, word in enumerate(words) if word in kept), None)
    if at is None:
        return LEFT_OUT
    return f"{LEFT_OUT} {' '.join(words[max(at - 2, 0) : at + 2]).rstrip(_EDGES)} {LEFT_OUT}"
