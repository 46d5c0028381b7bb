"""Strips inline markup. Tags and `~~` become marks, and what converters leave behind is removed."""

import re
from bisect import bisect_left
from collections import defaultdict
from html import unescape
from itertools import groupby
from typing import NamedTuple

from msgspec import Struct

from rulebook.model.patterns import lazy_regex
from rulebook.model.reading.marked_text import (
    COLOUR_BITS,
    DELETED,
    INSERTED,
    RAISED,
    STRUCK,
    UNDERLINED,
    MarkedText,
    count_origins,
)
from rulebook.read.files import limits
from rulebook.read.text.tag_appearance import TagLook, compute_tag_look, find_unsure_selectors
from rulebook.read.text.tokens import (
    BLOCK_TAGS,
    BOLD,
    EMPTY_TAGS,
    NO_WORD,
    TABLE_TAGS,
    TAG_MARKS,
    find_tokens,
    number_footnotes,
    opens_note,
)
from rulebook.read.typography import tex
from rulebook.read.typography.characters import LINK, write_subscript
from rulebook.read.typography.colours import name_written_colour
from rulebook.read.typography.number_caveats import Typeface

_COLOUR = lazy_regex(r"""(?<![\w-])color\s*[:=]\s*["']?(?P<colour>rgba?\([^()]*\)|[#\w]+)""")
_BOLD_DIGITS = lazy_regex(r"\*\*[\d.,]{1,20}\*\*")
_LONGEST_CELL = 500


class StrippedText(Struct, frozen=True):
    """A text without its inline markup. An origin is an index into `source`."""

    source: str
    text: MarkedText
    bold: bytes  # for each index of `source`
    table_tags: list[re.Match[str]]
    unpaired: list[tuple[int, str]]  # marks of a change that nothing closes or opens, with their index
    faces: list[tuple[int, Typeface]]  # each with the index from which it holds
    unsure: list[tuple[int, int]]  # what the page may hide, raise or strike

    def is_bold(self, text: MarkedText) -> bool:
        """Tell whether a piece of the text has words, and all of them are bold.

        Footnote marks do not count.
        """
        origins = text.origins
        if not origins or self.bold.find(1, origins[0], origins[-1] + 1) < 0:
            return False
        words = text.without(RAISED)
        letters = zip(words.origins, words.text, strict=True)
        return {self.bold[origin] for origin, letter in letters if letter.isalnum()} == {1}


def strip_markup(source: str) -> StrippedText:
    return _Scanner(source).scan()


class _OpenTag(NamedTuple):
    start: int
    end: int
    mark: int
    look: TagLook
    outer: TagLook


