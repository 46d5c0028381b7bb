"""Turns pages of positioned words into paragraphs and tables in reading order.

Start at `document`. `furniture/` takes out what is not the body's text, `columns` finds the reading order,
and `tables/` and `paragraphs/` build the blocks. All of them work on the records of `drafts`.
"""
