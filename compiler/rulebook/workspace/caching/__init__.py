"""The cache: how its entries are named, what a compiled corpus puts there, and how a book is packed.

Start at `cache.py`. Names are digests of `fingerprints.py` of files, and of the `installation.py`.
"""
