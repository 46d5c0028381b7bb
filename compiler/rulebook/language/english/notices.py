"""The stock phrases of a notice: beside its dates, and on what it does to earlier letters and to books."""

# Dates; each phrase ends where its date begins.
WEEKDAYS = {
    1: "monday|mon",
    2: "tuesday|tues?",
    3: "wednesday|wed",
    4: "thursday|thu(?:rs?)?",
    5: "friday|fri",
    6: "saturday|sat",
    7: "sunday|sun",
}
ARTICLE_AFTER_WEEKDAY = "the "
FILLER = "the|and including|trade date"  # between any of the phrases below and its date
AND_INCLUDING = " and including"
RANGE = "to|until|through|till"  # between a first and a last day
ON = "on"
LIST = "and|or"  # between two days of a list
BETWEEN = "between"
IS = " is| will be"  # between the name of a day and its date
STARTS = (
    r"start[\w ]{0,20}",
    r"\b(?:from|as of|effective|starting|beginning|commencing)(?: on)?",
    r"\b(?:start|launch|go-live|effective|activation|first (?:trading day|day of trading))(?: \w+){0,3}",
    r"\b(?:introduced|launched|listed|starts?|begins?|takes? effect|into force|go(?:es)? live) on",
)
STARTS_AFTER_DATE = ""  # a verb of starting that follows its date
ENDS = (
    r"\b(?:until|through|till|extended to|(?:ends?|expires?) on|end date"
    "|last (?:trading day|day of trading))"
)
DEADLINE = r"\bby|no later than|deadline(?: \w+){0,4}"
PRODUCTION = "launch"  # beyond the words of a cover letter
TIME_OF_DAY = ""
OF_YEAR = "in|for|the|year"  # between a calendar and its year
CALENDAR_OF_YEAR = "holidays|calendar|holiday schedule|non-trading days"
PLURAL_ENDING = "s"
NUMBER_SIGN = r"No\."
OF_DATE = "of|dated"  # between a document and its date
DATED_DOCUMENT = "letter|decision|version"  # beyond the kinds of letter
DATED = r"\bdated|\bsince"  # before a day in the past
# Said of the day that was first announced.
PLANNED = "planned|scheduled|announced|communicated|stated|informed|was to|were to|due to take"
# After these, they confirm the day. Each has a fixed length.
AS_PLANNED = (r"\bas", "as previously")
BEFORE_OLD_DAY = "as|on|of|for|from"
# Before the day that no longer holds.
INSTEAD_OF = (
    "instead of|rather than|previously|originally|formerly|initially(?= planned| scheduled)",
    r"(?:old|previous|original|former)(?: \w+)? date",
)
# In a sentence that speaks of a plan, these show that its date is the one that was planned.
WAS_THE_DAY = r"for $|\bthat\b|\b(?:was|were)\b|\bwe (?:had )?(?:announced|informed|stated|communicated)"
# Before the day that holds now.
NEW_DAY = r"to|until|rescheduled for|but(?: \w+)?|(?:now|new|correct|should read)\b[^,;]{0,50}"
NOT_ON = r"\bnot(?: \w+){0,3} (?:on|from)|\bnot"  # before a day that is denied
# The day stays as it was.
UNCHANGED = (
    r"unchanged|\bremains?\b|\bstill\b|as (?:planned|announced|scheduled)|not affected|unaffected",
    r"\bstands?\b",
)
CLAUSE_END = ",? (?:but|while|whereas|although) "

# What it does to an earlier letter
# After the stem of a verb of postponing, it names a kind of market data.
DELAYED_DATA = "ed (?:data|market|feed)"
POSTPONES = r"\bnot on\b.{0,60}\bbut\b"  # beyond the words of a cover letter
TRADING = "trading"  # what ends early beside this is a trading day
EXTENDS = r"(?:exten(?:ded|sion|ds)|prolong\w+).{0,120}\b(?:until|through|to \d)|^Extension of (?!trading)"
# An event does not take place.
CALLS_OFF = "called off|not (?:take place|go ahead|proceed|be (?:launched|introduced|held))"
CANCELS = "cancel|withdraw|revok|rescind|no longer"
CORRECTS = "contrary to|in error|incorrect"  # beyond the words of a cover letter
ANNOUNCED_IN = r"announced|in\b"  # after these, what is replaced is not the letter itself
# Before the letter that no longer holds.
REPLACES = (
    "replac(?:es|ing|ement of)|supersed(?:es|ing)|withdraw(?:s|al of)?|revokes?|revocation of|rescinds?",
    "cancels|cancellation of",
)
# After it.
IS_REPLACED = (
    r"(?:is|has been)(?: \w+){0,2} (?:replaced|superseded|withdrawn|revoked|rescinded|cancell?ed|void)"
)
CONFIRMS = r"\bas (?:\w+ ){1,2}(?:in|by|with)\b"  # before a letter that is only recalled
EARLIER_LETTER = "letter"  # beyond the kinds of letter, before its date

