"""Gives each parameter a label, which says in the document's own words what it is.

Start at `add_labels` in `labelling.py`. It collects words from the `hierarchy` of provisions and the figure's
`descriptions` into `drafts`, and `choosing` takes as many of them as make each label unique.
"""
