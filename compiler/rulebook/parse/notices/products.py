"""Finds the product IDs and ISINs that a letter names."""

import re
from collections.abc import Iterator, Sequence

from rulebook.language.products import product_words as words
from rulebook.language.products.isin import is_valid_isin
from rulebook.language.products.row_names import is_code
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex
from rulebook.parse.notices.lines import LetterLine

_WORDS = Vocabulary("document_parts")
_CAPITALS = lazy_regex(r"(?<![\w.@-])[A-Z0-9]{2,12}(?![\w@]|\.\w|-\d)")
_BETWEEN = lazy_regex(rf"""[”“"]?(?:,? {_WORDS.any_of("BETWEEN_CODES")} |, ?| ?/ ?|; )[„“"]?""")
_LONGEST_CODE = 6
_USUAL_LENGTH = 4


def find_products(sentences: Sequence[LetterLine], sender: str) -> tuple[str, ...]:
    """Return, in reading order, the capitals that their place calls a product or that look like an ID."""
    found = [each for line in sentences for each in _find_candidates(line)]
    named = {code for code, is_named in found if is_named}
    others = {code for code, is_named in found if is_named is None} | set(sender.upper().split())
    return tuple(dict.fromkeys(code for code, _ in found if code in named or code not in others))


def _find_candidates(line: LetterLine) -> Iterator[tuple[str, bool | None]]:
    """Yield each code with whether its place calls it a product, or with None if it is something else."""
    text, end, is_named = line.text, -1, False
    for found in _CAPITALS.finditer(text):
        code, before = found[0], text[max(0, found.start() - 120) : found.start()]
        if is_valid_isin(code):
            yield code, True
            continue
        is_listed = is_named and _BETWEEN.fullmatch(text, end, found.start())
        is_named, end = False, found.end()
        is_field = not before and text.startswith(":", end)
        if is_field or code in words.ABBREVIATIONS or len(code) > _LONGEST_CODE or code.isdecimal():
            continue
        heading = line.heading_at(found.start())
        is_labelled = bool(is_listed or words.CODE_LABEL.search(before)) and not text.isupper()
        if words.OTHER_CODE.search(before) or (
            words.OTHER_COLUMN.search(heading) and not is_labelled and before[-1:] != "("
        ):
            yield code, None
        elif words.UNDERLYING.match(text, end) or not (is_code(code) or is_labelled):
            continue
        elif is_labelled or words.PRODUCT.search(before) or _fills_cell(text, found, heading):
            is_named = True
            yield code, True
        elif _abbreviates(code, before):
            yield code, None
        elif before.endswith("(") and words.DERIVATIVES.search(before) and before[-3:-2] in "®™":
            is_named = True
            yield code, True
        elif (
            len(code) == _USUAL_LENGTH
            and (line.headings or not text.isupper())
            and not _is_shouted(text, found)
        ):
            yield code, False


def _fills_cell(text: str, found: re.Match[str], heading: str) -> bool:
    cell = text[: found.start()].rpartition("\t")[2] + text[found.start() :].partition("\t")[0]
    is_bare = all(len(word) <= _LONGEST_CODE and word.isupper() for word in re.findall(r"\w+", cell))
    return is_bare and cell != heading and bool(words.CODE_COLUMN.search(heading))


def _abbreviates(code: str, before: str) -> bool:
    """Tell whether the code is defined as a short name, as in "Trade Entry Services (TES)" or in quotes."""
    initials = "".join(word[0] for word in re.findall(r"[A-ZÄÖÜ]\w*", before)[-len(code) :])
    return before.endswith(("(“", '("', "(„")) or (before.endswith("(") and initials == code)


def _is_shouted(text: str, found: re.Match[str]) -> bool:
    """Tell whether it is one of several words in capitals, as in "PLEASE READ THIS"."""
    before, behind = text[max(0, found.start() - 4) : found.start()], text[found.end() : found.end() + 4]
    return bool(re.search(r"[A-Z]{2} $", before) or re.match(r" [A-Z]{2}", behind))
