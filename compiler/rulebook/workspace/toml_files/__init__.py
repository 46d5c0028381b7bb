"""Reads and edits the files that users commit: `rulebook.toml`, `book.toml` and `book.lock`.

Start at `config.py`, `book_file.py` and `lock_file.py`. The last two can read what a git merge leaves.
"""
