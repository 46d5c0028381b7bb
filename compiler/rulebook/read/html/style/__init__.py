"""Works out how a browser shows each element: its box, and the appearance of its text.

Start at `page.py`.
"""
