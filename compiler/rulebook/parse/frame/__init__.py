"""Reads what stands around the rule text: titles, dates, the issuer and a letter's number.

Start at `titles.py`.
"""
