"""Blocks in, a document out: its frame and, for each book that it touches, provisions, tables and edits."""

from rulebook.parse.document import parse_document

__all__ = ["parse_document"]
