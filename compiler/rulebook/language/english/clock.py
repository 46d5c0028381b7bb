"""The words that belong to a printed time of day, or that make a number one.

The grammar is in `language/dates/day_halves.py` and
`language/dates/times.py`.
"""

AFTER_BROKEN_TIME = r"[ap]\.m\.|CES?T"  # digits before these are a time, however damaged
HOURS_AFTER_TIME = r"hours|hrs\.?|h"
NAMED_TIME = "noon|midnight"
JOINS_TIMES = "and"  # as after "between"
HOURS = "hours|hrs|h"  # after a number, these may give a time or a length of time
NOT_AM = ""
SHORT_HOURS = "h|hrs"  # "17:30 h"
O_CLOCK = "o['’]clock"
BEFORE_MINUTES = ""
MINUTES = ""
AFTER_MINUTES = ""
ZONE_CODE = "CES?T|UTC|GMT"
MIDNIGHT = ("midnight",)
BEFORE_NOUN = ("the ",)  # after it, a number in words is no hour
TWELVE = ("twelve",)  # the only hour before "noon" or "midnight"
ZERO = "zero"  # as an hour, it shows the 24-hour clock
HOURS_OF_24 = (" hours",)  # after a time, it shows the 24-hour clock
EVENING = ("evening",)
DEADLINE = "deadline"  # after it, "16:30 hours" is no length of time
SYNONYMS: dict[str, str] = {"midday": "noon"}
KNOWN_TO_FORMAT_1 = "noon"  # the one named time that format 1 read
NEW_SINCE_FORMAT_1 = "h|in |at "  # after the hour
