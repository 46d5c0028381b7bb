"""Finds the figures of one passage, audits them, and names their place. Start at `scanner.py`."""
