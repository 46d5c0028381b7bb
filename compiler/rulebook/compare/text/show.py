"""Gives the text of a book, a provision, a sentence or a row on one day."""

from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from rulebook.compare.nearest import find_nearest
from rulebook.compare.text.lines import (
    ShownLine,
    has_text,
    join_lines,
    lay_out_provision,
    lay_out_siblings,
    lay_out_span,
)
from rulebook.compare.text.lookup import (
    find_in_versions,
    find_nearest_provision,
    make_provision_error,
    read_typed_reference,
)
from rulebook.language.structure.sentences import number_sentences
from rulebook.language.text.typesetting import normalise_typesetting
from rulebook.model.address import format_address
from rulebook.model.answers.queries import Shown
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.compiled_book import CompiledBook
from rulebook.model.errors import RulebookError
from rulebook.model.findings.caveat import NOT_SHOWN, REPEALED
from rulebook.model.provisions.address_resolution import is_placeholder, locate, status_of_vacancy
from rulebook.model.provisions.citation import Reference, format_reference
from rulebook.model.provisions.provision import Provision
from rulebook.model.provisions.text import Grid, Items
from rulebook.model.provisions.tree import PlacedProvision, find_id, subordinates, walk
from rulebook.model.status import LANGUAGE_NAMES, Language, Status, weakest


def show_text(
    compiled: CompiledBook,
    provision: str | None,
    on: date,
    known_on: date | None = None,
    language: Language | None = None,
    blame: bool = False,
) -> Shown:
    """Return the provision's text on that day, or the whole book's, with its status and notes.

    What is unknown or absent comes back with that status. Only a provision that never existed raises.
    """
    book = compiled.book
    reference = read_typed_reference(book, provision) if provision else Reference()
    address = format_address(reference.address) if provision else None
    default = language or next(iter(book.languages), book.binding)
    nothing = Shown(
        book.id, address, on, default, NOT_SHOWN.status, "", format_reference(reference) if provision else ""
    )
    version = book.on(on, known_on)
    placed = _locate_reference(version.root, reference) if version else None
    if version is None or placed is None:
        return _explain_missing(book, version, reference, nothing, known_on)
    if provision and not reference.address:
        placed = PlacedProvision((), replace(version.root, children=(), open_end=False))
    covered = subordinates(version.root, placed.provision)
    chosen = language or choose_current_language(book, (placed.provision, *covered))
    nothing = replace(nothing, language=chosen)
    if provision:
        cited = format_reference(replace(reference, address=placed.address))
        nothing = replace(nothing, provision=format_address(placed.address), cited=cited)
    if reference.row:
        lines = _lay_out_rows(placed, chosen, reference)
    elif reference.sentence and reference.sentence_depth == len(reference.address):
        lines = _lay_out_sentence(placed, chosen, reference, mixed=not language)
    else:
        lines = [
            *lay_out_provision(placed, chosen, not language),
            *lay_out_siblings((), covered, chosen, not language),
        ]
    if is_placeholder(placed.provision):
        return replace(nothing, status=REPEALED.status, text=join_lines(lines), notes=("It is repealed.",))
    if book.settings.corrections:
        from rulebook.compare.text.decisions import add_corrections  # most books need not wait for it

        lines = add_corrections(compiled, version, lines)
    shown = _fill_in_text(nothing, lines, placed)
    if book.settings.overrides:
        shown = _add_overrides(shown, compiled, version, lines, not (reference.row or reference.sentence))
    if not reference.sentence and _shares_address(version.root, placed):
        note = f"{shown.provision} stands in several lists. This is the first; name the sentence for another."
        shown = replace(shown, notes=(*shown.notes, note))
    if not blame:
        return shown
    from rulebook.compare.text.blame import attribute_lines

    return replace(shown, blame=tuple(attribute_lines(book, version, lines)))


