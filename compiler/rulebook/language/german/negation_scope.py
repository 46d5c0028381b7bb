"""The shapes of a clause that show what its negation does to a comparison.

The grammar is in `language/comparators/negation_scope.py`.
"""

ADMITTED = ""
ALTERNATIVE = "oder|noch"  # joins a second comparison under the same negation
AFTER_ALTERNATIVE = "um"  # may stand between that and its comparator
# after the figure, this and the next three forbid what it describes
NOT_PERMITTED = "(?:not|nicht) (?:be )?(?:zulässig|gestattet|erlaubt)"
MAY_NOT_BE = ""
SHALL_NOT_BE = ""
FORBIDDEN_PASSIVE = r"(?:darf|dürfen)\b.*\b(?:nicht|nie|kein\w*)\b.*\bwerden"
OPENS_CONDITION = "beim?|für|im falle?"  # a clause that opens so is not forbidden by a later negation
PERMITTED = "gestattet|erlaubt|zulässig|berechtigt|befugt"  # negated, these forbid
FURTHER_VERB = ""
NEGATES_SUBJECT = ""
ADVERBIAL = ""
PERMISSION = ""
NO_DUTY = r"muss|müssen|brauch\w+|verpflichtet|erforderlich"  # negated, these lift a duty and forbid nothing
# negated, these exempt and do not forbid
APPLIES = "gilt|gelten|anzuwenden|anwendung|erhoben|berechnet|fällig|fällt|fallen"
VERBS = ""
PARTICLE = ""
# negated, these bound what is had
HAVING = r"haben|hat|aufweis\w+|halten|hält|betragen|erreich\w+|umfass\w+|besitz\w+"
LETTING = ""
DESCRIBING = r"von|mit|bei|ab|(?-i:[A-ZÄÖÜ])\w+ für"  # opens words that pick out things
BEFORE_EVENT = ""
NEVER = r"\b(?:in|zu|an|auf|unter) keine[mnr]|keinesfalls|nie\w*"  # negations that are no pronoun
FOR = r"für\b"  # after "and" or "or", it opens a case of its own
NOR = ()
SECOND_NEGATION = r"kein\w*"  # after "and" or "or", it counts with the first
PARTICIPLE_ENDING = ()
BEFORE_GERUND = ()
BEFORE_ATTRIBUTE = "von|mit|bei"  # a comparison after these describes a noun
SINCE = ("seit ",)  # a period after it is no bound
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
PASSIVE_AT_END = "werden"  # after the figure
REQUIRED_FOR = ""
AND = ""
COORDINATOR = "und|oder"
