"""What a reader makes of a file: paragraphs and tables whose characters keep their marks and origins.

Start at `blocks.py`.
"""
