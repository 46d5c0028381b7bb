"""The mkdocs theme: the frame around every page, its styles and its scripts."""
