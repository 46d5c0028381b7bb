"""The words that show that a number is a time of day, or that a column holds times or their zones."""

AFTER_TIME = "Uhr"
ZONE_HEADING = "zone"
# Beside a part of the day, it marks a column of times.
TIME_IN_HEADING = ""
