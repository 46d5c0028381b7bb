"""Reads PDFs, and renders pictures of their pages.

Start at `read_pdf`. `processes` runs `engine/` in child processes, which read a page at a time, and `layout/`
makes a document of the pages.
"""

import gc
from collections.abc import Callable, Sequence

from rulebook.model.reading.blocks import Box, Reading

__all__ = ["read_pdf", "render_clip", "render_pages"]

# The imports wait until the call, because each child process passes through this module too.


def read_pdf(data: bytes, progress: Callable[[int, int], None] | None = None) -> Reading:
    """Read a PDF, or raise `UnreadableError`. `progress` is told the pages done and the pages in all."""
    from rulebook.read.pdf.layout.document import assemble_reading
    from rulebook.read.pdf.processes import read_pages
    from rulebook.read.pdf.streams import has_broken_stream

    pages, title = read_pages(data, progress)
    was_collecting = gc.isenabled()
    gc.disable()  # the layout keeps most of the objects that it makes, so each search for cycles is in vain
    try:
        return assemble_reading(pages, title, is_damaged=has_broken_stream(data))
    finally:
        if was_collecting:
            gc.enable()


def render_clip(data: bytes, clips: Sequence[tuple[int, Box]]) -> list[bytes]:
    """Return for each page (from 1) and box a PNG of a strip of that page, with the box outlined."""
    from rulebook.read.pdf.messages import RenderClips
    from rulebook.read.pdf.processes import render

    return render(data, RenderClips(tuple(clips)), len(clips)) if clips else []


def render_pages(data: bytes, numbers: Sequence[int]) -> list[bytes]:
    """Return a PNG of each of these pages (from 1), as a viewer shows it."""
    from rulebook.read.pdf.messages import RenderPages
    from rulebook.read.pdf.processes import render

    return render(data, RenderPages(tuple(numbers)), len(numbers)) if numbers else []
