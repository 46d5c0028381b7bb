"""Groups lines into paragraphs, joins their text and finds their depth in a list.

Start at `breaks.py`.
"""
