"""The cues of the audit. They are broad stems, and apart from the parsers' phrases on purpose.

A phrase that the parsers lack must not be one that the audit lacks too. A cue never gives a value.
"""

from rulebook.language.vocabulary import Vocabulary
from rulebook.model.patterns import lazy_regex

_FIGURES = Vocabulary("audit_figures", first="en")
_DATES = Vocabulary("audit_dates", first="en")
_CHANGES = Vocabulary("audit_changes", parts={"QUOTED": r"""[„“"»‚‘][^„“”"«»]{1,400}[“”"«‘’]"""})
_DOCUMENTS = Vocabulary("audit_documents")

# Units and scales
_CURRENCY_CODES = """TEUR EUR USD GBP GBX CHF JPY AUD CAD HKD NZD SGD TWD SEK NOK DKK ISK CNY CNH PLN CZK
    HUF RON BGN RUB TRY ILS AED SAR QAR KWD INR IDR KRW MYR THB PHP BRL MXN CLP COP ARS ZAR NGN KES EGP"""
CURRENCY = _FIGURES.expand(
    r"(?:[$€£¥¢₠-₿]|\b(?![NR])[A-Z](?=\d{1,3},\d{3})"
    rf"|(?<![A-Za-z])(?:{'|'.join(_CURRENCY_CODES.split())})(?![A-Za-z])"
    r"|\b(?i:<CURRENCY_NAME>|kr|zł|Rs|Rp)\b)"
)
OF_A_PRODUCT = _FIGURES.caseless("<OF_A_PRODUCT>")
SHARED_CURRENCY = "dinars|dirhams|dollars|francs|kr|pesos|riyals|rupees|shillings|yen or yuan"  # as units
OF_A_LENGTH = _FIGURES.caseless("<OF_A_LENGTH>")
RATE = _FIGURES.caseless("<RATE>|[%‰]")
MINOR_UNIT = _FIGURES.expand(r"(?i:<MINOR_UNIT>)\b")
NUMBER = lazy_regex(r"\d+(?:[.,:/]\d+)*")
AMOUNT = lazy_regex(
    rf"{CURRENCY} ?\d(?:[\d.,]{{0,40}}\d)?|(?<!\d)(?<!\d[.,])\d(?:[\d.,]{{0,40}}\d)? ?(?:{CURRENCY}|{RATE})"
)
SCALE = _FIGURES.caseless("<SCALE>")
MEASURE = _FIGURES.caseless(
    r"<MEASURE>|<FRACTION_PREFIX>?(?:<PERIOD>\b)|<POINT_PREFIX>?<POINT>\b|(?:ms|[kmg]wh?|kg|km|pp)\b"
)
UNIT = f"(?:{CURRENCY}|{RATE}|{MEASURE})"
KIND_OF_PERIOD = _FIGURES.caseless("<KIND_OF_PERIOD>")

# Numbers in words
NUMBER_WORD = _FIGURES.caseless("<NUMBER_WORD>")
SEVERAL = _FIGURES.caseless(r"(?!<ONE>\b)<NUMBER_WORD>|<LARGER_NUMBER>")
FRACTION = _FIGURES.caseless(r"<FRACTION>|\d/\d+|[¼-¾⅐-⅞]")
PARTS_OF_A_POINT = _FIGURES.caseless("<PARTS_OF_A_POINT>")

# Signs
BEFORE_A_VALUE = _FIGURES.caseless("<BEFORE_A_VALUE>|[:=]")
MINUS_WORD = _FIGURES.caseless("<MINUS_WORD>")
NEGATIVE_BEFORE = _FIGURES.caseless("<NEGATIVE_BEFORE>|[▲△]")
NEGATIVE_AFTER = _FIGURES.caseless("<NEGATIVE_AFTER>")

# Times of day
HAPPENS_AT = _FIGURES.caseless(r"\b<HAPPENS_AT>")
BEFORE_A_TIME = _FIGURES.caseless(r"\b<BEFORE_A_TIME>")
BEFORE_AN_HOUR = _FIGURES.caseless(r"\b<BEFORE_AN_HOUR>")
AFTERNOON = _FIGURES.caseless("<AFTERNOON>")
MORNING = _FIGURES.caseless("<MORNING>")
RANGE = _FIGURES.caseless("<RANGE>|[-–—]")

