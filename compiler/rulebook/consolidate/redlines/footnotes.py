"""Matches an excerpt's footnotes with the book's.

Where the excerpt omits its table, a footnote reads as an item or a plain sentence. Word also counts each
file's footnotes from 1.
"""

from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from rulebook.align.books.provisions import find_counterpart
from rulebook.consolidate.provisions.wordings import note_mark
from rulebook.consolidate.redlines.unplaced_changes import (
    UnplacedChange,
    footnotes_of,
    index_lines,
    index_own_lines,
)
from rulebook.language.text.footnotes import (
    SUPERSCRIPTS,
    find_raised_numbers,
    marks_in,
    may_be_exponent,
    split_note,
)
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.address import Kind
from rulebook.model.documents.document import Marks, Portion
from rulebook.model.provisions.provision import Provision, Wording, map_passages
from rulebook.model.provisions.text import Gap, Grid, Items, Part, Passage, passages_of
from rulebook.model.provisions.tree import TreeRewriter, walk
from rulebook.model.status import Language

_NoteNumbers = Mapping[str, str]  # the book's number for each of the excerpt's


def restore_footnotes(root: Provision, portion: Portion) -> tuple[Portion, list[UnplacedChange]]:
    """Return the excerpt with the book's footnotes as footnotes, and the changes that cannot be applied."""
    assert portion.new
    notes = _FootnoteFinder(portion)
    notes.find(portion.old or portion.new, root)
    if not (notes.items or notes.marks):
        return portion, notes.unplaced
    old = portion.old and TreeRewriter(notes.restore)(portion.old)
    before = {p.id: p.wordings[portion.language] for _, p in walk(old)} if old else {}

    def restored(provision: Provision) -> Provision:
        provision = notes.restore(provision)
        wording = provision.wordings[portion.language]
        previous = wording.previous and before.get(provision.id)
        return replace(provision, wordings={portion.language: replace(wording, previous=previous)})

    return replace(portion, old=old, new=TreeRewriter(restored)(portion.new)), notes.unplaced


class _FootnoteFinder:
    def __init__(self, portion: Portion) -> None:
        assert portion.new
        self.language: Language = portion.language
        self.is_intact = portion.marks is Marks.INTACT
        self.new = {placed.provision.id: placed.provision for placed in walk(portion.new)}
        self.old = {placed.provision.id for placed in walk(portion.old or portion.new)}
        self.items: set[str] = set()  # the ids of the notes that were taken for items
        self.marks: dict[int, Passage] = {}  # by each origin of a note taken for a sentence, the mark it lost
        self.unplaced: list[UnplacedChange] = []

    def find(self, old: Provision, base: Provision | None) -> None:
        new = self.new.get(old.id, old)
        notes = footnotes_of(base, self.language) if base and _has_table(base) else []
        items = {child.id: child for child in (*new.children, *old.children) if _is_short_item(child)}
        found = self._find_notes_among(list(items.values()), new, base, notes) if items else []
        if self.is_intact:
            self.items |= {item.id for item in found}
            for part in old.wordings[self.language].parts if notes else ():
                if isinstance(part, Passage) and not part.footnote:
                    self._find_sentence(part, notes)
        elif base and notes:
            known = index_lines(notes, self.language).keys()
            shown = (self.new.get(item.id, item) for item in found)
            differing = (each for each in shown if not index_own_lines(each, self.language).keys() <= known)
            self.unplaced += [(each.wordings[self.language], [base]) for each in differing]
        for child in old.children:
            if child.id not in self.items:
                self.find(child, base and find_counterpart(base, child))

    def _find_notes_among(
        self, items: Sequence[Provision], shown: Provision, base: Provision | None, notes: Sequence[Passage]
    ) -> list[Provision]:
        """Return the items that are footnotes.

        Their words tell it or, where the book has no such list, their numbers.
        """
        known = index_lines(notes, self.language).keys()
        noted = {note_mark(note) for note in notes}
        tables = [part for part in shown.wordings[self.language].parts if isinstance(part, Grid)]
        cited = {mark for cell in passages_of(tables) for mark in marks_in(cell.text)}
        cited -= {note_mark(note) for note in footnotes_of(shown, self.language)}
        found: list[Provision] = []
        for item in items if notes or cited else ():
            is_listed = base is not None and any(child.kind is item.kind for child in base.children)
            has_mark = item.label in (cited | noted if item.id in self.old else cited - noted)
            goes_on = any(each.series == item.series for each in found)
            if index_own_lines(item, self.language).keys() & known or (
                not is_listed and (has_mark or goes_on)
            ):
                found.append(item)
        return found

    def _find_sentence(self, passage: Passage, notes: Sequence[Passage]) -> None:
        first = next(iter(index_lines([passage], self.language)), None)
        for note in notes:
            if first and first == next(iter(index_lines([note], self.language)), None):
                mark = note.slice(0, len(note.text) - len(split_note(note.text)[1]))
                self.marks |= dict.fromkeys(_character_origins(passage), mark)

    def restore(self, provision: Provision) -> Provision:
        wording = provision.wordings[self.language]
        notes = [child for child in provision.children if child.id in self.items]
        children = tuple(child for child in provision.children if child.id not in self.items)
        parts: list[Part] = []
        for part in wording.parts:
            if isinstance(part, Items):
                parts += [p for note in notes if note.series == part.series for p in self._as_note(note)]
                parts += [part] * (not notes or any(child.series == part.series for child in children))
            else:
                parts.append(self._with_mark(part) if isinstance(part, Passage) else part)
        parts += [Gap()] * bool(notes and not children and provision.open_end)
        return replace(
            provision, wordings={self.language: replace(wording, parts=tuple(parts))}, children=children
        )

    def _as_note(self, item: Provision) -> list[Part]:
        wording = item.wordings[self.language]
        first, *rest = wording.parts
        if isinstance(first, Passage):
            first = replace(Passage.concat((Passage(f"{wording.label} "), first)), footnote=True)
        return [*[Gap()] * item.open_before, first, *rest]

    def _with_mark(self, passage: Passage) -> Passage:
        mark = next((self.marks[at] for at in _character_origins(passage) if at in self.marks), None)
        if mark is None or passage.footnote:
            return passage
        return replace(
            passage if split_note(passage.text)[0] else Passage.concat((mark, passage)), footnote=True
        )


