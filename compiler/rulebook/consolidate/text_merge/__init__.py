"""Merges a redline into one provision's text, by sentences and rows. Start at `merge.py`.

Throughout, `ours` is the base's segment, and `old` and `new` are the redline's two sides. A `number` is an
index into the redline's lines, and `at` mostly one into the base's segments.
"""
