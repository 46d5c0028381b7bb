"""The audit's cues for a negated comparison. `audit_figures.py` says what a cue is."""

COMPARISON = r"than|exceed\w*|above|below|beyond|excess|short of"
THAN = "than"  # plain endings of those comparisons that stand before their figure
DENIAL = "prohibited|forbidden|barred"  # these forbid with no word of negation
# These deny nothing that a figure measures.
NO_DENIAL = (
    r"\b(?:or not|not (?:only|limited to|including)|at no (?:\w+ )?(?:cost|charge))\b",
    r"\bno(?:[.-]| \d)|(?-i:[a-z] No [A-Z])",
)
COMPARATIVE = "more|less|fewer|longer"
# "No fee is charged for orders of less than 5": the comparison describes a noun, and nothing is forbidden.
FOR_THINGS = r"for|with|appl\w+ to"
# With one of these, something is forbidden all the same.
FORBIDDING = r"may|must|shall(?! not apply)|can\w*|permit\w*|allow\w*|prohibited|forbidden"
INCLUSIVE = "at (?:least|most)"
EQUAL = r"equal\w*(?: to)?|reach\w*"
OR = "or"
# A strict comparator for one of these, or for those two together, shows that the negation was read.
OR_EQUAL = "or (?:equal|more|less)"
DURING = "within|during"  # before a period, which then compares nothing
ALTERNATIVE = "n?or"  # after this, a negation reaches on to a further comparison
NOT = "not?"
LATER = "later"
THE = "the"
# Before a period that is counted backwards, these make it a least one.
DEADLINE = "until|by the"
BACKWARDS = "before|prior|in advance"  # after such a period
OR_CLAUSE = "or"
CLAUSE_START = "the|it|they|is|are|has|shall|must|may"  # after that, these start a clause
# A negation before one of these is about another clause.
OPENS_CLAUSE = (
    r"\b(?:if|unless|where|when|whenever|which|whose|that|who|provided|but|because|while|and)\b",
    r", (?=(?:the|an?|it|its) (?:[\w-]+ ){0,6}(?:is|are|shall|may|must|will)\b)",
)
# A clause within a clause: "A member who is not admitted may".
INNER_CLAUSE = (
    ", (?:if|when|where|which|who) [^,]{1,120},",
    r"\b(?:who|which|that) (?:is|are|has|have|does|do) [^,;]{1,80}? (?=(?:may|must|shall|can|is|are)\b)",
    r"\b(?:who|which|that) (?:is|are|has|have|does|do) not \w+(?: [\w-]+){0,5}? "
    r"(?=(?:pays|owes|incurs|will)\b)",
)
