"""Sets a passage as escaped HTML, with its figures and citations linked and its caveats noted."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from html import escape
from itertools import pairwise
from typing import NamedTuple
from urllib.parse import quote_plus
from zlib import crc32

from rulebook.emit.site.base.values import NOT_APPLICABLE
from rulebook.emit.site.base.words import badge, render_phrase, word
from rulebook.emit.site.history.figure_links import FigureLink, OverrideNote
from rulebook.model.address import TOP_KINDS, Kind, format_address
from rulebook.model.findings.caveat import Attested, Caveat, Ground
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import NOTHING, Phrase, say
from rulebook.model.provisions.citation import ResolvedTarget
from rulebook.model.provisions.text import OMISSION, Damage, Passage
from rulebook.model.settings import Correction, Override
from rulebook.model.status import Language, Status

_OMISSION = lazy_regex(re.escape(OMISSION))
_NOTE_KEY = lazy_regex(r'^<p [^>]* data-note="(\w+)">')


class _TaggedSpan(NamedTuple):
    start: int
    end: int
    opening: str
    closing: str


class PassageRenderer(NamedTuple):
    """Sets the passages of one wording."""

    book: str
    language: Language
    status: Status
    caveats: tuple[Caveat, ...]
    citations: Callable[[str], list[ResolvedTarget]]
    corrections: Callable[[Passage], Iterable[Caveat]]
    decided: Sequence[Correction]  # all of the book

    @property
    def style(self) -> Hashable:
        """Return a key: where it is equal, a passage with the same figures and citations looks the same."""
        return self.language, self.status, self.caveats

    def html(
        self, passage: Passage, figures: Sequence[FigureLink], citations: Sequence[ResolvedTarget]
    ) -> str:
        return render_passage(passage, figures, citations, self.book, self.status)

    def notes(self, passage: Passage, figures: Sequence[FigureLink]) -> list[str]:
        """Return the passage's notes as HTML, each with a key by which a table's row can name it."""
        notes = _render_notes(passage, figures, self.caveats, self.corrections(passage), self.decided)
        return [note.replace(">", f' data-note="{crc32(note.encode()):x}">', 1) for note in notes]


def add_note_keys(rows: str, notes: Sequence[str]) -> str:
    """Name the notes in their rows. They stand under the table, but a search quotes a row with its own."""
    keys = " ".join(dict.fromkeys(key for note in notes for key in _NOTE_KEY.findall(note)))
    return rows.replace("<tr>", f'<tr data-notes="{keys}">') if keys else rows


def render_passage(
    passage: Passage,
    figures: Sequence[FigureLink],
    citations: Sequence[ResolvedTarget],
    book: str,
    status: Status,
) -> str:
    """Return the passage as HTML. A figure gets a badge only if its status differs from `status`.

    That is the wording's status, which a note states once.
    """
    text = passage.text
    if not (figures or citations or passage.damage or OMISSION in text):
        return escape(text, quote=False)
    links = _drop_overlaps([*map(_tag_figure, figures), *_tag_citations(citations, book)], len(text))
    marks = [
        _TaggedSpan(d.start, d.end, f'<mark class="doubt {d.status}">', "</mark>") for d in passage.damage
    ]
    marks += [_TaggedSpan(*m.span(), '<span class="omission">', "</span>") for m in _OMISSION.finditer(text)]
    marks = _drop_overlaps(marks, len(text))
    flags = {f.end: f.status for f in figures if f.status not in (status, Status.STATED, NOT_APPLICABLE)}
    for doubt in passage.damage:
        flags[next((s.end for s in links if s.start < doubt.end <= s.end), doubt.end)] = doubt.status
    badges: dict[int, str] = {end: badge(flag) for end, flag in flags.items()}
    badges |= {f.end: f"{badge('overridden')} <b>{escape(f.correction)}</b>" for f in figures if f.overrides}
    link_starts, link_ends = {s.start: s.opening for s in links}, {s.end: s.closing for s in links}
    cuts = sorted({0, len(text), *(cut for s in (*links, *marks) for cut in (s.start, s.end))})
    pieces, waiting = [], marks[::-1]
    for start, end in pairwise(cuts):
        while waiting and waiting[-1].end <= start:
            waiting.pop()
        piece = escape(text[start:end], quote=False)
        if waiting and waiting[-1].start <= start:
            piece = waiting[-1].opening + piece + waiting[-1].closing
        flag = f'<span class="flag">{badges[end]}</span>' if end in badges else ""
        pieces += [link_starts.get(start, ""), piece, link_ends.get(end, ""), flag]
    return "".join(pieces)


def _drop_overlaps(spans: list[_TaggedSpan], length: int) -> list[_TaggedSpan]:
    kept: list[_TaggedSpan] = []
    for span in sorted(spans, key=lambda s: s.start):
        if (kept[-1].end if kept else 0) <= span.start < span.end <= length:
            kept.append(span)
    return kept


def _tag_figure(figure: FigureLink) -> _TaggedSpan:
    status = "" if figure.status is Status.STATED else f" {figure.status}"
    status += " overridden" * bool(figure.overrides)
    cell = f' data-cell="{figure.series}"' if figure.series else ""
    href = f"parameters.html?name={quote_plus(figure.name)}&amp;cell={figure.series}"
    opening = f'<a class="figure{status}" href="{href}" data-figure="{escape(figure.name)}"{cell}>'
    return _TaggedSpan(figure.start, figure.end, opening, "</a>")


def _tag_citations(citations: Iterable[ResolvedTarget], book: str) -> Iterable[_TaggedSpan]:
    """Yield a link for each citation.

    It names an address. Which page that is depends on the reader's date, so a script settles it.
    """
    for link in citations:
        address = link.first.address
        if not address or not (
            address[0].kind in TOP_KINDS or address[0].kind is Kind.NUMBER or link.provision_ids
        ):
            continue
        at = format_address(address)
        last = format_address(link.last.address) if link.last else at
        attributes = f' data-through="{escape(last)}"' * (last != at)
        if link.book == book:
            attributes = f' href="index.html?at={quote_plus(at)}"{attributes}'
        else:
            why = "dated" if link.is_dated else "unsure" if link.is_unsure else "other" * (not link.act)
            attributes += f' data-act="{escape(link.act)}"' + f' data-unlinked="{why}"' * bool(why)
        yield _TaggedSpan(
            link.start, link.end, f'<a class="cite" data-at="{escape(at)}"{attributes}>', "</a>"
        )


def render_note(kind: str, *sentences: str, why: Phrase = NOTHING) -> str:
    """Return a note with its badge, the `sentences`, which are HTML, and then the compiler's reason."""
    pieces = filter(None, (badge(kind), *sentences, render_phrase(why.capitalised())))
    return f'<p class="note {kind}">{" ".join(pieces)}</p>'


