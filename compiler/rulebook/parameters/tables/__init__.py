"""Reads a grid as keys and columns of figures.

Start at `TableReader` in `reader.py`. It classifies the `rows`, splits the grid at its `headings`, finds
`groups`, classifies the `columns` and gives them `roles`. That makes a plan (`plans`), by which each row is
read into `records`. The other modules are about bands, units, what a figure is counted per, and dates.
"""
