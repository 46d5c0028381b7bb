"""The labels that a range such as "2 bis 4" or "5a to 5c" covers."""

import re
from collections.abc import Iterable

from rulebook.model.address import label_order

_LONGEST = 500
_COUNTED = re.compile(r"(?P<stem>(?:\d{1,6}\.)*)(?P<number>\d{1,6})?(?P<letters>[a-z]{0,3})")


def labels_between(first: str, last: str, present: Iterable[str] = ()) -> list[str]:
    """Both ends, the labels that counting gives, and those of `present` that sort between the ends."""
    if not last:
        return [first]
    inside = (label for label in present if label_order(first) < label_order(label) < label_order(last))
    return sorted(
        {first, last, *_counted(first, last), *inside}, key=lambda label: (label_order(label), label)
    )


def _counted(first: str, last: str) -> list[str]:
    low, high = _COUNTED.fullmatch(first), _COUNTED.fullmatch(last)
    if not low or not high or low["stem"] != high["stem"] or bool(low["number"]) != bool(high["number"]):
        return []
    start, end = int(low["number"] or 0), int(high["number"] or 0)
    labels = [f"{low['stem']}{number}" for number in range(start + 1, min(end, start + _LONGEST) + 1)]
    if high["letters"]:
        begin = ord(low["letters"][0]) if low["letters"] and start == end else ord("a")
        stem = last.removesuffix(high["letters"])
        labels += [stem + chr(c) * len(high["letters"]) for c in range(begin, ord(high["letters"][0]))]
    return labels
