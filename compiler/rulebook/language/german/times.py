"""The words around a time of day. `▯` stands for a date, which is blanked out."""

# Parts of the day
# After a time, by the part of the day that they put it in.
DAY_PARTS = {
    "am": "am (?:vormittag|morgen)|morgens|vormittags|früh",
    "pm": "nachmittags|am nachmittag",
    "evening": "abends|am abend",
    "night": "nachts|mitternacht",
    "noon": "mittags?",
}
# Less sure than those: the name of a session.
SESSIONS: dict[str, str] = {}
LONGER_PART = "am (?:vormittag|morgen|nachmittag|abend)"  # those that the English "am" would cut short
# In a heading or a row's label.
PART_IN_LABEL = "(?:vormittag|nachmittag|abend|morgen)s"
# Before a time: "nachmittags um 3 Uhr".
PART_BEFORE = "(?:vormittag|nachmittag|abend|morgen|nacht)s|am (?:vormittag|nachmittag|abend)"
AFTER_PART = "um|ab|von|zwischen|bis"  # between the two
OTHER_DAY = ""  # the time is on another day than the one before it

# Times in words
HOURS = "null ein zwei drei vier fünf sechs sieben acht neun zehn elf zwölf"  # plain words, from 0 on
# Case matters in these.
NOON = ""
MIDNIGHT = "Mitternacht"
# Between a date and midnight, this makes the two one. It must have two letters.
AT_MIDNIGHT = "um"
MIDNIGHT_OF = "am|des"  # and so does this before one
TIME_AFTER_PREPOSITION = "Mittag"  # a time only after a dash, or one of the next entry
PREPOSITIONS = "bis ab um vor"  # plain words
TIME_IN_CELL = ""  # at the start of a text
# "Mittagsauktion" is a name.
NAMED_AFTER_A_TIME = ""

# Between two times
TO = "bis"
AND_OR = r"und|oder|bzw\."
AT = "um"  # it may follow that
OF_THE_CLOCK = ""  # it may follow the first time
AT_THE_LATEST = ""  # before the end of a range
AND_ENDS_AT = ""  # likewise, with a verb of its own

# Whether a number is a time
BETWEEN = r"\bzwischen "
OPENS_TIMES = r"\b(?:von|zwischen|um) "  # before the first time of a range or a list
AT_A_TIME = r"\bum "  # before a time, and never before a length of time
# These also stand before a length of time.
FROM_A_TIME = r"\b(?:ab|bis) "
BEFORE_A_LENGTH = ""  # before a length of time
AFTER_A_LENGTH = ""  # after one
DEADLINE = ""  # a sentence with these speaks of a time of day
RATIO_OF = "von"
RATIO = r"\w*verhältnis|maßstab"  # after these, 1:10 is no time
# What may follow the bare end of a range.
AFTER_AN_HOUR = ""
# Of these three, the last before midnight tells whether that starts the day or ends it.
BEFORE_START = "ab|seit|nach|von|zwischen|öffnet"
BEFORE_END = "bis|vor"
CLOSES = "ende[tn]|schließt"
IN_HOURS = "in stunden"  # after the next entry, it makes the column one of lengths
# Over a column of "17.30" or "1630", these say that they are times.
CLOCK_HEADING = "Uhr(?:zeit)?|(?:handels|börsen|öffnungs|annahme|order)(?:zeit(?:en)?|beginn|ende|schluss)"
