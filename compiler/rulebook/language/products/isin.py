"""International Securities Identification Numbers (ISO 6166)."""

from rulebook.model.patterns import lazy_regex

_ISIN = lazy_regex(r"[A-Z]{2}[A-Z0-9]{9}\d")
# Also one with a character too few or too many, so that a misprint does not pass for a name.
_NEARLY = lazy_regex(r"[A-Z]{2}(?=[A-Z]*\d)[A-Z0-9]{9,11}")


def looks_like_isin(text: str) -> bool:
    return bool(_NEARLY.fullmatch(text))


def is_valid_isin(text: str) -> bool:
    if not _ISIN.fullmatch(text):
        return False
    digits = "".join([str(int(character, 36)) for character in text])
    doubled = digits[-2::-2].translate(_DOUBLED)
    return sum(map(int, digits[::-2] + doubled)) % 10 == 0


_DOUBLED = str.maketrans("0123456789", "0246813579")  # the digit sum of twice the digit
