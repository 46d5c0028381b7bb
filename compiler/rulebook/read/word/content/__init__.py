"""Reads the text of a Word file: paragraphs, tables, runs, fields, equations and drawings.

Start at `body.py`.
"""
