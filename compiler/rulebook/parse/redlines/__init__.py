"""Parses marked text into its old and its new side, and repairs the marks that conversion has lost.

Start at `sides.py`. `synopsis.py` first turns a table of old and new wordings into marked text.
"""
