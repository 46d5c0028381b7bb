"""Matches an excerpt's footnotes with the book's.

Where the excerpt omits its table, a footnote reads as an item or a plain sentence. Word also counts each
file's footnotes from 1.
"""

from collections.abc import Iterator, Mapping, Sequence

from msgspec.structs import replace

from rulebook.align.provisions import counterpart
from rulebook.consolidate.stale_text import Unplaced, lines_of, notes_of, own_lines
from rulebook.consolidate.wordings import note_mark
from rulebook.language.footnotes import SUPERSCRIPTS, marks_in, may_be_exponent, numbered_marks, split_note
from rulebook.language.typesetting import canonical
from rulebook.model.address import Kind
from rulebook.model.document import Marks, Portion
from rulebook.model.provision import Provision, Wording, map_passages
from rulebook.model.status import Language
from rulebook.model.text import Gap, Grid, Items, Part, Passage, passages_of
from rulebook.model.tree import Rewriter, walk

Numbers = Mapping[str, str]  # the book's number for each of the excerpt's


def place_notes(root: Provision, portion: Portion) -> tuple[Portion, list[Unplaced]]:
    """Return the excerpt with the book's footnotes as footnotes, and the changes that cannot be applied."""
    assert portion.new
    notes = _Notes(portion)
    notes.find(portion.old or portion.new, root)
    if not (notes.items or notes.marks):
        return portion, notes.unplaced
    old = portion.old and Rewriter(notes.restore)(portion.old)
    before = {p.id: p.wordings[portion.language] for _, p in walk(old)} if old else {}

    def restored(provision: Provision) -> Provision:
        provision = notes.restore(provision)
        wording = provision.wordings[portion.language]
        previous = wording.previous and before.get(provision.id)
        return replace(provision, wordings={portion.language: replace(wording, previous=previous)})

    return replace(portion, old=old, new=Rewriter(restored)(portion.new)), notes.unplaced


class _Notes:
    def __init__(self, portion: Portion) -> None:
        assert portion.new
        self.language: Language = portion.language
        self.is_intact = portion.marks is Marks.INTACT
        self.new = {placed.provision.id: placed.provision for placed in walk(portion.new)}
        self.old = {placed.provision.id for placed in walk(portion.old or portion.new)}
        self.items: set[str] = set()  # the ids of the notes that were taken for items
        self.marks: dict[int, Passage] = {}  # by each origin of a note taken for a sentence, the mark it lost
        self.unplaced: list[Unplaced] = []

    def find(self, old: Provision, base: Provision | None) -> None:
        new = self.new.get(old.id, old)
        notes = notes_of(base, self.language) if base and _has_table(base) else []
        items = {child.id: child for child in (*new.children, *old.children) if _is_short_item(child)}
        found = self._find_notes_among(list(items.values()), new, base, notes) if items else []
        if self.is_intact:
            self.items |= {item.id for item in found}
            for part in old.wordings[self.language].parts if notes else ():
                if isinstance(part, Passage) and not part.footnote:
                    self._find_sentence(part, notes)
        elif base and notes:
            known = lines_of(notes, self.language).keys()
            shown = (self.new.get(item.id, item) for item in found)
            differing = (each for each in shown if not own_lines(each, self.language).keys() <= known)
            self.unplaced += [(each.wordings[self.language], [base]) for each in differing]
        for child in old.children:
            if child.id not in self.items:
                self.find(child, base and counterpart(base, child))

    def _find_notes_among(
        self, items: Sequence[Provision], shown: Provision, base: Provision | None, notes: Sequence[Passage]
    ) -> list[Provision]:
        """Return the items that are footnotes.

        Their words tell it or, where the book has no such list, their numbers.
        """
        known = lines_of(notes, self.language).keys()
        noted = {note_mark(note) for note in notes}
        tables = [part for part in shown.wordings[self.language].parts if isinstance(part, Grid)]
        cited = {mark for cell in passages_of(tables) for mark in marks_in(cell.text)}
        cited -= {note_mark(note) for note in notes_of(shown, self.language)}
        found: list[Provision] = []
        for item in items:
            is_listed = base is not None and any(child.kind is item.kind for child in base.children)
            has_mark = item.label in (cited | noted if item.id in self.old else cited - noted)
            goes_on = any(each.series == item.series for each in found)
            if own_lines(item, self.language).keys() & known or (not is_listed and (has_mark or goes_on)):
                found.append(item)
        return found

    def _find_sentence(self, passage: Passage, notes: Sequence[Passage]) -> None:
        first = next(iter(lines_of([passage], self.language)), None)
        for note in notes:
            if first and first == next(iter(lines_of([note], self.language)), None):
                mark = note.slice(0, len(note.text) - len(split_note(note.text)[1]))
                self.marks |= dict.fromkeys(_origins(passage), mark)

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
        mark = next((self.marks[at] for at in _origins(passage) if at in self.marks), None)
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


