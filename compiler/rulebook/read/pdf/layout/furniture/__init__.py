"""Takes out of the body what is not its text: line numbers, headers, contents and footnotes.

Each module is a step of its own, and `layout/document.py` calls them in that order.
"""
