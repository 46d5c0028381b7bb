"""Holds a cover letter's table of old and new values against the figures of the redline."""

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from rulebook.language.citations import find_citations
from rulebook.language.figures import find_figures
from rulebook.model.address import Address, format_address
from rulebook.model.book import Book
from rulebook.model.document import Document, Portion
from rulebook.model.finding import Finding, Severity
from rulebook.model.provision import Wording
from rulebook.model.status import Language, Status
from rulebook.model.text import Grid, Passage
from rulebook.model.tree import walk

_WORD = re.compile(r"[^\W\d_]\w{2,}")
_SCALES = (1, 1000, 1_000_000, 1_000_000_000)


class _Figure(NamedTuple):
    value: Decimal
    passage: Passage
    start: int
    end: int


class _Line(NamedTuple):
    """A passage or a row of the redline."""

    address: Address
    portion: Portion
    words: frozenset[str]
    heading: frozenset[str]
    old: frozenset[Decimal] | None  # None where the old side is not known
    new: list[_Figure]
    is_row: bool

    @property
    def fresh(self) -> list[_Figure]:
        return [figure for figure in self.new if figure.value not in (self.old or ())]


def cover_mismatches(book: Book) -> Iterator[Finding]:
    for copy in (
        copy for a in book.amendments if not a.withdrawn for copy in a.copies if copy.portion.summary
    ):
        document = book.documents[copy.document]
        # One table can sum up the attachments for several books.
        portions = [p for p in document.portions if p.language == copy.portion.language] or [copy.portion]
        lines = [line for portion in portions for line in _lines(document, portion)]
        for row in copy.portion.summary if lines else ():
            if finding := _check_row(book, document, copy.portion, lines, row):
                yield finding


def _check_row(
    book: Book, document: Document, portion: Portion, lines: list[_Line], row: tuple[str, str, str]
) -> Finding | None:
    subject, old_text, new_text = row
    old, new = ({f.value for f in _figures(Passage(text), document, portion.language)} for text in row[1:])
    if not new:
        return None
    meant = _meant(lines, subject, portion.language)
    if any(_has(line, {f.value for f in line.new}, new) and _has(line, line.old, old) for line in meant):
        return None
    # A value can be spread over a provision's passages.
    whole = meant[0]._replace(old=frozenset().union(*(line.old or () for line in meant)))
    if (
        len(new) > 1
        and _has(whole, {f.value for line in meant for f in line.new}, new)
        and _has(whole, whole.old, old)
    ):
        return None
    line = max(
        meant,
        key=lambda line: (
            _has(line, line.old or (), old),
            _has(line, {f.value for f in line.new}, new),
            bool(line.fresh),
        ),
    )
    if (line.portion.title, line.portion.article) != (portion.title, portion.article):
        return None  # the other book reports it
    figure = next(iter(line.fresh or line.new), None)
    here = format_address(line.address)
    gone = sorted((line.old or frozenset()) - {f.value for f in line.new})
    sides = ", ".join(f.passage.text[f.start : f.end] for f in line.fresh or line.new) or "no figure"
    redline = f"has {sides}" + (f" in the place of {', '.join(format(n, 'f') for n in gone)}" if gone else "")
    return Finding(
        "cover-mismatch",
        Severity.WARNING,
        f'The cover letter says that "{subject}" goes from {old_text or "nothing"} to {new_text}, '
        f"but the redline {redline}.",
        book.id,
        here,
        document.source(figure.passage, figure.start, figure.end, here)
        if figure and figure.passage.traces
        else None,
        "The redline is followed. Ask the exchange which is right, and if the redline is:\n"
        'rulebook resolve {id} --reason "..."',
        key=f"{document.frame.number or document.frame.known} {' '.join(row)}",
    )


def _has(
    line: _Line, values: frozenset[Decimal] | set[Decimal] | tuple[()] | None, wanted: set[Decimal]
) -> bool:
    """What is not known contradicts nothing. A table's scale can stand in its heading."""
    scales = _SCALES if line.is_row else _SCALES[:1]
    return values is None or all(any(number / scale in values for scale in scales) for number in wanted)


def _meant(lines: list[_Line], subject: str, language: Language) -> list[_Line]:
    """The lines that the subject cites or names. Where it does neither, all."""
    cited = [target.address for citation in find_citations(subject, language) for target in citation.targets]
    lines = [line for line in lines if any(line.address[: len(a)] == a for a in cited if a)] or lines
    words = _words(subject)
    named = [
        line for line in lines if words and words <= line.words | line.heading and (line.fresh or line.is_row)
    ]
    return named or lines


def _lines(document: Document, portion: Portion) -> Iterator[_Line]:
    language = portion.language
    earlier = {placed.provision.id: placed.provision for placed in walk(portion.old)} if portion.old else {}
    heading: frozenset[str] = frozenset()
    for address, provision in walk(portion.new) if portion.new else ():
        wording = provision.wordings.get(language)
        if wording is None:
            continue
        if len(address) == 1:
            heading = _words(wording.heading.text) if wording.heading else frozenset()
        twin = earlier[provision.id].wordings.get(language) if provision.id in earlier else None
        old_lines = list(_passages(twin)) if twin and twin.status is not Status.UNKNOWN else None
        new_lines = list(_passages(wording))
        old_figures = [
            frozenset(f.value for p in passages for f in _figures(p, document, language))
            for passages, _ in old_lines or ()
        ]
        is_aligned = len(old_figures) == len(new_lines)
        all_old = None if old_lines is None else frozenset[Decimal]().union(*old_figures)
        for index, (passages, titles) in enumerate(new_lines):
            figures = [figure for passage in passages for figure in _figures(passage, document, language)]
            words = _words(" ".join(passage.text for passage in passages))
            if figures or all_old:
                old = old_figures[index] if is_aligned else all_old
                yield _Line(
                    address, portion, words, heading | _words(titles or ""), old, figures, titles is not None
                )


def _passages(wording: Wording) -> Iterator[tuple[list[Passage], str | None]]:
    """Each passage, and each row with its table's headings."""
    for part in wording.parts:
        if isinstance(part, Passage):
            yield [part], None
        elif isinstance(part, Grid):
            rows = part.filled()
            titles = " ".join(passage.text for row in rows[: part.header_rows] for passage in row)
            yield from ((row, titles) for row in rows[part.header_rows :])


def _figures(passage: Passage, document: Document, language: Language) -> Iterator[_Figure]:
    separator = document.decimal_separator or ("," if language == "de" else ".")
    for figure in find_figures(passage.text, language, separator).figures:
        if figure.value is not None:
            yield _Figure(figure.value, passage, figure.start, figure.end)


def _words(text: str) -> frozenset[str]:
    return frozenset(word.removesuffix("s") for word in _WORD.findall(text.casefold()))
