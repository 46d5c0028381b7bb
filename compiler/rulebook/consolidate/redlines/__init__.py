"""Applies a redline to the tree of provisions. Start at `apply.py`.

`headings.py`, `appendix_parts.py` and `footnotes.py` first anchor an excerpt in the book. `wording.py` hands
each provision's text to `text_merge/`.
"""
