"""Figures, from their print in a text to the named and dated parameter.

Read `figure.py`, then `inventory.py`, then `parameter.py`.
"""
