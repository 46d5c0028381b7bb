"""Reads fields. Most show a result that the file stores, and some draw what their code says."""

import re
from collections.abc import Iterator

from msgspec import Struct

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.reading.marked_text import DELETED, INSERTED, RAISED
from rulebook.read.files.markup import Element
from rulebook.read.typography.number_caveats import make_caveat
from rulebook.read.typography.typefaces import GAP, PICTURE
from rulebook.read.word.content.equations import UNREAD_FORMULA, write_fraction, write_script
from rulebook.read.word.content.fonts import decode_symbol
from rulebook.read.word.content.pieces import RunPiece, mark_unread
from rulebook.read.word.elements import W, child_of, is_on, parse_unsigned, value_of

_LONGEST_CODE = 500
_DRAWN = frozenset(("SYMBOL", "EQ", "ADVANCE", "MACROBUTTON", "GOTOBUTTON", "FORMDROPDOWN", "FORMCHECKBOX"))
_NEVER_SHOWN = frozenset(("SET", "ASK"))
_COMPUTED = frozenset(
    ("=", "IF", "QUOTE", "REF", "DOCPROPERTY", "DOCVARIABLE", "MERGEFIELD", "INCLUDETEXT", "LINK", "DDEAUTO")
)
_KIND = lazy_regex(r"\s*(?P<kind>=|[A-Za-z]*)\s*(?P<is_inner>\\l\b)?", re.IGNORECASE)
_CHARACTER = lazy_regex(r"\s*(?:0x(?P<hex>[0-9a-f]{1,4})|(?P<decimal>\d{1,5}))\b", re.IGNORECASE)
_FONT = lazy_regex(r'\\f\s*(?:"(?P<quoted>[^"]*)"|(?P<bare>[^\s\\]+))', re.IGNORECASE)
_MOVE = lazy_regex(r"\\(?P<way>[udlrxy])\s*(?P<points>-?\d{1,4}(?:\.\d{1,4})?)", re.IGNORECASE)
_FORMAT = lazy_regex(r"\\\*\s*\w+")  # \* MERGEFORMAT
_EQUATION_PART = lazy_regex(
    r"""\\f\s*\( (?P<above>[^\\();]*?) (?: ; | ,(?![^\\()]*;) ) (?P<below>[^\\();]*) \)  # \f(1,2), \f(1,5;2)
      | \\s\s*\\(?P<way>up|do)\s*\d{0,3}\s*\( (?P<script>[^\\()]*) \)                    # \s\up8(2)
      | (?P<plain>[^\\]+)""",
    re.VERBOSE | re.IGNORECASE,
)
_SWITCH = lazy_regex(r"\\[a-z]+-?\d*", re.IGNORECASE)
_NO_RESULT = make_caveat(say("a field has no stored result; update it in Word and save the file"))
_MOVED = make_caveat(say("a field moves text along or off its line, perhaps over other text"))


