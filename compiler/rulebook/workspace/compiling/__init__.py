"""Runs the stages: the files of `corpus/` go in, and compiled books, findings and locks come out.

Start at `session.py`. `corpus.py` lists the files, `library.py` parses and routes them, `stages.py` compiles
each book, and `compilation.py` gives the results, from the cache where it can.
"""
