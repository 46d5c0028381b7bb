"""Writes the notes under a proof's lines, which say what became of each figure, mark and date."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from datetime import timedelta
from html import escape, unescape

from markupsafe import Markup
from msgspec.structs import replace

from rulebook.align.matcher import group_by
from rulebook.emit.site.base.templating import make_url
from rulebook.emit.site.base.values import explain_time_limit, format_value, status_word
from rulebook.emit.site.base.words import badge, render_phrase, word
from rulebook.model.answers.proof import FigureUsage, ProofSpot, SpotKind, SpotSpan
from rulebook.model.findings.caveat import Ground
from rulebook.model.parameters.parameter import Value
from rulebook.model.patterns import lazy_regex
from rulebook.model.phrase import NOTHING

_CHANGES = (SpotKind.INSERTION, SpotKind.DELETION, SpotKind.INSTRUCTION)
_FIGURES = (SpotKind.FIGURE, SpotKind.OLD_FIGURE)
_LONGEST_QUOTE = 60
_MARK = lazy_regex(r"<(ins|del)>(.*?)</\1>")


class ProofNotes:
    def __init__(self, findings: str) -> None:
        self._findings = findings

    def render_for_paragraph(self, stretches: Sequence[SpotSpan]) -> str:
        spots = _spots_of(stretches)
        figures = [
            _render_item([spot], f"{_render_quote(spot.printed)} {_render_figure(spot)}")
            for spot in select_noted_figures(spots)
        ]
        changes = [_render_item(own, text) for own, text in _render_changes(spots)]
        return _render_list([*self._render_remarks(spots), *figures, *changes])

    def render_for_cell(self, stretches: Sequence[SpotSpan], above: str) -> tuple[str, str]:
        """Return the notes on a cell's figures, and their parameter. The name `above` is not repeated."""
        items = []
        for spot in (spot for spot in _spots_of(stretches) if spot.kind is SpotKind.FIGURE):
            name = spot.usage.name if spot.usage else above
            items.append(_render_item([spot], _render_figure(spot, is_named=name != above)))
            above = name
        return _render_list(items), above

    def render_for_row(self, stretches: Sequence[SpotSpan], above: str) -> tuple[str, str]:
        """Return a row's other notes, and what they say of its marks. That is said once for a run of rows."""
        spots = _spots_of(stretches)
        changes = list(_render_changes(spots))
        told = "".join(text for _, text in changes)
        items = [_render_item(own, text) for own, text in changes if told != above]
        return _render_list([*self._render_remarks(spots), *items]), told

    def _render_remarks(self, spots: Iterable[ProofSpot]) -> Iterator[str]:
        for spot in spots:
            if spot.kind is SpotKind.DATE:
                role = f"<b>{word(f'role-{spot.detail}')}</b>"
                yield _render_item([spot], f"{_render_quote(spot.printed)} <time>{spot.day}</time> {role}")
            elif spot.kind is SpotKind.CORRECTION:
                yield _render_item(
                    [spot], f"{badge('corrected')} {word('printed')} {render_correction(spot.detail)}"
                )
            elif spot.kind in (SpotKind.LEFT_OVER, SpotKind.FINDING):
                anchor = f"finding-{spot.finding}" if spot.finding else "left-over"
                grade = badge("left-over" if spot.kind is SpotKind.LEFT_OVER else spot.severity or "note")
                what = escape(spot.detail) if spot.finding else word(f"left-over-{spot.detail}")
                reference = f'<a href="{self._findings}{anchor}">{what}</a>'
                yield _render_item([spot], f"{_render_quote(spot.printed)} {grade} {reference}")


def _spots_of(stretches: Iterable[SpotSpan]) -> list[ProofSpot]:
    return [each.spot for each in stretches if each.is_first]


def select_noted_figures(spots: Sequence[ProofSpot]) -> list[ProofSpot]:
    """Return the figures that get a note. An old one needs none if the new one's says what it was."""
    told = {spot.usage.was.number for spot in spots if spot.usage and spot.usage.was}
    figures = (spot for spot in spots if spot.kind in _FIGURES)
    return [s for s in figures if s.kind is SpotKind.FIGURE or not (s.value and s.value.number in told)]


