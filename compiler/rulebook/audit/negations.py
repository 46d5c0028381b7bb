"""Finds the negations in a figure's clause that did not become part of its comparator."""

import re
from functools import lru_cache

from rulebook.language.audit import audit_comparisons as cues
from rulebook.language.audit import audit_words as words
from rulebook.model.parameters.figure import PrintedFigure
from rulebook.model.parameters.inventory import InventoryEntry
from rulebook.model.patterns import lazy_regex

_NEGATION = lazy_regex(rf"\b{cues.DENIAL}\b")
_COMPARISON = lazy_regex(rf"\b{cues.COMPARISON}\b")
_USED_UP = lazy_regex(rf"{_COMPARISON.pattern}\D{{0,24}}\d")
_MARK = lazy_regex(r"[⁰¹²³⁴-⁹*†‡]+")  # of a footnote
_DURING = lazy_regex(rf"{cues.DURING} $")
_DEADLINE = lazy_regex(rf"(?<!\d )({cues.DEADLINE}) $")


def find_unread_negation(entry: InventoryEntry, figure: PrintedFigure) -> str:
    """Return a negation that may reverse the figure's comparison and was not read with it, or ""."""
    if figure.unread_word or figure.unit == "time":
        return figure.unread_word
    start, end = (at + entry.shift for at in entry.span)
    before, after = entry.quote[max(0, start - 200) : start], entry.quote[end : end + 80]
    if entry.place.column >= 0 and entry.key:
        before, after = entry.passage.text[: figure.start], entry.passage.text[figure.end :]
    return _find_negation(before, after, figure.comparator, figure.is_compared)


@lru_cache(maxsize=32768)  # each edition repeats most of the one before
def _find_negation(before: str, after: str, comparator: str | None, is_compared: bool) -> str:
    before, after = _MARK.sub("", before), _MARK.sub("", after)
    is_backwards = comparator == "<=" and is_compared and re.match(f" {cues.BACKWARDS}", after)
    if is_backwards and (deadline := _DEADLINE.search(before[-30:])):
        return deadline[1]
    if not _NEGATION.search(f"{before} {after}"):
        return ""
    before = re.sub(f"{cues.NO_DENIAL}|{cues.INNER_CLAUSE}", " ", before)
    before = re.split(cues.OPENS_CLAUSE, before)[-1]
    after = re.split(rf"[,.:(]|\d|{cues.OPENS_CLAUSE}", after)[0]
    if comparator in ("<=", ">="):
        found = re.search(rf"\b({words.NEGATION}) (?:\w+ )?{cues.INCLUSIVE} $", before)
        return found[1] if found else ""
    if re.search(cues.OR_EQUAL, f"{before[-32:]} {after}") if comparator else _DURING.search(before[-20:]):
        return ""
    return _find_negation_of_comparison(before, after, bool(comparator))


def _find_negation_of_comparison(before: str, after: str, has_comparator: bool) -> str:
    # The comparison is the figure's own only if no other figure stands between them.
    own = re.split(rf"{words.CURRENCY} ?\d|\d ?{words.UNIT}", before)[-1]
    is_verb_last = any(not found[0].endswith(cues.THAN) for found in _COMPARISON.finditer(after))
    found = _NEGATION.search(f"{before} {after if is_verb_last else ''}")
    if not found or not (has_comparator or is_verb_last or _COMPARISON.search(own[-32:])):
        return ""
    governed = before[found.end() :]
    used = _USED_UP.search(governed)  # "must not exceed 5 % for orders of more than"
    if used and not re.search(cues.ALTERNATIVE, governed[used.end() :]):
        return ""
    is_description = has_comparator and re.search(cues.FOR_THINGS, governed)
    return "" if is_description and not re.search(cues.FORBIDDING, before) else found[0]
