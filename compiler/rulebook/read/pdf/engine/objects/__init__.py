"""Reads the objects of a page from PDFium, whether they show or not.

Start at `glyphs.py` for text, and at `scene.py` for lines, areas and pictures.
"""
