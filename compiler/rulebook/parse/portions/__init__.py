"""Turns each piece of a document into a portion: which book it is of, what it says, and from when.

Start at `pieces.py`, then `dating.py`.
"""
