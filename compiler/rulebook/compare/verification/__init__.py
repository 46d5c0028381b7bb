"""Checks a book against an official text (`full_text.py`) or a firm's file (`firm_values.py`)."""
