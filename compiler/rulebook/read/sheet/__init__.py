"""Reads spreadsheets.

Start at `xlsx/workbook.py` for XLSX, or at `delimited.py` for CSV and TSV. `number_formats/` prints a
workbook's numbers, and `layout.py` makes blocks of the rows of either format.
"""
