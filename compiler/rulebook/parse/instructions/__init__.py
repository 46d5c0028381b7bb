"""Reads amendments by instruction."""
