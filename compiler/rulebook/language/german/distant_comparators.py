"""The words between a figure and a comparator apart from it: a verb, or a noun such as "minimum".

The grammar is in `language/comparators/distant_comparators.py`.
"""

PREPOSITION = (
    "a[bmn]|auf|aus|beim?|bis|binnen|durch|für|gegen(?:über)?|gemäß|i[mn]|innerhalb|je|mit|nach|pro|seit|um"
    "|vo[mnr]|während|zu[mr]?|zwischen|über|unter"
)
OBJECT_ARTICLE = "de[nr]|die|das|eine?n?|ihre?n?|seine?n?|diese[nrs]?"  # articles of a direct object
GOVERNED_ARTICLE = "de[mnrs]|die|das|eine?[mnrs]?"  # after a preposition
ADJECTIVE = r"\w+en"  # between a preposition and its figure
OTHER_ARTICLE = "dem|eine[mr]"
GENITIVE_ARTICLE = "de[rs]"
AMOUNTING = "in höhe"  # "ein Betrag in Höhe von"
IN_TOTAL = "insgesamt"
OPENS_COMPLEMENT = r"oder|und|bzw\."  # like a preposition, these open words that are no object
# between figure and verb, these show that the verb has another object
OPENS_OTHER_OBJECT = "den|die|das|eine?n?|ihren?|seinen?|diese[ns]?|um"
AFTER_ADVERBIAL = "vor|nach|lang"  # a period before these is no object
EARLIER_PREDICATE = r"nicht (?:über|unter)(?:schreit|steig)\w+ und"  # an earlier bound of the same clause
PASSIVE = ""
VERB_BEFORE_SUBJECT = r"\bbeträgt |\bist "
SUBJECT_ARTICLE = "der|die|das"
IS = "beträgt|betragen|ist|liegt bei"
ENDS_NOUN = "für|bei|und|oder"  # no part of the name of a limit
ADVERB_AFTER_IS = r"stets|grundsätzlich|jeweils|insgesamt|(?:je|pro) \w+"
ARTICLE_OF_MULTIPLE = "das"  # "beträgt das Dreifache"
AMOUNTS_TO = "beträgt|betragen"
RELATIVE_TO_LIMIT = "höher|niedriger|mehr|weniger|über|unter"  # after the figure, these make it a difference
CAPPED = "begrenzt|beschränkt|gedeckelt|zu begrenzen"
CAPPED_AT = (" auf ",)
CLIPPED_VERB = "(?:über|unter)-"  # "weder über- noch unterschreiten"
JOINS_OBJECTS = (" oder ", " und ")
JOINS_PREDICATES = (" und ",)
AGENT = ""
BEFORE_ATTRIBUTE = (" der ",)  # a figure after these is no object
LIMIT_NOUN = ""
STATES_VALUE = "beträgt"
