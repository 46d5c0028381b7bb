"""The words beside a number that make it a figure or an ordinal, or that join it to the figure before.

The grammar is in `language/figures/scanning.py`.
"""

ORDINAL_ARTICLE = ""
BEFORE_ONE = ""
AFTER_ONE = ""
BEFORE_ARTICLE = ()
WITHIN = "within"
BEFORE_SIZE = "is|be|than|least|most|exceeds?"  # after these, "5M" is no label
OR_MORE = "or (?:more|less|fewer)"
FRACTION = "thirds?|quarters?|fifths?|tenths?|half"
RANGE = "(?:up )?to|through|until"
CONJUNCTION = "and|or|and/or"
AFTER_CONJUNCTION = " by"
JOINS_BOUNDS = "and|but|n?or"  # before `SECOND_BOUND`
SECOND_BOUND = "(?:not? )?(?:more|less|fewer) than|at most"
CHANGED_TO = ""
LOWERING = r"reduc|lower(?:ed|s)|decreas|falls?\b"
HALF_OF_A_UNIT = ("half a",)  # a figure only before a unit or a scale
NUMBER_IN_IDIOM = ()
BEFORE_IDIOM = ""
BEFORE_UNIT = (" in ",)  # "in EUR 5 days later"
TRILLION = ()
