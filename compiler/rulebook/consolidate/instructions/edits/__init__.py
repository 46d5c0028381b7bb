"""Carries out an edit, with a module for words, sentences, provisions, rows and labels.

Start at `dispatch.py`.
"""
