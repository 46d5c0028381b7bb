"""Lists the ways in which damaged digits can be an old and a new figure that have run together."""

import re
from decimal import Decimal

from rulebook.language.numbers.digits import format_number, read_strictly
from rulebook.language.numbers.numerals import as_numeral
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language

FigurePair = tuple[str, str]  # in the printed order, which says nothing about which is the new one

_LONGEST = 40
_TWO_FIGURES = lazy_regex(
    r"(?P<first>\d[\d.,]*\d|\d) (?:\s?[-–—/]\s? | [^\d.,]*[^\d\s.,][^\d]*) (?P<second>\d[\d.,]*)", re.X
)


def is_well_formed(printed: str, separator: str) -> bool:
    return not re.match(r"0\d", printed) and read_strictly(printed, separator) is not None


def spell_number(number: Decimal, separator: str) -> list[str]:
    """Return the number with and without separators of thousands."""
    grouped = f"{number:,f}".translate(str.maketrans(",.", ".,") if separator == "," else {})
    return list(dict.fromkeys([grouped, format_number(number, separator)]))


def _mask_digits(digits: str) -> str:
    return re.sub(r"\d", "0", digits)


def split_digits(printed: str, separator: str) -> list[FigurePair]:
    """Return the likeliest pairs: `1, 92 00` gives 1,900 and 1,200, and `0.300.40` gives 0.30 and 0.40."""
    if len(printed) > _LONGEST:
        return []
    two = _TWO_FIGURES.fullmatch(printed)
    tiers = [[(two["first"], two["second"])]] if two else _list_tiers(printed.split())
    for tier in tiers:
        pairs = [
            pair for pair in tier if pair[0] != pair[1] and all(is_well_formed(p, separator) for p in pair)
        ]
        if pairs:
            return list(dict.fromkeys(pairs))
    return []


def split_times_or_words(printed: str, language: Language) -> list[FigurePair]:
    """Return the pairs in a time of day or a number in words: `20:0022:00`, `17:3045`, `twothree`."""
    spelt = re.sub(r"(?<=\d)\.(?=\d)", ":", printed[:_LONGEST])
    cuts = [(spelt[:at].strip(), spelt[at:].strip()) for at in range(1, len(spelt))]
    for tier in [cuts, *_list_tiers(["".join(spelt.split())])]:
        pairs = [
            pair for pair in tier if pair[0] != pair[1] and all(as_numeral(text, language) for text in pair)
        ]
        if pairs:
            return list(dict.fromkeys(pairs))
    return []


def _list_tiers(pieces: list[str]) -> list[list[FigurePair]]:
    """Return all pairs in tiers, the likeliest first. A space stands where a mark began or ended."""
    apart: list[FigurePair] = []
    halved: list[FigurePair] = []
    cut: list[FigurePair] = []
    for at, piece in enumerate(pieces):
        before, after = "".join(pieces[:at]), "".join(pieces[at + 1 :])
        if at + 1 < len(pieces):
            rest = "".join(pieces[at + 2 :])
            apart.append((before + piece + rest, before + pieces[at + 1] + rest))
        is_inner = len(pieces) < 3 or 0 < at < len(pieces) - 1
        for middle in range(1, len(piece) if is_inner else 0):
            pair = before + piece[:middle] + after, before + piece[middle:] + after
            (halved if _mask_digits(piece[:middle]) == _mask_digits(piece[middle:]) else cut).append(pair)
    joined = "".join(pieces)
    inside = [
        (joined[: at + size] + joined[at + 2 * size :], joined[:at] + joined[at + size :])
        for size in (1, 2, 3)
        for at in range(len(joined) - 2 * size + 1)
        if joined[at : at + 2 * size].isdecimal()
    ]
    alike = [pair for pair in apart if _mask_digits(pair[0]) == _mask_digits(pair[1])]
    if len(pieces) == 2:
        return [apart, halved, cut, inside]
    return [halved + alike, apart + cut, inside] if len(pieces) > 2 else [halved, inside, cut]


def find_new_beside_old(printed: str, old: str, separator: str) -> list[str]:
    """Return what remains where the old figure stands at the start or at the end."""
    rests = [printed.removeprefix(old), printed.removesuffix(old)]
    return _keep_well_formed([rest for rest in rests if rest != printed], old, separator)


def find_new_inside_old(printed: str, old: str, separator: str) -> list[str]:
    """Return the new figure, if some digits of the old one were struck and as many put beside them."""
    size, found = len(printed) - len(old), []
    for at in range(len(old) + 1 if 0 < size < _LONGEST else 0):
        added = printed[at : at + size]
        if printed[:at] + printed[at + size :] == old and added.isdecimal():
            if at >= size and old[at - size : at].isdecimal():
                found.append(old[: at - size] + added + old[at:])
            if at + size <= len(old) and old[at : at + size].isdecimal():
                found.append(old[:at] + added + old[at + size :])
    return _keep_well_formed(found, old, separator)


def _keep_well_formed(options: list[str], old: str, separator: str) -> list[str]:
    sound = (o for o in options if o != old and is_well_formed(o, separator) and read_strictly(o, separator))
    return list(dict.fromkeys(sound))
