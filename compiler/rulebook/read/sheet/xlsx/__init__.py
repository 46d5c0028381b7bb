"""Reads the rows of an XLSX workbook as a person sees them.

Start at `workbook.py`.
"""
