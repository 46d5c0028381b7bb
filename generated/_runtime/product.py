"""Finds what belongs to a product, in all books. `rulebook product` goes by the same rules."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import lru_cache
from importlib import import_module
from typing import NamedTuple, cast

from .book import Day, View, to_date
from .errors import KEY_REFUSALS, NoAnswer, NotApplicable, Unresolved
from .figure import Entry, Figure, Frozen
from .reading import Reader
from .rows import Rows
from .stored_rows import Fields
from .tables import LISTINGS

_NO_VALUE = ("unknown", "unresolved", "absent")
_ISIN_LENGTH, _USUAL_LENGTH = 12, 4


def products_of(subjects: Iterable[str]) -> tuple[str, ...]:
    """Return the codes that own a figure, from those that its headings, its row and its clause name.

    The innermost come last, and take the place of the others. A sign before a code says more:

        -FDAX  is excepted, and "-*" excepts all
        ~FDAX  has another figure in the sentence, so it is excepted if another code is left
        +SSTI  may as well be an abbreviation, so a code whose place it takes stays as "?FDAX"
        ?FDAX  may own the figure, and so may the codes further out. "?" says only the latter
        @DE11  is the group of the others

    The answer keeps the last two signs.
    """
    codes: list[str] = []
    for subject in subjects:
        terms = subject.split()
        own = [term.lstrip("+") for term in terms if term[0] not in "-~" and term != "?"]
        outer = [code for code in codes if code not in own and code[0] != "@"]
        rivals = {term for term in terms for code in outer if _displaces(term, code.lstrip("?"))}
        if any(term[0] not in "+?" or term.lstrip("+") in codes for term in rivals):
            codes = []
        else:
            doubted = {code for code in outer if code[0] != "?" and any(_displaces(t, code) for t in rivals)}
            codes = [f"?{code}" if code in doubted else code for code in codes]
        codes = [code for code in dict.fromkeys((*codes, *own)) if f"-{code.lstrip('?')}" not in terms]
        codes = [code for code in codes if f"~{code}" not in terms] or codes
    return tuple(codes)


def _displaces(term: str, outer: str) -> bool:
    """Tell whether an inner term takes the place of a code further out.

    It does so only for a code of its own kind: an ISIN and an ID can be one product's, and an abbreviation
    such as "LIS" or "PRISMA" is unlike an ID.
    """
    if term[0] in "-~@" or term == "?":
        return term in ("-*", "?")
    inner = term.lstrip("+?")
    if term == f"?{outer}":
        return False
    if _ISIN_LENGTH in (len(inner), len(outer)):
        return len(inner) == len(outer)
    return (
        term[0] != "+" or len(inner) in (len(outer), _USUAL_LENGTH) or outer in inner or not inner.isalpha()
    )


def possible_codes(codes: Collection[str], owners: Iterable[Sequence[str]]) -> set[str]:
    """Return the codes of figures that may be the product's. `owners` are answers of `products_of`."""
    own = (each for each in owners if any(code in each for code in codes))
    return {f"?{code}" for code in codes} | {term[1:] for each in own for term in each if term[0] == "@"}


def same_product(code: str, rows: Iterable[Sequence[str]]) -> tuple[str, ...]:
    """Return the code and the others of its ISIN and IDs, unless any row pairs one of them differently."""
    pairings = set(map(tuple, rows))
    own = next((codes for codes in pairings if code in codes), ())
    is_clear = sum(not set(own).isdisjoint(codes) for codes in pairings) == 1
    return (code, *(other for other in own if other != code and is_clear))


def may_hide_rows(codes: Collection[str], width: int, over: set[str], shown: set[str]) -> bool:
    """Tell whether a table's omitted rows may be the product's, by the codes over it and in its rows."""
    if not over.isdisjoint(codes):
        return True
    if not shown.isdisjoint(codes):
        return width > 1  # with one key, a code has one row
    kinds = {len(code) == _ISIN_LENGTH for code in codes}
    return any((len(code) == _ISIN_LENGTH) in kinds for code in shown - over if code[0] not in "?@")


class Listed(NamedTuple):
    """A list, or a table of text, that has the product."""

    book: str
    name: str
    label: str
    entry: Entry


