"""Stores a compiled book as msgpack. What versions share is stored once, and is shared again when loaded."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property, partial
from itertools import chain, pairwise, starmap
from typing import Any, Generic, TypeVar, cast

from msgspec import Raw, Struct, msgpack
from msgspec.structs import asdict, replace

from rulebook.model.address import Kind
from rulebook.model.books.book import AmendmentCopy, ConsolidatedBook, Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.documents.document import Document, Form, Portion
from rulebook.model.findings.finding import Finding
from rulebook.model.parameters.parameter import (
    Mentions,
    Parameter,
    ParameterCell,
    ParameterSetting,
    RuleBinding,
    Shape,
)
from rulebook.model.provisions.edit import ProvisionEdit
from rulebook.model.provisions.provision import Provision, Wording
from rulebook.model.provisions.sharing import expand_shared_runs, find_shared_runs
from rulebook.model.provisions.text import Grid, GridCell
from rulebook.model.status import Language

_Item = TypeVar("_Item")
_NO_ROOT = Provision("", Kind.BOOK, "")
_NO_PORTION = Portion(Form.REDLINE, "de")


class _Node(Struct, array_like=True):
    bare: Provision  # without its wordings and children
    wordings: dict[Language, int]
    children: list[int]


class _Wording(Struct, array_like=True):
    bare: Wording  # without its old side and its tables' rows
    previous: int | None
    grids: list[list[tuple[int, int]]]  # each one's rows, as runs of places from and up to


class _Parameter(Struct, array_like=True):
    bare: Parameter  # without its cells, unless it is a figure
    cells: list[
        list[ParameterCell | tuple[int, int]]
    ]  # for each setting; a run stands for cells of the one before


class _Packed(Struct):
    """A stored book. Its numbers are indexes into `nodes`, `wordings`, `rows` and `portions`."""

    book: ConsolidatedBook  # without its roots, changes, portions and documents
    roots: list[int]  # by version
    changes: list[Raw]
    copies: list[list[int]]  # by amendment
    documents: dict[str, tuple[Raw, list[int]]]
    nodes: list[Raw]
    wordings: list[Raw]
    rows: list[Raw]
    portions: list[Raw]
    parameters: Raw
    mentions: Raw
    rules: tuple[RuleBinding, ...]


class _ObjectTable(Generic[_Item]):
    """Encodes each object once, and numbers it. Objects are told apart by identity."""

    def __init__(self, flatten: Callable[[_Item], object] = lambda item: item) -> None:
        self.rows: list[Raw] = []
        self._flatten = flatten
        self._numbers: dict[int, int] = {}

    def number(self, item: _Item) -> int:
        number = self._numbers.get(id(item))
        if number is None:
            row = _encode(self._flatten(item))
            number = self._numbers[id(item)] = len(self.rows)
            self.rows.append(row)
        return number

    def number_runs(self, items: Sequence[_Item]) -> list[tuple[int, int]]:
        numbers = list(map(self._numbers.get, map(id, items)))
        known = [
            self.number(item) if number is None else number
            for item, number in zip(items, numbers, strict=True)
        ]
        ends = [at for at in range(1, len(known)) if known[at] != known[at - 1] + 1]
        return [(known[start], known[end - 1] + 1) for start, end in pairwise((0, *ends, len(known))) if end]


def _flatten_parameter(parameter: Parameter) -> _Parameter:
    if parameter.shape is Shape.FIGURE:  # it has no rows to share, and loads quicker whole
        return _Parameter(parameter, [])
    cells: list[list[ParameterCell | tuple[int, int]]] = [
        [
            (p.start, p.stop) if isinstance(p, range) else p
            for p in find_shared_runs(before.cells, after.cells)
        ]
        for before, after in pairwise((ParameterSetting(), *parameter.settings.values()))
    ]
    settings = {number: replace(setting, cells=()) for number, setting in parameter.settings.items()}
    return _Parameter(replace(parameter, settings=settings), cells)


def _restore_parameter(flat: _Parameter, approvers: Mapping[str, tuple[str, ...]]) -> Parameter:
    if not (flat.cells or approvers):
        return flat.bare
    settings: dict[int, ParameterSetting] = {}
    cells: tuple[ParameterCell, ...] = ()
    stored = flat.cells or [list(setting.cells) for setting in flat.bare.settings.values()]
    for (number, setting), pieces in zip(flat.bare.settings.items(), stored, strict=True):
        if approvers:
            pieces = [
                piece if isinstance(piece, tuple) else _add_approvers_to_cell(piece, approvers)
                for piece in pieces
            ]
        cells = expand_shared_runs(
            cells, (range(*piece) if isinstance(piece, tuple) else piece for piece in pieces)
        )
        settings[number] = replace(setting, cells=cells)
    return replace(flat.bare, settings=settings)


def _add_approvers_to_cell(cell: ParameterCell, approvers: Mapping[str, tuple[str, ...]]) -> ParameterCell:
    """Name the approvers in the cell's source.

    An overridden figure gets none: it keeps the source of the printed one, but it is not what was approved.
    """
    source = cell.value.source
    if not source or cell.value.override or source.document not in approvers:
        return cell
    source = replace(source, approved_by=approvers[source.document])
    return replace(cell, value=replace(cell.value, source=source))


def add_approvers(data: bytes, approvers: dict[str, tuple[str, ...]]) -> bytes:
    """Return the packed book with these approvers.

    The sources of its figures get them on loading, so that an approval compiles nothing again.
    """
    packed = msgpack.decode(data, type=_Packed)
    return msgpack.encode(replace(packed, book=replace(packed.book, approvers=approvers)))


def _encode(value: object) -> Raw:
    return Raw(msgpack.encode(value))


def pack_book(compiled: CompiledBook) -> bytes:
    """Encode a compiled book, less its findings, which also depend on other books."""

    def flatten(node: Provision) -> _Node:
        numbers = {language: wordings.number(wording) for language, wording in node.wordings.items()}
        return _Node(replace(node, wordings={}, children=()), numbers, list(map(nodes.number, node.children)))

    def flatten_wording(wording: Wording) -> _Wording:
        parts = tuple(replace(part, rows=()) if isinstance(part, Grid) else part for part in wording.parts)
        grids = [rows.number_runs(part.rows) for part in wording.parts if isinstance(part, Grid)]
        previous = None if wording.previous is None else wordings.number(wording.previous)
        return _Wording(replace(wording, parts=parts, previous=None), previous, grids)

    rows: _ObjectTable[tuple[GridCell, ...]] = _ObjectTable()
    wordings = _ObjectTable(flatten_wording)
    portions: _ObjectTable[Portion] = _ObjectTable()
    nodes = _ObjectTable(flatten)
    book = compiled.book
    bare = replace(
        book,
        states=tuple(replace(version, root=_NO_ROOT, changes=()) for version in book.states),
        amendments=tuple(
            replace(amendment, copies=tuple(replace(copy, portion=_NO_PORTION) for copy in amendment.copies))
            for amendment in book.amendments
        ),
        documents={},
    )
    return msgpack.encode(
        _Packed(
            bare,
            [nodes.number(version.root) for version in book.states],
            [_encode(version.changes) for version in book.states],
            [[portions.number(copy.portion) for copy in amendment.copies] for amendment in book.amendments],
            {
                key: (_encode(replace(document, portions=())), list(map(portions.number, document.portions)))
                for key, document in book.documents.items()
            },
            nodes.rows,
            wordings.rows,
            rows.rows,
            portions.rows,
            _encode(list(map(_flatten_parameter, compiled.parameters))),
            _encode(compiled.mentions),
            compiled.rules,
        )
    )


class _LazyTable(dict[int, _Item]):
    def __init__(self, rows: list[Raw], decode: Callable[[Raw], _Item]) -> None:
        self._rows = rows
        self._decode = decode

    def __missing__(self, number: int) -> _Item:
        return self.setdefault(number, self._decode(self._rows[number]))


class _LazyDocuments(Mapping[str, Document]):
    def __init__(self, packed: _Packed, portions: _LazyTable[Portion]) -> None:
        self._rows = packed.documents
        self._portions = portions
        self._decode = msgpack.Decoder(Document).decode
        self._done: dict[str, Document] = {}

    def __getitem__(self, key: str) -> Document:
        if key not in self._done:
            row, numbers = self._rows[key]
            self._done[key] = replace(self._decode(row), portions=tuple(self._portions[n] for n in numbers))
        return self._done[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)


_LazyFields = dict[str, tuple[_LazyTable[Any], int]]  # by field, its table and its place there


class _LazyStruct:
    """Stands in for a struct, some of whose fields are only decoded if somebody reads them."""

    def __init__(self, bare: Struct, later: _LazyFields) -> None:
        self.__dict__ = {name: value for name, value in asdict(bare).items() if name not in later}
        self._bare, self._later = bare, later

    def __getattr__(self, name: str) -> object:
        if name not in self._later:
            return getattr(self._bare, name)
        table, number = self._later[name]
        return self.__dict__.setdefault(name, table[number])


def _decode_fields(bare: _Item, later: _LazyFields) -> _Item:
    fields = {name: table[number] for name, (table, number) in later.items()}
    return cast("_Item", replace(cast("Struct", bare), **fields))


class PackedBook:
    """A stored book that reads like a `CompiledBook`, and decodes only the versions that are asked for."""

    def __init__(self, data: bytes, findings: Callable[[], Iterable[Finding]] = tuple) -> None:
        self._packed = packed = msgpack.decode(data, type=_Packed)
        self.data, self._findings = data, findings
        self._decode_node = msgpack.Decoder(_Node).decode
        self._decode_wording = msgpack.Decoder(_Wording).decode
        self._rows = _LazyTable(packed.rows, msgpack.Decoder(tuple[GridCell, ...]).decode)
        self._tables: dict[int, Grid] = {}
        self._wordings = _LazyTable(packed.wordings, self._restore_wording)
        self._portions = _LazyTable(packed.portions, msgpack.Decoder(Portion).decode)
        self._changes = _LazyTable(packed.changes, msgpack.Decoder(tuple[ProvisionEdit, ...]).decode)
        self._nodes = _LazyTable(packed.nodes, self._restore_provision)
        self._documents = _LazyDocuments(packed, self._portions)
        self.rules = packed.rules

    def __reduce__(self) -> tuple[object, ...]:
        """Send only the stored form to a worker process."""
        return PackedBook, (self.data, partial(iter, self.findings))

    def lazy(self) -> CompiledBook:
        """Return it for code that only reads fields. Its versions and copies are not real structs."""
        return cast("CompiledBook", self)

    @cached_property
    def whole(self) -> CompiledBook:
        """The book with everything decoded."""
        book = self._restore_book(_decode_fields, dict(self._documents))
        return CompiledBook(book, self.parameters, self.mentions, self.rules, self.findings)

    @cached_property
    def book(self) -> ConsolidatedBook:
        return self._restore_book(_LazyStruct, cast("dict[str, Document]", self._documents))

    @cached_property
    def parameters(self) -> tuple[Parameter, ...]:
        flat = msgpack.decode(self._packed.parameters, type=list[_Parameter])
        return tuple(_restore_parameter(each, self._packed.book.approvers) for each in flat)

    @cached_property
    def mentions(self) -> Mentions:
        return msgpack.decode(self._packed.mentions, type=Mentions)

    @cached_property
    def findings(self) -> tuple[Finding, ...]:
        return tuple(self._findings())

    def _restore_wording(self, row: Raw) -> Wording:
        flat = self._decode_wording(row)
        grids = (
            tuple(map(self._rows.__getitem__, chain.from_iterable(starmap(range, runs))))
            for runs in flat.grids
        )
        parts = tuple(
            self._restore_grid(part, next(grids)) if isinstance(part, Grid) else part
            for part in flat.bare.parts
        )
        return replace(
            flat.bare, parts=parts, previous=None if flat.previous is None else self._wordings[flat.previous]
        )

    def _restore_grid(self, bare: Grid, rows: tuple[tuple[GridCell, ...], ...]) -> Grid:
        """Give a table its rows. Tables with the same first row share what is worked out about rows."""
        return self._tables.setdefault(id(rows[0]) if rows else 0, bare).with_rows(rows, bare.header_rows)

    def _restore_provision(self, row: Raw) -> Provision:
        node = self._decode_node(row)
        wordings = {language: self._wordings[number] for language, number in node.wordings.items()}
        return replace(
            node.bare, wordings=wordings, children=tuple(map(self._nodes.__getitem__, node.children))
        )

    def _restore_book(self, fill: Callable[..., Any], documents: dict[str, Document]) -> ConsolidatedBook:
        bare = self._packed.book
        states: tuple[Version, ...] = tuple(
            fill(version, {"root": (self._nodes, root), "changes": (self._changes, version.number)})
            for version, root in zip(bare.states, self._packed.roots, strict=True)
        )
        amendments = []
        for amendment, numbers in zip(bare.amendments, self._packed.copies, strict=True):
            pairs = zip(amendment.copies, numbers, strict=True)
            copies: tuple[AmendmentCopy, ...] = tuple(
                fill(c, {"portion": (self._portions, number)}) for c, number in pairs
            )
            amendments.append(replace(amendment, copies=copies))
        return replace(bare, states=states, amendments=tuple(amendments), documents=documents)
