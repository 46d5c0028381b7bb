"""Follows a book's figures, sections and findings through its versions.

Start at `series.py` for figures, and then `sections.py` for the text.
"""
