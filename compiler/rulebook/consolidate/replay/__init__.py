"""Replays events into the versions of a book. Start at `history.py` and `apply_event.py`.

Full texts, sheets, translations and ends are applied here; redlines and instructions have their own folders.
`prospective.py` and `edition_gaps.py` look at a finished replay, and give events for another.
"""
