"""Collects `figures.js`, which tells the scripts each value of a book's parameters."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterator
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Any

from rulebook.compare.values.change_kinds import ValueState, classify_change, look_up_change, state_of_value
from rulebook.compare.values.parameters import list_entries, missing_row_value
from rulebook.compare.values.rows import diff_text_cells
from rulebook.emit.package.names import attribute_path, module_name
from rulebook.emit.reports.formatting import format_figure
from rulebook.emit.site.base.originals import SourcePictures, original_name, original_path
from rulebook.emit.site.base.periods import keep_changes
from rulebook.emit.site.base.values import (
    explain_time_limit,
    format_value,
    is_scaled,
    label_texts,
    note_texts,
    split_quote,
    status_word,
)
from rulebook.emit.site.history.series import ParameterTrack, SeriesPoint
from rulebook.emit.site.parameters.figure_history import find_steps, number_traits
from rulebook.emit.site.parameters.row_pairs import SeriesPair, find_other_pairs, trace_uncoded_rows
from rulebook.language.products.row_names import plain_name
from rulebook.language.translating import translate_phrase
from rulebook.model.answers.proof import part_starts
from rulebook.model.books.book import ConsolidatedBook
from rulebook.model.documents.document import Document
from rulebook.model.findings.caveat import Attested, Caveat, Lack
from rulebook.model.findings.finding import Source
from rulebook.model.parameters.parameter import (
    Band,
    Parameter,
    ParameterCell,
    ParameterSetting,
    Shape,
    Value,
    plain_number,
)
from rulebook.model.phrase import say
from rulebook.model.status import Language

_Record = dict[str, Any]


def collect_figures(
    book: ConsolidatedBook,
    tracks: dict[str, ParameterTrack],
    pictures: SourcePictures,
    package: str,
    has_proofs: bool,
) -> _Record:
    parent, _, name = f"{package}.{module_name(book.id)}".rpartition(".")
    documents = sorted(book.documents.items())
    lines: dict[Hashable, int] = {}
    return {
        "module": {"parent": parent, "name": name},
        "documents": {key: _encode_document(d, has_proofs) for key, d in documents},
        "parameters": [_encode_parameter(track, book, pictures, lines) for track in tracks.values()],
        "texts": list(_encode_text_cells(tracks)),
        "rules": {old: {new: look_up_change(old, new) for new in ValueState} for old in ValueState},
    }


def _encode_document(document: Document, has_proof: bool) -> _Record:
    """Return a document's record. `parts` tells on which of its proof pages a place is."""
    parts = part_starts(document.source_map) if has_proof else ()
    return {"file": original_path(document), "name": original_name(document), "parts": parts}


def _encode_text_cells(tracks: dict[str, ParameterTrack]) -> Iterator[_Record]:
    """Yield the changes in each text cell once, though each column of its table has them."""
    told: set[Hashable] = set()
    for name, track in tracks.items():
        for (series, heading), changes in track.texts.items():
            place = track.parameter.provision_id, heading
            identities = {(place, c.start, c.row, c.old.printed) for c in changes}
            if not identities <= told:
                told |= identities
                steps = [(c.start, _encode_text(c.old), _encode_text(c.new)) for c in changes]
                yield {"name": name, "series": series, "heading": heading, "changes": steps}


def _encode_text(value: Value) -> _Record:
    return {"status": value.status, "shown": f"“{value.printed}”", "words": plain_name(value.printed)}


def _encode_parameter(
    track: ParameterTrack, book: ConsolidatedBook, pictures: SourcePictures, lines: dict[Hashable, int]
) -> _Record:
    """Return a parameter's record. `lines` numbers the book's rows, to tell which cells belong together."""
    parameter, series = track.parameter, []
    settings = [(book.states[number].start, parameter.settings[number]) for number in track.steps]
    # Labels are compared in order, since the first is in the figure's own language.
    ordered = ((day, [*label_texts(parameter, setting, book.binding).items()]) for day, setting in settings)
    labels = [(day, dict(texts)) for day, texts in keep_changes(ordered)]
    lacking = keep_changes((day, _encode_missing(parameter, setting)) for day, setting in settings)
    gaps = keep_changes((day, missing_row_value(setting).status) for day, setting in settings)
    languages = [(day, next(iter(texts))) for day, texts in labels]
    for points in track.series:
        last = next(point.cell for point in reversed(points) if point.cell)
        row = _encode_row(parameter.shape, last)
        records = [_encode_point(point, languages, book, pictures) for point in points]
        for point, record in zip(points, records, strict=True):
            if (
                point.cell
                and point.cell is not last
                and (own := _encode_row(parameter.shape, point.cell)) != row
            ):
                record["row"] = own
        entry = row | {"points": records}
        comes_or_goes = points[0].start > book.states[0].start or not all(point.cell for point in points)
        if comes_or_goes or len(points) > 1:
            entry |= find_steps(points, gaps)
            for record, traits in zip(records, number_traits(points), strict=True):
                record |= traits
        if last.record and last.key and comes_or_goes:
            line = parameter.provision_id, last.record.cells, last.record.groups, last.key[0]
            entry["line"] = lines.setdefault(line, len(lines) + 1)
        series.append(entry)
    headed = next((s for s in reversed(parameter.settings.values()) if s.headings), None)
    return {
        "name": parameter.name,
        "attribute": attribute_path(parameter.name),
        "aliases": parameter.aliases,
        "isFigure": parameter.shape is Shape.FIGURE,
        "labels": labels,
        "provisionId": parameter.provision_id,
        "heading": next(iter(headed.headings[headed.column :]), "") if headed else "",
        "lacking": [{"from": day} | record for day, record in lacking],
        "series": series,
    } | _encode_pairs(track, book)