def _add_overrides(
    shown: Shown, compiled: CompiledBook, version: Version, lines: Sequence[ShownLine], is_whole: bool
) -> Shown:
    from rulebook.compare.text.decisions import find_overridden

    found = find_overridden(compiled, version, lines, is_whole)
    overrides = tuple(sorted(found, key=lambda each: (each.end is None, each.end)))
    statuses = (each.value.status for each in overrides if shown.is_known)
    return replace(shown, status=weakest((shown.status, *statuses)), overrides=overrides)


def _locate_reference(root: Provision, reference: Reference) -> PlacedProvision | None:
    """Find the provision. Where a paragraph has several lists, the cited sentence tells which is meant."""
    placed = locate(root, reference.address)
    depth = reference.sentence_depth
    holder = locate(root, reference.address[:depth]) if reference.sentence else None
    if not placed or not holder or depth == len(reference.address):
        return placed
    for language, wording in holder.provision.wordings.items():
        for sentence in number_sentences(holder.provision, language):
            parts = [wording.parts[span.part] for span in sentence.spans]
            series = {part.series for part in parts if isinstance(part, Items)}
            if sentence.number == reference.sentence and series:
                items = tuple(child for child in holder.provision.children if child.series in series)
                found = locate(replace(holder.provision, children=items), reference.address[depth:])
                return PlacedProvision(placed.address, found.provision) if found else None
    return placed


def _shares_address(root: Provision, placed: PlacedProvision) -> bool:
    parent = locate(root, placed.address[:-1]) if placed.address else None
    return parent is not None and sum(c.step == placed.provision.step for c in parent.provision.children) > 1


def _explain_missing(
    book: ConsolidatedBook, version: Version | None, reference: Reference, shown: Shown, known_on: date | None
) -> Shown:
    """Return the answer for a provision that the version lacks, with notes on where it can be found."""
    by_distance = sorted(book.states, key=lambda other: abs(other.start - shown.on))
    elsewhere = find_in_versions(by_distance, reference.address) if shown.provision else None
    status = status_of_vacancy(version.root, reference.address) if version else NOT_SHOWN.status
    what = shown.provision or book.id
    notes = []
    if elsewhere:
        other, placed = elsewhere
        moved = find_id(version.root, placed.provision.id) if version else None
        if moved:
            notes.append(f"What is {what} on {other.start} is {format_address(moved.address)} on {shown.on}.")
        elif not known_on:
            status = book.status_of_address(status, placed.provision.id, shown.on)
        if not moved and other.number < book.trunk_length and not known_on:
            notes.append(f"It is there on {other.start}.")
    elif shown.provision and book.versions:
        root = (version or book.versions[-1]).root
        if status_of_vacancy(root, reference.address) is Status.ABSENT:
            raise make_provision_error(book, shown.cited)
        if near := find_nearest_provision(root, shown.provision):
            notes.append(f"The nearest that a document shows is {near}.")
    elif book.versions and not known_on:
        notes.append(f"The earliest day that is known is {book.versions[0].start}.")
    lead = f"{what} is not in force" if status is Status.ABSENT else f"No document shows {what}"
    return replace(shown, status=status, notes=(f"{lead} on {shown.on}.", *notes))


def choose_current_language(book: ConsolidatedBook, provisions: Sequence[Provision]) -> Language:
    """Return the language with the fewest stale or missing wordings; on a tie, the binding one."""
    wordings = [below.wordings for provision in provisions for _, below in walk(provision)]

    def rank(language: Language) -> tuple[int, int, bool]:
        own = [w[language] for w in wordings if language in w]
        return (
            -sum(not w.stale and w.status is not Status.UNKNOWN for w in own),
            -len(own),
            language != book.binding,
        )

    return min(book.languages or (book.binding,), key=rank)


