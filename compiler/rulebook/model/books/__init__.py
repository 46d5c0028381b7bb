"""A book with all its versions, its parameters and its lock.

Start at `book.py`.
"""
