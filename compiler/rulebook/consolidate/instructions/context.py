"""Holds the book while one amendment's instructions edit it, and defines how an edit is rejected."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import dataclass, field
from itertools import takewhile

from msgspec.structs import replace

from rulebook.language.structure.sentences import Sentence, number_sentences
from rulebook.model.address import Address, Kind, Step
from rulebook.model.findings.caveat import OMITTED
from rulebook.model.phrase import Phrase
from rulebook.model.provisions.address_resolution import is_placeholder
from rulebook.model.provisions.edit import TreePath
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Gap, Items, Part, Passage
from rulebook.model.provisions.tree import subordinates
from rulebook.model.status import Language, Status


class RejectedEditError(Exception):
    """An instruction does not fit the text. `why` says how."""

    def __init__(self, why: Phrase) -> None:
        super().__init__(why)
        self.why = why


class UnknownTextError(RejectedEditError):
    """The instruction may well fit, but no document shows the text."""


class SeveralListsError(RejectedEditError):
    """`count` lists of one provision have an item with the label."""

    def __init__(self, why: Phrase, count: int) -> None:
        super().__init__(why)
        self.count = count


@dataclass
class EditsSoFar:
    """What the instructions so far have done, by provision id."""

    before: dict[str, Wording | None] = field(default_factory=dict)
    former_labels: dict[str, str] = field(default_factory=dict)
    inserted: set[str] = field(default_factory=set)
    repealed: set[str] = field(default_factory=set)
    unnumbered: set[str] = field(default_factory=set)  # first paragraphs that are to lose their label
    divided: set[str] = field(default_factory=set)  # sections whose sentences are becoming paragraphs
    rows: set[Passage] = field(default_factory=set)  # the first cells of rows that are new or renumbered
    # For each sentence, the number that it had; None for one that is new.
    sentences: dict[str, tuple[int | None, ...]] = field(default_factory=dict)
    recounted: set[str] = field(default_factory=set)  # the amendment has said how its sentences count now
    last_list: tuple[str, Step] | None = None  # the parent and the child that were last added or repealed

    def copy(self) -> EditsSoFar:
        return EditsSoFar(**{name: copy(value) for name, value in vars(self).items()})


@dataclass
class EditContext:
    """The book as it is being edited.

    Provisions are found by their paths, since labels can repeat for a while.
    """

    root: Provision
    language: Language
    document: str
    new_id: Callable[[Address], str]
    so_far: EditsSoFar = field(default_factory=EditsSoFar)
    unsure_ends: bool | None = None  # how a full stop counts that may or may not end a sentence
    nth_list: int | None = None  # which one is meant, where several have the label
    has_unsure_count: bool = False  # such a full stop has been counted

    def sentences(self, node: Provision) -> list[Sentence]:
        """Return the provision's sentences, and record it if their count depends on an unsure full stop."""
        fewest, most = (number_sentences(node, self.language, ends) for ends in (False, True))
        if fewest == most:
            return most
        self.has_unsure_count = True
        return number_sentences(node, self.language, self.unsure_ends)

    def at(self, path: TreePath) -> Provision:
        node = self.root
        for index in path:
            node = node.children[index]
        return node

    def address(self, path: TreePath) -> Address:
        return tuple(self.at(path[: depth + 1]).step for depth in range(len(path)))

    def put(self, path: TreePath, node: Provision) -> None:
        for depth in reversed(range(len(path))):
            parent, index = self.at(path[:depth]), path[depth]
            node = replace(parent, children=(*parent.children[:index], node, *parent.children[index + 1 :]))
        self.root = node

    def wording(self, node: Provision) -> Wording:
        """Return the provision's wording in this language, or an unknown one if it has none."""
        if wording := node.wordings.get(self.language):
            return wording
        lists = (Items(series) for series in dict.fromkeys(child.series for child in node.children))
        return Wording(self.document, parts=(Gap(), *lists), lack=OMITTED)

    def reword(self, node: Provision, wording: Wording) -> Provision:
        """Return the provision with a new wording, whose `previous` is the one before this amendment."""
        before = self.so_far.before.setdefault(node.id, node.wordings.get(self.language))
        previous = replace(before, previous=None) if before and before.status is not Status.UNKNOWN else None
        changed = replace(wording, document=self.document, previous=previous)
        return replace(node, wordings={**node.wordings, self.language: changed})

    def replace_parts(self, node: Provision, parts: tuple[Part, ...]) -> Provision:
        """Return the provision with new parts.

        Its status stays, unless this is the first that is known of it.
        """
        wording = self.wording(node)
        if wording.status is Status.UNKNOWN:
            wording = replace(wording, lack=None)
        return self.reword(node, replace(wording, parts=parts))

    def is_absent(self, node: Provision) -> bool:
        return (
            node.id in self.so_far.repealed
            or self.wording(node).status is Status.ABSENT
            or is_placeholder(node)
        )

    def covered_paths(self, path: TreePath) -> list[TreePath]:
        """Return the path, and those of the provisions that a division or a decimal unit there covers."""
        count = len(subordinates(self.root, self.at(path))) if path else 0
        return [path, *((*path[:-1], path[-1] + 1 + offset) for offset in range(count))]

    def paths_with_lower_numbers(self, path: TreePath) -> list[TreePath]:
        """Return `covered_paths`, or for a number 1.2 also 1.2.1 and 1.2.2, which stand beside it."""
        node = self.at(path)
        if node.kind is not Kind.NUMBER:
            return self.covered_paths(path)
        later = self.at(path[:-1]).children[path[-1] + 1 :]
        count = sum(1 for _ in takewhile(lambda one: one.label.startswith(f"{node.label}."), later))
        return [(*path[:-1], path[-1] + offset) for offset in range(count + 1)]

    def paths_below(self, path: TreePath) -> Iterator[TreePath]:
        yield path
        for index in range(len(self.at(path).children)):
            yield from self.paths_below((*path, index))

    def paths_within(self, path: TreePath) -> Iterator[TreePath]:
        """Yield the paths of the provision, of those that it covers, and of all below them."""
        return (inner for covered in self.covered_paths(path) for inner in self.paths_below(covered))

    def path_of(self, provision_id: str) -> TreePath | None:
        def search(node: Provision, path: TreePath) -> TreePath | None:
            if node.id == provision_id:
                return path
            found = (search(child, (*path, index)) for index, child in enumerate(node.children))
            return next((path for path in found if path is not None), None)

        return search(self.root, ())
