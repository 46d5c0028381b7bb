"""The words around a citation that its grammar must tell from a part of it.

The grammar is in `language/structure/citation_levels.py` and
`language/structure/citations.py`.
"""

# after "§ 5 a", these show that the "a" is no article
AFTER_SUFFIX_A = r"of|and|or|to|through|in|shall|is|are|appl|para|sent|clause|no\b|number|sub"
ARTICLE_IN_LIST = ""
PLURAL_LEVELS = ("sections", "articles", "rules")  # they promise a second provision
SUBSECTION = ("sub-s",)
TYPED_SECTION = "rule"  # further words for a section in an address that a user types
ROW = "row"
PREAMBLE = "preamble"
BEFORE_ABBREVIATED_SENTENCE = ""
