"""Dates, times of day and time zones.

Start at `whole_dates.py` or `times.py`.
"""
