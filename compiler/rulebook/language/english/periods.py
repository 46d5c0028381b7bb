"""The words with which rule text says from and until when a figure holds.

In the text that they are matched against, `#` stands for a figure, `@` for a period and `§` for a citation.
"""

# What stands right before a date
ARTICLE_OF_DAY = "the"  # before a date or its weekday
WEEKDAY_ENDING = "day"
ARTICLE_AFTER_WEEKDAY = "the"
START_OF = " (?:the )?(?:start|beginning) of"
END_OF = " (?:the )?(?:end|close|expiry) of"
FROM = (
    "(?:with effect |effective |starting |beginning |commencing )?(?:from(?: and including)?|as (?:of|from))",
    "(?:effective|starting|beginning|commencing)(?: on| in)?",
    "effective date|on (?:and|or) after|since",
)
OPENS_RANGE = "(?:in|for|during) the period(?: from| between)?|between"  # before the first day of a range
UNTIL = "(?:(?:up )?until|till|through|thru|up to)(?: and including)?"
TO_LAST_DAY = "until|till|through|(?:up )?to"  # between the two days of a range
AND = "and"  # in its place, or before it
INCLUDING = " and including"  # after it
ARTICLE_OF_LAST_DAY = " the"
ONWARDS = ""  # after a first day
BEFORE = "before|prior to"
AFTER = "after"
THE_CALENDAR = "(?: the)?(?: calendar)?"  # between that and the year or month
DURING = "in|for|during"  # before a year, a quarter or a month
REST_OF = "for the (?:rest|remainder) of(?: the)?"
ON_OR_IN = "on|in|for|from|the"  # after the next two
FIRST_TIME = r"first (?:be )?(?:charged|levied|paid|granted|appl\w+)"
LAST_TIME = r"last (?:be )?(?:charged|levied|paid|granted|appl\w+)"
AT_THE_END = "(?:at|with|upon) the (?:end|close|expiry) of"
ON = "on"  # before a day

# What follows a date, and the names of periods
INCLUSIVE = "inclusive|included"
EVERY_YEAR = r"(?:of )?(?:each|every|the) (?:\w+ )?year"  # the day recurs, and bounds nothing
# Before these, a bare number is a year and counts nothing.
AFTER_A_YEAR = r" (?:the|it|is|are|an?|only|and)\b"
QUARTERS = {1: "first|1st", 2: "second|2nd", 3: "third|3rd", 4: "fourth|4th"}
QUARTER = "quarter"
HALF = "half"
YEAR = "(?:calendar )?year|end"
# It need not be the calendar's, so its first and last day are only likely.
BUSINESS_YEAR = "(?:fiscal|financial|business) year"
MONTH_JOINS = "and|to"  # between two months of one year

# Verbs
# A figure applies.
HOLDS = "valid|appl(?:y|ies|icable)|effective|in (?:force|effect)|granted|charged|levied|limited|extended"
ENDS = (
    "expires?|ends?(?! of)|lapses?",
    "ceases? to (?:apply|have effect|be (?:in force|valid|effective))",
    "repealed|sunsets?|terminates?",
)
# "The programme closes" does not say which figures are the programme's.
SCHEME = (
    r"pilot\w*|program(?:me)?|scheme|offer|promotion|campaign|pilot|incentive",
    "this (?:clause|provision|paragraph)",
)
DATED_BY = "of"  # before the scheme's own date
SCHEME_ENDS = "closes?|discontinued|withdrawn|terminated"  # further verbs that end a scheme
ENDS_AFTER = ""  # a verb of ending that follows its date
STARTS = "takes? effect|(?:enters?|comes?) into (?:force|effect)|becomes? effective"
# A figure rises or falls.
CHANGES = (
    "increases?|increased|rises?|raised|falls?|decreases?|reduced|lowered|changes?|changed|reverts?|rising",
    "increasing|falling|decreasing|drops?|dropping|go(?:es|ing)? (?:up|down)",
)
# A figure does not apply.
WAIVED = (
    "waived|suspended|abolished|discontinued",
    r"(?:not|no longer) (?:be )?(?:charged|levied|appl\w+|payable|granted)",
    "free of charge|(?:fee )?(?:waiver|holiday)",
)
DISPENSABLE = "Bonus|(?:fee|charge|rebate|discount|surcharge)s?"  # what can be waived by a "no" before it
NO = "no"
STATES = "is|are|be|amounts? to|costs?|equals?"  # a verb that states a figure
BECOMES = "becomes?"
GIVES = "pays?|receives?|starts|begins|opens|ends|closes"  # further verbs of a clause that gives a figure
AUXILIARIES = "shall|will|does|do|remains?"
VERB = "appl(?:y|ies)|must|may"  # further finite verbs
# Beside one of these, "before" may set a deadline.
DUTY = "payable|paid|due|must|has to|have to"
NEGATION = "(?:not|no)(?! (?:be )?(?:more|less|fewer|exceed))"  # not one that is part of a comparator

