"""Accounts for each number, date, mark and amending sentence of a document.

A reading goes in, with what the parsers made of it. Findings and caveats come out for all that is left over.
The audit shares no logic with the parsers: it has cues of its own, and knows their results only by the
origins of the characters that they took.

Start at `document.py`, which runs after parsing. It has `lines.py` split the reading, `dates.py` find the
dates, and `changes.py` find what amends and was not applied. Later stages call the rest: `date_roles.py` once
a document's days are settled, and `figures.py`, `negations.py`, `columns.py` and `numbers.py` for the figures
of each wording.
"""
