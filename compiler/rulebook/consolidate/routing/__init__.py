"""Decides which book each document belongs to. Start at `route.py`.

`letters.py` first attaches covers and revising letters. `grouping.py` groups by title, and `regrouping.py`
corrects that with `evidence.py`. `other_books.py` and `cover_tables.py` find what remains in doubt.
"""
