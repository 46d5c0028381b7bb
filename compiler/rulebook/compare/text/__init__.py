"""Gives a book's text on one day, with its sources, decisions and links. Start at `show.py`."""
