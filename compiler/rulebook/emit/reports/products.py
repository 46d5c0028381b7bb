"""Prints all that is known of one product, as text or JSON."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

from msgspec import to_builtins

from rulebook.emit.reports.data import Data, as_data, as_json, notice_data
from rulebook.emit.reports.phrases import one_line, printable
from rulebook.emit.reports.terminal import as_text
from rulebook.model.comparison import Impact, ParameterList, Upcoming
from rulebook.model.errors import RulebookError
from rulebook.model.product import Product, ProductEntry
from rulebook.model.status import Status


def render_product(product: Product, format: str) -> str:
    if format == "json":
        return as_json(_data(product))
    if format != "text":
        raise RulebookError(f"this answer has no format {format!r}")
    return "".join(f"{printable(line).rstrip(' ')}\n" for line in _lines(product))


def _data(product: Product) -> Data:
    def with_books(entries: Sequence[ProductEntry]) -> list[Data]:
        listed = as_data(ParameterList("", product.on, tuple(entries)))["parameters"]
        return [{"book": entry.book, **data} for entry, data in zip(entries, listed, strict=True)]

    return {
        "code": product.code,
        "on": product.on.isoformat(),
        "codes": list(product.codes),
        "parameters": with_books(product.parameters),
        "possible": with_books(product.possible),
        "incomplete": with_books(product.incomplete),
        "sentences": to_builtins(product.sentences),
        "upcoming": as_data(Upcoming(product.on, product.upcoming))["upcoming"],
        "notices": [*map(notice_data, product.notices)],
        "named_in": list(product.named_in),
        "nearest": product.nearest,
    }


def _lines(product: Product) -> Iterator[str]:
    others = f" (also {', '.join(product.codes[1:])})" * (len(product.codes) > 1)
    subject = one_line(f"{product.code}{others} on {product.on}")
    if not product.is_known:
        hints = (
            f"On other days it is named in {', '.join(product.named_in)}." * bool(product.named_in),
            f"Did you mean {product.nearest}?" * bool(product.nearest),
        )
        yield " ".join(filter(None, (f"Nothing is known of {subject}.", *hints)))
    else:
        yield subject if product.parameters else f"No book gives a figure for {subject}."
    yield from _by_book(product.parameters, product.on)
    if product.possible:
        yield from _section(
            "Possibly its own, such as the figures of its group",
            "\n".join(_by_book(product.possible, product.on)).lstrip(),
        )
    if product.incomplete:
        yield from ("", "Rows that are damaged or that no document shows may be this product's:")
        yield from (
            "  " + one_line(f"{e.book} {e.provision}: {e.label} ({e.name})") for e in product.incomplete
        )
    if product.sentences:
        yield from ("", "Also named in")
    for each in product.sentences:
        doubt = f" ({each.status})" * (each.status is not Status.STATED)
        yield "  " + one_line(f"{each.book} {each.provision}{doubt}: {each.text}")
    if product.upcoming:
        yield from _section("Upcoming", as_text(Upcoming(product.on, product.upcoming)))
    if product.notices:
        yield from _section("Notices", as_text(Impact((), notices=product.notices)))


def _by_book(entries: Sequence[ProductEntry], on: date) -> Iterator[str]:
    for book, own in groupby(entries, lambda entry: entry.book):
        yield from ("", *as_text(ParameterList(book, on, tuple(own))).splitlines())


def _section(title: str, text: str) -> Iterator[str]:
    yield from ("", title)
    yield from (f"  {line}" for line in text.splitlines())
