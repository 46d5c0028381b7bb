"""A passage as escaped HTML, with its figures and citations linked and its doubts marked."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from html import escape
from itertools import pairwise
from typing import NamedTuple
from urllib.parse import quote_plus

from rulebook.emit.site.series import FigureLink
from rulebook.emit.site.words import badge, word
from rulebook.model.address import TOP_KINDS, Kind, format_address
from rulebook.model.caveat import Caveat, Ground
from rulebook.model.citation import Link
from rulebook.model.status import Status
from rulebook.model.text import OMISSION, Damage, Passage

_OMISSION = re.compile(re.escape(OMISSION))


class _Stretch(NamedTuple):
    start: int
    end: int
    opening: str
    closing: str


def passage_html(
    passage: Passage, figures: Sequence[FigureLink], citations: Iterable[Link], book: str, status: Status
) -> str:
    """`status` is the wording's, which a note states once: a figure is flagged only where it differs."""
    text = passage.text
    links = _apart([*map(_figure, figures), *_citations(citations, book)], len(text))
    marks = [_Stretch(d.start, d.end, f'<mark class="doubt {d.status}">', "</mark>") for d in passage.damage]
    marks += [_Stretch(*m.span(), '<span class="omission">', "</span>") for m in _OMISSION.finditer(text)]
    marks = _apart(marks, len(text))
    if not links and not marks:
        return escape(text, quote=False)

    flags: dict[int, Status] = {
        f.mention.end: f.status for f in figures if f.status not in (status, Status.STATED)
    }
    for doubt in passage.damage:
        flags[next((s.end for s in links if s.start < doubt.end <= s.end), doubt.end)] = doubt.status
    link_starts, link_ends = {s.start: s.opening for s in links}, {s.end: s.closing for s in links}
    cuts = sorted({0, len(text), *(cut for s in (*links, *marks) for cut in (s.start, s.end))})
    pieces, waiting = [], marks[::-1]
    for start, end in pairwise(cuts):
        while waiting and waiting[-1].end <= start:
            waiting.pop()
        piece = escape(text[start:end], quote=False)
        if waiting and waiting[-1].start <= start:
            piece = waiting[-1].opening + piece + waiting[-1].closing
        flag = f'<span class="flag">{badge(flags[end])}</span>' if end in flags else ""
        pieces += [link_starts.get(start, ""), piece, link_ends.get(end, ""), flag]
    return "".join(pieces)


def _apart(stretches: list[_Stretch], length: int) -> list[_Stretch]:
    kept: list[_Stretch] = []
    for stretch in sorted(stretches, key=lambda s: s.start):
        if (kept[-1].end if kept else 0) <= stretch.start < stretch.end <= length:
            kept.append(stretch)
    return kept


def _figure(figure: FigureLink) -> _Stretch:
    mention = figure.mention
    status = "" if figure.status is Status.STATED else f" {figure.status}"
    cell = f' data-cell="{figure.series}"' if figure.series else ""
    href = f"parameters.html?name={quote_plus(mention.name)}" + f"&amp;cell={figure.series}" * bool(cell)
    opening = f'<a class="figure{status}" href="{href}" data-figure="{escape(mention.name)}"{cell}>'
    return _Stretch(mention.start, mention.end, opening, "</a>")


def _citations(citations: Iterable[Link], book: str) -> Iterable[_Stretch]:
    """They name an address. Which page that is depends on the reader's date, so a script settles it."""
    for link in citations:
        address = link.first.address
        if not address or not (
            address[0].kind in TOP_KINDS or address[0].kind is Kind.NUMBER or link.provision_ids
        ):
            continue
        at = format_address(address)
        if link.book != book:
            attributes = f' data-act="{escape(link.act)}"'
        else:
            through = f' data-through="{escape(format_address(link.last.address))}"' if link.last else ""
            attributes = f' href="index.html?at={quote_plus(at)}"{through}'
        yield _Stretch(link.start, link.end, f'<a class="cite" data-at="{escape(at)}"{attributes}>', "</a>")


def note_html(kind: str, *sentences: str, reason: str = "") -> str:
    """`sentences` are HTML. The compiler's reasons are plain text, and English."""
    why = f'<span lang="en">{escape(reason[:1].upper() + reason[1:])}</span>' if reason else ""
    return f'<p class="note {kind}">{" ".join(filter(None, (badge(kind), *sentences, why)))}</p>'


def doubt_html(doubt: Damage) -> str:
    candidates = word("candidates", "; ".join(doubt.candidates)) if doubt.is_open and doubt.candidates else ""
    printed = "" if doubt.is_open else word("printed-as", doubt.printed)
    return note_html(doubt.status, printed, candidates, reason=doubt.reason)


def notes_html(passage: Passage, figures: Sequence[FigureLink], said: Iterable[Caveat]) -> list[str]:
    """What a reader must know of the passage's figures, in words, since a printed copy has no pop-ups.

    `said` are the wording's own caveats, which a note states once.
    """
    notes = [doubt_html(doubt) for doubt in passage.damage]
    said = {*said, *(damage.caveat for damage in passage.damage)}
    caveats = [
        *(span.caveat for span in passage.caveat_spans),
        *(c for figure in figures for c in figure.caveats),
    ]
    notes += [
        note_html(caveat.status, reason=caveat.reason)
        for caveat in dict.fromkeys(caveats)
        if caveat not in said and caveat.ground is not Ground.DECIDED
    ]
    for figure in figures:
        start, end = figure.mention.start, figure.mention.end
        if figure.correction and not any(d.start < end and start < d.end for d in passage.damage):
            notes.append(
                note_html("corrected", word("applies-instead", figure.correction, passage.text[start:end]))
            )
        notes += [note_html("corrected", word("applies-to", *entry)) for entry in figure.other_corrections]
    return notes
