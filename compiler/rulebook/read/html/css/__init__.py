"""Applies a page's CSS as a browser on a desktop screen does.

Start at `cascade`. It imports `rules` and `selectors`, with tinycss2 and cssselect2, only for a page that has
styles.
"""
