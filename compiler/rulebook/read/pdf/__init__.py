"""PDF. `engine` runs PDFium in child processes, a page at a time; `layout` makes a document of the pages."""

from collections.abc import Callable, Sequence

from rulebook.model.blocks import Box, Reading

__all__ = ["read_pdf", "render_clip", "render_pages"]

# The imports wait until the call, because each child process passes through this module too.


def read_pdf(data: bytes, progress: Callable[[int, int], None] | None = None) -> Reading:
    """The file's paragraphs and tables, or `UnreadableError`. `progress` is told pages done and in all."""
    from rulebook.read.pdf.damage import has_broken_stream
    from rulebook.read.pdf.layout.document import assemble
    from rulebook.read.pdf.processes import read_pages

    pages, title = read_pages(data, progress)
    return assemble(pages, title, is_damaged=has_broken_stream(data))


def render_clip(data: bytes, clips: Sequence[tuple[int, Box]]) -> list[bytes]:
    """For each page (from 1) and box, a PNG of a strip of that page with the box outlined."""
    from rulebook.read.pdf.messages import RenderClips
    from rulebook.read.pdf.processes import render

    return render(data, RenderClips(tuple(clips)), len(clips)) if clips else []


def render_pages(data: bytes, numbers: Sequence[int]) -> list[bytes]:
    """A PNG of each of these pages (from 1), as a viewer shows it."""
    from rulebook.read.pdf.messages import RenderPages
    from rulebook.read.pdf.processes import render

    return render(data, RenderPages(tuple(numbers)), len(numbers)) if numbers else []
