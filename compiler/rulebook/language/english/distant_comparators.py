"""The words between a figure and a comparator apart from it: a verb, or a noun such as "minimum".

The grammar is in `language/comparators/distant_comparators.py`.
"""

PREPOSITION = "by|for|within|during|on|at|after|per|from|with"
OBJECT_ARTICLE = ""
GOVERNED_ARTICLE = "the"  # after a preposition
ADJECTIVE = ""
OTHER_ARTICLE = "the|an?"
GENITIVE_ARTICLE = ""
AMOUNTING = ""
IN_TOTAL = ""
OPENS_COMPLEMENT = "of|or|and"  # like a preposition, these open words that are no object
OPENS_OTHER_OBJECT = "by"  # between figure and verb, these show that the verb has another object
AFTER_ADVERBIAL = "before|after|prior"  # a period before these is no object
EARLIER_PREDICATE = ""
PASSIVE = r"(?:be|is|are|was|were|been)(?: not| never| \w+ly)?"
VERB_BEFORE_SUBJECT = ""
SUBJECT_ARTICLE = "the|an?|its"
IS = (
    "(?:is|are|(?:shall|will|must) (?:be|amount to)|amounts? to|equals?|remains)(?: (?:set|fixed) at"
    "| currently| equal to)?"
)
ENDS_NOUN = "for|of|in|on|to|and|or|is"  # no part of the name of a limit
ADVERB_AFTER_IS = ""
ARTICLE_OF_MULTIPLE = ""
AMOUNTS_TO = ""
RELATIVE_TO_LIMIT = "higher|lower|more|less|above|below"  # after the figure, these make it a difference
CAPPED = ""
CAPPED_AT = ()
CLIPPED_VERB = ""
JOINS_OBJECTS = ()
JOINS_PREDICATES = ()
AGENT = "by"  # "is exceeded by"
BEFORE_ATTRIBUTE = (" of ",)  # a figure after these is no object
LIMIT_NOUN = "minimum|maximum"
STATES_VALUE = "is|be|are"
