"""Finds what breaks for the programs that use a book.

Start at `listing.py`, which chooses the states to compare for `diff`, `add` and `build`. `states.py` gives a
book on one day as a program sees it, `symptoms.py` compares two states, and `messages.py` makes one break of
each cause.
"""
