"""What the scripts know of a book's parameters: `figures.js`."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterator
from decimal import Decimal
from itertools import groupby
from typing import Any

from rulebook.compare.values import uncovered
from rulebook.emit.package.names import attribute_path, module_name
from rulebook.emit.reports.phrases import figure
from rulebook.emit.site.originals import Pictures, original_name, original_path
from rulebook.emit.site.series import Point, Track
from rulebook.emit.site.values import display, lacks_for, quoted, remarks, status_word
from rulebook.model.book import Book
from rulebook.model.caveat import Absence
from rulebook.model.comparison import plain_number
from rulebook.model.document import Document
from rulebook.model.finding import Source
from rulebook.model.parameter import Band, Cell, Shape, Value
from rulebook.model.proof import part_starts

_Record = dict[str, Any]


def figure_data(
    book: Book, tracks: dict[str, Track], pictures: Pictures, package: str, has_proofs: bool
) -> _Record:
    parent, _, name = f"{package}.{module_name(book.id)}".rpartition(".")
    documents = sorted(book.documents.items())
    lines: dict[Hashable, int] = {}
    return {
        "module": {"parent": parent, "name": name},
        "documents": {key: _document(d, has_proofs) for key, d in documents},
        "parameters": [_parameter(track, book, pictures, lines) for track in tracks.values()],
        "texts": list(_text_cells(tracks)),
    }


def _document(document: Document, has_proof: bool) -> _Record:
    """`parts` tells on which of its proof pages a place is."""
    parts = part_starts(document.source_map) if has_proof else ()
    return {"file": original_path(document), "name": original_name(document), "parts": parts}


def _text_cells(tracks: dict[str, Track]) -> Iterator[_Record]:
    """The changes in each text cell, told once though each column of its table has them."""
    told: set[Hashable] = set()
    for name, track in tracks.items():
        for (series, heading), changes in track.texts.items():
            place = track.parameter.provision_id, heading
            identities = {(place, c.start, c.row, c.old.printed) for c in changes}
            if not identities <= told:
                told |= identities
                steps = [(c.start, _text(c.old), _text(c.new)) for c in changes]
                yield {"name": name, "series": series, "heading": heading, "changes": steps}


def _text(value: Value) -> _Record:
    return {"status": value.status, "shown": f"“{value.printed}”"}


def _parameter(track: Track, book: Book, pictures: Pictures, lines: dict[Hashable, int]) -> _Record:
    """`lines` numbers the rows of the book's tables, which tells the cells that belong together."""
    parameter = track.parameter
    series = []
    for points in track.series:
        last = next(point.cell for point in reversed(points) if point.cell)
        row = _row(parameter.shape, last)
        records = [_point(point, book, pictures) for point in points]
        for point, record in zip(points, records, strict=True):
            if point.cell and point.cell is not last and (own := _row(parameter.shape, point.cell)) != row:
                record["row"] = own
        entry = row | {"points": records}
        comes_or_goes = points[0].start > book.states[0].start or not all(point.cell for point in points)
        if last.record and last.key and comes_or_goes:
            line = parameter.provision_id, last.record.cells, last.record.groups, last.key[0]
            entry["line"] = lines.setdefault(line, len(lines) + 1)
        series.append(entry)
    headed = next((s for s in reversed(parameter.settings.values()) if s.headings), None)
    return {
        "name": parameter.name,
        "attribute": attribute_path(parameter.name),
        "aliases": parameter.aliases,
        "labels": list(_labels(track, book)),
        "provisionId": parameter.provision_id,
        "heading": next(iter(headed.headings[headed.column :]), "") if headed else "",
        "lacking": [(book.states[n].start, uncovered(parameter.settings[n])) for n in track.steps],
        "series": series,
    }


def _labels(track: Track, book: Book) -> Iterator[tuple[object, ...]]:
    """From each day on, the label, and the one in the other language, which only a search reads."""
    settings = track.parameter.settings
    for labels, numbers in groupby(track.steps, lambda n: (settings[n].label, settings[n].other_label)):
        yield book.states[next(numbers)].start, *labels


def _row(shape: Shape, cell: Cell) -> _Record:
    details = [text for text in cell.details.values() if text and text not in cell.key]
    return {"key": cell.key, "details": details, "lookup": _lookup(shape, cell)}


def _point(point: Point, book: Book, pictures: Pictures) -> _Record:
    value = point.value
    has_value = value.status.has_value
    record = {
        "from": point.start,
        "status": status_word(value),
        "provision": point.provision,
        "shown": display(value),
        "exported": figure(value),  # the CSV's column `shown`, as `export` has it
        "value": plain_number(value.number) if has_value and value.number is not None else None,
        "text": value.text if has_value else None,
        "unit": value.unit,
        "comparator": value.comparator,
        "candidates": list(map(plain_number, value.candidates)),
        "zone": value.zone,
        "per": value.per,
        "reason": value.reason,
        "notes": tuple(map(str, remarks(value))),
        # It has no value, but that is what the document says, and so a change to it is news.
        "isTold": lacks_for(
            value, Absence.LAPSED, Absence.SUSPENDED, Absence.EMPTY_CELL, Absence.WORDS_IN_CELL
        ),
        "isRepeat": point.cell and point.cell.is_repeat,
        "source": value.source
        and value.source.document in book.documents
        and _source(value.source, pictures),
    }
    return {key: entry for key, entry in record.items() if entry}


def _source(source: Source, pictures: Pictures) -> _Record:
    return {
        "document": source.document,
        "unit": source.unit,
        "number": source.number,
        "quote": quoted(source),
        "picture": pictures.path(source),
    } | ({"approvedBy": source.approved_by} if source.approved_by else {})


def _lookup(shape: Shape, cell: Cell) -> tuple[str, str]:
    """The Python that stands before and after the parameter, to ask for this cell."""
    keys = [json.dumps(key, ensure_ascii=False) for key in cell.key]
    if not keys:
        return "", ""
    if shape is Shape.RECORDS:
        return "", f".row({', '.join(keys)})"
    if shape.is_listing:
        return f"{keys[0]} in ", ""
    if shape is Shape.BANDS and cell.band:
        inside = plain_number(_inside(cell.band))
        keys[-1] = f'Decimal("{inside}")' if "." in inside else inside
    return "", f"[{', '.join(keys)}]"


def _inside(band: Band) -> Decimal:
    if band.upper is not None and band.includes_upper:
        return band.upper
    if band.lower is not None and band.includes_lower:
        return band.lower
    if band.lower is not None:
        return band.lower + 1 if band.upper is None else (band.lower + band.upper) / 2
    return Decimal(0) if band.upper is None or band.upper > 0 else band.upper - 1
