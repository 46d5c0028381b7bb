"""The small words in and around titles, datelines and the names of exchanges. Entries are patterns."""

# Amendments.
AMENDED = "geändert"
LAST_AMENDED = "zuletzt (?:geändert|durch)"
LEAD_IN_CUE = "fol"  # plain letters that every "as follows" has, for a quick test
AND_IS = " und wird "  # ends a new title that has no quotation marks

# A place and a date.
INSIDE_PLACE = r"am|an der|im|a\."
AFTER_COMMA = "de[nr]|am"
WITHOUT_COMMA = "den"

# Names.
LEGAL_FORM = r"e\. ?V"  # its full stop ends no sentence
LEGAL_FORM_WITH_STOP = r"e\. ?V\."  # a title keeps this stop
DECLINED_ENDING = r"(?<=sch)en(?= \w*[Bb]örse)"  # its first letter alone makes the nominative
INSIDE_NAME = "de[rs]|zu"
BEFORE_NAME = "Die"
COMPANY = ""
EXCHANGE = ()  # plain words
OPEN = ()  # plain words; "Open Market" is a name
QUALIFIER = "für|der|des|an"  # opens the part of a title that a letter may leave out
JOINT = "[sen]{0,4}"  # what is left of a compound without its parts
