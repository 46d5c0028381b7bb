"""Parses unmarked blocks into a tree of provisions.

Start at `parser.py`. `outline.py` finds the top level for it, and `lists.py` nests the items below.
"""
