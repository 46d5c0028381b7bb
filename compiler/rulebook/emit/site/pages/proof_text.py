"""Sets a proof's reading, and the outlines over its pictures, as escaped HTML."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from html import escape
from itertools import groupby

from markupsafe import Markup

from rulebook.emit.site.base.words import label
from rulebook.emit.site.pages.proof_notes import ProofNotes
from rulebook.model.answers.proof import ProofLine, ProofPage, ProofSpot, ProofText, SpotKind, SpotSpan
from rulebook.model.reading.blocks import Box, Merge, Role
from rulebook.model.status import Language

_TAGS = {SpotKind.INSERTION: ("ins", "u"), SpotKind.DELETION: ("del", "s")}  # as a change, and as none
# Points around the characters, so that outlines on the same ones do not cover each other.
_MARGINS = {SpotKind.FIGURE: 1.5, SpotKind.DATE: 1.5, SpotKind.INSTRUCTION: 2.5}
_MARGINS |= dict.fromkeys((SpotKind.LEFT_OVER, SpotKind.FINDING, SpotKind.CORRECTION), 3)
_ROWS_LEVEL = 12  # a text file's table is cut after so many rows, to stay level with its lines


def render_reading(page: ProofPage, findings: str, language: Language) -> Markup:
    """Return what was read of a page. `findings` is the URL of the findings' page, up to its "#"."""
    notes, html = ProofNotes(findings), []
    has_original = any(line.original for line in page.lines)
    for table, group in groupby(page.lines, lambda line: line.table):
        lines = list(group)
        step = 1 if table is None else _ROWS_LEVEL if has_original else len(lines)
        for at in range(0, len(lines), step):
            own = lines[at : at + step]
            body = (
                _render_paragraph(own[0], notes, language)
                if table is None
                else _render_table(own, notes, language)
            )
            if has_original:
                body = (
                    f'<div class="pair">{_render_original(own, language)}<div class="read">{body}</div></div>'
                )
            html.append(body)
    return Markup("\n".join(html))


def _render_original(lines: Sequence[ProofLine], language: Language) -> str:
    numbered = (pair for line in lines for pair in zip(line.numbers, line.original, strict=True))
    html = (
        f'<p id="at-{n}"><i>{n}</i><code>{_mark_up(piece, _original_tags)}</code></p>'
        for n, piece in numbered
    )
    return f'<div class="file" lang="{language}">{"".join(html)}</div>'


def _render_anchors(line: ProofLine) -> str:
    return "" if line.original else "".join(f'<span id="at-{number}"></span>' for number in line.numbers)


def _correction_attributes(old: str, nth: int) -> str:
    return f' data-old="{escape(old)}" data-nth="{nth}"' if old.strip() else ""


def _render_paragraph(line: ProofLine, notes: ProofNotes, language: Language) -> str:
    (piece,) = line.pieces
    kind = "" if line.role is Role.BODY else f' class="is-{line.role.value}"'
    text = f"{_render_anchors(line)}{_mark_up(piece, _reading_tags)}"
    said = notes.render_for_paragraph(piece.stretches)
    return f'<p lang="{language}"{kind}{_correction_attributes(line.old, line.nth)}>{text}</p>{said}'


def _render_table(lines: Sequence[ProofLine], notes: ProofNotes, language: Language) -> str:
    rows, names, last = [], dict[int, str](), ""
    for line in lines:
        cells = []
        for column, piece in enumerate(line.pieces):
            merged = "" if piece.merge is Merge.NONE else f' class="merged-{piece.merge.value}"'
            said, names[column] = notes.render_for_cell(piece.stretches, names.get(column, ""))
            anchors = "" if column else _render_anchors(line)
            cells.append(f"<td{merged}>{anchors}{_mark_up(piece, _reading_tags)}{said}</td>")
        rows.append(f"<tr{_correction_attributes(line.old, line.nth)}>{''.join(cells)}</tr>")
        said, last = notes.render_for_row([each for piece in line.pieces for each in piece.stretches], last)
        if said:
            rows.append(f'<tr class="said"><td colspan="{len(cells)}">{said}</td></tr>')
    table = "\n".join((f'<table lang="{language}">', *rows, "</table>"))
    return f'<div class="table" tabindex="0" role="group" {label("table")}>{table}</div>'


