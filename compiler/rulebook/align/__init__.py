"""Says which provision, sentence, row, column, figure or copy on one side is which on the other.

Each job is a list of steps, the surest first, over the one matcher in `matcher.py`. Every match tells its
basis, so that the caller can decide how far to trust it. All thresholds stand in `thresholds.py`.
"""
