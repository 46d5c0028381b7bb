"""How letters are spelt in generated names. Programs use those names, so an entry must never change."""

ASCII_SPELLINGS: dict[str, str] = {"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"}