# Tables and labels
UNIT_HEADING = _FIGURES.caseless("<UNIT_HEADING>")
COUNTS = _FIGURES.caseless("<COUNTS>")
REVISIONS = _FIGURES.caseless("<REVISIONS>")
TOTAL = _FIGURES.caseless("<TOTAL>")
CITING = _FIGURES.caseless("<CITING>|§")
BEFORE_A_LABEL = _FIGURES.caseless(r"\b<BEFORE_A_LABEL>")
HEADING = _FIGURES.expand(
    r"(?:§|<HEADING>) ?(?:\d{1,3}[a-z]?|[A-H])(?=(?: [-–:])?(?: [A-ZÄÖÜ][^.:;,\d]{0,80})?$)"
)

# Sentences
NEGATION = _FIGURES.caseless("<NEGATION>")
OPENS_SENTENCE = _FIGURES.any_of("OPENS_SENTENCE")

expand_figure_cues = _FIGURES.expand

# Dates
MONTHS = tuple(_DATES.by_key("MONTHS").values())
YEAR = _DATES.caseless(r"\b(?:(?P<since><SINCE_YEAR>)|<UNTIL_YEAR>)(?: <THE_YEAR>)? (?P<year>20\d\d)\b")
SOME_TIME = _DATES.expand(r"\b<MONTH_NAME>\b|(?i:\b(?:<BEFORE_A_YEAR>|Q[1-4]) 20\d\d(?![/\d])|<SOME_TIME>)")

# Starts and ends
STARTING = _DATES.caseless("<STARTING>")
ENDING = _DATES.caseless("<ENDING>")
AND = _DATES.caseless(r" ?<AND>\b")
BETWEEN = _DATES.caseless("<BETWEEN>")
UP_TO = _DATES.caseless("<UP_TO>")
REVERTING = _DATES.caseless(r"\b<REVERTING>\b")
SUSPENDING = _DATES.caseless("<SUSPENDING>")
RETROACTIVE = _DATES.caseless("<RETROACTIVE>")
OF_FORCE = _DATES.caseless("<OF_FORCE>")
LASTING = _DATES.caseless("<LASTING>|<OF_FORCE>")
ITS_CHANGES = _DATES.caseless("<ITS_CHANGES>")
APPLIES_NOW = _DATES.caseless(r"\b<APPLIES_NOW>\b")

# Periods with no day
FOR_A_PERIOD = _DATES.caseless(r"<FOR_A_PERIOD>|\b\w+ <WEEKS_OR_MONTHS> <LATER>\b|\b<AFTER> \w+ <PERIOD>\b")
FOR_SOME_DAYS = _DATES.caseless("<FOR_SOME_DAYS>")
TEMPORARY = _DATES.caseless("<TEMPORARY>")

# What a date governs
THIS_BOOK = _DATES.caseless("<THIS_BOOK>")
THIS_PROVISION = _DATES.caseless("<THIS_PROVISION>")

# Dates that start and end nothing
RELATIVE_CLAUSE = _DATES.caseless("<RELATIVE_CLAUSE>")
IN_FORCE = _DATES.caseless("<IN_FORCE>")
PARTICIPLE = _DATES.alternatives("PARTICIPLE")
PICKED_OUT = _DATES.caseless("<PICKED_OUT>")
BEFORE_A_DEADLINE = _DATES.caseless("<BEFORE_A_DEADLINE>")
AFTER_A_DEADLINE = _DATES.caseless("<AFTER_A_DEADLINE>")
OF_MATURITIES = _DATES.caseless("<OF_MATURITIES>")
FORMALITY = _DATES.caseless("<FORMALITY>")
STAYS_AS_IT_IS = _DATES.caseless("<STAYS_AS_IT_IS>")
DATED = _DATES.caseless(r"\b<DATED>\s*$")
AMENDED = _DATES.caseless("<AMENDED>")
LEGAL_BASIS_AMENDED = _DATES.caseless(r"\b<UNDER> .{0,120}<LAW>.{0,120}<WAS_AMENDED>")
SIMULATION = _DATES.caseless("<SIMULATION>")
IN_AN_ENVIRONMENT = _DATES.caseless(" <IN_ENVIRONMENT> <ARTICLE>?<ENVIRONMENT>")
APPOINTMENT = _DATES.caseless("<APPOINTMENT>")

