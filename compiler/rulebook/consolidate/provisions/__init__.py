"""Operations on trees of provisions that all forms of amendment share: merging, weakening and comparing.

Start at `wordings.py`.
"""