def render_status_note(standing: Attested) -> str:
    """Return the note that gives a status and its reason."""
    return render_note(standing.status, why=standing.why)


def _render_damage(doubt: Damage) -> str:
    candidates = word("candidates", "; ".join(doubt.candidates)) if doubt.is_open and doubt.candidates else ""
    printed = "" if doubt.is_open else word("printed-as", doubt.printed)
    return render_note(doubt.status, printed, candidates, why=doubt.why)


def render_override(note: OverrideNote, printed: str = "") -> str:
    """Return a note on what holds instead of the printed figure, on which days, and who decided it why."""
    made = note.decision
    if not printed:
        what = word("applies-to", note.value, note.row or note.name)
    elif note.row:
        what = word("applies-to-instead", note.value, printed, note.row)
    else:
        what = word("applies-instead", note.value, printed)
    days = (
        word("override-days", made.first_day, made.last_day)
        if made.last_day
        else word("override-open", made.first_day)
    )
    return render_note("overridden", what, days, *_render_credit(made))


def _render_credit(made: Override | Correction) -> list[str]:
    return [word("decided-by", made.by, made.on), word("decided-because", made.reason) if made.reason else ""]


def _render_caveat(caveat: Caveat, corrections: Sequence[Correction]) -> str:
    for made in corrections if caveat.ground is Ground.CORRECTED else ():
        if made.id == caveat.cause:
            return render_note(
                caveat.status, render_phrase(say("Corrected {}.", made.summary)), *_render_credit(made)
            )
    return render_status_note(Attested(caveats=(caveat,)))


def render_footnote(text: str) -> str:
    return f'<p class="note">{badge("footnote")} {escape(text)}</p>'


def _render_notes(
    passage: Passage,
    figures: Sequence[FigureLink],
    stated: Iterable[Caveat],
    corrections: Iterable[Caveat],
    decided: Sequence[Correction],
) -> list[str]:
    """Return what a reader must know of the passage's figures, since a printed copy has no pop-ups.

    `stated` are the wording's own caveats, which a note states once.
    """
    notes = [_render_damage(doubt) for doubt in passage.damage]
    stated = {*stated, *(damage.caveat for damage in passage.damage)}
    caveats = [
        *(span.caveat for span in passage.caveat_spans),
        *(c for figure in figures for c in figure.caveats),
        *corrections,
    ]
    notes += [
        _render_caveat(caveat, decided)
        for caveat in dict.fromkeys(caveats)
        if caveat not in stated and caveat.ground is not Ground.DECIDED
    ]
    for figure in figures:
        start, end = figure.start, figure.end
        is_resolved = not figure.overrides and any(
            c.ground is Ground.DECIDED and c not in stated for c in figure.caveats
        )
        if (
            figure.correction
            and is_resolved
            and not any(d.start < end and start < d.end for d in passage.damage)
        ):
            notes.append(
                render_note("corrected", word("applies-instead", figure.correction, passage.text[start:end]))
            )
        notes += (render_override(note, passage.text[start:end]) for note in figure.overrides)
        if figure.applies_from:
            notes.append(render_note("future", word("applies-from", figure.applies_from)))
        if figure.until_then:
            notes.append(f'<p class="note future">{word("until-then", *figure.until_then)}</p>')
        if figure.time_limit:
            notes.append(
                render_note("unknown", f"“{escape(passage.text[start:end])}”:", why=figure.time_limit)
            )
    return notes
