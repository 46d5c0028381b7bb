"""Numbers in digits and in words, fractions and powers, without their units.

Start at `numerals.py`, which finds them all.
"""
