"""The shapes of a clause by which a negation turns a comparison round, leaves it alone, or makes it
unclear.
"""

ADMITTED = ""
ALTERNATIVE = "oder|noch"
AFTER_ALTERNATIVE = "um"
NOT_PERMITTED = "(?:not|nicht) (?:be )?(?:zulässig|gestattet|erlaubt)"
MAY_NOT_BE = ""
SHALL_NOT_BE = ""
FORBIDDEN_PASSIVE = r"(?:darf|dürfen)\b.*\b(?:nicht|nie|kein\w*)\b.*\bwerden"
OPENS_CONDITION = "beim?|für|im falle?"
PERMITTED = "gestattet|erlaubt|zulässig|berechtigt|befugt"
FURTHER_VERB = ""
NEGATES_SUBJECT = ""
ADVERBIAL = ""
PERMISSION = ""
NO_DUTY = r"muss|müssen|brauch\w+|verpflichtet|erforderlich"
# negated, these exempt and do not forbid
APPLIES = "gilt|gelten|anzuwenden|anwendung|erhoben|berechnet|fällig|fällt|fallen"
VERBS = ""
PARTICLE = ""
HAVING = r"haben|hat|aufweis\w+|halten|hält|betragen|erreich\w+|umfass\w+|besitz\w+"
LETTING = ""
DESCRIBING = r"von|mit|bei|ab|(?-i:[A-ZÄÖÜ])\w+ für"  # opens words that pick out things
BEFORE_EVENT = ""
NEVER = r"\b(?:in|zu|an|auf|unter) keine[mnr]|keinesfalls|nie\w*"
FOR = r"für\b"
NOR = ()
SECOND_NEGATION = r"kein\w*"
PARTICIPLE_ENDING = ()
BEFORE_GERUND = ()
BEFORE_ATTRIBUTE = "von|mit|bei"
SINCE = ("seit ",)
WITH = ("mit ",)
OF = ()
VERBS_OF_HAVING = ()
NEGATIVE_PRONOUNS = ()
INFINITIVE = ""
NEGATIVE_ARTICLE = ()
NEGATIVE_PRONOUN_STEM = ("kein",)
CONTRACTED_NEGATION = ()
PASSIVE_AUXILIARY = ""
ALLOWED = ""
EXEMPTED_THINGS = ""
BE_CHARGED = ()
THIRD_PERSON_ENDINGS = ()
BEFORE_INFINITIVE = ""
BEFORE_DURATION = ""
BEFORE_MEASURE = ""
INFINITIVE_WITH_PARTICLE = r"\bzu\b|\w{2}zu\w+en\b"
PASSIVE_AT_END = "werden"
REQUIRED_FOR = ""
AND = ""
COORDINATOR = "und|oder"
