"""The words in and after a provision's label, beyond those that name its level.

The grammar is in `language/structure/labels.py`.
"""

SECTION = ""
PARAGRAPH = r"Abs(?:atz|\.)"
NO_SUBPART = ""
RANGE = "bis"
JOINS_REPEALED = r"(?:und|u\.)(?= \S+ \(weggefallen)"
ENDS_HEADING = r"usw|e\. ?V"  # abbreviations whose full stop ends no sentence
