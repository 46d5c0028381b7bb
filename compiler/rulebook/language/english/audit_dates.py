"""The audit's cues for dates, and for the role that each may have. `audit_figures.py` says what a cue is."""

# Dates
# The first letters of each.
MONTHS = {
    1: "jan",
    2: "feb",
    3: "mar",
    4: "apr",
    5: "may",
    6: "jun",
    7: "jul",
    8: "aug",
    9: "sep",
    10: "oct",
    11: "nov",
    12: "dec",
}
ORDINAL_ENDING = "st|nd|rd|th"
OF_MONTH = "of"  # between a day and its month
SINCE_YEAR = "from|as of"
UNTIL_YEAR = "until"
THE_YEAR = "the year"
BEFORE_A_YEAR = "for|in|from|until|year|half of|quarter of"
# Case matters.
MONTH_NAME = "January|February|March|April|May|June|July|August|September|October|November|December"
# In a closing article, these speak of a time though they give no day, as a month or a year does.
SOME_TIME = r"\btrial\b|\bpilot|\bquarter\b|year-end|\brestor|subject to (?:\w+ )?approval"

# Starts and ends
STARTING = (
    r"\b(?:effect\w*|force|from|as of|as at|since|start\w*|commenc\w*|begin\w*|launch\w*|production"
    "|go(?:es)? live)",
    r"\b(?:introduc\w*|activat\w*|implement\w*|appl(?:y|ies|ied|icable)|charged|first time|valid)",
    r"\b(?:postpon\w*|defer\w*|replac\w*)|\b\w*start\w*",
)
ENDING = (
    r"\b(?:until|till|through|thru|up to and including|expir(?:es?|ing)|ceases?|lapses?|ends?|ending"
    r"|sunset\w*)\b",
    r"\b(?:extended to|terminat\w+|discontinu\w+|repealed)\b",
)
OUT_OF_FORCE = ""  # soon after a date, it makes that an end
ON = "on"  # after these, the cue may follow the date
BEFORE_LAST_DAY = "until|through"  # the date is the last day, and not the first without the rule
AFTER_RANGE = ""  # it may follow the word that joins two days
AND = "and"
BETWEEN = "between"
UP_TO = r"\bup to \w+ \w+,? \d{4}"
# These turn a start into an end, and an end into a start.
REVERTING = r"revert\w*|returns? to|restored|again|last day|no longer"
# What is suspended until a day starts then.
SUSPENDING = r"\b(?:suspended|waived)\b|\bnot <APPLYING>"
APPLYING = "appl|take effect"
RETROACTIVE = r"retro\w+"
OF_FORCE = r"effect|force|\bappl"  # the sentence speaks of being in force
LASTING = "limited|valid|temporar"  # further words on how long something applies
# Any later day in a sentence that opens so may start or end an amendment.
ITS_CHANGES = r"(?:The|These|This) (?:\w+ )?(?:amendments?|changes?|measure|increase|reduction) "
APPLIES_NOW = "present|current|old|previous"  # the end of such a rule may be the start of the amendment

# Periods with no day
WEEKS_OR_MONTHS = "weeks?|months?"
PERIOD = "weeks?|months?|years?"
LATER = "later"
AFTER = "after"
FOR_A_PERIOD = (
    r"\bfor (?:an? (?:\w+ )?(?:period|duration|term) of |the (?:next|first|following) )?\w+ (?:calendar )?"
    r"(?:weeks?|months?|years?)\b",
    r"\blimited to (?:an? (?:period|duration) of )?\w+ (?:weeks?|months?|years?)\b",
    r"\buntil (?:the )?(?:end of (?:the|this|next) (?:year|quarter|month)|year[- ]end)\b",
    r"\b(?:expires?|ends?|lapses?) (?:after )?\w+ (?:weeks?|months?|years?)\b",
)
FOR_SOME_DAYS = r"\d{4},? for (?:[\w-]+ ){1,4}days\b"  # after the year of a start
# Without one of these, a period is only something that a rule counts.
TEMPORARY = "revert|returns? to|follows|charged|temporar|limited|expir|effect|appl(?:y|ies)|valid|in force"
MAY_BE_ITSELF = "Th|It"  # how a line of rule text must open to be searched for a period; case matters

# What a date governs
THIS_BOOK = (
    r"\b(?:this|these) (?:\w+ ){0,3}(?:ordinance|act|rules|regulations?|conditions|list|schedule"
    r"|specifications|by-?laws?|policy)\b",
    "^it ",
)
THIS_PROVISION = (
    r"\b(?:this|these) (?:section|paragraph|article|provision|clause|rule|number|part|annex|appendix|table"
    r"|fee|rebate)s?\b",
    r"\b(?:paragraphs?|sentences?) \(?\d",
)
OPENING_ARTICLE = "The "  # it may stand before a citation that opens a sentence; case matters
OPENING_CITATION = "Sec|App"  # the start of that citation

# Dates that start and end nothing
# A date in such a clause picks out things, unless the clause speaks of being in force.
RELATIVE_CLAUSE = r"\b(?:that|which|who|whose|whether)\b"
IN_FORCE = "appl|valid|force|effect"
PARTICIPLE = ""  # so does a date before such a participle; case matters
# And one after such a participle.
PICKED_OUT = (
    r"\w(?<!\bis)(?<!\bare)(?<!\bbe) (?:concluded|issued|executed|entered(?: into)?|admitted|listed"
    "|submitted|received|maturing|expiring) (?:until|through|from|since|up to and including"
    r"|between(?: [\w,.]+){1,4} and) (?:the )?$"
)
BEFORE_A_DEADLINE = ""  # with the next entry after it, the date is a deadline
AFTER_A_DEADLINE = ""
OF_MATURITIES = "maturit"  # over a column of the dates of things
# Beside one of these, a date is that of a formality, unless the sentence speaks of force too.
FORMALITY = (
    r"internet|website|published|download|objection|\bexecuted|available|\breports? to",
    "separate (?:circular|notice)",
)
STAYS_AS_IT_IS = r"\bnot (?:be )?affect|unaffected|existing .{0,80} continues? to apply"
DATED = "dated|version of"  # before the date of a document
NOT_DATED = ""  # shortly before that, these make it a start
AMENDED = "amended|amendment|revised|updated"  # the document that is dated is an amendment
# With the next two, it is the legal basis that was amended.
UNDER = "pursuant to|under|based on|on the basis of"
LAW = r"\bAct\b"
WAS_AMENDED = "amended"
TRIAL = "basis|phase|period"  # after "test", these name a trial in production
# Beside one of these, a date is that of a test.
SIMULATION = r"simulat\w*|dress rehearsal|\btest(?:ed|s|ing(?!,))?\b(?! <TRIAL>)"
PRODUCTION = "production"
IN_ENVIRONMENT = "in"  # after a date, before "production" or "the simulation"
ARTICLE = "the "
ENVIRONMENT = "simulation|production"
# Beside one of these, a date is that of something that the reader is to do or to attend.
APPOINTMENT = (
    r"\b(?:by|deadline|webinar|workshop|register|submit|feedback|previously)\b",
    r"\b(?:presented|discussed|explained)\b",
)
NO_APPOINTMENT = "effect"  # but not right after these
