"""Units, scales and currencies beside a number, in a heading or in a cell.

Start at `measures.py`.
"""
