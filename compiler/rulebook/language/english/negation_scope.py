"""The shapes of a clause by which a negation turns a comparison round, leaves it alone, or makes it
unclear.
"""

# stems of the participles in "shall not be entered"
ADMITTED = "enter|submitt|held|plac|accept|execut|trad|issu|quot|sent|impos|grant|made"
ALTERNATIVE = "or|nor"
AFTER_ALTERNATIVE = r"be|by|for|\w+ by"
NOT_PERMITTED = "(?:not|nicht) (?:be )?(?:permi|allow|admissible)"
MAY_NOT_BE = "(?:may|must|can) ?(?:not|never) be (?!subject|charged)"
SHALL_NOT_BE = "shall not be"
FORBIDDEN_PASSIVE = ""
OPENS_CONDITION = "for|in|at|on|with"
PERMITTED = "permitted|allowed|entitled"
FURTHER_VERB = "have"
NEGATES_SUBJECT = "no|none|nobody|nothing|neither|nor"
# may stand between a negation and its verb, and changes nothing
ADVERBIAL = (
    r"\w+ly(?: or \w+ly)?(?<!pply)(?<!comply)|also|ever|itself|however|otherwise|alone|together|then"
    r"|therefore|in (?:total|(?:the )?aggregate)|(?:at|in|on|under|during) (?:any|that)(?: one| given"
    r"| single)? (?:time|event|case|day|point|circumstances?)|(?:(?:an?|any) (?:\w+ )?(?:period|term|amount"
    r"|total|duration)|(?:at|in) (?:an? )?(?:price|level|rate|increment|amount"
    r"|denomination)s?)(?: of)?(?=\s*$)"
)
PERMISSION = "(?:be )?(?:(?:permitted|allowed|entitled|authori[sz]ed) to|from|to)"
NO_DUTY = "need|required?|obliged|necessar|deemed|considered|expected|ha(?:ve|s) to"
# negated, these exempt and do not forbid
APPLIES = "appl(?:y|ies|icable)|charged|levied|payable|due|subject to|count(?:ed)?"
# one verb, or several alternatives
VERBS = r"(?:(?:be|been|being|become) )?[\w-]+(?: (?:or|nor) [\w-]+){0,3}"
PARTICLE = "by|to|at|of|in|into|up"
HAVING = (
    r"(?:\w+ or )?(?:hold|own|control|have|has|carry|maintain|acquire|charge|impose|reach|quote)(?:s"
    r"|ing)?(?: or \w+)?(?: (?!(?:for|with|to|on|in|from|and|of)\b)[\w-]+){1,5}(?: of)?"
)
LETTING = r"(?:cause|permit|allow|let)\b.*\bto(?: \w+)?"
DESCRIBING = "of|for|with|to|on|in|from"  # opens words that pick out things
BEFORE_EVENT = "before|after|prior|from|following|in advance"
NEVER = ""
FOR = r"for\b"
NOR = ("nor",)
SECOND_NEGATION = "no"
PARTICIPLE_ENDING = ("ing",)
BEFORE_GERUND = ("from ",)
BEFORE_ATTRIBUTE = "of|with"
SINCE = ()
WITH = ()
OF = (" of",)
VERBS_OF_HAVING = ("holds", "has", "have", "owns")
NEGATIVE_PRONOUNS = ("no", "none", "nobody", "nothing", "neither")
# after the subject of "in no event shall the fee be"
INFINITIVE = "be|hold|have|own|deviate|differ|last|amount|pay|charge"
NEGATIVE_ARTICLE = ("no",)
NEGATIVE_PRONOUN_STEM = ()
CONTRACTED_NEGATION = ("'t", "’t")
PASSIVE_AUXILIARY = "be"
ALLOWED = "permitted|allowed"
EXEMPTED_THINGS = r"\b(?:for|to|on|of|with|in) (?!be\b)\w+ .*\w|\b(?:for|to|on|of) \w+s$"
BE_CHARGED = ("be charged",)
THIRD_PERSON_ENDINGS = ("es", "ds", "ls")
BEFORE_INFINITIVE = "to"
BEFORE_DURATION = "for"
BEFORE_MEASURE = "by|be"
INFINITIVE_WITH_PARTICLE = ""
PASSIVE_AT_END = ""
REQUIRED_FOR = "required for"
AND = "and"
COORDINATOR = ""
