"""The words that tell which products a clause, a heading or a table's row speaks of."""

# Plain words in capitals that are no products.
CAPITALS = """
    FEE FEES RULE RULES PART TERMS ANNEX TABLE TOTAL INDEX PRICE PRICES HOURS SCOPE NOTES OTHER TICK SIZE LIST
    CASH NONE NIL FREE SHALL MUST MAY ANY BUY SELL PUT CALL OPTION FUTURE EQUITY PLC LLC LTD INC
"""
# Kinds of product.
KINDS = "products?|futures?|options?|securities|shares|stocks|bonds|instruments?|derivatives"
CONTRACTS = "contracts"
OPTION = "options?"
FUTURE = "futures?"
ON = "on"  # between a derivative and its underlying
AND_OR = "and |or "
# The codes after these are what the figure does not hold for.
EXCEPT = (
    r"except(?:ing)?|exception of|excl(?:\.|uding)|other than|apart from|save for|but not|without",
    r"not (?:\w+ ){0,2}(?:to|for|in)",
)
ARTICLE_IN_LIST = "the "  # before a further code of that exception
EXCEPTION_END = r"\b(?:is|are|shall|has|have|pays?)\b"  # a verb that ends it
EXCEPTED = "(?:(?:is|are|being) )?(?:exempt|excluded|excepted)"  # after the codes of an exception
ARTICLE = "the "
FOR_OTHER = "for"
DEVIATING_FROM = "(?:deviation|deviating|derogation) from"
# The code after these is another product's, which is only compared or underlies this one.
REFERENCE = (
    "(?:options?|futures?|contracts?) on|unlike|(?<!such )(?<!well )as (?:for|with)|same as|than(?: for)?",
    "(?:in contrast|compared|contrary) (?:to|with)",
    "underlying(?: ISIN)?:?|(?:of|times) that of",
)
UNDERLYING = "underlying"
COUNTED = "contracts"  # as in "5 FDXM contracts"
# A code is surely a product's in "for FVS the limit" and "FVS futures", and not in "for LIS trades".
FOR = "for"
ARTICLE_AFTER_FOR = "the "
# After such a code, these show that it qualifies no noun.
STANDS_ALONE = r" (?:the|an?|it|is|are|shall|and|or|in|at)\b"
KIND = "futures?|contracts?"  # after a code, these make it a product's
NEW_PHRASE = "for|of"  # a comma before this joins no codes
JOINS = r"\b(?:and|or|as well as|incl\w*)\b"  # between two codes of one list
BEFORE_NAME = "for"  # before a product's name that has no code: "for Mini-DAX Futures"
OPENS_WITH_NAME = "in|on|with"  # likewise, at the start of a clause
DETERMINER = "the|an?|each|all"
# A sentence that opens so is about the same products as the one before.
SAME_SUBJECT = "it|this|that|these|they"
OTHER_PRODUCTS = "other|remaining"  # before a kind of product
# A later clause with these has a subject of its own, though it gives no code.
NEW_SUBJECT = r"\b(?:that|those) (?:of|for)\b|\b(?:otherwise|else)\b|\ball others\b|\bmi(?:ni|[ck]ro)\b"
# "..., and for spreads EUR 2" may be about the same product or another.
OPENS_CASE = "and |but |while "
NEW_CASE = "for"
EACH = "each|every"
FOR_WHOM = "for|in|on"  # it opens a phrase that narrows the figure
# "EUR 1, but at most EUR 50, for FDAX": the second figure only adds to the first.
ADDS = r"\b(?:at (?:least|most)|minimum|maximum|up to|equal|equivalent|correspond|represent|plus|i\.e\.)"
RESPECTIVELY = r"respectively|resp\."
CONTRAST = "but|while|whereas"  # between the clauses of two figures
CONJUNCTION = "and|or"
ANNOUNCES = "follow|table|below"  # a sentence with these leads into a table or a list

# Tables
UNDERLYING_COLUMN = "underlying|referenc|related|parent|benchmark|deliver"
MARKET = "market"
IDENTIFIER = "ID|code"
PRODUCT_GROUP = "group"
DERIVATIVE = "future|option"
LEGAL_FORM = r"plc|N\.?V|S\.?A|Ltd|Inc"  # case matters
# The plain "ISIN" of a derivative that names a company may be its share's.
SHARES = "shares|stocks"
OF = "of"
PRODUCT_COLUMN = "product|contract|instrument|securit|future|option|appli(?:es|cable)"
ID_COLUMN = r"\b(?:ISINs?|IDs?|codes?|symbols?|tickers?|mnemonics?)\b"
