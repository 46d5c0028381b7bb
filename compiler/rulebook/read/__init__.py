"""Bytes in, blocks of marked text out. One module or folder a format; none knows about law."""

from rulebook.read.formats import read_document

__all__ = ["read_document"]