class Missing(NamedTuple):
    """A figure or a row of the product that has no value. `error` is what its look-up raises."""

    book: str
    name: str
    key: tuple[str, ...]
    label: str
    error: NoAnswer


class Product(Frozen, tuple[Figure, ...]):
    """A product's figures on one day, book by book."""

    code: str
    codes: tuple[str, ...]  # with its ISIN or its ID, where a row pairs them
    listings: tuple[Listed, ...]
    possible: tuple[Figure, ...]  # may be its own or another's, such as those of its group
    missing: tuple[Missing, ...]
    incomplete: tuple[Missing, ...]  # tables whose omitted or damaged rows may be the product's

    @property
    def is_complete(self) -> bool:
        """Tell whether nothing is missing but cells that say "n.a.", and nothing else may be its own."""
        gaps = (*self.missing, *self.incomplete)
        return not self.possible and all(isinstance(each.error, NotApplicable) for each in gaps)

    def __reduce__(self) -> tuple[object, ...]:
        return _make_product, (tuple(self), vars(self))

    def __repr__(self) -> str:
        parts = ("listings", "possible", "missing", "incomplete")
        counts = ", ".join(f"{len(getattr(self, part))} {part}" for part in parts)
        lines = (f"\n  {each.book}, {each.label}: {each.describe()}" for each in self)
        return f"<Product {self.code}: {len(self)} figures, {counts}{''.join(lines)}>"


def _make_product(figures: Iterable[Figure], fields: Fields) -> Product:
    product = Product(figures)
    vars(product).update(fields)
    return product


def find_product(modules: Iterable[str], code: str, on: Day, known_on: Day | None, strict: bool) -> Product:
    if not isinstance(code, str):
        raise TypeError(f"a product's code or ISIN is a string, not {type(code).__name__}")
    days = to_date(on), "9999-12-31"
    views = tuple(
        (book.on(days[0], known_on, strict)._view, book.on(days[1], known_on)._view)
        for book in map(import_module, modules)
    )
    product = _gather_product(code.strip().upper(), views)
    for error in (each.error for each in (*product.missing, *product.incomplete)):
        if isinstance(error, Unresolved):
            if strict:
                raise type(error)(str(error), error.name, error.candidates)
            warnings.warn(f"A figure of {product.code} may be left out. {error}", stacklevel=3)
    return product


@lru_cache(4096)
def _gather_product(code: str, views: Sequence[tuple[View, View]]) -> Product:
    indexes = [_index(*each) for each in views]
    codes, others = {}, {}
    for venue in dict.fromkeys(index.venue for index in indexes):
        books = [index for index in indexes if index.venue == venue]
        codes[venue] = same_product(code, (row for index in books for row in index.pairings))
        others[venue] = possible_codes(codes[venue], (row for index in books for row in index.grouped))
    found = [each for index in indexes for each in index.read(codes[index.venue])]
    possible = (each for index in indexes for each in index.read(others[index.venue], codes[index.venue]))
    fields = {
        "code": code,
        "codes": tuple(dict.fromkeys((code, *(each for same in codes.values() for each in same)))),
        "listings": tuple(each for each in found if isinstance(each, Listed)),
        "possible": tuple(each for each in possible if isinstance(each, Figure)),
        "missing": tuple(each for each in found if isinstance(each, Missing)),
        "incomplete": tuple(each for index in indexes for each in index.incomplete(codes[index.venue])),
    }
    return _make_product((each for each in found if isinstance(each, Figure)), fields)


