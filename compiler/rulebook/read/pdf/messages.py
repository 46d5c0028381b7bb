"""The messages between the reader and its child processes.

Positions are in points from the top left corner of the page, turned so that its text is upright.
"""

from typing import IO, Literal

from msgspec import Struct, msgpack

from rulebook.model.reading.blocks import Box, UnreadPart

Defect = Literal["scanned", "recognised", "unmapped", "annotated", "field"]


class TextSpan(Struct, frozen=True, array_like=True):
    """Words on one baseline, with no wide gap and no table rule between them."""

    start: int  # in the page's text
    end: int
    left: float
    right: float
    baseline: float
    size: float
    bold: bool
    starts_bold: bool
    ends_bold: bool
    word_ends: tuple[float, ...]  # the right edges of the first two words
    second_word: float  # its left edge, or `right`
    sideways: bool = False


class RuleLine(Struct, frozen=True, array_like=True):
    """A horizontal line at y = `at`, or a vertical one at x = `at`."""

    at: float
    start: float
    end: float


class RuledGrid(Struct, frozen=True, array_like=True):
    xs: tuple[float, ...]
    ys: tuple[float, ...]
    owners: tuple[tuple[tuple[int, int], ...], ...]  # for each place, the top left place of its cell


class ExtractedPage(Struct, frozen=True, tag=True):
    number: int
    width: float
    height: float
    text: str
    marks: bytes
    packed_boxes: bytes  # as in `SourceMap`: on the page as a viewer shows it
    shown_size: tuple[float, float]
    spans: tuple[TextSpan, ...]
    grids: tuple[RuledGrid, ...]
    rules: tuple[RuleLine, ...]  # horizontal, and neither a mark nor part of a grid
    defect: Defect | None
    # As `flag_numbers` takes them, by their place in `text`.
    style_breaks: dict[int, UnreadPart] = {}
    caveats: dict[int, UnreadPart] = {}


class FileOpened(Struct, frozen=True, tag=True):
    pages: int
    title: str


class Picture(Struct, frozen=True, tag=True):
    png: bytes


class Refusal(Struct, frozen=True, tag=True):
    cause: str


class ReadPages(Struct, frozen=True, tag=True):
    """Asks one of several processes for its share of the pages. A short file is read by one alone."""

    share: int
    processors: int

    def count_shares(self, pages: int) -> int:
        # Starting a process costs as much as reading some twenty pages.
        return max(1, min(self.processors, pages // 40))


class RenderClips(Struct, frozen=True, tag=True):
    clips: tuple[tuple[int, Box], ...]


class RenderPages(Struct, frozen=True, tag=True):
    numbers: tuple[int, ...]


Request = ReadPages | RenderClips | RenderPages
Reply = FileOpened | ExtractedPage | Picture | Refusal


def send(stream: IO[bytes], message: Request | Reply | bytes) -> None:
    payload = message if isinstance(message, bytes) else msgpack.encode(message)
    stream.write(len(payload).to_bytes(4))
    stream.write(payload)
    stream.flush()


def receive(stream: IO[bytes]) -> bytes:
    """Return the next payload, which is empty if the other side has ended."""
    size = int.from_bytes(stream.read(4))
    payload = stream.read(size)
    return payload if len(payload) == size else b""
