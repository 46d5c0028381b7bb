"""Parses a reading, which is paragraphs and tables with marks, into a document.

A document has a frame, perhaps a cover, and a portion for each book and language. Or it is a notice.
Start at `document.py`, then `rule_text.py`. A document passes through these folders:

- `layout/` cuts it into a head, a piece for each book, and a close.
- `frame/` reads its titles, dates, issuer and number.
- `portions/` parses each piece, with `provisions/`, `redlines/` or `instructions/`, and dates it.
- `commencement/` reads the sentences on taking effect, and `covers/` a circular's cover letter.
- `notices/` takes the letters that bring no rule text.

All of them build on `blocks/`, which interprets single paragraphs and tables.
"""

from rulebook.parse.document import parse_document

__all__ = ["parse_document"]