# What it does to a book
OF_RULES = "amend|change|effect|into force|attach"  # the sentence speaks of rules that change
# The name of a book.
BOOK = (
    r"(?<!holiday )\b(?-i:Rules|Regulations|Conditions|Specifications|Ordinance|By-?[Ll]aws|Terms|Policy"
    r"|Procedures|Guidelines)\b",
    r"\b(?:rule ?books?|(?:price|fee) (?:list|schedule)|schedule of fees|contract specifications)\b",
    r"\b(?:exchange|trading|listing|market|clearing) rules\b",
    r"\bfee regulations\b|\b(?-i:Rules?|Chapters?) \d",
)
AMENDMENT_NOUN = (
    "amendments?|changes?|modifications?|revisions?|updates?|adjustments?",
    "(?:updated|amended|revised|new) (?:sections?|version|parts?|provisions?)",
)
# The verb.
AMENDED = "amended|changed|adjusted|updated|revised|modified|supplemented|restated|deleted|repealed|inserted"
PART = r"Annex\w*|Appendi\w+|Sections?|Numbers?|Part|Chapter"  # a part of the book, named before it
PART_OF = "of|to"  # between that part and the book
OTHER_PHRASE = "at |on |in |under "  # it opens a phrase that is no part of the book's name
AMENDMENT_OF = "to|of"
# `<TO_THE_BOOK>` is a book's name, perhaps with a part of it and some adjectives.
AMENDS_BOOK = (
    r"\b(?:amend(?:s|ed|ing)?|chang(?:e|ed|ing)|revis(?:e|ed|es|ing)|modif\w+|updat(?:e|ed|es|ing)|adjust\w*"
    "|new) <TO_THE_BOOK>",
    r"<BOOK>[^;]{0,200}?\b(?:is|are|be|been|being|was|were)(?: \w+ly| also| hereby)? <AMENDED>\b",
    r"<BOOK>[^;,]{0,100}? (?:(?:will )?changes?\b(?! (?:to|of|in)\b)|(?:is|are|be) replaced)",
)
AMENDING_ACT = r"amendment ordinance|\brule (?:changes?|amendments?)"
# "Pursuant to § 4 of the Exchange Rules" gives the ground for a measure, and not what is amended.
LEGAL_BASIS = (
    "pursuant to|according to|in accordance with|under|in line with|on the basis of",
    "as (?:defined|set out) in",
)
MOVES_FIGURE = "(?:increase|reduce|decrease)[ds]?|raised|lowered|rises?|falls?"
CHANGES_FIGURE = r"\breplaced\b"  # beyond those verbs, and those of amending
# Beside the name of a figure, these too give it a new value or none.
SETS_FIGURE = (
    r"\b(?:rais(?:e|es|ing)|lowers?|lowering|increasing|reducing|cuts?|waiv(?:e[ds]?|ing)|abolish\w*)\b",
    "no longer be (?:charged|levied)",
)
# These do so only beside a day: without one, they recall the figure.
STATES_FIGURE = r"\b(?:will be|is|are)(?: set at)? (?:(?-i:[A-Z]{3}) ?|[$€£])\d"
FEE = "fees?|charges?"
BARE_FEE = "fees?|charges?"  # a fee of no named kind
CHARGES = r"\bcosts?\b"  # a verb that states a fee
NAME_OF_FIGURE = r"\w+limite?s?|rebates?|[\w-]+ (?:size|limit|threshold)s?"  # beyond the fees
FROM_A_DAY = "from|as of|effect(?:ive)?|force"  # the sentence says from when
AMENDMENT = r"amend|\bchange[ds]?\b|adjust|revis|updated"  # any word of amending
# Then the provisions that a letter cites are not all that it changes.
AND_MORE = (
    r"among other|inter alia|including|in particular|e\.g\.|(?:further|other) (?:change|amendment)|editorial",
)
# The letter speaks of an amendment that comes with it.
THE_AMENDMENT = r"\b(?:the|these|this) (?:attached )?amendments?\b"
# Then the sentence announces no change: there is none, or it is an old one, or only a plan.
NO_CHANGE = (
    r"\bno (?:\w+ )?(?:amendment|change)",
    r"\bnot (?:\w+ ){0,3}(?:amend|change|affect|requir|necessary)",
    r"unchanged|unaffected|(?:as|last) amended|\b(?:was|were|been) already|\blast (?:year|month)",
    r"consult\w+ on|\bpropos|\bdraft|(?:comments?|views|feedback) on|\bwhether\b",
    r"\bnot (?:be )?(?:increas|rais|reduc|lower)",
)

# Names and titles
ARTICLE = "the"
QUALIFIER = "for|of|on|at|to"  # after a book's name, it leads to whose book that is
# Plain words that do not tell one book from another.
BARE_KINDS = "Conditions Rules Regulations Terms Specifications"
# Plain words that do not tell one exchange or notice from another.
ANY_TITLE = "Trading Futures Options Products new Circular Notice"
