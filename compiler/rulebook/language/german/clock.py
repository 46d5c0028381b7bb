"""The words that belong to a printed time of day, or that make a number one."""

AFTER_BROKEN_TIME = "Uhr|MES?Z"
HOURS_AFTER_TIME = ""
NAMED_TIME = ""
JOINS_TIMES = ""
HOURS = "Std|Stunden"
NOT_AM = r"(?![Aa]m\b(?! (?:Vormittag|Morgen|Nachmittag|Abend)\b))"  # "am" is a preposition, and no "a.m."
SHORT_HOURS = ""
O_CLOCK = "Uhr"
BEFORE_MINUTES = "Uhr"
MINUTES = "Minuten"
AFTER_MINUTES = "bis|und|MES?Z"
ZONE_CODE = "MES?Z"
MIDNIGHT = ("mitternacht",)
BEFORE_NOUN = ("die ",)
TWELVE = ()
ZERO = "null"
HOURS_OF_24 = ()
EVENING = ()
DEADLINE = ""
SYNONYMS: dict[str, str] = {}
KNOWN_TO_FORMAT_1 = ""
NEW_SINCE_FORMAT_1 = ""
