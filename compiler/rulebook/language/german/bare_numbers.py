"""The words that show whether a number with no unit is a figure, a year or a part of a name.

The grammar is in `language/figures/bare_numbers.py`.
"""

CAPITALISED_QUANTITY = ""
ARTICLE_BEFORE_NAME = ""
PREPOSITION_BEFORE_NAME = ""
STATES_VALUE = "ist|beträgt|betragen|(?i:faktor)(?: of| von)?"
VERB_BEFORE_UNDER = ""
UNDER = ""
JOINS_YEARS = "und|oder|bis"
JOINS_TIMES = "bis"
MAY_MEASURE = "von|auf|um|mit"
BOUNDS_A_YEAR = "ab|bis"
