"""The words between a figure and a comparator that stands apart from it: a verb, or a noun such as
"minimum".
"""

PREPOSITION = "by|for|within|during|on|at|after|per|from|with"
OBJECT_ARTICLE = ""
GOVERNED_ARTICLE = "the"  # after a preposition
ADJECTIVE = ""
OTHER_ARTICLE = "the|an?"
GENITIVE_ARTICLE = ""
AMOUNTING = ""
IN_TOTAL = ""
OPENS_COMPLEMENT = "of|or|and"
OPENS_OTHER_OBJECT = "by"
AFTER_ADVERBIAL = "before|after|prior"  # a period before these is no object
EARLIER_PREDICATE = ""
PASSIVE = r"(?:be|is|are|was|were|been)(?: not| never| \w+ly)?"
VERB_BEFORE_SUBJECT = ""
SUBJECT_ARTICLE = "the|an?|its"
IS = (
    "(?:is|are|(?:shall|will|must) (?:be|amount to)|amounts? to|equals?|remains)(?: (?:set|fixed) at"
    "| currently| equal to)?"
)
ENDS_NOUN = "for|of|in|on|to|and|or|is"
ADVERB_AFTER_IS = ""
ARTICLE_OF_MULTIPLE = ""
AMOUNTS_TO = ""
RELATIVE_TO_LIMIT = "higher|lower|more|less|above|below"
CAPPED = ""
CAPPED_AT = ()
CLIPPED_VERB = ""
JOINS_OBJECTS = ()
JOINS_PREDICATES = ()
AGENT = "by"
BEFORE_ATTRIBUTE = (" of ",)
LIMIT_NOUN = "minimum|maximum"
STATES_VALUE = "is|be|are"