class WordField(Struct):
    form: Element | None = None  # the settings of a form field
    code: str = ""
    pieces: list[RunPiece] = []  # of the code, as far as it is not hidden
    is_past_code: bool = False

    def add_code(self, piece: RunPiece, is_hidden: bool) -> None:
        if len(self.code) < _LONGEST_CODE:
            piece = piece._replace(text=piece.text[:_LONGEST_CODE])
            self.code += piece.text
            self.pieces += [] if is_hidden else [piece]

    @property
    def kind(self) -> str:
        """The field's keyword. A link within the file looks like the text around it, and counts as REF."""
        found = _KIND.match(self.code)
        kind = found["kind"].upper() if found else ""
        return "REF" if found and kind == "HYPERLINK" and found["is_inner"] else kind

    @property
    def shows_result(self) -> bool:
        return self.is_past_code and self.kind not in _DRAWN and self.kind not in _NEVER_SHOWN

    @property
    def rise(self) -> float:
        """The points by which the field lifts the rest of its line."""
        moves = _MOVE.findall(self.code.lower()) if self.kind == "ADVANCE" else ()
        return sum(float(points) * {"u": 1, "d": -1}.get(way, 0) for way, points in moves)

    def draw(self, before: list[RunPiece], font: str) -> Iterator[RunPiece]:
        """Yield what the field shows in place of a result, once for each side if its code was changed."""
        worded = [piece for piece in self.pieces if piece.text.strip()]
        if not worded:
            return
        if self.kind in _COMPUTED and not self.is_past_code:
            yield mark_unread(_NO_RESULT, worded[0].mark, PICTURE)
        if self.kind not in _DRAWN:
            return
        is_edited = len({piece.mark & (INSERTED | DELETED) for piece in worded}) > 1
        for lacking, side in ((INSERTED, DELETED), (DELETED, INSERTED)) if is_edited else ((0, 0),):
            code = "".join(piece.text for piece in self.pieces if not piece.mark & lacking)
            model = worded[0]._replace(mark=worded[0].mark & ~lacking | side)
            yield from self._draw_code(code.strip()[len(self.kind) :], model, before, font)

    def _draw_code(
        self, arguments: str, model: RunPiece, before: list[RunPiece], font: str
    ) -> list[RunPiece]:
        kind, arguments = self.kind, _FORMAT.sub("", arguments)
        if kind == "SYMBOL":
            return _draw_symbol(arguments, model, font)
        if kind == "EQ":
            return _draw_equation(arguments.strip(), model, before)
        if kind == "ADVANCE":
            return _draw_advance(arguments, model)
        if kind.startswith("FORM"):
            return [model._replace(text=_read_form_value(self.form))]
        return [model._replace(text=arguments.strip().partition(" ")[2])]  # the words on a button


def _draw_symbol(arguments: str, model: RunPiece, font: str) -> list[RunPiece]:
    given, named = _CHARACTER.match(arguments), _FONT.search(arguments)
    code = 0 if not given else int(given["hex"], 16) if given["hex"] else int(given["decimal"])
    font = (named["quoted"] or named["bare"] or font) if named else font
    if 0x80 <= code < 0xA0 and "\\u" not in arguments.lower():
        code = ord(bytes([code]).decode("cp1252", "replace"))
    return decode_symbol(code, font, model)


def _draw_equation(code: str, model: RunPiece, before: list[RunPiece]) -> list[RunPiece]:
    def part(text: str) -> list[RunPiece]:
        return [model._replace(text=text.strip())]

    pieces: list[RunPiece] = []
    position = 0
    while found := _EQUATION_PART.match(code, position):
        position = found.end()
        if found["plain"]:
            pieces.append(model._replace(text=found["plain"]))
        elif found["way"]:
            pieces += write_script(part(found["script"]), RAISED if found["way"].lower() == "up" else 0)
        else:
            pieces += write_fraction(part(found["above"]), part(found["below"]), pieces or before)
    if position < len(code):
        return [model._replace(text=_SWITCH.sub("", code)).with_caveat(UNREAD_FORMULA)]
    return pieces


def _draw_advance(arguments: str, model: RunPiece) -> list[RunPiece]:
    """Return the gap or the caveat for an ADVANCE field. A move of a point or two only adjusts spacing."""
    ways = {way for way, points in _MOVE.findall(arguments.lower()) if abs(float(points)) > 2}
    gaps = [RunPiece(GAP, model.mark)] if ways & {"r", "x", "y"} else []
    return gaps + ([mark_unread(_MOVED, model.mark)] if ways & {"l", "y"} else [])


def _read_form_value(form: Element | None) -> str:
    """Return the entry that a list shows, or a box with or without its cross."""
    if (entries := child_of(form, "ddList")) is not None:
        at = parse_unsigned(value_of(entries, "result") or value_of(entries, "default"))
        return "".join(entry.get(W + "val", "") for entry in entries.findall(W + "listEntry")[at : at + 1])
    if (box := child_of(form, "checkBox")) is None:
        return ""
    state = value_of(box, "checked")
    return "☒" if is_on(value_of(box, "default") if state is None else state) else "☐"