class _Scanner:
    def __init__(self, source: str) -> None:
        self.source = source
        self.replacements: list[tuple[int, int, str]] = []
        self.ranges: list[tuple[int, int, int]] = []
        self.open_tags: dict[str, list[_OpenTag]] = defaultdict(list)
        self.open_emphasis: dict[str, list[int]] = defaultdict(list)
        self.tildes: list[tuple[int, int]] = []  # the paragraph's number, and the index
        self.paragraph_ends: list[int] = []
        self.table_tags: list[re.Match[str]] = []
        self.unpaired: list[tuple[int, str]] = []
        self.look = TagLook()
        self.faces = [(0, self.look.face)]
        self.unsure: list[tuple[int, int]] = []
        self.unsure_selectors = find_unsure_selectors(source)
        self.note_marks = number_footnotes(source)

    def scan(self) -> StrippedText:
        for count, token in enumerate(find_tokens(self.source), 1):
            limits.check(count, limits.INLINE_MARKS, "pieces of markup")
            self._take_token(token)
        self.paragraph_ends.append(len(self.source))
        self._pair_tildes()
        for name, opened in self.open_tags.items():
            for tag in opened:
                self._leave_open(tag.start, tag.mark, f"<{name}>")
                if tag.look.visibility != "shown" or tag.look.face.rise > 0:
                    self.unsure.append((tag.start, self._paragraph_end(tag.start)))
        marks, bold = self._compute_marks()
        text, unpaired = self._build_text(marks), sorted(self.unpaired)
        return StrippedText(
            self.source, text, bold, self.table_tags, unpaired, self.faces, sorted(self.unsure)
        )

    def _take_token(self, token: re.Match[str]) -> None:
        start, end = token.span()
        if token["tag"]:
            self._take_tag(token)
        elif token["emphasis"]:
            self._take_emphasis(start, end)
        elif token["blank"]:
            self.paragraph_ends.append(start)
            self.open_emphasis.clear()
        elif token["tildes"]:
            self._take_tildes(start, end)
        elif token["address"]:
            self.replacements += [(start, start + 1, ""), (end - 1, end, "")]
        elif token["link"]:
            self.replacements += [(start, end, ""), (*token.span("target"), "")]
            self.ranges.append((start, token.end("target"), LINK))
            self.faces += [(start, self.look.face._replace(box=end)), (token.start("target"), self.look.face)]
        elif token["numerator"]:
            space = " " * self.source[start - 1 : start].isalnum()
            self.replacements.append((start, end, f"{space}{token['numerator']}/{token['denominator']}"))
        elif token["formula"]:
            self._take_formula(token)
        elif token["note"]:
            self._take_note(token)
        elif token.lastgroup in ("raised", "in_braces", "in_formula", "lowered"):
            self._take_script(token, *token.span(token.lastgroup))
        elif token["entity"]:
            self.replacements.append((start, end, unescape(token[0]).replace("\n", " ")))
        else:
            self.replacements.append((start, end, " " if token["picture"] else token["escaped"] or ""))

    def _take_tildes(self, start: int, end: int) -> None:
        self.replacements.append((start + (end - start) % 2, end, ""))
        if end - start <= 5:  # a longer row is a ruler
            self.tildes += [(len(self.paragraph_ends), index) for index in range(start, end - 1, 2)]

    def _take_formula(self, token: re.Match[str]) -> None:
        """Give each character of a formula its own origin, so that a figure can be told from the next."""
        start, end = token.span()
        text, is_understood = tex.flatten_formula(token["formula"])
        self.unsure += [] if is_understood else [(start, end)]
        self.replacements += [(at, at + 1, letter) for at, letter in enumerate(text, start)]
        self.replacements.append((start + len(text), end, ""))

    def _take_note(self, token: re.Match[str]) -> None:
        """Take a footnote's mark. A comma keeps two marks in a row from reading as one number."""
        (start, end), name = token.span(), token["note"]
        mark = self.note_marks.get(name, name if name.isdecimal() else "*")
        self.replacements.append((start, end, mark + "," * self.source.startswith("[^", end)))
        self.replacements += [(end, end + 1, " ")] * opens_note(self.source, start)
        self.ranges.append((start, end, RAISED))

    def _take_script(self, token: re.Match[str], start: int, end: int) -> None:
        """Take a superscript or a subscript.

        Single tildes are a subscript to Pandoc, and a strike to GitHub.
        """
        if token["lowered"] and not (
            self.source[start - 2 : start - 1].isalpha() and token["lowered"].isalnum()
        ):
            self.unsure += [token.span()] * any(map(str.isdigit, token["lowered"]))
            return
        self.replacements += [(token.start(), start, ""), (end, token.end(), "")]
        self.ranges.append((start, end, 0 if token["lowered"] else RAISED))

    def _take_tag(self, token: re.Match[str]) -> None:
        name, (start, end) = token["tag"].lower(), token.span()
        is_gap = name in ("br", "img") or (name in ("td", "th") and token["closing"])
        self.replacements.append((start, end, "\n\n" if name in BLOCK_TAGS else " " * bool(is_gap)))
        if name in TABLE_TAGS:
            self.table_tags.append(token)
            self.open_emphasis.clear()
        if not token["closing"] and name not in EMPTY_TAGS:
            attributes = token["attributes"].lower()
            look = compute_tag_look(name, attributes, self.look, end, self.unsure_selectors)
            self.open_tags[name].append(_OpenTag(start, end, _mark_of(name, attributes), look, self.look))
            self.look = look
        elif self.open_tags[name]:
            self._close_tag(self.open_tags[name].pop(), start)
        elif TAG_MARKS.get(name, 0) & (INSERTED | UNDERLINED | DELETED | STRUCK):
            self.unpaired.append((start, f"</{name}>"))
        self.faces.append((start, self.look.face))

    def _close_tag(self, tag: _OpenTag, end: int) -> None:
        self.look, visibility = tag.outer, tag.look.visibility
        if visibility == "blank" and self.source.find("=", tag.end, min(end, tag.end + 5000)) >= 0:
            visibility = "unsure"  # a tag inside it may show its text again
        self.ranges.append((tag.start, end, tag.mark | RAISED * (tag.look.face.rise > 0)))
        if visibility in ("gone", "blank"):
            self.replacements.append((tag.end, end, " " * (visibility == "blank")))
        elif visibility == "unsure":
            self.unsure.append((tag.end, end))
        elif (
            tag.look.face.rise < 0
            and end - tag.end < 10
            and (digits := self.source[tag.end : end]).isdecimal()
        ):
            self.replacements.append(
                (tag.end, end, write_subscript(digits, self.source[tag.start - 1 : tag.start]))
            )
        while visibility == "gone" and self.table_tags and self.table_tags[-1].start() >= tag.start:
            self.table_tags.pop()

    def _take_emphasis(self, start: int, end: int) -> None:
        """Take a delimiter of emphasis. A star in "2*3*4", after "0.25" or at a cell's end is text."""
        run = self.source[start:end]
        before, after = self.source[start - 1 : start] or " ", self.source[end : end + 1] or " "
        if len(run) > 3:
            return
        kind = run[0]
        opened = self.open_emphasis[kind]  # the index of each delimiter character that is still open
        # Between digits it is a power, as in "10**2", unless it is one of a pair, as in "1**50**".
        in_word = run == "**" and (
            not (before.isdigit() and after.isdigit())
            or _BOLD_DIGITS.match(self.source, start)
            or (len(opened) > 1 and _BOLD_DIGITS.fullmatch(self.source, opened[-2], end))
        )
        if opened and self._is_in_earlier_cell(opened[-1], start):
            opened.clear()
        if len(opened) >= len(run) and not before.isspace() and (in_word or not after.isalnum()):
            openers = [opened.pop() for _ in run]
            self.replacements += [(index, index + 1, "") for index in openers]
            self.replacements.append((start, end, ""))
            if len(run) > 1:
                self.ranges.append((openers[0], start, BOLD))
        elif not NO_WORD.match(self.source, end) and (in_word or not (before.isalnum() or before in ")%")):
            opened += range(start, end)

    def _is_in_earlier_cell(self, opener: int, index: int) -> bool:
        """Tell whether a bar stands before the opener on its line, and another between it and the index."""
        if self.source.find("|", opener, min(index, opener + _LONGEST_CELL)) < 0:
            return False
        return "|" in self.source[max(0, opener - _LONGEST_CELL) : opener].rpartition("\n")[2]

    def _pair_tildes(self) -> None:
        """Strike the text between pairs of `~~`.

        A strike runs on into a later paragraph only if that is left with a `~~` to close it.
        """
        groups = [[index for _, index in group] for _, group in groupby(self.tildes, lambda pair: pair[0])]
        for indexes, following in zip(groups, [*groups[1:], []], strict=False):
            if len(indexes) % 2 and len(following) % 2:
                indexes.append(following.pop(0))
            self.ranges += [(a, b, STRUCK) for a, b in zip(indexes[::2], indexes[1::2], strict=False)]
            if len(indexes) % 2:
                self._leave_open(indexes[-1], STRUCK, "~~")

    def _leave_open(self, start: int, mark: int, written: str) -> None:
        if mark & (INSERTED | UNDERLINED | DELETED | STRUCK):
            self.ranges.append((start, self._paragraph_end(start), mark))
            self.unpaired.append((start, written))

    def _paragraph_end(self, index: int) -> int:
        return self.paragraph_ends[bisect_left(self.paragraph_ends, index)]

    def _compute_marks(self) -> tuple[bytes, bytes]:
        """Return the marks and the boldness of each character."""
        marks, bold = bytearray(len(self.source)), bytearray(len(self.source))
        ordered = sorted(self.ranges, key=lambda painted: (painted[2], painted[0]))
        for mark, ranges in groupby(ordered, lambda painted: painted[2]):
            kept = ~COLOUR_BITS if mark & COLOUR_BITS else 0xFF  # two colours do not mix
            table = bytes((old & kept | mark) & 0xFF for old in range(256))
            done = 0
            for start, end, _ in ranges:
                start, done = max(start, done), max(end, done)
                marks[start:done] = marks[start:done].translate(table)
                if mark & BOLD:
                    bold[start:done] = b"\x01" * (done - start)
        return bytes(marks), bytes(bold)

    def _build_text(self, marks: bytes) -> MarkedText:
        whole = MarkedText(self.source, marks, count_origins(len(self.source)))
        pieces, position = [], 0
        for start, end, stand_in in sorted(self.replacements):
            if start >= position:
                pieces.append(whole.slice(position, start))
                if stand_in:
                    pieces.append(whole.stand_in(start, stand_in))
            position = max(position, end)
        return MarkedText.concat([*pieces, whole.slice(position)])


def _mark_of(name: str, attributes: str) -> int:
    if name == "a" and "href" in attributes:
        return LINK
    mark = TAG_MARKS.get(name, 0) | (STRUCK if "line-through" in attributes else 0)
    mark |= UNDERLINED if "underline" in attributes and name != "a" else 0
    if (colour := _COLOUR.search(attributes)) and not mark & COLOUR_BITS:
        mark |= name_written_colour(colour["colour"])
    return mark
