"""Resolves the place that an instruction names to provisions, sentences, rows or words.

Start at `resolver.py`.
"""
