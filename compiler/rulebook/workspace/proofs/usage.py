"""Traces what a book makes of each of its documents. The work for a version follows what changes in it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import date
from itertools import permutations

from msgspec import Struct
from msgspec.structs import replace

from rulebook.align.matcher import group_by
from rulebook.emit.site.base.files import FindingPlace
from rulebook.language.structure.sentences import split_sentences
from rulebook.model.address import Address
from rulebook.model.answers.display_names import book_title
from rulebook.model.answers.proof import AppliedPortion, FigureUsage
from rulebook.model.books.book import Amendment, AmendmentCopy, Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.documents.document import Document
from rulebook.model.documents.wordings import wordings_of
from rulebook.model.findings.finding import Finding
from rulebook.model.parameters.inventory import Origin, origin_of
from rulebook.model.parameters.parameter import Mention, Parameter, ParameterCell, Value
from rulebook.model.patterns import lazy_regex
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.sharing import find_unshared
from rulebook.model.provisions.text import Grid, GridRow, Passage
from rulebook.model.provisions.tree import pair_differing
from rulebook.model.status import Language
from rulebook.workspace.caching.cache import digest

_DIGIT = lazy_regex(r"\d")
_BETWEEN_COPIES = ("copies-differ", "translation-mismatch")
_Span = tuple[int, int]


class BookUse(Struct):
    """What one book makes of one document."""

    applications: list[AppliedPortion] = []
    figures: dict[int, FigureUsage] = {}  # by the origin that `anchor_of` gives
    changed: list[int] = []  # an origin in each passage and row that replaces other words, or is new
    findings: list[Finding] = []  # those that concern it, but cite another document or none
    places: dict[str, FindingPlace] = {}  # of those and of its own, by id
    # A digest of the book's text, if the roles of its dates turn on that. A change makes the proof due.
    text_before: str = ""


def anchor_of(passage: Passage, start: int, end: int) -> Origin:
    """Return the origin of a figure's first digit. Its unit may come from an older document."""
    digit = _DIGIT.search(passage.text, start, end)
    return origin_of(passage, digit.start() if digit else start)


def trace_documents(compiled: CompiledBook, places: Mapping[str, FindingPlace]) -> dict[str, BookUse]:
    """Return what the book makes of each document, by id. A later amendment leaves an entry as it is."""
    book, tracer = compiled.book, _Tracer(compiled)
    titles = {language: book_title(book, language) for language in book.languages or (book.binding,)}
    due: dict[date, list[str]] = defaultdict(list)
    for each in book.amendments:
        for copy in each.copies:
            better = _find_better_copy(each, copy)
            tracer.uses[copy.document].applications.append(
                AppliedPortion(
                    book.id, titles, each.id, copy.portion.article, each.effective, each.withdrawn, better
                )
            )
            if each.effective and not each.withdrawn:
                tracer.last_days[copy.document] = each.effective[-1]
                for day in each.effective:
                    due[day].append(copy.document)
    for version in book.versions:
        tracer.advance(version)
        for key in dict.fromkeys(due.get(version.start, ())):
            tracer.match_by_text(book.documents[key])
    _share_findings(compiled, tracer.uses)
    own = group_by(compiled.findings, _cited_document)
    for key, use in tracer.uses.items():
        use.places = {f.id: places[f.id] for f in (*own.get(key, ()), *use.findings) if f.id in places}
    return tracer.uses


def _find_better_copy(amendment: Amendment, copy: AmendmentCopy) -> str:
    used = (each for each in amendment.copies if each.used and each.portion.language == copy.portion.language)
    return "" if copy.used else next((each.document for each in used), "")


def _share_findings(compiled: CompiledBook, uses: dict[str, BookUse]) -> None:
    """Give each document the findings that cite another, but concern it too.

    Those are about a difference from its other copy, or weaken its figures.
    """
    by_key = group_by((each for each in compiled.findings if each.key), lambda each: each.key)
    differences = group_by(
        (each for each in compiled.findings if each.code in _BETWEEN_COPIES), _cited_document
    )
    found: dict[str, list[Finding]] = defaultdict(list)
    for amendment in compiled.book.amendments:
        for copy, other in permutations(amendment.copies, 2):
            found[copy.document] += differences.get(other.document, ())
    for key, use in uses.items():
        causes = {caveat.cause for usage in use.figures.values() for caveat in usage.value.caveats}
        found[key] += (each for cause in sorted(causes) for each in by_key.get(cause, ()))
        use.findings = [each for each in dict.fromkeys(found[key]) if _cited_document(each) != key]


