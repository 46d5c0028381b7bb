"""Sets a section's legal text as escaped HTML.

Start at `Typesetter` in `typesetting.py`.
"""
