"""The words beside a currency, a unit or a number that show whether they make an amount."""

ADJECTIVE_ENDING = "(?<=isch)e[mnrs]?"  # of "dänischen Kronen"
EURO = "euro?"
SCALE_STEM = r"[mb]illi|trilli|mio|(?:mm?|[mb]n)\b"  # after digits, these show an amount
SCALE_ENDING = "illion"
STATES_AMOUNT = "von|beträgt|kostet"
STATES_NAME = ""
BEFORE_FRIDAY = r"Mo\.? bis"  # after this, "Fr." is no franc
COUNTED_THING = ""
PRODUCT_KIND = "optionen"  # after a currency, these and the next make it a product's name
PRODUCT_NAME = "bund|bobl|schatz|buxl"
CONTRACTS = "kontrakte"
PER = (" je ", " pro ")
THINGS_AS_HEADINGS = ("tag", "monat", "jahr")  # alone, these name what a column lists and are no unit
BEFORE_PERIOD = r"weiteren?|vollen?|aufeinander\s?folgenden?"  # "drei volle Tage"
IN = "in"
SCALE_OF = ""
PER_MINOR = ""
MONEY_HEADING = ""
BEFORE_UNIT = "anzahl(?: der)?"
OPENS_AMOUNT = "von|beträgt|kostet"
AFTER_AMOUNT = "je|pro|für"
BEFORE_YEAR = "ab|bis|seit|für|in|und"  # after these, a year takes no further digits
ARTICLE_OF_FRACTION = ""
FRACTION_ALONE = "drittel"
AND_A_HALF = ()
NO_BASIS = ""
