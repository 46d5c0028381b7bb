"""The child process: all that touches PDFium, and all that can be decided from one page alone."""
