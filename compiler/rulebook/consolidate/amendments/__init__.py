"""Gathers a book's documents into acts, and defines the records that the other folders work on.

Start at `acts.py` and `copies.py`. `stages.py` cuts an act into what takes effect on each day.
"""
