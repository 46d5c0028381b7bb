"""Finds tables with and without ruled lines, and joins those that run over several pages.

Start at `ruled.py`.
"""
