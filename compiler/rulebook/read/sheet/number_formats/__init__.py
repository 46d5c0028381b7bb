"""Prints a stored number as plain text that means what its number format shows.

Start at `numbers.py`.
"""
