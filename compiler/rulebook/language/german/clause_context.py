"""The words that decide where a clause starts, and how far a negation reaches.

The grammar is in `language/comparators/clauses.py`.
"""

OPENS_ASIDE = ""
PERMITTED = "gestattet"
EXEMPTS = r"sicher\w*"
# after these, "dass" opens a condition
STATES_A_CASE = "falle?|vorausgesetzt|voraussetzung|bedingung|maßgabe|so"
TAKES_A_CLAUSE = ""
VERB_FIRST = r"[A-ZÄÖÜ]\w+(?:t|en) (?:de[rn]|die|das|eine?|keine?|e[rs]|sie|sich)"  # "Weicht der Preis ab,"
CONTINUES_COMPARATOR = "gleich|mehr|weniger|höher|darüber|darunter"  # after "or" or "and"
OPENS_SUBJECT = "de[mnr]|die|das|eine?|bei|für"
REACHES = "erreicht"
OWN_SUBJECT = ""
THAT = ()
VERB_AFTER_THAT = ""
OPENS_COMPLEMENT = ("dass", "daß")
OPENS_MAIN_CLAUSE = (" so ", " dann ")
ENDS_CLAUSE = (" nicht",)
NEGATED_SUBJECT = r"kein\w*"
