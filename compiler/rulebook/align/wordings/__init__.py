"""Matches the sentences and rows inside one provision's wording.

Start at `segments.py`, then `excerpts.py`.
"""
