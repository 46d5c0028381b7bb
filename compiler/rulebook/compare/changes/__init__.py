"""Reports what changes: differences, histories, notices, watch lists. Start at `difference.py`."""
