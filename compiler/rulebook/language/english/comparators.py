"""The words that say on which side of a figure a rule applies.

The key of a phrase is the comparator that it gives, and the name of its `ComparatorForm`.
"""

_MORE = (
    "(?:more(?: (?:often|frequently))?|greater|higher|larger|longer|wider|bigger|broader|older"
    "|f[au]rther(?: away)?)"
)
_LESS = "(?:less|fewer|lower|smaller|shorter|narrower|tighter|closer|younger)"
_EXCEED = "(?:exceed|surpass)(?:e?s|ing|ed)?"
_FALL = "(?:fall(?:s|ing|en)?|fell|drop(?:s|ping|ped)?)"
_REACH = "(?:equal(?:s|l?ing)?|reach(?:es|ing)?|meet(?:s|ing)?)"

# Before the figure. Of two that end together the longer counts.
LEADING = {
    (">=", "BOUND"): r"at least|(?:(?:at )?an? )?minimum|min\.|from and including",
    ("<=", "BOUND"): r"at (?:the )?most|(?:an? )?maximum|max\.|capped at|limited to|up to(?: and including)?",
    ("<", "BOUND"): "up to,? (?:but )?(?:not including|excluding)",
    (">=", "COMPARISON"): (
        f"at or above|{_MORE} (?:than )?or equal to",
        f"equal to,? or (?:{_MORE} than|above|in excess of|{_EXCEED})",
    ),
    ("<=", "COMPARISON"): f"at or below|{_LESS} (?:than )?or equal to|equal to,? or (?:{_LESS} than|below)",
    (">", "COMPARISON"): f"{_MORE} than|in excess of",
    ("<", "COMPARISON"): f"{_LESS} than",
    (">", "PREPOSITION"): "above|over|beyond",
    ("<", "PREPOSITION"): "below|under",
    (">=", "VERB"): f"{_REACH} or {_EXCEED}",
    ("<=", "VERB"): f"(?:{_REACH}|{_FALL} to) or (?:{_FALL} )?below",
    (">", "VERB"): f"{_EXCEED}|(?:go(?:es)?|rises?) (?:above|beyond)",
    ("<", "VERB"): f"{_FALL} (?:below|under|short of)|go(?:es)? below|undercuts?",
    ("<=", "DEADLINE"): (
        r"(?:at the )?latest(?= (?:by|on|at)\b)|at the latest|(?:on|at) or (?:before|prior to)",
    ),
    (">=", "DEADLINE"): "at the earliest|(?:on|at) or after",
    (">", "SEQUENCE"): "later than",
    ("<", "SEQUENCE"): r"(?:earlier|sooner) than|(?<=\bnot )before",
}
# What may stand between those and the figure: "at least by, "more than the".
FILLER = (
    "by|of|to|for|the|last|however|in (?:total|(?:the )?aggregate)|an? (?:additional|further)|plus or minus",
)
TIME_FILLER = "on|at|within|after"  # likewise, but only after a deadline or a sequence
# These may stand there too, but not after a preposition: "over a period of 5 years" compares nothing.
MEASURE = (
    "(?:an?|the)(?: (?:total|aggregate))? (?:amount|value|sum|period|total|limit|threshold|level|term"
    "|duration|size|volume|rate|ratio|price|spread|number|weight|height|length|distance) of"
)
# After the figure.
TRAILING = {
    (">=", "COMPARISON"): rf"(?:or|and) (?:{_MORE}|(?:above|over)(?! (?:the|an?)\b))",
    ("<=", "COMPARISON"): f"(?:or|and) (?:{_LESS}|(?:below|under)(?! (?:the|an?|this|▯)))",
    (">=", "BOUND"): "(?:at least|(?:(?:at|as) (?:the|a) )?minimum)(?=[.,;)]|$)",
    ("<=", "BOUND"): "(?:at (?:the )?most|(?:(?:at|as) (?:the|a) )?maximum)(?=[.,;)]|$)",
    ("<=", "DEADLINE"): "at the latest",
    (">=", "DEADLINE"): "at the earliest",
}
# Verbs that may stand anywhere in the clause: "if 5 % of the capital is exceeded".
FREE_VERBS = {
    (">=", "VERB"): "be reached or exceeded|(?<= )reached or exceeded",
    ("<=", "VERB"): "",
    (">", "VERB"): "exceeded",
    ("<", "VERB"): "undercut",
}
# Nouns that make a bound of their value: "the minimum size is 100".
LIMITS = {
    (">=", "BOUND"): r"minimum|min\.|lower limit|(?<=\ba )floor(?= of\b)",
    ("<=", "BOUND"): r"maximum|max\.|upper limit|(?<=\ba )cap|ceiling",
}
# After a period, these count it backwards.
BACKWARDS = "before(?:hand)?|prior|preceding|ahead|in advance|earlier"
FORWARDS = "after(?:wards)?|following|thereafter|from|of"  # and these count it forwards
# With these, "over 5 days" compares nothing.
SPREAD_OVER = "averag|spread|amorti[sz]|instal|calculated|measured|computed|observed|phased|paid|payable"
ABOUT = ""  # words after which a preposition names an amount, and compares nothing
# With one of these a sentence may set a bound, though its figure has no comparator.
IMPLYING = "within|until|by the|limit"
