"""The words beside a currency, a unit or a number that show whether they make an amount."""

ADJECTIVE_ENDING = ""
EURO = "euro?"
SCALE_STEM = r"[mb]illi|trilli|mio|(?:mm?|[mb]n)\b"  # after digits, these show an amount
SCALE_ENDING = "illion"
STATES_AMOUNT = "of|is|be|costs"
STATES_NAME = "of|is|be"
BEFORE_FRIDAY = ""
COUNTED_THING = "shares|contracts|futures|options|units|lots|orders|stocks|members"  # "100 AMD shares"
# after a currency, these and the next make it a product's name
PRODUCT_KIND = "futures?|options?|swaps?|index|bonds?|fx"
PRODUCT_NAME = "stoxx|btp|oat|bono"
CONTRACTS = "contracts"
PER = (" per ",)
# alone, these name what a column lists and are no unit
THINGS_AS_HEADINGS = ("tick", "point", "times", "day", "month", "year")
BEFORE_PERIOD = "full|consecutive|further"  # "three full days"
IN = "in"
SCALE_OF = "of"  # "in thousands of EUR"
PER_MINOR = "per"  # "5 c per share"
# under these, "(N)" is the naira
MONEY_HEADING = "fees?|amount|capital|charges?|price|penalty|registration|filing|processing"
BEFORE_UNIT = "in|number of"
OPENS_AMOUNT = "of|is|be"
AFTER_AMOUNT = "per|for|is|shall|plus"
BEFORE_YEAR = "from|since|until|for|and"  # after these, a year takes no further digits
ARTICLE_OF_FRACTION = "an?"
FRACTION_ALONE = ""
AND_A_HALF = ("a half",)
NO_BASIS = "cent|mil"  # "per cent" is a unit
