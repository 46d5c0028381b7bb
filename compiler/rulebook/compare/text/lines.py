"""Lays a provision and its children out as lines of plain text, each with where it comes from."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from rulebook.language.structure.sentences import SentenceSpan
from rulebook.language.text.typesetting import row_text
from rulebook.model.address import Address, Kind, format_address
from rulebook.model.findings.caveat import OMITTED, Attested, Caveat, Ground
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.text import OMISSION, Grid, Items, Passage
from rulebook.model.provisions.tree import PlacedProvision
from rulebook.model.status import LANGUAGE_NAMES, Language, Status

_LABELS = {Kind.NUMBER: "{}.", Kind.LETTER: "{})"}


class ShownLine(NamedTuple):
    """A line of plain text, and its place in the book. An omission is a line with no wording."""

    text: str
    placed: PlacedProvision | None = None
    language: Language | None = None
    part: int = -1  # the heading, or a label that stands alone
    row: int = -1
    passages: tuple[Passage, ...] = ()
    offset: int = 0  # of the passage within its part
    corrections: tuple[Caveat, ...] = ()

    @property
    def wording(self) -> Wording | None:
        return self.placed.provision.wordings[self.language] if self.placed and self.language else None

    @property
    def standing(self) -> Attested:
        wording = self.wording
        if wording is None or self.language is None:
            return Attested(lack=OMITTED)
        name = LANGUAGE_NAMES[self.language]
        stale = [Caveat(Ground.TRANSLATION_STALE, wording.document, name)] if wording.stale else []
        own = (caveat for passage in self.passages for caveat in passage.caveats)
        return Attested(caveats=(*own, *wording.caveats, *stale, *self.corrections), lack=wording.lack)

    @property
    def status(self) -> Status:
        return self.standing.status


_OMISSION_LINE = ShownLine(OMISSION)


def lay_out_provision(
    placed: PlacedProvision, language: Language, mixed: bool = False
) -> Iterator[ShownLine]:
    """Yield the lines of a provision and its children.

    With `mixed`, a provision that is missing or stale in `language` is given in the other language.
    """
    provision = placed.provision
    chosen = choose_wording_language(provision, language, mixed)
    wording = provision.wordings.get(chosen)
    label = format_label(provision, wording)
    parts = wording.parts if wording else ()
    if wording and wording.heading:
        yield ShownLine(
            f"{label} {wording.heading.text}".strip(), placed, chosen, passages=(wording.heading,)
        )
        label = ""
    is_hidden = not parts and (wording.status is Status.UNKNOWN if wording else bool(provision.wordings))
    if is_hidden and not provision.children and placed.address:
        yield ShownLine(f"{label} {OMISSION}".strip())
        return
    if label and not (
        parts
        and isinstance(parts[0], Passage)
        and provision.kind not in (Kind.SECTION, Kind.ARTICLE, Kind.APPENDIX)
    ):
        yield ShownLine(label, placed, chosen if wording else None)
        label = ""
    if is_hidden and provision.kind in (Kind.PARAGRAPH, Kind.NUMBER, Kind.LETTER):
        yield _OMISSION_LINE
    for index, part in enumerate(parts):
        span = SentenceSpan(index, 0, len(part.text) if isinstance(part, Passage) else 0)
        for line in lay_out_span(placed, chosen, span, language, mixed):
            yield line._replace(text=f"{label} {line.text}") if label else line
            label = ""
    listed = {part.series for part in parts if isinstance(part, Items)}
    yield from lay_out_siblings(
        placed.address, [c for c in provision.children if c.series not in listed], language, mixed
    )
    if provision.open_end:
        yield _OMISSION_LINE


def lay_out_siblings(
    above: Address, provisions: Sequence[Provision], language: Language, mixed: bool
) -> Iterator[ShownLine]:
    for provision in provisions:
        if provision.open_before:
            yield _OMISSION_LINE
        yield from lay_out_provision(PlacedProvision((*above, provision.step), provision), language, mixed)


def lay_out_span(
    placed: PlacedProvision, own: Language, span: SentenceSpan, language: Language, mixed: bool
) -> Iterator[ShownLine]:
    """Yield the lines of one span of the provision's wording in the language `own`."""
    part = placed.provision.wordings[own].parts[span.part]
    if isinstance(part, Passage):
        piece = part if span.end - span.start == len(part.text) else part.slice(span.start, span.end)
        yield ShownLine(piece.text, placed, own, span.part, passages=(piece,), offset=span.start)
    elif isinstance(part, Grid):
        for number, row in enumerate(part.rows):
            passages = tuple(cell.passage for cell in row)
            yield (
                ShownLine(row_text(row), placed, own, span.part, number, passages) if row else _OMISSION_LINE
            )
    elif isinstance(part, Items):
        children = [child for child in placed.provision.children if child.series == part.series]
        yield from lay_out_siblings(placed.address, children, language, mixed)
    else:
        yield _OMISSION_LINE


def has_text(lines: Iterable[ShownLine]) -> bool:
    """Tell whether the lines show any text. A heading counts only if nothing under it is omitted."""
    has_heading = has_omission = False
    for line in lines:
        is_known = not line.status.is_missing
        if is_known and line.part >= 0 and line.text != OMISSION:
            return True
        has_heading, has_omission = has_heading or is_known, has_omission or line.text.endswith(OMISSION)
    return has_heading and not has_omission


def join_lines(lines: Sequence[ShownLine]) -> str:
    """Return the lines as one text, in which omissions that follow each other count once."""
    texts = [line.text for line in lines]
    return "\n".join(t for i, t in enumerate(texts) if not (t == OMISSION and i and texts[i - 1].endswith(t)))


def choose_wording_language(provision: Provision, language: Language, mixed: bool) -> Language:
    """Return `language`, or with `mixed` the best other one if its wording is missing or stale."""
    wording = provision.wordings.get(language)
    if not mixed or (wording and not wording.stale and wording.status is not Status.UNKNOWN):
        return language
    return provision.best_language(language) or language


def format_label(provision: Provision, wording: Wording | None) -> str:
    """Return the label to print before a provision, such as "(2)" or "a)"."""
    if provision.kind is Kind.BOOK or (provision.kind is Kind.HEADING and wording and wording.heading):
        return ""
    # A printed label can be damaged ("(32)"), lost, or out of date in a stale wording.
    if (
        wording
        and wording.label
        and provision.kind in (Kind.DIVISION, Kind.APPENDIX, Kind.ARTICLE)
        and not wording.stale
    ):
        return wording.label
    pattern = _LABELS.get(provision.kind)
    return pattern.format(provision.label) if pattern else format_address((provision.step,))
