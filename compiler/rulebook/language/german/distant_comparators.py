"""The words between a figure and a comparator that stands apart from it: a verb, or a noun such as
"minimum".
"""

PREPOSITION = (
    "a[bmn]|auf|aus|beim?|bis|binnen|durch|für|gegen(?:über)?|gemäß|i[mn]|innerhalb|je|mit|nach|pro|seit|um"
    "|vo[mnr]|während|zu[mr]?|zwischen|über|unter"
)
OBJECT_ARTICLE = "de[nr]|die|das|eine?n?|ihre?n?|seine?n?|diese[nrs]?"
GOVERNED_ARTICLE = "de[mnrs]|die|das|eine?[mnrs]?"  # after a preposition
ADJECTIVE = r"\w+en"
OTHER_ARTICLE = "dem|eine[mr]"
GENITIVE_ARTICLE = "de[rs]"
AMOUNTING = "in höhe"
IN_TOTAL = "insgesamt"
OPENS_COMPLEMENT = r"oder|und|bzw\."
OPENS_OTHER_OBJECT = "den|die|das|eine?n?|ihren?|seinen?|diese[ns]?|um"
AFTER_ADVERBIAL = "vor|nach|lang"  # a period before these is no object
EARLIER_PREDICATE = r"nicht (?:über|unter)(?:schreit|steig)\w+ und"
PASSIVE = ""
VERB_BEFORE_SUBJECT = r"\bbeträgt |\bist "
SUBJECT_ARTICLE = "der|die|das"
IS = "beträgt|betragen|ist|liegt bei"
ENDS_NOUN = "für|bei|und|oder"
ADVERB_AFTER_IS = r"stets|grundsätzlich|jeweils|insgesamt|(?:je|pro) \w+"
ARTICLE_OF_MULTIPLE = "das"
AMOUNTS_TO = "beträgt|betragen"
RELATIVE_TO_LIMIT = "höher|niedriger|mehr|weniger|über|unter"
CAPPED = "begrenzt|beschränkt|gedeckelt|zu begrenzen"
CAPPED_AT = (" auf ",)
CLIPPED_VERB = "(?:über|unter)-"
JOINS_OBJECTS = (" oder ", " und ")
JOINS_PREDICATES = (" und ",)
AGENT = ""
BEFORE_ATTRIBUTE = (" der ",)
LIMIT_NOUN = ""
STATES_VALUE = "beträgt"
