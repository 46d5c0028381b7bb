"""Compares two builds of a book, as the programs that use the package see them.

`changed_figures.py` finds the figures that differ, and `breaks/` the look-ups that stop working. Both walk
the builds with `two_builds.py`.
"""
