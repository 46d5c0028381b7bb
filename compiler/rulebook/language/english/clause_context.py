"""The words that decide where a clause starts, and how far a negation reaches.

The grammar is in `language/comparators/clauses.py`.
"""

OPENS_ASIDE = "not|never|shall|must|may|is|are|does|do"  # a comma after these opens an aside
PERMITTED = ""
EXEMPTS = "apply|ensure|be (?:charged|payable|due)"
STATES_A_CASE = ""
TAKES_A_CLAUSE = r"(?:not|never) (?:be )?(?!apply)\w+"  # "it is not permitted that"
VERB_FIRST = ""
# after "or" or "and"
CONTINUES_COMPARATOR = (
    "equal|including|more|less|fewer|greater|higher|lower|longer|shorter|above|below|over|under|before|after"
)
OPENS_SUBJECT = "the|an?|no|it|its|any|each|all|such|for"
REACHES = "equals|reaches|meets|to"
# all that stands before the verb of a relative clause
OWN_SUBJECT = r"(?:the|an?|no|it|they|its|any|each|such)\b.*|\w+ly |also "
THAT = ("that",)
VERB_AFTER_THAT = r"\w+s|exceed|have|hold"  # before any other word, "that" is a determiner
OPENS_COMPLEMENT = ()
OPENS_MAIN_CLAUSE = ()
ENDS_CLAUSE = ()
NEGATED_SUBJECT = "no|none|neither"
