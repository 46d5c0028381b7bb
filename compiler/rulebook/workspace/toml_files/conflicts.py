"""Finds and resolves the conflict markers that git leaves in a file after a merge."""

import re

from rulebook.model.errors import RulebookError

# Most files have no conflict, so these are compiled only when they are needed.
_MARKER = r"(?m)^(?:<{7}|>{7})(?: |$)|^={7}$"
_CONFLICT = rb"""(?msx)
    ^<{7} .*? \n      (?P<ours> .*? )
    (?P<base> ^\|{7} .*? )?               # what both sides started from
    ^={7} \r?\n       (?P<theirs> .*? )
    ^>{7} [^\n]*      (?P<line_end> \n? )
"""


def refuse_conflict(path: str, text: str) -> None:
    """Raise an error that names the line of the first conflict marker, if the text has one."""
    if ("<<<<<<<" in text or ">>>>>>>" in text) and (marker := re.search(_MARKER, text)):
        line = text.count("\n", 0, marker.start()) + 1
        raise RulebookError(
            f"{path}:{line}: a merge conflict starts here; keep the lines you want, and remove the markers"
        )


def keep_our_side(data: bytes) -> bytes:
    """Replace each conflict with the lines of the branch that was checked out."""
    return re.sub(_CONFLICT, rb"\g<ours>", data)


def keep_both_sides(data: bytes) -> bytes:
    """Replace each conflict with the lines of both branches. Every line keeps its number."""

    def blank_markers(conflict: re.Match[bytes]) -> bytes:
        blank_base = b"\n" * (conflict["base"] or b"").count(b"\n")
        return b"\n%b%b\n%b%b" % (conflict["ours"], blank_base, conflict["theirs"], conflict["line_end"])

    return re.sub(_CONFLICT, blank_markers, data) if b"\n>>>>>>>" in data else data
