"""Matches whole texts and their provisions: titles, copies, translations and editions.

Start at `provisions.py`.
"""
