"""What the commands return, and how that is printed.

Start at `results.py` for the records, and at `rendering.py` for their text and JSON.
"""
