"""Sums up what a version changes in a few lines, for the lists and feeds. All of it comes from `diff`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from html import escape

from rulebook.compare import diff_versions
from rulebook.compare.changes.history import is_event
from rulebook.compare.values.parameters import diff_parameters, setting_at
from rulebook.emit.reports.arrangement import FigureRow, group_by_row, make_figure_row
from rulebook.emit.site.base.files import Digest
from rulebook.emit.site.base.values import (
    explain_time_limit,
    format_value,
    label_texts,
    note_texts,
    status_word,
)
from rulebook.emit.site.base.words import badge, in_english, render_phrase, render_texts, word
from rulebook.language.translating import translate_phrase
from rulebook.model.address import format_address
from rulebook.model.answers.queries import Change, Difference, ParameterChange, ProvisionChange
from rulebook.model.books.book import Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.parameters.parameter import Value
from rulebook.model.status import Language, Status, weakest

_KINDS = (Change.ADDED, Change.REMOVED, Change.CHANGED, Change.RENUMBERED, Change.SHOWN)
_ADDRESSES_IN_A_TITLE, _ADDRESSES = 4, 8  # of each kind
_FIGURES_IN_A_LIST, _FIGURES_IN_A_FEED = 4, 20
_NO_NEWS = Digest(is_news=False)

_Row = Sequence[ParameterChange]  # one figure, or the cells of a row that has come or gone


class DigestCache:
    """The digests of a book's versions, made from the differences that its pages need anyway."""

    def __init__(self, compiled: CompiledBook, earlier: Mapping[str, Digest]) -> None:
        """`earlier` are the digests of the last build, by their stamps."""
        self._compiled, self._earlier = compiled, earlier
        self._made: dict[int, Digest] = {}
        self.stamps: dict[int, str] = {}  # by version number, of all that its difference is made from

    def compare(self, version: Version) -> Difference:
        """Return the difference from the version before, in the binding language, and keep its digest."""
        difference = diff_versions(self._compiled, self._compiled.book.parent_of(version), version)
        if self._look_up(version.number) is None:
            self._made[version.number] = make_digest(self._compiled, difference)
        return difference

    def digest_of(self, version: Version) -> Digest:
        if known := self._look_up(version.number):
            return known
        parent = self._compiled.book.parent_of(version)
        if is_event(version, diff_parameters(self._compiled, parent, version)):
            self.compare(version)
        return self._made.setdefault(version.number, _NO_NEWS)

    def by_stamp(self) -> dict[str, Digest]:
        return {stamp: known for number, stamp in self.stamps.items() if (known := self._look_up(number))}

    def _look_up(self, number: int) -> Digest | None:
        return self._made.get(number) or self._earlier.get(self.stamps.get(number, ""))


def make_digest(compiled: CompiledBook, difference: Difference) -> Digest:
    # As in `diff`, a figure that was in doubt and now is not is news, and one that was unknown is not.
    news = [p for p in difference.parameters if p.change is not Change.SHOWN or not p.old.status.is_missing]
    rows, provisions = group_by_row(news), _group_by_kind(difference.provisions)
    remarks_ = list(_list_remarks(difference, len(difference.parameters) - len(news), bool(rows)))
    described = [make_figure_row(row) for row in rows[:_FIGURES_IN_A_FEED]]
    lines = [
        f"{in_english(kind)}: {_format_addresses(*own, _ADDRESSES)}." for kind, own in provisions.items()
    ]
    lines += map(_format_figure, described, rows)
    lines += [in_english("more-figures", len(rows) - len(described))] * (len(rows) > len(described))
    lines += [in_english(key, *values) for key, *values in remarks_]
    html = [_render_provisions(kind, *own) for kind, own in provisions.items()]
    html += [_render_figure(compiled, difference, row) for row in rows[:_FIGURES_IN_A_LIST]]
    html += [word("more-figures", len(rows) - _FIGURES_IN_A_LIST)] if rows[_FIGURES_IN_A_LIST:] else []
    html += [word(key, *values) for key, *values in remarks_]
    items = "".join(f"<li>{each}</li>" for each in html)
    return Digest(
        _format_headline(provisions, described, len(rows)), tuple(lines), f'<ul class="digest">{items}</ul>'
    )


def _group_by_kind(changes: Sequence[ProvisionChange]) -> dict[Change, tuple[list[str], Status]]:
    """Return each kind's addresses and weakest status, without what comes or goes with its parent."""
    found = {}
    for kind in _KINDS:
        own = [change for change in changes if change.change is kind]
        addresses = [change.address for change in own]
        if kind in (Change.ADDED, Change.REMOVED):
            whole = set(addresses)
            addresses = [a for a in addresses if not any(a[:n] in whole for n in range(1, len(a)))]
            addresses.sort(key=lambda address: len(address) > 1)
        elif len(own) > _ADDRESSES:
            addresses = [address[:1] for address in addresses]
        if own:
            doubts = (change.status for change in own if not change.status.is_missing)
            found[kind] = list(dict.fromkeys(map(format_address, addresses))), weakest(doubts)
    return found


