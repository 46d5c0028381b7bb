"""The words by which a text says which edition it is, and which amendments it includes.

The grammar is in `language/documents/editions.py` and
`language/documents/included_amendments.py`.
"""

EDITION = "Edition|Version|Release|Issue"
FOR_YEAR = "for (?:the year )?"
AFTER_EDITION = "of|for"
NAMED_BY_YEAR = r"\bAct|\bOrder"  # kinds of law whose year is a part of their name
# In brackets after a title, these do not say which book it is.
ABOUT_THE_COPY = (
    r"version|translation|excerpt|extract|draft|consolidated|amended|revised|restated|binding|clean|redline"
    r"|english|german|final|updated|marked|\bthe\b|\d"
)
NAMES_THE_LAST = "last|latest|recently|up to|through"
NAMES_AN_AMENDMENT = "amendment|amending"
INCLUDES = "amended|includ|incorporat|reflect|consolidat"
NUMBERED_AMENDMENT = "amendment|amending"  # after its ordinal
