"""The words in and around a fraction, and those that make "a third" or "2/3" something else.

The grammar is in `language/numbers/fractions.py`.
"""

DIGITS_SUFFIX = r"(?:st|nd|rd|th)s?\b"  # "1/32nd"
OF_ONE_PER_CENT = "of (?:one|1) ?(?:%|per ?cent)"
TICK_SUFFIX = "nds?|ths?"  # "0.5/32nds"
OF_A_POINT = "(?:of (?:a|one|1) )?points?"
OF_ONE = r"of (?:an?|one(?: \(1\))?|1)|an?"  # between a fraction and its unit
OF_A_THING = "of"  # after a fraction, these make it a share
MAJORITY = r"majority|vote\b"
OF_A_YEAR = r"of (?:the|each|every|any|that|this) (?:\w+ )?year"  # "three quarters of the year" are periods
WHICH_PART = "first|second|last|next|past|previous|preceding"  # "the last quarter"
WHICH_PART_INFLECTED = ""
PLURAL = "s"  # the end of a unit
BEFORE_AN_HOUR = ""
AFTER_HALF_AS_WORD = ""
STATES_VALUE = "of|is|be|by|than|least|most"
BEFORE_DATE_OR_LABEL = "on|pages?|version|tier|phase"
CHANGES_BY = "by|to|least|most|than|is|be"
COMPOUND_UNIT = ""
JOINS_WHOLE = "[ -]and[ -]"  # between a whole number and its fraction
ARTICLE = "an?"
ARTICLES = ("a", "an")
SPACED_ARTICLES = (" a", " an")
HALF_AS_NOUN = ()
HALF_AS_ADJECTIVE = ()
ONE = ()
HALF_ALONE = ("half",)  # a fraction only before a unit or another fraction
NO_FRACTIONS = ("two quarters",)
BEFORE_WHOLE_THING = (" the ",)
ALSO_UNIT_OF_TIME = ("second",)  # "a thirty-second period"
FRACTIONS_BEFORE_UNIT = ("half", "quarter")  # "a third day" is no fraction, but "a quarter hour" is
ALSO_PERIOD = ("quarter",)  # "for three quarters"
PARTY = ("part",)  # of "one third party"
