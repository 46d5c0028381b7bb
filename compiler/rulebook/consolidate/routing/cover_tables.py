"""Compares a cover letter's table of old and new values with the figures of its redline."""

from collections.abc import Iterable, Iterator, Sequence, Set
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.language.figures.scanning import find_figures
from rulebook.language.numbers.digits import SEPARATORS
from rulebook.language.structure.citations import find_citations
from rulebook.language.vocabulary import Vocabulary
from rulebook.model.address import Address, format_address
from rulebook.model.documents.document import Document, Portion
from rulebook.model.findings.finding import Finding, Severity, Source, report
from rulebook.model.findings.pending_caveat import Reach, Scope
from rulebook.model.parameters.parameter import plain_number
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import say
from rulebook.model.provisions.provision import Wording
from rulebook.model.provisions.text import Grid, Passage
from rulebook.model.provisions.tree import walk
from rulebook.model.status import Language, Status

_PLURAL_ENDING = lazy_regex(Vocabulary("routing").any_of("PLURAL_ENDING") + r"\Z")
_WORD = lazy_regex(r"[^\W\d_]\w{2,}")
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

    @property
    def gone(self) -> frozenset[Decimal]:
        return (self.old or frozenset()) - _values(self.new)


class _Summary(NamedTuple):
    """A row of the cover letter's table."""

    row: tuple[str, str, str]
    old: frozenset[Decimal]
    new: frozenset[Decimal]


def find_cover_mismatches(
    document: Document, portion: Portion, others: Sequence[tuple[Document, Portion]]
) -> Iterator[tuple[Finding, Scope | None]]:
    """Yield a finding for each row of the table that the redline contradicts, with the figures in question.

    One table can sum up the attachments of several documents, which are sought among `others`.
    """
    attached = [(document, p) for p in document.portions]
    attached += [(d, p) for d, p in others if d.id != document.id and p.summary == portion.summary]
    lines = [line for d, p in attached if p.language == portion.language for line in _read_lines(d, p)]
    for row in portion.summary if any(_is_own(line, portion) for line in lines) else ():
        old, new = (_values(_read_figures(Passage(text), document, portion.language)) for text in row[1:])
        if new and (found := _check_summary(document, portion, lines, _Summary(row, old, new))):
            yield found


def _check_summary(
    document: Document, portion: Portion, lines: list[_Line], summary: _Summary
) -> tuple[Finding, Scope | None] | None:
    named = _lines_named_by(lines, summary.row[0], portion.language)
    if _confirms(named or lines, summary):
        return None
    changes = [line for line in lines if line.fresh or line.gone]
    near = named or [
        x
        for x in changes
        if _has_values(x, x.gone, summary.old) or _has_values(x, _values(x.fresh), summary.new)
    ]
    subject, old, new = summary.row
    says = say('The cover letter says that "{}" goes from {} to {}', subject, old or say("nothing"), new)
    finding = report(
        "cover-mismatch",
        # Where the attachments are files of their own, the one that it speaks of may not be here yet.
        Severity.WARNING if near or document.cover else Severity.NOTE,
        say("{}, but no attachment has such a change.", says),
        source=Source(document.id, document.path),
        key=f"{document.frame.number or document.frame.known} {' '.join(summary.row)}",
    )
    if not near:
        return (finding, None) if summary.old != summary.new and _is_own(lines[0], portion) else None
    line = max(
        near,
        key=lambda x: (
            _has_values(x, x.gone, summary.old),
            _has_values(x, _values(x.fresh), summary.new),
            len(x.words & _word_set(subject)),
            len(x.fresh),
        ),
    )
    if not _is_own(line, portion):
        return None  # the other book reports it
    here, figures = format_address(line.address), line.fresh or line.new
    has = ", ".join(figure.passage.text[figure.start : figure.end] for figure in figures) or say("no figure")
    if line.gone:
        has = say("{} in the place of {}", has, ", ".join(map(plain_number, sorted(line.gone))))
    source = document.source(figures[0].passage, figures[0].start, figures[0].end, here) if figures else None
    message = say("{}, but the redline has {}.", says, has)
    origins = sorted((at, at + 1) for f in figures for _, at in map(f.passage.trace, range(f.start, f.end)))
    scope = Scope(Reach.WORDS, document.id, tuple(origins))
    return replace(finding.saying(message), provision=here, source=source or finding.source), scope


