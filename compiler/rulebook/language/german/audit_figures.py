"""The audit's cues for what may belong to a figure.

They are broad stems, and apart from the parsers' phrases on purpose: a phrase that the parsers lack must not
be one that the audit lacks too. A cue never gives a value.
"""

# Units and scales
CURRENCY_NAME = "pfund|franken"
# After a currency, these make it a product: Euro-Bund, USD/CHF Kontrakte.
OF_A_PRODUCT = r"(?:/\w{3})?[ -](?:bund|bobl|schatz|buxl)|/\w{3} kontrakte"
COUNTRY_ADJECTIVE = r"\w+ischen?r?"  # in lower case, before a currency's name
# An "m" is metres beside one of these, and in any German text, which has "Mio." for a million.
OF_A_LENGTH = r"läng|lang|breit|tief|abstand|kabel|\b(?:der|das|bis|von|je|über|und|ab|für|beträgt)\b"
RATE = r"(?:prozent|promille|vom (?:hundert|tausend))\w*"
MINOR_UNIT = "rappen"
SCALE = r"(?:tausend|hundert|dutzend)\w*|(?:tsd|mio|mrd|bio(?=\.))\b"
PERIOD = "tag(?:e[ns]?)?|wochen?|monat(?:e[ns]?)?|jahr(?:e[ns]?)?|stunden?|minuten?|sekunden?"
FRACTION_PREFIX = "mikro"  # before a period
POINT_PREFIX = "prozent"
POINT = "punkte?n?"
MEASURE = r"(?:uhr|fache?[mnrs]?|mal|std)\b"  # any other unit
# "3 Abwicklungstage" counts them, and the count is true even where that kind of day is no known unit.
KIND_OF_PERIOD = (
    r"[^\W\d]+(?:tag(?:e[ns]?)?|wochen?|monat(?:e[ns]?)?|jahr(?:e[ns]?)?|stunden?|minuten?|sekunden?)\b"
)
PER = "je|pro"
WEIGHT = ""  # a currency's name that is a weight too
OF = ""  # after it, before what is weighed

# Numbers in words
NUMBER_WORD = "eine[mnrs]?|zwei|drei|vier|fünf|sechs|sieben|acht|neun|zehn|elf|zwölf"
ONE = "ein(?:e[mnrs]?)?"  # too often no number
LARGER_NUMBER = r"\w+(?:zehn|[zß]ig|hundert|tausend)"
ROUND_NUMBER = ""  # the end of a number that a further word can add to
AND = "und"
AND_IN_A_NUMBER = ""
AND_A_FRACTION = ""  # as in "two and a half"
DECIMAL_POINT = "Komma"
FRACTION = r"hälfte|\w+tel"
SHARE_OF = "von|eines"  # after a fraction
PARTS_OF_A_POINT = ""

# Signs
BEFORE_A_VALUE = r"\b(?:von|ist|bei|auf|beträgt|betragen)"  # after these, a dash or a bracket may be a sign
MINUS_WORD = ""
NEGATIVE_BEFORE = ""
NEGATIVE_AFTER = r"unter <ZERO>\b"
ZERO = "null"
CREDIT = ""  # at the end of a cell
AND_OR = "und|oder"  # after a dash, they show that it is no sign

# Times of day
HAPPENS_AT = "(?:endet|beginnt|schließt) um"
BEFORE_A_TIME = ""
LENGTH_OF = ""  # after "1200 hours", it makes them a length of time
BEFORE_AN_HOUR = "halb|(?:drei)?viertel(?: vor| nach)?"
FIVE_MINUTES = ""  # the end of the minutes in words
AFTERNOON = "nachmittags|abends"
MORNING = ""
RANGE = "bis|und"

# Tables and labels
UNIT_HEADING = "(?:maß)?einheit|währung"
IN_UNIT = ""  # before a unit or a scale in a heading; the English word covers it
COUNTS = "größe|anzahl|kontrakte?|stück"  # over numbers of things, which have no unit
REVISIONS = r"fassung(?: ?<NUMBER_SIGN>\.?)?$"  # over the numbers of versions
NUMBER_SIGN = "nr"
TOTAL = "(?:zwischen)?summe|(?:ins)?gesamt"  # the label of a row of sums
DITTO = r"dito|dto\.|s\. ?o\.|wie oben"
CITING = "art|abs|satz|sätze|numm|ziff|anlage|anhang|teil"  # the start of a word before a label
# A whole word after which a number is surely a label.
BEFORE_A_LABEL = r"artikel|absatz|abs\.|satz|nr\.|ziffer|anlage|anhang"
HEADING = r"Artik\w\w|Anlage|Anhang"  # it opens the heading of a provision; case matters

# Sentences
NEGATION = r"nicht|nie(?:mals)?|kein\w*|weder"
OPENS_SENTENCE = "De[rn]|Die|Das|Diese[rs]?|Sie|Ab|Bis|Vom|Für"  # case matters
