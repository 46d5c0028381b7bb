"""The words around a citation that its grammar must tell from a part of it.

The grammar is in `language/structure/citation_levels.py` and
`language/structure/citations.py`.
"""

AFTER_SUFFIX_A = ""
ARTICLE_IN_LIST = "de[mnrs]|die"
PLURAL_LEVELS = ("artt",)  # they promise a second provision
SUBSECTION = ()
TYPED_SECTION = "paragraf|regel"  # further words for a section in an address that a user types
ROW = "zeile"
PREAMBLE = "präambel|eingangsformel"
BEFORE_ABBREVIATED_SENTENCE = r"nach|gemäß|gem\.|in|von|des"  # after these, "S. 2" is a sentence and no page