def _encode_pairs(track: ParameterTrack, book: ConsolidatedBook) -> _Record:
    states, settings = trace_uncoded_rows(track), track.parameter.settings
    days = {number: book.states[number].start for number in states}
    found, reach = find_other_pairs(states)
    pairs = {
        f"{days[old]} {days[new]}": [_encode_pair(pair, settings[old], settings[new]) for pair in own]
        for (old, new), own in found.items()
    }
    is_needed = pairs or reach < len(days)
    return {"pairDays": list(days.values()), "pairs": pairs, "pairReach": reach} if is_needed else {}


def _encode_pair(pair: SeriesPair, before: ParameterSetting, after: ParameterSetting) -> _Record:
    record: _Record = {"was": pair.was, "now": pair.now}
    if pair.old and pair.new:
        texts = diff_text_cells(before, pair.old, after, pair.new)
        record["kind"] = classify_change(pair.old.value, pair.new.value)
        record["texts"] = [(heading, _encode_text(old), _encode_text(new)) for heading, old, new in texts]
    return record


def _encode_missing(parameter: Parameter, setting: ParameterSetting) -> _Record:
    """Return what holds for a key that no row covers, or with no rows for the whole parameter."""
    record = encode_value(missing_row_value(setting)) | {"provision": setting.provision, "isMissing": True}
    if setting.shared:
        record["provisionId"] = setting.shared.provision_id
    if not setting.cells:
        return record | {"whole": encode_value(next(list_entries(parameter, setting)).value)}
    return record | {"giver": setting.shared.listed_as if setting.shared else parameter.name}


def _encode_row(shape: Shape, cell: ParameterCell) -> _Record:
    details = [text for text in cell.details.values() if text and text not in cell.key]
    other = {"otherKey": cell.other_keys[0]} if cell.other_keys else {}
    return {"key": cell.key, "details": details, "lookup": _write_lookup(shape, cell)} | other


def _encode_point(
    point: SeriesPoint,
    languages: list[tuple[date, Language]],
    book: ConsolidatedBook,
    pictures: SourcePictures,
) -> _Record:
    value, cell = point.value, point.cell
    spoken = (own for day, own in reversed(languages) if day <= point.start)
    language = next(spoken, book.binding) if value.notes else book.binding
    record = {"from": point.start, "provision": point.provision} | encode_value(value, language)
    if value.source and value.source.document in book.documents:
        record["source"] = _encode_source(value.source, pictures)
    if not cell:
        record["isMissing"] = True
    elif cell.is_repeat or cell.is_inserted:
        record |= {"isRepeat": cell.is_repeat, "isInserted": cell.is_inserted}
    return record


def encode_value(value: Value, language: Language = "en") -> _Record:
    """Return what the scripts are told of a value whose text is in `language`."""
    standing, shown = state_of_value(value), format_value(value)
    has_value, limit = standing is ValueState.VALUE, value.lack and explain_time_limit(value)
    record = {
        "status": status_word(value),
        "standing": not has_value and standing,
        "shown": shown,
        "printed": value.printed != shown and value.printed,
        "isScaled": is_scaled(value),
        "exported": format_figure(value),  # the CSV's column `shown`, as `export` has it
        "value": plain_number(value.number) if has_value and value.number is not None else None,
        "text": value.text if has_value else None,
        "unit": value.unit,
        "comparator": value.comparator,
        "candidates": list(map(plain_number, value.candidates)),
        "zone": value.zone,
        "per": value.per,
        "isOverridden": bool(value.override),
        "footnotes": value.notes and note_texts(value, language),
        "limit": limit and translate_phrase(say("{}.", limit).capitalised()),
        "why": (value.caveats or value.lack) and _translate_reason(value.caveats, value.lack),
    }
    return {key: entry for key, entry in record.items() if entry}


@lru_cache(maxsize=1024)
def _translate_reason(caveats: tuple[Caveat, ...], lack: Lack | None) -> dict[Language, str]:
    return translate_phrase(Attested(caveats=caveats, lack=lack).why.capitalised())


def _encode_source(source: Source, pictures: SourcePictures) -> _Record:
    return {
        "document": source.document,
        "unit": source.unit,
        "number": source.number,
        "quote": split_quote(source),
        "picture": pictures.path(source),
    } | ({"approvedBy": source.approved_by} if source.approved_by else {})


def _write_lookup(shape: Shape, cell: ParameterCell) -> tuple[str, str]:
    """Return the Python that stands before and after the parameter to ask for this cell."""
    keys = [json.dumps(key, ensure_ascii=False) for key in cell.key]
    if not keys:
        return "", ""
    if shape is Shape.RECORDS:
        return "", f".row({', '.join(keys)})"
    if shape.is_listing:
        return f"{keys[0]} in ", ""
    if shape is Shape.BANDS and cell.band:
        inside = plain_number(_pick_number_in(cell.band))
        keys[-1] = f'Decimal("{inside}")' if "." in inside else inside
    return "", f"[{', '.join(keys)}]"


def _pick_number_in(band: Band) -> Decimal:
    if band.upper is not None and band.includes_upper:
        return band.upper
    if band.lower is not None and band.includes_lower:
        return band.lower
    if band.lower is not None:
        return band.lower + 1 if band.upper is None else (band.lower + band.upper) / 2
    return Decimal(0) if band.upper is None or band.upper > 0 else band.upper - 1
