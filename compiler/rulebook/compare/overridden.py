"""Finds the overridden figures in the lines that `show` prints."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace

from rulebook.compare.lines import Line
from rulebook.compare.values import key_of, setting_at
from rulebook.model.address import format_address
from rulebook.model.book import Version
from rulebook.model.comparison import Overridden
from rulebook.model.compiled import CompiledBook, entry_at
from rulebook.model.inventory import origin_of
from rulebook.model.parameter import Cell
from rulebook.model.text import OMISSION


def find_overridden(
    compiled: CompiledBook, version: Version, lines: Sequence[Line], text: str, is_whole: bool
) -> Iterator[Overridden]:
    """`text` is the joined lines. Where they are whole provisions, also what these do not print."""
    starts = list(_starts(lines, text))
    for parameter in compiled.parameters:
        setting = setting_at(compiled, parameter, version)
        own = (
            [
                (line, start)
                for line, start in starts
                if line.placed and format_address(line.placed.address) == setting.provision
            ]
            if any(cell.value.override for cell in setting.cells)
            else []
        )
        for cell in setting.cells if own else ():
            if not cell.value.override or cell.is_repeat:
                continue
            key = key_of(setting, cell)
            unprinted = Overridden(
                parameter.name, key, setting.provision, "", cell.value, cell.value.override
            )
            printed = [
                replace(unprinted, printed=words, end=start + end)
                for line, start in own
                for words, end in (
                    _in_row(line, cell)
                    if line.row >= 0
                    else _in_prose(line, parameter.name, compiled, version)
                )
            ]
            yield from printed or [unprinted] * is_whole


def _starts(lines: Sequence[Line], text: str) -> Iterator[tuple[Line, int]]:
    """Each line with its place in the text, which may leave out an omission."""
    position = 0
    for line in (line for line in lines if line.text != OMISSION):
        position = text.index(line.text, position)
        yield line, position
        position += len(line.text)


def _in_prose(line: Line, name: str, compiled: CompiledBook, version: Version) -> Iterator[tuple[str, int]]:
    """The printed figure, and where in the line it ends."""
    if not (line.placed and line.language and line.passages):
        return
    mentions = entry_at(compiled.mentions.get(line.placed.provision.id, {}), compiled.book, version) or {}
    piece = line.passages[0].text
    for mention in mentions.get(line.language, ()):
        start, end = mention.start - line.offset, mention.end - line.offset
        if (mention.name, mention.part) == (name, line.part) and 0 <= start < end <= len(piece):
            yield piece[start:end], len(line.text) - len(piece) + end


def _in_row(line: Line, cell: Cell) -> Iterator[tuple[str, int]]:
    """The printed figure, and where in the line its cell ends."""
    end = -1
    for passage, shown in zip(line.passages, line.text.split("\t"), strict=False):
        end += 1 + len(shown)
        for place in cell.places:
            if passage.traces and (place.document, place.origin) == origin_of(passage):
                yield passage.text[place.start : place.end], end
