"""Matches the figures, columns and rows of two wordings, so that a name can follow its figure.

Start at `inventories.py`.
"""
