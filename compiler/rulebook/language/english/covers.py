"""The words with which a cover letter gives each of its dates a role, and revises an earlier announcement."""

ARTICLE = "the"  # before a date or its weekday
WEEKDAY_ENDING = "day"
ARTICLE_AFTER_WEEKDAY = "the"
DAY = "day"  # a comma after this ending follows a weekday, and separates nothing
SEPARATOR = r"\b(?:and|but|whereas|while)\b"  # between two statements of one sentence

# A start
FIELD_VERB = "is |will be "  # between the name of a field and its date
FIELD_ARTICLE = "on "
# The name of a field that gives the start.
START_FIELD = (
    "effective(?: date| from| as of)?|valid from|production(?: start| launch)?(?: date)?|go-live(?: date)?",
    "(?:activation|launch|start|implementation|operative|introduction|new) date",
    "entry into force",
)
# A sentence with one of these speaks of a change.
CHANGES = (
    "amend|change|adjust|introduc|increas|reduc|lower|rais(?:e|ing)|appl(?:y|ies|icable)|effect|charge",
    r"levied|into force|in force|decided|decisions?\b|implemented|activated|operative|production|\bvalid\b",
)
# Before a date, in such a sentence.
STARTS_ON_DAY = (
    "(?:starting|beginning) with",
    "(?:from|as of|(?:starting|beginning) (?:with|on)) (?:the )?(?:trading|business) day",
    "(?:from|as of|at|with) the (?:start|beginning|opening) of (?:trading|business) on",
)
# With one of these, "on" a day is a start too.
TAKES_EFFECT = (
    "takes? effect|effective|operative|into (?:force|effect)|production|go(?:es)?[- ]live",
    "(?:will|to) be (?:introduced|implemented|activated|launched|amended|changed|adjusted)",
)
NOT_UNTIL = r"\bnot (?:be )?(?:\w+ ){1,3}until"  # before a date, it gives a start and no end
# The end of a trading day.
CLOSE = "(?:after|at) (?:the )?(?:close|end) of (?:trading|business)|after (?:the )?market close"
ON = "on"  # between that and its date
ARTICLE_AFTER_CLOSE = ""  # after the weekday of that date
WITH_EFFECT = "with effect from"
FIELD_ENDS = "date|effective|is|be|from|as of"  # the last word of a field's name, before its date
STARTS_BEFORE = "from|as of|effective"  # before the date of a start
RETROACTIVE = "retro(?:active|spective)"
# The day is not yet certain.
CONDITION = (
    "subject to|provided that|expected|planned|probably|at the (?:earliest|latest)|not before|as soon as",
    "no (?:earlier|later) than|once|if|conditional",
)
# Plain words after which those only recall a plan: "as planned".
RECALLED = "as originally"
PLANNED = "planned"
# The new day is still to be announced.
NO_DAY_YET = (
    "until further notice|indefinitely|later date",
    "(?:to|will) be (?:announced|communicated|determined)",
)

# Other roles
SIMULATION = r"simulat|\btest(?:s|ing| environment)?\b|dress rehearsal"  # any mention of a test
# The day is that of a test. A change "on a test basis", or "after testing", is one in production.
IN_SIMULATION = (
    r"simulat|dress rehearsal|\btest(?:ing)? (?:environment|system|start)|\btested|for testing",
    r"^Test\w*(?: \w+)?:",
)
PRODUCTION = "production|go(?:es)?[- ]live"
# The day is that of something which the reader is to do or to attend.
APPOINTMENT = (
    r"webinars?|workshops?|deadline|regist(?:er|ration)|submit\w*|feedback|training|objections?|consultation",
)
# Before a date that no longer holds.
CALLED_OFF = (
    r"(?:previous|old|original) (?:\w+ )?date",
    "(?:previously|originally|initially (?:planned|scheduled|announced)|formerly|instead of|rather than)"
    r"(?: (?!now)[^\W\d]+){0,4}",
    r"not(?: (?!before|but)[^\W\d]+){0,6} (?:on|from|as of)",
    "not|beyond",
)
# The day is that of an earlier change.
OF_THE_PAST = "since|already|was|were|had|announced|informed|took effect|(?:came|entered) into|became"
# The day is that of the rule before the change.
OF_WHAT_APPLIES_NOW = "current(?:ly)?|existing|previous|former|old|present"

