"""Findings and caveats: what is said about a corpus, and why a figure is not `stated`.

Start at `caveat.py`, whose tables give every status.
"""
