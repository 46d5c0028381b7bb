"""The commands that record a person's decision in a `book.toml`.

Start at `recorder.py`, which compiles and writes a decision. The other files are named after their commands,
and `sign_off.py` has `confirm`, `review` and `approve`.
"""