def _cited_document(finding: Finding) -> str:
    return finding.source.document if finding.source else ""


class _Tracer:
    """Walks through a book's versions, and notes which figure of which document gives which parameter."""

    def __init__(self, compiled: CompiledBook) -> None:
        self._compiled, self._day, self._text = compiled, date.min, ""
        self.uses = {key: BookUse() for key in compiled.book.documents}
        self.last_days: dict[str, date] = {}
        self._set_in: dict[int, list[Parameter]] = defaultdict(list)
        for parameter in compiled.parameters:
            for number in parameter.settings:
                self._set_in[number].append(parameter)
        self._mentioned_in: dict[int, list[str]] = defaultdict(list)
        for key, entries in compiled.mentions.items():
            for number in entries:
                self._mentioned_in[number].append(key)
        # The rest is the state of the version that was reached.
        self._provisions: dict[str, Provision] = {}
        self._ids: dict[Address, str] = {}
        self._mentions: dict[str, dict[Language, tuple[Mention, ...]]] = {}
        self._rows: dict[tuple[str, tuple[str, ...]], GridRow] = {}  # by provision id and words
        self._passages: dict[Origin, Passage] = {}  # of cells
        self._cells: dict[str, tuple[ParameterCell, ...]] = {}
        self._usages: dict[tuple[str, tuple[str, ...]], FigureUsage] = {}  # by name and key
        self._in_cells: dict[Origin, dict[_Span, FigureUsage]] = defaultdict(dict)

    def advance(self, version: Version) -> None:
        parent, self._day = self._compiled.book.parent_of(version), version.start
        touched = dict.fromkeys(self._mentioned_in[version.number])
        for key in touched:
            self._mentions[key] = self._compiled.mentions[key][version.number]
        words: list[object] = []
        for old, new in pair_differing(parent.root if parent else None, version.root):
            if new:
                self._provisions[new.provision.id], self._ids[new.address] = new.provision, new.provision.id
                touched[new.provision.id] = None
                words += self._take_text(old and old.provision, new.provision, version)
        self._text = digest(self._text, words)
        for parameter in self._set_in[version.number]:
            self._take_cells(parameter.name, parameter.settings[version.number].cells)
            touched[parameter.provision_id] = None
        for key in touched:
            for language in self._mentions.get(key, ()):
                for passage, span, usage in self._find_in_prose(key, language):
                    self._note_usage(anchor_of(passage, *span), usage)

    def _take_text(self, old: Provision | None, new: Provision, version: Version) -> Iterator[object]:
        """Note a provision's new rows and changed passages, and yield the words of what is new."""
        span = self._compiled.book.lifespans.get(new.id)
        is_inserted = bool(span and span.inserted == version.start and version.parent is not None)
        for language, wording in new.wordings.items():
            before = old.wordings.get(language) if old else None
            if wording is before:
                continue
            gone, come = find_unshared(_rows_of(before), _rows_of(wording))
            known = {*map(_texts_of, gone), *((passage.text,) for passage in _prose_of(before))}
            lines = [[passage] for passage in _prose_of(wording)]
            for row in come:
                self._rows[new.id, _texts_of(row)] = row
                self._passages.update((origin_of(cell.passage), cell.passage) for cell in row)
                lines.append([cell.passage for cell in row])
            for passages in lines:
                if (words := tuple([passage.text for passage in passages])) not in known:
                    yield words
                    if is_inserted or (before and before.is_whole):
                        self._note_change(passages, version)

    def _note_change(self, passages: list[Passage], version: Version) -> None:
        for passage in passages:
            if passage.traces and (origin := origin_of(passage))[0] in version.documents:
                self.uses[origin[0]].changed.append(origin[1])
                return

    def _take_cells(self, name: str, cells: tuple[ParameterCell, ...]) -> None:
        gone, come = find_unshared(self._cells.get(name, ()), cells)
        self._cells[name] = cells
        for place in (place for cell in gone for place in cell.places):
            usages = self._in_cells[place.document, place.origin]
            if (usage := usages.get((place.start, place.end))) and usage.name == name:
                del usages[place.start, place.end]
        for cell in come:
            value, last = replace(cell.value, source=None), self._usages.get((name, cell.key))
            was = last.value if last and _amounts_differ(last.value, value) else None
            is_first = not last or (last.value.number is None and value.number is not None)
            giver = cell.value.source.document if cell.value.source else ""
            usage = FigureUsage(
                self._compiled.book.id, name, cell.key, self._day, value, was, is_first, giver
            )
            self._usages[name, cell.key] = usage
            for place in cell.places:
                usages, span = self._in_cells[place.document, place.origin], (place.start, place.end)
                if span not in usages or (usages[span].name != name and not cell.is_repeat):
                    usages[span] = usage
                    if passage := self._passages.get((place.document, place.origin)):
                        self._note_usage(anchor_of(passage, *span), usage)

    def _find_in_prose(self, key: str, language: Language) -> Iterator[tuple[Passage, _Span, FigureUsage]]:
        provision = self._provisions.get(key)
        parts = provision.wordings[language].parts if provision and language in provision.wordings else ()
        for mention in self._mentions.get(key, {}).get(language, ()):
            usage = self._usages.get((mention.name, ())) if self._cells.get(mention.name) else None
            for part in parts[mention.part : mention.part + 1]:
                if usage and isinstance(part, Passage):
                    yield part, (mention.start, mention.end), usage

    def _note_usage(self, origin: Origin, usage: FigureUsage) -> None:
        """Note a figure as it is when its document takes effect, or else when it first applies."""
        if not (use := self.uses.get(origin[0])):
            return
        known = use.figures.get(origin[1])
        if known is None or (known.value.lack and not usage.value.lack):
            use.figures[origin[1]] = usage
        elif self._day <= self.last_days.get(origin[0], date.min):
            use.figures[origin[1]] = replace(usage, was=usage.was or known.was, is_first=known.is_first)

    def match_by_text(self, document: Document) -> None:
        """Find by their words the figures that a document only repeats. The book holds one copy of a text."""
        use = self.uses[document.id]
        if any(mention.scope for mention in document.ledger.dates):
            use.text_before = self._text
        for address, wording, language in wordings_of(document):
            if (key := self._ids.get(address)) is None:
                continue
            for origin, usage in (
                *self._match_prose(wording, key, language),
                *self._match_rows(wording, key),
            ):
                if origin not in use.figures:
                    unchanged = replace(usage, day=self._day, was=None, is_first=False)
                    use.figures[origin] = unchanged if usage.day < self._day else usage

    def _match_prose(
        self, wording: Wording, key: str, language: Language
    ) -> Iterator[tuple[int, FigureUsage]]:
        own = _prose_of(wording)
        by_text = {passage.text: passage for passage in own}
        for passage, (start, end), usage in self._find_in_prose(key, language):
            if same := by_text.get(passage.text):
                yield anchor_of(same, start, end)[1], usage
                continue
            sentences = split_sentences(passage.text, language)
            first, last = next((span for span in sentences if span[0] <= start < span[1]), (0, 0))
            for excerpt in own:
                if last and (at := excerpt.text.find(passage.text[first:last])) >= 0:
                    yield anchor_of(excerpt, start + at - first, end + at - first)[1], usage

    def _match_rows(self, wording: Wording, key: str) -> Iterator[tuple[int, FigureUsage]]:
        for row in _rows_of(wording):
            for own, cell in zip(row, self._rows.get((key, _texts_of(row)), ()), strict=False):
                for span, usage in self._in_cells.get(origin_of(cell.passage), {}).items():
                    yield anchor_of(own.passage, *span)[1], usage


def _prose_of(wording: Wording | None) -> list[Passage]:
    return [part for part in wording.parts if isinstance(part, Passage)] if wording else []


def _rows_of(wording: Wording | None) -> list[GridRow]:
    grids = (part for part in (wording.parts if wording else ()) if isinstance(part, Grid))
    return [row for grid in grids for row in filter(None, grid.rows)]


def _texts_of(row: GridRow) -> tuple[str, ...]:
    return tuple([cell.passage.text for cell in row])


def _amounts_differ(old: Value, new: Value) -> bool:
    if new.candidates == (old.number,):  # it is only doubted
        return False
    amounts = [(value.number, value.unit, value.comparator) for value in (old, new)]
    return old.number is not None and amounts[0] != amounts[1]