def _list_remarks(
    difference: Difference, shown: int, has_figures: bool
) -> Iterator[tuple[str, *tuple[int, ...]]]:
    """Yield keys of the site's words, each with its values."""
    if shown:
        yield "figures-shown", shown
    if uncompared := sum(len(each.provisions) for each in difference.uncompared):
        yield "not-compared", uncompared
    elif not difference.provisions:
        yield ("no-text-changed",)
    if not has_figures:
        yield ("no-figure-changed",)


def _format_addresses(addresses: list[str], status: Status, most: int) -> str:
    more = f" {in_english('and-more', len(addresses) - most)}" if addresses[most:] else ""
    return ", ".join(addresses[:most]) + more + ("" if status is Status.STATED else f" ({status})")


def _format_headline(
    provisions: dict[Change, tuple[list[str], Status]], rows: list[FigureRow], count: int
) -> str:
    parts = [
        f"{in_english(k).lower()} {_format_addresses(*own, _ADDRESSES_IN_A_TITLE)}"
        for k, own in provisions.items()
    ]
    if count == 1 and rows[0].change == Change.CHANGED and not rows[0].notes:
        parts.append(f"{rows[0].row}{': ' * bool(rows[0].row)}{rows[0].old} → {rows[0].new}")
    elif count:
        parts.append("1 figure or row" if count == 1 else f"{count} figures or rows")
    return "; ".join(parts) or "no known text or figure changes"


def _format_figure(row: FigureRow, changes: _Row) -> str:
    """Return a figure's change in the words of `diff`, with the reasons for any caveat."""
    name = ", ".join(
        filter(None, (row.label or row.name, row.row, _unless_in_label(row.provision, row.label)))
    )
    values = (value for change in changes for value in (change.old, change.new))
    reasons = dict.fromkeys(
        f" {translate_phrase(v.why.capitalised())['en']}." for v in values if _has_reason(v)
    )
    notes = "".join(f" Note: {note}" for note in row.notes)
    return f"{name}: {row.old} → {row.new}.{''.join(reasons)}{notes}"


def _unless_in_label(provision: str, label: str) -> str:
    """Return the provision, or nothing if it goes by its heading and the label starts with that."""
    return "" if label.startswith(f"{provision}:") else provision


def _has_reason(value: Value) -> bool:
    return bool(value.status not in (Status.STATED, Status.ABSENT) and value.why)


def _render_provisions(kind: Change, addresses: list[str], status: Status) -> str:
    more = word("and-more", len(addresses) - _ADDRESSES) if addresses[_ADDRESSES:] else ""
    doubt = "" if status is Status.STATED else badge(status)
    places = ", ".join(map(_render_address, addresses[:_ADDRESSES]))
    return " ".join(filter(None, (f"<b>{word(kind)}:</b>", places, more, doubt)))


def _render_address(address: str) -> str:
    """Return the address so that no line ends in "§". One that is a heading may wrap."""
    return f'<span class="address">{escape(address)}</span>' if address.startswith("§") else escape(address)


def _render_figure(compiled: CompiledBook, difference: Difference, row: _Row) -> str:
    last = max(row, key=lambda change: len(change.key))
    is_text = last.change is Change.CHANGED and last.new.text is not None
    if last.change in (Change.ADDED, Change.REMOVED):
        sides = [(each, each.new if last.change is Change.ADDED else each.old) for each in row]
        cells = (f"{escape(c.column) * (len(row) > 1)} {_render_value(value)}" for c, value in sides)
        values = f"{badge(last.change)} {'; '.join(dict.fromkeys(cells))}"
    else:
        sides = [(last, last.old), (last, last.new)]
        values = f"{_render_value(last.old, 'del', is_text)} → {_render_value(last.new, 'ins', is_text)}"
    is_one = len(row) == 1 and not is_text
    labels = _find_labels(compiled, difference, last)
    name = render_texts(labels) if is_one and last.label else ""
    name = name or escape(last.column if is_text else "" if row[1:] else last.name) or word("row")
    place = escape(
        " · ".join(filter(None, (*last.key.values(), _unless_in_label(last.provision, last.label * is_one))))
    )
    notes = [render_texts(note) for _, value in sides for note in note_texts(value, next(iter(labels)))]
    reasons = (explain_time_limit(v) if v.lack else v.why for _, v in sides)
    texts = dict.fromkeys([*notes, *(render_phrase(why.capitalised()) for why in reasons if why)])
    head = f'{name} <span class="quiet">· {place}</span>' if place else name
    return f"{head}: {values}" + "".join(f'<span class="remark">{text}</span>' for text in texts)


def _render_value(value: Value, tag: str = "span", is_text: bool = False) -> str:
    shown = escape(f"“{value.printed}”" if is_text else format_value(value))
    if not is_text and value.status.has_value and value.number is None:
        shown = word("listed")
    doubt = (
        "" if value.status is Status.STATED else badge("overridden" if value.override else status_word(value))
    )
    return " ".join(filter(None, (shown and f'<{tag} class="value">{shown}</{tag}>', doubt)))


def _find_labels(
    compiled: CompiledBook, difference: Difference, change: ParameterChange
) -> dict[Language, str]:
    book, number = compiled.book, difference.versions[change.change is not Change.REMOVED]
    parameter = next((each for each in compiled.parameters if each.name == change.name), None)
    if parameter is None or number is None:
        return {book.binding: change.label}
    return label_texts(parameter, setting_at(compiled, parameter, book.states[number]), book.binding)
