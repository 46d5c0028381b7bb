"""On which side of a figure a rule applies: "at least", "must not exceed".

Start at `settling.py`.
"""
