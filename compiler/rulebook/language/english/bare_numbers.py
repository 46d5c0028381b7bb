"""The words that show whether a number with no unit is a figure, a year or a part of a name.

The grammar is in `language/figures/bare_numbers.py`.
"""

CAPITALISED_QUANTITY = "Factor|Ratio|Limit|Value"  # these have a capital, but are no names
ARTICLE_BEFORE_NAME = "[Tt]he|[Aa]n?|filed"
PREPOSITION_BEFORE_NAME = "in|under|with|to|on|see"
STATES_VALUE = "is|be|are|amounts? to|(?i:factor)(?: of| von)?"
VERB_BEFORE_UNDER = "is|be|are|of|or|and|falls|remains"  # after these, "under" compares and does not cite
UNDER = "under"
JOINS_YEARS = "and|or|to"
JOINS_TIMES = ""
MAY_MEASURE = "of|at|with"
BOUNDS_A_YEAR = ""
