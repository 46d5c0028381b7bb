"""Follows each figure from version to version, and from one language to the other.

Start at `Lineages` in `tracking.py`. `translations` reports where the two languages disagree.
"""
