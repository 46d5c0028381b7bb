"""Turns the text that a reader has gathered into finished paragraphs and tables.

Start at `drafts`. The other modules are steps that several formats share.
"""
