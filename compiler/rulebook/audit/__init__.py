"""Asks what became of each number, date, mark and amending sentence of a document.

The audit shares no logic with the parsers: it has cues of its own, and knows their results only by the
origins of the characters that they took. `document.py` goes through a reading, `changes.py` finds what amends
and was not applied, `dates.py` gives each date its role, `figures.py` looks at what touches each figure, and
`numbers.py` finds the numbers that are in none.
"""