# What a figure can be
# A noun for a figure.
PRICE = (
    r"\w*(?:limit|bonus)",
    "(?:fee|charge|price|rate|rebate|discount|surcharge|reduction|refund|cap|floor|limit|threshold|size"
    "|amount|margin|minimum|maximum|tariff|incentive|value|bonus)s?",
)
FEE = "(?:fee|charge|price|rate|amount)s?"
ARTICLE = "the|this|these|an?"
# It may stand between a period and its figure or verb.
ADVERB = (
    "however|but|only|initially|temporarily|then|still|instead|exceptionally|retroactively",
    "(?:notwithstanding|(?:by way of |in )?(?:derogation|deviation) from) (?:§|this|the above)",
)
# Things that have dates of their own: "for contracts until ..." may tell which contracts.
THINGS = (
    r"\w*orders?\w*",
    "(?:contract|trade|transaction|bond|application|admission|expir|maturit|serie|turnover|volume|term"
    r"|month)\w*",
    r"\w+(?:ed|ing)|valid|made|due|held|sold|bought|sent|open",
)
PER = "per"
OF = "of"
# After these, a figure describes a thing, and is no rule.
MEASURES_A_THING = r"with|having|\w+ed (?:more than|at least|over)"
PICKS_OUT = ""  # a participle before a date that picks out things
PER_EACH = "an?|for each"  # further words for "per"
PARTICIPLE_ENDING = "ed|ing"
PLUS = r"plus|excl\."
TAX = "VAT"
AFTER_A_PRICE = r" p\. ?a\.| net"  # further words that belong to the figure before them
FOR = "for|under"  # after a figure, before what it is for
COUNTED = "orders|contracts|lots|shares|units|messages"  # what a figure can count
REFLEXIVE = ""  # after a verb
VERB_BEFORE_SUBJECT = ""  # a verb that its subject may follow
SUBJECT_PRONOUN = ""
# A period after these is that of the figure, or only that of the payment.
IS_PAID = "(?:is|are|will be) (?:only )?(?:paid|offered|given|credited) (?:only )?"
BEFORE_SUBJECT = ""  # a verb or a preposition that the figure's noun may follow
OF_AMOUNT = "of |is "  # between that noun and the figure
SUBORDINATE = "that|which|who|whose|if|unless|where|when|provided"  # a date in such a clause picks out things
PARTICIPLE = ""  # and so does one before such a participle; case matters
CLAUSE_BREAK = r"\b(?:and|but|whereas|while)\b"
CONJUNCTION = "and|but"

# Periods that are told by another
THEREAFTER = (
    "thereafter|afterwards|subsequently",
    "after (?:that|this)(?: (?:date|day|period|time))?",
    "from then on|then",
)
UNTIL_THEN = "until then|(?:until|before|prior to) (?:that|this)(?: (?:date|day|time))?|before then"
BEFORE_REPLACED = "the|it is"  # it may follow the next entry
# Before the figure that holds outside the period.
REPLACED = "instead of|in place of|rather than|previously|formerly|currently|otherwise|normally"
BY = "by"  # before the difference to the old figure
CHANGED_TO = "to"  # before the new figure
DEROGATES = r"notwithstanding|derogation|deviat\w+|however|instead"  # the figure takes the place of another
ADDS = "addition(?:al(?:ly)?)?|further|also|extra|plus|minimum|maximum"  # the figure comes on top of another
# Further words that do not say what a figure is for.
STOCK_WORD = (
    "notwithstanding|way|derogation|deviation|new|listed|above|below|period|introductory|promotional",
    "programme|program|scheme|temporary|again|force|effect|becomes?",
)

# What a sentence with no figure can end
THIS = "this|these"
# The nouns that follow it.
THIS_BOOK = "ordinance|act|rules|regulations?|conditions|list|schedule|specifications|by-?laws?"
THIS_SECTION = "section|article|annex|appendix|rule|chapter"
THE_RULE = ""  # an article that means "this"
VAGUE_PROVISION = "provisions?|clause|paragraph"  # it does not say how far it reaches
THIS_PROVISION = "sub-?section|number|item"
IDLE_WORD = "and|hereby|at|midnight"  # further words that add nothing to such a sentence
AUXILIARY_AFTER_PRICE = "are|is|shall|will"
STATING_VERB = ""
PROVISIONS_OF = "the (?:provisions?|rules?) (?:of|in|under)"  # before the citation of what ends
PRONOUN = "it|this|they"
CITATION = "Sec|Number|App"  # the start of one
# What ends is not the provision that follows these words.
CHANGES_TO = "(?:amendments?|changes?)(?: made)? (?:to|in|of)"

# Tables
# A heading over the figures that hold until the next column's day.
CURRENT = "alte?[rs]?|current|present|existing|old"
TABLE = "table"
HAS_EFFECT = "effective|with effect"  # in a caption, before a first day
STATE_ON = "as of|since"  # in a caption, before a day on which the figures held already
# Then the date is about something that the line mentions: "For orders valid until ...".
NO_TITLE = r"^for\b|\b(?:was|were|that|which|whose|those|previous|former|old|replaces?)\b"
# Then it is the exception that starts or ends, and not the figure.
EXCEPTION = r"waive|discount|rebate|exempt|\bnot\b|\bno\b"
# Over a column of first days.
FROM_HEADING = "(?:(?:valid|effective|applicable|applies|in force) )?(?:from|as of|since)|effective(?: date)?"
# Of last days.
UNTIL_HEADING = "(?:(?:valid|effective|applicable|applies|in force) )?(?:until|till|through|(?:up )?to)"
PERIOD_HEADING = "valid(?:ity)?(?: period)?|period"  # of both
# The dates in such a column are those of the thing that the row is about.
OWN_DATES_HEADING = r"matur|expir|deliver|trading|subscri|\bterm\b|tenor|listing"
