"""The words that say what a figure is counted per."""

# Each name that `per` can give, with the other plain words for it. The name itself is read too.
PERIODS = {
    "second": "sec|s",
    "minute": "min",
    "hour": "hr|h",
    "day": "calendar day|diem",
    "trading day": "exchange day|exchange trading day",
    "business day": "working day|banking day",
    "week": "calendar week",
    "month": "calendar month|mo|mth|mensem",
    "season": "",
    "quarter": "calendar quarter",
    "half-year": "half year",
    "year": "calendar year|financial year|business year|annum|yr",
}
# Likewise.
THINGS = {
    "account": "",
    "application": "",
    "bond": "",
    "case": "",
    "cancellation": "",
    "certificate": "",
    "client": "customer",
    "connection": "",
    "contract": "",
    "contract side": "",
    "departure": "",
    "device": "",
    "entry": "",
    "execution": "",
    "exercise": "",
    "group": "",
    "index point": "",
    "instrument": "",
    "invoice": "",
    "isin": "isin",
    "issue": "",
    "issuer": "",
    "leg": "leg",
    "licence": "license",
    "licensee": "",
    "line": "",
    "listing": "",
    "location": "",
    "lot": "",
    "member": "",
    "message": "msg",
    "order": "",
    "page": "page",
    "partial execution": "",
    "participant": "trading participant",
    "passenger": "",
    "person": "capita|head",
    "point": "",
    "port": "",
    "position": "",
    "product": "",
    "quote": "",
    "report": "",
    "request": "",
    "security": "",
    "session": "",
    "share": "",
    "side": "",
    "terminal": "",
    "tick": "",
    "tonne": "metric ton|metric tonne|t",
    "trade": "",
    "trader": "",
    "transaction": "",
    "underlying": "",
    "unit": "piece",
    "user": "",
    "violation": "",
    "km": "kilometre",
    "kg": "kilogram",
    "kWh": "kilowatt hour",
    "MWh": "megawatt hour",
    "MW": "",
}
# Adjectives and adverbs.
RECURRING = {
    "day": "daily",
    "trading day": "",
    "week": "weekly",
    "month": r"monthly|(?-i:p\. ?[mM]\.|pcm)",
    "quarter": "quarterly",
    "half-year": "half-yearly|semi-?annual(?:ly)?",
    "year": r"annual(?:ly)?|yearly|(?-i:p\. ?a\b\.?)",
}
# What such an adjective makes recurring. A "daily settlement price" or a "weekly option" is not.
SUM = (
    "fees?|charges?|dues|costs?|caps?|minimum|maximum|amounts?|subscription|rent|levy|contribution|interest",
    "rates?|rebates?|volumes?|turnover|allowance|(?<=ly )price",
)
OPENER = "per|(?:for|on|(?<=applies )to) (?:each|every)"  # before what is counted
# After "per" these make an idiom.
IDIOM = "cent(?:um)?|mille?|se|rata|forma|e-?mail|mail|post|fax|rule|section|clause|paragraph|annex|schedule"
# These say which things count, and are left out: "per executed order", "for each additional user".
QUALIFIER = r"[a-z]{2,}[^e\W]ed|additional|further|individual|single|new|full|such|other|one|each"
# Plain words that end what is counted, beyond the function words.
NO_NOUNS = """
    apply if unless where when whichever while provided but not no only plus net gross excl incl excluding
    including exclusive inclusive subject up over above below after before during within without until upon
    via irrespective regardless thereafter thereof sold bought held paid made sent given done taken shown
    written except into between against through would should could were was do does so then otherwise
    respectively per min max minimum maximum fee charge beyond across outside there instead rather flat next
    last here too
"""
ALSO_NOUNS = ""  # function words that do not end it
NO_NOUN_ENDING = "[^e]ed|ly|[ai]ble|ive|ing|[^sui]s"  # the ending of a word that is no noun in the singular
# Beside the known nouns, the plain words that can end a compound: "order book", "round turn".
HEADS = """
    book group class type id feed code series turn trip firm pair event board entity site venue market
    exchange segment category service system file record copy fill tranche cycle period round block
"""

# Between a figure and its "per"
PLUS = r"plus|excl\.?|excluding"
TAX = "VAT"
ASIDE = "net(?:to)?|gross|flat|fee|charge"  # it may follow the figure
# And so may this verb.
IS_CHARGED = (
    "(?: (?:is|are|(?:shall|will) be))? (?:charged|levied|payable|due|assessed|billed)",
    "(?: (?:shall|will))? appl(?:y|ies)",
)
OF_THE_BASE = "of|on"  # after a rate, before what it is a rate of
PER_YEAR = r"p\. ?a\b|per annum"
DUE = "payable|charged"  # it may follow what is counted
FOR_WHOM = "for|of|on|in|to|by"  # then this may open a phrase
BREAKS = "if|unless|which|that|whose|who|when|where|but|not"  # no such phrase has one of these
MODAL = "shall|will"
VERB = "is|are|be|amounts? to|equals?|costs?|pays?"  # it ends that phrase, and gives the figure
# Further words that may stand before the figure.
LINKING = (
    "shall|will|an?|the|of|(?:set|fixed) at|currently|charged|payable",
    "(?:limited|reduced|increased|raised) to|at (?:least|most)|up to|(?:not )?exceed|as follows",
)
ARTICLE_AFTER_COMMA = "an?|the"
CASE = "for|in"  # as in "EUR 1 for members and EUR 2 for others"
JOINS_CASES = "and"
SHARE_OF = "of"  # as in "10 % of the fee"

# Labels and headings
ONE_OFF = r"\b(?:one-? ?(?:off|time)|once|non-?recurring|set-?up|initial)\b"  # the figure does not recur
NO_BASIS = "flat|fixed|lump|none|various|variable"  # further words for a figure that is counted per nothing
LIMIT = r"\b(?:min(?:imum)?|max(?:imum)?|cap|floor)\b"  # the figure is a least or a greatest sum
# In a label, what follows these describes a case, and not the figure: "Members with ten users per site".
CONDITION = r"\b(?:with|than|if|up to|above|over|earnings|dividends?)\b"
# Over a column of what is counted.
BASIS_HEADING = (
    "unit of (?:count|charge)",
    "(?:charging|billing|pricing|fee|charge) (?:unit|basis)",
    "(?:charged )?per",
)
# Likewise, but a word below it may also be the figure's own unit.
UNIT_HEADING = "units?|basis|frequency|period|recurrence"
AND = "and"
# A heading over fees of several kinds: "monthly and annual fees".
SEVERAL_KINDS = r"(?:ly|al) and \S+ <SUM>\b"
# Beside these, "monthly" tells a kind of contract.
EXPIRIES = r"expir|strike|exercise|series|maturit|\bweekly\b|option"
