"""Works out the formatting that reaches a run, a paragraph or a cell, and its automatic number.

Start at `appearance.py`.
"""
