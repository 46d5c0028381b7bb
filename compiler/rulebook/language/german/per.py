"""The words that say what a figure is counted per."""

# Each name that `per` can give, with the plain words for it. A noun is given without its ending.
PERIODS = {
    "second": "sekunde",
    "hour": "stunde|std",
    "day": "tag|kalendertag",
    "trading day": "börsentag|handelstag|börsenhandelstag",
    "business day": "geschäftstag|werktag|arbeitstag|bankarbeitstag",
    "week": "woche|kalenderwoche",
    "month": "monat|kalendermonat",
    "season": "saison",
    "quarter": "quartal|kalenderquartal|vierteljahr|kalendervierteljahr",
    "half-year": "halbjahr|kalenderhalbjahr",
    "year": "jahr|kalenderjahr|geschäftsjahr|anno",
}
# Likewise.
THINGS = {
    "account": "konto",
    "application": "antrag|anwendung|applikation",
    "bond": "anleihe|schuldverschreibung",
    "case": "fall|einzelfall",
    "cancellation": "stornierung|löschung",
    "certificate": "zertifikat",
    "client": "kunde",
    "connection": "anschluss|anbindung|verbindung",
    "contract": "kontrakt|vertrag",
    "contract side": "kontraktseite",
    "departure": "abflug",
    "device": "gerät|endgerät",
    "entry": "eingabe",
    "execution": "ausführung",
    "exercise": "ausübung",
    "group": "gruppe",
    "index point": "indexpunkt",
    "instrument": "finanzinstrument",
    "invoice": "rechnung",
    "issue": "emission",
    "issuer": "emittent",
    "licence": "lizenz",
    "licensee": "lizenznehmer",
    "line": "leitung",
    "listing": "notierung",
    "location": "standort",
    "lot": "los",
    "member": "mitglied",
    "message": "nachricht",
    "order": "auftrag",
    "partial execution": "teilausführung",
    "participant": "teilnehmer|handelsteilnehmer|börsenteilnehmer",
    "passenger": "fluggast",
    "person": "kopf",
    "point": "punkt",
    "port": "port",
    "position": "position",
    "product": "produkt",
    "quote": "quote",
    "report": "meldung|bericht",
    "request": "anfrage|abfrage",
    "security": "wertpapier",
    "session": "sitzung",
    "share": "aktie",
    "side": "seite|geschäftsseite",
    "terminal": "terminal",
    "tick": "tick",
    "trade": "trade|abschluss",
    "trader": "händler|börsenhändler",
    "transaction": "transaktion|geschäft|geschäftsabschluss",
    "underlying": "basiswert",
    "unit": "einheit|stück",
    "user": "nutzer|benutzer|anwender",
    "violation": "verstoß",
    "km": "kilometer",
    "kg": "kilogramm",
    "kWh": "kilowattstunde",
    "MWh": "megawattstunde",
    "MW": "megawatt",
}
# Adjectives and adverbs, and the start of a compound such as "Jahresgebühr".
RECURRING = {
    "day": r"(?:kalender)?täglich(?:e[mnrs]?)?|tages(?=\w)",
    "trading day": "(?:börsen|handels)täglich(?:e[mnrs]?)?",
    "week": r"wöchentlich(?:e[mnrs]?)?|wochen(?=\w)",
    "month": r"monatlich(?:e[mnrs]?)?|mtl\.?|monats(?=\w)",
    "quarter": r"vierteljährlich(?:e[mnrs]?)?|quartalsweise|quartals(?=\w)",
    "half-year": r"halbjährlich(?:e[mnrs]?)?|halbjahres(?=\w)",
    "year": r"(?:kalender)?jährlich(?:e[mnrs]?)?|jahres(?=\w)",
}
# What such an adjective makes recurring. A "täglicher Handel" is not.
SUM = (
    "preis",
    r"\w{0,30}(?:entgelte?|gebühr(?:en)?|beitrag|betrag|pauschale|kosten|zins(?:en|satz)|volumen|umsatz"
    "|miete)",
)
OPENER = "pro|je|für jede[ns]?"  # before what is counted
# After "per" these make an idiom.
IDIOM = ""
# These say which things count, and are left out.
QUALIFIER = ""
# Plain words that end what is counted, beyond the function words.
NO_NOUNS = ""
ALSO_NOUNS = "die den sie des"  # function words that do not end it
NO_NOUN_ENDING = ""  # the ending of a word that is no noun in the singular
# Beside the known nouns, the plain words that can end a compound.
HEADS = ""

# Between a figure and its "per"
PLUS = r"zzgl\.|zuzüglich"
TAX = r"USt\.?|MwSt\.?|Umsatzsteuer"
ASIDE = "brutto|pauschal"  # it may follow the figure
IS_CHARGED = ""  # and so may this verb
OF_THE_BASE = "des|der|vom|auf"  # after a rate, before what it is a rate of
PER_YEAR = "pro Jahr"
DUE = ""  # it may follow what is counted
FOR_WHOM = "für|de[rs]|bei|im"  # then this may open a phrase
BREAKS = "wenn|sofern|soweit|falls|deren|dessen|nicht"  # no such phrase has one of these
MODAL = ""
# It ends that phrase, and gives the figure.
VERB = "beträgt|betragen|beläuft sich auf|koste[tn]|ist|sind|wird|werden|fällt|fallen|gilt|zahl[te]n?"
# Further words that may stand before the figure.
LINKING = "eine?n?|das|von|in höhe|derzeit|jeweils|mindestens|höchstens|maximal|bis zu|pauschal|wie folgt"
ARTICLE_AFTER_COMMA = ""
CASE = "für|im|bei"  # as in "1 EUR für Mitglieder und 2 EUR für andere"
JOINS_CASES = r"und|bzw\.|sowie"
SHARE_OF = "de[rs]"  # as in "10 % der Gebühr"

# Labels and headings
ONE_OFF = "einmal|einrichtung"  # the figure does not recur
NO_BASIS = "pauschal|entfällt"  # further words for a figure that is counted per nothing
LIMIT = "mindest|höchst|maximal|grenze"  # the figure is a least or a greatest sum
# In a label, what follows these describes a case, and not the figure: "Mitglieder mit zehn Nutzern je
# Standort".
CONDITION = r"\b(?:mit|als|bis|über)\b"
# Over a column of what is counted.
BASIS_HEADING = "je|pro|(?:abrechnungs|bezugs|berechnungs|zähl)(?:einheit|größe|basis)"
UNIT_HEADING = "einheit|turnus|zeitraum"  # likewise, but a word below it may also be the figure's own unit
AND = "und"
# A heading over fees of several kinds: "Jahres- und Aufnahmegebühren".
SEVERAL_KINDS = "- und"
EXPIRIES = "verfall|laufzeit"  # beside these, "monatlich" tells a kind of contract
