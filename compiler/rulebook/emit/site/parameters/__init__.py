"""Makes the parameters page, and the data behind each figure's dialog.

Start at `blocks.py` for the page, or `figure_data.py` for the data.
"""
