"""The words that tell what a sentence of a letter is about: the changes to a book, or a side matter."""

THE_CHANGES = (
    r"\w*änderung\w*|Anpassung\w*|Ergänzung\w*|\w*Regelung\w*|Inkrafttreten\w*|Beschl[uü]ss\w*|Anh[aä]ng\w*",
)
# The start of the changes, or the measure that they make.
THEIR_START = r"Einführung|Umsetzung|Produktions\w+|\w*termin|Maßnahme|Befristung|Erhöhung|Senkung"
FEES = r"\w*(?:entgelt|gebühr|rabatt|erstattung|preisverzeichnis)\w*"
# "Die Änderungen" or the circular itself, and not "die Gebührenänderungen".
ALL_OF_IT = (
    r"(?:^|\b(?:die|alle|der|diese|sämtliche|\w+(?:te|ten|nen)) )(?:Änderung|Anpassung)(?:en)?\b",
    r"(?:^|\b(?:das|unser|die|ersetzt|widerruft) )(?:[\w-]+[ -])?(?:Rundschreiben|Bekanntmachung)\b(?= \d| N"
    "| vom)",
)
NARROWS = "der|des|an|am|zu[rm]?|bei|beim|von"  # after "die Änderungen", it says which of them
# These narrow what is said wherever they stand: "Für Schweizer Aktien werden die Änderungen verschoben."
ONLY_FOR = "für|hinsichtlich|bezüglich|betreffend|außer(?! Kraft)|Ausnahme (?:von|de[rs])"
# All changes but those that were named.
THE_REST = "(?:alle|die) (?:übrigen|anderen|weiteren|restlichen|sonstigen)|im Übrigen"
# It says why, and not what.
REASON = (
    r"aus [\w -]{1,40}?Gründen",
    r"auf (?:\w+ )?(?:Wunsch|Bitten?) (?:\w+ ){0,2}?(?-i:[A-ZÄÖÜ])[\w-]+",
    r"(?:aufgrund|wegen|infolge|nach Rücksprache mit) (?:\w+ ){0,3}?(?-i:[A-ZÄÖÜ])[\w-]+",
)
# What follows one of these is not what its sentence is about: "das Webinar zu den Änderungen".
GOVERNS = "zu[rm]?|über|für|mit|von|des|der"
ARTICLE = "de[nmrs]|die|das"  # it may stand between the two
AND = "und "  # this may not
CLAUSE_BREAK = r"\b(?:und|sowie|aber|weil|da|sodass)\b"

# Side matters
# With a word of the next entry, a programme for market makers.
LIQUIDITY = r"Liquiditätsanbieter\w*"
SCHEME = ""
FOR = "für"
PROGRAMME = r"produktspezifische\w? (?:Anhang|Ergänzung|Zusatz)\w*"  # the document of such a programme
OF_A_PROGRAMME = "anreiz"  # any sign of one
EVENT = r"\w*veranstaltung|Schulung\w*|Simulation\w*|\w{4,}(?<!la|ea|or|as)tests?|(?<=Der )Test|handelsfrei"
# What the reader is to do, and what helps with it.
TASK = (
    r"\w*frist|\w*formular\w*|Quotierungs\w*pflicht\w*|offenen? (?:Orders|Aufträge)|Referenzdaten\w*",
    r"Rechnung(?:en)?|Dokumentation|Handb[uü]ch\w*|Telefonnummer",
)
EXPIRY = r"Verfall(?:s?(?:termin|monat|tag)\w*)?|(?:erste|letzte)r? Handelstag"  # the calendar of contracts
# With one of these, a sentence goes on from its side matter to a rule.
STATES_A_RULE = "gilt|gelten|in Kraft|dass|bevor"
ITS_OWN_PHRASE = "zu[rm]?|über|mit"  # after a side matter, it opens a phrase that belongs to that
