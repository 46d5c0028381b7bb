"""Matches the sentences of a cover letter with the changes that they date.

Start at `dates.py`.
"""
