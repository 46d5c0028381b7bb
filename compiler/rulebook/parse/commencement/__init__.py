"""Reads when a document takes effect, part by part, and when it ends.

Start at `stages.py`. It has `clauses.py` cut each sentence into a day (`days.py`) and what starts or ends
on that day (`subjects.py`).
"""
