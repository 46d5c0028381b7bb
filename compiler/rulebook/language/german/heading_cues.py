"""The small words by which a table's heading or label gives a unit, a condition or a bound."""

CURRENCY_HEADING = "währung"
BEFORE_UNIT = "in"
# What follows one of these is not what the column counts.
BEFORE_CONDITION = "je|pro|für|ab|bis"
# Before a range, it starts a band and compares nothing.
OPENS_BAND = "ab"
