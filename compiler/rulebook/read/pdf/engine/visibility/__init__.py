"""Decides which characters and lines of a page show.

Positions and colours tell which may be hidden, and only those are rendered. Start at `visible_text.py`.
"""
