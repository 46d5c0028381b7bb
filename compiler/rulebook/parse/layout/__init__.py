"""Cuts a document into its languages, and each into a head, a piece for each book, and a close.

Start at `parts.py`. The pieces come from `articles.py`, `attachments.py` or `synopses.py`.
"""