def _render_list(items: Sequence[str]) -> str:
    return f'<ul class="became">{"".join(items)}</ul>' if items else ""


def _render_item(spots: Sequence[ProofSpot], html: str) -> str:
    return f'<li data-of="{" ".join(f"s{spot.id}" for spot in spots)}">{html}</li>'


def _render_quote(text: str) -> str:
    return f"<q>{escape(text[:_LONGEST_QUOTE], quote=False)}{'…' * (len(text) > _LONGEST_QUOTE)}</q>"


def render_correction(words: str) -> Markup:
    """Return a correction's words, with each whole mark shown as one. All else stays text."""
    pieces = _MARK.split(words)
    html = [escape(unescape(piece), quote=False) for piece in pieces]
    for at in range(1, len(pieces), 3):
        html[at : at + 2] = f"<{pieces[at]}>", f"{html[at + 1]}</{pieces[at]}>"
    return Markup(f'<q class="words">{"".join(html)}</q>')


def _render_value(value: Value | None) -> str:
    shown = format_value(value) if value else ""
    amount, per, counted = escape(shown, quote=False).partition(" per ")
    return f"<b>{amount}</b>{per}{counted}" if shown else ""


def _render_figure(spot: ProofSpot, is_named: bool = True) -> str:
    if not (usage := spot.usage):
        why = "spot-old-figure" if spot.kind is SpotKind.OLD_FIGURE else "no-parameter"
        return f"{_render_value(spot.value)} {word(why)}"
    value, address = usage.value, escape(_parameter_url(usage))
    name = f"<code>{escape(usage.name).replace('.', '.<wbr>')}</code>"
    pieces = [
        f'{_render_value(value)} <a href="{address}">{name}</a>'
        if is_named or not format_value(value)
        else f'<a href="{address}">{_render_value(value)}</a>',
        str(badge("overridden" if value.override else status_word(value))),
        f'<span class="was">{word("was", _format_old_value(usage.was, value))}</span>' if usage.was else "",
        f"<small>{word('more-rows', spot.more_rows)}</small>" if spot.more_rows else "",
    ]
    if spot.value:
        pieces.append(f"<small>{badge('warning')} {word('overruled', format_value(spot.value))}</small>")
    # A correction has a note of its own, and an entry in the head.
    caveats = tuple(each for each in value.caveats if each.ground is not Ground.CORRECTED)
    reasons = (NOTHING if value.lack else replace(value, caveats=caveats).why, explain_time_limit(value))
    pieces += [f"<small>{render_phrase(why.capitalised())}</small>" for why in reasons if why]
    return " ".join(filter(None, pieces))


def _format_old_value(old: Value, new: Value) -> str:
    return format_value(replace(old, per=None) if old.per == new.per else old)


def _parameter_url(usage: FigureUsage) -> str:
    wanted = {"filter": " ".join((usage.name, *usage.key))} if usage.key else {"name": usage.name}
    return make_url(f"../books/{usage.book}/parameters.html", on=usage.day, **wanted)


def _render_changes(spots: Iterable[ProofSpot]) -> Iterator[tuple[list[ProofSpot], str]]:
    """Yield one note for all marks of a line that change the same provision."""
    for own in group_by(
        (spot for spot in spots if spot.kind in _CHANGES), lambda spot: spot.provision
    ).values():
        kinds = ", ".join(str(word(f"spot-{kind}")) for kind in dict.fromkeys(spot.kind for spot in own))
        yield own, str(word("no-change")) if own[0].provision is None else f"{kinds}: {_link_provision(own)}"


def _link_provision(spots: Sequence[ProofSpot]) -> str:
    provision, application = spots[0].provision, spots[0].application
    name = escape(provision) if provision else str(word("preamble"))
    if not application:
        return name
    folder = f"../books/{application.book}/"
    if application.effective and provision and not application.withdrawn:
        is_struck = all(spot.kind is SpotKind.DELETION for spot in spots)  # its address is the old one
        day = application.effective[0] - timedelta(days=1) if is_struck else application.effective[-1]
        name = f'<a href="{escape(make_url(f"{folder}index.html", on=day, at=provision))}">{name}</a>'
    return f'{name} · <a href="{folder}amendment-{application.amendment}.html">{word("see-change")}</a>'
