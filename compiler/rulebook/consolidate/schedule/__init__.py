"""Turns acts and caveats into dated events. Start at `events.py` and `scheduler.py`."""
