"""Parses amendments by instruction, such as "In § 4 the words ... are replaced by ...", into edits.

Start at `articles.py`. An article is cut into items (`items.py`), and each item's command goes through
`tokens.py`, `clauses.py` and `edits.py`.
"""
