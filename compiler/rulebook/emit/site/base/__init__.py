"""What all parts of the site share: planned files, stamps, words, templates and the form of a value.

Start at `files.py`.
"""