def _origins(passage: Passage) -> list[int]:
    return [
        at for start, end, trace in passage.runs() for at in range(trace.origin, trace.origin + end - start)
    ]


def renumber_notes(root: Provision, portion: Portion) -> Portion:
    """Give a provision's footnotes the book's numbers, if the book has every one of them word for word."""
    assert portion.new
    language = portion.language
    news = {provision.id: provision for _, provision in walk(portion.new)}
    sides: dict[str, tuple[Numbers, Numbers]] = {}
    for old, base in _pairs(portion.old or portion.new, root):
        numbers = _numbers_in(base, old, language)
        before, after = (_matched(side, numbers, language) for side in (old, news.get(old.id, old)))
        if before and after and list(before) != numbers:
            sides[old.id] = before, after
    if not sides:
        return portion

    def renumbered(provision: Provision, side: int) -> Provision:
        if provision.id not in sides:
            return provision
        wording = _with_numbers(provision.wordings[language], sides[provision.id][side])
        previous = wording.previous and _with_numbers(wording.previous, sides[provision.id][0])
        return replace(provision, wordings={language: replace(wording, previous=previous)})

    old_side = portion.old and Rewriter(lambda provision: renumbered(provision, 0))(portion.old)
    return replace(
        portion, old=old_side, new=Rewriter(lambda provision: renumbered(provision, 1))(portion.new)
    )


def _pairs(shown: Provision, base: Provision) -> Iterator[tuple[Provision, Provision]]:
    yield shown, base
    for child in shown.children:
        if found := counterpart(base, child):
            yield from _pairs(child, found)


def _numbers_in(base: Provision, shown: Provision, language: Language) -> list[str]:
    """Return the book's number for each note that is shown. Empty if one of them is not sure."""
    numbers = []
    for note in notes_of(shown, language):
        alike = [own for own in notes_of(base, language) if _words(own) == _words(note)]
        if len(alike) != 1 or not (_is_numbered(note) and _is_numbered(alike[0])):
            return []
        numbers.append(note_mark(alike[0]))
    return numbers


def _matched(shown: Provision, numbers: list[str], language: Language) -> Numbers:
    """Map each mark to its number. Empty unless each raised number is the mark of just one of the notes."""
    marks = [note_mark(note) for note in notes_of(shown, language)]
    if not numbers or not len(marks) == len(set(marks)) == len(numbers) == len(set(numbers)):
        return {}
    wording = shown.wordings[language]
    for passage in (wording.heading or Passage(), *passages_of(wording.parts)):
        for start, _, mark in numbered_marks(passage.text):
            if mark not in marks or may_be_exponent(passage.text, start):
                return {}
    return dict(zip(marks, numbers, strict=True))


def _words(note: Passage) -> str:
    return canonical(split_note(note.text)[1])


def _is_numbered(note: Passage) -> bool:
    return bool(numbered_marks(note.text[:1]))


def _with_numbers(wording: Wording, numbers: Numbers) -> Wording:
    def renumbered(passage: Passage) -> Passage:
        for start, end, mark in reversed(numbered_marks(passage.text)):
            number = numbers.get(mark, mark).translate(SUPERSCRIPTS)
            passage = passage.replaced(start, end, Passage(number, passage.slice(start, end).traces[:1]))
        return passage

    return map_passages(wording, renumbered)
