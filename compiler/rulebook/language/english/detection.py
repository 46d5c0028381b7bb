"""The commonest words of the language, with spaces between them, and the letters that only it has.

The grammar is in `language/text/language_detection.py`.
"""

COMMONEST = """the and or of to is are shall be for with on at by as not may must which that this from per
    paragraph clause sentence least than following follows appendix annex article section if"""
OWN_LETTER = ""
