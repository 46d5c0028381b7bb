"""The labels of provisions, their sentences, and the citations that point to either.

Start at `labels.py` or `citations.py`.
"""
