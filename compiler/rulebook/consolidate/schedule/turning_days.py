"""Finds the turning days: those on which a date in the text starts or ends a figure, with no amendment."""

from collections.abc import Iterable, Iterator
from datetime import date

from rulebook.consolidate.provisions.wordings import walk_wordings
from rulebook.language.dates.whole_dates import find_dates
from rulebook.language.periods.dated_figures import read_dated_sentence
from rulebook.language.periods.dated_provisions import LimitFinder
from rulebook.language.periods.grammar import find_periods
from rulebook.language.periods.table_periods import find_dated_lines, may_be_dated
from rulebook.model.address import Kind
from rulebook.model.books.book import Version
from rulebook.model.documents.document import Document, Portion
from rulebook.model.parameters.term import Term
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import Grid, Passage, passages_of
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language

_DatedLine = tuple[Passage, Term]


class TurningDays:
    """Finds the turning days of many versions, and reads each unchanged section only once."""

    def __init__(self, portions: Iterable[Portion], binding: Language) -> None:
        self._binding, self._finder = binding, LimitFinder(binding)
        # Most tables have no dates, and then their rows need not be looked at in each version.
        self._with_rows = any(map(_has_dated_cells, {id(each): each for each in portions}.values()))
        # Both go by `id`. Each value holds its provision, so that the id is not used again.
        self._tables: dict[int, tuple[Provision, list[_DatedLine]]] = {}
        self._roots: dict[int, tuple[Provision, dict[date, set[str]]]] = {}
        self._undated: set[int] = set()  # those of `_tables` with no line, as most are

    def limiting_lines(self, root: Provision) -> Iterator[_DatedLine]:
        """Yield the sentences, captions, footnotes and cells whose dates limit figures."""
        yield from ((limit.sentence, limit.term) for limit in self._finder.limits(root))
        yield from _dated_table_lines(root, self._binding, self._with_rows)
        for top in [top for top in root.children if id(top) not in self._undated]:
            if id(top) not in self._tables:
                own = (
                    line
                    for _, p in walk(top)
                    for line in _dated_table_lines(p, self._binding, self._with_rows)
                )
                self._tables[id(top)] = top, list(own)
            if not self._tables[id(top)][1]:
                self._undated.add(id(top))
            yield from self._tables[id(top)][1]

    def of(self, root: Provision) -> dict[date, set[str]]:
        """Return the book's turning days, each with the ids of the documents that give it."""
        if id(root) not in self._roots:
            days: dict[date, set[str]] = {}
            for line, term in self.limiting_lines(root):
                for day in term.turning_days():
                    days.setdefault(day, set()).update(_source_documents(line))
            self._roots[id(root)] = root, days
        return self._roots[id(root)][1]


def find_applied_dates(document: Document, versions: Iterable[Version] = ()) -> Iterator[range]:
    """Yield the origins of a document's dates that limit figures, in itself or in the versions that it gives.

    An excerpt may show a footnote or a sentence without the figures that it is about.
    """
    books = [version.root for version in versions if document.id in version.documents]
    for portion in document.portions:
        edits = [(instruction, edit) for instruction in portion.instructions for edit in instruction.edits]
        roots = [*books, portion.new, *(edit.content for _, edit in edits)]
        roots += [_as_provision(edit.new, portion.language) for _, edit in edits if edit.new]
        reader, dated = TurningDays([portion], portion.language), []
        for line in {line for root in roots if root for line, _ in reader.limiting_lines(root)}:
            # Beside figures, one date of a sentence can be applied and another not.
            periods = read_dated_sentence(line.text, portion.language).periods
            dated += [line.slice(found.start, found.end) for found in periods] or [line]
        # A date that replaces another has the role that the other had.
        for instruction, edit in edits:
            if edit.new and all(any(find_dates(text)) for text in (edit.old, edit.new.text)):
                dated += [instruction.printed, edit.new]
        for start, end, trace in (run for line in dated for run in line.runs()):
            if trace.document == document.id:
                yield range(trace.origin, trace.origin + end - start)


def _as_provision(words: Passage, language: Language) -> Provision:
    return Provision("", Kind.BOOK, "", {language: Wording("", parts=(words,))})


def _dated_table_lines(provision: Provision, binding: Language, with_rows: bool) -> Iterator[_DatedLine]:
    if language := provision.best_language(binding):
        wording = provision.wordings[language]
        if any(isinstance(part, Grid) for part in wording.parts):
            yield from find_dated_lines(wording, language, with_rows)


def _source_documents(line: Passage) -> set[str]:
    ends = [found.end - 1 for found in find_periods(line.text)] or [0]
    return {line.trace(at)[0] for at in ends if line.traces}


def _has_dated_cells(portion: Portion) -> bool:
    if any(may_be_dated(instruction.printed.text) for instruction in portion.instructions):
        return True
    roots = (portion.new, portion.old, *(edit.content for i in portion.instructions for edit in i.edits))
    wordings = (wording for root in roots for wording in walk_wordings(root))
    grids = (part for wording in wordings for part in wording.parts if isinstance(part, Grid))
    return any(may_be_dated(cell.text) for cell in passages_of(grids))
