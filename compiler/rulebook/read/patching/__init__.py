"""Applies a user's corrections to a reading, as if the document were printed that way.

`edits` finds each correction in the text that `read` prints. `lines` rewrites the characters of those lines,
`blocks` makes paragraphs and tables of them again, and `reading`, where to start, renumbers the origins.
"""

from rulebook.read.patching.reading import patch_reading

__all__ = ["patch_reading"]