def _lay_out_sentence(
    placed: PlacedProvision, language: Language, reference: Reference, mixed: bool
) -> list[ShownLine]:
    wording = placed.provision.wordings.get(language)
    sentences = number_sentences(placed.provision, language)
    if reference.subparagraph:
        starts = sorted({sentence.spans[0].part for sentence in sentences})
        part = starts[reference.subparagraph - 1 : reference.subparagraph]
        sentences = [sentence for sentence in sentences if sentence.spans[0].part in part]
    found = sentences[(reference.sentence or 1) - 1 :][:1]
    if found and found[0].is_certain:
        return [
            line for span in found[0].spans for line in lay_out_span(placed, language, span, language, mixed)
        ]
    if wording is None or not wording.is_whole or is_placeholder(placed.provision):
        return []
    count = f"{len(sentences)} sentence{'s' * (len(sentences) != 1)}"
    raise RulebookError(
        f"There is no {format_reference(reference)}: {format_address(placed.address)} has {count} of its own."
    )


def _lay_out_rows(placed: PlacedProvision, language: Language, reference: Reference) -> list[ShownLine]:
    """Return the rows with that number, or with a cell that is or lists that text, under their headings."""
    wanted = normalise_typesetting(reference.row).casefold()
    lines: list[ShownLine] = []
    names: list[str] = []
    is_whole = language in placed.provision.wordings
    for below in walk(placed.provision, placed.address):
        wording = below.provision.wordings.get(language)
        is_whole = is_whole and (wording is None or wording.is_whole)
        for index, grid in enumerate(wording.parts if wording else ()):
            if not isinstance(grid, Grid):
                continue
            rows = [
                ShownLine("\t".join(p.text for p in row), below, language, index, n, tuple(row))
                for n, row in enumerate(grid.filled())
            ]
            body = [row for row in rows[grid.header_rows :] if row.passages]
            names += [row.passages[0].text for row in body]
            if wanted.isdecimal() and len(wanted) < 9 and 0 < int(wanted) <= len(body) and all(grid.rows):
                hits = [body[int(wanted) - 1]]
            else:
                hits = [row for row in body if wanted in _names_of_row(row)]
            lines += rows[: grid.header_rows] + hits if hits else []
    if lines or not is_whole:
        return lines
    near = find_nearest(reference.row, names)
    hint = f" Did you mean {near}?" if near else " It has no table."
    raise RulebookError(f"{format_address(placed.address)} has no row {reference.row!r}.{hint}")


def _names_of_row(row: ShownLine) -> set[str]:
    codes = row.passages[0].text.replace(",", " ").split()
    return {
        normalise_typesetting(name).casefold()
        for name in (*codes, *(passage.text for passage in row.passages))
    }


def _fill_in_text(shown: Shown, lines: list[ShownLine], placed: PlacedProvision) -> Shown:
    """Add the lines' text, their notes and their weakest status, leaving out omissions and repeals."""
    known = [line for line in lines if not line.status.is_missing]
    name = LANGUAGE_NAMES[shown.language]
    if not has_text(lines):
        others = placed.provision.wordings and shown.language not in placed.provision.wordings
        what = (shown.cited or shown.book) + (f" in {name}" if others else "")
        note = f"No document shows the text of {what} on {shown.on}."
        return replace(
            shown, text=join_lines(lines) if any(line.passages for line in lines) else "", notes=(note,)
        )
    places: dict[str, dict[str, None]] = {}
    for line in known:
        wording = line.wording
        if wording and line.placed:
            printed = {
                each.caveat: each.printed
                for passage in line.passages
                for each in passage.damage
                if not each.is_open
            }
            reasons = [
                f'"{printed[caveat]}": {caveat.reason}' if caveat in printed else caveat.reason
                for caveat in line.standing.caveats
            ]
            if line.language != shown.language:
                reasons.append(f"there is no current wording in {name}")
            for reason in filter(None, reasons):
                places.setdefault(reason, {})[format_address(line.placed.address)] = None
    notes = [
        f"{', '.join(list(at)[:4])}{' and more' if len(at) > 4 else ''}: {why}" for why, at in places.items()
    ]
    return replace(
        shown,
        status=weakest(line.status for line in known),
        text=join_lines(lines),
        stale=any(line.wording and line.wording.stale for line in known),
        notes=tuple(notes),
    )