def _has_table(provision: Provision) -> bool:
    return any(isinstance(part, Grid) for wording in provision.wordings.values() for part in wording.parts)


def _is_short_item(provision: Provision) -> bool:
    parts = [part for wording in provision.wordings.values() for part in wording.parts]
    return provision.kind in (Kind.NUMBER, Kind.PARAGRAPH) and bool(parts) and not provision.children


def _character_origins(passage: Passage) -> list[int]:
    return [
        at for start, end, trace in passage.runs() for at in range(trace.origin, trace.origin + end - start)
    ]


def renumber_footnotes(root: Provision, portion: Portion) -> Portion:
    """Give a provision's footnotes the book's numbers, if the book has every one of them word for word."""
    assert portion.new
    language = portion.language
    if not any(footnotes_of(provision, language) for _, provision in walk(portion.old or portion.new)):
        return portion
    news = {provision.id: provision for _, provision in walk(portion.new)}
    sides: dict[str, tuple[_NoteNumbers, _NoteNumbers]] = {}
    for old, base in _pair_provisions(portion.old or portion.new, root):
        numbers = _numbers_in_book(base, old, language)
        before, after = (_map_marks(side, numbers, language) for side in (old, news.get(old.id, old)))
        if before and after and list(before) != numbers:
            sides[old.id] = before, after
    if not sides:
        return portion

    def renumbered(provision: Provision, side: int) -> Provision:
        if provision.id not in sides:
            return provision
        wording = _renumber_marks(provision.wordings[language], sides[provision.id][side])
        previous = wording.previous and _renumber_marks(wording.previous, sides[provision.id][0])
        return replace(provision, wordings={language: replace(wording, previous=previous)})

    old_side = portion.old and TreeRewriter(lambda provision: renumbered(provision, 0))(portion.old)
    return replace(
        portion, old=old_side, new=TreeRewriter(lambda provision: renumbered(provision, 1))(portion.new)
    )


def _pair_provisions(shown: Provision, base: Provision) -> Iterator[tuple[Provision, Provision]]:
    yield shown, base
    for child in shown.children:
        if found := find_counterpart(base, child):
            yield from _pair_provisions(child, found)


def _numbers_in_book(base: Provision, shown: Provision, language: Language) -> list[str]:
    """Return the book's number for each note that is shown. Empty if one of them is not sure."""
    numbers = []
    for note in footnotes_of(shown, language):
        alike = [own for own in footnotes_of(base, language) if _note_text(own) == _note_text(note)]
        if len(alike) != 1 or not (_is_numbered(note) and _is_numbered(alike[0])):
            return []
        numbers.append(note_mark(alike[0]))
    return numbers


def _map_marks(shown: Provision, numbers: list[str], language: Language) -> _NoteNumbers:
    """Map each mark to its number. Empty unless each raised number is the mark of just one of the notes."""
    marks = [note_mark(note) for note in footnotes_of(shown, language)]
    if not numbers or not len(marks) == len(set(marks)) == len(numbers) == len(set(numbers)):
        return {}
    wording = shown.wordings[language]
    for passage in (wording.heading or Passage(), *passages_of(wording.parts)):
        for start, _, mark in find_raised_numbers(passage.text):
            if mark not in marks or may_be_exponent(passage.text, start):
                return {}
    return dict(zip(marks, numbers, strict=True))


def _note_text(note: Passage) -> str:
    return normalise_typesetting(split_note(note.text)[1])


def _is_numbered(note: Passage) -> bool:
    return bool(find_raised_numbers(note.text[:1]))


def _renumber_marks(wording: Wording, numbers: _NoteNumbers) -> Wording:
    def renumbered(passage: Passage) -> Passage:
        for start, end, mark in reversed(find_raised_numbers(passage.text)):
            number = numbers.get(mark, mark).translate(SUPERSCRIPTS)
            passage = passage.replaced(start, end, Passage(number, passage.slice(start, end).traces[:1]))
        return passage

    return map_passages(wording, renumbered)
