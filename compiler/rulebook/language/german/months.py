"""The names of the months, and the words inside a date and between dates."""

# The names of each month, from January on.
MONTHS = (
    "januar jänner jan",
    "februar feb febr",
    "märz maerz mär mrz",
    "april apr",
    "mai",
    "juni jun",
    "juli jul",
    "august aug",
    "september sep sept",
    "oktober okt",
    "november nov",
    "dezember dez",
)
OF = ""
JOINS_DAYS = "bis"
BEFORE_LAST_DAY = "zum"
DEADLINE = ("bis",)
IN = "in"
JOINS_DATES = "und|bis(?: zum)?"
WEEKDAY_ENDING = "tag|woch"
AFTER_WEEKDAY = "de[mn]"
AFTER_LISTED_DAY = ""
