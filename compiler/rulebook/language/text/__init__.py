"""Text before its meaning: typesetting, footnote marks, stems, and which language it is in.

Start at `typesetting.py`.
"""
