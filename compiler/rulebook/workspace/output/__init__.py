"""Writes a compilation to the disk: the corpus's changes, the package, the site and the wheel.

Start at `build.py`.
"""
