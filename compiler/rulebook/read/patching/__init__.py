"""Applies a user's corrections to a reading, as if the document were printed that way.

Start at `apply`. `edits` finds each correction in the text that `read` prints, `characters` rewrites those
lines, and `lines` makes paragraphs and tables of them again.
"""

from rulebook.read.patching.apply import patch_reading

__all__ = ["patch_reading"]
