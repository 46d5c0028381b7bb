"""What the headings and cells of tables say."""

# Columns whose numbers are no figures
SERIAL = ""  # it may stand before the next entry
LABEL_HEADING = "no|number|position|item"  # over the labels of the rows
CODE = "code|symbol|ticker|mnemonic|id|cusip|sedol"  # over codes
TEXT_HEADING = "name"  # over names
PROVISION_HEADING = r"rule|section|clause|paragraph|article|ref(?:erence|\.)?"  # over citations
COUNT_HEADING = r"number|count\b|factor|\bratio\b|\b(?:year|no\.)"  # over numbers that take no unit
# Such a code does not tell a row from all others.
OTHER_CODE = "group|class|market|country|currency|settlement"
PLURAL_ENDING = "s"
FEE_ITEM = "fee|tariff?"  # with the next entry, the heading over the numbers of fees
FEE_NUMBER = "no|number"
PRODUCT_CODE = ""  # in one word

# What the rows are about
# What a first column is called.
THING_HEADING = "producte?s?|contracts?|services?|items?|description|category|type|name|security|segment"
# By these, a row's label names a product.
PRODUCT = r"product|futures?|options?\b|swaps?|bonds?|shares|inde?x|\bet[fcn]s?\b|funds|notes|denominated"
# Under "Contract specification" stand a product's traits, and not products.
TRAITS_HEADING = "specifi|terms|detail|parameter|feature"
PRODUCT_HEADING = "contract|instrument|underlying|securit|^name"  # further words of a heading over products
# A cell with these says how a price is found, and so is no heading. Case matters.
NO_HEADING = r"\b(?:on|upon|as|by|see)\b"

# What the figures are
# Over sums of money.
MONEY = (
    r"\b(?:fees?|prices?|charges?|rebates?|costs?|caps?|floors?|premiums?|amounts?|values?|ticks?|discounts?"
    r"|commissions?|nominal|notional|margins?|increments?)\b"
)
FEE = r"\b(?:fee|price|charge|cost|amount)s?(?![a-z])(?! (?:change|range|index|return))"
# A currency under such a heading is the product's, and not the fee's.
OF_THE_PRODUCT = "product|underlying|trading|contract"
QUANTITY = r"spread|volume|size|limit|threshold|\brates?\b"  # beyond sums of money
RATE = r"per ?cent|\b(?:rates?|haircuts?|weight\w*|share|term|maturity|level)\b"
NUMBER_OF_THINGS = (
    "(?:contract|lot|block|trade|order) size",
    r"\b(?:contracts|lots|shares|quantity|multipli\w+|decimals?)\b",
    r"\b(?:days|months)\b",
)
IN = "in"  # before the unit at the end of a caption
ALL_AMOUNTS = "all "
AMOUNTS = "amounts|figures|values"  # how such a caption opens where it stands below the table

# Cells
NOT_APPLICABLE = r"n\.? ?/? ?a\.?|not applicable"
BLANK_CELL = "tb[ad]|none"  # further cells that hold no value
DITTO = r"ditto|do\.|idem"  # the cell repeats the one above it
TOTAL_OF = "fees?|amount|charges?"  # it may follow the next entry
TOTAL_CELL = "(?:sub-?|grand )?totals?|sum"  # the label of a row of sums
FREE_CELL = "free(?: of charge)?|no (?:charge|fee)"  # a fee of nothing
FOR = "for"
EVERY = "all|any"
# With those two, the label of a row for every key that no other row has.
OTHER = "others?|remaining"
ALL_OTHERS = "others?|otherwise|default|remaining"  # likewise, by themselves
OTHERS = "other|remaining"  # likewise, before a noun, but only in a table's last row
ALL = "all(?: (?:accounts|types))?"  # after a product, in a later key

# The headings of a band's two columns
FROM = "from|lower"
TO = "to|upper"
INCLUDED = "incl"  # soon after those, they say on which side the bound falls
EXCLUDED = "excl|not incl"
NOT = "not"
# By the comparator that the heading gives its bound.
LOWER_BOUND = {
    ">=": r"\bat least\b",
    ">": r"\b(?:above|over|(?:more|greater) than)\b",
    "": r"\b(?:from|lower (?:bound|limit))\b",
}
UPPER_BOUND = {
    "<=": r"\bat most\b",
    "<": r"\b(?:below|under|less than)\b",
    "": r"\b(?:to|until|upper (?:bound|limit))\b",
}
