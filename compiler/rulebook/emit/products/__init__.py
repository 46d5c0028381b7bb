"""Finds what belongs to a product's code, for `rulebook product` and the site.

Start at `ProductIndex` in `index.py`.
"""
