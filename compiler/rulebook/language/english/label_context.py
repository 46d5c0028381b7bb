"""The words in and after a provision's label, beyond those that name its level.

The grammar is in `language/structure/labels.py`.
"""

SECTION = "Section"
PARAGRAPH = "[Pp]aragraph"
NO_SUBPART = "section"
RANGE = "to|through"
JOINS_REPEALED = ""
ENDS_HEADING = "etc"  # abbreviations whose full stop ends no sentence
