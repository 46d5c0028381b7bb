"""The small words that many topics share."""

AND = "and"
OR = "or"
AND_OR = "and|or"
BETWEEN = "between"
PER = "per"
ORDINAL_SUFFIX = "st|nd|rd|th"  # letters after the digits
ORDINAL_MARK = "st|nd|rd|th"  # whatever makes digits an ordinal
OF = "of"
OPENS_BOUNDS = ("between ",)
OPENS_RANGE = ("from ",)