def _is_own(line: _Line, portion: Portion) -> bool:
    return line.portion.new == portion.new


def _confirms(lines: list[_Line], summary: _Summary) -> bool:
    """Tell whether the lines have the summary's figures, which may be spread over several of them.

    An old side that is not known contradicts nothing.
    """

    def fits(some: list[_Line]) -> bool:
        has_new = all(any(_has_values(x, _values(x.new), {number}) for x in some) for number in summary.new)
        return has_new and all(
            any(x.old is None or _has_values(x, x.old, {number}) for x in some) for number in summary.old
        )

    return fits(lines) if len(summary.new) > 1 else any(fits([line]) for line in lines)


def _has_values(line: _Line, values: Set[Decimal], wanted: Set[Decimal]) -> bool:
    """Tell whether all `wanted` numbers are among the values. A row's scale can stand in its heading."""
    scales = _SCALES if line.is_row else _SCALES[:1]
    return bool(wanted) and all(any(number / scale in values for scale in scales) for number in wanted)


def _values(figures: Iterable[_Figure]) -> frozenset[Decimal]:
    return frozenset(figure.value for figure in figures)


def _lines_named_by(lines: list[_Line], subject: str, language: Language) -> list[_Line]:
    """Return the lines that the subject cites, or in which all its words stand."""
    addresses = [t.address for citation in find_citations(subject, language) for t in citation.targets]
    cited = [line for line in lines if any(a and line.address[: len(a)] == a for a in addresses)]
    words = _word_set(subject)
    worded = [line for line in cited or lines if words and words <= line.words | line.heading]
    return [line for line in worded if line.fresh or line.is_row] or cited


def _read_lines(document: Document, portion: Portion) -> Iterator[_Line]:
    language = portion.language
    earlier = {placed.provision.id: placed.provision for placed in walk(portion.old)} if portion.old else {}
    heading: frozenset[str] = frozenset()
    for address, provision in walk(portion.new) if portion.new else ():
        wording = provision.wordings.get(language)
        if wording is None:
            continue
        if len(address) == 1:
            heading = _word_set(wording.heading.text) if wording.heading else frozenset()
        before = earlier[provision.id].wordings.get(language) if provision.id in earlier else None
        old_lines = (
            list(_passages_and_rows(before)) if before and before.status is not Status.UNKNOWN else None
        )
        new_lines = list(_passages_and_rows(wording))
        old_figures = [
            frozenset(f.value for p in passages for f in _read_figures(p, document, language))
            for passages, _ in old_lines or ()
        ]
        is_aligned = len(old_figures) == len(new_lines)
        keys = [passages[0].text if passages else "" for passages, _ in old_lines or ()]
        by_key = (
            dict(zip(keys, old_figures, strict=True)) if len(set(keys) - {""}) == sum(map(bool, keys)) else {}
        )
        all_old = None if old_lines is None else frozenset[Decimal]().union(*old_figures)
        for index, (passages, titles) in enumerate(new_lines):
            figures = [
                figure for passage in passages for figure in _read_figures(passage, document, language)
            ]
            words = _word_set(" ".join(passage.text for passage in passages))
            if figures or all_old:
                old = old_figures[index] if is_aligned else all_old
                if passages and by_key and not is_aligned:
                    old = by_key.get(passages[0].text, all_old if titles is None else frozenset())
                yield _Line(
                    address,
                    portion,
                    words,
                    heading | _word_set(titles or ""),
                    old,
                    figures,
                    titles is not None,
                )


def _passages_and_rows(wording: Wording) -> Iterator[tuple[list[Passage], str | None]]:
    """Yield each passage, and each row with its table's headings."""
    for part in wording.parts:
        if isinstance(part, Passage):
            yield [part], None
        elif isinstance(part, Grid):
            rows = part.filled()
            titles = " ".join(passage.text for row in rows[: part.header_rows] for passage in row)
            yield from ((row, titles) for row in rows[part.header_rows :])


def _read_figures(passage: Passage, document: Document, language: Language) -> Iterator[_Figure]:
    separator = document.decimal_separator or SEPARATORS[language]
    for figure in find_figures(passage.text, language, separator).figures:
        if figure.value is not None:
            yield _Figure(figure.value, passage, figure.start, figure.end)


def _word_set(text: str) -> frozenset[str]:
    return frozenset(_PLURAL_ENDING.sub("", word) for word in _WORD.findall(text.casefold()))
