"""The words that make a dash a minus, and that say what a figure in brackets means.

The grammar is in `language/figures/signs.py`.
"""

# After these words a dash is no colon, as it may be in "shall be – $500".
LEADS_TO_VALUE = "of|at|to|than|least|most|below|above|between|from|equals|is"
LEADS_TO_SPELT_MINUS = "be|are"
MINUS = "minus"
NEGATIVE = "negative"
VERB_AND_SUBJECT = ""
BRACKETS = "brackets|bracketed|parenthes[ei]s"
CREDIT = "rebate|credit|negativ|minus|refund"
FIGURE_NOUN = "figure|amount|number|value|fee|price|rate"
STATES_CREDIT = "of|is|be|are"
BEFORE_UPPER_BOUND = ("to", "and")  # a dash after these closes no aside
