"""The words that belong to a printed time of day, or that make a number one."""

AFTER_BROKEN_TIME = r"[ap]\.m\.|CES?T"
HOURS_AFTER_TIME = r"hours|hrs\.?|h"
NAMED_TIME = "noon|midnight"
JOINS_TIMES = "and"
HOURS = "hours|hrs|h"
NOT_AM = ""
SHORT_HOURS = "h|hrs"
O_CLOCK = "o['’]clock"
BEFORE_MINUTES = ""
MINUTES = ""
AFTER_MINUTES = ""
ZONE_CODE = "CES?T|UTC|GMT"
MIDNIGHT = ("midnight",)
BEFORE_NOUN = ("the ",)
TWELVE = ("twelve",)
ZERO = "zero"
HOURS_OF_24 = (" hours",)
EVENING = ("evening",)
DEADLINE = "deadline"
SYNONYMS = {"midday": "noon"}
KNOWN_TO_FORMAT_1 = "noon"
NEW_SINCE_FORMAT_1 = "h|in |at "  # after the hour
