"""The small words in and around titles, datelines and the names of exchanges. Entries are patterns."""

# Amendments.
AMENDED = "amended"
LAST_AMENDED = "(?:last|most recently) amended"
LEAD_IN_CUE = "fol"  # plain letters that every "as follows" has, for a quick test
AND_IS = ""  # ends a new title that has no quotation marks

# A place and a date.
INSIDE_PLACE = ""
AFTER_COMMA = "on|the"
WITHOUT_COMMA = ""

# Names.
LEGAL_FORM = "Inc|Ltd"  # its full stop ends no sentence
LEGAL_FORM_WITH_STOP = ""  # a title keeps this stop
DECLINED_ENDING = ""  # its first letter alone makes the nominative
INSIDE_NAME = "of|the"
BEFORE_NAME = "The"
COMPANY = "plc"
EXCHANGE = ("Exchange",)  # plain words
OPEN = ("Open",)  # plain words; "Open Market" is a name
QUALIFIER = "for|of|on|at"  # opens the part of a title that a letter may leave out
JOINT = ""  # what is left of a compound without its parts
