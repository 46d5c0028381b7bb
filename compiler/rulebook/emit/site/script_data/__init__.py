"""Collects the data from which the browser answers for any date, without a server.

Start at `book.py`. Each file's docstring names the script or the command that it serves.
"""
