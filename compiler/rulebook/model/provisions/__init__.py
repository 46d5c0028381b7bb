"""The tree of provisions, their text, and the ways to number, cite and find them.

Start at `provision.py`.
"""
