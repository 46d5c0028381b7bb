"""The words around a time of day. `▯` stands for a date, which is blanked out."""

# Parts of the day
# After a time, by the part of the day that they put it in.
DAY_PARTS = {
    "am": r"a\. ?m\b\.?|am|in the (?:morning|forenoon)",
    "pm": r"p\. ?m\b\.?|pm|in the afternoon",
    "evening": "in the evening",
    "night": "at night|midnight",
    "noon": "noon|midday",
}
# Less sure than those: the name of a session.
SESSIONS = {"morning": "morning", "afternoon": "afternoon", "evening": "evening"}
LONGER_PART = ""  # those that the English "am" would cut short
# In a heading or a row's label, where "am" is German, "PM" can be a product, and "noon" names one time.
PART_IN_LABEL = (
    r"[ap]\. ?m\b\.?|(?-i:(?<=\()[ap]m(?=[ ,)])|[AP]M|pm)|(?:in the )?(?:morning|afternoon|evening)",
)
PART_BEFORE = "in the (?:morning|afternoon|evening)"  # before a time: "in the afternoon at 3"
AFTER_PART = "at|by|from|between|until"  # between the two
# The time is on another day than the one before it.
OTHER_DAY = r"\b(?:next|following|previous|preceding|prior)\b"

# Times in words
HOURS = "zero one two three four five six seven eight nine ten eleven twelve"  # plain words, from 0 on
# Case matters in these.
NOON = "noon"
MIDNIGHT = "midnight"
# Between a date and midnight, this makes the two one. It must have two letters.
AT_MIDNIGHT = "at"
MIDNIGHT_OF = "on|of"  # and so does this before one
TIME_AFTER_PREPOSITION = "Noon|Midnight|[Mm]idday"  # a time only after a dash, or one of the next entry
PREPOSITIONS = "at by to until till from before after and"  # plain words
TIME_IN_CELL = "(?:Noon|Midnight)(?=$| ?[-–(]| to | [A-Z]{2})"  # at the start of a text
# "Midday auction" and "noon rate" are names.
NAMED_AFTER_A_TIME = "auction|session|fixing|rate|buying|price|break"

# Between two times
TO = "to|through|until|till"
AND_OR = "and|or"
AT = "at"  # it may follow that
OF_THE_CLOCK = r"hours|hrs\.?"  # it may follow the first time
AT_THE_LATEST = "and not? later than"  # before the end of a range
AND_ENDS_AT = "and (?:closes?|ends?|ending|closing|runs) (?:at|until)"  # likewise, with a verb of its own

# Whether a number is a time
BETWEEN = r"\bbetween "
OPENS_TIMES = r"\b(?:from|between|at|by|until) "  # before the first time of a range or a list
# Before a time, and never before a length of time.
AT_A_TIME = r"\b(?:at|until|till|(?:later|earlier) than|deadline of|cut-?off (?:time )?of) "
# These also stand before a length of time.
FROM_A_TIME = r"\b(?:by|from|between|before|after|prior to) "
# Before a length of time.
BEFORE_A_LENGTH = (
    r"\b(?:(?:reduc|increas|decreas|extend|exceed|rais|lower)\w* (?:by|from|to)|least|most|than|within|for"
    "|of|up to|exceeds?|first|every|over|under|lasts?) "
)
# After one.
AFTER_A_LENGTH = (
    r" (?:of(?! (?:the|that|each) (?:\w+ ){0,2}day\b)|or (?:more|less|fewer)"
    r"|(?:per|a|each|in (?:a|any|each|the)) (?:\w+ )?(?:year|annum|quarter|month)|in total|annually|worked"
    r"|training|experience|ha(?:ve|s) (?:elapsed|passed))\b"
)
# A sentence with these speaks of a time of day.
DEADLINE = "deadline|cut-?off|clos(?:es?|ing)|open(?:s|ing)?|starts?|ends?|session|trading (?:hours|time)"
RATIO_OF = "of|is"
RATIO = "ratio|leverage|split|scale"  # after these, 1:10 is no time
# What may follow the bare end of a range: "from 9 a.m. to 5 on Fridays", but not "at 9 a.m. to 5 members".
AFTER_AN_HOUR = r" (?:on|each|every|daily)\b"
# Of these three, the last before midnight tells whether that starts the day or ends it.
BEFORE_START = r"from|after|past|since|between|(?:start|begin|open|commenc|resum)\w*|takes? effect"
BEFORE_END = "to|until|till|by|before|than|through"
CLOSES = r"ends?|ending|clos\w+|expir\w+|laps\w+"
IN_HOURS = "in hours"  # after the next entry, it makes the column one of lengths
# Over a column of "17.30" or "1630", these say that they are times.
CLOCK_HEADING = r"hh[:.]?mm|time of day|(?:opening|closing|start|end|cut-?off) times?(?! (?-i:(?!in\b)[a-z]))"
