"""Compares wordings, and changes or weakens all those of a provision."""

from collections.abc import Callable, Collection, Iterator
from itertools import compress, count
from operator import is_not

from msgspec.structs import replace

from rulebook.language.text.footnotes import split_note
from rulebook.language.text.typesetting import line_text, normalise_typesetting, own_lines, own_text
from rulebook.model.findings.caveat import Caveat
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Grid, Part, Passage
from rulebook.model.provisions.tree import TreeRewriter, walk
from rulebook.model.status import Status


def has_same_text(one: Wording, other: Wording) -> bool:
    """Tell whether the own texts of two wordings differ only in typesetting. Shared rows are not read."""
    ours, theirs = (own_lines(wording, lambda grid: grid.rows) for wording in (one, other))
    is_typeset_alike = len(ours) == len(theirs)
    for at in compress(count(), map(is_not, ours, theirs)):
        lines = line_text(ours[at]), line_text(theirs[at])
        if lines[0] != lines[1]:
            is_typeset_alike = False
            # Lines may be broken elsewhere, but the first that has other letters or digits settles it.
            first, second = ("".join(filter(str.isalnum, normalise_typesetting(line))) for line in lines)
            if not (first.startswith(second) or second.startswith(first)):
                return False
            if first != second:
                break
    # Not through the cache, which would keep each version of a long table.
    return is_typeset_alike or normalise_typesetting.__wrapped__(
        own_text(one)
    ) == normalise_typesetting.__wrapped__(own_text(other))


def has_own_text(wording: Wording) -> bool:
    return any(isinstance(part, Passage | Grid) for part in wording.parts)


def note_mark(part: Part) -> str:
    """Return the mark of a footnote, or "" for any other part."""
    return split_note(part.text)[0] if isinstance(part, Passage) and part.footnote else ""


def is_known(wording: Wording | None) -> bool:
    """Tell whether some document shows the wording, and it is not out of date."""
    return wording is not None and wording.status is not Status.UNKNOWN and not wording.stale


def walk_wordings(root: Provision | None) -> Iterator[Wording]:
    """Yield the wordings of the provision and of all below it, in every language."""
    return (wording for _, each in (walk(root) if root else ()) for wording in each.wordings.values())


def map_wordings(provision: Provision, change: Callable[[Wording], Wording]) -> Provision:
    """Apply `change` to each wording of a provision. Return the very same provision if none changes."""
    wordings = {language: change(wording) for language, wording in provision.wordings.items()}
    is_same = all(wordings[language] is wording for language, wording in provision.wordings.items())
    return provision if is_same else replace(provision, wordings=wordings)


def map_all_wordings(root: Provision, change: Callable[[Wording], Wording]) -> Provision:
    return TreeRewriter(lambda provision: map_wordings(provision, change))(root)


def weaken_subtree(provision: Provision, *caveats: Caveat) -> Provision:
    """Return the provision with the caveats on each wording of it and of all below it."""
    return map_all_wordings(provision, lambda wording: wording.weakened(*caveats)) if caveats else provision


def weaken_own_text(provision: Provision, *caveats: Caveat) -> Provision:
    """Return the provision with the caveats on its own wordings, and not on those of its children."""
    return map_wordings(provision, lambda wording: wording.weakened(*caveats))


def weaken_by_id(root: Provision, ids: Collection[str], caveat: Caveat) -> Provision:
    """Return the book with the caveat on the own wordings of the provisions that have these ids."""
    return TreeRewriter(lambda each: weaken_own_text(each, caveat) if each.id in ids else each)(root)