# An end
UP_TO = "until|till|through|between"
BEYOND = "beyond"  # before the day on which it was to end
END_OF = "end of"
AT_LEAST_UNTIL = "at least"  # the day is only the earliest end
FORMER = "previous|former|original|old|regular|standard"  # an adjective for the rule before the change
THE_CHANGE = r"increase|reduction|measure|amendments?|(?:higher|lower|increased|reduced|new) \w+"
UNDONE = "no longer|reversed|rolled back"  # after the change, which then ends
THE_OLD_RULE = "current"  # further adjectives for the rule before the change
# The rule before the change applies again.
REVERTS = (
    "and (?:is|are|will be) (?:reversed|rolled back|lifted|undone)",
    r"reverts?|returns? to (?:\w+ )?<FORMER>|<FORMER> (?:\w+ ){1,3}appl(?:y|ies) again",
    r"<FORMER> (?:\w+ ){1,3}(?:again appl(?:y|ies)|restored|reinstated)",
)
ENDS = r"expires?|ends?|ceases? to \w+|lapses?|last day|(?:end|expiry) date"
# It speaks of how long something applies.
LASTS = (
    "appl(?:y|ies|icable)|valid(?:ity)?|limited|temporar(?:y|ily)|effect(?:ive)?|in force|period|runs?",
    "exten(?:d|ded|sion)|prolonged",
)
GOES_OUT_OF_FORCE = "ceases? to"
CALENDAR = "calendar "  # before the unit of a period
WEEK = "week"
MONTH = "month"
YEAR = "year"
PLURAL_ENDING = "s"
# Before a period: "for three months".
FOR_A_WHILE = r"for(?: an? (?:\w+ )?(?:period|duration|term) of| initially)?|limited to"
ONE = ""  # the article, as the count of a period
# Without one of these, so many months may be what a rule counts, and not how long it lasts.
IS_TEMPORARY = (
    "temporar|trial",
    r"(?:rais|lower|reduc|increas|waiv)\w+ .{0,120}for (?:a period|the duration) of",
    r"^(?:It|They|Th(?:e|is|ese) (?:\w+ )?(?:change|amendment|measure|reduction|increase)s?) (?:will )?"
    "(?:appl(?:y|ies)|(?:is|are|be) (?:valid|limited)|remains? in|takes? effect)",
)

# Revising an earlier announcement
VERSION_OF = ""  # after this, an announcement only dates a version
OF_THE = "of the"  # before the sender's name
ISSUED_ON = "of|dated|from|(?:published|issued) on"
# An announcement that is cited by its date.
ANNOUNCEMENT_OF = "circular|announcement|notice|amendment ordinance|letter|bulletin"
NTH_ORDINANCE = "Amend(?:ment|ing) Ordinance"  # an announcement that is cited by an ordinal
ORDINANCE_TO_A_BOOK = r"Ordinance (?:to|for|of the)\b"
# After these, an announcement only tells which version of a book is meant.
CITES_A_VERSION = "amended|version"
NUMBER_SIGN = r"No\."
FURTHER_NUMBER = " and"  # before a further circular's number
# These branches of a venue number their circulars apart from it.
BRANCH = "Clearing|Repo|Bonds?"
# The words before "Circular" that name its series.
SERIES = r"(?:\b(?:[A-ZÄÖÜ]\w+|(?i:\b(?:Clearing|Repo|Bonds?)\b))[ -]){1,3}$"
NUMBER_OF = "of|dated"  # between a circular's number and its date
# The day moves, either way.
POSTPONING = r"postpone|defer|delay|(?:brought|bring) forward|push(?:ed)? back|reschedul|\bmoved\b"
EXTENDING = "extend|extension|prolong"
FOR_GOOD = "permanent|without (?:a )?time limit"  # a temporary change becomes permanent
# A temporary change ends early.
EARLY = r"\b(?:ends?|ended|terminated) earl(?:y|ier)|shortened|prematurely|early termination"
# Further ways to give a new day.
POSTPONES = (
    r"new (?:\w+ )?date",
    "now (?:takes? effect|(?:enter|come)s? into|becomes? effective)",
    r"\bshift(?:s|ed) to \d",
)
EXTENDS = r"beyond (?:\w+ )?\d"  # further ways to move an end
MOVED_TO = "(?:to|until|through)(?: and including| the end of)?|rescheduled for"  # before the new day
ANNOUNCED_FOR = "(?<!rescheduled )for"  # before the day that was first announced
ANNOUNCEMENT = "circular|announcement|notice|ordinance"
# It is the announcement that is replaced, and not something that it has announced.
REPLACES_ANNOUNCEMENT = (
    r"(?:replaces?|supersedes?|replacement of)(?: (?!in\b|by\b|with\b)[\w-]+){0,5} <ANNOUNCEMENT>",
    r"^(?:[\w-]+ ){0,3}(?<!in )<ANNOUNCEMENT>.{0,80} (?:is|are) (?:hereby )?(?:replaced|superseded)",
)
CORRECTS = r"\bcorrect(?:s|ed|ion)\b|\bcorrect (?:\w+ )?date|corrigendum|erratum|erroneous|\ban error"
WITHDRAWS = (
    r"withdr[ae]w|disregard|revok|rescind|cancel|\bvoid\b",
    r"\bnot (?:take effect|\w+ into force|be (?:implemented|introduced))",
)
# The announcement is said to stand.
DENIES = r"\bnot (?:be(?:en)? )?(?:postpone|replace|supersede|withdraw|exten|cancel|revoke|affect)|neither"
# The revision may or may not come.
ONLY_POSSIBLE = "if|^should|(?-i:may)|might|could|would|reserves? the right|considering"
# The cited circular is the subject of its sentence.
IS_ITSELF_THE_SUBJECT = r"(?:\w+ )?Circular \d\S+ (?:is|was|will|has|no)\b"
# A sentence with one of these only points to an announcement, or says what it has announced.
POINTS_TO_IT = (
    r"questions|queries|contact|remind\w*|see|refer\w*|as (?:announced|described|set out|stated)|further to",
    "following|details|found|informed|announced(?! in| with| by| there| for)|supplements?|^With",
    r"^In(?: \w+){0,2} Circular",
)
POINTS_BACK = "this(?! circular)|these|^It|^They"  # it stands for something in the sentence before
DATED = "of|dated"
IN_CIRCULAR = "in"
JOINS_NUMBERS = ",? ?and"  # between two circulars of a list
# The announcement applies as it was made.
CONFIRMS = (
    r"takes? effect|effective|into force|\bappl(?:y|ies)|\bremain|as planned|successful|available|published",
    r"\b(?:also|too|introduced on)\b",
)
# With one of these, a sentence that seems to confirm an announcement says something new of it.
QUALIFIES = (
    r"only|except\w*",
    r"(?:a further|another) \w+ (?:weeks|months|years?)",
    "until further notice|(?:was|were) to|in error|by mistake",
)
DECIDES = r"\bBoard\b|\bCouncil\b|\bdecided\b"  # a body that decides, or its decision
# The sentence is only about what the reader need do.
NEEDS_NO_ACTION = "required|hesitate|impact|no effect on"
NEGATION = "not|no"

