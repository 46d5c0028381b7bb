"""The small words that many topics share."""

AND = "und"
OR = "oder"
AND_OR = "und|oder"
BETWEEN = "zwischen"
PER = "je|pro"
ORDINAL_SUFFIX = ""
ORDINAL_MARK = r"\."  # whatever makes digits an ordinal
OF = "von"
OPENS_BOUNDS = ("zwischen ",)
OPENS_RANGE = ("von ",)
