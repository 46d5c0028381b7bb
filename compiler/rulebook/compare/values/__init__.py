"""Gives a book's figures on one day, and compares those of two. Start at `parameters.py`."""
