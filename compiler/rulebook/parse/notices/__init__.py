"""Reads a letter that brings no rule text: its sender, number, dates and products, and what it announces.

Start at `letter.py`.
"""
