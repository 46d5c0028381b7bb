"""Finds what users have overridden or corrected in the text of a book."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from msgspec.structs import replace

from rulebook.compare.text.lines import ShownLine, join_lines
from rulebook.compare.values.parameters import named_key_of, setting_at
from rulebook.model.address import format_address
from rulebook.model.answers.queries import Overridden
from rulebook.model.books.book import ConsolidatedBook, Version
from rulebook.model.books.compiled_book import CompiledBook, entry_at
from rulebook.model.findings.caveat import Caveat, Ground
from rulebook.model.parameters.inventory import origin_of
from rulebook.model.parameters.parameter import ParameterCell, ParameterSetting, Value
from rulebook.model.provisions.text import OMISSION, Passage


class _PrintedFigure(NamedTuple):
    name: str
    setting: ParameterSetting
    cell: ParameterCell
    places: list[tuple[int, str, int]]  # the index of a line, the printed words, and their end in it


def find_overridden(
    compiled: CompiledBook, version: Version, lines: Sequence[ShownLine], is_whole: bool
) -> Iterator[Overridden]:
    """Yield the overridden figures that the lines print, and with `is_whole` all of their provisions."""
    starts = list(_find_line_starts(lines))
    for name, setting, cell, places in _find_figures(compiled, version, lines, lambda v: bool(v.override)):
        assert cell.value.override
        bare = Overridden(
            name, named_key_of(setting, cell), setting.provision, "", cell.value, cell.value.override
        )
        printed = [replace(bare, printed=words, end=starts[at] + end) for at, words, end in places]
        yield from printed or [bare] * is_whole


def add_corrections(compiled: CompiledBook, version: Version, lines: Sequence[ShownLine]) -> list[ShownLine]:
    """Return the lines with the caveats of the corrections to their words and their figures."""
    caveats = [[c for each in line.passages for c in find_corrections(each, compiled.book)] for line in lines]
    for figure in _find_figures(compiled, version, lines, lambda value: value.has_ground(Ground.CORRECTED)):
        for at, _, _ in figure.places:
            caveats[at] += (c for c in figure.cell.value.caveats if c.ground is Ground.CORRECTED)
    return [line._replace(corrections=tuple(own)) for line, own in zip(lines, caveats, strict=True)]


def find_corrections(passage: Passage, book: ConsolidatedBook) -> Iterator[Caveat]:
    """Yield the caveat of each correction that touches the passage."""
    corrected = {made.document for made in book.settings.corrections}
    for start, end, trace in passage.runs() if corrected else ():
        for patch in book.documents[trace.document].patches if trace.document in corrected else ():
            stretches = patch.origins or ((patch.place - 1, patch.place + 1),)  # it only deletes
            if any(first < trace.origin + end - start and trace.origin < last for first, last in stretches):
                yield patch.caveat


def _find_figures(
    compiled: CompiledBook, version: Version, lines: Sequence[ShownLine], is_wanted: Callable[[Value], bool]
) -> Iterator[_PrintedFigure]:
    """Yield the wanted figures of the lines' provisions, each with the places that print it."""
    by_address: dict[str, list[tuple[int, ShownLine]]] = {}
    for at, line in enumerate(lines):
        if line.placed:
            by_address.setdefault(format_address(line.placed.address), []).append((at, line))
    for parameter in compiled.parameters:
        name, setting = parameter.name, setting_at(compiled, parameter, version)
        own = by_address.get(setting.provision, ())
        for cell in (cell for cell in setting.cells if own and is_wanted(cell.value) and not cell.is_repeat):
            places = [
                (at, *place)
                for at, line in own
                for place in (
                    _locate_in_row(line, cell)
                    if line.row >= 0
                    else _locate_in_prose(line, name, compiled, version)
                )
            ]
            yield _PrintedFigure(name, setting, cell, places)


def _find_line_starts(lines: Sequence[ShownLine]) -> Iterator[int]:
    """Yield where each line starts in the joined text, which may leave out an omission."""
    text, position = join_lines(lines), 0
    for line in lines:
        words = "" if line.text == OMISSION else line.text
        position = text.index(words, position)
        yield position
        position += len(words)


def _locate_in_prose(
    line: ShownLine, name: str, compiled: CompiledBook, version: Version
) -> Iterator[tuple[str, int]]:
    """Yield the figure as the line prints it, and the offset at which it ends."""
    if not (line.placed and line.language and line.passages):
        return
    mentions = entry_at(compiled.mentions.get(line.placed.provision.id, {}), compiled.book, version) or {}
    piece = line.passages[0].text
    for mention in mentions.get(line.language, ()):
        start, end = mention.start - line.offset, mention.end - line.offset
        if (mention.name, mention.part) == (name, line.part) and 0 <= start < end <= len(piece):
            yield piece[start:end], len(line.text) - len(piece) + end


def _locate_in_row(line: ShownLine, cell: ParameterCell) -> Iterator[tuple[str, int]]:
    """Yield the figure as the row prints it, and the offset at which its cell ends."""
    end = -1
    for passage, shown in zip(line.passages, line.text.split("\t"), strict=False):
        end += 1 + len(shown)
        for place in cell.places:
            if passage.traces and (place.document, place.origin) == origin_of(passage):
                yield passage.text[place.start : place.end], end
