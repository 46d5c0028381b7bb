"""Links the codes in a table's rows to the page of their product.

It goes by the printed row and its headings, so a row that no parameter holds, as in a stale translation, has
its links too, and a later amendment changes no earlier page.
"""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from rulebook.emit.site.history.figure_links import LinkedRow
from rulebook.language.products.row_subjects import codes_in_row
from rulebook.model.patterns import lazy_regex

_WORD = r"[A-Z0-9]+(?:\.[A-Z0-9]+)*"
_PIECE = lazy_regex(rf"(?P<link><a .*?</a>)|<[^>]*>|&\w+;|(?<![A-Za-z0-9])(?:{_WORD}(?:-{_WORD})*)(?![a-z])")
_TAG = lazy_regex("<[^>]*>")
_HREF = 'href="../../../product.html?code={}"'  # all pages of a book are in `books/VENUE/BOOK/`


def column_names(head: Sequence[LinkedRow], width: int) -> tuple[str, ...]:
    texts = ([row.cells[at].passage.text for row in head if at < len(row.cells)] for at in range(width))
    return tuple(" ".join(dict.fromkeys(filter(None, own))) for own in texts)


def find_row_codes(row: LinkedRow, headings: tuple[str, ...]) -> Collection[str]:
    """Return the product codes in a row. A row that is itself a heading is given no `headings`."""
    texts = tuple([cell.passage.text for cell in row.cells])
    return codes_in_row(headings, texts, row.key) if texts else ()


def link_products(html: str, codes: Collection[str]) -> str:
    """Link each of the codes in a cell's HTML to its product's page.

    A code that is a figure's link already keeps that, and gets an arrow at the end of its cell.
    """
    if not any(code in html for code in codes):
        return html

    arrows: list[str] = []

    def linked(code: str) -> str:
        return f"<a {_HREF.format(code)}>{code}</a>" if code in codes else code

    def replaced(piece: re.Match[str]) -> str:
        if piece["link"]:
            words = (found[0] for found in _PIECE.finditer(_TAG.sub("", piece[0])))
            own = [w for word in words for w in ([word] if word in codes else word.split("-")) if w in codes]
            arrows.extend(f'<a {_HREF.format(w)} title="{w}"></a>' for w in own)
            return piece[0]
        if piece[0] in codes or piece[0][0] in "<&":
            return linked(piece[0])
        return "-".join(map(linked, piece[0].split("-")))  # the ends of a range

    return _PIECE.sub(replaced, html) + "".join(arrows)
