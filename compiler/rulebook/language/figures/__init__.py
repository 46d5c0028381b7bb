"""Figures with their sign, unit and comparator, and what they are counted per.

Start at `scanning.py`.
"""
