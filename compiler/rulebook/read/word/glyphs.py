"""Decodes characters as their font draws them."""

import re
from functools import lru_cache

from rulebook.model.phrase import say
from rulebook.read.digits import unsure
from rulebook.read.symbols import is_picture_font, shown_in
from rulebook.read.word.lines import Piece, unread

_PRIVATE = re.compile(r"[\ue000-\uf8ff\ufffd]")
_BY_FONT = re.compile(r"[\0-\x7f]+|[^\0-\x7f]+")
_UNKNOWN = unsure(say("a symbol beside this number is in a font whose signs are not known"))
_SIGN_FONT = re.compile(r"mt extra|wp .*|euclid (?:extra|math.*|symbol)|mathematical ?pi.*", re.IGNORECASE)


def in_fonts(piece: Piece, fonts: tuple[str, str]) -> list[Piece]:
    """Return the piece as it is drawn. `fonts` are the one for ASCII and the one for other characters."""
    if _is_plain(fonts) and (piece.text.isascii() or not _PRIVATE.search(piece.text)):
        return [piece]
    pieces = []
    for text in _BY_FONT.findall(piece.text):
        font = fonts[not text.isascii()]
        if _PRIVATE.match(text) and _is_plain((font,)):
            font = fonts[0]
        shown = shown_in(font, text)
        pieces.append(piece._replace(text=shown))
        if _SIGN_FONT.fullmatch(font) or (_PRIVATE.search(shown) and not is_picture_font(font)):
            pieces.append(unread(_UNKNOWN, piece.mark)._replace(visibility=piece.visibility))
    return pieces


def symbol(code: int, font: str, model: Piece) -> list[Piece]:
    """Return the character that the font draws for this code."""
    is_character = 0x20 <= code < 0xD800 or 0xE000 <= code <= 0x10FFFF
    return in_fonts(model._replace(text=chr(code) if is_character else "\ufffd"), (font, font))


@lru_cache(maxsize=256)
def _is_plain(fonts: tuple[str, ...]) -> bool:
    return all(shown_in(font, "a") == "a" and not _SIGN_FONT.fullmatch(font) for font in fonts)
