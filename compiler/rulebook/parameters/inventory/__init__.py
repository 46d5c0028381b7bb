"""Lists the figures and tables of one wording, with what their context says of them.

Start at `Inventories` in `inventories.py`.
"""
