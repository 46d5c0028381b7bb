"""Finds the nearest match for something mistyped."""

from collections.abc import Sequence


def find_nearest(typed: str, choices: Sequence[str]) -> str | None:
    from rapidfuzz import fuzz, process

    found = process.extractOne(typed, choices, scorer=fuzz.ratio, processor=str.casefold)
    return found[0] if found else None
