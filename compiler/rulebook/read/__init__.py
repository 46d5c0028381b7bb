"""Reads the bytes of a file as a `Reading`: paragraphs and tables whose characters have marks and origins.

Nothing here knows about law. Start at `formats.py`. In the order of the data's flow:

- `files/` opens ZIP, XML and HTML containers.
- `html/`, `pdf/`, `sheet/`, `statute/`, `text/` and `word/` each read one format.
- `typography/` and `drafting/` hold the steps that they share, on characters and on blocks.
- `patching/` applies a user's corrections to a reading, and `printing.py` prints one.
"""

from rulebook.read.formats import read_document

__all__ = ["read_document"]
