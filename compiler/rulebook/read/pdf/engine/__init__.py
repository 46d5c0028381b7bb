"""The child process: all that touches PDFium, and all that can be decided from one page alone.

`__main__` answers the requests. Start at `pages`, which takes a page through these folders: `objects/` reads
what the file holds, `visibility/` keeps what shows, `content/` adds fields, signs and fractions, and `rows/`
builds rows of marked text.
"""
