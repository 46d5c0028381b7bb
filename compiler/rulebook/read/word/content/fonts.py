"""Decodes characters as their font draws them."""

import re
from functools import lru_cache

from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.read.typography.number_caveats import make_caveat
from rulebook.read.typography.symbol_fonts import decode_font, is_picture_font
from rulebook.read.word.content.pieces import RunPiece, mark_unread

_PRIVATE = lazy_regex(r"[\ue000-\uf8ff\ufffd]")
_BY_FONT = lazy_regex(r"[\0-\x7f]+|[^\0-\x7f]+")
_UNKNOWN = make_caveat(say("a symbol beside this number is in a font whose signs are not known"))
_SIGN_FONT = lazy_regex(r"mt extra|wp .*|euclid (?:extra|math.*|symbol)|mathematical ?pi.*", re.IGNORECASE)


def apply_fonts(piece: RunPiece, fonts: tuple[str, str]) -> list[RunPiece]:
    """Return the piece as it is drawn. `fonts` are the one for ASCII and the one for other characters."""
    if _is_plain(fonts) and (piece.text.isascii() or not _PRIVATE.search(piece.text)):
        return [piece]
    pieces = []
    for text in _BY_FONT.findall(piece.text):
        font = fonts[not text.isascii()]
        if _PRIVATE.match(text) and _is_plain((font,)):
            font = fonts[0]
        shown = decode_font(font, text)
        pieces.append(piece._replace(text=shown))
        if _SIGN_FONT.fullmatch(font) or (_PRIVATE.search(shown) and not is_picture_font(font)):
            pieces.append(mark_unread(_UNKNOWN, piece.mark)._replace(visibility=piece.visibility))
    return pieces


def decode_symbol(code: int, font: str, model: RunPiece) -> list[RunPiece]:
    """Return the character that the font draws for this code."""
    is_character = 0x20 <= code < 0xD800 or 0xE000 <= code <= 0x10FFFF
    return apply_fonts(model._replace(text=chr(code) if is_character else "\ufffd"), (font, font))


@lru_cache(maxsize=256)
def _is_plain(fonts: tuple[str, ...]) -> bool:
    return all(decode_font(font, "a") == "a" and not _SIGN_FONT.fullmatch(font) for font in fonts)
