"""Spreadsheets. `workbook` reads XLSX and `delimited` reads CSV and TSV; `layout` makes blocks of either."""