class _Index:
    """One version of a book, by code. `last` is the last version that was announced."""

    def __init__(self, view: View, last: View) -> None:
        self.venue = view.book.id.partition("/")[0]
        self.pairings: set[tuple[str, ...]] = set()
        self.grouped: set[tuple[str, ...]] = set()  # the codes of the rows that give a group
        self._view, self._book = view, view.book
        self._timeline = list(self._book.lineage(last.version))[::-1]
        self._places: dict[str, list[tuple[int, str, int | None]]] = {}
        self._partial: dict[str, tuple[set[str], set[str]]] = {}  # the codes over it, and those in it
        for order, name in enumerate(self._book.parameters):
            for row, codes in self._scan_parameter(name):
                for code in codes:
                    self._places.setdefault(code, []).append((order, name, row))
                    if code[0] == "@":
                        self.grouped.add(codes)

    def _fields(self, name: str, version: str | None) -> Fields:
        return self._book.latest_change(self._book.parameters[name]["changes"], version)

    def _rows(self, name: str) -> Rows:
        return self._book.rows(self._book.parameters[name], self._view.version)

    def _subjects_above(self, name: str, version: str | None) -> Sequence[str]:
        subjects = self._book.parameters[name].get("subjects", {})
        return next((subjects[label] for label in self._book.lineage(version) if label in subjects), ())

    def _list_row_codes(self, name: str, version: str | None) -> Iterator[tuple[int | None, tuple[str, ...]]]:
        parameter, above = self._book.parameters[name], self._subjects_above(name, version)
        if parameter["shape"] == "figure":
            yield None, products_of(above)
            return
        rows = self._book.rows(parameter, version)
        for row in (row for row in range(len(rows)) if rows.get(row, "status") != "absent"):
            own = rows.get(row, "subjects")
            own = [" ".join(rows.get(row, "codes") or ())] if own is None else own
            yield row, products_of((*above, *own))

    def _scan_parameter(self, name: str) -> list[tuple[int | None, tuple[str, ...]]]:
        """Return each row's codes, and note the parameter's pairings and whether it is incomplete."""
        version = self._view.version
        fields = self._fields(name, version)
        if fields["status"] == "absent" or fields.get("is_repeat"):
            return []
        if fields["status"] in _NO_VALUE:
            return [(None, self._find_nearest_codes(name))]
        found = list(self._list_row_codes(name, version))
        if "rows" in fields:
            rows = self._rows(name)
            self.pairings.update(tuple(same) for row, _ in found if (same := rows.get(row or 0, "same")))
            if not rows.is_complete:
                shown = {code for _, codes in found for code in codes}
                self._partial[name] = set(products_of(self._subjects_above(name, version))), shown
        return found

    def _find_nearest_codes(self, name: str) -> tuple[str, ...]:
        """Return the codes of a parameter with no value: those over it, or else its last or its next."""
        version, changes = self._view.version, self._book.parameters[name]["changes"]
        if self._book.parameters[name]["shape"] == "figure" and (
            above := self._subjects_above(name, version)
        ):
            return products_of(above)
        at = self._timeline.index(version) if version else 0
        for label in (*reversed(self._timeline[:at]), *self._timeline[at:]):
            if label in changes and changes[label]["status"] not in _NO_VALUE:
                return tuple({code for _, codes in self._list_row_codes(name, label) for code in codes})
        return products_of(self._subjects_above(name, version))

    def read(self, codes: Iterable[str], without: Iterable[str] = ()) -> Iterator[Figure | Listed | Missing]:
        places = {place for code in codes for place in self._places.get(code, ())}
        places.difference_update(*(self._places.get(code, ()) for code in without))
        for _, name, row in sorted(places, key=lambda place: (place[0], place[2] or 0)):
            reader, whole = Reader(self._view, name), self._fields(name, self._view.version)
            fields = whole if row is None else self._rows(name).fields(row)
            key = () if row is None else self._rows(name).key(row)
            try:
                if self._book.parameters[name]["shape"] in LISTINGS:
                    entry = reader.entry(fields, key[0] if key else "")
                    yield Listed(self._book.id, name, reader.label, entry)
                else:
                    yield reader.figure(fields, key)
            except NoAnswer as error:
                yield Missing(self._book.id, name, key, reader.label, error.with_traceback(None))

    def incomplete(self, codes: Sequence[str]) -> Iterator[Missing]:
        for name, (over, shown) in self._partial.items():
            reader, rows = Reader(self._view, name), self._rows(name)
            if may_hide_rows(codes, rows.width, over, shown):
                reason = f"a row that is damaged or not shown may be that of {codes[0]}"
                fields = {"status": rows.table["uncovered"], "reason": reason}
                fields["provision"] = rows.table.get("provision", "")
                error = reader.refusal(fields, kinds=KEY_REFUSALS)
                yield Missing(self._book.id, name, (), reader.label, error)


_index = cast("Callable[[View, View], _Index]", lru_cache(256)(_Index))


BUILD = "649d046e8cdf"
