"""Follows each figure from version to version, and from one language to the other."""
