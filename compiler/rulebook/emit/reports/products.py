"""Prints all that is known of one product, as text or JSON."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import groupby

from msgspec import to_builtins

from rulebook.emit.reports.data import Data, format_json, serialise, serialise_notice
from rulebook.emit.reports.formatting import make_printable, one_line
from rulebook.emit.reports.terminal import render_text
from rulebook.model.answers.product import Product, ProductEntry
from rulebook.model.answers.queries import Impact, ParameterList, Upcoming
from rulebook.model.errors import RulebookError
from rulebook.model.status import Status


def render_product(product: Product, format: str) -> str:
    if format == "json":
        return format_json(_serialise_product(product))
    if format != "text":
        raise RulebookError(f"this answer has no format {format!r}")
    return "".join(f"{make_printable(line).rstrip(' ')}\n" for line in _format_product(product))


def _serialise_product(product: Product) -> Data:
    def with_books(entries: Sequence[ProductEntry]) -> list[Data]:
        listed = serialise(ParameterList("", product.on, tuple(entries)))["parameters"]
        return [{"book": entry.book, **data} for entry, data in zip(entries, listed, strict=True)]

    return {
        "code": product.code,
        "on": product.on.isoformat(),
        "codes": list(product.codes),
        "parameters": with_books(product.parameters),
        "possible": with_books(product.possible),
        "incomplete": with_books(product.incomplete),
        "sentences": to_builtins(product.sentences),
        "upcoming": serialise(Upcoming(product.on, product.upcoming))["upcoming"],
        "notices": [*map(serialise_notice, product.notices)],
        "named_in": list(product.named_in),
        "nearest": product.nearest,
    }


def _format_product(product: Product) -> Iterator[str]:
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
    yield from _format_by_book(product.parameters, product.on)
    if product.possible:
        yield from _format_section(
            "Possibly its own, such as the figures of its group",
            "\n".join(_format_by_book(product.possible, product.on)).lstrip(),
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
        yield from _format_section("Upcoming", render_text(Upcoming(product.on, product.upcoming)))
    if product.notices:
        yield from _format_section("Notices", render_text(Impact((), notices=product.notices)))


def _format_by_book(entries: Sequence[ProductEntry], on: date) -> Iterator[str]:
    for book, own in groupby(entries, lambda entry: entry.book):
        yield from ("", *render_text(ParameterList(book, on, tuple(own))).splitlines())


def _format_section(title: str, text: str) -> Iterator[str]:
    yield from ("", title)
    yield from (f"  {line}" for line in text.splitlines())
