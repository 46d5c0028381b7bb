"""The words around a comparator that negate it, extend it to a further figure, or make it no comparison."""

OWN_NEGATION = r"not|no|never|without(?= \w+ing\b)"  # directly before a comparator
AFTER_OWN_NEGATION = "by|any|to|being"
AFTER_PREPOSITION = "the"
ARTICLE = "an?|the"
DURATION = "period|term|duration"
THAN = "than"
# Without one of these words and stems, the words next to each figure have said all.
NEEDS_CLAUSE = "unless|except|save|without|over|latest|earliest|later|sooner|by the|until"
NEEDS_CLAUSE_STEM = r"m(?:in|ax)im|\bm(?:in|ax)\.|\bcap\b|ceiling|limit|exceeded|undercut"
NEEDS_CLAUSE_JOINT = "or|up to"
MERE_PREPOSITION = "over|under"  # before a count in words, these seldom compare
GLUED_NEGATION = "not?"
HOLDS_NO_GLUED_NEGATION = "cannot"
JOINS_FURTHER_BOUND = "and|n?or"
JOINS_SECOND_BOUND = "or|nor"
NOR = ("nor ",)
# after a figure that shares no comparator with the one before
OWN_CONDITION = "for|above|over|thereafter|if"
CASE_UP_TO_COMMA = "for|in"  # opens the case that an item names before its figure
CASE_UP_TO_NOUN = ""
UP_TO = (" up to ",)
STATES_VALUE = (" is ", " be ")
OVER = ("over",)
PARTICIPLE_ENDINGS = ("ed",)  # of "doubled"
OF = (" of ",)
UNTIL = ("up to",)
BEFORE_FREE_VERB = ""
