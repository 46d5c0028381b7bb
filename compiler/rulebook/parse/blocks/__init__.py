"""Interprets single paragraphs and tables: omissions, marks and their legend, merged cells and footnotes.

Start at `passages.py` and `legend.py`.
"""
