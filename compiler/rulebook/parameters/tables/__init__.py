"""Reads a grid as keys and columns of figures."""
