"""What the headings and cells of tables say."""

# Columns whose numbers are no figures
SERIAL = r"lfd\.? ?"  # it may stand before the next entry
LABEL_HEADING = "nr|nummer|pos|ziff|ziffer|tarif(?:stelle|nummer|-?nr)"  # over the labels of the rows
CODE = "kürzel|wkn|valor|kennnummer|kennung"  # over codes
TEXT_HEADING = "bezeichnung"  # over names
PROVISION_HEADING = "regel|artikel|absatz"  # over citations
COUNT_HEADING = r"anzahl|faktor|\bjahr"  # over numbers that take no unit
OTHER_CODE = "gruppen?|klassen?|markt|länder|währungs"  # such a code does not tell a row from all others
PLURAL_ENDING = ""
FEE_ITEM = "gebühren|entgelt"  # with the next entry, the heading over the numbers of fees
FEE_NUMBER = "nr|nummer|stelle"
PRODUCT_CODE = "produkt(?:code|kürzel|kennung)"  # in one word

# What the rows are about
# What a first column is called.
THING_HEADING = (
    "produkte?s?|kontrakte?|instrumente?s?|leistung(?:en)?|beschreibung|kategorie|art|bezeichnung",
    "wertpapiere?",
)
PRODUCT = "produkt|optionen|anleihen?|aktien|fonds|lautend"  # by these, a row's label names a product
# Under "Kontraktspezifikation" stand a product's traits, and not products.
TRAITS_HEADING = "spezifi|merkmal"
PRODUCT_HEADING = "kontrakt|basiswert|wertpapier"  # further words of a heading over products
# A cell with these says how a price is found, and so is no heading. Case matters.
NO_HEADING = r"\b(?:auf|nach|wie|siehe|gemäß)\b"

# What the figures are
MONEY = r"entgelt|gebühr|preis|rabatt|kosten|betrag|wert\b|prämie|provision|tick"  # over sums of money
FEE = r"entgelt|gebühr|preis\b|betrag"
# A currency under such a heading is the product's, and not the fee's.
OF_THE_PRODUCT = "produkt|basiswert|handels|kontrakt"
QUANTITY = r"größe|schwelle|satz\b"  # beyond sums of money
RATE = r"prozent|satz\b|quote\b|laufzeit"
NUMBER_OF_THINGS = r"(?:kontrakt|los|block)größe|\b(?:kontrakte|stück(?:zahl)?)\b|\b(?:tage|monate)\b"
IN = ""  # before the unit at the end of a caption; the English word covers it
ALL_AMOUNTS = "alle "
AMOUNTS = "angaben|beträge|werte"  # how such a caption opens where it stands below the table

# Cells
NOT_APPLICABLE = r"entfällt|nicht (?:anwendbar|zutreffend)|n\. ?z\."
BLANK_CELL = r"k\.? ?a\.?|keine?"  # further cells that hold no value
DITTO = r"dito|dto\.?"  # the cell repeats the one above it
TOTAL_OF = ""  # it may follow the next entry
TOTAL_CELL = "(?:zwischen|gesamt|end)?summe|gesamt(?:betrag|entgelt)?|insgesamt"  # the label of a row of sums
FREE_CELL = "(?:kosten|gebühren|entgelt)frei|kostenlos"  # a fee of nothing
FOR = "für"
EVERY = "alle"
# With those two, the label of a row for every key that no other row has.
OTHER = "(?:andere|übrige|sonstige|weitere)n?"
ALL_OTHERS = "sonstige[sr]?|sonst|andere|übrige|im übrigen"  # likewise, by themselves
OTHERS = "sonstige|andere|übrige"  # likewise, before a noun, but only in a table's last row
ALL = "alle(?: konten)?"  # after a product, in a later key

# The headings of a band's two columns
FROM = "von"
TO = "bis"
INCLUDED = "einschl|inkl"  # soon after those, they say on which side the bound falls
EXCLUDED = "ausschl|exkl"
NOT = ""
# By the comparator that the heading gives its bound.
LOWER_BOUND = {
    ">=": r"\b(?:mindestens|ab)\b",
    ">": r"\b(?:über|mehr als|größer)\b",
    "": r"\b(?:von|untergrenze|untere grenze)\b",
}
UPPER_BOUND = {
    "<=": r"\bhöchstens\b",
    "<": r"\b(?:unter|weniger als|kleiner)\b",
    "": r"\b(?:bis|obergrenze|obere grenze)\b",
}
