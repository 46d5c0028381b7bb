"""The words around the rule text: titles, venues, letterheads, covers, notices and their dates.

Each file serves one part of a document. Start at `title_words.py`.
"""