expand_date_cues = _DATES.expand

# Amending sentences
AMENDING_SENTENCE = _CHANGES.compile(
    r"<CHANGES_WORDS>"
    r"|^(?:\W|\w{1,3}[.)] )*(?:<BEFORE_PLACE> )?(?:§§?|<PLACE>) ?\(?[\dIVXA-H].{0,160}?<CHANGES_PLACE>",
    match_case=True,
)
LEAD_IN = _CHANGES.caseless("<LEAD_IN>:?$")
NOT_THE_TEXT = _CHANGES.caseless("<NOT_THE_TEXT>")
TO_A_RECORD = _CHANGES.caseless("<TO_A_RECORD>")
OUT_OF_FORCE = _CHANGES.caseless("<OUT_OF_FORCE>")
DATE_OF_A_LAW = _CHANGES.caseless("<DATE_OF_A_LAW>")
STANDS_FOR_TEXT = _CHANGES.caseless("<STANDS_FOR_TEXT>|(?:[*x] ?){3,}")
CHANGING = _CHANGES.caseless("<CHANGING>")

# Citations; case matters
OF_ANOTHER_BOOK = _CHANGES.expand(
    r"\d\)?[a-z]? <OF_ANOTHER_BOOK>(?!<OWN_BOOK>)[A-ZÄÖÜ]|\d\)?[a-z]? [A-Z]\w*[GOV]\b"
)
TOP_PROVISION = _CHANGES.compile(
    r"(?P<section>§§?|<SECTION>)\s?(?P<section_label>\d{1,4}(?:\.\d{1,3})*[a-z]?)"
    r"|<ARTICLE>\s?(?P<article>\d{1,4}[a-z]?)"
    r"|<APPENDIX>\s(?P<appendix>\d{1,3}|[A-Z]\b)"
    r"|(?<![\w.,€$] )(?<![\w.,])(?P<decimal>[1-9]\d?(?:\.[1-9]\d?){1,5})(?![\d.]*\d| ?%)",
    match_case=True,
)

# Drafts, legends and revisions
DRAFT = _DOCUMENTS.compile(
    r"(?:^|[-–—(\[:,|] ?)(?i:<KIND_OF_DRAFT>?<DRAFT>|<NOT_ADOPTED>)\b|(?i:\b<DRAFT>\W*$)", match_case=True
)
CALLS_ITSELF_A_DRAFT = _DOCUMENTS.compile(
    r"<THIS>(?: \w+)? <IS> <ONLY>?<INDEFINITE_ARTICLE> <DRAFT_NOUN>\b", match_case=True
)
LEGEND = _DOCUMENTS.caseless("<LEGEND>")
ANNOUNCEMENT = _DOCUMENTS.caseless("<ANNOUNCEMENT>")
CHANGES_ANNOUNCEMENT = _DOCUMENTS.caseless("<CHANGES_ANNOUNCEMENT>")
DENIED = _DOCUMENTS.caseless(r"\b<DENIED> $")

# The language
SIGN_OF_OURS = _DOCUMENTS.caseless("<SIGN_OF_OURS>")
# The small words of the languages that have no tables
_OTHERS = """le la les du de est sont et ou pour dans une un au aux sur par que qui ne pas el los las del es
    son y por para con una il di della dei è sono che non het een van zijn voor op niet wordt os da do dos
    não em ao jest są się nie na w z och att är som för av og af er til på je se ve ile bir"""
GERMAN_AND_ENGLISH = frozenset(_DOCUMENTS.words("SMALL_WORDS"))
OTHER_LANGUAGES = frozenset(_OTHERS.split()).difference(GERMAN_AND_ENGLISH, _DOCUMENTS.words("ALSO_FOREIGN"))
