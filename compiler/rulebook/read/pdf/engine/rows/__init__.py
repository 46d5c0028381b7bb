"""Arranges glyphs in rows with their spaces and marks, and ruled lines in grids.

Start at `glyph_rows.py`.
"""
