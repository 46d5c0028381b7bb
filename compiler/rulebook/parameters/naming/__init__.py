"""Gives each figure its names: from the lock, from pointers in `book.toml`, or from its address.

Start at `assign_names` in `names.py`. `anchors`, `relocation` and `lock_conflicts` find the figures of the
lock again, `pointers` resolves the user's names, and `automatic` names the rest.
"""
