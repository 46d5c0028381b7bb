"""Reads a circular's cover letter: when its attachments start and end, and what it revises.

Start at `cover.py`. A letter with no rule text is also read by `notices/`, which has rules of its own.
"""
