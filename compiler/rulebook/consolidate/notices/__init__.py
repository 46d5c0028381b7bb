"""Files the letters that hold no text of a book: notices, and covers without their attachments.

Start at `placing.py`.
"""
