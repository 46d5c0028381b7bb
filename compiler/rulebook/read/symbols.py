"""Text in the Symbol font, which draws "≤" where the file says "£". Word also moves it up to U+F000."""

_SYMBOLS = {
    0x2D: "-", 0x44: "Δ", 0x53: "Σ", 0x61: "α", 0x62: "β", 0x64: "δ", 0x6D: "μ", 0x70: "π", 0x73: "σ",
    0xA0: "€", 0xA3: "≤", 0xA5: "∞", 0xAE: "→", 0xB3: "≥", 0xB4: "×", 0xB7: "•", 0xB8: "÷", 0xB9: "≠",
    0xBB: "≈", 0xBC: "…", 0xD7: "·", 0xE5: "∑",
}  # fmt: skip
_TABLE = {
    0xF000 + code: _SYMBOLS.get(code, chr(code)) for code in (*range(0x20, 0x40), 0xB0, 0xB1, *_SYMBOLS)
}
_TABLE |= {code: symbol for code, symbol in _SYMBOLS.items() if code != 0xA0}


def from_symbol_font(text: str) -> str:
    return text.translate(_TABLE)
