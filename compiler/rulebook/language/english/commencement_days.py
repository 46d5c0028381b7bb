"""How a sentence on taking effect names its day. Entries are patterns.

A template has places for the patterns of a `{period}` and the `{publication}`.
"""

ORDINAL_ENDING = "st|nd|rd|th"

# Around a word for publication. A genitive after it must name this document.
DAY_OF = r"the\ (?:day|date)\ of|that\ of"
DETERMINER = "its|their|the"
OFFICIAL = "official|public"
GENITIVE = r"of(?:\ the)?+"
THIS = "this|these"

# The first day of a month, a quarter or a year after publication.
CALENDAR = r"calendar\ "
MONTHS_IN = {"month": 1, "quarter": 3, "year": 12}
GENITIVE_ENDING = ""
FIRST_OF = r"on\ the\ first\ day\ of\ the"
# Templates for what follows FIRST_OF and a count.
PERIOD_AFTER_PUBLICATION = (r"{period}\ (?:after|following)\ (?:the\ month\ of\ )?{publication}",)

# Some days, weeks, months or years after publication.
ON_THE = r"on\ the|from\ the|as\ of\ the|the"
LONG_PERIOD = "week|month|year"
PERIOD = "day|week|month|year"
DAYS_IN = {"day": 1, "week": 7}
PLURAL_ENDING = "s"
AFTER = "after|following"
NEXT_DAY = ""  # a template

# The day of publication itself.
UPON = "on|upon|from|with"
AT_ONCE = r"with\ immediate\ effect|\bimmediately(?!\ (?:after|upon))"

# Before a date.
END_OF = r"(?:end|expiry|close)\ of"
UNTIL = r"until(?:\ and\ including)?"
FROM = r"\bfrom|\bas\ of|\bas\ at"
AS_PER = ""  # what ends then includes the day if that is the last of a month
ON_INCLUSIVE = r"\bon"  # what ends then includes the day
ON = r"\beffective(?:\ date)?:?|(?:Commencement|force):"
DATED = ""
THE = "the"
WEEKDAY = r"\w{3,6}day"
AFTER_WEEKDAY = ""
AFTER_FIRST_DAY = ()  # plain words after a date, which make DATED a start

# Around the date of a meeting or a decision.
EVENT = "meeting|decided|resolved|adopted|approved|amended|published|issued|version"
EVENT_ON = r"on|as\ of"
EVENT_FOLLOWS = r"the\ [\w\ ]{0,70}?\ (?:decided|resolved|adopted|approved)"
