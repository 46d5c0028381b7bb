"""Refuses a text in which git has left the markers of a merge conflict."""

import re

from rulebook.model.errors import UnreadableError
from rulebook.model.patterns import lazy_regex

# <<<<<<< HEAD, but no banner: <<<<<<< IMPORTANT >>>>>>>
_MARKER = lazy_regex(r"(?P<signs><{7,}|={7,}|>{7,}|\|{7,})(?: (?P<label>(?!.*(?:<<<|>>>)).*))?")


def refuse_merge_conflict(text: str) -> None:
    """Raise `UnreadableError` if the text has conflict markers, since it then mixes two documents."""
    if ("<<<<<<<" in text or ">>>>>>>" in text) and (line := _find_first_marker(re.split(r"\r\n?|\n", text))):
        raise UnreadableError(
            f"line {line} is a marker of a merge conflict, so the file mixes two documents; "
            "put each side's file back as it was received, under a name of its own"
        )


def _find_first_marker(lines: list[str]) -> int | None:
    """Return the number of the first line that is a conflict marker.

    A row of signs alone is a rule or an underline, so it counts only with the markers that go with it.
    """
    seen: dict[str, int] = {}
    for number, line in enumerate(lines, 1):
        if not (found := _MARKER.fullmatch(line.rstrip())):
            continue
        signs, label = found.group("signs", "label")
        seen.setdefault(signs, number)
        start, middle = (seen.get(sign * len(signs)) for sign in "<=")
        if signs[0] == ">" and start and middle and (label or len(signs) == 7):
            return start
        if signs == "<" * 7 and label:
            return number
        # Half a conflict was tidied away, unless this is a mail that is quoted seven times over.
        if (
            signs == ">" * 7
            and label
            and not any(each.startswith(">") for each in _neighbours(lines, number))
        ):
            return number
    return None


def _neighbours(lines: list[str], number: int) -> list[str]:
    return [*lines[max(0, number - 2) : number - 1], *lines[number : number + 1]]
