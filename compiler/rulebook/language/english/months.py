"""The names of the months, and the words inside a date and between dates."""

# The names of each month, from January on.
MONTHS = (
    "january jan",
    "february feb",
    "march mar",
    "april apr",
    "may",
    "june jun",
    "july jul",
    "august aug",
    "september sep sept",
    "october oct",
    "november nov",
    "december dec",
)
OF = "of"
JOINS_DAYS = "to"
BEFORE_LAST_DAY = ""
DEADLINE = ()
IN = "in"
JOINS_DATES = "and|to|through|until"
WEEKDAY_ENDING = "day"
AFTER_WEEKDAY = ""
AFTER_LISTED_DAY = "and|to"
