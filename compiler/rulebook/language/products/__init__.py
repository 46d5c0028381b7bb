"""Which products a clause or a table's row speaks of, and what rows and columns are called.

Start at `subjects.py`.
"""
