"""The audit's cues for what may belong to a figure.

They are broad stems, and apart from the parsers' phrases on purpose: a phrase that the parsers lack must not
be one that the audit lacks too. A cue never gives a value.
"""

# Units and scales
CURRENCY_NAME = (
    "euros?|dollars?|pounds?|francs?|yen|yuan|cents?|pence|naira|rupees?|pesos?|kron(?:a|e[nr]?|or)|kwacha",
    "dinars?|shillings?",
)
# After a currency, these make it a product: Euro-STOXX, USD/CHF futures.
OF_A_PRODUCT = r"(?:/\w{3})?[ -](?:stoxx|btp|oat|bono|futures?|option|swap|index|bond|fx)|/\w{3} contracts"
COUNTRY_ADJECTIVE = ""  # in lower case, before a currency's name
# An "m" is metres beside one of these.
OF_A_LENGTH = "leng|long|wid[et]|high|height|deep|depth|distan|radius|cabl|area"
RATE = r"(?:per ?cent|per mille|basis ?p[ou])\w*|bps?\b|v\. ?h\."
MINOR_UNIT = "cents?|pence"
SCALE = r"(?:thousand|hundred|[mb]illi[oa]|trillio|crore|lakh|dozen)\w*|(?:bn|mn|mln|mill?|lacs?)\b"
PERIOD = "days?|weeks?|months?|years?|quarters?|hours?|minutes?|seconds?"
FRACTION_PREFIX = "milli|micro|nano"  # before a period
POINT_PREFIX = "index ?|percentage "
POINT = "points?|ticks?"
MEASURE = r"(?:o.clock|times|fold|mins?|secs?|hrs?|tonne[sn]?)\b"  # any other unit
# "3 settlement days" counts them, and the count is true even where that kind of day is no known unit.
KIND_OF_PERIOD = (
    r"(?:(?!(?:per|an?|each|every|the|that|this|any|of|in|on|for|to|and|or)\b)[^\W\d][\w-]* ){1,2}(?:days?"
    r"|weeks?|months?|years?|quarters?|hours?|minutes?|seconds?)\b"
)
PER = "per"
WEIGHT = "pounds"  # a currency's name that is a weight too
OF = "of"  # after it, before what is weighed

# Numbers in words
NUMBER_WORD = (
    r"one|two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|\w+teen",
    "(?:twen|thir|for|fif|six|seven|eigh|nine)ty|hundred|thousand",
)
ONE = "one"  # too often no number
LARGER_NUMBER = ""
ROUND_NUMBER = r"ty\b|hundred|thousand"  # the end of a number that a further word can add to
AND = "and"
AND_IN_A_NUMBER = "and"
AND_A_FRACTION = "and (?:a|one)"  # as in "two and a half"
DECIMAL_POINT = "point"
FRACTION = "halves|half|thirds?|quarters?|fifths?|eighths?|tenths?|hundredths?"
SHARE_OF = "of"  # after a fraction
PARTS_OF_A_POINT = r"(?:32nd|64th|eighth|tenth|hundredth|thirty-second)s\b"

# Signs
BEFORE_A_VALUE = r"\b(?:of|is|be|are|at|to)"  # after these, a dash or a bracket may be a sign
MINUS_WORD = "minus|negative"
NEGATIVE_BEFORE = r"(?<!\w)-ve"
NEGATIVE_AFTER = r"\(?(?:negative?|-ve)(?=$|[.,;)])|below <ZERO>\b"
ZERO = "zero"
CREDIT = r"CR|DR|Cr\.?|Dr\.?"  # at the end of a cell
AND_OR = "and|or"  # after a dash, they show that it is no sign

# Times of day
HAPPENS_AT = "(?:close|open|end|start|begin|cease|commence)s? at"
BEFORE_A_TIME = "at|by|until|till|from|before|after|between"
LENGTH_OF = "of (?!th|each)"  # after "1200 hours", it makes them a length of time
BEFORE_AN_HOUR = "(?:half|quarter) (?:past|to)"
FIVE_MINUTES = "-five"  # the end of the minutes in words
AFTERNOON = r"p\.? ?m\b|(?-i:PM[a-z])|in the (?:afternoon|evening)"
MORNING = r"a\.? ?m\b|noon|midnight"
RANGE = "to|and|until|through"

# Tables and labels
UNIT_HEADING = "units?|currency"
IN_UNIT = "in"  # before a unit or a scale in a heading
COUNTS = r"size|number|contracts?|\blots?\b|shares|multipli\w+"  # over numbers of things, which have no unit
REVISIONS = r"(?:version|revision|rev\.)(?: ?<NUMBER_SIGN>\.?)?$"  # over the numbers of versions
NUMBER_SIGN = "no"
TOTAL = r"(?:sub)?total|sum\b"  # the label of a row of sums
DITTO = r"ditto|do\.|idem|as above"
CITING = r"n[or]s?\b|numb|sec|para|clause|rule|annex|append|part|item"  # the start of a word before a label
# A whole word after which a number is surely a label.
BEFORE_A_LABEL = "article|section|paragraph|clause|annex|appendix"
# It opens the heading of a provision; case matters.
HEADING = r"Artic\w\w|Annex|Appendix|Schedule|Exhibit|Attachment"

# Sentences
NEGATION = "not|no|never|neither|nor|cannot|none"
OPENS_SENTENCE = "The|This|These|It|From|Until|As|For"  # case matters
