"""Walks a page's elements in reading order, and drafts its paragraphs and tables.

Start at `blocks.py`.
"""
