"""Sets the pieces of the parameters page as escaped HTML. A script only chooses among them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from html import escape

from msgspec import Struct

from rulebook.emit.site.base.values import format_value, note_texts, status_word
from rulebook.emit.site.base.words import badge, render_phrase, render_texts, word
from rulebook.language.text.footnotes import SUPERSCRIPTS
from rulebook.model.findings.caveat import Attested, Caveat, Lack
from rulebook.model.parameters.parameter import Value
from rulebook.model.patterns import lazy_regex
from rulebook.model.status import Language, Status

Texts = Mapping[Language, str]
BODY, NOTES = "<tbody></tbody>", '<ul class="footnotes"></ul>'  # where a block's rows and footnotes go
_OWN_PLACE = lazy_regex(r"(?<!\[)…")  # "[…]" stands for another figure
_BREAK = lazy_regex(r"(?<=[._])")
_badge = cache(badge)


class ParameterRow(Struct, frozen=True, array_like=True, omit_defaults=True):
    html: str  # `data-column` on a link counts among the block's names
    series: tuple[int | None, ...]  # for each of those names: None for no value, -1 for the whole parameter
    texts: tuple[str, ...] = ()  # its words in both languages, for the filter
    groups: tuple[str, ...] = ()  # the rows that head it, the outermost first
    notes: tuple[int, ...] = ()  # among the block's footnotes


def render_words(texts: Texts) -> str:
    """Return a text in each language, or just once if it is the same in both."""
    distinct = set(texts.values())
    return escape(distinct.pop(), quote=False) if len(distinct) == 1 else str(render_texts(texts))


def render_label(labels: Texts, headings: Iterable[str]) -> str:
    """Return the label. Where it starts with one of the `headings`, only screen readers get that part."""
    pieces = []
    for language, label in labels.items():
        lead = next((lead for each in headings if (lead := _find_leading_heading(label, each))), "")
        unseen = f'<span class="unseen">{escape(lead)}</span>' if lead else ""
        kind = ' class="either"' * (len(labels) > 1)
        words = _OWN_PLACE.sub('<b class="place">…</b>', escape(label.removeprefix(lead), quote=False))
        pieces.append(f'<span{kind} lang="{language}">{unseen}{words}</span>')
    return "".join(pieces)


def _find_leading_heading(label: str, heading: str) -> str:
    """Return the heading at the label's start, where "[…]" may stand for a number of it."""
    if label.startswith(f"{heading}: "):
        return f"{heading}: "
    lead, colon, _ = label.partition(": ")
    is_heading = "[…]" in lead and re.fullmatch(".+".join(map(re.escape, lead.split("[…]"))), heading)
    return lead + colon if is_heading else ""


def render_name(name: str, said_above: str = "") -> str:
    unseen = f'<span class="unseen">{escape(said_above)}</span>' if said_above else ""
    return f"<code>{unseen}{_BREAK.sub('<wbr>', escape(name.removeprefix(said_above)))}</code>"


def render_address(address: str) -> str:
    return f'<a class="address" data-address="{escape(address)}">{escape(address)}</a>' if address else ""


def render_marks(marks: Iterable[str]) -> str:
    """Return footnote marks as raised characters, so that none reads as a digit of its figure."""
    raised = ", ".join(mark.translate(SUPERSCRIPTS) for mark in marks)
    return f'<span class="marks">{escape(raised)}</span>' if raised else ""


@lru_cache(maxsize=1024)
def _render_reason(caveats: tuple[Caveat, ...], lack: Lack | None = None) -> str:
    why = Attested(caveats=caveats, lack=lack).why
    return f'<span class="reason">{render_phrase(why.capitalised())}</span>' if why else ""


def render_status(standing: Attested) -> str:
    return f"{_badge(standing.status)} {_render_reason(standing.caveats, standing.lack)}"


def render_value(value: Value, column: int, marks: str = "", said_above: tuple[Caveat, ...] = ()) -> str:
    """Return the figure, and unless it is stated, its status and the reasons not `said_above`."""
    status = value.status
    if status.has_value and value.number is None:
        shown = f'<span class="value">{word("listed")}</span>'
    elif status.has_value:
        amount, per, counted = escape(format_value(value), quote=False).partition(" per ")
        shown = f'<span class="value">{amount}{per and f" <small>per {counted}</small>"}</span>'
    else:
        shown = escape(format_value(value), quote=False)
        shown = shown and f'<span class="value quiet">{shown}</span>'
    if status is Status.STATED:
        return f'<a data-column="{column}">{shown}</a>{marks}'
    own = tuple(caveat for caveat in value.caveats if caveat not in said_above)
    flag, reason = _badge(status_word(value)), _render_reason(own, value.lack)
    if not shown:
        return f'<a data-column="{column}">{flag}</a>{marks} {reason}'
    return f'<a data-column="{column}">{shown}</a>{marks} {flag} {reason}'


def render_line(label: str, name: str, value: Value, address: str, language: Language, what: str = "") -> str:
    """Return the row of a single figure, or with `what` that of a table or list that has no rows."""
    notes = "".join(
        f'<span class="remark">{render_texts(texts)}</span>' for texts in note_texts(value, language)
    )
    about = f'<span class="label">{label}</span> {render_name(name)}{notes}'
    shown = f"{word(what)} " if what else ""
    return (
        f'<tr><th scope="row">{about}</th><td class="number">{shown}{render_value(value, 0)}</td>'
        f"<td>{render_address(address)}</td></tr>"
    )
