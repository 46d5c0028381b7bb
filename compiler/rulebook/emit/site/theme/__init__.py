"""The mkdocs theme: the frame around every page."""
