"""What the commands and the public API return.

Start at `queries.py`.
"""
