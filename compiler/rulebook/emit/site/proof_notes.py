"""Writes the notes under a proof's lines, which say what became of each figure, mark and date."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from datetime import timedelta
from html import escape, unescape

from markupsafe import Markup
from msgspec.structs import replace

from rulebook.align.matcher import grouped
from rulebook.emit.site.templating import link
from rulebook.emit.site.values import display, status_word, time_limit
from rulebook.emit.site.words import badge, said, word
from rulebook.model.caveat import Ground
from rulebook.model.parameter import Value
from rulebook.model.phrase import NOTHING
from rulebook.model.proof import Spot, SpotKind, Stretch, Usage

_CHANGES = (SpotKind.INSERTION, SpotKind.DELETION, SpotKind.INSTRUCTION)
_FIGURES = (SpotKind.FIGURE, SpotKind.OLD_FIGURE)
_LONGEST_QUOTE = 60
_MARK = re.compile(r"<(ins|del)>(.*?)</\1>")


class Notes:
    def __init__(self, findings: str) -> None:
        self._findings = findings

    def render_for_paragraph(self, stretches: Sequence[Stretch]) -> str:
        spots = _spots(stretches)
        figures = [_item([spot], f"{_quote(spot.printed)} {_figure(spot)}") for spot in noted_figures(spots)]
        changes = [_item(own, text) for own, text in _changes(spots)]
        return _list([*self._render_remarks(spots), *figures, *changes])

    def render_for_cell(self, stretches: Sequence[Stretch], above: str) -> tuple[str, str]:
        """Return the notes on a cell's figures, and their parameter. The name `above` is not repeated."""
        items = []
        for spot in (spot for spot in _spots(stretches) if spot.kind is SpotKind.FIGURE):
            name = spot.usage.name if spot.usage else above
            items.append(_item([spot], _figure(spot, is_named=name != above)))
            above = name
        return _list(items), above

    def render_for_row(self, stretches: Sequence[Stretch], above: str) -> tuple[str, str]:
        """Return a row's other notes, and what they say of its marks. That is said once for a run of rows."""
        spots = _spots(stretches)
        changes = list(_changes(spots))
        told = "".join(text for _, text in changes)
        items = [_item(own, text) for own, text in changes if told != above]
        return _list([*self._render_remarks(spots), *items]), told

    def _render_remarks(self, spots: Iterable[Spot]) -> Iterator[str]:
        for spot in spots:
            if spot.kind is SpotKind.DATE:
                role = f"<b>{word(f'role-{spot.detail}')}</b>"
                yield _item([spot], f"{_quote(spot.printed)} <time>{spot.day}</time> {role}")
            elif spot.kind is SpotKind.CORRECTION:
                yield _item([spot], f"{badge('corrected')} {word('printed')} {with_marks(spot.detail)}")
            elif spot.kind in (SpotKind.LEFT_OVER, SpotKind.FINDING):
                anchor = f"finding-{spot.finding}" if spot.finding else "left-over"
                grade = badge("left-over" if spot.kind is SpotKind.LEFT_OVER else spot.severity or "note")
                what = escape(spot.detail) if spot.finding else word(f"left-over-{spot.detail}")
                reference = f'<a href="{self._findings}{anchor}">{what}</a>'
                yield _item([spot], f"{_quote(spot.printed)} {grade} {reference}")


def _spots(stretches: Iterable[Stretch]) -> list[Spot]:
    return [each.spot for each in stretches if each.is_first]


def noted_figures(spots: Sequence[Spot]) -> list[Spot]:
    """Return the figures that get a note. An old one needs none if the new one's says what it was."""
    told = {spot.usage.was.number for spot in spots if spot.usage and spot.usage.was}
    figures = (spot for spot in spots if spot.kind in _FIGURES)
    return [s for s in figures if s.kind is SpotKind.FIGURE or not (s.value and s.value.number in told)]


def _list(items: Sequence[str]) -> str:
    return f'<ul class="became">{"".join(items)}</ul>' if items else ""


