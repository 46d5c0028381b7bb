"""What parsing makes of a file: rule text, instructions, covers and notices.

Start at `document.py`.
"""
