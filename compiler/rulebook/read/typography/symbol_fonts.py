"""Decodes text in symbol fonts. Symbol draws "≤" where the file says "£", and Word adds U+F000 to it."""

from rulebook.model.patterns import lazy_regex

_PRIVATE = 0xF000
_SYMBOL_FONT = lazy_regex(r"symbol(?: ?mt)?|standard symbols (?:l|ps)")
_PICTURE_FONT = lazy_regex(r"wingdings(?: [23])?|webdings|(?:itc )?zapf ?dingbats|monotype sorts|marlett")
_SYMBOL_ROWS = {
    0x20: " !∀#∃%&∋()∗+,-./0123456789:;<=>?",
    0x40: "≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_",
    0x60: "‾αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼",
    0xA0: "€ϒ′≤/∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…|—↵",
    0xC0: "ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√·¬∧∨⇔⇐⇑⇒⇓",
    0xE0: "◊⟨®©™∑",
}
_SYMBOLS = {code: symbol for first, row in _SYMBOL_ROWS.items() for code, symbol in enumerate(row, first)}
_TABLE = {_PRIVATE + code: symbol for code, symbol in _SYMBOLS.items()}
_TABLE |= {code: symbol for code, symbol in _SYMBOLS.items() if code != 0xA0}
_PICTURES = {code: _PRIVATE + code for code in range(0x21, 0x100) if code != 0xA0}


def decode_symbol_font(text: str) -> str:
    return text.translate(_TABLE)


def is_picture_font(font: str) -> bool:
    """Tell whether the font has ticks, bullets and arrows, but no digits and no signs."""
    return bool(_PICTURE_FONT.fullmatch(font.lower()))


def decode_font(font: str, text: str) -> str:
    """Return what the font draws.

    A picture keeps a private code, so that it passes for no digit or letter.
    """
    if _SYMBOL_FONT.fullmatch(font.lower()):
        return decode_symbol_font(text)
    return text.translate(_PICTURES) if is_picture_font(font) else text
