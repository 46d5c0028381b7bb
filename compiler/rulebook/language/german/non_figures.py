"""The words beside which a number is a label, or a part of a name or an address, and so no figure."""

# What is cited by its number, beyond the provisions that a citation can be followed to.
CITED = (
    r"rundschreiben|bekanntmachung|verordnung|richtlinie|leitlinien?|erwägungsgrund|fußnoten?|\w*nummern?",
    "randziffern?|textziffern?|tarifstellen?|tabellen?|seiten?|abbildung|drucksache|weisung|beilage",
    r"tarifpost|hauptstück|titel|modul|schema|r[nz]\.|rdnr\.|tz\.|abb\.|(?:\w+-)?nr\.|az\.|aktenzeichen",
)
# What comes in numbered kinds.
KINDS = (
    "variante?n?|phasen?|stufen?|klassen?|gruppen?|kategorien?|spalten?|zeilen?|typ|formular|formblatt",
    "muster",
    "(?:liquiditäts|risiko|preis|gebühren|entgelt|tarif|distanz|bonitäts)(?:stufe|klasse|gruppe|kategorie"
    "|band)",
    "schritt|(?:preis|entgelt)?modell|tarif|feld|säule|ausgabe|auflage|tagesordnungspunkt|zimmer|raum",
    "gebäude",
)
# These are everyday words too, and labels only with a capital.
CAPITALISED = r"TOP|S\."
# Before a dotted number, these cite it: "siehe 4.3".
CITES = r"siehe(?: (?:hierzu|auch|oben|unten))?|vgl\.|gemäß|gem\.|nach|laut|im sinne von"
# And these after it: "4.3 oben".
CITED_THERE = r" (?:oben|unten)\b(?! <NO_CITATION>\b)| de[rs] \w*(?:ordnung|satzung|bedingungen|gesetzes)\b"
NO_CITATION = ""  # as in "0.5 above par"
# Soon after a name with a number, these show that it is a product's.
INDEX = "indizes"
DERIVATIVE = "Optionen"  # and these right after it; case matters
CALLED = "fon|durchwahl|(?:telefon|fax|ruf)nummer"  # before a telephone number
# Before the number of an account, a post box or a district.
ACCOUNTS = "iban|blz|bankleitzahl|konto|postfach|plz"
REGISTERS = ""  # before a company's number
STREET_AFTER_NUMBER = ""  # the end of a street's name that follows the house number
# The end of a street's name that the house number follows.
STREET_BEFORE_NUMBER = r"stra(?:ß|ss)e|str\.|allee|gasse|chaussee"
# Likewise, but only with a postcode: "Handelsplatz 2" is no address.
PLACE_BEFORE_NUMBER = "platz|weg|ring|damm|ufer|markt|anlage|wall"
# Before a year that could be a round amount.
BEFORE_A_YEAR = "im|seit|ende|anfang|mitte|ausgabe|stand|fassung"
# Words that end like a plural, and count nothing.
NO_PLURALS = ""
