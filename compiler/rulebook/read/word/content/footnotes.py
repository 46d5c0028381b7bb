"""Numbers footnotes and endnotes as Word does, on each side of the tracked changes."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from rulebook.model.reading.marked_text import DELETED, INSERTED, RAISED, STRUCK, UNDERLINED, MarkedText
from rulebook.read.drafting.auto_numbers import draft_redlined_label
from rulebook.read.files.markup import Element, name_of
from rulebook.read.word.elements import W, child_of, parse_unsigned, value_of
from rulebook.read.word.formatting.numbering import NUMBERING_FORMATS

_USUAL_FORMATS = {"footnote": "decimal", "endnote": "lowerRoman"}


class WordNote(NamedTuple):
    content: Element
    label: MarkedText
    mark: int  # INSERTED or DELETED, if its reference is
    is_custom: bool  # its author has typed the mark, in the text and again in the note


class NoteTracker:
    def __init__(self, body: Element, settings: Element | None, parts: dict[str, Element | None]) -> None:
        self._settings = settings
        sections = [*body.iterfind(f".//{W}pPr/{W}sectPr"), child_of(body, "sectPr")]
        self._sections = iter(sections)
        self._section = next(self._sections)
        self._contents = {
            (kind, note.get(W + "id", "")): note
            for kind, root in parts.items()
            for note in (() if root is None else root)
        }
        self._rules: dict[tuple[str, str], str] = {}
        self._counts: Counter[tuple[str, int]] = Counter()
        self._open: dict[str, list[WordNote]] = {kind: [] for kind in _USUAL_FORMATS}
        self._due: list[WordNote] = []

    def next_mark(self, reference: Element, mark: int) -> MarkedText:
        """Return the next automatic mark."""
        kind = _note_kind(reference)
        write = NUMBERING_FORMATS.get(self._numbering_property(kind, "numFmt") or _USUAL_FORMATS[kind], str)
        labels = []
        for side in (INSERTED, DELETED):
            count = parse_unsigned(self._numbering_property(kind, "numStart"), 1) + self._counts[kind, side]
            labels.append("" if mark & side else write(count))
            self._counts[kind, side] += not mark & side
        return draft_redlined_label(labels[0], labels[1], RAISED | mark & (UNDERLINED | STRUCK), after="")

    def cite(self, reference: Element, label: MarkedText, mark: int, is_custom: bool) -> None:
        kind = _note_kind(reference)
        if (content := self._contents.pop((kind, reference.get(W + "id", "")), None)) is not None:
            self._open[kind].append(WordNote(content, label, mark & (INSERTED | DELETED), is_custom))

    def end_page(self) -> None:
        self._restart("eachPage")

    def end_section(self) -> None:
        self._section = next(self._sections, None)
        self._rules.clear()
        self._restart("eachSect")
        if value_of(self._section, "type") != "continuous":
            self.end_page()

    def take_due(self) -> list[WordNote]:
        """Return the notes whose numbers are about to be used again."""
        due, self._due = self._due, []
        return due

    def take_rest(self) -> Iterator[WordNote]:
        yield from self.take_due()
        for notes in self._open.values():
            yield from notes

    def _restart(self, occasion: str) -> None:
        for kind, notes in self._open.items():
            if self._numbering_property(kind, "numRestart") == occasion:
                self._counts[kind, INSERTED] = self._counts[kind, DELETED] = 0
                self._due += notes
                notes.clear()

    def _numbering_property(self, kind: str, name: str) -> str:
        if (kind, name) not in self._rules:
            own, common = (value_of(source, f"{kind}Pr", name) for source in (self._section, self._settings))
            self._rules[kind, name] = own or common or ""
        return self._rules[kind, name]


def _note_kind(reference: Element) -> str:
    return name_of(reference).removesuffix("Reference")