# What a sentence speaks of
# A subject that stands for the change in the sentence before.
REFERS_BACK = (
    "It|They|This(?= is| will| applies)",
    r"(?:The|This) (?:\w+ )?(?:reduction|increase|measure|arrangement)",
    "This (?:change|amendment|adjustment)",
)
# A sentence that opens so is about the same announcement as the one before.
CONTINUES_SUBJECT = (
    r"It|They|This|These|Instead|(?:The |A )?new (?:\w+ )?date|The (?:other|remaining|correct)|All",
    r"The \w+ (?:announced|described|set out) there(?:in)?",
)
# The sentence means the changes that were announced.
NAMES_THEM_AGAIN = "announced|planned|scheduled|there|these|^The|^New|new date|previously"
# All that stands before a date in a clause with no subject of its own.
BARE_LEAD = "(?:[,;] ?)?(?:and|but|whereas|while)? ?(?:with effect |effective )?(?:from|as of|on) "
# Words that together name no subject.
NO_SUBJECT = (
    "(?:initially|and|will|appl(?:y|ies)|is|are|remains?|valid|limited|in|force|until|through|including"
    "|[ ,(])+"
)
AND = " and "
ATTACHMENTS = "Attachment|Annex|Appendi"  # the stem of the word, before the attachments' numbers
# The name of a book; case matters.
A_BOOK = (
    r"(?<!These )\b(?!The |These |This )[A-Z]\w+ (?:Conditions|Rules|Regulations|List|Schedule"
    r"|Specifications|Agreement)\b",
    "Terms and Conditions",
)
CHANGE_IN_A_COMPOUND = ""  # the end of a compound noun that names a change
ORGAN = "Board|Council"
OF_ITS_BODY = "of(?: the)?"
# Plain words that stand in any cover letter, and do not tell one change from another.
STOCK_WORDS = """
    start management executive board council meeting decided decision decisions resolved took take takes taken
    circular announcement notice letter announced communicated described published planned scheduled there
    hereby we our you please note that therefore amend adjust adjusted adjustment raise raised increase
    increased lower lowered higher reduce reduced reduction introduce introduced introduction implement
    implemented implementation launch launched activated activation measure temporary temporarily limited
    period duration months weeks year production date day become becomes come comes enter enters entry into go
    live available operative postponed postpone postponement deferred delayed brought forward moved extended
    extend extension early end ends expire expires now not but instead rather previously originally replaces
    replaced supersedes correction corrected correct withdrawn withdraws withdrawal revoked cancelled
    including between through further immediate immediately attachment attachments annex number section
    sections paragraph other remaining all one two three six they them see monday tuesday wednesday thursday
    friday saturday sunday update updated version starting beginning runs again revert reverts return returns
    previous former original regular level restored refer reference gave given stated mentioned wrong
    incorrect contrary rescheduled four continue continues beyond permanent permanently made last disregard
    sent error ordinance participants members unfortunately retroactively later indefinitely only place still
    initially longer transition basis pushed back defer prolonged reversed
"""
