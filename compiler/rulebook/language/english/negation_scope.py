"""The shapes of a clause that show what its negation does to a comparison.

The grammar is in `language/comparators/negation_scope.py`.
"""

# stems of the participles in "shall not be entered"
ADMITTED = "enter|submitt|held|plac|accept|execut|trad|issu|quot|sent|impos|grant|made"
ALTERNATIVE = "or|nor"  # joins a second comparison under the same negation
AFTER_ALTERNATIVE = r"be|by|for|\w+ by"  # may stand between that and its comparator
# after the figure, this and the next three forbid what it describes
NOT_PERMITTED = "(?:not|nicht) (?:be )?(?:permi|allow|admissible)"
MAY_NOT_BE = "(?:may|must|can) ?(?:not|never) be (?!subject|charged)"
SHALL_NOT_BE = "shall not be"
FORBIDDEN_PASSIVE = ""
OPENS_CONDITION = "for|in|at|on|with"  # a clause that opens so is not forbidden by a later negation
PERMITTED = "permitted|allowed|entitled"  # negated, these forbid
FURTHER_VERB = "have"  # beyond the verbs of the table `clauses`
NEGATES_SUBJECT = "no|none|nobody|nothing|neither|nor"
# may stand between a negation and its verb, and changes nothing
ADVERBIAL = (
    r"\w+ly(?: or \w+ly)?(?<!pply)(?<!comply)|also|ever|itself|however|otherwise|alone|together|then"
    r"|therefore|in (?:total|(?:the )?aggregate)|(?:at|in|on|under|during) (?:any|that)(?: one| given"
    r"| single)? (?:time|event|case|day|point|circumstances?)|(?:(?:an?|any) (?:\w+ )?(?:period|term|amount"
    r"|total|duration)|(?:at|in) (?:an? )?(?:price|level|rate|increment|amount"
    r"|denomination)s?)(?: of)?(?=\s*$)"
)
# is skipped before the verb that matters: "not be permitted to hold"
PERMISSION = "(?:be )?(?:(?:permitted|allowed|entitled|authori[sz]ed) to|from|to)"
# negated, these lift a duty and forbid nothing
NO_DUTY = "need|required?|obliged|necessar|deemed|considered|expected|ha(?:ve|s) to"
# negated, these exempt and do not forbid
APPLIES = "appl(?:y|ies|icable)|charged|levied|payable|due|subject to|count(?:ed)?"
# one verb, or several alternatives
VERBS = r"(?:(?:be|been|being|become) )?[\w-]+(?: (?:or|nor) [\w-]+){0,3}"
PARTICLE = "by|to|at|of|in|into|up"  # may end those verbs: "deviate by"
# negated, these bound what is had
HAVING = (
    r"(?:\w+ or )?(?:hold|own|control|have|has|carry|maintain|acquire|charge|impose|reach|quote)(?:s"
    r"|ing)?(?: or \w+)?(?: (?!(?:for|with|to|on|in|from|and|of)\b)[\w-]+){1,5}(?: of)?"
)
LETTING = r"(?:cause|permit|allow|let)\b.*\bto(?: \w+)?"  # "shall not allow its position to exceed"
DESCRIBING = "of|for|with|to|on|in|from"  # opens words that pick out things
BEFORE_EVENT = "before|after|prior|from|following|in advance"  # after a period: "5 days before"
NEVER = ""
FOR = r"for\b"  # after "and" or "or", it opens a case of its own
NOR = ("nor",)  # goes on with the negation before
SECOND_NEGATION = "no"  # after "and" or "or", it counts with the first
PARTICIPLE_ENDING = ("ing",)
BEFORE_GERUND = ("from ",)  # "prohibited from exceeding"
BEFORE_ATTRIBUTE = "of|with"  # a comparison after these describes a noun
SINCE = ()
WITH = ()
OF = (" of",)
VERBS_OF_HAVING = ("holds", "has", "have", "owns")
# unlike other negated subjects, these do not invert the clause
NEGATIVE_PRONOUNS = ("no", "none", "nobody", "nothing", "neither")
# after the subject of "in no event shall the fee be"
INFINITIVE = "be|hold|have|own|deviate|differ|last|amount|pay|charge"
NEGATIVE_ARTICLE = ("no",)  # "shall hold no position of more than 5"
NEGATIVE_PRONOUN_STEM = ()
CONTRACTED_NEGATION = ("'t", "’t")
PASSIVE_AUXILIARY = "be"  # before `ADMITTED`
ALLOWED = "permitted|allowed"
# the end of a predicate that says what is exempt
EXEMPTED_THINGS = r"\b(?:for|to|on|of|with|in) (?!be\b)\w+ .*\w|\b(?:for|to|on|of) \w+s$"
BE_CHARGED = ("be charged",)
THIRD_PERSON_ENDINGS = ("es", "ds", "ls")  # a comparing verb that ends so has a subject of its own
BEFORE_INFINITIVE = "to"
BEFORE_DURATION = "for"  # "has not traded for more than 30 days"
BEFORE_MEASURE = "by|be"  # "shall not deviate by more than 5"
INFINITIVE_WITH_PARTICLE = ""
PASSIVE_AT_END = ""
REQUIRED_FOR = "required for"  # negated, it exempts things
AND = "and"
COORDINATOR = ""