def _item(spots: Sequence[Spot], html: str) -> str:
    return f'<li data-of="{" ".join(f"s{spot.id}" for spot in spots)}">{html}</li>'


def _quote(text: str) -> str:
    return f"<q>{escape(text[:_LONGEST_QUOTE], quote=False)}{'…' * (len(text) > _LONGEST_QUOTE)}</q>"


def with_marks(words: str) -> Markup:
    """Return a correction's words, with each whole mark shown as one. All else stays text."""
    pieces = _MARK.split(words)
    html = [escape(unescape(piece), quote=False) for piece in pieces]
    for at in range(1, len(pieces), 3):
        html[at : at + 2] = f"<{pieces[at]}>", f"{html[at + 1]}</{pieces[at]}>"
    return Markup(f'<q class="words">{"".join(html)}</q>')


def _value(value: Value | None) -> str:
    shown = display(value) if value else ""
    amount, per, counted = escape(shown, quote=False).partition(" per ")
    return f"<b>{amount}</b>{per}{counted}" if shown else ""


def _figure(spot: Spot, is_named: bool = True) -> str:
    if not (usage := spot.usage):
        why = "spot-old-figure" if spot.kind is SpotKind.OLD_FIGURE else "no-parameter"
        return f"{_value(spot.value)} {word(why)}"
    value, address = usage.value, escape(_address(usage))
    name = f"<code>{escape(usage.name).replace('.', '.<wbr>')}</code>"
    pieces = [
        f'{_value(value)} <a href="{address}">{name}</a>'
        if is_named or not display(value)
        else f'<a href="{address}">{_value(value)}</a>',
        str(badge("overridden" if value.override else status_word(value))),
        f'<span class="was">{word("was", _former(usage.was, value))}</span>' if usage.was else "",
        f"<small>{word('more-rows', spot.more_rows)}</small>" if spot.more_rows else "",
    ]
    if spot.value:
        pieces.append(f"<small>{badge('warning')} {word('overruled', display(spot.value))}</small>")
    # A correction has a note of its own, and an entry in the head.
    caveats = tuple(each for each in value.caveats if each.ground is not Ground.CORRECTED)
    reasons = (NOTHING if value.lack else replace(value, caveats=caveats).why, time_limit(value))
    pieces += [f"<small>{said(why.capitalised())}</small>" for why in reasons if why]
    return " ".join(filter(None, pieces))


def _former(old: Value, new: Value) -> str:
    return display(replace(old, per=None) if old.per == new.per else old)


def _address(usage: Usage) -> str:
    wanted = {"filter": " ".join((usage.name, *usage.key))} if usage.key else {"name": usage.name}
    return link(f"../books/{usage.book}/parameters.html", on=usage.day, **wanted)


def _changes(spots: Iterable[Spot]) -> Iterator[tuple[list[Spot], str]]:
    """Yield one note for all marks of a line that change the same provision."""
    for own in grouped(
        (spot for spot in spots if spot.kind in _CHANGES), lambda spot: spot.provision
    ).values():
        kinds = ", ".join(str(word(f"spot-{kind}")) for kind in dict.fromkeys(spot.kind for spot in own))
        yield own, str(word("no-change")) if own[0].provision is None else f"{kinds}: {_provision(own)}"


def _provision(spots: Sequence[Spot]) -> str:
    provision, application = spots[0].provision, spots[0].application
    name = escape(provision) if provision else str(word("preamble"))
    if not application:
        return name
    folder = f"../books/{application.book}/"
    if application.effective and provision and not application.withdrawn:
        is_struck = all(spot.kind is SpotKind.DELETION for spot in spots)  # its address is the old one
        day = application.effective[0] - timedelta(days=1) if is_struck else application.effective[-1]
        name = f'<a href="{escape(link(f"{folder}index.html", on=day, at=provision))}">{name}</a>'
    return f'{name} · <a href="{folder}amendment-{application.amendment}.html">{word("see-change")}</a>'
