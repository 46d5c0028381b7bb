"""The words around a comparator that negate it, extend it to a further figure, or undo it.

The grammar is in `language/comparators/comparator_phrases.py` and
`language/comparators/settling.py`.
"""

OWN_NEGATION = "nicht|nie(?:mals)?|keine?[mnrs]?"  # directly before a comparator
AFTER_OWN_NEGATION = "um"  # between that and the comparator
AFTER_PREPOSITION = "de[mnr]|von|insgesamt"  # may stand between a comparing preposition and its figure
ARTICLE = "de[mnr]|eine[mnr]?"
DURATION = "zeitraum|dauer|frist"  # a preposition before these compares nothing
THAN = "als"  # the comparator before it belongs to the next figure
# Without one of these words and stems, the words next to each figure have said all.
NEEDS_CLAUSE = "ohne|denn|außer|über"
NEEDS_CLAUSE_STEM = (
    "mindest(?!ens)|höchst(?!ens)|grenz|beschränk|deckel|schreit|schritten|steig|stiegen|spät|früh"
)
NEEDS_CLAUSE_JOINT = "bis zu"
MERE_PREPOSITION = "über|unter|ab"  # before a count in words, these seldom compare
GLUED_NEGATION = "nicht"  # the end of a word where a space was lost
HOLDS_NO_GLUED_NEGATION = ""
JOINS_FURTHER_BOUND = "und|oder|noch"  # before a further figure of the same clause
JOINS_SECOND_BOUND = "oder|noch"  # before a second bound that may share a negation
NOR = ("noch ",)  # the second bound surely shares the negation
OWN_CONDITION = "für|bei|darüber|ab|über"  # after a figure that shares no comparator with the one before
CASE_UP_TO_COMMA = ""
CASE_UP_TO_NOUN = "bei|für|im"  # opens the case that an item names before its figure
UP_TO = (" bis zu ",)  # after `STATES_VALUE`, it gives a rate's limit and no range
STATES_VALUE = (" beträgt ",)
OVER = ("über",)  # may mean "about" or "during"
PARTICIPLE_ENDINGS = ("elt", "ert", "cht")  # of "verdoppelt"
OF = ()
UNTIL = ("bis",)  # before a period that is counted backwards, its side is unclear
BEFORE_FREE_VERB = " nicht"  # "5 % nicht übersteigen"
