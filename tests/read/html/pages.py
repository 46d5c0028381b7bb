"""Small pages, and what the reader makes of them."""

from readings import read
from rulebook.model.reading.blocks import Paragraph, texts_of
from rulebook.model.reading.marked_text import ANY_DELETION, ANY_INSERTION, RAISED

MISSING_SHEET = "<link rel=stylesheet href=site.css>"


def page(body, style=""):
    return f"<!doctype html><html><head><style>{style}</style></head><body>{body}</body></html>"


def _written(text):
    def run(piece, mark):
        piece = f"^{{{piece}}}" if mark & RAISED else piece
        return f"[-{piece}]" if mark & ANY_DELETION else f"[+{piece}]" if mark & ANY_INSERTION else piece

    return "".join(run(*each) for each in text.runs())


def shown(body, style=""):
    """Paragraphs between " / ", with ^{raised}, [-struck] and [+underlined] text. Any notice follows."""
    reading = read(page(body, style))
    lines = (
        _written(block.text) if isinstance(block, Paragraph) else "|".join(map(_written, texts_of([block])))
        for block in reading.blocks
    )
    notices = (f" ({'grave ' * notice.is_grave}{notice.code})" for notice in reading.notices)
    return " / ".join(lines) + "".join(notices)
