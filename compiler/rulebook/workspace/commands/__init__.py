"""The work behind the methods of `Workspace` that record no decision.

Each file is named after its command. `filing.py` serves `add` and `audit`, and `queries.py` has the small
ones.
"""
