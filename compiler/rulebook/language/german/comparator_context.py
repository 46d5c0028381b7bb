"""The words around a comparator that negate it, extend it to a further figure, or make it no comparison."""

OWN_NEGATION = "nicht|nie(?:mals)?|keine?[mnrs]?"  # directly before a comparator
AFTER_OWN_NEGATION = "um"
AFTER_PREPOSITION = "de[mnr]|von|insgesamt"
ARTICLE = "de[mnr]|eine[mnr]?"
DURATION = "zeitraum|dauer|frist"
THAN = "als"
# Without one of these words and stems, the words next to each figure have said all.
NEEDS_CLAUSE = "ohne|denn|außer|über"
NEEDS_CLAUSE_STEM = (
    "mindest(?!ens)|höchst(?!ens)|grenz|beschränk|deckel|schreit|schritten|steig|stiegen|spät|früh"
)
NEEDS_CLAUSE_JOINT = "bis zu"
MERE_PREPOSITION = "über|unter|ab"  # before a count in words, these seldom compare
GLUED_NEGATION = "nicht"
HOLDS_NO_GLUED_NEGATION = ""
JOINS_FURTHER_BOUND = "und|oder|noch"
JOINS_SECOND_BOUND = "oder|noch"
NOR = ("noch ",)
OWN_CONDITION = "für|bei|darüber|ab|über"  # after a figure that shares no comparator with the one before
CASE_UP_TO_COMMA = ""
CASE_UP_TO_NOUN = "bei|für|im"  # opens the case that an item names before its figure
UP_TO = (" bis zu ",)
STATES_VALUE = (" beträgt ",)
OVER = ("über",)
PARTICIPLE_ENDINGS = ("elt", "ert", "cht")  # of "verdoppelt"
OF = ()
UNTIL = ("bis",)
BEFORE_FREE_VERB = " nicht"  # "5 % nicht übersteigen"
