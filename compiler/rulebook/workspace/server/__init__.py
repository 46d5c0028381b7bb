"""The local web server of `serve`, and the editor of `serve --edit`.

Start at `serve.py`. `edit_assets/` holds the scripts and styles that the editor adds to a page.
"""
