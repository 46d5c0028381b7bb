"""The words that open a clause, that are its verb, and that negate it.

A placeholder here stands for the phrases of this language alone.
"""

MODAL = "shall|must|may|can(?:not)?|will|should|could|would"
# An adverb that negates the whole clause.
NEVER = (
    "(?:in|under|at|on|by) no (?:event|case|circumstances?|time|point|stage|account|means|instance"
    r"|(?:\w+ )?day)",
    "never",
)
# It forbids with no word of negation.
BAN = (
    "(?:prohibit|forbidd?|barr|preclud|disallow)(?:ed|en|s)?",
    r"refrains?|inadmissible|impermissible|unlawful|illegal(?= (?:to|for)\b)",
    r"(?:banned|restricted|restrained|enjoined)(?= from\b)",
)
# These deny what follows them, but not in a way that tells the permitted side.
HINDRANCE = (
    r"fail(?:s|ed|ure)?(?= to\b)|prevent(?:s|ed)?|avoid(?:s|ed)?",
    r"(?:unable|ineligible|impossible|improper|unacceptable)(?= (?:to|for)\b)",
    r"(?:stop|block|restrict|deter)s?(?=(?: \w+){0,3} from (?:\w+ing\b|$))",
    r"(?:(?<=\b(?:is|be) )|(?<=\bare ))(?!<BAN>)\w+(?= from (?:\w+ing\b|$))",
    "(?:rather than|instead of)(?= (?:exceed|$))",
    r"(?<=\b(?:is|be) a )(?:violation|breach|contravention)",
    r"(?<=\b(?:is|be) an )offen[cs]e",
)
# It opens a clause that says when.
CONDITION = (
    "if|when(?:ever)?|where(?:ver|as|by)?|whether|while|because|(?:al)?though|provided(?:, however,)? that",
    "(?:as|so) long as|to the extent(?: that)?|in the event(?: that)?(?! of)|in case(?! of)|insofar as",
)
# It opens a clause that says when not.
EXCEPTION = (
    "unless",
    "(?:except|save) (?:if|when|where|to the extent)",
    r"without(?= (?!exceeding|falling)\w+ing (?:by|more|less)\b)",
)
# It opens a relative clause.
RELATIVE = r"which|who(?:m|se)?|(?<!\b(?:in|on|at|of|to|by) )(?<!\bfor )(?<!\b(?:from|with|than) )that"
COORDINATOR = "and/or|and|or"
# It always ends the reach of a negation.
CONTRAST = r"but(?! (?:not includ|exclud)ing)|otherwise(?= (?:the|an?|it)\b)"
# A finite verb that is seldom anything else.
VERB = (
    r"<MODAL>|is|are|was|were|does|do|did|has|needs?(?= not)|(?:have|had)(?= (?:not|been|no)\b)",
    "amounts(?= to)|exceeds|holds|owns|falls|enters|pays|deviates|differs|remains|equals|reaches|applies",
    "lasts|submits",
)
NEGATION = r"<NEVER>|cannot|not|\w+n['’]t|no|none|nobody|nothing|neither|nor|<BAN>|<HINDRANCE>"
# It looks like a negation, and is none.
IDIOM = (
    r"(?:but )?not limited to|or not|not only|no(?:t)?(?=-)|no\.|no(?= ?[▯\d])",
    r"(?:at|for) no (?:\w+ )?(?:cost|charge)|no matter|(?-i:(?<=[a-z] )No(?= [A-Z]))",
)
