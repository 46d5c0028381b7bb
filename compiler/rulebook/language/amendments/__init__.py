"""The words with which a document amends a book, explains its marks and takes effect.

Start at `form_words.py`.
"""
