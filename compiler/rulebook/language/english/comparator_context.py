"""The words around a comparator that negate it, extend it to a further figure, or undo it.

The grammar is in `language/comparators/comparator_phrases.py` and
`language/comparators/settling.py`.
"""

OWN_NEGATION = r"not|no|never|without(?= \w+ing\b)"  # directly before a comparator
AFTER_OWN_NEGATION = "by|any|to|being"  # between that and the comparator
AFTER_PREPOSITION = "the"  # may stand between a comparing preposition and its figure
ARTICLE = "an?|the"
DURATION = "period|term|duration"  # a preposition before these compares nothing
THAN = "than"  # the comparator before it belongs to the next figure
# Without one of these words and stems, the words next to each figure have said all.
NEEDS_CLAUSE = "unless|except|save|without|over|latest|earliest|later|sooner|by the|until"
NEEDS_CLAUSE_STEM = r"m(?:in|ax)im|\bm(?:in|ax)\.|\bcap\b|ceiling|limit|exceeded|undercut"
NEEDS_CLAUSE_JOINT = "or|up to"
MERE_PREPOSITION = "over|under"  # before a count in words, these seldom compare
GLUED_NEGATION = "not?"  # the end of a word where a space was lost
HOLDS_NO_GLUED_NEGATION = "cannot"
JOINS_FURTHER_BOUND = "and|n?or"  # before a further figure of the same clause
JOINS_SECOND_BOUND = "or|nor"  # before a second bound that may share a negation
NOR = ("nor ",)  # the second bound surely shares the negation
# after a figure that shares no comparator with the one before
OWN_CONDITION = "for|above|over|thereafter|if"
CASE_UP_TO_COMMA = "for|in"  # opens the case that an item names before its figure
CASE_UP_TO_NOUN = ""
UP_TO = (" up to ",)  # after `STATES_VALUE`, it gives a rate's limit and no range
STATES_VALUE = (" is ", " be ")
OVER = ("over",)  # may mean "about" or "during"
PARTICIPLE_ENDINGS = ("ed",)  # of "doubled"
OF = (" of ",)  # a negation before it is not the comparator's
UNTIL = ("up to",)  # before a period that is counted backwards, its side is unclear
BEFORE_FREE_VERB = ""
