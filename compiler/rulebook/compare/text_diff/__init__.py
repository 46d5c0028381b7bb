"""Compares the wording of two versions, down to the word. Start at `provisions.py`."""
