"""What a table's rows and columns are called: the codes in a cell, its shorter names, a heading's name."""

import keyword
import re
import unicodedata

from rulebook.language.text.footnotes import strip_note_marks
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.language.units.currency_codes import COMMON_CURRENCIES
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_WORDS = Vocabulary("product_codes")
_COMMON = Vocabulary("common_words")

# A-accounts   P- and M-accounts   Konto A
_LETTERS = rf"(?-i:[A-Z]) (?: -?[ ]?(?:[/,&]|{_COMMON.AND})[ ]? (?-i:[A-Z]) )*"
ACCOUNT = lazy_regex(
    rf"\b(?:{_LETTERS}[ -]{_WORDS.ACCOUNT} | {_WORDS.ACCOUNT}[ ]{_LETTERS})$",
    re.VERBOSE | re.IGNORECASE,
)
# Headings over codes that are no product's own.
FOREIGN_COLUMN = lazy_regex(_WORDS.FOREIGN_COLUMN, re.IGNORECASE)
GROUP_COLUMN = lazy_regex(_WORDS.GROUP_COLUMN, re.IGNORECASE)
_CODES_HEADING = lazy_regex(rf"\b{_WORDS.CODES_HEADING}\b|{_WORDS.TYPE_HEADING}", re.IGNORECASE)
_CODE = lazy_regex(r"[A-Z][A-Z0-9]{1,11}")
_SHORT_CODE = lazy_regex(r"[A-Z][A-Z0-9]{0,11}")
_BETWEEN_CODES = lazy_regex(rf"\s?[,;]\s?(?:{_COMMON.AND} )?| {_COMMON.AND_OR} | / ")
_BETWEEN_CHOICES = lazy_regex(rf"{_BETWEEN_CODES.pattern}|/| & ")
# (FDAX)   [FDAX, FDXM]   (Product ID: FDAX)
_BRACKETED = lazy_regex(r" ?[(\[](?:[\w -]{2,20}: )?(?P<inside>[^()\[\]]{2,120})[)\]]")
_SET_OFF = lazy_regex(
    r"^([A-Z][A-Z0-9]{3})(?: [-–—] |: )(?=.*[a-z])|(?<=[a-z])(?: [-–—] |, )([A-Z][A-Z0-9]{3})$"
)
_RANGE = lazy_regex(
    r"(?P<stem>[A-Z]{2,6})(?P<first>\d)(?: ?[-–] ?(?P=stem)?(?P<last>\d)|(?P<others>(?:/\d)+))"
)
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss"})
_SYMBOLS = str.maketrans("", "", "®™©℠")


def codes_in(text: str, heading: str) -> list[str]:
    """Return the codes that a cell lists, or else the cell: "FINX FVOL" is two keys, and
    "EURO STOXX" is one.
    """
    if " " not in text and "," not in text and ";" not in text:
        return [text]
    codes = _BETWEEN_CODES.split(text)
    if len(codes) == 1:
        codes = text.split()
        lengths = {len(code) for code in codes}
        if min(lengths, default=0) < 3 or (len(lengths) > 1 and not _CODES_HEADING.search(heading)):
            return [text]
    is_pair = " / " in text and COMMON_CURRENCIES.issuperset(codes)
    return list(dict.fromkeys(codes)) if all(map(_CODE.fullmatch, codes)) and not is_pair else [text]


def is_code(text: str) -> bool:
    """Tell whether the text is a product's code.

    An account's letter and a currency are shared by many products.
    """
    return len(text) > 2 and bool(_CODE.fullmatch(text)) and text not in COMMON_CURRENCIES


def bare_name(text: str) -> str:
    """Return the name without footnote marks and signs such as ®."""
    return " ".join(strip_note_marks(text).translate(_SYMBOLS).split())


def plain_name(text: str) -> str:
    """Return a form of the name that is the same however it is typeset."""
    return normalise_typesetting(bare_name(text)).casefold()


def codes_in_name(text: str) -> list[str]:
    """Return the codes in brackets, at either end, or in a range: "Gold (FGLD)", "FGLD –
    Gold", "OGL1-OGL5".
    """
    name = bare_name(text)
    if found := _SET_OFF.search(name):
        return [*_bracketed_codes(name), *(code for code in found.groups() if code and is_code(code))]
    if (found := _RANGE.fullmatch(name)) and found["last"]:
        return [f"{found['stem']}{n}" for n in range(int(found["first"]), int(found["last"]) + 1)]
    if found:
        return [f"{found['stem']}{n}" for n in (found["first"], *found["others"][1:].split("/"))]
    return _bracketed_codes(name)


def _bracketed_codes(text: str) -> list[str]:
    """Return the codes of brackets that hold nothing else, since "(except ODAX)" names what
    the row is not.
    """
    lists = (_BETWEEN_CHOICES.split(found["inside"]) for found in _BRACKETED.finditer(text))
    return [code for codes in lists if all(map(is_code, codes)) for code in codes]


def other_names(text: str) -> list[str]:
    """Return the shorter names that find a row too.

    They are "DAX Futures" for "DAX Futures (FDAX)", "P" and "M" for "P / M", and "A" for "A-accounts".
    """
    name = bare_name(text)
    if ACCOUNT.fullmatch(name):
        letters = re.findall(r"\b[A-Z]\b", name)
        several = re.sub(r"\b[A-Z]\b(?:.*\b[A-Z]\b)?", "\0", name)
        return [*letters, *(several.replace("\0", letter) for letter in letters if len(letters) > 1)]
    choices = _BETWEEN_CHOICES.split(name)
    if (
        len(choices) > 1
        and all(map(_SHORT_CODE.fullmatch, choices))
        and not COMMON_CURRENCIES.issuperset(choices)
    ):
        return choices
    shorter = _BRACKETED.sub(lambda found: "" if _bracketed_codes(found[0]) else found[0], name).strip()
    shorter = _SET_OFF.sub("", shorter)
    return [shorter] if shorter and shorter != name else []


def key_name(heading: str) -> str:
    """Return the name of a heading's key: `remaining_maturity` for "Remaining maturity in years"."""
    return make_identifier(
        re.sub(rf"\(.*?\)|\[.*?\]| {_WORDS.BEFORE_UNIT} \S+$", " ", heading[:200].lower()), 5
    )


def make_identifier(text: str, most_words: int) -> str:
    words = unicodedata.normalize("NFKD", text.lower().translate(_UMLAUTS)).encode("ascii", "ignore").decode()
    name = "_".join(re.findall(r"[a-z0-9]+", words)[:most_words])
    if not name or name[0].isdecimal():
        return f"key_{name}".rstrip("_")
    return f"{name}_" if keyword.iskeyword(name) or name == "self" else name
