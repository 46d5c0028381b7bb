"""The words that belong to a printed time of day, or that make a number one.

The grammar is in `language/dates/day_halves.py` and
`language/dates/times.py`.
"""

AFTER_BROKEN_TIME = "Uhr|MES?Z"  # digits before these are a time, however damaged
HOURS_AFTER_TIME = ""
NAMED_TIME = ""
JOINS_TIMES = ""
HOURS = "Std|Stunden"  # after a number, these may give a time or a length of time
NOT_AM = r"(?![Aa]m\b(?! (?:Vormittag|Morgen|Nachmittag|Abend)\b))"  # "am" is a preposition, and no "a.m."
SHORT_HOURS = ""
O_CLOCK = "Uhr"
BEFORE_MINUTES = "Uhr"  # "17 Uhr 30"
MINUTES = "Minuten"
AFTER_MINUTES = "bis|und|MES?Z"  # shows that the 30 of "17 Uhr 30" counts nothing else
ZONE_CODE = "MES?Z"
MIDNIGHT = ("mitternacht",)
BEFORE_NOUN = ("die ",)  # after it, a number in words is no hour
TWELVE = ()
ZERO = "null"  # as an hour, it shows the 24-hour clock
HOURS_OF_24 = ()
EVENING = ()
DEADLINE = ""
SYNONYMS: dict[str, str] = {}
KNOWN_TO_FORMAT_1 = ""
NEW_SINCE_FORMAT_1 = ""