def _reading_tags(spot: ProofSpot, is_first: bool) -> tuple[str, str]:
    tag = _TAGS[spot.kind][spot.provision is None] if spot.kind in _TAGS else "span"
    own = f'id="s{spot.id}"' if is_first else f'data-of="s{spot.id}"'
    kind = f' data-number="{spot.detail}"' if spot.kind is SpotKind.NUMBER else ""
    return (
        f'<{tag} {own} class="k-{spot.kind}"{kind}{_correction_attributes(spot.old, spot.nth)}>',
        f"</{tag}>",
    )


def _original_tags(spot: ProofSpot, _is_first: bool) -> tuple[str, str]:
    return f'<span data-of="s{spot.id}" class="k-{spot.kind}">', "</span>"


def _mark_up(piece: ProofText, tags_of: Callable[[ProofSpot, bool], tuple[str, str]]) -> str:
    """Return the piece's text with the tags of each spot around it.

    Elements must nest, so a span that outlasts the one around it goes on in a second element.
    """
    stretches, text = piece.stretches, piece.text
    starting: dict[int, list[SpotSpan]] = {}
    for each in stretches:
        starting.setdefault(each.start, []).append(each)
    html, done = [], 0
    stack: list[tuple[SpotSpan, str]] = []
    for at in sorted({edge for each in stretches for edge in (each.start, each.end)}):
        html.append(escape(text[done:at], quote=False))
        depth = next((depth for depth, (each, _) in enumerate(stack) if each.end == at), len(stack))
        html += [closing for _, closing in reversed(stack[depth:])]
        stack, cut, done = stack[:depth], [each for each, _ in stack[depth:] if each.end > at], at
        for each in (*cut, *starting.get(at, ())):
            opening, closing = tags_of(each.spot, each.is_first and each.start == at)
            html.append(opening)
            stack.append((each, closing))
    return "".join(html) + escape(text[done:], quote=False)


def render_outlines(page: ProofPage, link_to: Callable[[ProofSpot], str]) -> Markup:
    """Return the outlines as SVG. They repeat the reading, so keyboards and screen readers skip them."""
    width, height = page.size or (0, 0)
    links = (
        f'<a href="{link_to(spot)}" class="k-{spot.kind}" tabindex="-1">'
        f'<path d="{"".join(_draw_rectangles(boxes, _MARGINS.get(spot.kind, 0)))}"/></a>'
        for spot, boxes in page.outlines
    )
    frame = f'viewBox="0 0 {width:.1f} {height:.1f}" preserveAspectRatio="none"'
    return Markup(f'<svg {frame} aria-hidden="true">{"".join(links)}</svg>')


def _draw_rectangles(boxes: Iterable[Box], margin: float) -> Iterator[str]:
    for left, top, right, bottom in boxes:
        width, height = right - left + 2 * margin, bottom - top + margin  # lines of print stand close
        yield f"M{left - margin:.1f} {top - margin / 2:.1f}h{width:.1f}v{height:.1f}h{-width:.1f}z"


def list_other_numbers(page: ProofPage) -> dict[str, list[str]]:
    """Return the numbers that no parameter takes, as printed, by the word for their kind."""
    found: dict[str, list[str]] = {}
    for spot in page.spots:
        if spot.kind in (SpotKind.NUMBER, SpotKind.OLD_FIGURE):
            key = f"number-{spot.detail}" if spot.detail else f"spot-{spot.kind}"
            found.setdefault(key, []).append(spot.printed)
    return dict(sorted(found.items()))
