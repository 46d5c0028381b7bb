"""Gathers a page's text, with what is not stored as plain text: form fields, drawn signs and fractions.

Start at `page_content.py`.
"""
