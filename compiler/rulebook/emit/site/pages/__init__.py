"""Plans the site's files, each with a stamp of its inputs and a function that renders it.

Start at `books.py`.
"""
